"""A document in OBO format."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from owl_ls import model as owl
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.context import Context
from owl_ls.syntax.document import Document, Options
from owl_ls.syntax.editor import CannotEdit, Editor
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.obo.clauses import stanza_at
from owl_ls.syntax.obo.context import context_in
from owl_ls.syntax.obo.embedded import is_embedded
from owl_ls.syntax.obo.escaping import EMBEDDED, QUOTED, UNQUOTED, as_id, as_text
from owl_ls.syntax.obo.mapping import CONNECTIVES
from owl_ls.syntax.obo.outline import outline_of, words_of
from owl_ls.syntax.obo.reader import OboReader
from owl_ls.syntax.obo.scope import Scope, Settings, Typedef
from owl_ls.syntax.obo.stanza_index import StanzaIndex
from owl_ls.syntax.obo.vocabulary import OBO, OBO_IN_OWL, labels_of_tags
from owl_ls.syntax.spans import Problem, Span, TextEdit
from owl_ls.syntax.spelling import bracketed
from owl_ls.syntax.strings import WrittenString

_PREFIXES = {"obo": OBO, "oboInOwl": OBO_IN_OWL}


class OboDocument(Document):
    title = "OBO"
    has_frames = True
    holds_any_axiom = False
    declares_by_use = (owl.AnnotationProperty, owl.NamedIndividual)
    blank = r"(?:[\s\ufeff]++|![^\r\n]*+)*+"
    comment_runs = r"(?<![^\r\n])[ \t]*![^\r\n]*+(?:(?:\r\n?|\n)[ \t]*![^\r\n]*+)+"

    def __init__(self, text: str, options: Options) -> None:
        self._cutter = self._reader = OboReader(text, options.annotations)
        self._stanzas = StanzaIndex()
        self._scope_parts: dict[Chunk, tuple[Settings | Typedef, ...]] = {}
        self._scope_is_stale = True
        super().__init__(text, options)

    @property
    def prefixes(self) -> Mapping[str, str]:
        """An ID's prefix is one too, so that commands and tests can name a term by its ID."""
        scope = self._reader.scope
        return {"": scope.default_space, **_PREFIXES, **scope.seen_spaces, **scope.idspaces}

    def editor(self) -> Editor:
        from owl_ls.syntax.obo.editor import OboEditor

        return OboEditor(self, self._reader.scope, self._stanzas)

    def respelt(self, chunk: Chunk, span: Span, iri: str) -> str:
        if is_embedded(chunk.text, span.start):
            return as_text(bracketed(iri))
        if (id := self._reader.scope.id(iri)) is None:
            raise CannotEdit(f"OBO has no ID for <{iri}>")
        return as_id(id)

    def string_at(self, chunk: Chunk, span: Span) -> WrittenString | None:
        written = chunk.text[span.start : span.end]
        if is_embedded(chunk.text, span.start):
            quote = '\\"' if written.startswith("\\") else '"'
            inner = written[len(quote) : written.rfind(quote)]
            return WrittenString(span.start + len(quote), inner, EMBEDDED, len(quote))
        words = (word for clause in stanza_at(chunk.text, 0).clauses for word in words_of(clause))
        if any(word.is_quoted and word.start == span.start for word in words):
            return WrittenString(span.start + 1, written[1:].removesuffix('"'), QUOTED)
        return WrittenString(span.start, written, UNQUOTED, 0)

    def context_at(self, offset: int) -> Context | None:
        chunk = self.chunk_at(offset - 1)
        origin = self.offset_of(chunk)
        return context_in(chunk.text, offset - origin, origin, self._reader.scope)

    def after_relabelling(self, iri: str, old: str, new: str) -> Iterable[TextEdit]:
        from owl_ls.syntax.obo.comments import after_relabelling

        return after_relabelling(self, self._reader.scope, iri, old, new)

    def likely_slip(self, place: Place, problem: Problem) -> tuple[Place, Problem] | None:
        from owl_ls.syntax.obo.slips import likely_slip

        slip = likely_slip(place.chunk.text, problem)
        return slip and (Place(place.chunk, slip.start, slip.end), slip)

    def ontology(self) -> owl.Ontology:
        """With the declarations and labels that the OWL API adds."""
        ontology = super().ontology()
        stated = dict.fromkeys(ontology.statements)
        terms = [term for axiom, annotations in stated for term in (axiom, *annotations)]
        terms += ontology.annotations
        used = {entity: None for term in terms for entity in owl.signature(term)}
        implied = [
            owl.Declaration(entity)
            for entity in used
            if isinstance(entity, owl.AnnotationProperty) and not is_reserved(entity.iri)
        ]
        statements = dict.fromkeys(map(owl.Statement, implied)) | stated
        statements |= dict.fromkeys(map(owl.Statement, labels_of_tags(terms)))
        prefixes = _PREFIXES | dict(self._reader.scope.settings.idspaces)
        return ontology._replace(statements=list(statements), prefixes=prefixes)

    def _read_alone(self, chunk: Chunk) -> None:
        self._reader.fill(chunk, stanza_at(chunk.text, 0))

    def _outline(self, chunk: Chunk) -> Outline:
        return outline_of(chunk.text, self._reader.scope)

    def _index(self, removed: Sequence[Chunk], added: Sequence[Chunk]) -> list[Chunk]:
        self._stanzas.update(removed, added)
        for chunk in removed:
            if self._scope_parts.pop(chunk, None):
                self._scope_is_stale = True
        for chunk in added:
            if chunk.links:
                self._scope_parts[chunk] = chunk.links.gives
                self._scope_is_stale = True
        return []

    def _late_stale(self) -> Iterable[Chunk]:
        """Those whose IDs have come to mean something else."""
        if not self._scope_is_stale:
            return ()
        self._scope_is_stale = False
        parts = [part for gives in self._scope_parts.values() for part in gives]
        settings = next((part for part in parts if isinstance(part, Settings)), Settings())
        old = self._reader.scope
        new = self._reader.scope = Scope(settings, [p for p in parts if isinstance(p, Typedef)])
        new.seen_spaces |= old.seen_spaces
        if new.settings != old.settings:
            return self.chunks()
        changed = set(new.typedefs.values()) ^ set(old.typedefs.values())
        ids = sorted({id for typedef in changed for id in (typedef.id, typedef.meaning)})
        return [chunk for id in ids for chunk in self._that_may_name(id)]

    def _that_may_name(self, id: str) -> Iterator[Chunk]:
        """Its last word stands in every spelling of it, escaped or as a full IRI."""
        word = ["", *re.findall(r"[^\W_]+", id)][-1]
        whole = re.compile(rf"{word}(?![^\W_])")
        return (chunk for chunk in self.chunks_with(word) if whole.search(chunk.text))

    def _shape_problems(self) -> Iterator[tuple[Place, Problem]]:
        for chunks in self._stanzas.repeated():
            first, *others = sorted(chunks, key=self.offset_of)
            line = self.position(self.offset_of(first)).line + 1
            tags = {clause.tag for clause in stanza_at(first.text, 0).clauses}
            for chunk in others:
                for clause in stanza_at(chunk.text, 0).clauses:
                    span = clause.start, clause.values_end
                    if clause.tag == "id":
                        message = f"The stanza at line {line} has this ID too. The two are merged."
                        yield Place(chunk, *span), Problem(*span, message, "syntax-warning")
                    elif clause.tag in CONNECTIVES and clause.tag in tags:
                        message = "Protégé joins this to the definition in the term's other stanza."
                        yield Place(chunk, *span), Problem(*span, f"{message} Move it there.")
                tags |= {clause.tag for clause in stanza_at(chunk.text, 0).clauses}
