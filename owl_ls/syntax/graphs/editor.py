"""Changes to axioms as changes to triples. The syntax's pen then makes text of those."""

from collections.abc import Sequence
from typing import ClassVar

from owl_ls import model as owl
from owl_ls.model.vocabulary import SWRL
from owl_ls.rdf.kinds import VARIABLE
from owl_ls.rdf.sketches import (
    SYMMETRIC,
    Sketch,
    Stated,
    Value,
    annotated,
    as_triples_hold_it,
    holder_of,
    sketch_of,
    value_of,
)
from owl_ls.rdf.triples import Description, Triple
from owl_ls.rdf.vocabulary import PROPERTY, SOURCE, TARGET, TYPE
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.editor import CannotEdit, Editor, difference, joined
from owl_ls.syntax.graphs.changes import Addition, ChunkChanges, NewSubject
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.graphs.finder import Finder
from owl_ls.syntax.graphs.layout import Headings
from owl_ls.syntax.graphs.pen import Pen, Site
from owl_ls.syntax.graphs.plan import TriplePlan, is_written_as
from owl_ls.syntax.graphs.proof import require_as_planned
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.saved_order import iri_order
from owl_ls.syntax.spans import TextEdit

_CONTEXT = 2000
"""How much of the text before a chunk its pen may learn the layout from."""


