"""What an ontology states about a name, looked up without reasoning and without a walk."""

from collections.abc import Callable, Collection, Iterable, Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING, is_reserved
from owl_ls.repair.pieces import pieces
from owl_ls.walks import reachable

Member = owl.Class | owl.NamedIndividual
"""What can stand beneath a class."""

_Link = tuple[Member, owl.Class]

_MOST_DESCENDANTS = 200


class Told:
    """Its answers are sorted by structure, so that none depends on the order of the text."""

    def __init__(self, mentions: Callable[[owl.Entity], Iterable[owl.LogicalAxiom]]) -> None:
        self._find_mentions = mentions
        self._mentions: dict[owl.Entity, list[owl.LogicalAxiom]] = {}
        self._bounds: dict[Member, list[tuple[owl.ClassExpression, owl.LogicalAxiom]]] = {}
        self._parents: dict[Member, list[tuple[owl.Class, owl.LogicalAxiom]]] = {}
        self._ancestors: dict[Member, list[owl.Class]] = {}
        self._links: dict[owl.LogicalAxiom, list[_Link]] = {}
        self._children: dict[owl.Class, list[Member]] = {}
        self._pieces: dict[owl.LogicalAxiom, list[owl.LogicalAxiom]] = {}

    def mentions(self, entity: owl.Entity) -> list[owl.LogicalAxiom]:
        if entity not in self._mentions:
            self._mentions[entity] = sorted(set(self._find_mentions(entity)), key=owl.order)
        return self._mentions[entity]

    def pieces(self, axiom: owl.LogicalAxiom) -> list[owl.LogicalAxiom]:
        if axiom not in self._pieces:
            self._pieces[axiom] = pieces(axiom)
        return self._pieces[axiom]

    def bounds(self, member: Member) -> list[tuple[owl.ClassExpression, owl.LogicalAxiom]]:
        """Its parents, types and restrictions, each with the axiom that states it."""
        if member not in self._bounds:
            self._bounds[member] = [
                (placed[1], axiom)
                for axiom in self.mentions(member)
                for placed in map(placement, self.pieces(axiom))
                if placed and placed[0] is member
            ]
        return self._bounds[member]

    def parents(self, member: Member) -> list[owl.Class]:
        return list({b: None for b, _ in self.bounds(member) if isinstance(b, owl.Class)})

    def wider_properties(self, link: owl.Entity) -> list[owl.Entity]:
        """Its direct superproperties."""
        return [sup for sub, sup in self._property_links(link) if sub is link]

    def narrower_properties(self, link: owl.Entity) -> list[owl.Entity]:
        return [sub for sub, sup in self._property_links(link) if sup is link]

    def _property_links(self, link: owl.Entity) -> list[tuple[owl.Entity, ...]]:
        kinds = (owl.SubObjectPropertyOf, owl.SubDataPropertyOf)
        sides = [axiom.args for axiom in self.mentions(link) if isinstance(axiom, kinds)]
        return [
            pair
            for pair in sides
            if all(isinstance(side, owl.Entity) and not is_reserved(side.iri) for side in pair)
        ]

    def synonyms(self, named: owl.Class) -> set[owl.Class]:
        """Itself, and the classes that are stated to be equivalent to it, owl:Thing included."""
        return set(reachable([named], self._equated_with))

    def _equated_with(self, named: owl.Class) -> Iterator[owl.Class]:
        for axiom in () if named is THING else self.mentions(named):
            if isinstance(axiom, owl.EquivalentClasses) and named in axiom.operands:
                yield from [other for other in axiom.operands if isinstance(other, owl.Class)]
            elif axiom.args == (THING, named):
                yield THING

    def children(self, parent: owl.Class) -> list[Member]:
        if parent not in self._children:
            stated = [piece for axiom in self.mentions(parent) for piece in self.pieces(axiom)]
            found = {p[0]: None for p in map(placement, stated) if p and p[1] is parent}
            self._children[parent] = list(found)
        return self._children[parent]

    def ancestors(
        self,
        member: Member,
        removed: Collection[owl.LogicalAxiom] = (),
        added: Collection[owl.LogicalAxiom] = (),
    ) -> list[owl.Class]:
        """Nearest first, as they would be after a change."""
        if member not in self._ancestors:
            self._ancestors[member] = self._climbed(member, (), ())
        if not removed and not added:
            return self._ancestors[member]
        lineage = {member, *self._ancestors[member]}
        new = [placed for axiom in added for placed in self._placements(axiom)]
        old = [placed for axiom in removed for placed in self._placements(axiom)]
        if lineage.isdisjoint([lower for lower, _ in (*old, *new)]):
            return self._ancestors[member]
        return self._climbed(member, removed, new)

    def _climbed(
        self, member: Member, removed: Collection[owl.LogicalAxiom], new: Collection[_Link]
    ) -> list[owl.Class]:
        queue, found = [member], dict[owl.Class, None]()
        for lower in queue:
            if lower not in self._parents:
                bounds = self.bounds(lower)
                self._parents[lower] = [(b, a) for b, a in bounds if isinstance(b, owl.Class)]
            uppers = [upper for upper, axiom in self._parents[lower] if axiom not in removed]
            for upper in uppers + [upper for placed, upper in new if placed is lower]:
                if upper not in found and upper is not member:
                    found[upper] = None
                    queue.append(upper)
        return list(found)

    def _placements(self, axiom: owl.LogicalAxiom) -> list[_Link]:
        """The names that it puts beneath a named class."""
        if axiom not in self._links:
            placed = filter(None, map(placement, self.pieces(axiom)))
            self._links[axiom] = [(m, up) for m, up in placed if isinstance(up, owl.Class)]
        return self._links[axiom]

    def has_ancestry(self, axiom: owl.LogicalAxiom) -> bool:
        """Whether it puts a name beneath a class that stated parents lead to."""
        placed = placement(axiom)
        return placed is not None and placed[1] in self.ancestors(placed[0])

    def descendants(self, member: Member) -> list[Member]:
        """Itself, and the nearest of those beneath it."""
        queue, seen = [member], {member}
        for upper in queue:
            for lower in self.children(upper) if isinstance(upper, owl.Class) else ():
                if len(queue) == _MOST_DESCENDANTS:
                    return queue
                if lower not in seen:
                    seen.add(lower)
                    queue.append(lower)
        return queue


def placement(piece: owl.LogicalAxiom) -> tuple[Member, owl.ClassExpression] | None:
    """The name that a piece puts beneath something, and that thing."""
    if isinstance(piece, owl.SubClassOf) and isinstance(piece.sub, owl.Class):
        return piece.sub, piece.sup
    if isinstance(piece, owl.ClassAssertion) and isinstance(piece.individual, owl.NamedIndividual):
        return piece.individual, piece.expression
    return None


def placing(member: Member, upper: owl.ClassExpression) -> owl.LogicalAxiom:
    if isinstance(member, owl.Class):
        return owl.SubClassOf(member, upper)
    return owl.ClassAssertion(upper, member)
