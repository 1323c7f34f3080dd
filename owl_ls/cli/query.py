"""Lists the superclasses, subclasses and instances of a class expression, or runs SPARQL."""

from argparse import ArgumentParser, Namespace

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_class_expression
from owl_ls.analysis.defaults.beliefs import has_defaults
from owl_ls.analysis.defaults.queries import ByDefault, by_default
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import queries
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.workspace.settings import DETAIL_TIMEOUT


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument(
        "expression", nargs="?", metavar="EXPRESSION", help="such as 'eats some Plant'"
    )
    parser.add_argument("--sparql", metavar="QUERY", help="a query over the inferred graph")
    parser.add_argument(
        "--direct", action="store_true", help="only the nearest superclasses and subclasses"
    )
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if (arguments.expression is None) == (arguments.sparql is None):
        raise InputError("give either an EXPRESSION or --sparql QUERY")
    analysis = loading.load(arguments.file)
    if arguments.sparql is not None:
        from owl_ls.cli.sparql import run_sparql

        return run_sparql(analysis, arguments)
    expression = parse_class_expression(analysis.closure, arguments.expression)
    loading.warn_of_unknown_names(analysis, expression)
    budget = loading.budget_for(analysis, arguments)
    loading.require_consistent(analysis, budget)
    with ProgressBar("Reasoning"):
        answer = queries.class_query(analysis, expression, budget, direct=arguments.direct)
    assumed = _by_default(analysis, expression, arguments, budget)
    if arguments.format == "json":
        more = {"by_default": assumed and assumed._asdict()} if has_defaults(analysis) else {}
        common.print_json(answer._asdict() | more)
    elif not answer.satisfiable:
        print(
            printable(
                f"{analysis.names.show(expression)} is unsatisfiable: it can have no members."
            )
        )
    else:
        terminal = Terminal(analysis.closure)
        for title in ("equivalents", "superclasses", "subclasses", "instances"):
            names = sorted(printable(analysis.names.name(iri)) for iri in getattr(answer, title))
            names += _marked(analysis, assumed or ByDefault(), title)
            if names or title != "equivalents":
                print(
                    terminal.styled(f"{title.capitalize()} ({len(names)})", "1"), *names, sep="\n  "
                )
    return Exit.UNDECIDED if assumed is None else Exit.DONE


def _by_default(
    analysis: Analysis, expression: owl.ClassExpression, arguments: Namespace, budget: Budget
) -> ByDefault | None:
    """None where that is undecided, which must not cost the user the strict answer."""
    budget = budget.within(arguments.timeout or analysis.settings[DETAIL_TIMEOUT])
    try:
        with ProgressBar("Reasoning with defaults"):
            return by_default(analysis, expression, budget, direct=arguments.direct)
    except Undecided as reason:
        common.complain(f"what holds by default: {reason}", kind="undecided")
        return None


def _marked(analysis: Analysis, assumed: ByDefault, title: str) -> list[str]:
    groups = {"by default": getattr(assumed, title, ())}
    if title == "instances":
        groups["by default, in some extensions"] = assumed.credulous
    return [
        printable(f"{name} ({remark})")
        for remark, iris in groups.items()
        for name in sorted(map(analysis.names.name, iris))
    ]
