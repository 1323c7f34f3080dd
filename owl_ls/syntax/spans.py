"""Stretches of text, changes to them, and what is wrong in them."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from owl_ls import model as owl

Syntax = Literal["manchester", "functional"]
Encoding = Literal["utf-8", "utf-16", "utf-32"]
"""The unit in which a column is counted. UTF-32 counts characters."""


class Span(NamedTuple):
    start: int
    end: int

    def clamped(self, length: int) -> "Span":
        return Span(min(self.start, length), min(self.end, length))


class Directive(NamedTuple):
    """A part of the header. `kind` is prefix, ontology, version, import, annotation or end.

    It is context for whatever else changes how other chunks are read, such as a base IRI.
    """

    kind: str
    span: Span
    name: str = ""
    """A prefix, without its colon."""
    iri: str | None = None
    annotation: owl.Annotation | None = None


class Position(NamedTuple):
    """Both count from 0. Only LF, CR and CRLF end a line."""

    line: int
    character: int


class TextEdit(NamedTuple):
    start: int
    end: int
    text: str


class Problem(NamedTuple):
    """A fault in the text, with offsets into the chunk or fragment that has it."""

    start: int
    end: int
    message: str
    code: Literal[
        "syntax-error",
        "unknown-prefix",
        "merge-conflict",
        "syntax-warning",
        "unmapped-triple",
        "unmapped-clause",
    ] = "syntax-error"
    replacement: str | None = None
    """What was probably meant in place of the span, such as the nearest keyword."""

    @property
    def is_error(self) -> bool:
        return self.code in ("syntax-error", "unknown-prefix", "merge-conflict")


class ParseError(Exception):
    """A fragment cannot be read."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem

    def __str__(self) -> str:
        return self.problem.message


def apply_edits(text: str, edits: Iterable[TextEdit]) -> str:
    """`text` after edits that are in order, do not overlap, and all refer to `text` as it is."""
    pieces, done = [], 0
    for start, end, new in edits:
        pieces += [text[done:start], new]
        done = end
    return "".join([*pieces, text[done:]])


def line_start(text: str, offset: int) -> int:
    return max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1


def indentation(text: str, offset: int) -> str:
    """Of the line that holds `offset`."""
    line = text[line_start(text, offset) : offset]
    return line[: len(line) - len(line.lstrip())]
