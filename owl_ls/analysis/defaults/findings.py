"""Warnings of retracted default axioms, and of rules that have no extension."""

from collections.abc import Hashable, Iterator
from contextlib import suppress
from itertools import islice

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.beliefs import Beliefs, has_defaults
from owl_ls.analysis.defaults.stated_rules import stated_rules
from owl_ls.analysis.defaults.wording import axiom_list, harm
from owl_ls.analysis.findings import Action, Finding, Related
from owl_ls.analysis.prose import code, paragraph, some_of
from owl_ls.defaults.admission import AxiomClash
from owl_ls.defaults.rules import DefaultRule
from owl_ls.defaults.solution import Obstacle
from owl_ls.explain.subsets import in_order
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.rewriting import Rewriting
from owl_ls.workspace.source import Occurrence

_MOST_NAMED = 3
_MOST_RELATED = 12


class _LastFailure:
    """So that an edit to a comment does not start a search that has just run out of time."""

    def __init__(self, _: Analysis) -> None:
        self.state: Hashable = None
        self.reason = ""


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if not has_defaults(analysis) or not analysis.verdict(budget).consistent:
        return
    beliefs, failure = analysis.service(Beliefs), analysis.service(_LastFailure)
    has_failed = failure.state == beliefs.state()
    if has_failed:
        budget = budget.within(0)  # Only what is known already.
    try:
        most = analysis.most_findings
        yield from islice(retractions(analysis, budget), most and most + 1)
        yield from missing_extensions(analysis, budget)
    except Undecided as reason:
        if not has_failed:
            failure.state, failure.reason = beliefs.state(), str(reason)
        message = f"What holds by default is undecided: {failure.reason}."
        yield Finding("undecided", "warning", message, analysis.source.header_location)


def retractions(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    beliefs = analysis.service(Beliefs)
    for axiom, clash in beliefs.retracted(budget).items():
        for place in analysis.closure.places(axiom):
            yield _retraction(analysis, place, beliefs.reason(clash, budget))


def missing_extensions(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    by_rule: dict[DefaultRule | None, list[Obstacle]] = {}
    for obstacle in analysis.service(Beliefs).outcome(budget).obstacles():
        by_rule.setdefault(obstacle.rule, []).append(obstacle)
    for stated in stated_rules(analysis):
        if obstacles := by_rule.pop(stated.rule, None):
            names = [analysis.names.name(each.individual.iri) for each in obstacles[:_MOST_NAMED]]
            message = (
                "The default rules have no extension, so nothing holds by default. This rule "
                f"applies to {some_of(names, len(obstacles))}, "
                "but what then follows contradicts what it assumes."
            )
            if all(obstacle.is_priority for obstacle in obstacles):
                message += " With equal priorities, that would not happen."
            yield Finding("no-extension", "warning", message, stated.mark.location)


def _retraction(analysis: Analysis, place: Occurrence, clash: AxiomClash) -> Finding:
    shown, others = analysis.names.show(place.axiom), clash.trace - {place.axiom}
    would = harm(analysis, clash)
    detail = (
        paragraph(code(shown), f" would {would}", ", together with:" if others else "."),
        axiom_list(analysis, others),
        paragraph(
            "Nothing is concluded from it here, but other tools read it as strict. ",
            code("owl-ls convert --drop-retracted"),
            " writes a file without it.",
        ),
    )
    related = [
        Related(other.location, analysis.names.show(axiom))
        for axiom in in_order(others)[:_MOST_RELATED]
        for other in analysis.closure.places(axiom)[:1]
    ]
    actions = []
    with suppress(CannotEdit):
        rewriting = Rewriting(analysis.closure)
        rewriting.remove(place.axiom)
        actions.append(Action(f"Remove the retracted default {shown}", rewriting.edits()))
    message = f"The default {shown} is retracted: it would {would}."
    finding = Finding("default-retracted", "warning", message, place.location)
    return finding._replace(related=tuple(related), detail=detail, actions=tuple(actions))
