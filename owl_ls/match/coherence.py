"""Drops the least sure mappings until they make nothing unsatisfiable.

The reasoner finds conflicts and the repairer's solver picks the cheapest mappings that break all
of those known, in turn, until none is left. So each dropped mapping is the only one dropped from
some conflict, which is its reason.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.goals import INCONSISTENCY, Goal, unsatisfiability
from owl_ls.explain.justifications import Justification, Justifier
from owl_ls.explain.subsets import in_order
from owl_ls.match.mapping import Dropped, Mapping
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.conflicts import Conflict
from owl_ls.repair.hitting_sets import Exclusions, HittingSets
from owl_ls.repair.rewrites.remove_axiom import removal


class Errors(NamedTuple):
    goals: list[Goal]
    undecided: dict[owl.Class, str]


def errors_of(reasoner: Reasoner, budget: Budget) -> Errors:
    verdict = reasoner.verdict(budget)
    budget.check()
    if verdict.consistent is None:
        raise Undecided(verdict.reason)
    if not verdict.consistent:
        return Errors([INCONSISTENCY], {})
    properties = sorted(reasoner.unsatisfiable_properties(budget), key=owl.order)
    goals = [*map(unsatisfiability, verdict.unsatisfiable), *map(unsatisfiability, properties)]
    return Errors(goals, dict(verdict.undecided))


def make_coherent(
    reasoner: Reasoner, mappings: Sequence[Mapping], old: Errors, budget: Budget
) -> tuple[list[Dropped], Errors]:
    """Adds those that stay to a reasoner with the errors `old`, and says what it has then."""
    by_axiom = {m.axiom: m for m in mappings if m.axiom not in reasoner.axioms}
    # One sure mapping outweighs several doubtful ones.
    solver = HittingSets(lambda change: 1 / (1.05 - by_axiom[change.removed[0]].confidence))
    removals = {axiom: removal(axiom) for axiom in by_axiom}
    reasons: dict[Justification, Goal] = {}
    conflicts: list[Conflict] = []
    dropped: set[owl.LogicalAxiom] = set()
    known = set(old.goals)
    while True:
        reasoner.update([axiom for axiom in by_axiom if axiom not in dropped], in_order(dropped))
        errors = errors_of(reasoner, budget)
        if not (goals := [goal for goal in errors.goals if goal not in known]):
            break
        for goal, justification in _justified(reasoner, goals, by_axiom, budget):
            if blamed := in_order(justification & by_axiom.keys()):
                reasons[justification] = goal
                conflicts.append(conflict := Conflict(goal.axiom, in_order(justification), ()))
                conflict.breakers += [removals[axiom] for axiom in blamed]
            else:  # It was undecided before, and is no fault of the mappings.
                known.add(goal)
        changes = solver.cheapest(conflicts, Exclusions(), budget) or ()
        dropped = {axiom for change in changes for axiom in change.removed}
    why: dict[owl.LogicalAxiom, Dropped] = {}
    for justification in sorted(reasons, key=lambda j: (len(j & dropped), len(j))):
        for axiom in justification & dropped:
            victim = reasons[justification].subject
            why.setdefault(axiom, Dropped(by_axiom[axiom], victim, justification))
    return [why[axiom] for axiom in by_axiom if axiom in why], errors


def _justified(
    reasoner: Reasoner,
    goals: Sequence[Goal],
    by_axiom: dict[owl.LogicalAxiom, Mapping],
    budget: Budget,
) -> Iterable[tuple[Goal, Justification]]:
    """Passes over errors that are likely to go with the weakest mapping of an earlier one."""
    declarations = [owl.Declaration(individual) for individual in reasoner.individuals()]
    traces = [(goal, goal.prove(reasoner, budget) or frozenset()) for goal in goals]
    weakest: set[owl.LogicalAxiom] = set()
    for goal, trace in sorted(traces, key=lambda entry: len(entry[1])):
        if weakest.isdisjoint(trace):
            justification = Justifier(goal, budget, declarations).minimal(trace) or trace
            blamed = in_order(justification & by_axiom.keys())
            weakest.update(sorted(blamed, key=lambda axiom: by_axiom[axiom].confidence)[:1])
            yield goal, justification
