"""Edits in OWL/XML, where a chunk is one axiom."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit, Editor, difference, joined
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.owlxml.writer import OwlXmlWriter
from owl_ls.syntax.saved_order import Key, saved_order
from owl_ls.syntax.spans import Span, TextEdit
from owl_ls.syntax.xml.document import Part, XmlDocument
from owl_ls.syntax.xml.writing import comments_in

_REST_OF_LINE = re.compile(r"(?:[ \t]*<!--(?:(?!-->)[^\r\n])*-->)*")
_BREAK = re.compile(r"[ \t]*(?:\r\n?|\n)")
_INNER_MARGIN = re.compile(r">[ \t]*[\r\n]+([ \t]*)<")


class OwlXmlEditor(Editor):
    def __init__(self, document: XmlDocument, writer: Callable[[], OwlXmlWriter]) -> None:
        super().__init__(document.prefixes)
        self._document, self._new_writer = document, writer
        self._stated: dict[Chunk, list[owl.Statement]] = {}
        """What each chunk that changes is to state."""
        self._following: dict[Chunk, list[tuple[Key, list[str]]]] = {}
        """The lines of the new elements after a chunk's own, each with its sort key."""
        self._parts: list[TextEdit] = []

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        if near is None or not near.axioms or near.is_broken:
            near = self._predecessor(axiom)
        lines = self._writer(near).lines(axiom, annotations)
        self._following.setdefault(near, []).append((saved_order(axiom), lines))

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        self.replace(chunk, axiom, ())

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        by = sorted(by, key=lambda new: type(new) is not type(axiom))
        self._change(chunk, axiom, lambda notes: [owl.Statement(new, notes) for new in by])

    def annotate(self, chunk: Chunk, axiom: owl.Axiom, annotation: owl.Annotation) -> None:
        self._change(chunk, axiom, lambda notes: [owl.Statement(axiom, (*notes, annotation))])

    def replace_part(self, chunk: Chunk, node: Node, term: owl.Term) -> None:
        self._require_sound(chunk)
        writer, offset = self._writer(chunk), self._document.offset_of(chunk)
        if node.outer == node.span and isinstance(term, owl.Datatype):  # That of a literal.
            written = writer.full(term.iri, False)
        else:
            is_iri = isinstance(node.term, owl.IRI) and isinstance(term, owl.Entity)
            (written,) = writer.lines(owl.IRI(term.args[0]) if is_iri else term)
        self._parts.append(TextEdit(offset + node.outer.start, offset + node.outer.end, written))

    def declares(self, entity: owl.Entity) -> bool:
        chunks = self._document.chunks_with(re.split("[#/:]", entity.iri)[-1])
        return any(owl.Declaration(entity) in chunk.axioms for chunk in chunks)

    def add_prefix(self, name: str, namespace: str) -> None:
        declared = self._document.header.prefixes
        chunk = declared[-1].place.chunk if declared else self._root()
        self._following.setdefault(chunk, []).append(
            ((), [self._writer(chunk).prefix(name, namespace)])
        )
        self.prefixes[name] = namespace

    def remove_prefix(self, name: str) -> None:
        for prefix in self._document.header.prefixes:
            if prefix.name == name:
                self._stated[prefix.place.chunk] = []

    def text_edits(self) -> list[TextEdit]:
        edits = list(self._parts)
        for chunk in self._stated.keys() | self._following.keys():
            edits += self._edits_of(chunk)
        return joined(edits)

    def _change(
        self,
        chunk: Chunk,
        axiom: owl.Axiom,
        new: Callable[[tuple[owl.Annotation, ...]], list[owl.Statement]],
    ) -> None:
        self._require_sound(chunk)
        self._stated[chunk] = [
            statement
            for old in self._stated.get(chunk, chunk.statements)
            for statement in (new(old.annotations) if old.axiom is axiom else [old])
        ]
        for statement in self._stated[chunk]:
            self._new_writer().lines(*statement)  # So that a refusal comes now.

    def _require_sound(self, chunk: Chunk) -> None:
        if chunk.is_broken:
            raise CannotEdit("the axiom has a syntax error")

    def _edits_of(self, chunk: Chunk) -> Iterator[TextEdit]:
        text, offset = chunk.text, self._document.offset_of(chunk)
        start, end = self._span(chunk)
        margin = self._margin(chunk)
        new_line = self._document.newline + margin
        added = [new_line.join(lines) for _, lines in sorted(self._following.get(chunk, ()))]
        if chunk in self._stated:
            old = text[start:end]
            kept = [*comments_in(old), *self._rewritten(chunk, old, new_line)]
            if kept or added:
                yield from difference(old, new_line.join(kept + added), offset + start)
            elif (ending := _BREAK.match(text, end)) and self._opens_line(chunk):
                yield TextEdit(offset + start - len(margin), offset + ending.end(), "")
            else:
                yield TextEdit(offset + start, offset + end, "")
        else:
            rest = _REST_OF_LINE.match(text, end)
            at = offset + (rest.end() if rest else end)
            yield TextEdit(at, at, "".join([new_line + element for element in added]))

    def _rewritten(self, chunk: Chunk, old: str, new_line: str) -> list[str]:
        """Names and literals stay as they were written, and an axiom on one line stays on one."""
        statements = self._document.outline(chunk).statements
        tops = [*statements, *[note for node in statements for note in node.annotations]]
        nodes = [node for top in tops for node in top.walk()]
        known: dict[owl.Term, str] = {
            node.term: written
            for node in nodes
            if isinstance(node.term, owl.Entity | owl.IRI | owl.Literal)
            and (written := chunk.text[node.outer.start : node.outer.end]).startswith("<")
            and "<!--" not in written
        }
        places = {node.term: node.start for node in nodes}
        writer = replace(self._writer(chunk), known=known, places=places)
        if not _INNER_MARGIN.search(old):
            writer, new_line = replace(writer, indent=""), ""
        return [new_line.join(writer.lines(*statement)) for statement in self._stated[chunk]]

    def _writer(self, chunk: Chunk) -> OwlXmlWriter:
        """With the indentation of this chunk, or else of one level."""
        margin, inner = self._margin(chunk), _INNER_MARGIN.search(chunk.text, *self._span(chunk))
        indent = inner[1].removeprefix(margin) if inner and chunk.axioms else margin or "    "
        return replace(self._new_writer(), prefixes=dict(self.prefixes), indent=indent)

    def _span(self, chunk: Chunk) -> Span:
        """Of its element, or of the root's start tag."""
        if element := self._document.element_of(chunk.text):
            return Span(element.start, element.end)
        if chunk is not self._root():
            raise CannotEdit("there is a syntax error where it belongs")
        return chunk.directives[0].span

    def _margin(self, chunk: Chunk) -> str:
        """That of the root's children."""
        is_root = chunk.directives and chunk.directives[0].name == Part.ROOT
        offset = self._document.offset_of(chunk) + (chunk.length if is_root else 0)
        before = self._document.slice(max(offset - 200, 0), offset)
        margin = before[len(before.rstrip(" \t")) :]
        return margin if before.removesuffix(margin).endswith(("\n", "\r")) else ""

    def _opens_line(self, chunk: Chunk) -> bool:
        offset = self._document.offset_of(chunk) - len(self._margin(chunk))
        return self._document.slice(max(offset - 1, 0), offset) in ("\n", "\r")

    def _root(self) -> Chunk:
        root = self._document.part(Part.ROOT)
        if root is None or root.chunk.is_broken or self._document.part(Part.END) is None:
            raise CannotEdit("the file has no <Ontology> and </Ontology> to add between")
        return root.chunk

    def _predecessor(self, axiom: owl.Axiom) -> Chunk:
        """Where the OWL API would sort it. In an unsorted file, at least among its own kind."""
        document, root, key = self._document, self._root(), saved_order(axiom)
        stating = [chunk for chunk in document.chunks() if chunk.axioms and not chunk.problems]
        alike = [chunk for chunk in stating if type(chunk.axioms[0]) is type(axiom)]
        for chunks in (alike, stating):
            if count := bisect_right(chunks, key, key=lambda chunk: saved_order(chunk.axioms[0])):
                return chunks[count - 1]
        header = document.header
        places = [place for *_, place in header.prefixes]
        places += [place for _, place in [*header.imports, *header.annotations]]
        sound = [place.chunk for place in places if not place.chunk.is_broken]
        return max([root, *sound], key=document.offset_of)
