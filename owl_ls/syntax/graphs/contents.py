"""Gives chunks the axioms of their triples, and notes what each says of others and rests on.

No triple is kept: a chunk is parsed again when it must be mapped again. Chunks that share a joint,
such as a labelled blank node, are a cluster, and are mapped together. An axiom belongs to the chunk
with its main triple, and also to each owl:Axiom that annotates it.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from owl_ls import model as owl
from owl_ls.model import Annotation
from owl_ls.model.vocabulary import LS_DEFAULT, RDF, SWRL, is_reserved
from owl_ls.rdf.evidence import facts_of
from owl_ls.rdf.from_triples import IMPORTS, Mapper
from owl_ls.rdf.kinds import Answer, Fact, Kinds
from owl_ls.rdf.triples import (
    Description,
    Identifier,
    PastTheLimits,
    Resource,
    Triple,
    join,
    new_resource,
    shown,
)
from owl_ls.syntax.chunk import Chunk, Links
from owl_ls.syntax.document import Options
from owl_ls.syntax.spans import Directive, Problem, Span
from owl_ls.syntax.words import on_one_line

_ASSERTIONS = (owl.AnnotationAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion)
_OF_DATA = frozenset(
    [*_ASSERTIONS, owl.ClassAssertion, owl.SameIndividual, owl.DifferentIndividuals]
)
_IS_OWL = object()
"""What a chunk gives that has the ontology's header, or any axiom but those of plain data."""


