"""The finding `test-failed`, with why or why not, and fixes for what should follow."""

from collections.abc import Iterator
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.causes import undecided_finding
from owl_ls.analysis.explanations.additions import adding, why_not_in
from owl_ls.analysis.explanations.blame import Blame
from owl_ls.analysis.explanations.shared import explainer
from owl_ls.analysis.explanations.telling import Teller
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.explain.goals import entailment
from owl_ls.reasoner.budget import Budget, Undecided


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """Everything follows from an inconsistent ontology, so its tests wait until it is mended."""
    if analysis.verdict(budget).consistent is False:
        return
    # Every test is decided before any is explained, as explaining may use up the time.
    outcomes = [
        (t, t.axiom, _follows(analysis, t.axiom, budget)) for t in tests(analysis) if t.axiom
    ]
    for test, axiom, follows in outcomes:
        if follows is test.must_follow:
            continue
        shown = analysis.names.show(axiom)
        if isinstance(follows, str):
            if analysis.verdict(budget).is_final:
                question = f"Whether {shown} follows is undecided"
                yield undecided_finding(analysis, question, follows, test.location)
            continue
        wrong = "follows, and should not" if follows else "does not follow, and should"
        finding = Finding("test-failed", "error", f"{shown} {wrong}.", test.location)
        with suppress(Undecided):
            finding = (_with_why if follows else _with_why_not)(finding, analysis, axiom, budget)
        yield finding


def _follows(analysis: Analysis, axiom: owl.LogicalAxiom, budget: Budget) -> bool | str:
    """Or why that is undecided."""

    def decide() -> bool | str:
        try:
            return analysis.reasoner.entails(axiom, budget)
        except Undecided as reason:
            return str(reason)

    return analysis.remember((_follows, axiom), decide)


def _with_why(
    finding: Finding, analysis: Analysis, axiom: owl.LogicalAxiom, budget: Budget
) -> Finding:
    goal, blame = entailment(axiom), Blame(analysis, budget)
    reason = explainer(analysis).justification(goal, budget)
    assert reason is not None
    arguments = blame.arguments(goal, [reason])
    return finding._replace(detail=blame.detail(arguments[0]), related=blame.related(arguments))


def _with_why_not(
    finding: Finding, analysis: Analysis, axiom: owl.LogicalAxiom, budget: Budget
) -> Finding:
    why = why_not_in(analysis, axiom, budget)
    fixes = [fix for addition in why.additions if (fix := adding(analysis, addition)).edits]
    actions = tuple([fix._replace(preferred=fix is fixes[0]) for fix in fixes])
    return finding._replace(detail=Teller(analysis.closure).why_not(why), actions=actions)
