"""Edits RDF/XML in its own prefixes, entities and indentation."""

import re
from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDF
from owl_ls.rdf.sketches import Sketch, Value
from owl_ls.rdf.triples import Resource, Triple
from owl_ls.rdf.vocabulary import FIRST
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.graphs.changes import Addition
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.graphs.editor import GraphEditor
from owl_ls.syntax.graphs.pen import Pen, Site
from owl_ls.syntax.rdfxml.spelling import as_value
from owl_ls.syntax.rdfxml.writer import HEADINGS, INDENT, RdfXmlWriter, declaration
from owl_ls.syntax.spans import TextEdit
from owl_ls.syntax.xml.document import Part, XmlDocument
from owl_ls.syntax.xml.elements import Attribute, Element, Scope
from owl_ls.syntax.xml.prolog import Prolog
from owl_ls.syntax.xml.writing import comments_in, tag_spans

_NESTED_LINE = re.compile(r"[\r\n]([ \t]*)<[^/!?][^<>]*(?<!/)>[ \t]*(?:\r\n?|\n)\1([ \t]+)<")
_NAMING = re.compile(r"""\b(?:about|resource)\s*=\s*["']([^"']+)""")


class RdfXmlEditor(GraphEditor):
    usual_headings = HEADINGS

    def __init__(self, document: GraphDocument, xml: XmlDocument) -> None:
        """Both are the one document."""
        super().__init__(document)
        self._xml = xml
        self._declarations = ""

    def pen(self, site: Site) -> Pen:
        prolog = self._xml.prolog
        if prolog.root is None and site.changes.following:
            raise CannotEdit("the file has no <rdf:RDF> to add to")
        return _XmlPen(site, prolog, self.prefixes)

    def last_chunk(self) -> Chunk:
        document = self.document
        end = self._xml.part(Part.END)
        if end is None:
            raise CannotEdit("the file has no </rdf:RDF> to add before")
        return document.chunk_at(document.offset_of(end.chunk) - 1)

    def trial_text(self, texts: dict[Chunk, str]) -> str:
        prolog, root = self._xml.prolog, self._xml.part(Part.ROOT)
        if root is None:
            return prolog.doctype + "".join(
                [t[self.document.first_token(t) :] for t in texts.values()]
            )
        inner = [text[root.end :] if chunk is root.chunk else text for chunk, text in texts.items()]
        return f"{prolog.opening[:-1]}{self._declarations}>{''.join(inner)}{prolog.closing}"

    def add_prefix(self, name: str, namespace: str) -> None:
        root, place = self._xml.prolog.root, self._xml.part(Part.ROOT)
        if root is None or place is None or not name:
            raise CannotEdit("the file has no <rdf:RDF> to declare a prefix in")
        self.prefixes[name] = namespace
        tag, last = self._xml.prolog.root_tag, root.declarations[-1]
        gap = tag[len(tag[: last.tag_start].rstrip()) : last.tag_start]
        text = gap + declaration(name, namespace)
        self._declarations += text
        offset = self.document.span_of(place).start + last.end + 1
        self.header_edits.append(TextEdit(offset, offset, text))

    def remove_prefix(self, name: str) -> None:
        for prefix in self.document.header.prefixes:
            if prefix.name == name:
                chunk, start, end = prefix.place
                offset, start = self.document.offset_of(chunk), len(chunk.text[:start].rstrip())
                self.header_edits.append(TextEdit(offset + start, offset + end, ""))