class Contents:
    """A chunk's links give facts, joints, identifiers and defaults, and need answers or terms."""

    def __init__(self, options: Options) -> None:
        self.kinds = Kinds(options.outside.declares)
        self._mapper = Mapper(self.kinds, options.base, options.annotations)
        self.holders: dict[str, dict[Chunk, None]] = {}
        """Of each joint."""
        self._introductions: dict[str, dict[tuple[Chunk, Identifier], None]] = {}
        self.repeats: dict[str, dict[tuple[Chunk, Identifier], None]] = {}
        """Those of the introductions that are of one IRI."""
        self.owl_chunk_count = 0
        self._defaults: dict[object, int] = {}
        self._outdated: set[object] = set()
        self._ontologies = self.kinds.ontologies
        self._waiting: dict[Chunk, Description] = {}
        self._shared_links: dict[tuple[Any, ...], Links] = {}

    def load(self, chunk: Chunk, description: Description) -> None:
        """Fills and registers a chunk of a new document, with what is known so far."""
        if not description.triples:
            return
        facts = self._facts(description)
        self._give(chunk, facts, 1)
        if not self._shared_links:  # No chunk is mapped yet, so none has missed the header.
            self._ontologies = self.kinds.ontologies
        if description.joints:
            chunk.links = Links(tuple(facts), ())
            self._waiting[chunk] = description
            return
        self.kinds.given = {}
        self._mapper.map(description.triples)
        shown_by_mapping = self._assemble(chunk, description)
        description.release()
        self._give(chunk, shown_by_mapping, 1)
        self._rest_on(self.kinds.given, 1)
        # Most chunks are like many others in this, and a tuple for each would be a tenth of all.
        key = (tuple(facts) + tuple(shown_by_mapping), tuple(self.kinds.given))
        links = self._shared_links.get(key)
        if links is None:
            links = self._shared_links[key] = Links(*key)
        chunk.links = links

    def finish_loading(self) -> list[Chunk]:
        """Fills the chunks that have joints, and returns them."""
        chunks = list(self._waiting)
        for chunk in chunks:
            if chunk in self._waiting:
                cluster = sorted(self.cluster(chunk), key=_start)
                before = [member.links for member in cluster]
                self.fill(cluster, [self._waiting.pop(member) for member in cluster])
                for member, links in zip(cluster, before, strict=True):
                    self.register(member, links, member.links)
        self._waiting, self._shared_links = {}, {}
        return chunks

    def note(self, chunk: Chunk, description: Description) -> None:
        """Gives a chunk what it says of the others, before any is mapped."""
        chunk.links = Links(tuple(self._facts(description)), ())
        description.release()

    def map(self, descriptions: list[Description]) -> None:
        """Leaves on the triples of a cluster what they state."""
        if descriptions[0].joints:
            join(descriptions)
        self.kinds.given = {}
        self._mapper.map([triple for each in descriptions for triple in each.triples])

    def fill(self, cluster: Sequence[Chunk], descriptions: list[Description]) -> None:
        """Without registering. The first chunk stands for all in what they need."""
        self.map(descriptions)
        gives = [
            (*self._facts(description), *self._assemble(chunk, description))
            for chunk, description in zip(cluster, descriptions, strict=True)
        ]
        for number, chunk in enumerate(cluster):
            chunk.links = Links(gives[number], () if number else tuple(self.kinds.given))
            descriptions[number].release()

    def register(self, chunk: Chunk, old: Links | None, new: Links | None) -> None:
        """Puts one state of a chunk in place of another."""
        if old is not None:
            self._give(chunk, old.gives, -1)
            self._rest_on(old.needs, -1)
        if new is not None:
            self._give(chunk, new.gives, 1)
            self._rest_on(new.needs, 1)

    def cluster(self, chunk: Chunk) -> list[Chunk]:
        found, seen, joints = [chunk], {chunk}, set()
        for member in found:
            for joint in joints_of(member.links):
                if joint not in joints:
                    joints.add(joint)
                    found += [other for other in self.holders[joint] if other not in seen]
                    seen.update(self.holders[joint])
        return found

    def stating(self, axiom: owl.Axiom, chunks: Iterable[Chunk]) -> list[Chunk]:
        """The triple of a default is not among its chunk's axioms, but among its needs."""
        if axiom in self._defaults:
            return [c for c in chunks if axiom in c.axioms or (c.links and axiom in c.links.needs)]
        return [chunk for chunk in chunks for stated in chunk.axioms if stated is axiom]

    def take_stale(self, chunks: Iterable[Chunk]) -> list[Chunk]:
        """Those that rest on what has changed. Only if something has does it look at `chunks`."""
        outdated, self._outdated = self._outdated, set()
        outdated.update(self.kinds.take_outdated())
        subjects = self._ontologies ^ self.kinds.ontologies
        self._ontologies = self.kinds.ontologies
        outdated.update([owl.IRI(iri) for iri in subjects])
        if not outdated:
            return []
        has_terms = set(map(type, outdated)) != {Answer}
        stale = []
        for chunk in chunks:
            rests = chunk.links is not None and not outdated.isdisjoint(chunk.links[1])
            if rests or (has_terms and _is_concerned(chunk, outdated, subjects)):
                stale.append(chunk)
        return stale

    def _facts(self, description: Description) -> dict[object, None]:
        facts = facts_of(description, self.kinds)
        for identifier in description.identifiers:
            facts[identifier] = None
        return facts

    def _rest_on(self, needs: Iterable[Any], change: int) -> None:
        for need in needs:
            if type(need) is Answer:
                answer: Answer = need
                answer.count += change

    def _give(self, chunk: Chunk, gives: Iterable[Any], change: int) -> None:
        for item in gives:
            if type(item) is Fact:
                self.kinds.count(item, change)
            elif type(item) is str:
                _file(self.holders, item, chunk, change)
            elif type(item) is Identifier:
                places = _file(self._introductions, item.iri, (chunk, item), change)
                self.repeats.pop(item.iri, None)
                if len(places) > 1:
                    self.repeats[item.iri] = places
            elif item is _IS_OWL:
                self.owl_chunk_count += change
            else:
                self._count_default(item, change)

    def _count_default(self, axiom: object, change: int) -> None:
        count = self._defaults.pop(axiom, 0) + change
        if count:
            self._defaults[axiom] = count
        if count == (1 if change > 0 else 0):
            self._outdated ^= {axiom}

    def _assemble(self, chunk: Chunk, description: Description) -> list[Any]:
        """Returns what it gives that only the mapping shows, such as its defaults."""
        axioms, annotations, defaults = [], [], []
        is_owl, is_annotated, has_other_names = False, False, len(description.joints) > 0
        for triple in description.triples:
            term = triple.term
            if triple.fault is not None:
                chunk.problems += (_problem(triple),)
                is_owl = is_owl or not triple.predicate.startswith(RDF)
                has_other_names = True
            elif triple.is_in_header:
                chunk.directives += (_directive(triple),)
                is_owl = True
                for iri in self.kinds.ontologies:
                    self.kinds.given[owl.IRI(iri)] = None
            elif term is None:
                has_other_names = has_other_names or _may_name_alone(triple)
            elif type(term) is Annotation:
                continue
            elif self._defaults and not triple.annotations and term in self._defaults:
                # Or this triple, which the owl:Axiom needs, would make the default strict.
                self.kinds.given[term] = None
                has_other_names = True
            else:
                axioms.append(term)
                is_owl = is_owl or type(term) not in _OF_DATA
                annotations.append(triple.annotations)
                for annotation in triple.annotations:
                    is_annotated = True
                    if annotation.property is LS_DEFAULT:
                        defaults.append(term)
        chunk.axioms = tuple(axioms)
        if is_annotated:
            chunk.annotations = tuple(annotations)
        if has_other_names:
            chunk.other_names = tuple({owl.IRI(node.name()): None for node in names(description)})
        return [*defaults, _IS_OWL] if is_owl else defaults


