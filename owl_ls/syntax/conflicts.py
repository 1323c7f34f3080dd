"""The markers that git leaves in a file where it cannot merge."""

import re
from typing import NamedTuple

from owl_ls.syntax.chunk import Place
from owl_ls.syntax.spans import Problem, Span
from owl_ls.syntax.text import ChunkedText

OPENING = "<<<<<<<"
MESSAGE = "This is a merge conflict: both versions of these lines are still in the file."

_MARKER = re.compile(r"(?<![^\r\n])(<{7}|\|{7}|={7}|>{7})(?:[ \t][^\r\n]*)?(?:\r\n?|\n|\Z)")
_FIRST_LOOK = 4096


class MergeConflict(NamedTuple):
    whole: Span
    """With the line end of its last marker."""
    ours: str
    theirs: str


def with_conflicts(
    document: ChunkedText, problems: list[tuple[Place, Problem]]
) -> list[tuple[Place, Problem]]:
    """One problem for each conflict, in place of all that its markers cause."""
    chunks = dict.fromkeys([place.chunk for place, _ in problems])
    marked = {chunk: markers for chunk in chunks if (markers := markers_in(chunk.text))}
    if not marked:
        return problems
    found: list[tuple[Place, Problem]] = []
    covered: list[Span] = []
    for chunk, markers in marked.items():
        for marker in markers:
            span = document.span_of(place := Place(chunk, *marker))
            if not covered or covered[-1].end <= span.start:
                conflict = conflict_at(document, span.start)
                covered.append(conflict.whole if conflict else span)
                message = MESSAGE if conflict else "This marker is left from a merge conflict."
                removal = None if conflict else ""
                found.append((place, Problem(*marker, message, "merge-conflict", removal)))
    for place, problem in problems:
        start = document.span_of(place).start
        if place.chunk not in marked and not any(a <= start < b for a, b in covered):
            found.append((place, problem))
    return sorted(found, key=lambda pair: document.span_of(pair[0]))


def markers_in(text: str) -> list[Span]:
    """Each without its line end."""
    found = _MARKER.finditer(text)
    return [Span(marker.start(), marker.start() + len(marker[0].rstrip())) for marker in found]


def conflict_at(document: ChunkedText, start: int) -> MergeConflict | None:
    """The one whose first marker starts there. None if its other markers are gone."""
    length = _FIRST_LOOK
    while True:
        text = document.slice(start, min(start + length, document.length))
        is_all = start + length >= document.length
        markers: dict[str, re.Match[str]] = {}
        for marker in _MARKER.finditer(text):
            if marker[1][0] in markers or (not markers and marker.start()):
                return None
            markers[marker[1][0]] = marker
            if ">" in markers and (is_all or marker.end() < len(text)):
                return _conflict(text, start, markers)
        if is_all:
            return None
        length *= 4


def _conflict(text: str, start: int, markers: dict[str, re.Match[str]]) -> MergeConflict | None:
    if "<" not in markers or "=" not in markers:
        return None
    ours = text[markers["<"].end() : markers.get("|", markers["="]).start()]
    theirs = text[markers["="].end() : markers[">"].start()]
    return MergeConflict(Span(start, start + markers[">"].end()), ours, theirs)
