"""A file in RDF/XML, Turtle or OWL/XML, whose axioms have no places in its text."""

from collections.abc import Iterable, Iterator, Mapping

from owl_ls import model as owl
from owl_ls.model.vocabulary import STANDARD_PREFIXES
from owl_ls.rdf import reading
from owl_ls.syntax.chunk import Block, Chunk, Directive, Place
from owl_ls.syntax.context import Context
from owl_ls.syntax.delta import Delta
from owl_ls.syntax.document import Document, Options
from owl_ls.syntax.editor import CannotEdit, Editor
from owl_ls.syntax.header import Header
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.spans import Problem, Span
from owl_ls.syntax.text import ChunkedText


class UnplacedDocument(Document):
    """Each axiom gets a chunk without text, and one more chunk has all the text."""

    title = "RDF or OWL/XML"

    def __init__(self, text: str, format: str, options: Options) -> None:
        self.options, self._format, self._outlines = options, format, {}
        self._asked: set[owl.Entity] = set()
        self._parse(text)

    @property
    def prefixes(self) -> Mapping[str, str]:
        return {**STANDARD_PREFIXES, **self._ontology.prefixes}

    @property
    def is_unreadable(self) -> bool:
        return self._is_unreadable

    def editor(self) -> Editor:
        raise CannotEdit("only Manchester and Functional syntax can be edited")

    def context_at(self, offset: int) -> Context | None:
        return None

    def chunks(self, start: int = 0, end: int | None = None) -> Iterator[Chunk]:
        return (chunk for block in self._blocks for chunk in block.chunks)

    def problems(self) -> list[tuple[Place, Problem]]:
        return [(Place(self.chunk_at(0), p.start, p.end), p) for p in self._problems]

    def ontology(self) -> owl.Ontology:
        return self._ontology

    def edit(self, start: int, end: int, text: str) -> Delta:
        old = list(self.chunks())
        self._parse(self.slice(0, start) + text + self.slice(end, self.length))
        return Delta(old, list(self.chunks()))

    def names_changed(
        self, entities: Iterable[owl.Entity] | None = None, labels: Iterable[str] = ()
    ) -> Delta:
        if entities is not None and self._asked.isdisjoint(entities):
            return Delta()
        return self.edit(0, 0, "")

    def _outline(self, chunk: Chunk) -> Outline:
        return Outline([], [], [], None, [], 0)

    def _parse(self, text: str) -> None:
        block, nowhere = Block(text, []), Span(0, 0)
        whole = Chunk(block, 0, len(text))
        ChunkedText.__init__(self, text, [whole])
        self._ontology, self._is_unreadable = owl.Ontology((), {}), False
        try:
            found = reading.read(text, self._format, self.options.base, self._is_declared_outside)
            self._ontology = found.ontology
            self._problems = [Problem(0, 0, why, "unmapped-triple") for why in found.problems]
        except reading.Unreadable as error:
            start = self.offset(error.line - 1, (error.column or 1) - 1) if error.line else 0
            end = min(start + 1, self.length) if error.line else 0
            self._problems, self._is_unreadable = [Problem(start, end, str(error))], True
        ontology, chunks = self._ontology, []
        for axiom, annotations in ontology.statements:
            chunks.append(chunk := Chunk(whole.block, 0, 0))
            chunk.axioms, chunk.annotations = (axiom,), (annotations,) if annotations else ()
        whole.block.chunks[:0] = chunks
        whole.directives = (
            Directive("ontology", nowhere, iri=ontology.iri),
            Directive("version", nowhere, iri=ontology.version_iri),
            *[Directive("import", nowhere, iri=iri) for iri in ontology.imports],
            *[Directive("annotation", nowhere, annotation=a) for a in ontology.annotations],
        )
        self.header = Header([whole])

    def _is_declared_outside(self, entity: owl.Entity) -> bool:
        self._asked.add(entity)
        return self.options.outside.declares(entity)
