"""The full answer to "why?", for the command line and for editors' views."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_axiom, parse_entity
from owl_ls.analysis.explanations import errors
from owl_ls.analysis.explanations.additions import why_not_in
from owl_ls.analysis.explanations.shared import explainer
from owl_ls.errors import InputError
from owl_ls.explain.argument import Argument, argue, bare_argument
from owl_ls.explain.goals import INCONSISTENCY, Goal, entailment, unsatisfiability
from owl_ls.explain.justifications import (
    MOST_JUSTIFICATIONS,
    Justification,
    Justifications,
    Precise,
)
from owl_ls.explain.parts import Part
from owl_ls.explain.why_not import WhyNot
from owl_ls.reasoner.budget import Budget, Undecided

_SUBJECTS = (owl.Class, owl.ObjectProperty, owl.DataProperty)


class Depth(NamedTuple):
    every: bool = False
    precise: bool = False
    """With `every`: also the justifications that whole axioms mask."""
    most: int = MOST_JUSTIFICATIONS
    seconds: float = float("inf")
    """For each search for further justifications."""


class Explanation(NamedTuple):
    goal: Goal
    follows: bool | None
    arguments: tuple[Argument, ...] = ()
    complete: bool = False
    reason: str = ""
    """Why it is undecided, or why the search for justifications stopped short."""
    why_not: WhyNot | None = None
    roots: tuple[owl.Class, ...] = ()
    """Of a derived class: those whose fault it inherits."""


def goal_of_name(analysis: Analysis, text: str) -> Goal:
    """That a class or property is unsatisfiable. Raises `InputError`."""
    entity = parse_entity(analysis.closure, text, *_SUBJECTS)
    assert isinstance(entity, _SUBJECTS)
    return unsatisfiability(entity)


def goal_of_axiom(analysis: Analysis, text: str) -> Goal:
    axiom = parse_axiom(analysis.closure, text)
    if not isinstance(axiom, owl.LogicalAxiom):
        raise InputError("only a logical axiom can follow, and this one declares or annotates")
    return entailment(axiom)


def explain_errors(analysis: Analysis, depth: Depth, budget: Budget) -> list[Explanation]:
    """The inconsistency, or else each root that inherits no fault, and each such property."""
    verdict = analysis.verdict(budget)
    if verdict.consistent is False:
        return [explain(analysis, INCONSISTENCY, depth, budget)]
    roots = errors.roots(analysis, budget.within(depth.seconds), exact=True)
    found = [
        explain(analysis, unsatisfiability(root), depth, budget, fault)
        for root, fault in errors.descent(analysis, roots).errors.items()
    ]
    for goal in errors.empty_properties(analysis, budget):
        if errors.inherited_fault(analysis, goal, budget) is None:
            found.append(explain(analysis, goal, depth, budget))
    late = "its root could not be found in time"
    found += [Explanation(unsatisfiability(c), True, reason=late) for c in roots.unexplained]
    if verdict.consistent is None:
        return [*found, Explanation(INCONSISTENCY, None, reason=verdict.reason)]
    undecided = verdict.undecided.items()
    return found + [Explanation(unsatisfiability(c), None, reason=why) for c, why in undecided]


def explain_goal(analysis: Analysis, goal: Goal, depth: Depth, budget: Budget) -> Explanation:
    """Says too whether an unsatisfiable class is derived."""
    found = explain(analysis, goal, depth, budget)
    if found.follows and isinstance(goal.subject, owl.Class):
        roots = errors.roots(analysis, budget.within(depth.seconds), exact=True)
        if (heir := errors.descent(analysis, roots).heirs.get(goal.subject)) is not None:
            return found._replace(roots=heir.roots)
    return found


def explain(
    analysis: Analysis,
    goal: Goal,
    depth: Depth,
    budget: Budget,
    first: Justification | None = None,
) -> Explanation:
    explaining = explainer(analysis)
    follows = None
    try:
        follows = first is not None or goal.prove(analysis.reasoner, budget) is not None
        if not follows:
            why = None if goal.is_error else why_not_in(analysis, goal.axiom, budget)
            return Explanation(goal, False, complete=True, why_not=why)
        first = first or explaining.justification(goal, budget)
    except Undecided as reason:
        return Explanation(goal, follows, complete=follows is False, reason=str(reason))
    assert first is not None
    one = (explaining.argument(goal, first, budget),)
    if not depth.every:
        return Explanation(goal, True, one)
    # Some time is kept back for turning what is found into arguments.
    share = budget.within(min(depth.seconds, 0.8 * budget.seconds_left))
    found: Justifications[owl.LogicalAxiom] | Justifications[Part]
    if depth.precise:
        found = precise = explaining.precise_justifications(goal, share, depth.most)
        arguments = [_precise_argument(goal, parts, budget) for parts in precise.justifications]
    else:
        found = plain = explaining.justifications(goal, share, depth.most)
        arguments = [explaining.argument(goal, axioms, budget) for axioms in plain.justifications]
    return Explanation(goal, True, tuple(arguments) or one, found.complete, found.reason)


def _precise_argument(goal: Goal, precise: Precise, budget: Budget) -> Argument:
    try:
        return argue(goal, precise, budget)
    except Undecided:
        return bare_argument(goal, precise)
