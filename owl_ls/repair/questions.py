"""Yes-or-no questions that tell plans apart (Shchekotykhin et al. 2012).

Each plan is a guess at what is true. Of the statements on which the plans disagree, the best
question is the one that divides their likelihood most evenly, so that either answer halves it.
"""

from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget
from owl_ls.repair.plan import Plan, removed_by
from owl_ls.repair.situation import Situation
from owl_ls.repair.trial import Trial

Statements = tuple[owl.LogicalAxiom, ...]
"""They are asked about together where one slip would make them all wrong."""

_SHARPNESS = 4
"""A plan that costs twice as much is 2 to this power times less likely."""
_CLOSE = 1.5
"""Where a wrong axiom is found, a plan that changes another with it must be this close in cost."""
_HANDICAP_OF_AN_INFERENCE = 0.15
"""A "no" to an axiom finds the mistake, while one to an inference only narrows it down."""


def best_question(
    plans: Sequence[Plan], situation: Situation, trial: Trial, budget: Budget
) -> Statements | None:
    """None where the plans, which are best first, agree on all that could be asked."""
    chances = [(plans[0].cost / plan.cost) ** _SHARPNESS for plan in plans]

    def holds(statements: Statements, plan: Plan) -> bool:
        if statements[0] in situation.reasoner.axioms:
            return removed_by(plan.changes).keys().isdisjoint(statements)
        after = trial.after(plan.changes, plan.retained)
        return all(after.entails(statement, budget) for statement in statements)

    for candidates in _rounds(plans, situation):
        unevenness = {}
        for statements, handicap in candidates.items():
            answers = [holds(statements, plan) for plan in plans]
            if any(answers) and not all(answers):
                yes = sum([chance for chance, yes in zip(chances, answers, strict=True) if yes])
                unevenness[statements] = abs(yes / sum(chances) - 0.5) + handicap
        if unevenness:
            return min(unevenness, key=unevenness.__getitem__)
    return None


def _rounds(plans: Sequence[Plan], situation: Situation) -> Iterator[dict[Statements, float]]:
    """First which axioms are wrong, then what should stand in their place. Each with a handicap."""
    wishes = situation.wishes
    settled = {*wishes.denied, *wishes.removed, *wishes.wanted}
    for plan in plans:
        candidates: dict[Statements, float] = {}
        for change in plan.changes:
            if change.parts:
                parts = [part for part in change.parts if settled.isdisjoint(part.removed)]
                candidates |= {tuple(removed_by(parts)): 0} if parts else {}
            elif settled.isdisjoint(change.removed) or plan.cost < _CLOSE * plans[0].cost:
                candidates |= {(axiom,): 0 for axiom in change.removed if axiom not in settled}
        for lost in plan.impact.lost if candidates else ():
            if lost not in settled and situation.told.has_ancestry(lost):
                candidates.setdefault((lost,), _HANDICAP_OF_AN_INFERENCE)
        yield candidates
    for plan in plans:
        yield {change.added: 0 for change in plan.changes if change.added}
