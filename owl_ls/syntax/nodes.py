"""Where each term stands in a chunk or fragment. Offsets are relative to that."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.spans import Span


class Node:
    """One occurrence of a term. `children` are in the order of the text, not of the fields."""

    __slots__ = ("children", "end", "outer", "start", "term")

    def __init__(
        self, term: owl.Term, start: int, end: int, children: Sequence["Node"] = ()
    ) -> None:
        self.term = term
        self.start = start
        self.end = end
        self.children = children
        self.outer = Span(start, end)
        """The span with any round brackets that only group it."""

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, outermost first."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(node.children)

    def find(self, term: owl.Term) -> list["Node"]:
        return [node for node in self.walk() if node.term is term]

    def __repr__(self) -> str:
        return f"Node({self.term!r}, {self.start}, {self.end})"


class StatementNode(Node):
    """One occurrence of an axiom.

    In Functional syntax and OWL/XML it spans the whole axiom. Elsewhere it spans an item of a
    section, a line or a triple, and the child that is its subject may lie outside that span.
    """

    __slots__ = ("annotations", "section")
    term: owl.Axiom

    def __init__(
        self,
        axiom: owl.Axiom,
        start: int,
        end: int,
        children: Sequence[Node],
        annotations: Sequence[Node] = (),
    ) -> None:
        super().__init__(axiom, start, end, children)
        self.annotations = annotations
        """Nodes of `owl.Annotation`. In Manchester syntax `outer` includes them."""
        self.section: Section | None = None


class Section(NamedTuple):
    """A Manchester keyword, such as `SubClassOf:`, and the items that follow it."""

    name: str
    """The keyword as the standard spells it, without its colon."""
    keyword: Span
    items: list[Span]
    """Each with its annotations and without its comma."""


class Outline(NamedTuple):
    """All that is known of a chunk's text. Of a broken chunk: what can still be read."""

    statements: list[StatementNode]
    annotations: list[Node]
    """Those of the ontology itself."""
    names: list[Node]
    """Each name once, in order: entities, `owl.IRI`s, anonymous individuals and variables."""
    subject: Node | None
    """What the chunk is about, if it is a frame, a stanza or a description."""
    sections: list[Section]
    end: int
    """Where the last token ends. White space and comments follow."""

    def statement(self, axiom: owl.Axiom) -> StatementNode | None:
        """The first that states `axiom`. None if a broken chunk only remembers it."""
        return next((node for node in self.statements if node.term is axiom), None)

    def name_at(self, offset: int) -> Node | None:
        return next((node for node in self.names if node.start <= offset <= node.end), None)
