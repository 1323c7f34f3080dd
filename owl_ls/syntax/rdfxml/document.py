"""A document in RDF/XML."""

from collections.abc import Iterable

from owl_ls.model.vocabulary import RDF
from owl_ls.rdf.triples import Description
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.context import Context
from owl_ls.syntax.document import Options
from owl_ls.syntax.editor import CannotEdit, Editor
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.iris import resolve
from owl_ls.syntax.rdfxml.reader import TripleReader
from owl_ls.syntax.rdfxml.spelling import LOCAL_NAME, as_tag, as_value, innermost
from owl_ls.syntax.spans import Directive, Span
from owl_ls.syntax.strings import WrittenString
from owl_ls.syntax.xml.document import XmlDocument
from owl_ls.syntax.xml.elements import Element
from owl_ls.syntax.xml.writing import string_in, tag_spans


class RdfXmlDocument(GraphDocument, XmlDocument):
    title = "RDF/XML"
    root_name = "RDF"

    def __init__(self, text: str, options: Options) -> None:
        self._triples = TripleReader()
        super().__init__(text, options)

    def described(self, chunk: Chunk, at: Chunk) -> Description:
        element = self._cut_alone(chunk)
        return Description() if element is None else self._triples.read(chunk, element)

    def editor(self) -> Editor:
        from owl_ls.syntax.rdfxml.editor import RdfXmlEditor

        return RdfXmlEditor(self, self)

    def respelt(self, chunk: Chunk, span: Span, iri: str) -> str:
        element = self._element_at(chunk, span)
        attribute = next((each for each in element.attributes if each.start == span.start), None)
        if attribute is None:
            tag = as_tag(iri, element.scope, needs_prefix=span not in tag_spans(element))
            if tag is None:
                raise CannotEdit(f"it stands as a tag there, and no prefix makes one of <{iri}>")
            return tag
        if attribute.name not in ("ID", RDF + "ID"):
            return as_value(iri, element.scope, chunk.text[span.start : span.end])
        local = iri.removeprefix(resolve(element.scope.base, "#"))
        if not LOCAL_NAME.fullmatch(local):
            raise CannotEdit("an rdf:ID can only be an XML name in the namespace of the file")
        return local

    def echoes(self, chunk: Chunk, span: Span) -> list[Span]:
        tags = tag_spans(self._element_at(chunk, span))
        return tags[1:] if tags[0] == span else []

    def string_at(self, chunk: Chunk, span: Span) -> WrittenString | None:
        return string_in(chunk.text, span, self.prolog.scope.entities)

    def context_at(self, offset: int) -> Context | None:
        from owl_ls.syntax.rdfxml.context import context_in

        chunk = self.chunk_at(offset - 1)
        origin = self.offset_of(chunk)
        if chunk.directives and chunk.directives[0].kind == "context":
            return None
        return context_in(chunk.text, origin, offset - origin, self.prolog.scope)

    def _element_at(self, chunk: Chunk, span: Span) -> Element:
        element = self.element_of(chunk.text)
        if element is None:
            raise CannotEdit("it stands next to a syntax error")
        return innermost(element, span.start)

    def _fill(self, chunk: Chunk, element: Element) -> bool:
        self._take(chunk, self._triples.read(chunk, element))
        return bool(chunk.directives or chunk.problems)

    def _root_directives(self, root: Element) -> Iterable[Directive]:
        return [
            Directive("prefix", Span(each.tag_start, each.end + 1), each.tag[6:], each.value)
            for each in root.declarations
            if each.tag.startswith("xmlns") and each.value
        ]

    def _last_token_end(self, chunk: Chunk, description: Description) -> int:
        if description.triples:
            return description.triples[0].subject.end
        return chunk.directives[0].span.end if chunk.directives else len(chunk.text.rstrip())

    def forget(self) -> None:
        super().forget()
        self._triples = TripleReader()
