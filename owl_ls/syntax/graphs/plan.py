"""The changes to the triples of a document, with the nodes that they leave unused."""

from collections.abc import Callable, Iterable, Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL
from owl_ls.rdf.sketches import Sketch, Value
from owl_ls.rdf.triples import Resource, Triple
from owl_ls.rdf.vocabulary import CONNECTIVES, FIRST, NIL, REST, SOURCE
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.graphs.changes import Addition, ChunkChanges
from owl_ls.syntax.graphs.document import GraphDocument

_SETS = {
    *CONNECTIVES,
    *[OWL + name for name in ("members", "distinctMembers", "disjointUnionOf", "withRestrictions")],
}
"""The predicates of lists whose order means nothing."""


class TriplePlan:
    def __init__(self, document: GraphDocument) -> None:
        self._document = document
        self._changes: dict[Chunk, ChunkChanges] = {}
        self._chunks: dict[Triple, Chunk] = {}
        self._clusters: dict[Chunk, list[Chunk]] = {}
        self._patched: set[str] = set()
        self.labels: dict[owl.Term, str] = {}
        """Of the anonymous individuals that have one, in the chunks that it has looked at."""

    def changes(self, chunk: Chunk) -> ChunkChanges:
        if chunk not in self._changes:
            mapped = self._document.mapped(chunk)
            cluster = list(mapped)
            for member, description in mapped.items():
                self._changes[member], self._clusters[member] = ChunkChanges(description), cluster
                for triple in description.triples:
                    self._chunks[triple] = member
                    for node in (triple.subject, triple.value):
                        if node.label and isinstance(node.term, owl.AnonymousIndividual):
                            self.labels[node.term] = node.label[2:]
        return self._changes[chunk]

    def triples(self, chunk: Chunk) -> list[Triple]:
        return self.changes(chunk).description.triples

    def top(self, chunk: Chunk) -> list[Triple]:
        """Those of the chunk's own subject."""
        triples = self.triples(chunk)
        return [triple for triple in triples if triple.subject is triples[0].subject]

    def chunk_of(self, triple: Triple) -> Chunk:
        return self._chunks[triple]

    def keeps(self, chunk: Chunk, axiom: owl.Axiom) -> bool:
        """Whether it states the axiom of its own subject, and will go on doing so."""
        removed = self.changes(chunk).removed
        return any(triple.term is axiom and triple not in removed for triple in self.top(chunk))

    def remove(self, triple: Triple) -> None:
        self._of(triple).removed.add(triple)

    def add(self, beside: Triple, addition: Addition) -> None:
        """To the subject of `beside`, where that is written."""
        self._of(beside).added.setdefault(beside.subject, []).append(addition)

    def patch(self, triple: Triple, value: Value, users: list[Triple]) -> None:
        """Gives a triple another object, and changes only the parts that differ.

        A labelled node is changed only if nothing but `users` reaches it.
        """
        old = triple.value
        if is_written_as(old, value) or old.label in self._patched:
            return
        is_own = old.is_blank() and (old.label is None or self._serves_only(old, users))
        if is_own and isinstance(value, Sketch) and _is_alike(old, value):
            self._patched.update(filter(None, [old.label]))
            self.patch_properties(old, value, users)
        elif is_own and isinstance(value, list) and 0 < len(value) <= len(items := _items(old)):
            self._patch_list(items, value, users, triple.predicate not in _SETS)
        else:
            self._of(triple).values[triple] = value

    def patch_properties(self, node: Resource, new: Sketch, users: list[Triple]) -> None:
        wanted = dict(new.properties)
        for triple in node.triples:
            if triple.predicate in wanted and not triple.verb.is_type:
                self.patch(triple, wanted[triple.predicate], users)
            elif triple.verb.is_part or triple.verb.is_defining or triple.verb.is_field:
                self.remove(triple)
        for predicate, value in new.properties:
            if node.find(predicate) is None:
                self.add(node.triples[-1], Addition(predicate, value))

    def finished(
        self, is_declared_elsewhere: Callable[[owl.Declaration, Chunk], bool]
    ) -> dict[Chunk, ChunkChanges]:
        """Those of each cluster that changes, in order, without what nothing uses any more."""
        clusters = {
            id(self._clusters[chunk]): self._clusters[chunk]
            for chunk, changes in self._changes.items()
            if changes != ChunkChanges(changes.description)
        }
        for cluster in clusters.values():
            self._sweep([triple for chunk in cluster for triple in self.triples(chunk)])
        chunks = [chunk for cluster in clusters.values() for chunk in cluster]
        for chunk in chunks:
            changes = self._changes[chunk]
            cut = [triple for triple in self.triples(chunk) if self._is_cut(triple)]
            for triple in self.triples(chunk):
                is_lost = any(t.start <= triple.start and triple.end <= t.end for t in cut)
                is_in_the_way = (
                    is_lost and type(triple.term) is owl.Declaration and triple not in cut
                )
                if is_in_the_way and is_declared_elsewhere(triple.term, chunk):
                    changes.dispensable.add(triple)
        return {c: self._changes[c] for c in sorted(chunks, key=self._document.offset_of)}

    def _of(self, triple: Triple) -> ChunkChanges:
        return self._changes[self._chunks[triple]]

    def _is_cut(self, triple: Triple) -> bool:
        """Whether it lets go of its object."""
        changes = self._of(triple)
        return triple in changes.removed or triple in changes.values

    def _patch_list(
        self, items: list[Triple], new: list[Value], users: list[Triple], is_ordered: bool
    ) -> None:
        left, come = list(items), []
        for value in new:
            same = [] if is_ordered else [t for t in left if is_written_as(t.value, value)]
            if same:
                left.remove(same[0])
            else:
                come.append(value)
        for value in come:
            item = left[0] if is_ordered else max(left, key=lambda t: _likeness(t.value, value))
            left.remove(item)
            self.patch(item, value, users)
        for item in left:
            self.remove(item)

    def _serves_only(self, node: Resource, users: list[Triple]) -> bool:
        cluster = self._clusters[self._chunks[users[0]]]
        if not node.triples or self._chunks[node.triples[0]] not in cluster:
            cluster = self._clusters[self._chunks[node.triples[0]]] if node.triples else []
        others = [
            t for chunk in cluster for t in self.triples(chunk) if _is_root(t) and t not in users
        ]
        return _reached(others, lambda _: False).isdisjoint(node.triples)

    def _sweep(self, triples: list[Triple]) -> None:
        roots = [triple for triple in triples if _is_root(triple)]
        gone = [triple for triple in roots if triple in self._of(triple).removed]
        for holder in _inner_holders(triples, gone):
            self.remove(holder)
        roots += [t for t in triples if t.predicate == SOURCE and not _is_root(t)]
        before = _reached(roots, lambda _: False)
        staying = [triple for triple in roots if triple not in self._of(triple).removed]
        with_additions = [t for t in triples if t.subject in self._of(t).added and t in gone]
        after = _reached(staying, self._is_cut) | _reached(with_additions, lambda t: t in gone)
        for triple in before - after:
            self.remove(triple)


