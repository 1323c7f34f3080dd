"""Faults in the settings and catalogs that apply to the file."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.reasoner.budget import Budget


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    for code, messages in (
        ("wrong-setting", analysis.settings.problems),
        ("broken-catalog", analysis.closure.catalog_problems),
    ):
        for message in messages:
            yield Finding(code, "warning", message, analysis.source.header_location)
