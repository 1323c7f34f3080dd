"""Makes a term obsolete, merges it into another, or moves all names of a namespace.

The files are changed in place, in their own format. `owl-ls frame --new` adds a term.
"""

from argparse import ArgumentParser, Namespace

from owl_ls.analysis.arguments import parse_entity
from owl_ls.analysis.navigation.references import files_naming
from owl_ls.analysis.terms.namespaces import files_using, namespace_moved, namespace_of
from owl_ls.analysis.terms.retiring import made_obsolete, merged
from owl_ls.cli.common import Exit
from owl_ls.cli.loading import add_file, load, write_and_say
from owl_ls.errors import InputError
from owl_ls.workspace.workspace import Workspace


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--obsolete", metavar="NAME", help="deprecate it, and remove its logical axioms")
    add("--merge", nargs=2, metavar=("NAME", "INTO"), help="also move its uses and synonyms")
    add(
        "--namespace",
        nargs=2,
        metavar=("OLD", "NEW"),
        help="each an IRI, or a prefix with its colon",
    )
    parser.add_argument(
        "--consider",
        action="append",
        default=[],
        metavar="NAME",
        help="with --obsolete: a term that may serve instead (may be repeated)",
    )


def run(arguments: Namespace) -> Exit:
    if arguments.consider and not arguments.obsolete:
        raise InputError("--consider goes with --obsolete")
    workspace = Workspace()
    closure = load(arguments.file, workspace=workspace).closure
    if arguments.namespace:
        old, new = [namespace_of(closure, given) for given in arguments.namespace]
        closure = workspace.widened(closure, lambda wide: files_using(wide, old))
        write_and_say(closure, namespace_moved(closure, old, new))
        return Exit.DONE
    entity = parse_entity(closure, arguments.obsolete or arguments.merge[0])
    others = [parse_entity(closure, name) for name in arguments.consider]
    heir = parse_entity(closure, arguments.merge[1], type(entity)) if arguments.merge else None
    closure = workspace.widened(closure, lambda wide: files_naming(wide, entity.iri))
    edits = merged(closure, entity, heir) if heir else made_obsolete(closure, entity, others)
    write_and_say(closure, edits)
    return Exit.DONE
