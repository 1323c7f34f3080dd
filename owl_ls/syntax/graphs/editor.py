"""Changes to axioms as changes to triples. The syntax's pen then makes text of those."""

import re
from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.model.vocabulary import SWRL
from owl_ls.rdf.kinds import VARIABLE
from owl_ls.rdf.sketches import (
    Sketch,
    Stated,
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
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.graphs.pen import Changes, Pen
from owl_ls.syntax.graphs.plan import Plan, is_written_as
from owl_ls.syntax.graphs.proof import require_as_planned
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import TextEdit

_SYMMETRIC = (
    owl.EquivalentClasses,
    owl.DisjointClasses,
    owl.EquivalentObjectProperties,
    owl.EquivalentDataProperties,
    owl.DisjointObjectProperties,
    owl.DisjointDataProperties,
    owl.InverseObjectProperties,
    owl.SameIndividual,
    owl.DifferentIndividuals,
)
_CONTEXT = 2000
"""How much of the text before a chunk its pen may learn the layout from."""


class GraphEditor(Editor):
    """An axiom is one thing here: a change to it reaches its triple and each owl:Axiom on it."""

    def __init__(self, document: GraphDocument) -> None:
        super().__init__(document.prefixes)
        self.document = document
        self._plan = Plan(document)
        self._gone: dict[owl.Axiom, None] = {}
        self._come: dict[owl.Statement, None] = {}
        self._annotated: set[tuple[owl.Axiom, owl.Annotation]] = set()
        self._new_subjects: dict[str, tuple[Chunk, Sketch]] = {}
        self._is_retyped = False
        self.header_edits: list[TextEdit] = []
        """To the prefixes, with offsets into the document."""

    def pen(self, chunk: Chunk, changes: Changes, before: str) -> Pen:
        raise NotImplementedError

    def last_chunk(self) -> Chunk:
        """The one that a new chunk follows if it has no better place."""
        raise NotImplementedError

    def trial_text(self, texts: dict[Chunk, str]) -> str:
        """A whole document of these new texts of chunks, each in the context that it has here."""
        raise NotImplementedError

    @property
    def labels(self) -> dict[owl.Term, str]:
        return self._plan.labels

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        for part in as_triples_hold_it(axiom):
            statement = owl.Statement(part, tuple(annotations))
            if statement not in self._come:
                self._come[statement] = None
                self._add(part, annotations, near)

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        triples = self._stating(chunk, axiom)
        if axiom not in self._gone:
            self._gone[axiom] = None
            for triple in triples:
                self._plan.remove(triple)

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        triples = self._stating(chunk, axiom)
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
                twins = {self._plan.chunk_of(t) for t in self._stating(chunk, statement.term)}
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
        triples = self._stating(chunk, axiom)
        if (axiom, annotation) in self._annotated:
            return
        self._annotated.add((axiom, annotation))
        self._come[owl.Statement(axiom, (annotation,))] = None
        if anchors := [triple for triple in triples if triple.is_anchor()]:
            self._plan.add(anchors[0], annotation.property.iri, value_of(annotation.value))
        elif isinstance(stated := _fit(triples[0], axiom) or sketch_of(axiom), Stated):
            holder = holder_of(stated, [annotation])
            self._plan.changes(self._plan.chunk_of(triples[0])).following.append(holder)

    def declares(self, entity: owl.Entity) -> bool:
        declaration = owl.Declaration(entity)
        return any(declaration in chunk.axioms for chunk in self._mentioning(entity.iri))

    def text_edits(self) -> list[TextEdit]:
        document, edits, texts = self.document, list(self.header_edits), {}
        changed = self._plan.finished(self._is_declared_elsewhere)
        for chunk, changes in changed.items():
            offset, text = document.offset_of(chunk), chunk.text
            pen = self.pen(chunk, changes, self._before(chunk))
            own = pen.edits(document.first_token(text), document.outline(chunk).end)
            for start, end, new in own:
                old = document.slice(offset + start, offset + end)
                edits += difference(old, new, offset + start)
            for start, end, new in reversed(own):
                text = text[: max(start, 0)] + new + text[end:]
            texts[chunk] = text
        if texts:
            gone = None if self._is_retyped else list(self._gone)
            require_as_planned(document, changed, self.trial_text(texts), gone, list(self._come))
        return joined(edits)

    def erase_from_header(self, place: Place) -> None:
        chunk, offset = place.chunk, self.document.offset_of(place.chunk)
        pen = self.pen(chunk, Changes(Description()), self._before(chunk))
        start, end, text = pen.erased(place.start, place.end, pen.comments(place.start, place.end))
        self.header_edits.append(TextEdit(offset + start, offset + end, text))

    def _before(self, chunk: Chunk) -> str:
        offset = self.document.offset_of(chunk)
        return self.document.slice(max(offset - _CONTEXT, 0), offset)

    def _add(self, axiom: owl.Axiom, notes: Sequence[owl.Annotation], near: Chunk | None) -> None:
        plan, stated = self._plan, sketch_of(axiom)
        if isinstance(stated, Sketch):
            following = plan.changes(self._neighbour(axiom, near)).following
            following += [*self._new_variables(axiom), annotated(stated, notes)]
            return
        if isinstance(axiom, _SYMMETRIC) and near is not None and near in self.document:
            stated = next(filter(None, [_fit(t, axiom) for t in plan.top(near)[:1]]), stated)
        assert isinstance(stated, Stated)
        subject, predicate, value = stated
        if isinstance(subject, Sketch):
            chunk = self._neighbour(axiom, near)
            plan.changes(chunk).following.append(Sketch([*subject.properties, (predicate, value)]))
        elif home := self._home(subject, near):
            chunk = plan.chunk_of(home)
            plan.add(home, predicate, value)
        elif isinstance(subject, str):
            if subject not in self._new_subjects:
                self._new_subjects[subject] = self._neighbour(axiom, near), Sketch([], subject)
                plan.changes(self._new_subjects[subject][0]).following.append(
                    self._new_subjects[subject][1]
                )
            chunk, sketch = self._new_subjects[subject]
            sketch.properties.append((predicate, value))
        else:
            raise CannotEdit("it is about a blank node that is described nowhere near")
        if notes:
            plan.changes(chunk).following.append(holder_of(stated, notes))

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
            plan.add(triple, fit.predicate, fit.value)

    def _stating(self, chunk: Chunk, axiom: owl.Axiom) -> list[Triple]:
        """The triples that state or anchor it, in whichever chunk."""
        if chunk not in self.document:
            raise CannotEdit("the text has changed")
        if axiom not in chunk.axioms:
            raise CannotEdit("the axiom is not stated there")
        names = [t.iri for t in owl.subterms(axiom) if isinstance(t, owl.Entity | owl.IRI)]
        seen: set[Chunk] = set()
        found = []
        for other in (chunk, *self._mentioning(max(names, key=_rarity, default=""))):
            cluster = [] if other in seen else self.document.contents.cluster(other)
            seen.update(cluster)
            # The triple of a default is not among its chunk's axioms, but among its needs.
            if any(axiom in c.axioms or (c.links and axiom in c.links.needs) for c in cluster):
                if any(member.is_broken for member in cluster):
                    raise CannotEdit("the axiom stands next to a syntax error")
                found += [t for c in cluster for t in self._plan.triples(c) if t.term is axiom]
        return found

    def _home(self, subject: object, near: Chunk | None) -> Triple | None:
        """A triple of the subject's fullest description."""
        plan = self._plan
        if not isinstance(subject, str):
            triples = plan.triples(near) if near is not None and near in self.document else []
            return next((t for t in triples if t.subject.term is subject), None)
        homes = []
        for chunk in self._mentioning(subject):
            is_about = any(_is_about(axiom, subject) for axiom in chunk.axioms[:1])
            if is_about and not chunk.is_broken and (top := plan.top(chunk)):
                homes += [top] if top[0].subject.iri == subject else []
        return max(homes, key=len)[0] if homes else None

    def _neighbour(self, axiom: owl.Axiom, near: Chunk | None) -> Chunk:
        """The chunk that a new one follows."""
        document = self.document
        if near is not None and near in document and near.axioms and not near.is_broken:
            return near
        if isinstance(axiom, owl.Declaration) and isinstance(stated := sketch_of(axiom), Stated):
            for chunk in document.chunks_with(str(stated.value).rpartition("#")[2], backwards=True):
                first = chunk.axioms[0] if chunk.axioms and not chunk.is_broken else None
                if isinstance(first, owl.Declaration) and type(first.entity) is type(axiom.entity):
                    return self._past_holders(chunk)
        if (last := self.last_chunk()).is_broken:
            raise CannotEdit("the file ends in a syntax error")
        return last

    def _past_holders(self, chunk: Chunk) -> Chunk:
        """Or the last of the owl:Axioms that follow it."""
        document = self.document
        while True:
            following = document.chunk_at(document.offset_of(chunk) + chunk.length)
            if following is chunk or not following.annotations or following.is_broken:
                return chunk
            chunk = following

    def _is_declared_elsewhere(self, declaration: owl.Declaration, chunk: Chunk) -> bool:
        others = [c for c in self._mentioning(declaration.entity.iri) if c is not chunk]
        return any(declaration in c.axioms and self._plan.keeps(c, declaration) for c in others)

    def _mentioning(self, iri: str) -> Iterator[Chunk]:
        """At least the chunks that do."""
        ending = _ending(iri)
        yield from self.document.chunks_with(ending)
        for prefix, namespace in self.document.prefixes.items():
            if iri.startswith(namespace) and len(iri) - len(namespace) < len(ending):
                yield from self.document.chunks_with(f"{prefix}:{iri[len(namespace) :]}")


def _ending(iri: str) -> str:
    """What every spelling of it holds, unless a prefix reaches into that."""
    return re.split(r"[^A-Za-z0-9]", iri)[-1]


def _rarity(iri: str) -> tuple[bool, int]:
    return not iri.startswith("http://www.w3.org/"), len(_ending(iri))


def _is_about(axiom: owl.Axiom, iri: str) -> bool:
    """Whether its triple may have that subject."""
    stated = sketch_of(axiom)
    if isinstance(stated, Sketch):
        return False
    return stated.subject == iri or (isinstance(axiom, _SYMMETRIC) and stated.value == iri)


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
    if isinstance(axiom, _SYMMETRIC) and is_written_as(subject, written.value):
        return Stated(written.value, written.predicate, written.subject)
    return None
