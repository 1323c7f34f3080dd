"""What stands at a place in the text."""

from functools import cached_property

from owl_ls import model as owl
from owl_ls.syntax.nodes import Node
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.source import Occurrence, Source


class Cursor:
    """A place or a selection in the root of a closure, or in a `source` that uses its names."""

    def __init__(
        self, closure: Closure, start: int, end: int | None = None, source: Source | None = None
    ) -> None:
        self._closure = closure
        self.source = source or closure.root
        self.start, self.end = start, start if end is None else end
        self.chunk = self.source.document.chunk_at(start)

    @cached_property
    def name(self) -> Node | None:
        return self.source.document.outline(self.chunk).name_at(self._within_chunk)

    @cached_property
    def entity(self) -> owl.Entity | None:
        """For the bare IRI of an annotation, the first kind that it has."""
        term = self.name and self.name.term
        if isinstance(term, owl.IRI):
            return next(iter(self._closure.names.kinds(term.iri)), None)
        return term if isinstance(term, owl.Entity) else None

    @property
    def name_location(self) -> Location | None:
        if self.name is None:
            return None
        return self.source.locate(self.chunk, self.name)

    @cached_property
    def statement(self) -> Occurrence | None:
        """The axiom whose own text holds the cursor."""
        for node in self.source.document.outline(self.chunk).statements:
            if node.outer.start <= self._within_chunk <= node.outer.end:
                return Occurrence(self.source, self.chunk, node.term)
        return None

    @property
    def is_on_header(self) -> bool:
        """Whether it is on the `Ontology` keyword or its IRI."""
        if self.source.header.place is None:
            return False
        header = self.source.header_location
        return header.start <= self.start <= header.end

    @property
    def _within_chunk(self) -> int:
        return self.start - self.source.offset_of(self.chunk)
