"""Faults in the text of the file, with the word that was probably meant."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Action, Finding
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.spans import Problem
from owl_ls.workspace.location import Edit, Location


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    problems = analysis.source.problems(analysis.most_findings)
    bare = [place for place, problem in problems if _lacks_default_prefix(analysis, place, problem)]
    repeats = set(bare[1:])
    for location, problem in problems:
        if location in repeats:
            continue  # One line in the header mends them all.
        actions: tuple[Action, ...] = ()
        if (meant := problem.replacement) is not None:
            edit = Edit(location.file, location.start, location.end, meant)
            title = _title(analysis.source.slice(location.start, location.end), meant)
            actions = (Action(title, (edit,), preferred=True),)
        elif problem.code == "merge-conflict":
            from owl_ls.analysis.checking.conflict_actions import settling

            actions = tuple(settling(analysis.source, location))
        if problem.code == "unknown-prefix":
            from owl_ls.analysis.checking.prefix_actions import declaring_prefix

            actions = (*declaring_prefix(analysis.closure, location), *actions)
        yield Finding(
            problem.code,
            "error" if problem.is_error else "warning",
            problem.message,
            location,
            actions=actions,
        )


def _lacks_default_prefix(analysis: Analysis, location: Location, problem: Problem) -> bool:
    if problem.code != "unknown-prefix":
        return False
    return analysis.source.slice(location.start, location.end).find(":") < 1


def _title(written: str, meant: str) -> str:
    if not meant.strip():
        return "Remove it"
    if written and meant.startswith(written):
        return f"Add '{meant.removeprefix(written).strip()}'"
    if meant.endswith("</" + (name := meant.rpartition("</")[2])) and meant.startswith(name):
        return f"Change to {name}"  # It runs from the name in a start tag to that in the end tag.
    return f"Change to {meant.strip()}"
