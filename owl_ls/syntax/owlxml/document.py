"""A document in OWL/XML."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, STANDARD_PREFIXES
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.context import Context
from owl_ls.syntax.disguised import DisguisedFacts
from owl_ls.syntax.document import Options
from owl_ls.syntax.editor import CannotEdit, Editor
from owl_ls.syntax.nodes import Node, Outline, StatementNode
from owl_ls.syntax.owlxml.builder import TermBuilder, resolved, trimmed
from owl_ls.syntax.spans import Directive, ParseError, Span
from owl_ls.syntax.strings import WrittenString
from owl_ls.syntax.xml.document import XmlDocument
from owl_ls.syntax.xml.elements import Element
from owl_ls.syntax.xml.writing import string_in

if TYPE_CHECKING:
    from owl_ls.syntax.owlxml.writer import OwlXmlWriter

_NAMES = (owl.Entity, owl.IRI, owl.AnonymousIndividual, owl.Variable)
_PREFIX, _IMPORT = [frozenset([name, OWL + name]) for name in ("Prefix", "Import")]
_BEFORE_AN_ABBREVIATION = re.compile(r"""(?:abbreviatedIRI\s*=\s*["']|AbbreviatedIRI>\s*)\Z""")


class OwlXmlDocument(XmlDocument):
    title = "OWL/XML"
    root_name = "Ontology"

    def __init__(self, text: str, options: Options) -> None:
        self._disguised = DisguisedFacts()
        self._builder = TermBuilder(self._disguised)
        self._is_loading = True
        super().__init__(text, options)

    @property
    def prefixes(self) -> Mapping[str, str]:
        return self._builder.prefixes

    def editor(self) -> Editor:
        from owl_ls.syntax.owlxml.editor import OwlXmlEditor

        return OwlXmlEditor(self, cache(self._writer))

    def respelt(self, chunk: Chunk, span: Span, iri: str) -> str:
        text = chunk.text
        writer = self._writer(is_relative=text.startswith("#", span.start))
        if _BEFORE_AN_ABBREVIATION.search(text, 0, span.start):
            if name := writer.abbreviated(iri):
                return name
            raise CannotEdit(f"the name is abbreviated there, and no prefix fits <{iri}>")
        return writer.full(iri, may_be_relative="xml:base" not in text)

    def string_at(self, chunk: Chunk, span: Span) -> WrittenString | None:
        text = chunk.text
        start, end = text.find(">", span.start) + 1, text.rfind("</", span.start, span.end)
        return string_in(text, Span(start, end), self.prolog.scope.entities) if end > 0 else None

    def context_at(self, offset: int) -> Context | None:
        from owl_ls.syntax.owlxml.context import context_in

        chunk = self.chunk_at(offset - 1)
        origin = self.offset_of(chunk)
        writer = self._writer(is_relative=True)
        return context_in(chunk.text, offset - origin, origin, self.prolog.scope.base, writer)

    def _writer(self, is_relative: bool | None = None) -> "OwlXmlWriter":
        """Unless told, it writes relative IRIs if the file has any."""
        from owl_ls.syntax.owlxml.writer import OwlXmlWriter

        prolog = self.prolog
        if is_relative is None:
            is_relative = any(self.chunks_with('IRI="#'))
        has_base = prolog.scope.base != self.options.base
        return OwlXmlWriter(
            self.prefixes,
            prolog.scope.base.partition("#")[0] if is_relative and has_base else None,
            prolog.scope.entities,
            prolog.root.tag.removesuffix(self.root_name) if prolog.root else "",
            newline=self.newline,
            language=prolog.language,
        )

    def _root_directives(self, root: Element) -> Iterator[Directive]:
        iri, version = root.attribute("ontologyIRI"), root.attribute("versionIRI")
        tag = Span(root.start + 1, root.start + 1 + len(root.tag))
        span = Span(iri.start, iri.end) if iri else tag
        yield Directive("ontology", span, iri=iri.value if iri else None)
        if version:
            yield Directive("version", Span(version.start, version.end), iri=version.value)

    def _fill(self, chunk: Chunk, element: Element) -> bool:
        try:
            if element.name in _PREFIX or element.name in _IMPORT:
                chunk.directives = (self._directive(element),)
                return True
            return self._builder.fill(chunk, element)
        except ParseError as error:
            chunk.problems = (error.problem,)
            return True

    def _index(self, removed: Sequence[Chunk], added: Sequence[Chunk]) -> list[Chunk]:
        self._disguised.update(removed, added)
        return []

    def _late_stale(self) -> Iterable[Chunk]:
        return self.chunks_with("AnnotationAssertion") if self._disguised.take_staleness() else ()

    def _directive(self, element: Element) -> Directive:
        if element.name in _IMPORT:
            iri = resolved(element.base, element.text.strip())
            return Directive("import", trimmed(element), iri=iri)
        attribute, iri = element.attribute("name"), self._builder.iri_of(element)
        name = attribute.value if attribute else ""
        if self._is_loading:
            self._builder.prefixes.setdefault(name, iri)
        return Directive("prefix", Span(element.start, element.end), name, iri)

    def _header_changed(self) -> list[Chunk]:
        stale = super()._header_changed()
        declared = {prefix.name: prefix.namespace for prefix in self.header.prefixes}
        old, new = self._builder.prefixes, STANDARD_PREFIXES | declared
        self._builder.prefixes = new
        changed = {name for name, _ in old.items() ^ new.items()}
        if changed or self._is_loading:
            stale += self._troubled
        self._is_loading = False
        for needle in ["bbreviatedIRI" if not name else f"{name}:" for name in sorted(changed)]:
            stale += self.chunks_with(needle)
        return stale

    def _outline(self, chunk: Chunk) -> Outline:
        element, seen = self.element_of(chunk.text), dict[Element, Any]()
        if element is None:
            end = chunk.directives[0].span.end if chunk.directives else len(chunk.text.rstrip())
            return Outline([], [], [], None, [], end)
        with suppress(ParseError):  # The names before a fault are still known.
            self._builder.build(element, seen)
        if isinstance(axiom := seen.get(element), owl.Axiom):
            seen[element] = self._builder.unmasked(axiom)
        nodes = _nodes(element, seen)
        names = [n for top in nodes for n in top.walk() if isinstance(n.term, _NAMES)]
        statements = [_statement(node) for node in nodes if node.start == element.start]
        own = [node for node in nodes if node.start == element.start and chunk.directives]
        return Outline(list(filter(None, statements)), own, names, None, [], element.end)


def _nodes(element: Element, seen: Mapping[Element, Any]) -> list[Node]:
    """The element's own, or those within it if it is no term."""
    term = seen.get(element)
    children = [node for child in element.children for node in _nodes(child, seen)]
    if not isinstance(term, owl.Term):
        return children
    datatype = element.attribute("datatypeIRI")
    if isinstance(term, owl.Literal) and datatype and datatype.value == term.datatype.iri:
        children = [Node(term.datatype, datatype.start, datatype.end)]
    span = Span(element.start, element.end)
    if isinstance(term, owl.IRI):
        span = trimmed(element)
    elif isinstance(term, _NAMES):
        written = filter(None, map(element.attribute, ("abbreviatedIRI", "IRI", "nodeID")))
        span = next(Span(attribute.start, attribute.end) for attribute in written)
    node = Node(term, *span, children)
    node.outer = Span(element.start, element.end)
    return [node]


def _statement(node: Node) -> StatementNode | None:
    if not isinstance(node.term, owl.Axiom):
        return None
    annotations = [child for child in node.children if isinstance(child.term, owl.Annotation)]
    operands = [child for child in node.children if child not in annotations]
    return StatementNode(node.term, node.start, node.end, operands, annotations)
