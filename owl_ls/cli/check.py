"""Reports every finding that the editor shows, for files or folders.

Exits with 1 if there is an error (see --fail-on), 2 if a file cannot be used, and 3 if
something is undecided.
"""

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from owl_ls.analysis import runner
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import SEVERITIES, Finding, Report
from owl_ls.cli import common
from owl_ls.cli.common import Exit
from owl_ls.cli.loading import budget_for, load_quietly, release_last_file
from owl_ls.cli.progress import ProgressBar
from owl_ls.errors import InputError
from owl_ls.workspace.location import Location


class _Checked(NamedTuple):
    report: Report
    text: str
    fails: bool


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a file or a folder")
    common.add_format(parser, "text", "json", "sarif", "github")
    depth = parser.add_mutually_exclusive_group()
    depth.add_argument(
        "--verdict-only",
        action="store_true",
        help="stop once consistency and the unsatisfiable classes are known",
    )
    depth.add_argument("--no-reasoning", action="store_true", help="stop after parsing and lints")
    parser.add_argument(
        "--fail-on",
        choices=SEVERITIES,
        default="error",
        help="exit with 1 for a finding of this severity or above (default: error)",
    )
    parser.add_argument(
        "--jobs",
        "-j",
        type=common.positive_integer,
        default=1,
        metavar="N",
        help="check this many files side by side (default: 1)",
    )
    parser.add_argument(
        "--second-opinion", action="store_true", help="have HermiT confirm the verdict (needs Java)"
    )
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.second_opinion:
        if arguments.no_reasoning:
            raise InputError("--second-opinion needs a verdict, which --no-reasoning leaves out")
        from owl_ls.analysis.checking import hermit

        hermit.command()  # To fail now if Java is missing.
    paths = common.expand_folders(arguments.paths)
    reports, refusals, fails = [], [], False
    for path, outcome in zip(paths, _check_all(paths, arguments), strict=True):
        if isinstance(outcome, InputError):
            common.complain(str(outcome))
            place = Location(os.fspath(path.absolute()), 0, 0, 1, 1, 1, 1)
            refusals.append(Finding("refused-file", "error", str(outcome), place))
            continue
        reports.append(outcome.report)
        fails |= outcome.fails
        if arguments.format == "text":
            print(outcome.text, flush=True)
    if arguments.format == "json":
        common.print_json({"files": [report.as_json() for report in reports]})
    elif arguments.format != "text":
        from owl_ls.cli import github, sarif

        # Files that share an import share its findings.
        found = {(f.code, f.location, f.message): f for each in reports for f in each.findings}
        render = sarif.render if arguments.format == "sarif" else github.render
        sys.stdout.write(render([*refusals, *found.values()]))
    if refusals:
        return Exit.BAD_INPUT
    if fails:
        return Exit.FOUND
    return Exit.UNDECIDED if any(report.is_undecided for report in reports) else Exit.DONE


def _check_all(paths: Sequence[Path], arguments: Namespace) -> Iterator[_Checked | InputError]:
    colour = common.wants_colour(sys.stdout)
    check = partial(_check, arguments=arguments, colour=colour)
    if arguments.jobs > 1 and len(paths) > 1:
        from owl_ls.cli.jobs import side_by_side

        yield from side_by_side(partial(check, is_alone=False), paths, arguments.jobs)
        return
    for number, path in enumerate(paths):
        if number:
            release_last_file()
        yield check(path)


def _check(
    path: Path, arguments: Namespace, colour: bool, is_alone: bool = True
) -> _Checked | InputError:
    with ProgressBar(f"Checking {path.name}", wanted=is_alone) as bar:
        try:
            analysis = load_quietly(path, annotations=not arguments.verdict_only)
        except InputError as error:
            return error
        early = _EarlyErrors(analysis, bar, arguments, colour)
        report = runner.report(
            analysis,
            os.fspath(path),
            budget_for(analysis, arguments),
            reasoning=not arguments.no_reasoning,
            verdict_only=arguments.verdict_only,
            progress=bar.update,
            show_early=early.show,
        )
        if arguments.second_opinion and not analysis.source.is_unreadable:
            from owl_ls.analysis.checking import second_opinion

            opinion = second_opinion.finding(analysis, budget_for(analysis, arguments))
            opinions = runner.graded([opinion], analysis.settings)
            report = report._replace(findings=(*report.findings, *opinions))
    fails = runner.fails(report, analysis.settings, arguments.fail_on)
    if arguments.verdict_only and arguments.format in ("sarif", "github"):
        report = report._replace(findings=(*report.findings, *_unexplained(analysis, report)))
    if arguments.format != "text":
        return _Checked(report, "", fails)
    from owl_ls.cli.report_text import report_text
    from owl_ls.cli.terminal import Terminal

    text = report_text(
        report,
        Terminal(analysis.closure, colour),
        reasoned=not arguments.no_reasoning,
        explained=not arguments.verdict_only,
        printed=early.printed,
    )
    return _Checked(report, text, fails)


def _unexplained(analysis: Analysis, report: Report) -> list[Finding]:
    """A format that holds nothing but findings must not look clean."""
    header = analysis.source.header_location
    found = [
        Finding("unsatisfiable", "error", f"<{iri}> can have no members.", header, iri)
        for iri in report.unsatisfiable
    ]
    return runner.graded(found, analysis.settings)


class _EarlyErrors:
    """Prints each error once, while the verdict is still open."""

    def __init__(
        self, analysis: Analysis, bar: ProgressBar, arguments: Namespace, colour: bool
    ) -> None:
        self._analysis, self._bar, self._arguments = analysis, bar, arguments
        self._stream = sys.stdout if arguments.format == "text" else sys.stderr
        self._colour = colour and common.wants_colour(self._stream)
        self._shown: set[object] = set()
        self.printed: set[str] = set()

    def show(self, report: Report) -> None:
        from owl_ls.cli.report_text import unsatisfiable_lines
        from owl_ls.cli.terminal import Terminal

        terminal = Terminal(self._analysis.closure, self._colour)
        errors = [finding for finding in report.findings if finding.severity == "error"]
        texts: dict[object, str] = {(f.code, f.location): terminal.finding(f) for f in errors}
        if self._arguments.verdict_only:
            texts |= {line: line for line in unsatisfiable_lines(report)}
        if new := [text for key, text in texts.items() if key not in self._shown]:
            self._shown.update(texts)
            self.printed.update(new)
            with self._bar.hidden():
                print(*new, sep="\n", file=self._stream, flush=True)
