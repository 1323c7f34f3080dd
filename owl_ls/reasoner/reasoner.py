"""The reasoner, in terms of axioms and expressions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Container, Hashable, Iterable, KeysView
from typing import TYPE_CHECKING, TypeVar, cast

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from owl_ls.reasoner.answers import ModelElement, Pause, Progress, Trace, Verdict
from owl_ls.reasoner.budget import UNLIMITED, Budget, Undecided
from owl_ls.reasoner.engine import Engine, union_of_proofs
from owl_ls.reasoner.entailment import INTERNAL, PROBE, Reduction, narrower_keys, reductions
from owl_ls.reasoner.normal.kinds import TOP
from owl_ls.reasoner.verdicts import Verdicts

if TYPE_CHECKING:
    from owl_ls.reasoner.modules import ModuleIndex
    from owl_ls.reasoner.subsumers import Subsumers
    from owl_ls.reasoner.taxonomy import Taxonomy

_Name = TypeVar("_Name", bound=owl.Entity)
_BUILT_IN_PROPERTIES = {
    TOP_OBJECT_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    TOP_DATA_PROPERTY,
    BOTTOM_DATA_PROPERTY,
}
_WASTE_ALWAYS_ALLOWED = 20_000
_NODES_IN_AN_EXAMPLE = 12
_MANY_INDIVIDUALS = 100


class Inconsistent(Undecided):
    def __init__(self) -> None:
        super().__init__("the ontology is inconsistent, so everything follows from it")


class Reasoner:
    """OWL 2 DL with DL-safe rules, over a set of axioms that may change.

    Every method but `verdict` raises `Undecided` where it has no answer. The questions about named
    classes and individuals raise `Inconsistent` where every answer would be right. After any
    exception, `Cancelled` included, what was learned stays and the reasoner may be used again.
    """

    def __init__(self, axioms: Iterable[owl.Axiom] = ()) -> None:
        self._axioms: dict[owl.LogicalAxiom, None] = {}
        self._declared: dict[owl.Entity, None] = {}
        self._engine: Engine | None = None
        self._verdicts: Verdicts
        self._useful_footprint = 0
        self._modules: ModuleIndex | None = None
        self._uses: Counter[owl.Entity] | None = None
        """In how many axioms each name stands. It is counted when first needed, then kept up."""
        self._individuals: list[owl.NamedIndividual] | None = None
        self._outdated: object = None
        self._subsumers: Subsumers | None = None
        self._is_known_consistent = False
        self._taxonomy: Taxonomy | None = None
        for axiom in axioms:
            if isinstance(axiom, owl.LogicalAxiom):
                self._axioms[axiom] = None
            elif isinstance(axiom, owl.Declaration):
                self._declared[axiom.entity] = None

    @property
    def axioms(self) -> KeysView[owl.LogicalAxiom]:
        return self._axioms.keys()

    def update(self, added: Iterable[owl.Axiom] = (), removed: Iterable[owl.Axiom] = ()) -> None:
        """Removes, then adds. The reasoning is left to the next question."""
        self._drop_engine_if_bloated()
        for axiom in removed:
            if isinstance(axiom, owl.Declaration) and axiom.entity in self._declared:
                del self._declared[axiom.entity]
                self._note(axiom, -1)
            elif isinstance(axiom, owl.LogicalAxiom) and axiom in self._axioms:
                del self._axioms[axiom]
                self._note(axiom, -1)
                if self._engine is not None:
                    self._engine.remove(axiom)
                if self._modules is not None:
                    self._modules.remove(axiom)
        for axiom in added:
            if isinstance(axiom, owl.Declaration) and axiom.entity not in self._declared:
                self._declared[axiom.entity] = None
                self._note(axiom, 1)
            elif isinstance(axiom, owl.LogicalAxiom) and axiom not in self._axioms:
                self._axioms[axiom] = None
                self._note(axiom, 1)
                if self._engine is not None:
                    self._engine.add(axiom)
                if self._modules is not None:
                    self._modules.add(axiom)

    def _note(self, axiom: owl.Axiom, step: int) -> None:
        # Freeing a large hierarchy takes longer than a verdict, so that waits for the next.
        self._outdated, self._taxonomy = self._taxonomy or self._outdated, None
        self._is_known_consistent = False
        if self._subsumers is not None:
            self._subsumers.note(axiom)
        if type(axiom) is owl.DatatypeDefinition:
            self._engine = None
        elif self._engine is not None and type(axiom) is owl.Declaration:
            self._engine.note_change()
        if self._uses is not None:
            for entity in owl.signature(axiom):
                if isinstance(entity, owl.NamedIndividual):
                    self._individuals = None
                self._uses[entity] += step
                if not self._uses[entity]:
                    del self._uses[entity]

    def _drop_engine_if_bloated(self) -> None:
        """Old rules and models leave unused rows behind, which starting afresh gives back."""
        if self._engine is not None and self._engine.is_loaded:
            footprint = self._engine.footprint
            self._useful_footprint = self._useful_footprint or footprint
            if footprint > 3 * self._useful_footprint + _WASTE_ALWAYS_ALLOWED:
                self._engine = None

    def _current_engine(self) -> Engine:
        if self._engine is None or not self._engine.follow_role_edits():
            self._engine = Engine(self.axioms, self._named_individuals)
            self._verdicts, self._subsumers = Verdicts(self._engine), None
            self._useful_footprint, self._is_known_consistent = 0, False
        return self._engine

    def _loaded(self, budget: Budget) -> Engine:
        engine = self._current_engine()
        engine.load(budget)
        return engine

    # Satisfiability and entailment

    def verdict(
        self,
        budget: Budget = UNLIMITED,
        progress: Progress | None = None,
        pause: Pause | None = None,
        skip: Container[owl.Class] = (),
    ) -> Verdict:
        """A call after a pause, a timeout or `Cancelled` goes on where the last one stopped.

        The classes in `skip` get no search of their own, and so may be left undecided.
        """
        self._current_engine()
        verdict = self._verdicts.verdict(budget, progress, pause, skip)
        if verdict.consistent is None and verdict.undecided:
            # Then even a class that only an old axiom or a question has named may be undecided.
            present = self._entities()
            undecided = {named: why for named, why in verdict.undecided.items() if named in present}
            return verdict._replace(undecided=undecided)
        return verdict

    def inconsistency(self, budget: Budget = UNLIMITED) -> Trace | None:
        """Why the ontology is inconsistent, if it is."""
        return self._loaded(budget).inconsistency(budget)

    def refute(self, expression: owl.ClassExpression, budget: Budget = UNLIMITED) -> Trace | None:
        """Why a class expression is unsatisfiable, if it is."""
        engine = self._loaded(budget)
        return engine.refute(engine.form.translator.concept(expression), budget)

    def prove(self, axiom: owl.LogicalAxiom, budget: Budget = UNLIMITED) -> Trace | None:
        """Why an axiom follows, if it does. Anonymous individuals are those of the ontology."""
        if axiom in self._axioms:
            return frozenset([axiom])
        if isinstance(axiom, owl.HasKey):
            for key, inclusion in narrower_keys(axiom, self._axioms):
                if (trace := self.prove(inclusion, budget)) is not None:
                    return trace | {key}
        return union_of_proofs(self._prove_reduced(each, budget) for each in reductions(axiom))

    def entails(self, axiom: owl.LogicalAxiom, budget: Budget = UNLIMITED) -> bool:
        return self.prove(axiom, budget) is not None

    def _prove_reduced(self, reduction: Reduction, budget: Budget) -> Trace | None:
        supposed, sub, sup = reduction
        engine = self._supposing(supposed)._loaded(budget)
        concept = engine.form.translator.concept
        proof = engine.prove_inclusion(concept(sub), concept(sup), budget)
        return frozenset(proof & self._axioms.keys()) if proof and supposed else proof

    def _supposing(self, supposed: Collection[owl.LogicalAxiom]) -> Reasoner:
        """One that has these axioms too. This one stays as it is."""
        if not supposed:
            return self
        named = [name for name in self._declared if isinstance(name, owl.NamedIndividual)]
        return Reasoner([*self._axioms, *map(owl.Declaration, named), *supposed])

    def unsatisfiable_properties(
        self, budget: Budget = UNLIMITED
    ) -> dict[owl.ObjectProperty | owl.DataProperty, Trace]:
        engine = self._loaded(budget)
        found = {}
        for member in list(engine.form.rules.roles.properties):
            if member not in _BUILT_IN_PROPERTIES and not member.iri.startswith(INTERNAL):
                used = engine.form.concepts.some(engine.form.translator.role(member), TOP)
                if (trace := engine.refute(used, budget)) is not None:
                    found[member] = trace
        return found

    def counter_example(
        self, axiom: owl.LogicalAxiom, budget: Budget = UNLIMITED
    ) -> list[ModelElement] | None:
        """Part of a model whose first element breaks the axiom; None if the axiom follows."""
        from owl_ls.reasoner.examples import nearby_elements

        for supposed, sub, sup in reductions(axiom):
            engine = self._supposing(supposed)._loaded(budget)
            counter = engine.form.translator.concept(
                owl.intersection_of([sub, owl.ObjectComplementOf(sup)])
            )
            engine.catch_up(budget)
            engine.finder.refresh()
            engine.borrowing.nodes_to_expand = _NODES_IN_AN_EXAMPLE
            try:
                with engine.finder.search(counter, budget) as outcome:
                    if not isinstance(outcome, frozenset):
                        return nearby_elements(outcome, engine.form)
            finally:
                engine.borrowing.nodes_to_expand = 0
        return None

    def module(self, entities: Iterable[owl.Entity]) -> list[owl.LogicalAxiom]:
        """The ⊥-locality module."""
        return self.module_index().module(entities)

    def module_index(self) -> ModuleIndex:
        """The first call indexes the ontology. The index then follows each update."""
        if self._modules is None:
            from owl_ls.reasoner.modules import ModuleIndex

            self._modules = ModuleIndex(self._axioms)
        return self._modules

    # Named classes and individuals

    def classes(self) -> list[owl.Class]:
        """Those declared or used, without owl:Thing and owl:Nothing."""
        names = self._entities()
        return [
            name
            for name in names
            if isinstance(name, owl.Class) and name is not THING and name is not NOTHING
        ]

    def individuals(self) -> list[owl.NamedIndividual]:
        return list(self._named_individuals())

    def _named_individuals(self) -> list[owl.NamedIndividual]:
        """The same list for as long as no edit concerns an individual."""
        if self._individuals is None:
            names = self._entities()
            self._individuals = [name for name in names if isinstance(name, owl.NamedIndividual)]
        return self._individuals

    def _entities(self) -> Counter[owl.Entity]:
        if self._uses is None:
            self._uses = Counter(self._declared.keys())
            self._uses.update(entity for axiom in self._axioms for entity in owl.signature(axiom))
        return self._uses

    def _consistent(self, budget: Budget) -> tuple[Engine, Subsumers]:
        engine = self._loaded(budget)
        if self._subsumers is None:
            from owl_ls.reasoner.subsumers import Subsumers

            self._subsumers = Subsumers(engine, self.module_index)
        if not self._is_known_consistent:
            if engine.inconsistency(budget) is not None:
                raise Inconsistent
            self._subsumers.refresh(budget)
            self._is_known_consistent, self._outdated = True, None
        return engine, self._subsumers

    def superclasses(
        self, expression: owl.ClassExpression, budget: Budget = UNLIMITED
    ) -> set[owl.Class]:
        """All named ones, equivalents too, without owl:Thing. If it is unsatisfiable: all."""
        found = self._superclasses(expression, budget)
        return {*self.classes(), NOTHING} if found is None else found

    def _superclasses(
        self, expression: owl.ClassExpression, budget: Budget
    ) -> set[owl.Class] | None:
        engine, subsumers = self._consistent(budget)
        found = subsumers.of(engine.form.translator.concept(expression), budget)
        return (
            None
            if found is None
            else cast(set[owl.Class], set(map(engine.form.concepts.meaning, found)))
        )

    def reclassified(
        self, asker: Hashable, budget: Budget = UNLIMITED, among: Container[object] | None = None
    ) -> list[owl.Class]:
        """The classes whose superclasses have changed since the same asker last had an answer.

        The first answer has all classes, and so has one after the reasoner has started afresh.
        """
        return self._moved(asker, owl.Class, self._entities() if among is None else among, budget)

    def retyped(self, asker: Hashable, budget: Budget = UNLIMITED) -> list[owl.NamedIndividual]:
        """As `reclassified`, for the types of individuals."""
        return self._moved(asker, owl.NamedIndividual, self._entities(), budget)

    def _moved(
        self, asker: Hashable, kind: type[_Name], wanted: Container[object], budget: Budget
    ) -> list[_Name]:
        from owl_ls.reasoner.subsumers import UNTOLD

        engine, subsumers = self._consistent(budget)
        translator = engine.form.translator
        suspects = subsumers.unreported.get(reader := (asker, kind.__name__))
        if suspects is None:
            if kind is owl.Class:
                concepts = [*map(translator.concept, self.classes()), *translator.classes]
            else:
                concepts = [*map(translator.nominal, self.individuals()), *translator.individuals]
            suspects = dict.fromkeys(concepts, UNTOLD)
        moved, absent = [], []
        for concept in sorted(suspects):
            budget.check()
            if not isinstance(name := engine.form.concepts.meaning(concept), kind):
                continue
            if name not in wanted:
                absent.append(concept)
            elif subsumers.of(concept, budget) != suspects[concept]:
                moved.append(name)
        subsumers.unreported[reader] = dict.fromkeys(absent, UNTOLD)
        return moved

    def subclasses(
        self, expression: owl.ClassExpression, budget: Budget = UNLIMITED
    ) -> set[owl.Class]:
        """All named ones, equivalent and unsatisfiable ones too, without owl:Nothing."""
        taxonomy = self.taxonomy(budget)
        found: set[owl.Class] = set()
        for named in sorted(taxonomy.classes, key=lambda named: len(taxonomy.ancestors(named))):
            ancestors = taxonomy.ancestors(named)
            if isinstance(expression, owl.Class):
                if expression is THING or expression in ancestors:
                    found.add(named)
            elif not found.isdisjoint(ancestors) or self.entails(
                owl.SubClassOf(named, expression), budget
            ):
                found.add(named)
        return found.union(taxonomy.unsatisfiable)

    def types(self, individual: owl.Individual, budget: Budget = UNLIMITED) -> set[owl.Class]:
        return self.superclasses(owl.ObjectOneOf((individual,)), budget)

    def instances(
        self, expression: owl.ClassExpression, budget: Budget = UNLIMITED
    ) -> list[owl.NamedIndividual]:
        engine, subsumers = self._consistent(budget)
        translator = engine.form.translator
        # All at once, as each new individual changes the model.
        names = {translator.nominal(individual): individual for individual in self.individuals()}
        if isinstance(expression, owl.Class) and expression is not THING:
            return [name for name in names.values() if expression in self.types(name, budget)]
        if len(names) >= _MANY_INDIVIDUALS and _asks_for_a_value(expression):
            # A clash of values shows late, so refuting it for each member would undo the work on
            # all the others. As the left side of an axiom, a range is just looked up.
            marked = self._supposing([owl.SubClassOf(expression, PROBE)])
            return [name for name in names.values() if PROBE in marked.types(name, budget)]
        concept = translator.concept(expression)
        members = dict(subsumers.entailed([(nominal, concept) for nominal in names], budget))
        return [name for nominal, name in names.items() if nominal in members]

    def related(
        self,
        individual: owl.Individual,
        link: owl.ObjectPropertyExpression,
        budget: Budget = UNLIMITED,
    ) -> list[owl.NamedIndividual]:
        """The named individuals that an individual is linked to, in order of IRI."""
        engine, subsumers = self._consistent(budget)
        translator = engine.form.translator
        start, role = translator.nominal(individual), translator.role(link)
        reached = subsumers.reached(start, role, translator.concept(PROBE), budget)
        names = cast(set[owl.NamedIndividual], set(map(engine.form.concepts.meaning, reached)))
        return sorted(names & self._entities().keys(), key=lambda name: name.iri)

    def possibly_same(self, budget: Budget = UNLIMITED) -> list[list[owl.NamedIndividual]]:
        """The groups of names that are one individual in some model. No others are the same."""
        engine, _ = self._consistent(budget)
        labels, meaning = engine.finder.models.labels, engine.form.concepts.meaning
        groups: dict[int, list[owl.NamedIndividual]] = {}
        for nominal in engine.form.translator.individuals:
            fact, name = labels.newest_with(nominal), meaning(nominal)
            if fact and isinstance(name, owl.NamedIndividual):
                groups.setdefault(labels.owner[fact], []).append(name)
        return [sorted(group, key=owl.order) for group in groups.values() if len(group) > 1]

    def taxonomy(self, budget: Budget = UNLIMITED) -> Taxonomy:
        if self._taxonomy is None:
            from owl_ls.reasoner.taxonomy import Taxonomy

            subsumers, unsatisfiable = {}, []
            for named in [THING, *self.classes()]:
                budget.check()
                if (found := self._superclasses(named, budget)) is None:
                    unsatisfiable.append(named)
                else:
                    subsumers[named] = frozenset({THING, *found})
            self._taxonomy = Taxonomy(subsumers, unsatisfiable)
        return self._taxonomy


def _asks_for_a_value(expression: owl.ClassExpression) -> bool:
    kinds = (owl.DataSomeValuesFrom, owl.DataHasValue)
    return any(isinstance(term, kinds) for term in owl.subterms(expression))
