"""The unit of parsing: a frame, a top-level axiom, a statement, an element or a stanza."""

from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.spans import Directive, Problem

BLOCK_SIZE = 24_000


# Compiled, a class would have its annotations as strings, and parsing those delays the start.
Links = NamedTuple("Links", [("gives", tuple[Any, ...]), ("needs", tuple[Any, ...])])  # noqa: UP014
"""What a chunk says of names, and what it asked of them, in the terms of its format."""


class Block:
    """A run of chunks and their text, which they share to save a string each."""

    def __init__(self, text: str, chunks: list["Chunk"]) -> None:
        self.text = text
        self.chunks = chunks
        self.index = -1
        """Its place in the document, or -1 once it has left."""
        self._line_starts: list[int] | None = None

    def line_starts(self) -> list[int]:
        """The offset after each line ending."""
        if self._line_starts is None:
            text, starts = self.text, []
            if "\r" in text:
                text = text.replace("\r\n", " \n").replace("\r", "\n")
            start = text.find("\n") + 1
            while start:
                starts.append(start)
                start = text.find("\n", start) + 1
            self._line_starts = starts
        return self._line_starts


class Chunk:
    """Runs from its first token up to the next chunk's. Its text and content never change.

    It keeps its identity, and hashes by it, until an edit touches it or its names come to mean
    something else. Then a new chunk takes its place.
    """

    __slots__ = (
        "annotations",
        "axioms",
        "block",
        "directives",
        "end",
        "links",
        "other_names",
        "problems",
        "start",
    )

    def __init__(self, block: Block, start: int, end: int) -> None:
        self.block = block
        self.start = start
        """Within the block. `Document.offset_of` gives the place in the document."""
        self.end = end
        self.axioms: tuple[owl.Axiom, ...] = ()
        """Of every kind, in the order of the text. A Manchester frame declares its subject."""
        self.annotations: tuple[tuple[owl.Annotation, ...], ...] = ()
        """Those of each axiom, or empty if none has any."""
        self.problems: tuple[Problem, ...] = ()
        self.directives: tuple[Directive, ...] = ()
        self.links: Links | None = None
        self.other_names: tuple[owl.IRI, ...] = ()
        """Those that it writes outside its own axioms, as in a part of another chunk's."""

    @property
    def text(self) -> str:
        return self.block.text[self.start : self.end]

    @property
    def length(self) -> int:
        return self.end - self.start

    @property
    def statements(self) -> list[owl.Statement]:
        """Built at each call: `axioms` is cheaper."""
        if self.annotations:
            return list(map(owl.Statement, self.axioms, self.annotations))
        return list(map(owl.Statement, self.axioms))

    @property
    def is_broken(self) -> bool:
        return True in [problem.is_error for problem in self.problems]

    def __repr__(self) -> str:
        return f"Chunk({self.text[:60]!r})"


Place = NamedTuple("Place", [("chunk", Chunk), ("start", int), ("end", int)])  # noqa: UP014
"""A span that moves with its chunk when text before it changes."""


def pack(text: str, chunks: list[Chunk]) -> list[Block]:
    """Moves chunks, whose offsets are into `text`, into blocks of their own."""
    blocks = []
    first = 0
    while first < len(chunks):
        head = chunks[first]
        start, after = head.start, first + 1
        while after < len(chunks):
            chunk = chunks[after]
            # The slack keeps an edit to a full block from splitting a sliver off it.
            if chunk.end - start > BLOCK_SIZE and len(text) - start > 2 * BLOCK_SIZE:
                break
            after += 1
        chunk = chunks[after - 1]
        block = Block(text[start : chunk.end], chunks[first:after])
        move(block.chunks, block, -start)
        blocks.append(block)
        first = after
    return blocks


def move(chunks: list[Chunk], block: Block, shift: int) -> None:
    for chunk in chunks:
        chunk.block = block
        chunk.start += shift
        chunk.end += shift
