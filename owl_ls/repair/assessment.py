"""From changes to a plan: what they mend, leave, lose and merge, and what that costs."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.conflicts import Conflicts, justification
from owl_ls.repair.hierarchy import links_to_save
from owl_ls.repair.impact import Impacts
from owl_ls.repair.mergers import mergers
from owl_ls.repair.pieces import given_up
from owl_ls.repair.plan import (
    INCONSISTENCY,
    Change,
    Plan,
    added_by,
    single_changes,
)
from owl_ls.repair.ranking import Ranking
from owl_ls.repair.situation import Situation
from owl_ls.repair.slips import gathered
from owl_ls.repair.told import placement
from owl_ls.repair.trial import Trial

_SECONDS_FOR_A_LOSS = 2.0
_COST_OF_AN_ADDED_LINK = 4.0
_COST_OF_LOSING_TOO_MUCH = 5.0


class Assessor:
    def __init__(
        self,
        situation: Situation,
        trial: Trial,
        conflicts: Conflicts,
        impacts: Impacts,
        ranking: Ranking,
    ) -> None:
        self._situation, self._trial, self._conflicts = situation, trial, conflicts
        self._impacts, self._ranking = impacts, ranking
        self._plans: dict[frozenset[Change], Plan] = {}
        self._passing: dict[owl.LogicalAxiom, bool] | None = None

    def plan(self, changes: Collection[Change], budget: Budget) -> Plan:
        """`changes` are single ones."""
        if (key := frozenset(changes)) not in self._plans:
            remaining = self._trial.faults(changes, None, budget)
            left = set(remaining)
            mended = tuple([fault for fault in self._situation.faults if fault not in left])
            after = self._trial.after(changes)
            broken = [t for t in self.passing_tests(budget) if not after.entails(t, budget)]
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
                self._situation.errors(mended),
                self._situation.errors(remaining),
                impact,
                tuple(broken),
                tuple(merged),
            )
        return self._plans[key]

    def passing_tests(self, budget: Budget) -> dict[owl.LogicalAxiom, bool]:
        """Each with whether it binds. One that may pass only because of a fault does not."""
        if self._passing is None:
            passing = {}
            for test in self._situation.wishes.wanted:
                if (trace := self._situation.reasoner.prove(test, budget)) is not None:
                    axioms = justification(self._situation, test, trace, budget)
                    passing[test] = self._is_sound(axioms, budget)
            self._passing = passing
        return self._passing

    def entails(self, plan: Plan, axioms: Collection[owl.LogicalAxiom], budget: Budget) -> bool:
        self._trial.cover([name for axiom in axioms for name in owl.signature(axiom)])
        after = self._trial.after(plan.changes, plan.retained)
        return all(after.entails(axiom, budget) for axiom in axioms)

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

    def sparing(self, plan: Plan, hierarchy: float, budget: Budget) -> Plan:
        """With lost links added back as axioms until it keeps enough, and charged for that."""
        with suppress(Undecided):
            for link in links_to_save(self._situation, plan, hierarchy, budget):
                saving = self.retaining(plan, [link], budget)
                if saving is not None and saving is not plan and saving.mergers == plan.mergers:
                    plan = saving._replace(cost=plan.cost + _COST_OF_AN_ADDED_LINK)
                    if not links_to_save(self._situation, plan, hierarchy, budget):
                        break
            if links_to_save(self._situation, plan, hierarchy, budget):
                plan = plan._replace(cost=plan.cost + _COST_OF_LOSING_TOO_MUCH)
        return plan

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
        # A substitution may define a class just as another is, which no justification holds.
        for axiom in added_by([change for change in changes if change.is_substitution]):
            placed = filter(None, map(placement, self._situation.told.pieces(axiom)))
            for named in {member: None for member, _ in placed if isinstance(member, owl.Class)}:
                above = sorted(after.superclasses(named, budget), key=owl.order)
                justifications += [[owl.SubClassOf(named, upper)] for upper in above]
        return mergers(after, self._situation.told, justifications, budget)

    def _is_sound(self, axioms: Sequence[owl.LogicalAxiom], budget: Budget) -> bool:
        alone = Reasoner(axioms)
        return (
            alone.verdict(budget).coherent
            and not alone.unsatisfiable_properties(budget)
            and not any(alone.entails(test, budget) for test in self._situation.wishes.unwanted)
        )
