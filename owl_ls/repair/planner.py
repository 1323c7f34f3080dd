"""Ranked plans for one fault, for several or for all."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from itertools import islice
from math import inf
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair import questions, suspects
from owl_ls.repair.assessment import Assessor
from owl_ls.repair.conflicts import Conflicts
from owl_ls.repair.hierarchy import links_to_save
from owl_ls.repair.impact import Impacts
from owl_ls.repair.likeness import Likeness
from owl_ls.repair.plan import (
    Fault,
    Plan,
    added_by,
    removed_by,
    single_changes,
)
from owl_ls.repair.ranking import Ranking
from owl_ls.repair.rewrites.remove_axiom import removal
from owl_ls.repair.search import PlanSearch
from owl_ls.repair.situation import Situation
from owl_ls.repair.slips import Slips
from owl_ls.repair.trial import Trial
from owl_ls.repair.variants import Variants

_SPARE_CANDIDATES = 2
"""The search adds up estimates, so a few more than are wanted get their joint loss worked out."""
_MOST_MERGING_CANDIDATES = 8
"""So many plans that leave a merger are passed over in the search for one that does not."""
_SURCHARGE_FOR_A_REPEAT = 0.5
"""Who passes over a plan mostly doubts the axioms that it blames, not what it does to them."""


class RankedPlans(NamedTuple):
    plans: list[Plan]
    """Best first."""
    stuck: list[Fault]
    """Faults that no plan mends, as axioms that may not be changed are enough to cause them."""


class Planner:
    """For one state of an ontology. What it learns for one question serves the next.

    Its methods raise `Undecided` where they have found nothing in time. After that, and after
    `Cancelled`, it may be asked again.
    """

    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self._trial = Trial(situation)
        self._conflicts = Conflicts(situation, self._trial)
        self._impacts = Impacts(situation, self._trial)
        likeness = Likeness(situation.told, situation.name)
        self._ranking = Ranking(situation, self._impacts, likeness)
        self.assessor = Assessor(
            situation, self._trial, self._conflicts, self._impacts, self._ranking
        )
        estimate = self._ranking.estimate
        self._variants = Variants(situation, self._trial, self._conflicts, likeness, estimate)
        self._forced = [removal(axiom) for axiom in situation.wishes.removed]

    def propose(
        self,
        targets: Sequence[Fault] | None,
        count: int,
        budget: Budget,
        *,
        patience: float = inf,
        hierarchy: float = 0,
    ) -> RankedPlans:
        """Plans that mend `targets`, or everything, by weakening. They blame different axioms.

        `patience` is the seconds spent on better plans once there is one. `hierarchy` is the share
        of the inferred hierarchy that they should keep. There may be more than `count`.
        """
        passing = self.assessor.passing_tests(budget)
        tests = list(passing)
        plans, stuck = self._propose(targets, tests, count, budget, patience)
        if not plans and not all(passing.values()):
            tests = [test for test, is_binding in passing.items() if is_binding]
            plans, stuck = self._propose(targets, tests, count, budget, patience)
        budget = budget.within(patience)
        with suppress(Undecided):
            # Rather than add axioms, look for plans that leave the hierarchy as it is.
            for best in _ranked(plans)[:1]:
                if links := links_to_save(self.situation, best, hierarchy, budget):
                    share = budget.within(budget.seconds_left / 2)
                    plans += self._propose(targets, [*tests, *links], 1, share, patience).plans
        distinct = {plan.changes: plan for plan in plans}.values()
        return RankedPlans(
            _ranked([self.assessor.sparing(p, hierarchy, budget) for p in distinct]), stuck
        )

    def with_variants(
        self,
        plans: Sequence[Plan],
        count: int,
        budget: Budget,
        *,
        substitute: bool,
        hierarchy: float = 0,
    ) -> list[Plan]:
        """These plans and others that blame the same axioms, best first.

        The best plan gets up to `count` variants, and each other plan one. Out of time,
        it makes do with what it has.
        """
        substitute = substitute and not self.situation.undecided  # None could be checked in full.
        families = [[plan] for plan in plans]
        sources = [self._variants.of(plan, budget, substitute=substitute) for plan in plans]

        def extend(number: int, most: int) -> None:
            for changes in islice(sources[number], most):
                plan = self.assessor.plan(changes, budget)
                families[number].append(self.assessor.sparing(plan, hierarchy, budget))

        with suppress(Undecided):
            for number in range(len(plans)):
                extend(number, 1)
            for number in sorted(range(len(plans)), key=lambda n: _ranked(families[n])[0].rank)[:1]:
                extend(number, count - 1)
        offered: dict[object, Plan] = {}
        for family in families:
            for repeats, plan in enumerate(_ranked(family)):
                effect = frozenset(removed_by(plan.changes)), frozenset(added_by(plan.changes))
                for_a_change = _SURCHARGE_FOR_A_REPEAT * plan.cost / len(plan.changes)
                cost = plan.cost + for_a_change * sum(range(repeats + 1))
                offered.setdefault(effect, plan._replace(cost=cost))
        return _ranked(offered.values())

    def everywhere(self, plan: Plan, budget: Budget) -> Plan | None:
        """The plan with its slips mended also where they cause other errors, if they do."""
        self._conflicts.start_from_roots(None, budget)
        slips = Slips(self._ranking.estimate).among(self._conflicts.of(None, budget))
        changes, own = single_changes(plan.changes), {change.slip for change in plan.changes}
        touched = set(removed_by(changes))
        more = [
            part
            for part in single_changes([slip for slip in slips if slip.slip in own])
            if touched.isdisjoint(part.removed)
        ]
        wider = self.assessor.plan([*changes, *more], budget) if more else plan
        is_better = len(wider.mended) > len(plan.mended) and wider.broken == plan.broken
        return wider if is_better else None

    def question(self, plans: Sequence[Plan], budget: Budget) -> questions.Statements | None:
        """What to ask the author, to tell these plans apart."""
        return questions.best_question(plans, self.situation, self._trial, budget)

    def suspects(self, faults: Collection[Fault]) -> list[suspects.Suspect]:
        """The axioms in the justifications that planning has met so far."""
        parts = self._conflicts, self._impacts, self._ranking
        return suspects.suspects(self.situation, faults, *parts)

    def _propose(
        self,
        targets: Sequence[Fault] | None,
        tests: Sequence[owl.LogicalAxiom],
        count: int,
        budget: Budget,
        patience: float,
    ) -> RankedPlans:
        search = PlanSearch(self._trial, self._conflicts, self._ranking.estimate, targets, tests)
        plans: list[Plan] = []
        wanted = count + _SPARE_CANDIDATES
        try:
            while len(plans) < wanted and (changes := search.next_answer(budget)) is not None:
                if not changes and not self._forced:
                    break
                plans.append(self.assessor.plan([*changes, *self._forced], budget))
                all_merge = all(plan.mergers for plan in plans)
                if all_merge and len(plans) == wanted < _MOST_MERGING_CANDIDATES:
                    wanted += 1
                if len(plans) == 1:
                    budget = budget.within(patience)
        except Undecided:
            if not plans:
                raise
        return RankedPlans(plans, list(search.stuck))


def _ranked(plans: Iterable[Plan]) -> list[Plan]:
    return sorted(plans, key=lambda plan: plan.rank)
