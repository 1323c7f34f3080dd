"""A slip is a small fault that an author most likely made, together with the text that mends it.

Each format proposes candidates, likeliest first. One is named only if it lets the text parse on.
"""

import re
from collections.abc import Callable, Iterable

from owl_ls.syntax.spans import Problem, Span, TextEdit, apply_edits
from owl_ls.syntax.words import cite

CURLY_QUOTES = "“”„‘’"

_STRAIGHTENED = str.maketrans(CURLY_QUOTES, '"""\'\'')
_LINE_END = re.compile(r"[\r\n]|\Z")
_LONGEST_QUOTATION = 2000

FaultFinder = Callable[[str], int | None]
"""Gives the offset at which a text fails to parse, or None if it parses."""


def first_that_mends(
    text: str, fault: int, candidates: Iterable[Problem], fault_in: FaultFinder
) -> Problem | None:
    """With it the text parses, or fails only at another fault on a line after that of `fault`."""
    for slip in candidates:
        mended = mended_by(slip, text)
        other = fault_in(mended)
        line_end = _LINE_END.search(mended, max(fault, slip.end) + len(mended) - len(text))
        if other is None or (line_end and line_end.end() <= other < len(mended)):
            return slip
    return None


def mended_by(slip: Problem, text: str) -> str:
    return apply_edits(text, [TextEdit(slip.start, slip.end, slip.replacement or "")])


def missing(what: str, insertion: str, text: str, before: Span) -> Problem:
    """It is shown on the token `before` the gap."""
    previous = text[before.start : before.end]
    message = f"{what} is missing after {cite(previous)}."
    return Problem(*before, message, replacement=previous + insertion)


def curly_quotes(text: str, start: int) -> Problem:
    """For the one at `start`, and the one that closes it on its line."""
    line = re.split(r"[\r\n]", text[start + 1 : start + _LONGEST_QUOTATION], maxsplit=1)[0]
    closers = "’‘'" if text[start] in "‘’" else '”“"'
    closing = next((n for n, c in enumerate(line) if c in closers), None)
    mended = text[start].translate(_STRAIGHTENED)
    if closing is not None:
        mended += line[:closing] + line[closing].translate(_STRAIGHTENED)
    message = f"Curly quotes, as word processors write them, are not OWL: use {mended[0]}."
    return Problem(start, start + len(mended), message, replacement=mended)
