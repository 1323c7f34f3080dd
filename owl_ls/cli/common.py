"""What commands share: exit codes, flags, and output that users' text cannot hijack."""

import math
import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterable
from enum import IntEnum
from pathlib import Path
from typing import TextIO

from owl_ls.errors import InputError


class Exit(IntEnum):
    DONE = 0
    FOUND = 1
    """An error in the ontology, an axiom that does not follow, a file that would change."""
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERRUPTED = 130
    PIPE_CLOSED = 141


def add_format(parser: ArgumentParser, *formats: str) -> None:
    """Adds `--format`. The first of `formats` is the default."""
    formats = formats or ("text", "json")
    parser.add_argument(
        "--format", choices=formats, default=formats[0], help=f"the output (default: {formats[0]})"
    )


def add_timeout(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--timeout",
        type=_seconds,
        metavar="SECONDS",
        help="stop reasoning after this long, and report the rest as undecided",
    )


def positive_integer(word: str) -> int:
    if not word.isdecimal() or int(word) < 1:
        raise ArgumentTypeError(f"{word!r} is not a whole number above 0")
    return int(word)


def _seconds(word: str) -> float:
    try:
        seconds = float(word)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds < math.inf:
        raise ArgumentTypeError(f"{word!r} is not a number of seconds above 0")
    return seconds


def expand_folders(paths: Iterable[Path]) -> list[Path]:
    """`paths` in order, with the ontology files under each folder in its place."""
    from owl_ls.syntax.detect import ONTOLOGY_SUFFIXES
    from owl_ls.workspace.disk import Disk

    files: list[Path] = []
    for path in paths:
        found = sorted(Disk().ontology_files(path)) if os.path.isdir(path) else [path]  # noqa: PTH112
        if not found:
            raise InputError(f"{path} holds no file that ends in {', '.join(ONTOLOGY_SUFFIXES)}")
        files += found
    return files


def print_json(value: object) -> None:
    import json

    print(json.dumps(value, indent=2 if sys.stdout.isatty() else None))


def complain(message: str, kind: str = "error") -> None:
    """Says what went wrong, on standard error."""
    from owl_ls.analysis.prose import printable

    print(f"owl-ls: {kind}: {printable(message)}", file=sys.stderr)


def wants_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR"):
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (
        stream.isatty() and os.environ.get("TERM") != "dumb"
    )
