"""Parses from the chunk before an edit until the new boundaries meet the old ones."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import Protocol

from owl_ls.syntax.chunk import Block, Chunk
from owl_ls.syntax.delta import Run
from owl_ls.syntax.spans import TextEdit
from owl_ls.syntax.text import ChunkedText


class Cutter(Protocol):
    """Cuts a text into chunks. Where a chunk ends may rest only on the text from its start on."""

    reach: int
    """How far into its block the last `read` had to look."""
    looked_far: bool
    """Whether that was beyond the next chunk, as it can be for a quote that is left open."""

    def read(self, block: Block, start: int) -> Chunk:
        """The chunk at `start`, with its content. It is empty only at the end of the text."""

    def forget(self) -> None:
        """Drops caches, and with them the last text read."""


class Rescan:
    """Leaves the text as it is. Offsets here count from the first chunk read."""

    def __init__(self, text: ChunkedText, reader: Cutter, first: Chunk, edit: TextEdit) -> None:
        origin = text.offset_of(first)
        self._start, self._end = edit.start - origin, edit.end - origin
        self._shift = len(edit.text) - (edit.end - edit.start)
        self.new: list[Chunk] = []
        self.reaches: dict[Chunk, int] = {}
        """How far the new chunks that looked far did so, from their own start."""
        head = text.slice(origin, edit.start) + edit.text
        last = text.chunk_at(edit.end)
        seen = text.offset_of(last) + last.length + 64
        block, offset = Block(head + text.slice(edit.end, seen), []), 0
        while True:
            chunk = reader.read(block, offset)
            if reader.reach >= len(block.text) and seen < text.length:
                seen += 3 * (seen - origin)
                block = Block(head + text.slice(edit.end, seen), [])
                continue
            self.new.append(chunk)
            if reader.looked_far:
                self.reaches[chunk] = reader.reach - offset
            offset = chunk.end
            was = origin + offset - self._shift
            at_boundary = origin < was == text.offset_of(text.chunk_at(was))
            if offset >= len(head) and (at_boundary or was == text.length):
                break
        self.text = block.text[:offset]
        self.old = list(text.chunks(origin, was - 1))
        self._old_starts = {chunk: text.offset_of(chunk) - origin for chunk in self.old}
        self._new_starts = [chunk.start for chunk in self.new]

    def kept(self) -> dict[Chunk, Chunk]:
        """The new chunks that are old ones untouched, and those old ones."""
        untouched = {}
        for chunk, start in self._old_starts.items():
            if start + chunk.length <= self._start:
                untouched[start, start + chunk.length] = chunk
            elif start >= self._end:
                untouched[start + self._shift, start + chunk.length + self._shift] = chunk
        return {c: untouched[c.start, c.end] for c in self.new if (c.start, c.end) in untouched}

    def runs(self, old: Chunk) -> Iterator[Run]:
        """Where the text of an old chunk went."""
        origin = self._old_starts[old]
        before = origin, min(origin + old.length, self._start), 0
        after = max(origin, self._end), origin + old.length, self._shift
        for start, end, shift in (before, after):
            while start < end:
                new = self.new[bisect_right(self._new_starts, start + shift) - 1]
                stop = min(end, new.end - shift)
                yield start - origin, stop - origin, new, origin + shift - new.start
                start = stop
