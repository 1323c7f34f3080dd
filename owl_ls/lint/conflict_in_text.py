"""A merge conflict inside a string of several lines, where it is no syntax error."""

from collections.abc import Iterable, Iterator

from owl_ls.lint.issues import Issue
from owl_ls.lint.lint import Change, ChunkLint
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.conflicts import MESSAGE, OPENING, conflict_at, markers_in


class ConflictInText(ChunkLint):
    code = "merge-conflict"

    def affected(self, change: Change) -> Iterable[Chunk]:
        if change.is_first:
            return self.root.document.chunks_with(OPENING)
        return [chunk for chunk in super().affected(change) if OPENING in chunk.text]

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        for marker in () if chunk.problems else markers_in(chunk.text):
            if conflict_at(self.root.document, self.root.offset_of(chunk) + marker.start):
                yield Issue(self.code, MESSAGE, Place(chunk, *marker), severity="error")
