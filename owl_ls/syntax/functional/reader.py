"""Reads the chunks of a document in Functional syntax."""

from typing import Any

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk, Links
from owl_ls.syntax.disguised import PROPERTY_KINDS
from owl_ls.syntax.functional.builder import TermBuilder
from owl_ls.syntax.nodes import Node, Outline, StatementNode
from owl_ls.syntax.reader import Reader
from owl_ls.syntax.spans import Directive, Span
from owl_ls.syntax.tables import tables
from owl_ls.syntax.words import UNDECLARED_PREFIXES

_Annotation, _Declaration = owl.Annotation, owl.Declaration
_NO_LINKS = Links((), ())


class FunctionalReader(Reader):
    def __init__(self, annotations: bool) -> None:
        prefixes = UNDECLARED_PREFIXES["functional"]
        self.terms = TermBuilder(tables("functional", "chunk"), prefixes, annotations)
        Reader.__init__(self, "functional", self.terms)
        self.disguised = self.terms.disguised

    def forget(self) -> None:
        Reader.forget(self)
        self.terms.forget(self.prefixes)

    def begin(self, origin: int, with_spans: bool) -> None:
        self.terms.begin(origin, with_spans)

    def fill(self, chunk: Chunk, value: Any) -> None:
        terms = self.terms
        if terms.problems:
            chunk.problems = tuple(terms.problems)
            if chunk.is_broken:
                return
        if type(value) is list:
            chunk.directives = tuple(value)
        elif type(value) is _Annotation:
            span = Span(terms.built_start - terms.origin, terms.built_end - terms.origin)
            chunk.directives = (Directive("annotation", span, annotation=value),)
        elif value is not None:
            chunk.axioms = (value,)
            if type(value) is _Declaration and type(value.entity) in PROPERTY_KINDS:
                chunk.links = _NO_LINKS  # So that the document takes note of it as it loads.
            if terms.annotations:
                chunk.annotations = (terms.annotations,)

    def spans(self, chunk: Chunk, end: int) -> Outline:
        nodes, names = self.terms.nodes, self.terms.names
        if chunk.axioms:
            return Outline([statement_node(nodes[0])], [], names, None, [], end)
        kind = chunk.directives[0].kind if chunk.directives else ""
        annotations = nodes if kind == "annotation" else []
        return Outline([], annotations, [] if kind == "prefix" else names, None, [], end)


def statement_node(node: Node) -> StatementNode:
    assert isinstance(node.term, owl.Axiom)
    annotations = [child for child in node.children if type(child.term) is _Annotation]
    operands = node.children[len(annotations) :]
    return StatementNode(node.term, node.start, node.end, operands, annotations)
