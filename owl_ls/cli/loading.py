"""Loads the file that a command is about, and sets the command's budget."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from owl_ls import model as owl
from owl_ls.analysis import stages
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.causes import with_line
from owl_ls.analysis.prose import place_of, printable
from owl_ls.analysis.runner import capped, run_stage
from owl_ls.cli.common import complain
from owl_ls.cli.progress import ProgressBar
from owl_ls.errors import InputError
from owl_ls.reasoner.answers import Verdict
from owl_ls.reasoner.budget import UNLIMITED, Budget
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit, shown_file
from owl_ls.workspace.settings import DETAIL_TIMEOUT, TIMEOUT
from owl_ls.workspace.source import Source
from owl_ls.workspace.workspace import Workspace

_MOST_WARNINGS = 5
_latest: list[Analysis] = []
"""Kept to the end of the process, which is quicker than taking it apart."""


def add_file(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an ontology, in any syntax")


def load(
    path: Path,
    settings: Mapping[str, Any] | None = None,
    *,
    warn: bool = True,
    workspace: Workspace | None = None,
) -> Analysis:
    """Reads a file with its imports, and says on standard error what is left out of them.

    `settings` come from flags, by their names in `owl-ls.toml`; None means not given.
    """
    with ProgressBar(f"Reading {path.name}"):
        analysis = load_quietly(path, settings, workspace=workspace)
    if analysis.source.is_unreadable:
        location, problem = analysis.source.problems()[0]
        raise InputError(f"{place_of(location)}: {problem.message}")
    if warn:
        warn_of_gaps(analysis)
    return analysis


def warn_of_gaps(*analyses: Analysis) -> None:
    """Says on standard error what could not be read."""
    lines = [
        f"{place_of(found.location)}: {found.severity}: {printable(found.message)}"
        for analysis in analyses
        for stage in stages.reading()
        for found in capped(run_stage(analysis, stage, UNLIMITED), _MOST_WARNINGS)
    ]
    for line in dict.fromkeys(lines):
        print(line, file=sys.stderr)


def load_quietly(
    path: Path,
    settings: Mapping[str, Any] | None = None,
    *,
    annotations: bool = True,
    workspace: Workspace | None = None,
) -> Analysis:
    workspace = workspace or Workspace((), settings, "the command line")
    _latest[:] = [Analysis(workspace.load(path, annotations=annotations))]
    gc.freeze()
    return _latest[0]


def require_readable(source: Source) -> None:
    """Refuses a syntax error, for a command whose answer the axiom that it hides could change."""
    for location, problem in source.problems():
        if source.is_unreadable or problem.is_error:
            raise InputError(f"{place_of(location)}: {problem.message}")


def write_and_say(closure: Closure, edits: Iterable[Edit]) -> None:
    """Writes all the files that the edits touch, or none."""
    from owl_ls.workspace.rewriting import write_edits

    written = [printable(shown_file(source.file)) for source in write_edits(closure, edits)]
    print("\n".join([f"{file}: changed" for file in written]) or "Nothing changes.")


def time_settings(arguments: Namespace) -> dict[str, float | None]:
    """`--timeout` as settings for `load`: it bounds the whole, and no step has less."""
    return {TIMEOUT.name: arguments.timeout, DETAIL_TIMEOUT.name: arguments.timeout}


def budget_for(analysis: Analysis, arguments: Namespace) -> Budget:
    """From now: `--timeout`, or else the setting."""
    return Budget(arguments.timeout or analysis.settings[TIMEOUT])


def verdict_with_progress(analysis: Analysis, budget: Budget) -> Verdict:
    with ProgressBar("Reasoning") as bar:
        return analysis.verdict(budget, bar.update)


def require_consistent(analysis: Analysis, budget: Budget) -> None:
    """For commands whose every answer would be right, and useless, of an inconsistent ontology."""
    with ProgressBar("Reasoning"):
        if analysis.reasoner.inconsistency(budget) is not None:
            raise InputError(
                "the ontology is inconsistent, so everything follows from it; "
                "`owl-ls explain` says why"
            )


def warn_of_unknown_names(analysis: Analysis, term: owl.Term) -> None:
    """For an argument, where a misspelt name would otherwise just give a puzzling answer."""
    from owl_ls.analysis.arguments import unknown_names

    for entity in unknown_names(analysis.closure, term):
        complain(f"the ontology says nothing of {analysis.names.name(entity.iri)}", kind="warning")


def with_cause(reason: str) -> str:
    """Why a command has no answer, with the line to blame in the file that it loaded."""
    return with_line(_latest[0], reason) if _latest else reason


def release_last_file() -> None:
    """Between files, so that memory is that of the largest and not of all."""
    _latest.clear()
    gc.unfreeze()
    gc.collect()
    owl.release_unused_terms()
