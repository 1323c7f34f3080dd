"""Which plans each error offers. They hold no places, and so outlast edits to the layout."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import inf
from weakref import WeakKeyDictionary, proxy

from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.plan import Fault, Plan, removed_by
from owl_ls.repair.planner import Planner

MOST_PLANS = 6
_MOST_SOUGHT = 4
_MOST_RETAINED = 2
_MOST_TRIED_FOR_RETAINING = 8
_MOST_ERRORS_WITH_A_FULL_CHOICE = 10
_LEAST_SECONDS_FOR_AN_ERROR = 2.0

_Error = tuple[Fault, ...]

_menus: "WeakKeyDictionary[Planner, Menus]" = WeakKeyDictionary()


class Menus:
    """Its methods are given errors, and yield plans with the number of the error that they mend."""

    def __init__(self, planning: Planner) -> None:
        self._planner: Planner = proxy(planning)
        self._proposed: dict[_Error, list[Plan]] = {}
        self._at_once: dict[_Error, list[Plan]] = {}
        self._in_depth: dict[_Error, list[Plan]] = {}

    @staticmethod
    def of(planning: Planner) -> "Menus":
        if planning not in _menus:
            _menus[planning] = Menus(planning)
        return _menus[planning]

    def first(
        self, errors: Sequence[Sequence[Fault]], budget: Budget
    ) -> Iterator[tuple[int, list[Plan]]]:
        """For each error, the first plan that is found to mend it."""
        for number, error in enumerate(errors):
            yield number, self._planner.propose(error, 1, budget, patience=0).plans

    def at_once(
        self, errors: Sequence[Sequence[Fault]], budget: Budget, spare: float = inf
    ) -> Iterator[tuple[int, list[Plan]]]:
        """Plans that only weaken, and so need no check on the whole ontology.

        About `spare` seconds at most go on a choice of plans, once each error has one.
        """
        in_full = len(errors) <= _MOST_ERRORS_WITH_A_FULL_CHOICE
        for number, error in enumerate(map(tuple, errors)):
            # A first fix for each error matters more than a choice of fixes for this one.
            patience = budget.seconds_left / (len(errors) - number) / 2
            share = budget.within(max(2 * patience, _LEAST_SECONDS_FOR_AN_ERROR))
            patience = min(patience, spare / len(errors))
            if error not in self._at_once:
                count = _MOST_SOUGHT if in_full else 1
                try:
                    plans = self._planner.propose(error, count, share, patience=patience).plans
                except Undecided:
                    budget.check()
                    continue
                self._proposed[error] = self._at_once[error] = plans
                if in_full:
                    self._at_once[error] = self._varied(plans, share.within(patience / 2))
            yield number, self._in_depth.get(error) or self._at_once[error]

    def in_depth(
        self, errors: Sequence[Sequence[Fault]], budget: Budget
    ) -> Iterator[tuple[int, list[Plan]]]:
        """The same with substitutions, and with each slip mended wherever it causes an error."""
        slips: list[Plan] = []
        searches_left = min(len(errors), _MOST_ERRORS_WITH_A_FULL_CHOICE)
        for number, error in enumerate(map(tuple, errors)):
            if not (plans := self._at_once.get(error)):
                continue
            shared = [slip for slip in slips if set(error) <= set(slip.mended)]
            is_served = shared and len(errors) > _MOST_ERRORS_WITH_A_FULL_CHOICE
            if error not in self._in_depth and searches_left and not is_served:
                share = budget.within(budget.seconds_left / searches_left)
                searches_left -= 1
                self._in_depth[error] = self._deepened(self._proposed[error], share)
            plans = self._in_depth.setdefault(error, [*shared, *plans])
            slips += [p for p in plans if p not in slips and _is_a_slip(p) and not p.retained]
            yield number, plans

    def _deepened(self, plans: list[Plan], budget: Budget) -> list[Plan]:
        """A slip that is mended everywhere stands just before the same in one place."""
        everywhere: list[Plan] = []
        with suppress(Undecided):
            if wider := self._planner.everywhere(plans[0], budget):
                everywhere = self._planner.with_variants([wider], 1, budget, substitute=True)[:1]
        menu = self._varied(plans, budget, substitute=True)
        for wider in everywhere:
            touched = removed_by(wider.changes).keys()
            narrower = (n for n, p in enumerate(menu) if removed_by(p.changes).keys() <= touched)
            menu.insert(next(narrower, 1), wider)
        return menu

    def _varied(self, plans: list[Plan], budget: Budget, *, substitute: bool = False) -> list[Plan]:
        """Last come some that keep a lost entailment as an axiom."""
        plans = self._planner.with_variants(plans, MOST_PLANS, budget, substitute=substitute)
        del plans[MOST_PLANS:]
        with suppress(Undecided):
            for best in plans[:1]:
                retainable = self._planner.assessor.retainable(
                    best, _MOST_TRIED_FOR_RETAINING, budget
                )
                plans += (plan for _, plan in islice(retainable, _MOST_RETAINED))
        return plans


def _is_a_slip(plan: Plan) -> bool:
    return any(change.parts for change in plan.changes)
