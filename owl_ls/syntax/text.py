"""A text kept in blocks of chunks, so that an edit or a position costs a block, not the whole."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate, chain
from operator import attrgetter

from owl_ls.syntax.chunk import Block, Chunk, Place, move, pack
from owl_ls.syntax.spans import Encoding, Position, Span

_LINE_END = re.compile(r"\r\n?|\n")
_START = attrgetter("start")


class ChunkedText:
    def __init__(self, text: str, chunks: list[Chunk]) -> None:
        """`chunks` have offsets into `text`, and cover it."""
        self._blocks = pack(text, chunks)
        self._lengths = [len(block.text) for block in self._blocks]
        self._line_counts: list[int] | None = None
        self._renumber(0, len(self._blocks))

    @property
    def text(self) -> str:
        """Joined at each call: keep it off the path of an edit."""
        return "".join([block.text for block in self._blocks])

    @property
    def length(self) -> int:
        return self._offsets[-1]

    @property
    def line_count(self) -> int:
        return self._lines()[-1] + 1

    @property
    def newline(self) -> str:
        """How the first line ends."""
        found = _LINE_END.search(self._blocks[0].text)
        return found[0] if found else "\n"

    def __contains__(self, chunk: Chunk) -> bool:
        index = chunk.block.index
        return 0 <= index < len(self._blocks) and self._blocks[index] is chunk.block

    def chunks(self, start: int = 0, end: int | None = None) -> Iterator[Chunk]:
        """In order: all, or those from the one at `start` to the one at `end`."""
        first, last = self.chunk_at(start), self.chunk_at(self.length if end is None else end)
        runs = [block.chunks for block in self._blocks[first.block.index : last.block.index + 1]]
        if runs:
            runs[-1] = runs[-1][: _index(last) + 1]
            runs[0] = runs[0][_index(first) :]
        return chain.from_iterable(runs)

    def chunks_with(self, needle: str, backwards: bool = False) -> Iterator[Chunk]:
        """The chunks whose text holds `needle`. It searches the whole text, though quickly."""
        step = -1 if backwards else 1
        for block in self._blocks[::step]:
            if needle in block.text:
                yield from [chunk for chunk in block.chunks[::step] if needle in chunk.text]

    def chunk_at(self, offset: int) -> Chunk:
        block, inside = self._block_at(offset)
        return block.chunks[bisect_right(block.chunks, inside, key=_START) - 1]

    def offset_of(self, chunk: Chunk) -> int:
        if chunk not in self:
            raise LookupError(f"{chunk} is not in the document")
        return self._offsets[chunk.block.index] + chunk.start

    def span_of(self, place: Place) -> Span:
        offset = self.offset_of(place.chunk)
        return Span(offset + place.start, offset + place.end)

    def slice(self, start: int, end: int) -> str:
        return "".join([text[low:high] for text, low, high in self._pieces(start, end)])

    def line(self, number: int) -> str:
        """Without its ending."""
        return self.slice(*self._line_span(number))

    def position(self, offset: int, encoding: Encoding = "utf-32") -> Position:
        offset = max(0, min(offset, self.length))
        block, inside = self._block_at(offset)
        line = self._lines()[block.index] + bisect_right(block.line_starts(), inside)
        start = self._line_start(line)
        if encoding == "utf-32":
            return Position(line, offset - start)
        pieces = self._pieces(start, offset)
        return Position(line, sum([_units(*piece, encoding) for piece in pieces]))

    def offset(self, line: int, character: int, encoding: Encoding = "utf-32") -> int:
        """Past the end of a line is its end; past the last line is the end of the text."""
        start, end = self._line_span(max(line, 0))
        character = max(character, 0)
        end = min(end, start + character)
        if encoding != "utf-32":
            for text, low, high in self._pieces(start, end):
                units = _units(text, low, high, encoding)
                if units > character:
                    # A column inside a character counts as its start.
                    ends = range(low + 1, high + 1)
                    return start + bisect_right(
                        ends, character, key=lambda n: _units(text, low, n, encoding)
                    )
                start, character = start + high - low, character - units
        return end

    def _splice(
        self, old: list[Chunk], text: str, chunks: list[Chunk], kept: dict[Chunk, Chunk]
    ) -> None:
        """Puts `chunks`, whose offsets are into `text`, in place of the run `old`.

        `kept` has the old chunk that is to stand in for a new one with the same text.
        """
        head, start, tail, end = old[0].block, old[0].start, old[-1].block, old[-1].end
        before, behind = head.chunks[: _index(old[0])], tail.chunks[_index(old[-1]) + 1 :]
        for new, same in kept.items():
            same.start, same.end = new.start, new.end
        chunks = [kept.get(chunk, chunk) for chunk in chunks]
        move(chunks, head, start)
        move(behind, head, start + len(text) - end)
        blocks = pack(head.text[:start] + text + tail.text[end:], before + chunks + behind)
        low, high = head.index, tail.index + 1
        for block in self._blocks[low:high]:
            block.index, block.chunks = -1, []
        self._blocks[low:high] = blocks
        self._lengths[low:high] = [len(block.text) for block in blocks]
        if self._line_counts is not None:
            self._line_counts[low:high] = [_count_lines(block.text) for block in blocks]
        self._renumber(low, high if len(blocks) == high - low else len(self._blocks))

    def _exchange(self, old: Chunk, new: Chunk) -> None:
        """Puts in a chunk with the same text, block and offsets."""
        old.block.chunks[_index(old)] = new
        old.block, old.start, old.end = Block(old.text, []), 0, old.length

    def _renumber(self, low: int, high: int) -> None:
        for index in range(low, high):
            self._blocks[index].index = index
        self._offsets = list(accumulate(self._lengths, initial=0))
        self._line_sums: list[int] | None = None

    def _lines(self) -> list[int]:
        """How many lines end before each block."""
        if self._line_sums is None:
            if self._line_counts is None:
                self._line_counts = [_count_lines(block.text) for block in self._blocks]
            self._line_sums = list(accumulate(self._line_counts, initial=0))
        return self._line_sums

    def _block_at(self, offset: int) -> tuple[Block, int]:
        offset = max(offset, 0)
        index = bisect_right(self._offsets, offset, hi=len(self._blocks)) - 1
        return self._blocks[index], offset - self._offsets[index]

    def _pieces(self, start: int, end: int) -> Iterator[tuple[str, int, int]]:
        first, last = self._block_at(start)[0].index, self._block_at(end)[0].index
        for index in range(first, last + 1):
            text, offset = self._blocks[index].text, self._offsets[index]
            yield text, max(start - offset, 0), max(min(end - offset, len(text)), 0)

    def _line_start(self, number: int) -> int:
        if number == 0:
            return 0
        lines = self._lines()
        index = bisect_left(lines, number) - 1
        return self._offsets[index] + self._blocks[index].line_starts()[number - lines[index] - 1]

    def _line_span(self, number: int) -> Span:
        if number >= self.line_count:
            return Span(self.length, self.length)
        start = self._line_start(number)
        if number == self.line_count - 1:
            return Span(start, self.length)
        end = self._line_start(number + 1)
        return Span(start, end - 1 - (self.slice(max(start, end - 2), end) == "\r\n"))


def _index(chunk: Chunk) -> int:
    return bisect_left(chunk.block.chunks, chunk.start, key=_START)


# A chunk starts with a token, so no block starts between a CR and its LF.
def _count_lines(text: str) -> int:
    return text.count("\n") + (text.count("\r") - text.count("\r\n") if "\r" in text else 0)


def _units(text: str, low: int, high: int, encoding: Encoding) -> int:
    if text.isascii():
        return high - low
    if encoding == "utf-8":
        return len(text[low:high].encode("utf-8", "surrogatepass"))
    return len(text[low:high].encode("utf-16-le", "surrogatepass")) // 2
