"""Shows ranked plans that mend the errors, each as a diff. Only --write changes a file.

Exits with 1 if an error cannot be mended, and 3 if something is undecided.
"""

from argparse import ArgumentParser, Namespace

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.repairs import applying, wording
from owl_ls.analysis.repairs.report import RepairAnswer, Request, answer, unmet_tests
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.repair_output import Output, faults_in_words
from owl_ls.cli.repair_questions import interview
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.location import shown_file
from owl_ls.workspace.rewriting import require_writable
from owl_ls.workspace.settings import REPAIR_HIERARCHY


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument(
        "subject", nargs="?", metavar="CLASS", help="mend only this class or property"
    )
    parser.add_argument("--roots", action="store_true", help="mend only the root classes")
    parser.add_argument(
        "--plans",
        type=common.positive_integer,
        default=3,
        metavar="N",
        help="how many plans to show (default: 3)",
    )
    for flag, purpose in (
        ("--keep", "leave this axiom as it is, as `ls:keep` does"),
        ("--remove", "have every plan remove this axiom"),
        ("--retain", "add this entailment as an axiom if the plan would lose it"),
    ):
        text = f"{purpose}; may be repeated"
        parser.add_argument(flag, action="append", default=[], metavar="AXIOM", help=text)
    parser.add_argument(
        "--keep-hierarchy",
        type=float,
        metavar="SHARE",
        help="the share of the inferred hierarchy to keep, if need be by new axioms (default: 0)",
    )
    parser.add_argument(
        "--interactive", action="store_true", help="ask yes-or-no questions until one plan is left"
    )
    parser.add_argument(
        "--suspects", action="store_true", help="also list the axioms that take part in the errors"
    )
    parser.add_argument("--write", action="store_true", help="apply the best plan")
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.subject and arguments.roots:
        raise InputError("give either a class or --roots, not both")
    if not 0 <= (arguments.keep_hierarchy or 0) <= 1:
        raise InputError("--keep-hierarchy must be a number from 0 to 1")
    settings = {**loading.time_settings(arguments), REPAIR_HIERARCHY.name: arguments.keep_hierarchy}
    analysis = loading.load(arguments.file, settings)
    if arguments.write:
        require_writable(analysis.source)
    request = Request(
        arguments.subject,
        arguments.roots,
        arguments.plans,
        arguments.keep,
        arguments.retain,
        analysis.settings[REPAIR_HIERARCHY],
        arguments.remove,
    )
    output = Output(arguments.format == "json")
    try:
        return _repair(analysis, arguments, request, output)
    finally:
        output.finish()


def _repair(analysis: Analysis, arguments: Namespace, request: Request, output: Output) -> Exit:
    budget = loading.budget_for(analysis, arguments)

    def look_again(again: Request) -> tuple[Analysis, RepairAnswer]:
        fresh = loading.load(arguments.file, loading.time_settings(arguments), warn=False)
        return fresh, _answer(fresh, again, budget)

    def think_again(again: Request) -> tuple[RepairAnswer, Budget]:
        """The time that the author takes does not count."""
        fresh = loading.budget_for(analysis, arguments)
        return _answer(analysis, again, fresh), fresh

    found = _answer(analysis, request, budget)
    if arguments.suspects:
        output.suspects(analysis, found.suspects)
    is_settled = True
    if arguments.interactive:
        found, is_settled = interview(analysis, request, found, budget, think_again)
    if not (arguments.write and is_settled and found.plans):
        for number, plan in enumerate(found.plans, 1):
            output.plan(analysis, f"Plan {number}", plan)
    elif request.subject or request.roots or arguments.interactive:
        applying.write_best(analysis, found, output.applied)
    else:
        analysis, found = applying.write_until_mended(
            analysis, found, request, look_again, output.applied
        )
        code = _conclude(analysis, request, found, output)
        return Exit.FOUND if found.faults else code
    code = _conclude(analysis, request, found, output)
    if arguments.write and not is_settled:
        output.say("More than one plan is left, so nothing was written.")
        return Exit.FOUND
    return code


def _answer(analysis: Analysis, request: Request, budget: Budget) -> RepairAnswer:
    loading.verdict_with_progress(analysis, budget)
    with ProgressBar("Looking for repairs"):
        return answer(analysis, request, budget)


def _conclude(analysis: Analysis, request: Request, found: RepairAnswer, output: Output) -> Exit:
    verdict, file = analysis.verdict(), shown_file(analysis.source.file)
    output.stuck = found.stuck
    for test in unmet_tests(analysis):
        advice = "`owl-ls explain --axiom` shows axioms that would make it follow"
        shown = wording.quoted(test, analysis.names)
        common.complain(f"no plan meets the test {shown}; {advice}", kind="warning")
    if found.stuck:
        causes = "axioms that are kept, or that stand in files that cannot be edited"
        stuck = faults_in_words(analysis, found.stuck)
        output.say(f"No plan mends {stuck}, for which {causes} suffice.")
    elif found.faults and not found.plans:
        wishes = "what is to be kept or retained, and the `ls:entails` tests"
        output.say(f"No plan was found that respects {wishes}.")
    if found.stuck or (found.faults and not found.plans):
        return Exit.FOUND
    if request.subject and not found.faults:
        output.say(f"{request.subject} is satisfiable: there is nothing to repair.")
    elif verdict.undecided and not request.subject:
        count, reason = len(verdict.undecided), next(iter(verdict.undecided.values()))
        common.complain(f"{count} of the classes may need repair: {reason}", kind="undecided")
        return Exit.UNDECIDED
    elif not found.faults:
        output.say(f"{file}: consistent, every class is satisfiable")
    return Exit.DONE