def joints_of(links: Links | None) -> list[str]:
    return [item for item in links.gives if type(item) is str] if links else []


def names(description: Description) -> list[Resource]:
    """Each occurrence of an IRI that is not the mapping's own, nor that of a variable."""
    found = []
    for triple in description.triples:
        if triple.verb.is_type and triple.value.iri == SWRL + "Variable":
            continue
        predicate = new_resource(triple.predicate, triple.predicate_start, triple.predicate_end)
        for node in (triple.subject, predicate, triple.value.datatype or triple.value):
            if node.iri is not None and not is_reserved(node.iri) and not node.iri.startswith(SWRL):
                found.append(node)
    return found


def _file(index: dict[str, dict[Any, None]], key: str, entry: Any, change: int) -> dict[Any, None]:
    """Adds or removes an entry, and returns all that the key has now."""
    entries = index.setdefault(key, {})
    if change > 0:
        entries[entry] = None
    else:
        entries.pop(entry, None)
        if not entries:
            del index[key]
    return entries


def _start(chunk: Chunk) -> int:
    return chunk.start


def _may_name_alone(triple: Triple) -> bool:
    """For a triple that states nothing: whether its names may be in no axiom of its chunk."""
    return triple.subject.iri is not None and not triple.verb.is_plain


def _is_concerned(chunk: Chunk, outdated: set[object], subjects: frozenset[str]) -> bool:
    for axiom in chunk.axioms:
        if axiom in outdated:
            return True
        if type(axiom) in _ASSERTIONS and getattr(axiom.args[1], "iri", None) in subjects:
            return True
    return False


def _directive(triple: Triple) -> Directive:
    value = triple.value
    if triple.term is not None:
        return Directive("annotation", Span(triple.start, triple.end), annotation=triple.term)
    kind = "import" if triple.predicate == IMPORTS else "version"
    if triple.verb.is_type:
        kind, value = "ontology", triple.subject
    if value.iri is None:
        return Directive(kind, Span(triple.start, triple.end))
    return Directive(kind, Span(value.name_start, value.name_end), iri=value.iri)


def _problem(triple: Triple) -> Problem:
    if isinstance(triple.fault, PastTheLimits):
        return Problem(triple.start, triple.end, f"This cannot be read: {triple.fault}.")
    written = f"{triple.subject.shown()} {shown(triple.predicate)} {triple.value.shown()}"
    message = f"The triple {written} maps to no axiom and is left out: {triple.fault}."
    return Problem(triple.start, triple.end, on_one_line(message), "unmapped-triple")
