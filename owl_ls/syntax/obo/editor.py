"""Edits in OBO, a line at a time. What no tag can say is refused."""

from collections.abc import Iterable, Sequence

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS, XSD_STRING
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.document import Document
from owl_ls.syntax.editor import CannotEdit, Editor, joined
from owl_ls.syntax.functional.writer import FunctionalWriter
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.obo.clauses import Clause, unescaped
from owl_ls.syntax.obo.comments import after_relabelling
from owl_ls.syntax.obo.draft import StanzaDraft
from owl_ls.syntax.obo.embedded import is_embedded
from owl_ls.syntax.obo.escaping import as_quoted, as_text, as_xref, is_trimmed
from owl_ls.syntax.obo.grammar import TYPEDEF
from owl_ls.syntax.obo.lines import (
    ONLY_ONE,
    Line,
    LineWriter,
    grammar_of,
    heading_of,
    with_qualifiers,
)
from owl_ls.syntax.obo.outline import mapped
from owl_ls.syntax.obo.scope import Scope, typedef_of
from owl_ls.syntax.obo.stanza_index import StanzaIndex, subject_of
from owl_ls.syntax.obo.vocabulary import LOGICAL_QUALIFIERS
from owl_ls.syntax.spans import Span, TextEdit
from owl_ls.syntax.spelling import bracketed


class OboEditor(Editor):
    def __init__(self, document: Document, scope: Scope, stanzas: StanzaIndex) -> None:
        super().__init__(document.prefixes)
        self._document, self._scope, self._stanzas = document, scope, stanzas
        self._writer = LineWriter(scope, self._subject)
        self._drafts: dict[Chunk, StanzaDraft] = {}
        self._new_stanzas: dict[owl.Entity, list[Line]] = {}
        self._parts: list[TextEdit] = []
        self._embedded: dict[Span, list[str]] = {}
        """The axioms of `owl-axioms` that go, and those that take the place of each."""

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        if near is not None and self._embedded and not subject_of(near):
            written = as_text(FunctionalWriter(bracketed).term(axiom, annotations))
            next(reversed(self._embedded.values())).append(written)
        elif isinstance(axiom, owl.Declaration):
            self._declare(axiom.entity)
        else:
            home = subject_of(near) if near else None
            subject, lines = self._writer.placing(axiom, annotations, home)
            if chunks := self._stanzas.of(subject):
                draft = self._draft(near if near in chunks else chunks[0])
                self._add_to(draft, lines, annotations)
            else:
                self._declare(subject)
                tags = [line.tag for line in self._new_stanzas[subject]]
                _require_room(lines[0].tag in tags, lines)
                self._new_stanzas[subject] += lines

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        draft = self._draft(chunk)
        mapping = draft.mapping
        origins = [o for a, o in zip(mapping.axioms, mapping.origins, strict=True) if a is axiom]
        for origin in origins:
            if not _states_only(origin, axiom):
                raise CannotEdit("OBO implies the axiom, and no line states it")
            clauses = origin if isinstance(origin, list) else [origin]
            draft.gone += [clause for clause in clauses if clause not in draft.gone]
        if mapping.stanza.grammar is TYPEDEF:
            staying = [clause for clause in mapping.stanza.clauses if clause not in draft.gone]
            if typedef_of(staying) != typedef_of(mapping.stanza.clauses):
                raise CannotEdit("that line decides what the relation's uses mean")
        embedded = [] if mapping.id else self._document.outline(chunk).statements
        self._embedded |= {node.span: [] for node in embedded if node.term is axiom}

    def replace_part(self, chunk: Chunk, node: Node, term: owl.Term) -> None:
        draft, end, edits = self._draft(chunk), node.end, list[TextEdit]()
        clause = next(each for each in draft.mapping.stanza.clauses if node.start <= each.end)
        if is_embedded(chunk.text, node.start):
            written = as_text(FunctionalWriter(bracketed).term(term))
        elif isinstance(term, owl.Entity | owl.IRI):
            written = self._writer.id(term)
            edits += draft.after_renaming(clause, node.term.args[0], term.iri)
        elif isinstance(term, owl.Literal) and _is_property_value(clause, node):
            written, end = self._writer.typed(term), clause.values_end
        else:
            written = _plain_text(term, clause, node, chunk.text[node.start : node.end])
        self._parts += self._placed(chunk, [TextEdit(node.start, end, written), *edits])

    def declares(self, entity: owl.Entity) -> bool:
        return isinstance(entity, owl.AnnotationProperty) or bool(self._stanzas.of(entity))

    def add_prefix(self, name: str, namespace: str) -> None:
        if namespace != LS:  # Those annotations are written with their full IRIs.
            raise CannotEdit("an ID in OBO needs no declared prefix")

    def remove_prefix(self, name: str) -> None:
        raise CannotEdit("an ID in OBO needs no declared prefix")

    def text_edits(self) -> list[TextEdit]:
        edits = [*self._place_new_stanzas(), *self._parts]
        for span, axioms in self._embedded.items():
            has_break = not axioms and self._document.slice(span.end, span.end + 2) == "\\n"
            edits.append(
                TextEdit(span.start, span.end + (2 if has_break else 0), "\\n".join(axioms))
            )
        leaving = {(chunk, c.start) for chunk, draft in self._drafts.items() for c in draft.gone}
        for chunk, draft in self._drafts.items():
            edits += self._placed(chunk, draft.edits())
            if labels := draft.new_name():
                iri = draft.mapping.subject.iri
                edits += after_relabelling(self._document, self._scope, iri, *labels, leaving)
        return joined(edits)

    def _placed(self, chunk: Chunk, edits: Iterable[TextEdit]) -> list[TextEdit]:
        offset = self._document.offset_of(chunk)
        return [TextEdit(offset + start, offset + end, text) for start, end, text in edits]

    def _draft(self, chunk: Chunk) -> StanzaDraft:
        if chunk not in self._drafts:
            if chunk.is_broken:
                raise CannotEdit("the stanza has a syntax error")
            mapping = mapped(chunk.text, self._scope)
            self._drafts[chunk] = StanzaDraft(
                chunk.text, mapping, self._document.newline, self._label
            )
        return self._drafts[chunk]

    def _label(self, iri: str) -> str | None:
        new = [lines for subject, lines in self._new_stanzas.items() if subject.iri == iri]
        names = (unescaped(line.value) for lines in new for line in lines if line.tag == "name")
        return self._stanzas.label(iri) or next(names, None)

    def _subject(self, iri: str) -> owl.Entity | None:
        new = (entity for entity in self._new_stanzas if entity.iri == iri)
        return self._stanzas.subject(iri) or next(new, None)

    def _declare(self, entity: owl.Entity) -> None:
        if not isinstance(entity, owl.Class | owl.ObjectProperty | owl.AnnotationProperty):
            raise CannotEdit("OBO declares only terms and relations")
        if not self._stanzas.of(entity) and entity not in self._new_stanzas:
            lines = self._new_stanzas[entity] = [Line("id", self._writer.id(entity))]
            if isinstance(entity, owl.AnnotationProperty):
                lines.append(Line("is_metadata_tag", "true"))

    def _add_to(
        self, draft: StanzaDraft, lines: list[Line], annotations: Sequence[owl.Annotation]
    ) -> None:
        _require_room(draft.has(lines[0].tag), lines)
        if lines[0].operand is None:
            draft.come += lines
            return
        # The lines of a definition that still hold stay as they are, with their qualifiers.
        old = {clause.term: clause for clause in draft.gone if clause.tag == lines[0].tag}
        kept = {line.operand: old[line.operand] for line in lines if line.operand in old}
        held = [note for clause in kept.values() for note in draft.mapping.notes(clause)]
        left = [note for note in annotations if note not in held]
        if any(note not in annotations for note in held):
            kept, left = {}, list(annotations)
        elif left and len(kept) == len(lines):
            left = [*draft.mapping.notes(kept.pop(lines[0].operand)), *left]
        new = [_without_notes(line) for line in lines if line.operand not in kept]
        draft.gone = [clause for clause in draft.gone if clause not in kept.values()]
        draft.come += [with_qualifiers(line, left) for line in new[:1]] + new[1:]

    def _place_new_stanzas(self) -> list[TextEdit]:
        """Terms come before typedefs, and each in the order of their IDs."""
        at_the_start = []
        for draft in self._drafts.values():
            draft.following = []
        for subject in sorted(self._new_stanzas, key=_rank):
            order = list(grammar_of(subject))
            lines = sorted(self._new_stanzas[subject], key=lambda line: order.index(line.tag))
            stanza = [heading_of(subject)]
            stanza += [line.text + line.comment(self._label) for line in lines]
            earlier = [other for other in self._stanzas if _rank(other) < _rank(subject)]
            first = self._document.chunk_at(0)
            if earlier:
                self._draft(self._stanzas.of(max(earlier, key=_rank))[0]).following += ["", *stanza]
            elif not subject_of(first) and self._draft(first).mapping.stanza.clauses:
                self._draft(first).following += ["", *stanza]
            else:
                at_the_start.append(TextEdit(0, 0, self._document.newline.join([*stanza, "", ""])))
        return at_the_start


