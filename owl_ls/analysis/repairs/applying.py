"""Plans written to the files, one after another until no error is left."""

from collections.abc import Callable

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.repairs.planning import edits_for
from owl_ls.analysis.repairs.report import RepairAnswer, Request
from owl_ls.errors import InputError
from owl_ls.repair.plan import Plan
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.rewriting import write_edits
from owl_ls.workspace.source import Source

_MOST_ROUNDS = 10

Applied = Callable[[Analysis, Plan, list[Source]], None]
"""Is told of a plan, with the analysis from before it and the files that it has changed."""


def write_best(analysis: Analysis, found: RepairAnswer, tell: Applied) -> None:
    """Raises `InputError`."""
    try:
        edits = edits_for(analysis.closure, found.plans[0])
    except CannotEdit as error:
        raise InputError(f"{error}; nothing was written") from None
    tell(analysis, found.plans[0], write_edits(analysis.closure, edits))


def write_until_mended(
    analysis: Analysis,
    found: RepairAnswer,
    request: Request,
    look_again: Callable[[Request], tuple[Analysis, RepairAnswer]],
    tell: Applied,
) -> tuple[Analysis, RepairAnswer]:
    """One plan mends all that is known. The file is then read again, to see if more shows."""
    for _ in range(_MOST_ROUNDS):
        if not found.plans:
            break
        write_best(analysis, found, tell)
        analysis, found = look_again(request._replace(remove=()))
    return analysis, found
