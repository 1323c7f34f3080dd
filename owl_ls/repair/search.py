"""Finds changes lazily: solve over the known conflicts, ask the reasoner, add what it finds.

Where an answer leaves a fault, it is completed greedily. That finds many conflicts for one call of
the solver, and leaves a plan to fall back on if the cheapest is not found in good time.
"""

from collections.abc import Callable, Collection, Sequence

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.repair.conflicts import Conflict, Conflicts
from owl_ls.repair.hitting_sets import Exclusions, HittingSets
from owl_ls.repair.plan import Change, Fault, added_by, single_changes
from owl_ls.repair.slips import Slips, gathered
from owl_ls.repair.trial import Trial

_MOST_ROUNDS = 8
"""After so many answers that left a fault, the cheapest of their completions will do."""
_MOST_ANSWERS_THAT_BREAK_TESTS = 200
_SECONDS_FOR_THE_CHEAPEST = 3.0

_ByAxiom = dict[owl.LogicalAxiom, Change]


class PlanSearch:
    def __init__(
        self,
        trial: Trial,
        conflicts: Conflicts,
        cost: Callable[[Change], float],
        targets: Sequence[Fault] | None,
        tests: Sequence[owl.LogicalAxiom],
    ) -> None:
        """The changes must mend `targets`, or every fault, and `tests` must still follow."""
        self._trial, self._conflicts, self._cost = trial, conflicts, cost
        self._targets, self._tests = targets, tests
        self._exclusions = Exclusions()
        self._hitting_sets = HittingSets(cost)
        self._slips = Slips(cost)
        self.stuck: dict[Fault, None] = {}
        """Targets that are left out, as axioms that may not be changed are enough to cause them."""

    def next_answer(self, budget: Budget) -> list[Change] | None:
        """Cheapest first, each checked by the reasoner, and no two in the same axioms.

        It is empty where the removals that the author wishes for are enough.
        """
        if (changes := self._next(budget)) is not None:
            self._exclusions.plans.append(gathered(changes))
        return changes

    def _next(self, budget: Budget) -> list[Change] | None:
        completions: list[list[Change]] = []
        self._conflicts.start_from_roots(self._targets, budget)
        solving = budget.within(min(_SECONDS_FOR_THE_CHEAPEST, budget.seconds_left / 3))
        while len(completions) < _MOST_ROUNDS:
            if len(self._exclusions.changes) > _MOST_ANSWERS_THAT_BREAK_TESTS:
                break
            conflicts = self._open_conflicts(budget)
            try:
                cheapest = self._hitting_sets.cheapest(conflicts, self._exclusions, solving)
            except OutOfTime:
                greedy = None if completions else self._completed([], budget)
                if greedy and not self._breaks_a_test(greedy, budget):
                    completions.append(greedy)
                if not completions:
                    raise
                break
            if cheapest is None:
                break
            changes = single_changes(cheapest)
            if self._breaks_a_test(changes, budget):
                self._exclude(changes, budget)
                continue
            completed = self._completed(changes, budget)
            if completed == changes and not any(c.fault in self.stuck for c in conflicts):
                return self._pruned(changes, budget)
            is_new = completed and self._exclusions.allow(completed)
            if completed and is_new and not self._breaks_a_test(completed, budget):
                completions.append(completed)
        if not completions:
            return None
        best = min(completions, key=lambda changes: sum(map(self._cost, gathered(changes))))
        return self._pruned(best, budget)

    def _open_conflicts(self, budget: Budget) -> list[Conflict]:
        conflicts = self._conflicts.of(self._targets and set(self._targets), budget)
        self.stuck |= {c.fault: None for c in conflicts if not c.breakers and not c.given}
        conflicts = [conflict for conflict in conflicts if conflict.fault not in self.stuck]
        self._slips.offer_to(conflicts)
        return conflicts

    def _left(self, changes: Collection[Change], budget: Budget) -> list[Fault]:
        budget.check()
        faults = self._trial.faults(changes, self._targets, budget)
        return [fault for fault in faults if fault not in self.stuck]

    def _completed(self, changes: list[Change], budget: Budget) -> list[Change] | None:
        """With the best value among the breakers of each conflict left. None at a dead end."""
        tried: set[Change] = set(changes)
        while faults := self._left(changes, budget):
            chosen = {axiom: change for change in changes for axiom in change.removed}
            covered: set[owl.LogicalAxiom] = set()
            for conflict in self._conflicts.discover(changes, faults, covered, budget):
                if not conflict.breakers and not conflict.given:
                    self.stuck[conflict.fault] = None
                    continue
                untried = [change for change in conflict.breakers if change not in tried]
                untried.sort(key=lambda c: self._cost(c) / max(1, self._conflicts.arity[c]))
                if (breaker := next((c for c in untried if self._fits(c, chosen)), None)) is None:
                    return None
                tried.add(breaker)
                covered.update(breaker.removed, added_by(conflict.given))
                _put(breaker, chosen)
            changes = list(dict.fromkeys(chosen.values()))
        return changes

    def _fits(self, change: Change, chosen: _ByAxiom) -> bool:
        exclusions = self._exclusions
        if not exclusions.plans and not exclusions.changes:
            return True
        return exclusions.allow(set(_put(change, dict(chosen)).values()))

    def _pruned(self, changes: list[Change], budget: Budget) -> list[Change]:
        """Without those that are idle. One that alone breaks a conflict needs no trial."""
        chosen, needed = set(changes), set()
        for conflict in self._open_conflicts(budget):
            if not conflict.given and len(breakers := chosen.intersection(conflict.breakers)) == 1:
                needed |= breakers
        for change in sorted(changes, key=self._cost, reverse=True):
            rest = [other for other in changes if other is not change]
            if change not in needed and not self._left(rest, budget):
                changes = rest
        return changes

    def _breaks_a_test(self, changes: Collection[Change], budget: Budget) -> bool:
        return not all(self._trial.after(changes).entails(test, budget) for test in self._tests)

    def _exclude(self, changes: list[Change], budget: Budget) -> None:
        """Rules out the fewest of these that break a test, and so all plans that hold them."""
        for change in list(changes):
            rest = [other for other in changes if other is not change]
            if self._breaks_a_test(rest, budget):
                changes = rest
        self._exclusions.changes.append(changes)


def _put(change: Change, chosen: _ByAxiom) -> _ByAxiom:
    """In the place of any that touch the same axioms."""
    for rival in {chosen[axiom] for axiom in change.removed if axiom in chosen}:
        for axiom in rival.removed:
            del chosen[axiom]
    chosen |= dict.fromkeys(change.removed, change)
    return chosen