class GraphEditor(Editor):
    """An axiom is one thing here: a change to it reaches its triple and each owl:Axiom on it."""

    usual_headings: ClassVar[Headings]

    def __init__(self, document: GraphDocument) -> None:
        super().__init__(document.prefixes)
        self.document = document
        self._plan = TriplePlan(document)
        self._find = Finder(document, self._plan, self.usual_headings)
        self._gone: dict[owl.Axiom, None] = {}
        self._come: dict[owl.Statement, None] = {}
        self._annotated: set[tuple[owl.Axiom, owl.Annotation]] = set()
        self._new_subjects: dict[str, NewSubject] = {}
        self._is_retyped = False
        self.header_edits: list[TextEdit] = []
        """To the prefixes, with offsets into the document."""

    def pen(self, site: Site) -> Pen:
        raise NotImplementedError

    def last_chunk(self) -> Chunk:
        """The one that a new chunk follows if it has no better place."""
        raise NotImplementedError

    def trial_text(self, texts: dict[Chunk, str]) -> str:
        """A whole document of these new texts of chunks, each in the context that it has here."""
        raise NotImplementedError

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        for part in as_triples_hold_it(axiom):
            statement = owl.Statement(part, tuple(annotations))
            if statement not in self._come:
                self._come[statement] = None
                self._add(part, annotations, near)

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        triples = self._find.stating(chunk, axiom)
        if axiom not in self._gone:
            self._gone[axiom] = None
            for triple in triples:
                self._plan.remove(triple)

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        triples = self._find.stating(chunk, axiom)
        if axiom in self._gone:
            return
        annotations = tuple(dict.fromkeys([a for triple in triples for a in triple.annotations]))
        others = [part for new in by for part in as_triples_hold_it(new)]
        fitting = [new for new in others if all(_fit(triple, new) for triple in triples)]
        if fitting:
            first = min(fitting, key=lambda new: (new is not axiom, type(new) is not type(axiom)))
            others.remove(first)
            self._gone[axiom] = None
            for triple in triples:
                self._come[owl.Statement(first, triple.annotations)] = None
                self._rewrite(triple, first, triples)
        else:
            self.remove(chunk, axiom)
        for new in others:
            self.add(new, annotations, chunk)

    def replace_part(self, chunk: Chunk, node: Node, term: owl.Term) -> None:
        self._is_retyped = True
        places = {(chunk, node.span): None}
        for statement in self.document.outline(chunk).statements:
            if any(inner.span == node.span for inner in statement.find(node.term)):
                twins = {self._plan.chunk_of(t) for t in self._find.stating(chunk, statement.term)}
                for twin in twins - {chunk}:
                    held = self.document.outline(twin).statement(statement.term)
                    places.update(
                        {(twin, n.span): None for n in (held.find(node.term) if held else ())}
                    )
        for at, span in places:
            changes = self._plan.changes(at)
            if isinstance(term, owl.Entity | owl.IRI):
                text = self.document.respelt(at, span, term.iri)
                spans = [span, *self.document.echoes(at, span)]
                changes.verbatim += [TextEdit(*each, text) for each in spans]
            for triple in changes.description.triples if isinstance(term, owl.Literal) else ():
                if triple.value.lexical is not None and triple.value.start == span.start:
                    changes.values[triple] = value_of(term)

    def annotate(self, chunk: Chunk, axiom: owl.Axiom, annotation: owl.Annotation) -> None:
        triples = self._find.stating(chunk, axiom)
        if (axiom, annotation) in self._annotated:
            return
        self._annotated.add((axiom, annotation))
        self._come[owl.Statement(axiom, (annotation,))] = None
        if anchors := [triple for triple in triples if triple.is_anchor()]:
            self._plan.add(
                anchors[0], Addition(annotation.property.iri, value_of(annotation.value))
            )
        elif isinstance(stated := _fit(triples[0], axiom) or sketch_of(axiom), Stated):
            holder = holder_of(stated, [annotation])
            self._plan.changes(self._plan.chunk_of(triples[0])).following.append(holder)

    def declares(self, entity: owl.Entity) -> bool:
        return bool(self._find.declaring(entity))

    def text_edits(self) -> list[TextEdit]:
        document, edits, texts = self.document, list(self.header_edits), {}
        self._place_new_subjects()
        changed = self._plan.finished(self._is_declared_elsewhere)
        for chunk, changes in changed.items():
            offset, text = document.offset_of(chunk), chunk.text
            pen = self._pen_for(chunk, changes)
            own = pen.edits(document.first_token(text), document.outline(chunk).end)
            for start, end, new in own:
                old = document.slice(offset + start, offset + end)
                edits += difference(old, new, offset + start)
            for start, end, new in reversed(own):  # Any that reach back only take comments.
                text = text[: max(start, 0)] + new + text[max(end, 0) :]
            texts[chunk] = text
        if texts:
            gone = None if self._is_retyped else list(self._gone)
            require_as_planned(document, changed, self.trial_text(texts), gone, list(self._come))
        return joined(edits)

    def erase_from_header(self, place: Place) -> None:
        chunk, offset = place.chunk, self.document.offset_of(place.chunk)
        pen = self._pen_for(chunk, ChunkChanges(Description()))
        start, end, text = pen.erased(place.start, place.end)
        self.header_edits.append(TextEdit(offset + start, offset + end, text))

    def _pen_for(self, chunk: Chunk, changes: ChunkChanges) -> Pen:
        document = self.document
        offset = document.offset_of(chunk)
        before = document.slice(max(offset - _CONTEXT, 0), offset)
        labels, headings = self._plan.labels, self._find.headings
        return self.pen(Site(chunk, changes, before, document.newline, labels, headings))

    def _add(self, axiom: owl.Axiom, notes: Sequence[owl.Annotation], near: Chunk | None) -> None:
        plan, stated = self._plan, sketch_of(axiom)
        if isinstance(stated, Sketch):
            following = plan.changes(self._neighbour(near)).following
            following += [*self._new_variables(axiom), annotated(stated, notes)]
            return
        if isinstance(axiom, SYMMETRIC) and near is not None:
            stated = next(filter(None, [_fit(t, axiom) for t in plan.top(near)[:1]]), stated)
        assert isinstance(stated, Stated)
        subject, addition = stated.subject, Addition(stated.predicate, stated.value, axiom)
        if isinstance(subject, Sketch):
            following = plan.changes(self._neighbour(near)).following
            following.append(Sketch([*subject.properties, addition[:2]]))
        elif home := self._home(subject, near):
            following = plan.changes(plan.chunk_of(home)).following
            plan.add(home, addition)
        elif isinstance(subject, str):
            new = self._new_subjects.setdefault(subject, NewSubject(subject, near))
            following = new.holders
            new.additions.append(addition)
        else:
            raise CannotEdit("it is about a blank node that is described nowhere near")
        if notes:
            following.append(holder_of(stated, notes))

    def _home(self, subject: Value, near: Chunk | None) -> Triple | None:
        if isinstance(subject, str):
            return None if subject in self._new_subjects else self._find.home(subject)
        triples = self._plan.triples(near) if near is not None else []
        return next((triple for triple in triples if triple.subject.term is subject), None)

    def _new_variables(self, axiom: owl.Axiom) -> list[Sketch]:
        iris = {term.iri: None for term in owl.subterms(axiom) if isinstance(term, owl.Variable)}
        unknown = [iri for iri in iris if not self.document.contents.kinds.is_said(iri, VARIABLE)]
        return [Sketch([(TYPE, SWRL + "Variable")], iri) for iri in unknown]

    def _rewrite(self, triple: Triple, new: owl.Axiom, all_stating: list[Triple]) -> None:
        plan, fit = self._plan, _fit(triple, new)
        if isinstance(fit, Sketch):
            plan.patch_properties(triple.subject, fit, all_stating)
            plan.changes(plan.chunk_of(triple)).following += self._new_variables(new)
        elif fit is not None and triple.predicate == SOURCE:
            for predicate, value in ((PROPERTY, fit.predicate), (TARGET, fit.value)):
                if field := triple.subject.find(predicate):
                    plan.patch(field, value, all_stating)
        elif fit is not None and fit.predicate == triple.predicate:
            plan.patch(triple, fit.value, all_stating)
        elif fit is not None:
            plan.remove(triple)
            plan.add(triple, Addition(fit.predicate, fit.value, new))

    def _place_new_subjects(self) -> None:
        subjects, self._new_subjects = self._new_subjects, {}
        for subject in sorted(subjects.values(), key=lambda each: iri_order(each.iri)):
            declared = [a.axiom for a in subject.additions if isinstance(a.axiom, owl.Declaration)]
            place = self._find.among_its_kind(declared[0].entity) if declared else None
            chunk, is_before = place or (self._neighbour(subject.near), False)
            changes = self._plan.changes(chunk)
            if is_before:
                changes.headed_before.append(subject)
            elif self._find.headings:
                changes.headed_after.append(subject)
            else:
                changes.following += subject.sketches()

    def _neighbour(self, near: Chunk | None) -> Chunk:
        """The chunk that a new one follows if it has no better place."""
        if near is not None and near.axioms and not near.is_broken:
            return near
        if (last := self.last_chunk()).is_broken:
            raise CannotEdit("the file ends in a syntax error")
        return last

    def _is_declared_elsewhere(self, declaration: owl.Declaration, chunk: Chunk) -> bool:
        others = [c for c in self._find.declaring(declaration.entity) if c is not chunk]
        return any(self._plan.keeps(other, declaration) for other in others)


def _fit(triple: Triple, axiom: owl.Axiom) -> Stated | Sketch | None:
    """How the axiom is written, if that is with the subject that the triple's own axiom has."""
    written = sketch_of(axiom)
    is_node = triple.is_anchor() and triple.verb.is_type
    if isinstance(written, Sketch):
        return written if is_node and written.properties[0][1] == triple.value.iri else None
    subject = triple.value if triple.predicate == SOURCE else triple.subject
    if is_node or (triple.verb.is_defining and subject.iri is None):
        return None
    if is_written_as(subject, written.subject):
        return written
    if isinstance(axiom, SYMMETRIC) and is_written_as(subject, written.value):
        return Stated(written.value, written.predicate, written.subject)
    return None
