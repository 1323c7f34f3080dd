"""Faults in the text of the file, with the word that was probably meant."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Action, Finding
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.location import Edit


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    for location, problem in analysis.source.problems(analysis.most_findings):
        actions: tuple[Action, ...] = ()
        if (meant := problem.replacement) is not None:
            edit = Edit(location.file, location.start, location.end, meant)
            title = f"Change to {meant.strip()}" if meant.strip() else "Remove it"
            actions = (Action(title, (edit,), preferred=True),)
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
