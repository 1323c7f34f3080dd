"""What `check` prints of one file: the least pressing findings first, then a line in sum."""

from collections import Counter
from collections.abc import Container, Sequence

from owl_ls.analysis.findings import SEVERITIES, Finding, Report
from owl_ls.analysis.prose import counted, printable
from owl_ls.cli.terminal import Terminal

_MOST_WARNINGS_IN_FULL = 5
"""Of one code. If there are more, each gets one line."""
_SOMETHING_LEFT_OUT = (
    "syntax-error",
    "unknown-prefix",
    "merge-conflict",
    "unmapped-clause",
    "unresolved-import",
    "broken-import",
)


def report_text(
    report: Report, terminal: Terminal, *, reasoned: bool, explained: bool, printed: Container[str]
) -> str:
    """`printed` has the texts that were shown before the verdict was final."""
    # A culprit is shown with the error that it causes, and need not be shown again.
    blamed = {related.location for finding in report.findings for related in finding.related}
    shown = [f for f in report.findings if f.code != "culprit" or f.location not in blamed]
    shown.sort(
        key=lambda finding: (-SEVERITIES.index(finding.severity), finding.code == "undecided")
    )
    counts = Counter([finding.code for finding in shown])

    def is_brief(finding: Finding) -> bool:
        if finding.severity == "warning":
            return counts[finding.code] > _MOST_WARNINGS_IN_FULL
        return finding.severity != "error" or terminal.finding(finding) in printed

    parts = [terminal.finding(finding, brief=True) for finding in shown if is_brief(finding)]
    parts += [""] if parts else []
    parts += [terminal.finding(finding) for finding in shown if not is_brief(finding)]
    if not explained:
        parts += [line for line in unsatisfiable_lines(report) if line not in printed]
    summary = [_verdict(report) if reasoned else "", _tally(shown)]
    in_sum = "; ".join(filter(None, summary)) or "no findings"
    return "\n".join([*parts, f"{printable(report.path)}: {in_sum}"])


def unsatisfiable_lines(report: Report) -> list[str]:
    return [f"unsatisfiable: {printable(iri)}" for iri in report.unsatisfiable]


def _verdict(report: Report) -> str:
    if not report.consistent:
        return "undecided" if report.consistent is None else "inconsistent"
    faults = _counts(
        {"unsatisfiable class": len(report.unsatisfiable), "undecided class": len(report.undecided)}
    )
    is_partial = any(finding.code in _SOMETHING_LEFT_OUT for finding in report.findings)
    verdict = ", ".join(["consistent", *(faults or ["every class is satisfiable"])])
    return f"{verdict}, as far as it could be read" if is_partial else verdict


def _tally(findings: Sequence[Finding]) -> str:
    counts: Counter[str] = Counter([finding.severity for finding in findings])
    return ", ".join(_counts({noun: counts[noun] for noun in ("error", "warning", "hint")}))


def _counts(numbers: dict[str, int]) -> list[str]:
    return [counted(number, noun) for noun, number in numbers.items() if number]
