"""What the verdict says by itself, before anything is explained."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.reasoner.budget import Budget

_MOST_MARKED_AS_UNDECIDED = 20


def inconsistency(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if analysis.verdict(budget).consistent is False:
        message = "The ontology is inconsistent: its axioms contradict each other."
        yield Finding("inconsistent", "error", message, analysis.source.header_location)


def undecided(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """On each class concerned, unless they are so many that one finding says it better."""
    verdict = analysis.verdict(budget)
    if verdict.consistent is None or len(verdict.undecided) > _MOST_MARKED_AS_UNDECIDED:
        yield from undecided_in_brief(analysis, budget)
        return
    for cls, reason in verdict.undecided.items():
        message = f"Whether {analysis.names.name(cls.iri)} is satisfiable is undecided: {reason}."
        yield Finding("undecided", "warning", message, analysis.locate(cls), cls.iri)


def undecided_in_brief(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    verdict = analysis.verdict(budget)
    if verdict.consistent is None:
        what, reasons = "the ontology is consistent", [verdict.reason]
    else:
        count = len(verdict.undecided)
        what = "1 class is satisfiable" if count == 1 else f"{count} classes are satisfiable"
        reasons = list(dict.fromkeys(verdict.undecided.values()))
    if reasons and not analysis.source.is_unreadable:
        message = f"Whether {what} is undecided: {'; '.join(reasons[:3])}."
        yield Finding("undecided", "warning", message, analysis.source.header_location)
