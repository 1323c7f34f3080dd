"""The kind of each name, for colouring. Keywords and strings are left to the editor's grammar."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.captions import Captions
from owl_ls.analysis.outline.overview import Digest, Overview, shifted
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.spans import Position

TYPES: dict[type[owl.Term] | None, str] = {
    owl.Class: "class",
    owl.ObjectProperty: "property",
    owl.DataProperty: "method",
    owl.AnnotationProperty: "decorator",
    owl.NamedIndividual: "enumMember",
    owl.Datatype: "type",
    owl.Variable: "parameter",
    owl.AnonymousIndividual: "variable",
}
"""Standard names, so that every theme colours them."""
MODIFIERS = ("declaration", "deprecated", "defaultLibrary")

_NUMBERS = {kind: number for number, kind in enumerate(TYPES)}

Pieces = list[Sequence[int]]
"""Five numbers for each token, as LSP has them, in pieces that an edit elsewhere leaves alone."""


class _Encoded(NamedTuple):
    first: Position
    last: Position
    rest: Sequence[int]
    """All numbers but the first token's position, which depends on the block before."""


def tokens(overview: Overview, start: int = 0, end: int | None = None) -> Pieces:
    """For a span, those of the blocks that it touches."""
    pieces: Pieces = []
    previous = Position(0, 0)
    for origin, digest in overview.digests(start, end):
        if encoded := digest.derive(_encode, overview.captions):
            pieces += [_step(previous, shifted(origin, *encoded.first)), encoded.rest]
            previous = shifted(origin, *encoded.last)
    return pieces


def tokens_within(overview: Overview, start: int, end: int) -> list[int]:
    """The numbers of the tokens that overlap a span."""
    source = overview.closure.root
    first, last = [source.position(offset, overview.encoding) for offset in (start, end)]
    numbers, kept = flattened(tokens(overview, start, end)), list[int]()
    at = previous = Position(0, 0)
    for index in range(0, len(numbers), 5):
        down, right, length, *rest = numbers[index : index + 5]
        at = shifted(at, down, right)
        if first < (at.line, at.character + length) and at < last:
            kept += (*_step(previous, at), length, *rest)
            previous = at
    return kept


def flattened(pieces: Iterable[Sequence[int]]) -> list[int]:
    return list(chain.from_iterable(pieces))


def difference(old: Pieces, new: Pieces) -> tuple[int, int, list[int]]:
    """The one edit that turns the old numbers into the new: where, how many go, and what comes."""
    head = _shared_start(old, new, 2)
    tail = _shared_start(old[head:][::-1], new[head:][::-1], 2)
    start = sum(map(len, old[:head]))
    gone, come = flattened(old[head : len(old) - tail]), flattened(new[head : len(new) - tail])
    head = _shared_start(gone, come, 5)
    tail = _shared_start(gone[head:][::-1], come[head:][::-1], 5)
    return start + head, len(gone) - head - tail, come[head : len(come) - tail]


def _shared_start(first: Sequence[object], second: Sequence[object], stride: int) -> int:
    """In whole strides, since some editors take edits of whole tokens only."""
    pairs = enumerate(zip(first, second, strict=False))
    differences = (number for number, (a, b) in pairs if a is not b and a != b)
    return next(differences, min(len(first), len(second))) // stride * stride


def _encode(digest: Digest, captions: Captions) -> _Encoded | None:
    numbers: list[int] = []
    previous = Position(0, 0)
    for origin, _, summary in digest.placed():
        for line, character, length, term, declares, _ in summary.names:
            kind: type[owl.Term] | None = type(term)
            modifiers = int(declares)
            if isinstance(term, owl.Entity | owl.IRI):
                caption = captions[term.iri]
                kind = caption.kind if kind is owl.IRI else kind
                modifiers |= caption.is_deprecated << 1 | is_reserved(term.iri) << 2
            if kind is not None:
                at = shifted(origin, line, character)
                numbers += (*_step(previous, at), length, _NUMBERS[kind], modifiers)
                previous = at
    return _Encoded(Position(*numbers[:2]), previous, numbers[2:]) if numbers else None


def _step(previous: Position, at: Position) -> tuple[int, int]:
    if at.line == previous.line:
        return 0, at.character - previous.character
    return at.line - previous.line, at.character
