"""What tokens, hints, folds and symbols are made from: a digest of each block of a document.

Editors ask for these after every edit. An edit replaces one block, so only that is read again.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

from owl_ls import model as owl
from owl_ls.analysis.navigation.captions import Captions
from owl_ls.analysis.navigation.mentions import mentions_in
from owl_ls.analysis.navigation.references import declared_at
from owl_ls.analysis.outline.subjects import subject_nodes
from owl_ls.syntax.chunk import Block, Chunk
from owl_ls.syntax.document import Document
from owl_ls.syntax.spans import Encoding, Position
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import own_properties

LONGEST_TEXT = 8_000_000
"""Of a longer span there is no overview, since no editor could take it after each edit."""

_T = TypeVar("_T")

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2)}
LINE_END = re.compile(r"\r\n?|\n")


class Name(NamedTuple):
    line: int
    character: int
    length: int
    term: owl.Term
    declares: bool
    label: str | None
    """The label that it is written as, if any."""


class Summary(NamedTuple):
    """Of one chunk. Positions count from its start."""

    names: list[Name]
    subjects: list[Name]
    start: Position
    """Of its first token. Only a document's first chunk has anything before that."""
    end: Position
    """Of its last token."""
    size: Position
    """Where the next chunk starts."""
    folds: list[tuple[int, int, str]]
    """The first line, last line and kind of each section, and of each run of comments."""


class Digest:
    def __init__(self, chunks: list[Chunk], summaries: list[Summary]) -> None:
        self.chunks, self.summaries = chunks, summaries
        self.iris = {getattr(name.term, "iri", "") for s in summaries for name in s.names}
        self.derived: dict[object, Any] = {}
        """What features have made of it. It is emptied when one of its names changes caption."""

    def derive(self, make: Callable[["Digest", Captions], _T], captions: Captions) -> _T:
        if make not in self.derived:
            self.derived[make] = make(self, captions)
        made: _T = self.derived[make]
        return made

    def placed(self) -> Iterator[tuple[Position, Chunk, Summary]]:
        """With the position of each chunk, counted from the start of the block."""
        at = Position(0, 0)
        for chunk, summary in zip(self.chunks, self.summaries, strict=True):
            yield at, chunk, summary
            at = shifted(at, *summary.size)


def shifted(origin: Position, line: int, character: int) -> Position:
    """A position that counts from `origin`, made to count as `origin` does."""
    return Position(origin.line + line, character if line else origin.character + character)


class Overview:
    def __init__(self, closure: Closure, encoding: Encoding) -> None:
        self.closure, self.encoding = closure, encoding
        self.captions = Captions(closure)
        self.caption_changes = 0
        """Rises when a name that was shown must be shown otherwise."""
        self._digests: dict[Block, Digest] = {}
        self._spare: dict[Chunk, Summary] = {}
        """Of the blocks that were replaced: most of their chunks live on."""
        self._edition = -1

    def catch_up(self) -> None:
        if self._edition == self.closure.edition:
            return
        self._edition = self.closure.edition
        changed = self.captions.catch_up()
        self.caption_changes += bool(changed)
        document = self.closure.root.document
        current = {block for _, block in _blocks(document)}
        self._spare = {}
        for block, digest in list(self._digests.items()):
            if block not in current or block.chunks != digest.chunks:
                del self._digests[block]
                self._spare.update(zip(digest.chunks, digest.summaries, strict=True))
            elif not changed.isdisjoint(digest.iris):
                digest.derived.clear()

    def digests(self, start: int = 0, end: int | None = None) -> Iterator[tuple[Position, Digest]]:
        """Of the blocks that touch a span, or of all, each with its position."""
        self.catch_up()
        document = self.closure.root.document
        if (document.length if end is None else end) - start > LONGEST_TEXT:
            return
        for offset, block in _blocks(document, start, end):
            if block not in self._digests:
                summaries = [self._summary(document, chunk) for chunk in block.chunks]
                self._digests[block] = Digest(list(block.chunks), summaries)
            yield document.position(offset, self.encoding), self._digests[block]

    def _summary(self, document: Document, chunk: Chunk) -> Summary:
        # What the names in a string mean rests on other chunks, though this one stays the same.
        if chunk in self._spare and not own_properties(chunk):
            return self._spare[chunk]
        outline, ruler = document.outline(chunk), _Ruler(document, chunk.text, self.encoding)
        declared, names = declared_at(outline), {}
        for mention in mentions_in(self.closure, self.closure.root, chunk):
            (line, first), (last_line, last) = ruler.at(mention.start), ruler.at(mention.end)
            if line == last_line:
                declares = mention.start in declared
                name = Name(line, first, last - first, mention.term, declares, mention.label)
                names[mention.start] = name
        subjects = [names[node.start] for node in subject_nodes(outline) if node.start in names]
        folds = [
            (ruler.at(section.keyword.start).line, ruler.at(section.items[-1].end).line, "")
            for section in outline.sections
            if section.items
        ]
        folds = [fold for fold in folds if fold[0] < fold[1]] + ruler.comments(outline.end)
        start = min(ruler.first_token, outline.end)
        start_at, end, size = map(ruler.at, (start, outline.end, chunk.length))
        return Summary(list(names.values()), subjects, start_at, end, size, folds)


class _Ruler:
    """Turns offsets into a chunk's text into positions."""

    def __init__(self, document: Document, text: str, encoding: Encoding) -> None:
        self._text, self._comments = text, re.compile(document.comment_runs)
        self._codec = None if text.isascii() else _CODECS.get(encoding)
        self._starts = [0, *[ending.end() for ending in LINE_END.finditer(text)]]
        self.first_token = document.first_token(text)
        self._last = (0, 0)
        """An offset and its column, so that a long line is measured once."""

    def at(self, offset: int) -> Position:
        line = bisect_right(self._starts, offset) - 1
        start = self._starts[line]
        if self._codec is None:
            return Position(line, offset - start)
        known, column = self._last if start <= self._last[0] <= offset else (start, 0)
        codec, unit = self._codec
        column += len(self._text[known:offset].encode(codec, "surrogatepass")) // unit
        self._last = (offset, column)
        return Position(line, column)

    def comments(self, start: int) -> list[tuple[int, int, str]]:
        """The runs of comment lines at the head of the text, and after `start`."""
        runs = [*self._comments.finditer(self._text, 0, min(self.first_token, start))]
        runs += self._comments.finditer(self._text, start)
        return [(self.at(run.start()).line, self.at(run.end()).line, "comment") for run in runs]


def _blocks(
    document: Document, start: int = 0, end: int | None = None
) -> Iterator[tuple[int, Block]]:
    chunk = document.chunk_at(start)
    offset = document.offset_of(chunk) - chunk.start
    while True:
        block = document.chunk_at(offset).block
        yield offset, block
        offset += len(block.text)
        if offset >= document.length or (end is not None and offset > end):
            return
