"""What is to happen to the triples of a chunk, and around it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.rdf.sketches import Sketch, Value
from owl_ls.rdf.triples import Description, Resource, Triple
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.saved_order import Key, saved_order
from owl_ls.syntax.spans import TextEdit


class Addition(NamedTuple):
    predicate: str
    value: Value
    axiom: owl.Axiom | None = None
    """None for a part of an expression, or an annotation of an axiom."""

    def order(self) -> Key:
        return saved_order(self.axiom) if self.axiom else ()


@dataclass
class NewSubject:
    """A name that gets a description of its own."""

    iri: str
    near: Chunk | None
    additions: list[Addition] = field(default_factory=list)
    holders: list[Sketch] = field(default_factory=list)
    """The owl:Axioms on its triples."""

    def sketches(self) -> list[Sketch]:
        pairs = [each[:2] for each in sorted(self.additions, key=Addition.order)]
        return [Sketch(pairs, self.iri), *self.holders]


@dataclass
class ChunkChanges:
    description: Description
    removed: set[Triple] = field(default_factory=set)
    """The rdf:first of a list that stays stands for its item."""
    values: dict[Triple, Value] = field(default_factory=dict)
    added: dict[Resource, list[Addition]] = field(default_factory=dict)
    following: list[Sketch] = field(default_factory=list)
    """New chunks."""
    headed_before: list[NewSubject] = field(default_factory=list)
    headed_after: list[NewSubject] = field(default_factory=list)
    """New chunks that get Protégé's heading."""
    verbatim: list[TextEdit] = field(default_factory=list)
    dispensable: set[Triple] = field(default_factory=set)
    """Declarations that other chunks repeat, and that may go with the text around them."""
