"""Other things to do to the axioms that a plan blames: other rewrites, and substitutions."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from statistics import mean
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.repair.conflicts import Conflict, Conflicts
from owl_ls.repair.likeness import Likeness
from owl_ls.repair.plan import (
    Change,
    Fault,
    Plan,
    Wording,
    added_by,
    emptiness,
    removed_by,
    single_changes,
)
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.situation import Situation
from owl_ls.repair.slips import gathered
from owl_ls.repair.substitutions import SUBSTITUTIONS
from owl_ls.repair.substitutions.precedents import Precedents
from owl_ls.repair.trial import Trial

_MOST_OF_A_REWRITE = 1
_MOST_OF_A_SUBSTITUTION = 2
_MOST_CONFLICTS_TRIED = 4
_MOST_TRIED = 12
"""For one change of a plan."""

_Swap = tuple[Change, Sequence[Change]]
"""A change of a plan, and those to make in its place."""


class _Standard(NamedTuple):
    """What a plan leaves and keeps. A variant must do as well."""

    faults: set[Fault]
    tests: list[owl.LogicalAxiom]


class Variants:
    def __init__(
        self,
        situation: Situation,
        trial: Trial,
        conflicts: Conflicts,
        likeness: Likeness,
        cost: Callable[[Change], float],
    ) -> None:
        self._situation, self._trial, self._conflicts = situation, trial, conflicts
        self._precedents, self._cost = Precedents(situation.told, likeness), cost
        self._substitutions: dict[tuple[owl.LogicalAxiom, ...], list[Change]] = {}
        self._harmless: dict[frozenset[Change], bool] = {}

    def of(self, plan: Plan, budget: Budget, *, substitute: bool) -> Iterator[list[Change]]:
        """Changes that leave no more than the plan does, and break no more tests. Best first.

        The first has every swap that is better than what it replaces, and each other one more.
        """
        changes = single_changes(plan.changes)
        swaps = {old: self._swaps(old, changes, substitute, budget) for old in plan.changes}
        if not any(swaps.values()):
            return
        standard = self._standard(changes, budget)
        best, others = changes, list[_Swap]()
        for old, candidates in swaps.items():
            for number, new in enumerate(candidates):
                if self._surcharge((old, new)) >= 0:
                    others += [(old, rest) for rest in candidates[number:]]
                    break
                if self._works(swapped := _swapped(best, (old, new)), standard, budget):
                    best = swapped
                    others += [(old, rest) for rest in candidates[number + 1 :]]
                    break
        if best is not changes:
            yield best
        offered = [change.rewrite for change in gathered(best) if change.is_substitution]
        for swap in sorted(others, key=self._surcharge)[:_MOST_TRIED]:
            first = swap[1][0]
            most = _MOST_OF_A_SUBSTITUTION if first.is_substitution else _MOST_OF_A_REWRITE
            is_new = offered.count(first.rewrite) < most and first.rewrite != swap[0].rewrite
            if is_new and self._works(swapped := _swapped(best, swap), standard, budget):
                offered.append(first.rewrite)
                yield swapped

    def _swaps(
        self, old: Change, beside: Collection[Change], substitute: bool, budget: Budget
    ) -> list[list[Change]]:
        """A slip is swapped in all the places that admit the same change."""
        parts = single_changes([old])
        alike: dict[Wording | Change, dict[Change, Change]] = {}
        for part in parts:
            candidates = self._conflicts.alternatives(part)
            if substitute:
                candidates += self._substitutions_for(part, budget)
            for conflict in self._broken_by_only(part, beside):
                candidates = [c for c in candidates if self._breaks(c, conflict, budget)]
            for new in sorted(candidates, key=lambda change: change.severity):
                alike.setdefault(new.slip or new, {}).setdefault(part, new)
        swaps = [
            [*found.values(), *(part for part in parts if part not in found)]
            for found in alike.values()
            if 2 * len(found) > len(parts) or len(found) > 1
        ]
        return sorted(swaps, key=lambda new: self._surcharge((old, new)))[:_MOST_TRIED]

    def _broken_by_only(self, change: Change, beside: Collection[Change]) -> list[Conflict]:
        """A few of the conflicts that whatever takes its place must break too."""
        others = removed_by([other for other in beside if other is not change]).keys()
        conflicts = [c for axiom in change.removed for c in self._conflicts.holding(axiom)]
        return [c for c in conflicts if others.isdisjoint(c.axioms)][:_MOST_CONFLICTS_TRIED]

    def _breaks(self, change: Change, conflict: Conflict, budget: Budget) -> bool:
        if change in conflict.tried:
            return change in conflict.breakers
        return self._conflicts.breaks(change, conflict, budget)

    def _surcharge(self, swap: _Swap) -> float:
        old, new = swap
        return mean(map(self._cost, new)) - mean(map(self._cost, single_changes([old])))

    def _substitutions_for(self, change: Change, budget: Budget) -> list[Change]:
        """Those that break the longest known justification that holds one of its axioms."""
        if change.removed not in self._substitutions:
            found = []
            for axiom in change.removed:
                conflicts = self._conflicts.holding(axiom)
                for conflict in sorted(conflicts, key=lambda c: -len(c.axioms))[:1]:
                    site = RewriteSite(axiom, conflict.axioms, self._situation.told)
                    for new in self._candidates(site):
                        budget.check()
                        if self._conflicts.breaks(new, conflict, budget):
                            found.append(new)
            self._substitutions[change.removed] = found
        return self._substitutions[change.removed]

    def _candidates(self, site: RewriteSite) -> Iterator[Change]:
        situation = self._situation
        for substitution in SUBSTITUTIONS:
            for change in islice(substitution(site, self._precedents), _MOST_TRIED):
                is_new = situation.reasoner.axioms.isdisjoint(change.added)
                is_free = not any(map(situation.is_fixed, change.removed))
                is_possible = situation.provenance.can_write(change)
                if is_new and is_free and is_possible and situation.is_open_to(change):
                    yield replace(change, is_substitution=True)

    def _standard(self, changes: Sequence[Change], budget: Budget) -> _Standard:
        after = self._trial.after(changes)
        tests = [test for test in self._situation.wishes.wanted if after.entails(test, budget)]
        return _Standard(set(self._trial.faults(changes, None, budget)), tests)

    def _works(self, changes: Sequence[Change], standard: _Standard, budget: Budget) -> bool:
        situation = self._situation
        try:
            left = self._trial.faults(changes, None, budget)
            after = self._trial.after(changes)
            if not standard.faults.issuperset(left):
                return False
            if not all(after.entails(test, budget) for test in standard.tests):
                return False
            if not any(change.is_substitution for change in changes):
                return True
            if (key := frozenset(changes)) not in self._harmless:
                self._harmless[key] = _causes_no_fault(situation, changes, set(left), budget)
            return self._harmless[key]
        except OutOfTime:
            raise
        except Undecided:  # Such as for a transitive property that would be counted.
            return False


def _swapped(changes: Sequence[Change], swap: _Swap) -> list[Change]:
    old, new = swap
    touched = {*old.removed, *removed_by(new)}
    return [*(change for change in changes if touched.isdisjoint(change.removed)), *new]


def _causes_no_fault(
    situation: Situation, changes: Collection[Change], known: Collection[Fault], budget: Budget
) -> bool:
    """On the whole ontology, since a new axiom can break a class that no module of ours holds.

    The reasoner that has decided it already is asked, and so does only what the changes touch.
    """
    reasoner, wishes = situation.reasoner, situation.wishes
    added = [axiom for axiom in added_by(changes) if axiom not in reasoner.axioms]
    removed = [*removed_by(changes), *wishes.removed]
    reasoner.update(added, removed)
    try:
        verdict = reasoner.verdict(budget)
        budget.check()
        if not verdict.consistent or verdict.undecided:
            return False
        empty = [*verdict.unsatisfiable, *reasoner.unsatisfiable_properties(budget)]
        unwanted = [axiom for axiom in (*wishes.unwanted, *wishes.denied) if axiom not in known]
        return all(emptiness(name) in known for name in empty) and not any(
            reasoner.entails(axiom, budget) for axiom in unwanted
        )
    finally:
        reasoner.update(removed, added)
