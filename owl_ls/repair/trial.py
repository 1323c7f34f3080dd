"""A second reasoner, on which changes are tried out.

It holds the locality module of the names asked about, which answers for the whole ontology. Going
from one set of changes to the next is an incremental update.
"""

from collections.abc import Collection, Iterable, Sequence

from owl_ls import model as owl
from owl_ls.explain.subsets import in_order
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.plan import (
    INCONSISTENCY,
    Change,
    Fault,
    added_by,
    emptiness,
    empty_entity,
    removed_by,
)
from owl_ls.repair.situation import Situation

_MOST_ASKED_ONE_BY_ONE = 40


class Trial:
    def __init__(self, situation: Situation) -> None:
        self._situation = situation
        self._is_whole = INCONSISTENCY in situation.faults
        """An inconsistency may hide faults anywhere."""
        self._reasoner = Reasoner(situation.reasoner.axioms if self._is_whole else ())
        self._module = set(self._reasoner.axioms)
        self._covered: dict[owl.Entity, None] = {}
        self._removed: Collection[owl.LogicalAxiom] = ()
        self._added: Collection[owl.LogicalAxiom] = ()
        self._reasoner.update(named_individuals(situation, self._module))
        asked = [*situation.faults, *situation.wishes.wanted]
        self.cover([name for axiom in asked for name in owl.signature(axiom)])

    def cover(self, names: Iterable[owl.Entity]) -> None:
        """Makes it fit for questions about these names too."""
        fresh = [name for name in names if name not in self._covered]
        if fresh and not self._is_whole:
            self._covered |= dict.fromkeys(fresh)
            module = self._situation.reasoner.module(self._covered)
            new = [axiom for axiom in module if axiom not in self._module]
            self._covered |= {name: None for axiom in new for name in owl.signature(axiom)}
            self._module.update(new)
            self._reasoner.update(named_individuals(self._situation, new))
            self._reasoner.update([axiom for axiom in new if axiom not in self._removed])

    def after(
        self, changes: Collection[Change], retained: Iterable[owl.LogicalAxiom] = ()
    ) -> Reasoner:
        """The ontology with these changes and the removals wished for, until the next call."""
        removed = removed_by(changes) | dict.fromkeys(self._situation.wishes.removed)
        added = added_by(changes) | dict.fromkeys(retained)
        self.cover([name for axiom in added for name in owl.signature(axiom)])
        touched = {*self._removed, *self._added, *removed, *added}
        present = {a for a in touched if a in added or (a in self._module and a not in removed)}
        self._reasoner.update(in_order(present), in_order(touched - present))
        self._removed, self._added = removed, added
        return self._reasoner

    def faults(
        self,
        changes: Collection[Change],
        among: Sequence[Fault] | None,
        budget: Budget,
        retained: Iterable[owl.LogicalAxiom] = (),
    ) -> list[Fault]:
        """Those that are not known to be gone after the changes. None asks for all there are."""
        reasoner = self.after(changes, retained)
        if among is None and self._is_whole:
            return self._all_faults(budget)
        among = self._situation.faults if among is None else among
        if len(among) <= _MOST_ASKED_ONE_BY_ONE:
            return [fault for fault in among if reasoner.entails(fault, budget)]
        verdict = reasoner.verdict(budget, skip=self._situation.undecided)
        budget.check()
        if not verdict.consistent:
            return [fault for fault in among if reasoner.entails(fault, budget)]
        suspects = {*verdict.unsatisfiable, *verdict.undecided}

        def stays(fault: Fault) -> bool:
            entity = empty_entity(fault)
            if isinstance(entity, owl.Class) and entity in self._covered:
                return entity in suspects
            return reasoner.entails(fault, budget)

        return list(filter(stays, among))

    def _all_faults(self, budget: Budget) -> list[Fault]:
        reasoner = self._reasoner
        if reasoner.inconsistency(budget) is not None:
            return [INCONSISTENCY]
        # A class that is hard to decide is no known fault, and must not use up all the time.
        verdict = reasoner.verdict(budget.within(budget.seconds_left / 4))
        empty = [*verdict.unsatisfiable, *reasoner.unsatisfiable_properties(budget)]
        wishes = self._situation.wishes
        failed = [a for a in (*wishes.unwanted, *wishes.denied) if reasoner.entails(a, budget)]
        return list(dict.fromkeys([*map(emptiness, empty), *failed]))


def named_individuals(
    situation: Situation, axioms: Iterable[owl.LogicalAxiom]
) -> list[owl.Declaration]:
    """What rules and keys among the axioms apply to, though no other of them may name it."""
    if any(isinstance(axiom, owl.DLSafeRule | owl.HasKey) for axiom in axioms):
        return [owl.Declaration(name) for name in situation.reasoner.individuals()]
    return []
