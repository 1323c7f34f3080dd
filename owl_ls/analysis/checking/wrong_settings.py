"""Faults in the settings and catalogs that apply to the file."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.checking.codes import DESCRIPTIONS
from owl_ls.analysis.findings import Finding
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.configuration import did_you_mean
from owl_ls.workspace.settings import SEVERITY


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    for code, messages in (
        ("wrong-setting", [*analysis.settings.problems, *_unknown_codes(analysis)]),
        ("broken-catalog", analysis.closure.catalog_problems),
    ):
        for message in messages:
            yield Finding(code, "warning", message, analysis.source.header_location)


def _unknown_codes(analysis: Analysis) -> Iterator[str]:
    """A misspelt one would let a build pass that was meant to fail."""
    for code in analysis.settings[SEVERITY]:
        if code not in DESCRIPTIONS:
            yield f"`severity`: no finding has the code `{code}`{did_you_mean(code, DESCRIPTIONS)}"
