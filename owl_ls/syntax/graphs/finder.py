"""Finds where a document states an axiom, and where a new one belongs."""

import re
from bisect import bisect
from collections.abc import Iterator
from functools import cached_property

from owl_ls import model as owl
from owl_ls.rdf.sketches import SYMMETRIC, Sketch, sketch_of
from owl_ls.rdf.triples import Triple
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.graphs.document import GraphDocument
from owl_ls.syntax.graphs.layout import Headings
from owl_ls.syntax.graphs.plan import TriplePlan
from owl_ls.syntax.saved_order import iri_order

_LONGEST_HEADING = 100
"""Without its IRI."""


class Finder:
    def __init__(self, document: GraphDocument, plan: TriplePlan, headings: Headings) -> None:
        self._document, self._plan, self._usual_headings = document, plan, headings

    def stating(self, chunk: Chunk, axiom: owl.Axiom) -> list[Triple]:
        """The triples that state or anchor an axiom of the chunk, in whichever chunk."""
        seen: set[Chunk] = set()
        found = []
        for other in (chunk, *self._document.contents.stating(axiom, self._document.chunks())):
            cluster = [] if other in seen else self._document.contents.cluster(other)
            seen.update(cluster)
            if any(member.is_broken for member in cluster):
                raise CannotEdit("the axiom stands next to a syntax error")
            found += [t for c in cluster for t in self._plan.triples(c) if t.term is axiom]
        return found

    def declaring(self, entity: owl.Entity) -> list[Chunk]:
        declaration = owl.Declaration(entity)
        return [chunk for chunk in self._mentioning(entity.iri) if declaration in chunk.axioms]

    def home(self, iri: str) -> Triple | None:
        """A triple of the name's fullest description."""
        homes = []
        for chunk in self._mentioning(iri):
            if chunk.axioms and _may_be_about(chunk.axioms[0], iri) and not chunk.is_broken:
                top = self._plan.top(chunk)
                homes += [top] if top[0].subject.iri == iri else []
        return max(homes, key=len)[0] if homes else None

    def among_its_kind(self, entity: owl.Entity) -> tuple[Chunk, bool] | None:
        """A chunk that a new description follows, or if that is true, stands before."""
        described = [
            (chunk, first.entity.iri)
            for chunk in self._document.chunks()
            if chunk.axioms and isinstance(first := chunk.axioms[0], owl.Declaration)
            if type(first.entity) is type(entity) and not chunk.is_broken
        ]
        if not described:
            return None
        count = len(described)
        if self.headings:
            count = bisect(described, iri_order(entity.iri), key=lambda pair: iri_order(pair[1]))
        return (
            (self._end_of_run(described[count - 1][0]), False) if count else (described[0][0], True)
        )

    @cached_property
    def headings(self) -> Headings | None:
        """The file's own, if Protégé saved it."""
        document = self._document
        for chunk in document.chunks():
            if chunk.axioms and isinstance(first := chunk.axioms[0], owl.Declaration):
                offset, iri = document.offset_of(chunk), first.entity.iri
                before = document.slice(max(offset - len(iri) - _LONGEST_HEADING, 0), offset)
                return self._usual_headings.as_in(before, iri, document.newline)
        return None

    def _end_of_run(self, chunk: Chunk) -> Chunk:
        """The last of the owl:Axioms and labelled nodes that follow a description, if any do."""
        document = self._document
        while True:
            following = document.chunk_at(document.offset_of(chunk) + chunk.length)
            is_part = following.annotations or (following.other_names and not following.axioms)
            has_comment = chunk.text[document.outline(chunk).end :].strip()
            if following is chunk or has_comment or not is_part or following.is_broken:
                return chunk
            chunk = following

    def _mentioning(self, iri: str) -> Iterator[Chunk]:
        """At least the chunks that do."""
        ending = _ending(iri)
        yield from self._document.chunks_with(ending)
        for prefix, namespace in self._document.prefixes.items():
            if iri.startswith(namespace) and len(iri) - len(namespace) < len(ending):
                yield from self._document.chunks_with(f"{prefix}:{iri[len(namespace) :]}")


def _ending(iri: str) -> str:
    """What every spelling of it holds, unless a prefix reaches into that."""
    return re.split(r"[^A-Za-z0-9]", iri)[-1]


def _may_be_about(axiom: owl.Axiom, iri: str) -> bool:
    """Whether its triple may have that subject."""
    if iri not in [getattr(part, "iri", None) for part in owl.children(axiom)]:
        return False
    stated = sketch_of(axiom)
    if isinstance(stated, Sketch):
        return False
    return stated.subject == iri or (isinstance(axiom, SYMMETRIC) and stated.value == iri)
