"""The cheapest changes that break every known conflict (Kalyanpur 6.4).

Conflicts that share no axiom are solved apart, most of them without a solver and the rest as
weighted MaxSAT. An answer that is ruled out is split into cases, each without one of its changes,
and so only the group of that change is solved again (Lawler 1972).
"""

from collections.abc import Callable, Collection, Iterator, Sequence, Set
from heapq import heappop, heappush
from itertools import combinations

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget
from owl_ls.repair.conflicts import Conflict
from owl_ls.repair.plan import Change, single_changes

_STEPS_PER_UNIT = 50
"""The solver takes whole numbers, and is the quicker the fewer of them differ."""

_Group = tuple[Conflict, ...]


class Exclusions:
    """What no answer may hold all of."""

    def __init__(self) -> None:
        self.plans: list[Sequence[Change]] = []
        """Those already found. Any changes to the same axioms count as the same."""
        self.changes: list[Sequence[Change]] = []
        """Changes that together break a test."""

    def allow(self, changes: Collection[Change]) -> bool:
        return self.ways_out(changes, ()) is None

    def ways_out(
        self, changes: Collection[Change], options: Collection[Change]
    ) -> list[set[Change]] | None:
        """If the changes are ruled out: sets of options, one of which an answer must do without."""
        singles = single_changes(changes)
        places = {change.removed for change in singles}
        for plan in self.plans:
            if all(change.removed in places for change in single_changes(plan)):
                return [_in_the_places_of(change, options) for change in plan]
        for excluded in self.changes:
            if all(change in singles for change in excluded):
                return [{c, *(o for o in options if c in o.parts)} for c in excluded]
        return None


def _in_the_places_of(change: Change, options: Collection[Change]) -> set[Change]:
    places = {part.removed for part in single_changes([change])}
    return {o for o in options if any(part.removed in places for part in single_changes([o]))}


class HittingSets:
    def __init__(self, cost: Callable[[Change], float]) -> None:
        self._cost = cost
        self._solved: dict[object, list[Change] | None] = {}

    def cheapest(
        self, conflicts: Sequence[Conflict], exclusions: Exclusions, budget: Budget
    ) -> list[Change] | None:
        """No two of them touch one axiom. None if there are no such changes."""
        groups = {group: self._options(group) for group in _groups(conflicts)}
        every = [option for options in groups.values() for option in options]
        cases: list[tuple[float, int, frozenset[Change], list[Change]]] = []
        seen: set[frozenset[Change]] = set()

        def consider(banned: frozenset[Change]) -> None:
            if banned not in seen:
                seen.add(banned)
                parts = [self._solve(g, options, banned, budget) for g, options in groups.items()]
                if None not in parts:
                    changes = [change for part in parts for change in part or ()]
                    heappush(cases, (sum(map(self._cost, changes)), len(seen), banned, changes))

        consider(frozenset())
        while cases:
            _, _, banned, changes = heappop(cases)
            if (ways_out := exclusions.ways_out(changes, every)) is None:
                return changes
            for options in ways_out:
                budget.check()
                consider(banned | options)
        return None

    def _options(self, group: _Group) -> list[Change]:
        options = {change: None for conflict in group for change in conflict.options}
        return sorted(options, key=lambda c: (self._cost(c), [*map(owl.order, c.removed)]))

    def _solve(
        self, group: _Group, options: Sequence[Change], banned: Set[Change], budget: Budget
    ) -> list[Change] | None:
        allowed = tuple([option for option in options if option not in banned])
        key = (group, allowed, sum([len(conflict.options) for conflict in group]))
        if key not in self._solved:
            self._solved[key] = self._optimum(group, _undominated(allowed, group), budget)
        return self._solved[key]

    def _optimum(
        self, group: _Group, options: Sequence[Change], budget: Budget
    ) -> list[Change] | None:
        if all(conflict.given for conflict in group):
            return []
        # The usual case needs no solver: one change will do, and any two cost more.
        for change in options:
            if self._cost(change) > 2 * self._cost(options[0]):
                break
            if all(change in c.options or not {change}.issuperset(c.given) for c in group):
                return [change]
        clauses = list(_clauses(group, options))
        return _by_max_sat(options, clauses, self._cost, budget) if all(clauses) else None


def _groups(conflicts: Sequence[Conflict]) -> Iterator[_Group]:
    """No change has a bearing on two of them."""
    axioms = {
        conflict: {a for change in (*conflict.options, *conflict.given) for a in change.removed}
        for conflict in conflicts
    }
    holding: dict[owl.LogicalAxiom, list[Conflict]] = {}
    for conflict, own in axioms.items():
        for axiom in own:
            holding.setdefault(axiom, []).append(conflict)
    rank = {conflict: number for number, conflict in enumerate(conflicts)}
    placed: set[Conflict] = set()
    for first in conflicts:
        if first not in placed:
            placed.add(first)
            group = [first]
            for member in group:
                met = {c for axiom in axioms[member] for c in holding.pop(axiom, ())} - placed
                placed |= met
                group += met
            yield tuple(sorted(group, key=rank.__getitem__))


def _undominated(options: Sequence[Change], group: _Group) -> list[Change]:
    """Leaves out a change where a cheaper one to the same axioms does all that it does."""
    broken: dict[Change, set[Conflict]] = {change: set() for change in options}
    for conflict in group:
        for change in broken.keys() & conflict.options:
            broken[change].add(conflict)
    too_weak = {change for conflict in group for change in conflict.given}
    cheaper: dict[object, list[set[Conflict]]] = {}
    kept = []
    for change in options:
        rivals = cheaper.setdefault(change.removed, [])
        if not any(broken[change] <= rival for rival in rivals):
            kept.append(change)
            if change not in too_weak:
                rivals.append(broken[change])
    return kept


def _clauses(group: _Group, options: Sequence[Change]) -> Iterator[list[int]]:
    """Variable n says that the nth option is taken."""
    number = {change: n for n, change in enumerate(options, 1)}
    for conflict in group:
        if all(change in number for change in conflict.given):
            taken = [number[change] for change in conflict.options if change in number]
            yield taken + [-number[change] for change in conflict.given]
    touching: dict[owl.LogicalAxiom, list[int]] = {}
    for change in options:
        for axiom in change.removed:
            touching.setdefault(axiom, []).append(number[change])
    for rivals in touching.values():
        yield from ([-first, -second] for first, second in combinations(rivals, 2))


def _by_max_sat(
    options: Sequence[Change],
    clauses: Sequence[list[int]],
    cost: Callable[[Change], float],
    budget: Budget,
) -> list[Change] | None:
    from pysat.examples.rc2 import RC2Stratified
    from pysat.formula import WCNF

    class Solver(RC2Stratified):  # type: ignore[misc]
        def process_core(self) -> None:
            budget.check()
            super().process_core()

    formula = WCNF()
    formula.extend(clauses)
    for number, change in enumerate(options, 1):
        formula.append([-number], weight=max(1, round(cost(change) * _STEPS_PER_UNIT)))
    with Solver(formula, adapt=True, minz=True) as solver:
        model = solver.compute()
    return None if model is None else [options[n - 1] for n in model if 0 < n <= len(options)]
