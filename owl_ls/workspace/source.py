"""One file of a workspace, in any format, as chunks of axioms."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.delta import Delta
from owl_ls.syntax.detect import Format
from owl_ls.syntax.document import Options
from owl_ls.syntax.editor import annotations_in
from owl_ls.syntax.formats import parse
from owl_ls.syntax.header import Header
from owl_ls.syntax.nodes import Node, StatementNode
from owl_ls.syntax.spans import Encoding, Position, Problem, Span
from owl_ls.workspace.exports import Exports, ImportedNames
from owl_ls.workspace.files import Saved
from owl_ls.workspace.location import Location, is_path, uri_of

# Naming a slip takes several parses of its chunk, at each keystroke.
_MOST_SLIPS, _LONGEST_WITH_A_SLIP = 20, 50_000


class Source:
    """A file's name and its document, which alone knows the format."""

    def __init__(
        self,
        file: str,
        text: str,
        format: Format,
        *,
        editing: bool,
        annotations: bool = True,
        address: str | None = None,
        options: Options | None = None,
    ) -> None:
        """`options` are for a text that no workspace holds, which is read with another's names."""
        self.file = file
        """Its canonical path, or the URI of a document that is no file."""
        self.path = Path(file) if is_path(file) else None
        self.saved: Saved | None = None
        """None while the editor, not the disk, has its text."""
        self.address = address
        """Where it was downloaded from, if it was."""
        self.is_outside_project = False
        """Whether it lies outside the project, and the user has neither named nor opened it."""
        self.format = format
        """Only for noticing that an edit has changed it."""
        self.imported_names = ImportedNames()
        options = options or Options(
            address or uri_of(file), self.imported_names, editing, annotations
        )
        self.document = parse(text, format, options)
        self.exports = Exports(self.document)
        self._problems: list[tuple[Place, Problem]] | None = None

    @property
    def header(self) -> Header:
        return self.document.header

    @property
    def prefixes(self) -> dict[str, str]:
        return dict(self.document.prefixes)

    @property
    def length(self) -> int:
        return self.document.length

    @property
    def is_unreadable(self) -> bool:
        """Whether a fault has left nothing to reason with."""
        return self.document.is_unreadable

    def chunks(self) -> Iterable[Chunk]:
        return self.document.chunks()

    def __contains__(self, chunk: Chunk) -> bool:
        return chunk in self.document

    def offset_of(self, chunk: Chunk) -> int:
        return self.document.offset_of(chunk)

    def slice(self, start: int, end: int) -> str:
        return self.document.slice(start, end)

    def line(self, number: int) -> str:
        """Counted from 0, without its ending."""
        return self.document.line(number)

    def offset(self, line: int, character: int, encoding: Encoding = "utf-32") -> int:
        return self.document.offset(line, character, encoding)

    def position(self, offset: int, encoding: Encoding = "utf-32") -> Position:
        return self.document.position(offset, encoding)

    def problems(self, most: int | None = None) -> list[tuple[Location, Problem]]:
        """In order. With `most`, it stops at one more than that of each code."""
        if self._problems is None:  # Each keystroke asks this of every import.
            self._problems = self.document.problems()
            if self._problems:
                from owl_ls.syntax.conflicts import with_conflicts

                self._problems = with_conflicts(self.document, self._problems)
            for number, (place, problem) in enumerate(self._problems[:_MOST_SLIPS]):
                if place.chunk.length < _LONGEST_WITH_A_SLIP and problem.code != "merge-conflict":
                    slip = self.document.likely_slip(place, problem)
                    self._problems[number] = slip or (place, problem)
        found, counts = [], dict[str, int]()
        for place, problem in self._problems:
            counts[problem.code] = counts.get(problem.code, 0) + 1
            if most is None or counts[problem.code] <= most + 1:
                found.append((self.locate(place.chunk, place), problem))
        return found

    def ontology(self) -> owl.Ontology:
        """Its own content, without that of its imports."""
        return self.document.ontology()

    def edit(self, start: int, end: int, text: str) -> Delta:
        """For `Workspace`, which keeps the indexes in step."""
        self._problems = None
        if start == 0 and end >= self.document.length:
            return self.document.set_text(text)
        return self.document.edit(start, end, text)

    def forget_last_good(self) -> Delta:
        """For `Workspace`."""
        self._problems = None
        return self.document.forget_last_good()

    def names_changed(
        self, entities: Iterable[owl.Entity] | None = None, labels: Iterable[str] = ()
    ) -> Delta:
        """For `Workspace`: reads again what rests on these names of the imports, or on any."""
        self._problems = None
        return self.document.names_changed(entities, labels)

    def location(self, start: int = 0, end: int = 0) -> Location:
        """Of offsets in the text. With none, the file as a whole."""
        (line, column), (end_line, end_column) = self.position(start), self.position(end)
        return Location(self.file, start, end, line + 1, column + 1, end_line + 1, end_column + 1)

    def locate(self, chunk: Chunk, span: Node | Place | Problem | Span) -> Location:
        """Of a span within a chunk."""
        offset = self.offset_of(chunk)
        return self.location(offset + span.start, offset + span.end)

    @property
    def header_location(self) -> Location:
        """Where to report what concerns the whole ontology."""
        if place := self.header.place:
            return self.locate(place.chunk, place)
        return self.location(0, len(self.line(0)))

    def __repr__(self) -> str:
        return f"Source({self.file!r})"


class Occurrence(NamedTuple):
    """One place where an axiom is stated. It holds until an edit touches its chunk."""

    source: Source
    chunk: Chunk
    axiom: owl.Axiom

    @property
    def node(self) -> StatementNode | None:
        """Its spans within the chunk. None where a broken chunk only remembers it."""
        return self.source.document.outline(self.chunk).statement(self.axiom)

    @property
    def location(self) -> Location:
        node = self.node or Place(self.chunk, 0, len(self.chunk.text.partition("\n")[0].rstrip()))
        return self.source.locate(self.chunk, node)

    @property
    def annotations(self) -> Sequence[owl.Annotation]:
        return annotations_in(self.chunk, self.axiom)
