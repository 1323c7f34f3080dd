"""Prints the inferred class hierarchy.

As `tsv`, each line has a satisfiable class and one of its direct superclasses or equivalents.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import queries
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar
from owl_ls.cli.terminal import Terminal
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.taxonomy import Taxonomy


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    common.add_format(parser, "tree", "tsv", "json")
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    analysis = loading.load(arguments.file)
    budget = loading.budget_for(analysis, arguments)
    loading.require_consistent(analysis, budget)
    with ProgressBar("Classifying"):
        taxonomy = analysis.reasoner.taxonomy(budget)
    if arguments.format == "json":
        common.print_json(_as_json(taxonomy))
    elif arguments.format == "tsv":
        for sub, sup in queries.hierarchy(analysis, budget):
            print(f"{printable(sub)}\t{printable(sup)}")
    else:
        print(*_tree(analysis, taxonomy), sep="\n")
    return Exit.DONE


def _as_json(taxonomy: Taxonomy) -> dict[str, object]:
    def iris(classes: Iterable[owl.Class]) -> list[str]:
        return [named.iri for named in classes]

    return {
        "classes": [
            {
                "class": named.iri,
                "parents": iris(taxonomy.parents(named)),
                "equivalents": iris(taxonomy.equivalents(named)),
            }
            for named in taxonomy.classes
        ],
        "unsatisfiable": iris(taxonomy.unsatisfiable),
    }


def _tree(analysis: Analysis, taxonomy: Taxonomy) -> Iterator[str]:
    """A class with several parents stands under each, and its subclasses under the first only."""

    def name(named: owl.Class) -> str:
        return printable(analysis.names.name(named.iri))

    def branches(classes: Iterable[owl.Class], margin: str) -> list[tuple[owl.Class, str, bool]]:
        ordered = sorted(classes, key=lambda named: name(named).strip("'").lower(), reverse=True)
        return [(named, margin, named is ordered[0]) for named in ordered]

    def children(named: owl.Class) -> list[owl.Class]:
        found = taxonomy.children(named)
        return [c for c in found if all(c.iri < other.iri for other in taxonomy.equivalents(c))]

    yield " ≡ ".join(["owl:Thing", *map(name, taxonomy.equivalents(THING))])
    shown: set[owl.Class] = set()
    stack = branches(children(THING), "")
    while stack:
        named, margin, is_last = stack.pop()
        note = " (see above)" if named in shown and taxonomy.children(named) else ""
        names = " ≡ ".join(map(name, (named, *taxonomy.equivalents(named))))
        yield f"{margin}{'└── ' if is_last else '├── '}{names}{note}"
        if named not in shown:
            shown.add(named)
            stack += branches(children(named), margin + ("    " if is_last else "│   "))
    if taxonomy.unsatisfiable:
        terminal = Terminal(analysis.closure)
        yield "owl:Nothing (unsatisfiable)"
        for named, _, is_last in reversed(branches(taxonomy.unsatisfiable, "")):
            yield f"{'└── ' if is_last else '├── '}{terminal.styled(name(named), '31')}"
