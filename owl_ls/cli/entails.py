"""Says whether an axiom, or every logical axiom of another file, follows from an ontology.

Exits with 0 if it follows, 1 if it does not, and 3 if that is undecided.
"""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_axiom
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import queries
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Undecided
from owl_ls.syntax.printing import canonical

_WORDS = {True: "follows", False: "does not follow", None: "undecided"}


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument(
        "axiom", nargs="?", metavar="AXIOM", help="such as 'Cow SubClassOf eats only Plant'"
    )
    parser.add_argument(
        "--from",
        dest="other",
        type=Path,
        metavar="OTHER",
        help="ask of every logical axiom in this file",
    )
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if (arguments.axiom is None) == (arguments.other is None):
        raise InputError("give either an AXIOM or --from OTHER")
    axioms = _axioms_of(arguments.other) if arguments.other else []
    analysis = loading.load(arguments.file)
    if not arguments.other:
        axioms = [parse_axiom(analysis.closure, arguments.axiom)]
        if not isinstance(axioms[0], owl.LogicalAxiom):
            raise InputError("only a logical axiom can follow, and this one declares or annotates")
        loading.warn_of_unknown_names(analysis, axioms[0])
    budget = loading.budget_for(analysis, arguments)
    with ProgressBar("Reasoning"):
        answers = list(queries.entailments(analysis, axioms, budget))
    with suppress(Undecided):
        if analysis.reasoner.inconsistency(budget) is not None:
            common.complain("the ontology is inconsistent, so everything follows", kind="warning")
    outcomes = {answer.follows for answer in answers}
    follows = False if False in outcomes else None if None in outcomes else True
    if arguments.format == "json":
        items = [
            {"axiom": canonical(a.axiom), "entailed": a.follows, "reason": a.reason or None}
            for a in answers
        ]
        common.print_json({"entailed": follows, "axioms": items})
    else:
        _print(analysis, answers, only_failures=bool(arguments.other))
    return {True: Exit.DONE, False: Exit.FOUND, None: Exit.UNDECIDED}[follows]


def _axioms_of(path: Path) -> list[owl.Axiom]:
    source = loading.load_quietly(path).source
    loading.require_readable(source)
    return [statement.axiom for statement in source.ontology().statements]


def _print(analysis: Analysis, answers: list[queries.Entailment], *, only_failures: bool) -> None:
    for axiom, follows, reason in answers:
        if not (only_failures and follows):
            why = f" ({reason})" if reason else ""
            print(printable(f"{_WORDS[follows]}: {analysis.names.show(axiom)}{why}"))
    if only_failures:
        print(f"{sum(bool(answer.follows) for answer in answers)} of {len(answers)} axioms follow")
