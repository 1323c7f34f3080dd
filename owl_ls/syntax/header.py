"""What a document says of itself: prefixes, IRIs, imports and annotations, with their places."""

from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk, Place


class Prefix(NamedTuple):
    name: str
    namespace: str
    place: Place
    """The whole declaration."""


class Import(NamedTuple):
    iri: str
    place: Place
    """The IRI."""


class Header:
    def __init__(self, chunks: Iterable[Chunk]) -> None:
        """Gathers the directives of `chunks`, which are in the order of the text."""
        self.prefixes: list[Prefix] = []
        """Those written. `Document.prefixes` has all that are in force."""
        self.iri: str | None = None
        self.version_iri: str | None = None
        self.imports: list[Import] = []
        self.annotations: list[tuple[owl.Annotation, Place]] = []
        self.openings: list[Place] = []
        """Each `Ontology` keyword with its IRI. A sound document has at most one."""
        self.closings: list[Place] = []
        for chunk in chunks:
            for directive in chunk.directives:
                place, iri = Place(chunk, *directive.span), directive.iri
                if directive.annotation is not None:
                    self.annotations.append((directive.annotation, place))
                elif directive.kind == "prefix":
                    self.prefixes.append(Prefix(directive.name, iri or "", place))
                elif directive.kind == "import":
                    self.imports.append(Import(iri or "", place))
                elif directive.kind == "ontology":
                    self.iri = self.iri or iri
                    self.openings.append(place)
                elif directive.kind == "version":
                    self.version_iri = self.version_iri or iri
                elif directive.kind == "end":
                    self.closings.append(place)

    @property
    def place(self) -> Place | None:
        """Where to report what concerns the whole ontology."""
        return self.openings[0] if self.openings else None
