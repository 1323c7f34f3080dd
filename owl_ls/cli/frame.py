"""Prints all that a project says of one name as a frame, or makes the project say what one does.

A frame is Manchester syntax with labels for names, whatever format the files have. Save it, edit
it, and give it to --apply: only the difference is written, to the files where those axioms stand.
"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_entity
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.frames.naming import FrameNames
from owl_ls.analysis.frames.saving import edits_for, findings
from owl_ls.analysis.frames.writing import frame_text
from owl_ls.analysis.prose import place_of, printable
from owl_ls.cli.common import Exit, add_timeout, complain
from owl_ls.cli.loading import add_file, budget_for, load, time_settings, write_and_say
from owl_ls.errors import InputError
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.files import read_file, shown_path
from owl_ls.workspace.statements import about
from owl_ls.workspace.uris import canonical


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    add = parser.add_argument
    add("name", nargs="?", metavar="NAME", help="an IRI, a short name, an ID or a label")
    add("--new", metavar="LABEL", help="print the frame of a new class, with the next free ID")
    add("--under", metavar="CLASS", help="with --new: its parent")
    add("--beside", metavar="CLASS", help="with --new: a class whose parents it shares")
    add(
        "--id-range",
        metavar="OWNER",
        default="",
        help="with --new: whose IDs (default: git's user)",
    )
    add("--apply", type=Path, metavar="FRAME", help="make the project say what this file says")
    add("--inferred", action="store_true", help="add what is inferred and inherited, as comments")
    add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    if [arguments.name, arguments.new, arguments.apply].count(None) != 2:
        raise InputError("give one of NAME, --new LABEL and --apply FRAME")
    if arguments.new is None and (arguments.under or arguments.beside or arguments.id_range):
        raise InputError("--under, --beside and --id-range go with --new")
    analysis = load(arguments.file, time_settings(arguments))
    closure = analysis.closure
    if arguments.apply:
        _apply(closure, arguments.apply)
        return Exit.DONE
    if arguments.new is None:
        entity = parse_entity(closure, arguments.name)
        statements = list(about(closure, entity))
    else:
        entity, statements = _new(closure, arguments)
    text = frame_text(FrameNames(closure), entity, statements, general_first=True)
    _print(text + (_facts(analysis, text, arguments) if arguments.inferred else ""))
    return Exit.DONE


def _new(closure: Closure, arguments: Namespace) -> tuple[owl.Entity, list[owl.Statement]]:
    from owl_ls.analysis.browsing.stated import stated_parents
    from owl_ls.analysis.terms.new_terms import new_class

    parents = [parse_entity(closure, arguments.under, owl.Class)] if arguments.under else []
    if arguments.beside:
        parents += stated_parents(closure, parse_entity(closure, arguments.beside, owl.Class))
    new = new_class(closure, arguments.new, parents, arguments.id_range)
    if new.unclaimed:
        message = f"no range in {shown_path(new.unclaimed.path)} is known to be yours, so this ID "
        complain(message + "may be in someone else's; name yours with --id-range", "warning")
    return new.entity, new.statements


def _facts(analysis: Analysis, text: str, arguments: Namespace) -> str:
    from owl_ls.analysis.frames.trial import tried

    facts = tried(analysis, budget_for(analysis, arguments), text, "owl-frame:").facts
    lines = [line if line[:1] in "#" else f"#     {line}" for line in facts.splitlines()]
    return "\n".join(["", *lines, ""])


def _apply(closure: Closure, path: Path) -> None:
    frame = Frame(closure, read_file(path)[0], str(canonical(path)))
    edits = edits_for(frame)
    for finding in findings(frame):
        complain(f"{place_of(finding.location)}: {finding.message}", "warning")
    write_and_say(closure, edits)


def _print(text: str) -> None:
    """Exactly, so that it can be applied again, unless a terminal would obey what it holds."""
    if sys.stdout.isatty():
        text = "\n".join(map(printable, text.split("\n")))
    sys.stdout.write(text)
