"""Ranked plans for one fault, for several or for all."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import inf
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair import questions, suspects
from owl_ls.repair.conflicts import Conflicts, justification
from owl_ls.repair.hierarchy import links_to_save
from owl_ls.repair.impact import Impacts
from owl_ls.repair.likeness import Likeness
from owl_ls.repair.mergers import mergers
from owl_ls.repair.pieces import given_up
from owl_ls.repair.plan import (
    INCONSISTENCY,
    Change,
    Fault,
    Plan,
    added_by,
    removed_by,
    single_changes,
)
from owl_ls.repair.ranking import Ranking
from owl_ls.repair.rewrites.remove_axiom import removal
from owl_ls.repair.search import Search
from owl_ls.repair.situation import Situation
from owl_ls.repair.slips import Slips, gathered
from owl_ls.repair.trial import Trial
from owl_ls.repair.variants import Variants

_SPARE_CANDIDATES = 2
"""The search adds up estimates, so a few more than are wanted get their joint loss worked out."""
_MOST_MERGING_CANDIDATES = 8
"""So many plans that leave a merger are passed over in the search for one that does not."""
_SURCHARGE_FOR_A_REPEAT = 0.5
"""Who passes over a plan mostly doubts the axioms that it blames, not what it does to them."""
_SECONDS_FOR_A_LOSS = 2.0
_COST_OF_AN_ADDED_LINK = 4.0
_COST_OF_LOSING_TOO_MUCH = 5.0


class Proposal(NamedTuple):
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
        estimate = self._ranking.estimate
        self._variants = Variants(situation, self._trial, self._conflicts, likeness, estimate)
        self._forced = [removal(axiom) for axiom in situation.wishes.removed]
        self._plans: dict[frozenset[Change], Plan] = {}
        self._passing: dict[owl.LogicalAxiom, bool] | None = None

    def propose(
        self,
        targets: Sequence[Fault] | None,
        count: int,
        budget: Budget,
        *,
        patience: float = inf,
        hierarchy: float = 0,
    ) -> Proposal:
        """Plans that mend `targets`, or everything, by weakening. They blame different axioms.

        `patience` is the seconds spent on better plans once there is one. `hierarchy` is the share
        of the inferred hierarchy that they should keep. There may be more than `count`.
        """
        passing = self._passing_tests(budget)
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
        return Proposal(_ranked([self._sparing(p, hierarchy, budget) for p in distinct]), stuck)

    def with_variants(
        self,
        plans: Sequence[Plan],
        count: int,
        budget: Budget,
        *,
        substitute: bool,
        hierarchy: float = 0,
    ) -> list[Plan]:
        """These plans and others that blame the same axioms, best first: `count` of the first's.

        Out of time, it makes do with what it has.
        """
        substitute = substitute and not self.situation.undecided  # None could be checked in full.
        families = [[plan] for plan in plans]
        sources = [self._variants.of(plan, budget, substitute=substitute) for plan in plans]

        def extend(number: int, most: int) -> None:
            for changes in islice(sources[number], most):
                plan = self._assessed(changes, budget)
                families[number].append(self._sparing(plan, hierarchy, budget))

        with suppress(Undecided):
            for number in range(len(plans)):
                extend(number, 1)
            for number in sorted(range(len(plans)), key=lambda n: _ranked(families[n])[0].rank)[:1]:
                extend(number, count - 1)
        offered: dict[object, Plan] = {}
        for family in families:
            for repeats, plan in enumerate(_ranked(family)):
                effect = frozenset(removed_by(plan.changes)), frozenset(added_by(plan.changes))
                cost = plan.cost * (1 + _SURCHARGE_FOR_A_REPEAT * sum(range(repeats + 1)))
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
        wider = self._assessed([*changes, *more], budget) if more else plan
        is_better = len(wider.mended) > len(plan.mended) and wider.broken == plan.broken
        return wider if is_better else None

    def question(self, plans: Sequence[Plan], budget: Budget) -> questions.Statements | None:
        """What to ask the author, to tell these plans apart."""
        return questions.best_question(plans, self.situation, self._trial, budget)

    def suspects(self, faults: Collection[Fault]) -> list[suspects.Suspect]:
        """The axioms in the justifications that planning has met so far."""
        parts = self._conflicts, self._impacts, self._ranking
        return suspects.suspects(self.situation, faults, *parts)

    def retainable(
        self, plan: Plan, most_tried: int, budget: Budget
    ) -> Iterator[tuple[owl.LogicalAxiom, Plan]]:
        """Lost entailments that can be kept as axioms, each with the plan that does so."""
        stated = set(given_up(plan.changes))
        for axiom in [axiom for axiom in plan.impact.lost if axiom not in stated][:most_tried]:
            retaining = self.retaining(plan, [axiom], budget)
            if retaining is not None and retaining.mergers == plan.mergers:
                yield axiom, retaining

    def retaining(
        self, plan: Plan, entailments: Collection[owl.LogicalAxiom], budget: Budget
    ) -> Plan | None:
        """The plan with these added as axioms where it loses them. None if a fault comes back."""
        after = self._trial.after
        self._trial.cover([name for axiom in entailments for name in owl.signature(axiom)])
        retained = list(plan.retained)
        for axiom in entailments:
            if not after(plan.changes, retained).entails(axiom, budget):
                retained.append(axiom)
        if retained == list(plan.retained):
            return plan
        if not set(self._trial.faults(plan.changes, None, budget, retained)) <= set(plan.remaining):
            return None
        reasoner, impact = after(plan.changes, retained), plan.impact
        saved = {axiom: None for axiom in impact.lost if reasoner.entails(axiom, budget)}
        lost = tuple([axiom for axiom in impact.lost if axiom not in saved])
        return plan._replace(
            retained=tuple(retained),
            mergers=tuple(self._mergers(plan.changes, retained, budget)),
            impact=impact._replace(lost=lost, kept=(*saved, *impact.kept)),
            broken=tuple([test for test in plan.broken if not reasoner.entails(test, budget)]),
        )

    def _propose(
        self,
        targets: Sequence[Fault] | None,
        tests: Sequence[owl.LogicalAxiom],
        count: int,
        budget: Budget,
        patience: float,
    ) -> Proposal:
        search = Search(self._trial, self._conflicts, self._ranking.estimate, targets, tests)
        plans: list[Plan] = []
        wanted = count + _SPARE_CANDIDATES
        try:
            while len(plans) < wanted and (changes := search.next_answer(budget)) is not None:
                if not changes and not self._forced:
                    break
                plans.append(self._assessed([*changes, *self._forced], budget))
                if len(plans) == wanted < _MOST_MERGING_CANDIDATES and all(
                    p.mergers for p in plans
                ):
                    wanted += 1
                if len(plans) == 1:
                    budget = budget.within(patience)
        except Undecided:
            if not plans:
                raise
        return Proposal(plans, list(search.stuck))

    def _sparing(self, plan: Plan, hierarchy: float, budget: Budget) -> Plan:
        """With lost links added back as axioms until it keeps enough, and charged for that."""
        with suppress(Undecided):
            for link in links_to_save(self.situation, plan, hierarchy, budget):
                saving = self.retaining(plan, [link], budget)
                if saving is not None and saving is not plan and saving.mergers == plan.mergers:
                    plan = saving._replace(cost=plan.cost + _COST_OF_AN_ADDED_LINK)
                    if not links_to_save(self.situation, plan, hierarchy, budget):
                        break
            if links_to_save(self.situation, plan, hierarchy, budget):
                plan = plan._replace(cost=plan.cost + _COST_OF_LOSING_TOO_MUCH)
        return plan

    def _assessed(self, changes: Collection[Change], budget: Budget) -> Plan:
        """`changes` are single ones."""
        if (key := frozenset(changes)) not in self._plans:
            remaining = self._trial.faults(changes, None, budget)
            left = set(remaining)
            mended = tuple([fault for fault in self.situation.faults if fault not in left])
            after = self._trial.after(changes)
            broken = [t for t in self._passing_tests(budget) if not after.entails(t, budget)]
            share = budget.within(min(_SECONDS_FOR_A_LOSS, budget.seconds_left / 4))
            merged: list[owl.EquivalentClasses] = []
            with suppress(Undecided):  # The impact is then undecided too, and says so.
                merged += () if INCONSISTENCY in left else self._mergers(changes, (), share)
            impact = self._impacts.joint(changes, remaining, share)
            share_left = len(remaining) / max(1, len(remaining) + len(mended))
            decisions = tuple(gathered(changes))
            cost = self._ranking.cost(decisions, impact.weight, share_left, len(broken))
            self._plans[key] = Plan(
                decisions,
                cost,
                self.situation.errors(mended),
                self.situation.errors(remaining),
                impact,
                tuple(broken),
                tuple(merged),
            )
        return self._plans[key]

    def _mergers(
        self, changes: Collection[Change], retained: Collection[owl.LogicalAxiom], budget: Budget
    ) -> Iterator[owl.EquivalentClasses]:
        holding = self._conflicts.holding
        justifications = [
            [*conflict.axioms, *change.added, *retained]
            for change in single_changes(changes)
            for conflict in {c: None for axiom in change.removed for c in holding(axiom)}
        ]
        after = self._trial.after(changes, retained)
        return mergers(after, self.situation.told, justifications, budget)

    def _passing_tests(self, budget: Budget) -> dict[owl.LogicalAxiom, bool]:
        """Each with whether it binds. One that may pass only because of a fault does not."""
        if self._passing is None:
            passing = {}
            for test in self.situation.wishes.wanted:
                if (trace := self.situation.reasoner.prove(test, budget)) is not None:
                    axioms = justification(self.situation, test, trace, budget)
                    passing[test] = self._is_sound(axioms, budget)
            self._passing = passing
        return self._passing

    def _is_sound(self, axioms: Sequence[owl.LogicalAxiom], budget: Budget) -> bool:
        alone = Reasoner(axioms)
        return (
            alone.verdict(budget).coherent
            and not alone.unsatisfiable_properties(budget)
            and not any(alone.entails(test, budget) for test in self.situation.wishes.unwanted)
        )


def _ranked(plans: Iterable[Plan]) -> list[Plan]:
    return sorted(plans, key=lambda plan: plan.rank)
