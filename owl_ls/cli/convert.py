"""Writes an ontology in another syntax: the file alone, without its imports.

Comments are not carried over. A file with a syntax error is refused, since a part of it would be
lost. Warnings say what the other syntax cannot hold, and what Protégé will not read in it.
"""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from owl_ls.analysis.converting.conversion import SYNTAX_BY_SUFFIX, SYNTAXES, written
from owl_ls.analysis.prose import place_of
from owl_ls.cli.common import Exit, add_timeout, complain
from owl_ls.cli.loading import add_file, budget_for, load, require_consistent
from owl_ls.errors import InputError
from owl_ls.workspace.files import write_file


def add_arguments(parser: ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument(
        "--to", choices=SYNTAXES, help="the syntax to write (default: by the extension of OUT)"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="write here, not to standard output"
    )
    parser.add_argument(
        "--drop-retracted",
        action="store_true",
        help="leave out retracted default axioms, which other tools would read as strict",
    )
    add_timeout(parser)


def run(arguments: Namespace) -> Exit:
    output: Path | None = arguments.output
    syntax = arguments.to or (output and SYNTAX_BY_SUFFIX.get(output.suffix.lower()))
    if not syntax:
        raise InputError(f"name the syntax to write with --to: {', '.join(SYNTAXES)}")
    analysis = load(arguments.file, warn=False)
    for location, problem in analysis.source.problems():
        if problem.is_error:
            raise InputError(f"{place_of(location)}: {problem.message}")
        complain(f"{place_of(location)}: {problem.message}", kind="warning")
    if arguments.drop_retracted:
        from owl_ls.analysis.defaults.queries import without_retracted

        budget = budget_for(analysis, arguments)
        require_consistent(analysis, budget)
        ontology = without_retracted(analysis, budget)
    else:
        ontology = analysis.source.ontology()
    text, warnings = written(ontology, syntax)
    for warning in warnings:
        complain(warning, kind="warning")
    if output is None:
        # A line break inside a literal is data, which Windows must not translate.
        if hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(newline="")
        sys.stdout.write(text)
    else:
        write_file(output, text)
    return Exit.DONE
