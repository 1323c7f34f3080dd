"""Suggests definitions that fit the members of a class, or the examples that you list.

Each comes with whom it covers, whom it misses and whom else it takes in, as the reasoner confirms.
At the timeout, or on Ctrl+C, it prints the best that it has found by then.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import cast

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_entity
from owl_ls.analysis.learning import wording
from owl_ls.analysis.learning.definitions import COUNT, learner_for
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.errors import InputError
from owl_ls.learn.learner import Definition, Learner
from owl_ls.reasoner.budget import Budget, OutOfTime
from owl_ls.syntax.printing import write_term

_MOST_NAMED = 8


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument("defined", nargs="?", metavar="CLASS", help="the class to define")
    parser.add_argument(
        "--positive",
        type=Path,
        metavar="FILE",
        help="the individuals to cover, one a line (default: the members of CLASS)",
    )
    parser.add_argument(
        "--negative",
        type=Path,
        metavar="FILE",
        help="the individuals to leave out (default: all others)",
    )
    parser.add_argument(
        "--count",
        type=common.positive_integer,
        default=COUNT,
        metavar="N",
        help=f"the most definitions to give (default: {COUNT})",
    )
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if arguments.defined is None and arguments.positive is None:
        raise InputError("there are no examples: give a CLASS that has members, or --positive FILE")
    analysis = loading.load(arguments.file)
    defined = None
    if arguments.defined is not None:
        defined = cast(owl.Class, parse_entity(analysis.closure, arguments.defined, owl.Class))
    positive = arguments.positive and _listed(analysis, arguments.positive)
    negative = arguments.negative and _listed(analysis, arguments.negative)
    if positive == []:
        raise InputError(f"there are no examples in {arguments.positive}")
    budget = loading.budget_for(analysis, arguments)
    learner, is_complete, code = None, False, Exit.DONE
    try:
        loading.require_consistent(analysis, budget)
        learner = learner_for(analysis, budget, defined, positive, negative, arguments.count)
        _run_with_progress(analysis, learner, budget)
        is_complete = True
    except OutOfTime:
        common.complain("the time ran out before the search was complete", kind="warning")
    except KeyboardInterrupt:
        code = Exit.INTERRUPTED
    found, closed = (learner.definitions(), learner.closed_world()) if learner else ([], None)
    if arguments.format == "json":
        common.print_json(
            {
                "definitions": [_as_json(analysis, definition) for definition in found],
                "closed_world": closed and _as_json(analysis, closed),
                "complete": is_complete,
            }
        )
        return code
    for number, definition in enumerate(found, 1):
        _print(analysis, f"{number}. ", definition)
    if not found:
        print(wording.NOTHING_FOUND if is_complete else "No definition was found in that time.")
    if closed:
        print(f"\n{wording.CLOSED_WORLD}:")
        _print(analysis, "   ", closed)
    return code


def _listed(analysis: Analysis, path: Path) -> list[owl.NamedIndividual]:
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except UnicodeDecodeError:
        raise InputError(f"{path} is not text in UTF-8") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    found = []
    for number, line in enumerate(map(str.strip, lines), 1):
        if analysis.names.declares(by_iri := owl.NamedIndividual(line)):
            found.append(by_iri)
        elif line and not line.startswith("#"):
            try:
                entity = parse_entity(analysis.closure, line, owl.NamedIndividual)
            except InputError as error:
                raise InputError(f"{path}:{number}: {error}") from None
            found.append(cast(owl.NamedIndividual, entity))
    return found


def _run_with_progress(analysis: Analysis, learner: Learner, budget: Budget) -> None:
    with ProgressBar("Learning") as bar:
        while learner.steps_done < learner.steps:
            learner.advance(budget)
            bar.what = f"Learning, step {learner.steps_done + 1} of {learner.steps}"
            for best in learner.definitions()[:1]:
                bar.what += f": {wording.expression(analysis.names, best)}"


def _as_json(analysis: Analysis, definition: Definition) -> dict[str, object]:
    return {
        "expression": write_term(definition.expression, "manchester", analysis.source.prefixes),
        **{
            group: [individual.iri for individual in getattr(definition, group)]
            for group in ("covered", "missed", "extra")
        },
    }


def _print(analysis: Analysis, mark: str, definition: Definition) -> None:
    expression = wording.expression(analysis.names, definition)
    heading = mark + Terminal(analysis.closure).styled(expression, "1")
    print(heading, *wording.fit(analysis.names, definition, _MOST_NAMED), sep="\n     ")
