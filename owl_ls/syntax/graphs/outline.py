"""Finds the spans of a chunk's axioms, by laying each term over the triples that it was read from.

An expression that another chunk describes is placed at its label.
"""

from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.rdf.triples import Description, Resource, Triple, new_resource
from owl_ls.rdf.vocabulary import FIRST, REST, SOURCE
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.graphs.contents import names
from owl_ls.syntax.nodes import Node, Outline, StatementNode

_WITH_IRI = (owl.Entity, owl.IRI, owl.Variable)
_NAMES = (*_WITH_IRI, owl.AnonymousIndividual)


def outline_of(chunk: Chunk, description: Description, end: int) -> Outline:
    outliner = _Outliner(description)
    statements, annotations, stated = [], [], set(chunk.axioms)
    for triple in description.triples:
        if isinstance(triple.term, owl.Axiom):
            statement = outliner.statement(triple)
            if triple.term in stated:
                statements.append(statement)
        elif triple.is_in_header and triple.term is not None:
            annotations.append(outliner.annotation(triple))
    found = outliner.all_names()
    about = description.triples[0].subject if description.triples else None
    source = about and outliner.own(about, SOURCE)
    about = source.value if source else about
    subject = found.get(about.name_start) if about and about.iri else None
    return Outline(statements, annotations, list(found.values()), subject, [], end)


class _Outliner:
    def __init__(self, description: Description) -> None:
        self._description = description
        self._triples = set(description.triples)
        self._names: dict[int, Node] = {}
        self._laid: set[Resource] = set()

    def own(self, node: Resource, predicate: str) -> Triple | None:
        triple = node.find(predicate)
        return triple if triple in self._triples else None

    def statement(self, triple: Triple) -> StatementNode:
        axiom, node = triple.term, triple.subject
        if not triple.is_anchor():
            parts = [node, _predicate(triple), triple.value]
            if node.iri is not None and triple.verb.is_defining:
                parts += [other.value for other in self._own(node) if other.verb.is_part]
            children = self._children(axiom, parts)
            start = node.start if node.is_blank() and node.label is None else triple.start
            return StatementNode(axiom, min(start, triple.start), triple.end, children)
        fields = [other.value for other in self._own(node) if other.verb.is_field]
        start, end = self._extent(node)
        return StatementNode(axiom, start, end, self._children(axiom, fields), self._notes(node))

    def annotation(self, triple: Triple) -> Node:
        if triple.predicate == SOURCE:
            fields = [other.value for other in self._own(triple.subject) if other.verb.is_field]
            children = [*self._children(triple.term, fields), *self._notes(triple.subject)]
            return Node(triple.term, *self._extent(triple.subject), children)
        children = self._children(triple.term, [_predicate(triple), triple.value])
        return Node(triple.term, triple.start, triple.end, children)

    def all_names(self) -> dict[int, Node]:
        """By their starts, with those that stand in no statement of this chunk."""
        for triple in self._description.triples:
            if triple.subject.term is not None and triple.subject not in self._laid:
                self._node(triple.subject.term, triple.subject)
            if isinstance(triple.term, owl.Annotation) and triple.predicate != SOURCE:
                self.annotation(triple)
        for node in names(self._description):
            self._name(owl.IRI(node.name()), node)
        return dict(sorted(self._names.items()))

    def _own(self, node: Resource) -> list[Triple]:
        return [triple for triple in node.triples if triple in self._triples]

    def _notes(self, node: Resource) -> list[Node]:
        notes = [t for t in self._own(node) if t.verb.is_plain and t.term is not None]
        return [self.annotation(t) for t in notes if isinstance(t.term, owl.Annotation)]

    def _extent(self, node: Resource) -> tuple[int, int]:
        return node.start, max([node.end, *[triple.end for triple in self._own(node)]])

    def _children(self, term: owl.Term, parts: Sequence[Resource]) -> list[Node]:
        """The nodes of those parts that are children of `term`, in the order of the text."""
        wanted: dict[object, list[owl.Term]] = {}
        parts = list(self._flattened(parts))
        for child in _spliced(term, parts):
            wanted.setdefault(_key(child), []).append(child)
        found = []
        for part in parts:
            key = part.literal() if part.lexical is not None else part.iri or _key(part.term)
            if candidates := wanted.get(key):
                child = candidates.pop() if len(candidates) > 1 else candidates[0]
                found.append(self._node(child, part))
        return sorted([node for node in found if node.start < node.end], key=lambda n: n.start)

    def _flattened(self, parts: Sequence[Resource]) -> Iterator[Resource]:
        """With the members of each list in its place."""
        for part in parts:
            if part.find(FIRST) is None:
                yield part
            seen = set()
            cell: Resource | None = part
            while cell and (first := self.own(cell, FIRST)) and first not in seen:
                seen.add(first)
                yield first.value
                rest = self.own(cell, REST)
                cell = rest.value if rest else None

    def _node(self, term: owl.Term, part: Resource) -> Node:
        if isinstance(term, owl.Literal):
            if part.datatype is not None:
                self._name(term.datatype, part.datatype)
            return Node(term, part.start, part.end)
        if part.iri is not None or (isinstance(term, _NAMES) and part.label is not None):
            return self._name(term, part)
        self._laid.add(part)
        if isinstance(term, owl.AnonymousIndividual | owl.Variable):
            return Node(term, part.start, part.end)
        inner = [triple.value for triple in self._own(part) if not triple.verb.is_type]
        for member in self._flattened(inner):
            is_name = isinstance(term, owl.Entity) and member.iri == term.iri
            if is_name or member.term is term:  # A union or an intersection of one operand.
                return self._node(term, member)
        return Node(term, part.start, part.end, self._children(term, inner))

    def _name(self, term: owl.Term, part: Resource) -> Node:
        node = Node(term, part.name_start, part.name_end)
        known = self._names.get(node.start)
        is_better = known is None or (type(known.term) is owl.IRI and isinstance(term, owl.Entity))
        if is_better and node.start < node.end:
            self._names[node.start] = node
        return node


def _key(term: owl.Term | None) -> object:
    """A name goes by its IRI, since a triple does not show its kind."""
    return term.iri if isinstance(term, _WITH_IRI) else term


def _spliced(term: owl.Term, parts: Sequence[Resource]) -> list[owl.Term]:
    """Its children, and theirs where a child has no node of its own in RDF, as a chain has not."""
    written = {part.term for part in parts}
    children = list(owl.children(term))
    is_list = isinstance(term, owl.Axiom | owl.ObjectIntersectionOf)
    for child in list(children) if is_list else ():
        if not isinstance(child, (*_NAMES, owl.Literal)) and child not in written:
            children += owl.children(child)
    return children


def _predicate(triple: Triple) -> Resource:
    return new_resource(triple.predicate, triple.predicate_start, triple.predicate_end)