def _rank(subject: owl.Entity) -> tuple[bool, str]:
    return not isinstance(subject, owl.Class), subject.iri


def _require_room(is_there: bool, lines: list[Line]) -> None:
    if is_there and lines[0].tag in ONLY_ONE:
        raise CannotEdit(f"a stanza has room for only one '{lines[0].tag}'")


def _without_notes(line: Line) -> Line:
    logical = [pair for pair in line.qualifiers if pair[0] in LOGICAL_QUALIFIERS]
    return line._replace(qualifiers=tuple(logical))


def _states_only(origin: Clause | list[Clause], axiom: owl.Axiom) -> bool:
    """Whether the clause can go for the sake of this axiom, rather than just imply it."""
    if isinstance(origin, list):
        return True
    if origin.tag == "alt_id":
        return isinstance(axiom, owl.AnnotationAssertion) and axiom.value is origin.values[0].term
    return origin.tag not in ("id", "subsetdef", "synonymtypedef")


def _is_property_value(clause: Clause, node: Node) -> bool:
    return clause.tag == "property_value" and clause.values[1].start == node.start


def _plain_text(term: owl.Term, clause: Clause, node: Node, old: str) -> str:
    if not isinstance(term, owl.Literal) or term.datatype is not XSD_STRING:
        raise CannotEdit("OBO has only plain text there")
    if old.startswith('"') and clause.tag not in ("name", "comment"):
        return as_quoted(term.lexical)
    if is_trimmed(term.lexical) and node.end <= clause.values_end:
        if clause.tag in ("name", "comment"):
            return as_text(term.lexical)
        if clause.tag == "xref" or node.start > clause.values[-1].end:
            return as_xref(term.lexical)
    raise CannotEdit("OBO cannot hold this text there")
