"""The entry point: picks a command, runs it, and turns its end into an exit code."""

import gc
import os
import sys
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Sequence
from typing import NoReturn

from owl_ls.cli.commands import COMMANDS, command_named
from owl_ls.cli.common import Exit, complain
from owl_ls.errors import InputError, fault_in_words
from owl_ls.reasoner.budget import Undecided
from owl_ls.version import VERSION


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A spawned Python would take a `signal.py` in the user's folder for the library's module.
    os.environ["PYTHONSAFEPATH"] = "1"
    # Loading makes millions of objects and no cycles, so collect seldom and never start over.
    gc.set_threshold(1_000_000, 50, 1000)
    try:
        code = run(sys.argv[1:])
        sys.stdout.flush()
        sys.stderr.flush()
    except KeyboardInterrupt:
        code = Exit.INTERRUPTED
    except BrokenPipeError:
        code = Exit.PIPE_CLOSED
    except OSError as error:  # Such as a full disk behind standard output.
        complain(str(error))
        code = Exit.BAD_INPUT
    except Exception as error:
        complain(fault_in_words(error), kind="undecided")
        code = Exit.UNDECIDED
    # Freeing a large ontology object by object takes a good part of the time that it took to load.
    os._exit(code)


def run(words: Sequence[str]) -> int:
    """Runs one command line in this process."""
    if words[:1] == ["--stdio"] or (not words and not sys.stdin.isatty()):
        words = ["serve", *words]
    try:
        if not words or (command := command_named(words[0])) is None:
            return _without_a_command(words)
        parser = ArgumentParser(
            f"owl-ls {words[0]}",
            description=command.__doc__,
            formatter_class=lambda prog: RawDescriptionHelpFormatter(prog, width=_help_width()),
        )
        command.add_arguments(parser)
        arguments, strays = parser.parse_known_args(words[1:])
        if strays:  # Flags may stand between files, but reading them so costs a millisecond.
            arguments = parser.parse_intermixed_args(words[1:])
        return int(command.run(arguments))
    except SystemExit as end:  # From argparse, which has said why.
        return int(end.code or 0)
    except InputError as error:
        complain(str(error))
        return Exit.BAD_INPUT
    except Undecided as reason:
        from owl_ls.cli.loading import with_cause

        complain(with_cause(str(reason)), kind="undecided")
        return Exit.UNDECIDED
    except MemoryError:
        complain("the memory ran out", kind="undecided")
        return Exit.UNDECIDED


def _without_a_command(words: Sequence[str]) -> int:
    parser = ArgumentParser(
        "owl-ls",
        description="Finds, explains and repairs the logical errors in OWL 2 ontologies.",
        epilog="`owl-ls COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=_version())
    parser.add_argument("--stdio", action="store_true", help="the same as `serve`")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    parser.parse_args(words)
    parser.print_help()
    return Exit.DONE


def _help_width() -> int:
    """argparse would import three compression libraries to find this out."""
    try:
        return min(os.get_terminal_size().columns or 100, 100) - 2
    except (OSError, ValueError):
        return 98


def _version() -> str:
    from owl_ls.model import term

    is_compiled = not str(term.__file__).endswith(".py")
    return f"owl-ls {VERSION} ({'compiled' if is_compiled else 'not compiled, so slower'})"