class _XmlPen(Pen):
    comment_on_the_line = re.compile(r"[ \t]*<!--[^\r\n]*?-->")

    def __init__(self, site: Site, prolog: Prolog, prefixes: dict[str, str]) -> None:
        """`prefixes` are those that the root will have."""
        super().__init__(site)
        self._prolog, known = prolog, prolog.scope.namespaces
        self._new_prefixes = {name: iri for name, iri in prefixes.items() if name not in known}
        nearby = f"{self.before}{self.text}"
        steps = _NESTED_LINE.findall(nearby)
        self._step = steps[-1][1] if steps else INDENT
        values = _NAMING.findall(nearby)
        is_relative = any(value[0] == "#" for value in values)
        has_entities = not values or any(value[0] == "&" for value in values)
        self._manners = ["#"] if is_relative else []
        self._manners += ["&"] if has_entities else []
        """How the names nearby are shortened."""

    def changed_triples(self) -> Iterator[TextEdit]:
        changes = self.changes
        for node, triples in self.about.items():
            gone = [triple for triple in triples if triple in changes.removed]
            added = sorted(changes.added.get(node, []), key=Addition.order)
            for triple in triples:
                if triple in changes.values and triple not in gone:
                    if _is_element_of_its_own(triple) or triple.predicate == FIRST:
                        yield self._with_value(triple, changes.values[triple])
                    else:
                        gone.append(triple)
                        added.append(Addition(triple.predicate, changes.values[triple]))
            yield from self._changed_node(node, triples, gone, added)

    def statement(self, sketch: Sketch) -> str:
        margin = self.chunk_margin(self.top()[0].subject.start if self.top() else 0)
        return self._writer(self._prolog).node(sketch, margin)

    def chunk_margin(self, start: int) -> str:
        return self.margin(start) if self.top() else self._step

    def alone(self, node: Resource, text: str) -> str:
        element = node.origin
        if not isinstance(element, Element) or element.attribute(RDF + "parseType"):
            raise CannotEdit("a blank node inside it has more to say, and cannot stand alone")
        if "\n" in text and re.search(r">[^<]*[^<\s][^<]*[\r\n]|>\s*[\r\n]\s*[^<\s]", text):
            return text  # Its lines are part of a literal.
        margin, new = self.margin(node.start), self.margin(self.top()[0].subject.start)
        return re.sub(rf"(?<=[\r\n]){margin}", new, text)

    def comments(self, start: int, end: int) -> list[str]:
        return comments_in(self.text[start:end])

    def _changed_node(
        self,
        node: Resource,
        triples: list[Triple],
        gone: list[Triple],
        added: list[Addition],
    ) -> Iterator[TextEdit]:
        element = node.origin
        children = [triple for triple in triples if _is_element_of_its_own(triple)]
        staying = [triple for triple in children if triple not in gone]
        is_emptied = bool(children) and not staying and not added and isinstance(element, Element)
        if is_emptied and not self.comments(element.start, element.end):
            yield TextEdit(element.content_start - 1, element.end, "/>")
        for triple in gone:
            if triple.origin is None and triple.predicate != FIRST:
                continue
            if triple.origin is element and element is not None:
                tag = self._writer(element).tag(RDF + "Description")[0]
                yield from [TextEdit(*span, tag) for span in tag_spans(element)]
            elif isinstance(triple.origin, Attribute):
                yield TextEdit(len(self.text[: triple.start].rstrip()), triple.end, "")
            else:
                yield self.erased(triple.start, triple.end)
        if added and not isinstance(element, Element):
            raise CannotEdit("that node is written as attributes, and has no element to add to")
        if added:
            yield from self._additions(element, added, staying)

    def _additions(
        self, element: Element, added: list[Addition], staying: list[Triple]
    ) -> Iterator[TextEdit]:
        margin = self.margin(element.start) + self._step
        if element.children and self.opens_line(element.children[0].start):
            margin = self.margin(element.children[0].start)
        writer = self._writer(element)
        lines = [self.newline + margin + writer.property(*new[:2], margin) for new in added]
        if element.end == element.content_end:
            content = "".join(lines) + self.break_at(element.start)
            start = len(self.text[: element.end - len("/>")].rstrip())
            yield TextEdit(start, element.end, f">{content}</{element.tag}>")
            return
        for new, line in zip(added, lines, strict=True):
            anchor = self.place_for(new, staying) if staying else None
            offset = self.past_comment(anchor.end if anchor else element.content_start)
            yield TextEdit(offset, offset, line)

    def _with_value(self, triple: Triple, value: Value) -> TextEdit:
        old, element = triple.value, triple.origin or triple.value.origin
        scope, margin = element.scope, self.margin(triple.start)
        named = element.attribute(RDF + "resource")
        if isinstance(value, str) and named is not None and len(element.attributes) == 1:
            like = self.text[named.start : named.end]
            return TextEdit(named.start, named.end, as_value(value, scope, like))
        is_text = old.lexical and not element.children
        if is_text and isinstance(value, owl.Literal) and old.literal().args[1:] == value.args[1:]:
            return TextEdit(old.start, old.end, self._writer(element).text(value.lexical))
        writer = self._writer(triple.subject.origin or element)
        if triple.origin is None:
            text = writer.node(value, margin)
        else:
            text = writer.property(triple.predicate, value, margin)
        kept = [c + self.newline + margin for c in self.comments(triple.start, triple.end)]
        return TextEdit(triple.start, triple.end, "".join(kept) + text)

    def _writer(self, parent: Element | Prolog) -> RdfXmlWriter:
        """For the children of an element, or of the root."""
        scope, has_headings = parent.scope, self.headings is not None
        scope = Scope({**self._new_prefixes, **scope.namespaces}, scope.base, scope.entities)
        layout = (self.newline, self._step, self._manners, has_headings)
        return RdfXmlWriter(scope, self.label, parent.language, *layout)


def _is_element_of_its_own(triple: Triple) -> bool:
    return isinstance(triple.origin, Element) and triple.origin is not triple.subject.origin
