"""The `ls:` annotations of a closure, on whatever they stand."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import Span
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.source import Source


class Mark(NamedTuple):
    source: Source
    chunk: Chunk
    value: owl.Term
    statement: owl.Annotation | owl.AnnotationAssertion
    """The annotation itself."""
    on: owl.Axiom | None
    """The axiom that it annotates. None where it is on a name or on the ontology."""

    @property
    def node(self) -> Node | None:
        """The span of its value within the chunk."""
        outline = self.source.document.outline(self.chunk)
        holders = [node for node in outline.statements if self.on in (None, node.term)]
        tops = [*holders, *[a for node in holders for a in node.annotations], *outline.annotations]
        whole = [node for top in tops for node in top.find(self.statement)]
        return next((node for top in whole for node in top.find(self.value)), None)

    def locate(self, start: int, end: int) -> Location:
        """Of offsets into its value, which is a string. Failing that, of the whole value."""
        node = self.node
        string = node and self.source.document.string_at(self.chunk, node.span)
        if not string or not string.written:
            return self.location
        return self.source.locate(self.chunk, Span(string.offset(start), string.offset(end)))

    @property
    def location(self) -> Location:
        node = self.node
        return self.source.header_location if node is None else self.source.locate(self.chunk, node)


def marks(closure: Closure, wanted: owl.AnnotationProperty) -> list[Mark]:
    """Each use of an `ls:` property, in the order of the files and their text."""
    chunks = closure.index(indexes.own_properties).get(wanted)
    return [
        Mark(source, chunk, statement.value, statement, on)
        for source, chunk in closure.in_order(chunks)
        for statement, on in _annotations_in(chunk)
        if statement.property is wanted
    ]


def _annotations_in(
    chunk: Chunk,
) -> Iterator[tuple[owl.Annotation | owl.AnnotationAssertion, owl.Axiom | None]]:
    for annotation in _nested([d.annotation for d in chunk.directives if d.annotation]):
        yield annotation, None
    for axiom, annotations in chunk.statements:
        if isinstance(axiom, owl.AnnotationAssertion):
            yield axiom, None
        for annotation in _nested(annotations):
            yield annotation, axiom


def _nested(annotations: Iterable[owl.Annotation]) -> Iterator[owl.Annotation]:
    for annotation in annotations:
        yield annotation
        yield from _nested(annotation.annotations)
