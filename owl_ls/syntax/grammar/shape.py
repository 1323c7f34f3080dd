"""What can be wrong with a document whose chunks are each sound."""

import re
from collections.abc import Iterator

from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.header import Header
from owl_ls.syntax.spans import Problem, Syntax
from owl_ls.syntax.text import ChunkedText


def shape_problems(
    text: ChunkedText, header: Header, syntax: Syntax
) -> Iterator[tuple[Place, Problem]]:
    for place in header.openings[1:]:
        yield _at(place, "A file holds one ontology, and this is a second.")
    in_force = {prefix.name: prefix.namespace for prefix in header.prefixes}
    for name, namespace, place in header.prefixes:
        if namespace != in_force[name]:
            message = f"The prefix '{name}:' is declared again below, and that one counts."
            yield place, Problem(place.start, place.end, message, "syntax-warning")
    if syntax == "manchester":
        return
    last = text.chunk_at(text.length)
    for place in header.closings:
        if place.chunk is not last and not (last.is_broken and place is header.closings[-1]):
            yield _at(place, "This ')' closes the ontology, but more follows.")
    first = next((chunk for chunk in text.chunks() if not _is_prefix(chunk)), None)
    if first is None or first.is_broken or not (words := _words(first)):
        return
    if not header.openings or header.openings[0].chunk is not first:
        yield _at(words, "Expected 'Ontology(' before this.")
    elif not header.closings and not last.is_broken:
        yield _at(_words(last) or words, "Expected the ontology's closing ')' after this.")


def _is_prefix(chunk: Chunk) -> bool:
    return bool(chunk.directives) and chunk.directives[0].kind == "prefix"


def _words(chunk: Chunk) -> Place | None:
    """The chunk's first line that is not a comment."""
    found = re.search(r"(?:^|[\r\n])[^\S\r\n]*([^\s#\ufeff][^\r\n]*)", chunk.text)
    return found and Place(chunk, *found.span(1))


def _at(place: Place, message: str) -> tuple[Place, Problem]:
    return place, Problem(place.start, place.end, message)
