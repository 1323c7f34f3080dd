"""Runs the stages, for the editor and for `check` alike."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from typing import cast

from owl_ls.analysis import stages
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import SEVERITIES, Finding, Report, Severity
from owl_ls.analysis.stages import Stage
from owl_ls.errors import InputError, fault_in_words
from owl_ls.reasoner.answers import Pause, Progress, Verdict
from owl_ls.reasoner.budget import Budget, Cancelled, Undecided
from owl_ls.workspace.configuration import Settings
from owl_ls.workspace.settings import DETAIL_TIMEOUT, DISABLE, SEVERITY

_NO_FAULTS = (Cancelled, InputError, BrokenPipeError, EOFError)
_SECONDS_OF_A_SLOW_VERDICT = 1.5
_MOST_SECONDS_BETWEEN_PAUSES = 10.0
_SECONDS_FOR_AN_EARLY_STAGE = 3.0
"""It may run into the very class that the verdict has not finished with."""


def report(
    analysis: Analysis,
    path: str,
    budget: Budget,
    *,
    reasoning: bool = True,
    verdict_only: bool = False,
    progress: Progress | None = None,
    show_early: Callable[[Report], None] | None = None,
) -> Report:
    """Runs all the stages that are asked for, to their end.

    While a verdict is slow in coming, `show_early` is given all that is found so far, now and then.
    """
    analysis.findings.clear()
    for stage in chain(stages.reading(), () if verdict_only else stages.linting()):
        run_stage(analysis, stage, budget)
    verdict = Verdict(None, (), {})
    if reasoning:
        shown = verdict
        for pause in pauses(analysis) if show_early else ():
            early = _decide(analysis, budget, progress, pause)
            if show_early and not early.is_final:
                for stage in () if verdict_only else stages.meanwhile():
                    run_stage(analysis, stage, budget)
                shown = early if budget.seconds_left > 0 else shown
                show_early(_summary(analysis, path, early))
        verdict = _decide(analysis, budget, progress, None)
        # If a hard class has taken all the time, the errors keep the fixes that they got meanwhile.
        is_settled = verdict.unsatisfiable and verdict.unsatisfiable == shown.unsatisfiable
        keeps_errors = is_settled and budget.seconds_left <= 0
        for stage in stages.bare_verdict() if verdict_only else stages.reasoning():
            if not (keeps_errors and stage.slot == "errors"):
                run_stage(analysis, stage, budget)
    return _summary(analysis, path, verdict)


def _decide(
    analysis: Analysis, budget: Budget, progress: Progress | None, pause: Pause | None = None
) -> Verdict:
    try:
        return analysis.decide(budget, progress, pause)
    except _NO_FAULTS:
        raise
    except Exception as error:
        analysis.give_up(fault_in_words(error), is_faulty=True)
        return analysis.verdict()


def pauses(analysis: Analysis) -> Iterator[Pause]:
    """For each call of `decide`, until the verdict is final.

    After the first, it pauses for new errors only, and ever less often, as each pause costs time.
    """
    pause = Pause(_SECONDS_OF_A_SLOW_VERDICT, errors=0)
    while True:
        yield pause
        if (early := analysis.early_verdict) is None:
            return
        seconds = min(2 * pause.seconds, _MOST_SECONDS_BETWEEN_PAUSES)
        pause = Pause(seconds, len(early.unsatisfiable) + 1)


def _summary(analysis: Analysis, path: str, verdict: Verdict) -> Report:
    findings = [finding for slot in analysis.findings.values() for finding in slot]
    rank = {source.file: number for number, source in enumerate(analysis.closure.sources)}
    findings.sort(key=lambda f: (rank.get(f.location.file, len(rank)), f.location.start))
    return Report(
        path,
        verdict.consistent,
        tuple([cls.iri for cls in verdict.unsatisfiable]),
        tuple(sorted({f.subject for f in findings if f.is_root and f.subject})),
        tuple(sorted([cls.iri for cls in verdict.undecided])),
        tuple(graded(findings, analysis.settings)),
    )


def run_stage(
    analysis: Analysis, stage: Stage, budget: Budget, pause: Callable[[], None] | None = None
) -> list[Finding]:
    """Fills the stage's slot, and returns it `graded`. `pause` is called between findings."""
    settings = analysis.settings
    budget = budget.within(settings[DETAIL_TIMEOUT])
    if analysis.early_verdict is not None:
        budget = budget.within(_SECONDS_FOR_AN_EARLY_STAGE)
    found: list[Finding] = []
    amends = stage.amends
    try:
        for finding in stage.find(analysis, budget):
            if finding.severity == "error" or finding.code not in settings[DISABLE]:
                found.append(finding)
            if pause is not None:
                pause()
    except Undecided:
        amends = True
    except _NO_FAULTS:
        raise
    except Exception as error:  # One faulty stage must not take the others with it.
        amends = True
        message = f"The check of {stage.slot} stopped short: {fault_in_words(error)}."
        found.append(Finding("internal-error", "warning", message, analysis.source.header_location))
    if amends:
        again = {_identity(finding) for finding in found}
        found += [f for f in analysis.findings.get(stage.slot, ()) if _identity(f) not in again]
    analysis.findings[stage.slot] = found
    return graded(found, settings)


def graded(findings: list[Finding], settings: Settings) -> list[Finding]:
    """With the user's severities. Later stages see the original ones, and so mend every error."""
    if not (chosen := cast(Mapping[str, Severity], settings[SEVERITY])):
        return findings
    return [found._replace(severity=chosen.get(found.code, found.severity)) for found in findings]


def fails(report: Report, settings: Settings, least: Severity) -> bool:
    """Whether a finding is that severe. A verdict counts even if no time was left to place it."""
    severities: set[str] = {finding.severity for finding in report.findings}
    if report.unsatisfiable or report.consistent is False:
        code = "unsatisfiable" if report.unsatisfiable else "inconsistent"
        severities.add(settings[SEVERITY].get(code, "error"))
    return not severities.isdisjoint(SEVERITIES[: SEVERITIES.index(least) + 1])


def capped(findings: Iterable[Finding], most: int) -> list[Finding]:
    """At most `most` of each code in each file, and a note where more were left out."""
    counts: Counter[tuple[str, str]] = Counter()
    kept = []
    for finding in findings:
        kind = (finding.code, finding.location.file)
        counts[kind] += 1
        if counts[kind] <= most:
            kept.append(finding)
        elif counts[kind] == most + 1:
            message = (
                f"Only {most} findings of the kind {finding.code} are shown in this file. "
                "`owl-ls check` lists them all."
            )
            kept.append(Finding("too-many-findings", "information", message, finding.location))
    return kept


def _identity(finding: Finding) -> object:
    return finding.code.removesuffix("-derived"), finding.location, finding.subject
