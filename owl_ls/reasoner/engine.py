"""Keeps saturation and the tableau in step with the rules, and asks whichever can answer."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from typing import TYPE_CHECKING

from owl_ls import model as owl
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.kinds import AND, BOTTOM, NO_CONCEPT, NOMINAL, TOP
from owl_ls.reasoner.normal.normal_form import FOUNDATIONS, NormalForm
from owl_ls.reasoner.normal.roles import ROLE_AXIOMS
from owl_ls.reasoner.saturation.saturation import Saturation
from owl_ls.reasoner.saturation.states import CLASH, CLOSED
from owl_ls.reasoner.signs import complement, inverse, is_complement

if TYPE_CHECKING:
    from owl_ls.reasoner.borrowing import Borrowing
    from owl_ls.reasoner.tableau.finder import ModelFinder

_AXIOMS_BETWEEN_POLLS = 1000


class Engine:
    """Answers in terms of concepts. It lasts as long as the datatype definitions stay the same."""

    def __init__(
        self,
        axioms: Collection[owl.LogicalAxiom],
        named: Callable[[], Iterable[owl.NamedIndividual]],
    ) -> None:
        """`axioms` is a live view: the caller changes it, then calls `add` or `remove`."""
        self.axioms = axioms
        foundations: list[owl.LogicalAxiom] = []
        self._unloaded: list[owl.LogicalAxiom] = []
        for axiom in axioms:
            (foundations if type(axiom) in FOUNDATIONS else self._unloaded).append(axiom)
        self._unloaded.reverse()
        self.form = NormalForm(foundations)
        self._role_axioms = dict.fromkeys(a for a in foundations if type(a) in ROLE_AXIOMS)
        self._role_edits: list[owl.LogicalAxiom] = []
        self.saturation = Saturation(self.form.rules)
        self.contexts = self.saturation.contexts
        self._named = named
        self._finder: ModelFinder | None = None
        self.borrowing: Borrowing
        """It is made together with `finder`."""
        self._is_edited = False
        """Whether a context that the tableau has borrowed may have changed."""
        self._refutations: dict[int, Trace] = {}
        self._rules_applied = self._pairs_applied = 0
        self.removals = 0
        """While this stays the same, so does `is_current`, for a trace that was current."""

    @property
    def finder(self) -> ModelFinder:
        """It is made when first needed. A Horn ontology without individuals never loads it."""
        if self._finder is None:
            from owl_ls.reasoner.borrowing import Borrowing
            from owl_ls.reasoner.tableau.finder import ModelFinder

            self._finder = ModelFinder(self.form, self.is_current, self._named)
            self.borrowing = Borrowing(self.saturation, self.form.rules, self._finder.models)
            self._apply_new_rules()
        return self._finder

    @property
    def footprint(self) -> int:
        """A measure of the memory held, in rows."""
        rules = self.form.rules
        stored = self._finder.models.labels.owners if self._finder else 0
        derived = self.saturation.footprint + stored
        return rules.concepts.size + rules.rules + len(rules.sources) + derived

    @property
    def is_loaded(self) -> bool:
        return not self._unloaded

    def is_current(self, trace: Trace) -> bool:
        return all(axiom in self.axioms for axiom in trace)

    def add(self, axiom: owl.LogicalAxiom) -> None:
        if type(axiom) in ROLE_AXIOMS:
            self._role_axioms[axiom] = None
            self._role_edits.append(axiom)
        else:
            self._unloaded.append(axiom)
        self.note_change()
        if self._finder and isinstance(axiom, owl.HasKey | owl.DLSafeRule):
            self._finder.individuals.forget()

    def remove(self, axiom: owl.LogicalAxiom) -> None:
        self.removals += 1
        if type(axiom) in ROLE_AXIOMS:
            del self._role_axioms[axiom]
            self._role_edits.append(axiom)
        elif self.form.has(axiom):
            self.saturation.updates.remove([axiom], self.form.rules_of(axiom))
            self.form.remove(axiom)
        else:
            return
        self.note_change()
        if self._finder:
            self._finder.individuals.is_outdated = self._is_edited = True

    def note_change(self) -> None:
        """For any axiom that comes or goes. Declarations count, as rules range over their names."""
        if self._finder:
            self._finder.note_change()

    def take_unwitnessed(self) -> list[int]:
        """The atoms that have lost their last member in a stored model since the last call."""
        if not self._finder:
            return []
        lost, self._finder.models.unwitnessed = self._finder.models.unwitnessed, []
        return lost

    def follow_role_edits(self) -> bool:
        """To be called before any question. False if it could not, and is of no use any more."""
        if not self._role_edits:
            return True
        from owl_ls.reasoner.property_edits import reread_properties

        edited, self._role_edits = self._role_edits, []
        outdated = reread_properties(self.form, self._role_axioms, edited)
        if outdated is None:
            return False
        self.saturation.updates.remove(edited, outdated.rules)
        self.saturation.updates.redo_edges(outdated.edge_makers, outdated.steps)
        for rule in outdated.rules:
            self.form.rules.remove(rule)
        self._give_up_models([*outdated.edge_makers, *(concept for concept, _ in outdated.steps)])
        return True

    def load(self, budget: Budget) -> None:
        """Turns the axioms that have come into rules."""
        unloaded, axioms, form = self._unloaded, self.axioms, self.form
        while unloaded:
            form.add_new(
                [axiom for axiom in unloaded[: -_AXIOMS_BETWEEN_POLLS - 1 : -1] if axiom in axioms]
            )
            del unloaded[-_AXIOMS_BETWEEN_POLLS:]
            if unloaded:
                budget.check()

    def catch_up(self, budget: Budget) -> None:
        """Applies the rules made since the last call to all that is known."""
        self._apply_new_rules()
        if self._is_edited and self._finder and self.borrowing.loans:
            self.saturation.run(budget)
            self.borrowing.recall_changed()
        self._is_edited = False

    def _apply_new_rules(self) -> None:
        finder = self.finder if self.form.grounded else self._finder
        if finder:
            finder.prepare()
        self._revisit_edges()
        rules, updates = self.form.rules, self.saturation.updates
        if self.contexts.labels.owners or (finder and finder.has_models):
            for rule in range(self._rules_applied + 1, rules.rules + 1):
                if (head := rules.head[rule]) and rule not in rules.paths.already_applied:
                    updates.add_rule(rules.trigger[rule], head, rules.source[rule])
                    if finder:
                        finder.individuals.add_rule(rules.trigger[rule], NO_CONCEPT, head, rule)
                    self._is_edited = True
            for pair in range(self._pairs_applied + 1, rules.pairs + 1, 2):
                member, partner = rules.member[pair], rules.partner[pair]
                updates.add_pair(member, partner)
                if finder:
                    finder.individuals.add_rule(member, partner, rules.meet[pair])
                self._is_edited = True
        self._rules_applied, self._pairs_applied = rules.rules, rules.pairs
        rules.paths.already_applied.clear()

    def _revisit_edges(self) -> None:
        """A new range, Self concept or watched data range gives old edges new effects."""
        rules = self.form.rules
        changed = set(rules.paths.changed_roles)
        rules.paths.changed_roles.clear()
        if not changed or not rules.has_effects():
            return
        edge_makers, concerned = rules.concepts.edge_makers(), []
        for role in rules.roles.every_role():
            if not changed.isdisjoint(rules.roles.hierarchy.supers(role)):
                rules.forget_edge_effects(role)
                rules.forget_edge_effects(inverse(role))
                concerned += edge_makers.get(role, []) + edge_makers.get(inverse(role), [])
        for concept in concerned:
            self.saturation.updates.add_edge_effects(concept)
        self._give_up_models(concerned)

    def _give_up_models(self, concepts: list[int]) -> None:
        """Those that hold one of some concepts, and any whose edges a DL-safe rule has made."""
        if not self._finder:
            return
        self._is_edited = True
        for concept in concepts:
            self._finder.individuals.give_up_holders(concept)
        if self.form.grounded:
            self._finder.individuals.forget()

    def inconsistency(self, budget: Budget) -> Trace | None:
        self.catch_up(budget)
        if not self._finder and self._has_a_model_of_thing(budget):
            return None
        return self.finder.inconsistency(budget)

    def _has_a_model_of_thing(self, budget: Budget) -> bool:
        """Where no axiom names an individual, any model of owl:Thing is one of the ontology."""
        if len(self.form.translator.individuals) > 1:  # The first is `SOMEBODY`.
            return False
        context = self.saturated(TOP, budget)
        return self.contexts.status[context] == CLOSED

    def saturated(self, concept: int, budget: Budget) -> int:
        """The context of a concept: complete, or else unsatisfiable."""
        self._apply_new_rules()
        context = self.contexts.context(concept)
        if self.contexts.status[context] != CLASH:
            self.saturation.run(budget)
        return context

    def refute(self, concept: int, budget: Budget) -> Trace | None:
        """Why a concept is unsatisfiable, if it is."""
        if not self._names_individual(concept):
            context = self.saturated(concept, budget)
            if self.contexts.status[context] == CLASH:
                return self.saturation.trace(self.contexts.labels.find(context, BOTTOM))
            if self.contexts.status[context] == CLOSED:
                return self.inconsistency(budget)
        return self.refute_by_search(concept, budget)

    def _names_individual(self, concept: int) -> bool:
        concepts = self.form.concepts
        parts = concepts.operands(concept) if concepts.kind[concept] == AND else [concept]
        return any(concepts.kind[part] == NOMINAL for part in parts)

    def refute_by_search(self, concept: int, budget: Budget) -> Trace | None:
        self.catch_up(budget)
        self.finder.individuals.settle(budget)
        if self.finder.is_witnessed(concept):
            return self.finder.inconsistency(budget)
        trace = self._refutations.get(concept)
        if trace is None or not self.is_current(trace):
            self._refutations.pop(concept, None)
            with self.finder.search(concept, budget) as outcome:
                if not isinstance(outcome, frozenset):
                    return None
                trace = self._refutations[concept] = outcome
        return trace

    def remember_refutation(self, concept: int, trace: Trace) -> None:
        self._refutations[concept] = trace

    def prove_inclusion(self, sub: int, sup: int, budget: Budget) -> Trace | None:
        concepts = self.form.concepts
        if concepts.kind[sup] == AND:
            return union_of_proofs(
                self.prove_inclusion(sub, part, budget) for part in concepts.operands(sup)
            )
        if (
            isinstance(concepts.meaning(sup), owl.Class)
            and not is_complement(sup)
            and not self._names_individual(sub)
        ):
            context = self.saturated(sub, budget)
            fact = self.contexts.labels.find(context, sup)
            if fact and not self.contexts.supposed[fact]:
                return self.saturation.trace(fact)
            if not fact and self.contexts.status[context] == CLOSED:
                return self.inconsistency(budget)
        return self.refute(concepts.conjunction([sub, complement(sup)]), budget)


def union_of_proofs(proofs: Iterable[Trace | None]) -> Trace | None:
    """Why all of several things hold; None as soon as one does not."""
    axioms: set[owl.LogicalAxiom] = set()
    for proof in proofs:
        if proof is None:
            return None
        axioms |= proof
    return frozenset(axioms)