def is_written_as(node: Resource, value: Value) -> bool:
    if isinstance(value, str):
        return node.iri == value
    if isinstance(value, owl.Literal):
        return node.lexical is not None and node.literal() is value
    if isinstance(value, list):
        items = _items(node)
        pairs = zip(items, value, strict=False)
        is_whole = len(items) == len(value) and (bool(items) or node.iri == NIL)
        return is_whole and all(is_written_as(item.value, each) for item, each in pairs)
    term = value.term if isinstance(value, Sketch) else value
    return term is not None and node.iri is None and node.term is term


def _is_alike(node: Resource, new: Sketch) -> bool:
    """Whether both are restrictions, say, so that the one can be made the other in place."""
    sort = new.properties[0][1]
    return isinstance(sort, str) and node.has_type(sort) and node.find(FIRST) is None


def _likeness(node: Resource, new: Value) -> int:
    if not isinstance(new, Sketch):
        return 0 if node.is_blank() else 1
    found = [(node.find(predicate), value) for predicate, value in new.properties]
    return sum([1 + is_written_as(triple.value, value) for triple, value in found if triple])


def _items(node: Resource) -> list[Triple]:
    """The rdf:first triples of a list that is written as one. Else none."""
    items = []
    while (first := node.find(FIRST)) and (rest := node.find(REST)):
        if first.predicate_end or node.label:
            return []
        items.append(first)
        node = rest.value
    return items


def _is_root(triple: Triple) -> bool:
    """Whether it is there for its own sake, and not as a part of an expression or an axiom."""
    if triple.verb.is_plain and isinstance(triple.subject.term, owl.ClassExpression):
        return False
    return isinstance(triple.term, owl.Axiom) or triple.is_in_header or triple.fault is not None


def _reached(roots: Iterable[Triple], is_cut: Callable[[Triple], bool]) -> set[Triple]:
    """The triples that describe the nodes which these rest on."""
    found: set[Triple] = set()
    pending = list(roots)
    seen: set[tuple[int, bool]] = set()
    while pending:
        triple = pending.pop()
        for node in (triple.subject,) if is_cut(triple) else (triple.subject, triple.value):
            # A name has parts only as a list, as an axiom, or as the restriction that defines it.
            is_own = node is triple.subject and (triple.is_anchor() or triple.verb.is_defining)
            if (id(node.triples), is_own) not in seen:
                seen.add((id(node.triples), is_own))
                parts = [t for t in node.triples if t not in found and _is_part_of(node, t, is_own)]
                found.update(parts)
                pending += parts
    return found


def _is_part_of(node: Resource, triple: Triple, is_own: bool) -> bool:
    if _is_root(triple) or triple.predicate == SOURCE:
        return False
    if node.iri is None or node.find(FIRST) or isinstance(node.term, owl.Atom):
        return True
    is_structure = triple.verb.is_part or triple.verb.is_field or triple.term is not None
    return is_own and (is_structure or triple.verb.is_type)


def _inner_holders(triples: list[Triple], gone: list[Triple]) -> Iterator[Triple]:
    """The annotatedSource triples of the owl:Annotations on the nodes that go."""
    nodes = [triple.subject for triple in gone if triple.is_anchor()]
    for node in nodes:  # It grows on the way.
        for triple in triples:
            is_on_it = triple.predicate == SOURCE and triple.value.is_same(node)
            if is_on_it and not _is_root(triple) and triple.subject not in nodes:
                nodes.append(triple.subject)
                yield triple
