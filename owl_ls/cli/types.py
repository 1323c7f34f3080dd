"""Prints the inferred types of an individual, or of each."""

from argparse import ArgumentParser, Namespace

from owl_ls import model as owl
from owl_ls.analysis.arguments import parse_entity
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import queries
from owl_ls.cli import common, loading
from owl_ls.cli.common import Exit
from owl_ls.cli.progress import ProgressBar


def add_arguments(parser: ArgumentParser) -> None:
    loading.add_file(parser)
    parser.add_argument("individual", nargs="?", metavar="INDIVIDUAL", help="its name or label")
    parser.add_argument("--direct", action="store_true", help="only the most specific types")
    common.add_format(parser)
    common.add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    analysis = loading.load(arguments.file)
    if arguments.individual is None:
        iris = sorted(individual.iri for individual in analysis.reasoner.individuals())
    else:
        iris = [parse_entity(analysis.closure, arguments.individual, owl.NamedIndividual).iri]
    budget = loading.budget_for(analysis, arguments)
    loading.require_consistent(analysis, budget)
    with ProgressBar("Reasoning"):
        found = {iri: queries.types(analysis, iri, budget, direct=arguments.direct) for iri in iris}
    if arguments.format == "json":
        individuals = [{"individual": iri, "types": types} for iri, types in found.items()]
        common.print_json({"individuals": individuals})
    else:
        name = analysis.names.name
        for iri, types in found.items():
            print(printable(f"{name(iri)}: {', '.join(sorted(map(name, types))) or 'owl:Thing'}"))
    return Exit.DONE
