"""Reads the chunks of a document in Manchester syntax."""

from typing import Any

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk, Links
from owl_ls.syntax.manchester.frames import Frames
from owl_ls.syntax.manchester.scope import fault
from owl_ls.syntax.manchester.symbols import Symbols
from owl_ls.syntax.manchester.tree import Tree, TreeBuilder
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.reader import Reader
from owl_ls.syntax.spans import Directive, ParseError, Span
from owl_ls.syntax.tables import tables

_HEADER = ("prefix", "ontology", "import", "annotations")


class ManchesterReader(Reader):
    def __init__(self, symbols: Symbols) -> None:
        self.trees = TreeBuilder(tables("manchester", "chunk"))
        Reader.__init__(self, "manchester", self.trees)
        self.frames = Frames(self.prefixes, symbols)
        self.with_spans = self.is_frame = False

    def forget(self) -> None:
        Reader.forget(self)
        self.frames.forget(self.prefixes)

    def begin(self, origin: int, with_spans: bool) -> None:
        self.trees.origin = origin
        self.with_spans, self.is_frame = with_spans, False
        if with_spans:
            self.frames.begin("", 0, True)

    def fill(self, chunk: Chunk, value: Any) -> None:
        frames = self.frames
        frames.begin(chunk.block.text, chunk.start, self.with_spans)
        self.is_frame = value.rule not in _HEADER
        if self.is_frame:
            frames.read(value)
            chunk.axioms = tuple(frames.axioms)
            if any(frames.axiom_annotations):
                chunk.annotations = tuple(frames.axiom_annotations)
            chunk.problems = tuple(frames.problems)
        else:
            try:
                chunk.directives = self._directives(value)
            except ParseError as error:
                chunk.problems = (error.problem,)
        if frames.gives or frames.needs:
            chunk.links = Links(tuple(frames.gives), tuple(frames.needs))

    def _directives(self, tree: Tree) -> tuple[Directive, ...]:
        whole, parts = Span(tree.start, tree.end), tree.children
        spans = [Span(part.start, part.end) for part in parts]
        if tree.rule == "prefix":
            name, namespace = parts
            if name.text.find(":") != len(name.text) - 1:
                raise fault(name, "A prefix ends with its only colon, as in 'ex:'.")
            return (Directive("prefix", whole, name.text[:-1], namespace.text[1:-1]),)
        if tree.rule == "annotations":
            found = zip(spans, self.frames.annotations(tree), strict=True)
            return tuple([Directive("annotation", span, annotation=a) for span, a in found])
        iris = [self.frames.entity(owl.IRI, part).iri for part in parts]
        if tree.rule == "import":
            return (Directive("import", spans[0], iri=iris[0]),)
        named = Span(tree.start, spans[0].end) if parts else whole
        opening = Directive("ontology", named, iri=iris[0] if iris else None)
        return (opening, Directive("version", spans[1], iri=iris[1])) if iris[1:] else (opening,)

    def spans(self, chunk: Chunk, end: int) -> Outline:
        frames = self.frames
        names = sorted(frames.names, key=lambda node: node.start)
        if self.is_frame:
            return Outline(frames.statements, [], names, frames.subject_node, frames.sections, end)
        annotations = [node for node in frames.nodes if isinstance(node.term, owl.Annotation)]
        return Outline([], annotations, names, None, [], end)
