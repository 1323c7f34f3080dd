"""What the verdict says by itself, before anything is explained."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.causes import undecided_finding
from owl_ls.analysis.findings import Finding, Related
from owl_ls.reasoner.budget import Budget

_MOST_MARKED_AS_UNDECIDED = 20
_MOST_EXAMPLES = 5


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
    for named, reason in verdict.undecided.items():
        yield _about_class(analysis, named, reason)


def undecided_in_brief(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """One finding for each reason."""
    verdict = analysis.verdict(budget)
    if verdict.consistent is None:
        if not analysis.source.is_unreadable:
            question = "Whether the ontology is consistent is undecided"
            yield undecided_finding(analysis, question, verdict.reason)
        return
    by_reason: dict[str, list[owl.Class]] = {}
    for named, reason in verdict.undecided.items():
        by_reason.setdefault(reason, []).append(named)
    for reason, classes in by_reason.items():
        if len(classes) == 1:
            yield _about_class(analysis, classes[0], reason)
            continue
        question = f"Whether {len(classes):,} classes are satisfiable is undecided"
        finding = undecided_finding(analysis, question, reason)
        examples = [
            Related(analysis.locate(named), f"{analysis.names.name(named.iri)} is one of them.")
            for named in classes[:_MOST_EXAMPLES]
        ]
        yield finding._replace(related=(*finding.related, *examples))


def _about_class(analysis: Analysis, named: owl.Class, reason: str) -> Finding:
    question = f"Whether {analysis.names.name(named.iri)} is satisfiable is undecided"
    finding = undecided_finding(analysis, question, reason, analysis.locate(named))
    return finding._replace(subject=named.iri)
