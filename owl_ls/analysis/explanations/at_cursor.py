"""Explanations on request: in a hover, by an action, and as the report that editors show."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_axiom
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.explanations import errors, report, report_forms
from owl_ls.analysis.explanations.shared import explain_command, explainer
from owl_ls.analysis.explanations.telling import MOST_STEPS_IN_A_HOVER, Teller
from owl_ls.analysis.explanations.where_stated import where_stated
from owl_ls.analysis.findings import Action
from owl_ls.analysis.prose import Prose, paragraph
from owl_ls.analysis.testing.ontology_tests import OntologyTest, tests
from owl_ls.explain.goals import Emptiable, Goal, entailment, unsatisfiability
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.settings import DETAIL_TIMEOUT

_MOST_REASONS_IN_A_REPORT = 50


class Question(NamedTuple):
    """The first that is given counts. With none, it is about all the errors."""

    axiom: str | None = None
    subject: str | None = None
    offset: int | None = None
    every: bool = True
    precise: bool = False


def hover(analysis: Analysis, cursor: Cursor, budget: Budget) -> Prose:
    """What no finding tells: why a test passes, and the long way from a class to its root."""
    if not analysis.verdict(budget).consistent:
        return ()
    teller = Teller(analysis.closure)
    if (test := _test_at(analysis, cursor)) is not None and test.axiom and test.must_follow:
        goal = entailment(test.axiom)
    elif isinstance(named := cursor.entity, owl.Class):
        derived = errors.roots(analysis, budget).derived.get(named)
        if derived is None or derived.dependency is not None:
            return ()
        goal = unsatisfiability(named)
    else:
        return ()
    if (reason := explainer(analysis).justification(goal, budget)) is None:
        return ()
    argument = explainer(analysis).argument(goal, reason, budget)
    link = [paragraph(teller.report_link(goal))] if test else []
    return [*teller.argument(argument, MOST_STEPS_IN_A_HOVER), *link]


def actions(analysis: Analysis, cursor: Cursor, budget: Budget) -> Iterator[Action]:
    file, show = analysis.source.file, analysis.names.show
    if (test := _test_at(analysis, cursor)) is not None and test.axiom:
        title, command = f"Explain {show(test.axiom)}", explain_command(file, test.axiom)
    elif (subject := _faulty_name_at(analysis, cursor, budget)) is not None:
        title = f"Explain in full why {show(subject)} is unsatisfiable"
        command = explain_command(file, subject)
    elif cursor.is_on_header and analysis.verdict(budget).consistent is False:
        title, command = "Explain the inconsistency in full", explain_command(file)
    else:
        return
    yield Action(title, kind="refactor.explain", command=command)


def answer(
    analysis: Analysis, budget: Budget, question: Question
) -> tuple[Prose, list[dict[str, Any]]]:
    """The report in both its forms."""
    if question.axiom is not None:
        axiom = parse_axiom(analysis.closure, question.axiom)
        if not isinstance(axiom, owl.LogicalAxiom):
            prose, place = where_stated(analysis.closure, axiom)
            return prose, [place]
    budget = budget.within(seconds := analysis.settings[DETAIL_TIMEOUT])
    depth = report.Depth(question.every, question.precise, _MOST_REASONS_IN_A_REPORT, seconds / 4)
    if (goal := _goal(analysis, question, budget)) is None:
        found = report.explain_errors(analysis, depth, budget)
    else:
        found = [report.explain_goal(analysis, goal, depth, budget)]
    data = [report_forms.as_data(analysis, explanation) for explanation in found]
    return report_forms.as_prose(analysis, found), data


def _goal(analysis: Analysis, question: Question, budget: Budget) -> Goal | None:
    if question.axiom is not None:
        return report.goal_of_axiom(analysis, question.axiom)
    if question.subject is not None:
        return report.goal_of_name(analysis, question.subject)
    if question.offset is None or analysis.verdict(budget).consistent is False:
        return None
    cursor = Cursor(analysis.closure, question.offset)
    if (test := _test_at(analysis, cursor)) is not None and test.axiom:
        return entailment(test.axiom)
    if (subject := _faulty_name_at(analysis, cursor, budget)) is not None:
        return unsatisfiability(subject)
    return None


def _test_at(analysis: Analysis, cursor: Cursor) -> OntologyTest | None:
    here = [test for test in tests(analysis) if test.mark.chunk is cursor.chunk]
    return next((t for t in here if t.location.start <= cursor.start <= t.location.end), None)


def _faulty_name_at(analysis: Analysis, cursor: Cursor, budget: Budget) -> Emptiable | None:
    name = cursor.entity
    if isinstance(name, owl.Class):
        return name if name in analysis.verdict(budget).unsatisfiable else None
    if isinstance(name, owl.ObjectProperty | owl.DataProperty):
        return name if unsatisfiability(name) in errors.empty_properties(analysis, budget) else None
    return None
