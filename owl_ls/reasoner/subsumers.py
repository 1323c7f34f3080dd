"""What a concept is included in, from known and possible subsumers (Glimm et al. 2012).

What a model derives without a choice is known. What it lacks is ruled out. The rest is tested, and
each test that fails leaves a model that rules out more.
"""

from collections.abc import Callable, Hashable, Set
from typing import cast

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.reasoner.engine import Engine
from owl_ls.reasoner.modules import ModuleIndex, belongs_to_module
from owl_ls.reasoner.normal.kinds import NOMINAL
from owl_ls.reasoner.saturation.states import CLASH, CLOSED
from owl_ls.reasoner.signs import complement, is_complement
from owl_ls.reasoner.tableau.finder import FoundModel
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.tableau import Tableau

UNTOLD = frozenset([-1])
"""In the place of subsumers that nobody has been told. It equals no answer."""
_SECONDS_FOR_EACH_DOUBT = 0.03


class Subsumers:
    """Of a consistent ontology. After an edit, `refresh` forgets what that may have changed."""

    def __init__(self, engine: Engine, modules: Callable[[], ModuleIndex]) -> None:
        self._engine, self._modules = engine, modules
        self._concepts = engine.form.concepts
        self._known: dict[int, set[int] | None] = {}
        self._classes = engine.form.translator.class_set
        self._unwatched: set[int] = set()
        """The concepts whose subsumers could change while their contexts do not."""
        self._typed: set[int] = set()
        """The nominals whose types are all the classes that `_typed_in` gives them."""
        self._typed_in: Tableau | None = None
        self._classes_seen = self._individuals_seen = 0
        self.unreported: dict[Hashable, dict[int, Set[int] | None]] = {}
        """For each who has asked, the names that may have moved since, with their old subsumers."""
        self._edited: set[owl.Axiom] = set()

    def note(self, axiom: owl.Axiom) -> None:
        """To be called when an axiom is added or removed."""
        if self.unreported:
            self._edited.add(axiom)

    def refresh(self, budget: Budget) -> None:
        engine, translator = self._engine, self._engine.form.translator
        engine.saturation.run(budget)
        spared = self._out_of_reach() if self.unreported else set()
        stale, self._unwatched = self._unwatched - spared, spared
        while context := engine.contexts.relabelled.take():
            stale.add(engine.contexts.core[context])
        stale.update(self._take_retyped())
        stale.update(translator.classes[self._classes_seen :])
        stale.update(translator.individuals[self._individuals_seen :])
        self._classes_seen = len(translator.classes)
        self._individuals_seen = len(translator.individuals)
        for concept in stale:
            old = self._known.pop(concept, UNTOLD)
            if concept in self._classes or self._is_nominal(concept):
                for names in self.unreported.values():
                    names.setdefault(concept, old)

    def _out_of_reach(self) -> set[int]:
        """The unwatched classes that the edits cannot have moved, which spares each a search.

        Most edits describe a class, and move only those beneath it. That guess is right if no
        edited axiom belongs to the locality module of all the others.
        """
        edited, self._edited = self._edited, set()
        named = {name for axiom in edited for name in owl.signature(axiom)}
        # Rules range over the individuals that are named, if only in a declaration.
        if any(isinstance(name, owl.NamedIndividual) for name in named):
            return set()
        logical = [axiom for axiom in edited if isinstance(axiom, owl.LogicalAxiom)]
        meaning = self._concepts.meaning
        described = {
            self._engine.form.translator.concept(name)
            for axiom in logical
            for name in owl.signature(axiom)
            if isinstance(name, owl.Class) and belongs_to_module(axiom, {name})
        }
        others = {
            concept
            for concept in self._unwatched & self._classes
            if described.isdisjoint(self._known.get(concept) or ())
        }
        if not others:
            return others
        names: set[owl.Entity] = set()
        self._modules().widen(names, [cast(owl.Class, meaning(concept)) for concept in others])
        return set() if any(belongs_to_module(axiom, names) for axiom in logical) else others

    def _is_nominal(self, concept: int) -> bool:
        return self._concepts.kind[concept] == NOMINAL and not is_complement(concept)

    def _take_retyped(self) -> set[int]:
        """While axioms are only added, a type stays, and a new one shows in the mended model."""
        individuals = self._engine.finder.individuals
        mended, individuals.mended = individuals.mended, set()
        tableau = individuals.tableau
        if tableau is None or tableau is not self._typed_in or individuals.is_outdated:
            retyped, self._typed, self._typed_in = self._typed, set(), None
            return retyped
        graph = tableau.graph
        retyped = self._typed & {graph.concept[f] for node in mended for f in graph.facts_of(node)}
        self._typed -= retyped
        return retyped

    def of(self, concept: int, budget: Budget) -> set[int] | None:
        """The named classes that include a concept; None if it is unsatisfiable."""
        if concept not in self._known:
            self._known[concept] = self._compute(concept, budget)
        return self._known[concept]

    def _compute(self, concept: int, budget: Budget) -> set[int] | None:
        engine, finder = self._engine, self._engine.finder
        self._unwatched.add(concept)
        if self._concepts.kind[concept] == NOMINAL:
            return self._types(concept, budget)
        context = engine.saturated(concept, budget)
        status = engine.contexts.status[context]
        if status == CLOSED:
            return self._settle_in_saturation(concept, context, budget)
        if status == CLASH:
            self._unwatched.remove(concept)
            return None
        engine.catch_up(budget)
        finder.refresh()
        with finder.search(concept, budget) as outcome:
            if not isinstance(outcome, FoundModel):
                return None
            graph = outcome.tableau.graph
            known, possible = self._read(graph, *graph.survivor(outcome.root))
        return self._settle(concept, known, possible, budget)

    def _settle_in_saturation(self, concept: int, context: int, budget: Budget) -> set[int]:
        engine, contexts = self._engine, self._engine.contexts
        known, possible = contexts.read(context, self._classes)
        if not possible:
            self._unwatched.remove(concept)
        while possible:
            candidate = possible.pop()
            if candidate in known or contexts.has_counter_example(concept, candidate):
                continue
            counter = self._concepts.conjunction([concept, complement(candidate)])
            if engine.refute(counter, budget) is not None:
                known |= {candidate} | (self._known.get(candidate) or set())
        return known

    def _types(self, nominal: int, budget: Budget) -> set[int]:
        engine = self._engine
        engine.catch_up(budget)
        engine.finder.refresh()
        tableau = engine.finder.individuals.build(budget)
        assert isinstance(tableau, Tableau)

        def read(individual: int) -> tuple[set[int], list[int]]:
            holder = tableau.graph.holder(individual)
            return self._read(
                tableau.graph, tableau.graph.node[holder], tableau.graph.level[holder]
            )

        if tableau is not self._typed_in:
            self._unwatched |= self._typed
            self._typed, self._typed_in = set(), tableau
        readings = {nominal: read(nominal)}
        if readings[nominal][1]:
            # Settling one individual's doubts takes a new model, which settles the others' as well.
            others = engine.form.translator.individuals
            readings |= {other: read(other) for other in others if other not in self._known}
            doubts = [(name, cls) for name, (_, classes) in readings.items() for cls in classes]
            for name, named in self.entailed(doubts, budget):
                readings[name][0].add(named)
        for name, (known, possible) in readings.items():
            self._known[name] = known
            self._unwatched.discard(name)
            (self._typed if known.issuperset(possible) else self._unwatched).add(name)
        return readings[nominal][0]

    def entailed(self, memberships: list[tuple[int, int]], budget: Budget) -> list[tuple[int, int]]:
        """Those pairs of a nominal and a concept that follow. One model tries to break them all."""
        engine = self._engine
        found: list[tuple[int, int]] = []
        engine.catch_up(budget)
        while memberships:
            # Rules fire late, so their clashes can undo one another's work exponentially often.
            seconds = _SECONDS_FOR_EACH_DOUBT * len(memberships)
            try:
                graph = engine.finder.model_preferring(
                    ((name, complement(concept)) for name, concept in memberships),
                    budget.within(seconds) if engine.form.grounded else budget,
                )
            except OutOfTime:
                budget.check()
                break
            doubtful: list[tuple[int, int]] = []
            for nominal, concept in memberships:
                holder = graph.holder(nominal)
                if fact := graph.find(graph.node[holder], concept):
                    (doubtful if graph.level[fact] or graph.level[holder] else found).append(
                        (nominal, concept)
                    )
            if len(doubtful) == len(memberships):
                break
            memberships = doubtful
        return found + [
            (nominal, concept)
            for nominal, concept in memberships
            if engine.prove_inclusion(nominal, concept, budget) is not None
        ]

    def _read(self, graph: CompletionGraph, node: int, level: int) -> tuple[set[int], list[int]]:
        concept, levels = graph.concept, graph.level
        facts = [fact for fact in graph.facts_of(node) if concept[fact] in self._classes]
        known = {concept[fact] for fact in facts if not level and not levels[fact]}
        return known, [concept[fact] for fact in reversed(facts) if concept[fact] not in known]

    def _settle(
        self, concept: int, known: set[int], possible: list[int], budget: Budget
    ) -> set[int]:
        engine = self._engine
        possible = engine.finder.models.companions(concept, possible)
        while possible:
            candidate = possible.pop(0)
            if candidate in known:
                continue
            counter = self._concepts.conjunction([concept, complement(candidate)])
            if engine.refute_by_search(counter, budget) is None:
                possible = engine.finder.models.companions(concept, possible)
            else:
                known |= {candidate} | (self._known.get(candidate) or set())
        return known

    def reached(self, start: int, role: int, marker: int, budget: Budget) -> list[int]:
        """The nominals that a nominal is linked to by a role. `marker` is a class not in use."""
        engine, concepts = self._engine, self._concepts
        marked = concepts.conjunction([start, concepts.only(role, marker)])
        engine.catch_up(budget)
        engine.finder.refresh()
        certain: list[int] = []
        possible: list[int] = []
        with engine.finder.search(marked, budget, keep=False) as outcome:
            assert isinstance(outcome, FoundModel)
            graph = outcome.tableau.graph
            fact = graph.newest_with(marker)
            while fact:
                for name in (
                    [] if graph.merged[graph.node[fact]] else graph.facts_of(graph.node[fact])
                ):
                    nominal = graph.concept[name]
                    if not is_complement(nominal) and isinstance(
                        concepts.meaning(nominal), owl.NamedIndividual
                    ):
                        (possible if graph.level[fact] or graph.level[name] else certain).append(
                            nominal
                        )
                fact = graph.next_with_concept[fact]
        return certain + [
            nominal
            for nominal in possible
            if engine.prove_inclusion(start, concepts.some(role, nominal), budget) is not None
        ]
