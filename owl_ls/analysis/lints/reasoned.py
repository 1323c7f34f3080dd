"""The lints that ask the reasoner. To add one, add a file to `lint` and a line here."""

from collections.abc import Iterator
from functools import partial

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.lints.placing import finding_of
from owl_ls.analysis.lints.structural import linter_of
from owl_ls.lint.empty_only import EmptyOnly
from owl_ls.lint.equivalent_to_thing import EquivalentToThing
from owl_ls.lint.inferred_equivalent import InferredEquivalent
from owl_ls.lint.inferred_equivalent_properties import InferredEquivalentProperties
from owl_ls.lint.inferred_same import InferredSame
from owl_ls.lint.issues import Issue, listed
from owl_ls.lint.lint import is_wanted
from owl_ls.lint.only_without_some import OnlyWithoutSome
from owl_ls.lint.reasoned import ReasonedLint
from owl_ls.lint.redundant_parent import RedundantParent
from owl_ls.lint.several_domains import SeveralDomains
from owl_ls.reasoner.budget import Budget, Undecided

LINTS: tuple[type[ReasonedLint], ...] = (
    EquivalentToThing,
    SeveralDomains,
    EmptyOnly,
    OnlyWithoutSome,
    InferredEquivalentProperties,
    InferredSame,
    InferredEquivalent,
    RedundantParent,
)
"""In order of cost."""


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if not analysis.verdict(budget).coherent:
        return
    running = analysis.service(_Running)
    running.catch_up()
    wording = analysis.service(linter_of).wording
    unfinished: dict[str, list[str]] = {}
    for lint in running.lints:
        issues, doubt = analysis.remember((lint, wording), partial(_issues, lint, analysis, budget))
        if doubt is not None and lint.code not in unfinished.get(doubt, ()):
            unfinished.setdefault(doubt, []).append(lint.code)
        most = analysis.most_findings
        for issue in issues[: None if most is None else most + 1]:
            finding = finding_of(analysis.closure, issue)
            if finding is not None:
                yield finding
    for doubt, codes in unfinished.items():
        message = (
            f"Whether there is more for {listed(codes, len(codes))} to find is undecided: {doubt}."
        )
        yield Finding("unfinished-lint", "information", message, analysis.source.header_location)


def _issues(
    lint: ReasonedLint, analysis: Analysis, budget: Budget
) -> tuple[list[Issue], str | None]:
    """What it finds and why it stopped short, so that editing a comment does not make it retry."""
    found: list[Issue] = []
    try:
        found += lint.issues(analysis.reasoner, budget)
    except Undecided as error:
        return found, str(error)
    return found, None


class _Running:
    def __init__(self, analysis: Analysis) -> None:
        self.lints = [
            lint(analysis.closure)
            for lint in LINTS
            if is_wanted(lint.code, lint.is_optional, analysis.settings)
        ]
        self._changes = analysis.closure.watch_axioms()

    def catch_up(self) -> None:
        if self._changes:
            added, removed = self._changes.take()
            for lint in self.lints:
                lint.update(added, removed)
