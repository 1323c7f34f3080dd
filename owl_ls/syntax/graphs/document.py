"""A text of triples, whose axioms are kept in step with its edits."""

from collections.abc import Iterable, Iterator, Sequence

from owl_ls import model as owl
from owl_ls.rdf.kinds import PROPERTY
from owl_ls.rdf.triples import Description
from owl_ls.syntax.chunk import Block, Chunk, Links, Place
from owl_ls.syntax.delta import Delta, Run
from owl_ls.syntax.document import Document, Options
from owl_ls.syntax.graphs.contents import Contents, joints_of
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.spans import Problem
from owl_ls.syntax.words import cite


class GraphDocument(Document):
    """A subclass writes `described`, and its cutter hands the triples of each chunk to `_take`."""

    restates_annotated = True

    def __init__(self, text: str, options: Options) -> None:
        self.contents = Contents(options)
        self._is_loading = True
        self._twins: dict[Chunk, Chunk] = {}
        """For the rest of a cluster that was just mapped, what each chunk is to become."""
        self._unqueued: list[Chunk] = []
        self._last_mapped: dict[Chunk, Description] = {}
        super().__init__(text, options)

    def described(self, chunk: Chunk, at: Chunk) -> Description:
        """The triples of a chunk's text if it stood where `at` does. It gets any syntax errors."""
        raise NotImplementedError

    def mapped(self, chunk: Chunk) -> dict[Chunk, Description]:
        """The triples of the chunk's cluster, each with what it states. Leave them as they are."""
        if chunk not in self._last_mapped:
            cluster = self._cluster(chunk)
            descriptions = [self.described(_twin(member), member) for member in cluster]
            self.contents.map(descriptions)
            self._last_mapped = dict(zip(cluster, descriptions, strict=True))
        return self._last_mapped

    @property
    def is_plain_data(self) -> bool:
        return not self.contents.owl_chunk_count

    def problems(self) -> list[tuple[Place, Problem]]:
        """Data that does not mean to be OWL has every right to lists."""
        found = super().problems()
        return [p for p in found if p[1].code != "unmapped-triple"] if self.is_plain_data else found

    def likely_slip(self, place: Place, problem: Problem) -> tuple[Place, Problem] | None:
        from owl_ls.syntax.graphs.slips import likely_slip

        if problem.code != "unmapped-triple":
            return super().likely_slip(place, problem)
        slip = likely_slip(self, place.chunk, problem)
        return slip and (Place(place.chunk, slip.start, slip.end), slip)

    def word_meant(self, iri: str) -> str | None:
        from owl_ls.syntax.graphs.slips import word_meant

        return word_meant(iri)

    def declares_loosely(self, entity: owl.Entity) -> bool:
        is_property = not isinstance(entity, owl.Class | owl.Datatype | owl.NamedIndividual)
        return is_property and self.contents.kinds.is_said(entity.iri, PROPERTY)

    def names_changed(
        self, entities: Iterable[owl.Entity] | None = None, labels: Iterable[str] = ()
    ) -> Delta:
        iris = None if entities is None else [entity.iri for entity in entities]
        self.contents.kinds.outside_changed(iris)
        return self._settle([], [], [], {})

    def ontology(self) -> owl.Ontology:
        """The triple that an owl:Axiom annotates is the same axiom, and not one more."""
        whole = super().ontology()
        stated: dict[owl.Axiom, dict[tuple[owl.Annotation, ...], None]] = {}
        for axiom, annotations in whole.statements:
            variants = stated.setdefault(axiom, {})
            if annotations:
                variants[annotations] = None
        annotated = {(a.property, a.value) for a in whole.annotations if a.annotations}
        notes = [a for a in whole.annotations if a.annotations or a.args[:2] not in annotated]
        return whole._replace(
            statements=[owl.Statement(axiom, a) for axiom in stated for a in stated[axiom] or [()]],
            imports=list(dict.fromkeys(whole.imports)),
            annotations=list(dict.fromkeys(notes)),
        )

    def _take(self, chunk: Chunk, description: Description) -> None:
        """After an edit a chunk is mapped later, once all the new ones have had their say."""
        if self._is_loading:
            self.contents.load(chunk, description)
        else:
            self.contents.note(chunk, description)

    def _take_in(self, chunk: Chunk) -> list[Chunk]:
        is_notable = chunk.directives or chunk.problems or self._cutter.looked_far
        return super()._take_in(chunk) if is_notable else []

    def _read_all(self, block: Block) -> tuple[list[Chunk], list[Chunk]]:
        chunks, stale = super()._read_all(block)
        self._register((), self.contents.finish_loading())
        self._is_loading = False
        return chunks, stale

    def _settle(
        self,
        removed: list[Chunk],
        added: list[Chunk],
        stale: list[Chunk],
        moves: dict[Chunk, list[Run]],
    ) -> Delta:
        self._last_mapped = {}
        return super()._settle(removed, added, stale + added, moves)

    def _read_alone(self, chunk: Chunk) -> None:
        old = self.chunk_at(self.offset_of(chunk))
        if old not in self._twins:
            cluster = self._cluster(old)
            twins = list(map(_twin, cluster))
            self.contents.fill(twins, list(map(self.described, twins, cluster)))
            self._twins.update(zip(cluster, twins, strict=True))
            self._unqueued += [member for member in cluster if member is not old]
        twin = self._twins.pop(old)
        chunk.axioms, chunk.annotations = twin.axioms, twin.annotations
        chunk.problems, chunk.directives = twin.problems, twin.directives
        chunk.links, chunk.other_names = twin.links, twin.other_names

    def _outline(self, chunk: Chunk) -> Outline:
        from owl_ls.syntax.graphs.outline import outline_of

        description = self.mapped(chunk)[chunk]
        return outline_of(chunk, description, self._last_token_end(chunk, description))

    def _last_token_end(self, chunk: Chunk, description: Description) -> int:
        raise NotImplementedError

    def _index(self, removed: Sequence[Chunk], added: Sequence[Chunk]) -> list[Chunk]:
        if self._is_loading:
            return []
        for chunk in removed:
            self.contents.register(chunk, chunk.links, None)
        for chunk in added:
            self.contents.register(chunk, None, chunk.links)
        return self._rejoined([c.links for c in removed], [c.links for c in added], added)

    def _relink(self, chunk: Chunk, links: Links | None) -> list[Chunk]:
        old, chunk.links = chunk.links, links
        self.contents.register(chunk, old, links)
        return self._rejoined([old], [links], [chunk])

    def _rejoined(
        self, old: list[Links | None], new: list[Links | None], chunks: Sequence[Chunk]
    ) -> list[Chunk]:
        """The chunks whose clusters are not what they were, or that have a twin waiting."""
        before, after = [{j for links in side for j in joints_of(links)} for side in (old, new)]
        stale, self._unqueued = self._unqueued, []
        if before != after:
            self._twins = {}
            holders = self.contents.holders
            stale += [*chunks, *[c for joint in before ^ after for c in holders.get(joint, ())]]
        return stale

    def _late_stale(self) -> Iterable[Chunk]:
        return self.contents.take_stale(self.chunks())

    def _cluster(self, chunk: Chunk) -> list[Chunk]:
        return sorted(self.contents.cluster(chunk), key=self.offset_of)

    def _shape_problems(self) -> Iterator[tuple[Place, Problem]]:
        yield from super()._shape_problems()
        for iri, introductions in self.contents.repeats.items():
            places = [Place(chunk, each.start, each.end) for chunk, each in introductions]
            message = f"The ID {cite(iri.rpartition('#')[2])} is given twice. Both are read as one."
            for place in sorted(places, key=self.span_of)[1:]:
                yield place, Problem(place.start, place.end, message, "syntax-warning")


def _twin(chunk: Chunk) -> Chunk:
    return Chunk(chunk.block, chunk.start, chunk.end)
