"""Says why: of the inconsistency, else of each root, or of CLASS, or of an axiom.

For an axiom that does not follow, it says why not, and what would make it follow.
Exits with 3 if something is undecided, or the time runs out before the list is complete.
"""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from typing import Any

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations import report, report_forms
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.errors import InputError
from owl_ls.explain.justifications import MOST_JUSTIFICATIONS
from owl_ls.reasoner.budget import Undecided
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.settings import DETAIL_TIMEOUT


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument(
        "subject", nargs="?", metavar="CLASS", help="an unsatisfiable class, or property"
    )
    parser.add_argument("--axiom", help="such as 'Cow SubClassOf eats only Plant'")
    parser.add_argument("--all", action="store_true", help="every justification, smallest first")
    parser.add_argument(
        "--precise",
        action="store_true",
        help="split axioms into parts; with --all, this shows reasons that whole axioms mask",
    )
    parser.add_argument(
        "--limit",
        type=common.positive_integer,
        default=MOST_JUSTIFICATIONS,
        metavar="N",
        help=f"with --all, stop at this many justifications (default: {MOST_JUSTIFICATIONS})",
    )
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.subject is not None and arguments.axiom is not None:
        raise InputError("give either a CLASS or --axiom, not both")
    analysis = loading.load(arguments.file, loading.time_settings(arguments))
    goal = None
    if arguments.subject is not None:
        goal = report.goal_of_name(analysis, arguments.subject)
    elif arguments.axiom is not None:
        goal = report.goal_of_axiom(analysis, arguments.axiom)
        loading.warn_of_unknown_names(analysis, goal.axiom)
    budget = loading.budget_for(analysis, arguments)
    seconds = analysis.settings[DETAIL_TIMEOUT]
    depth = report.Depth(arguments.all, arguments.precise, arguments.limit, seconds)
    with ProgressBar("Explaining"):
        if goal is None:
            found = report.explain_errors(analysis, depth, budget)
        else:
            found = [report.explain_goal(analysis, goal, depth, budget)]
    with suppress(Undecided):
        if goal is not None and analysis.reasoner.inconsistency(budget) is not None:
            common.complain("the ontology is inconsistent, so everything follows", kind="warning")
    if arguments.format == "json":
        common.print_json({"explanations": [_as_json(analysis, one) for one in found]})
    else:
        print(Terminal(analysis.closure).prose(report_forms.as_prose(analysis, found)))
    is_cut_short = any(one.reason and len(one.arguments) < arguments.limit for one in found)
    return Exit.UNDECIDED if is_cut_short else Exit.DONE


def _as_json(analysis: Analysis, explanation: report.Explanation) -> dict[str, Any]:
    data = report_forms.as_data(analysis, explanation)
    for suggestion in data["suggestions"]:
        del suggestion["edit"]
    for step in [step for steps in data["justifications"] for step in steps]:
        step["places"] = [
            {
                "path": shown_file(place.file),
                "line": place.line,
                "column": place.column,
                "end_line": place.end_line,
                "end_column": place.end_column,
            }
            for place in step["places"]
            if not place.is_whole_file
        ]
    return data
