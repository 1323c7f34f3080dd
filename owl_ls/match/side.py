"""What matching looks at in one ontology: names, neighbours and members, all as stated."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from owl_ls import model as owl
from owl_ls.match.words import Name
from owl_ls.model.vocabulary import THING

_Neighbours = dict[owl.Entity, set[owl.Entity]]
_NEAR = 3
_FAR = 12
"""Steps up. The bound keeps the cost linear however deep a hierarchy is."""


class Side:
    def __init__(
        self, names: Mapping[owl.Entity, Sequence[Name]], axioms: Iterable[owl.Axiom]
    ) -> None:
        self.names = names
        """Of each class and property that may be mapped."""
        self.above: _Neighbours = defaultdict(set)
        """Its parents, and what it must be linked to, such as the whole that it is part of."""
        self.below: _Neighbours = defaultdict(set)
        self.domains: _Neighbours = defaultdict(set)
        self.ranges: _Neighbours = defaultdict(set)
        self.inverses: _Neighbours = defaultdict(set)
        self.members: dict[owl.Entity, set[object]] = defaultdict(set)
        """The individuals of a class, and the pairs that a property links."""
        self._ancestors: _Neighbours = {}
        self._superclasses: _Neighbours = defaultdict(set)
        self._words_of_place: dict[owl.Entity, set[str]] = {}
        for axiom in axioms:
            self._read(axiom)

    def ancestors(self, entity: owl.Entity) -> set[owl.Entity]:
        """What lies a few steps above it."""
        if entity not in self._ancestors:
            self._ancestors[entity] = _reached(self.above, entity, _NEAR)
        return self._ancestors[entity]

    def superclasses(self, entity: owl.Entity) -> set[owl.Entity]:
        return _reached(self._superclasses, entity, _FAR)

    def relatives(self, entities: set[owl.Entity]) -> set[owl.Entity]:
        """They themselves, their ancestors, and what is just beneath them."""
        return entities.union(*[self.ancestors(each) | self.below[each] for each in entities])

    def words_of_place(self, entity: owl.Entity) -> set[str]:
        """Those that its name may leave out, because its place or its other names say them."""
        if entity not in self._words_of_place:
            around = {entity, *self.ancestors(entity), *self.domains[entity], *self.ranges[entity]}
            self._words_of_place[entity] = {
                w for name in self._names_of(around) for w in name.words
            }
        return self._words_of_place[entity]

    def words_of_kind(self, entity: owl.Entity) -> set[str]:
        """The last words of its superclasses' names, which say what kind of thing it is."""
        kinds = _reached(self._superclasses, entity, _NEAR)
        return {name.words[-1] for name in self._names_of(kinds)}

    def _names_of(self, entities: Iterable[owl.Entity]) -> list[Name]:
        return [name for entity in entities for name in self.names.get(entity, ())]

    def _read(self, axiom: owl.Axiom) -> None:
        match axiom:
            case owl.SubClassOf() | owl.SubObjectPropertyOf() | owl.SubDataPropertyOf():
                self._place(axiom.sub, axiom.sup)
            case owl.EquivalentClasses():
                for operand in axiom.operands:
                    for other in axiom.operands:
                        self._place(operand, other)
            case owl.DisjointUnion():
                for operand in axiom.operands:
                    self._place(operand, axiom.whole)
            case owl.ObjectPropertyDomain() | owl.DataPropertyDomain():
                _link(self.domains, axiom.property, axiom.domain)
            case owl.ObjectPropertyRange() | owl.DataPropertyRange():
                _link(self.ranges, axiom.property, axiom.range)
            case owl.InverseObjectProperties():
                _link(self.inverses, *axiom.operands)
                _link(self.inverses, *reversed(axiom.operands))
            case owl.ClassAssertion() if isinstance(axiom.expression, owl.Class):
                self.members[axiom.expression].add(axiom.individual)
            case owl.ObjectPropertyAssertion() | owl.DataPropertyAssertion():
                if isinstance(axiom.property, owl.Entity):
                    self.members[axiom.property].add((axiom.source, axiom.target))

    def _place(self, lower: owl.Term, upper: owl.Term, *, is_parent: bool = True) -> None:
        if isinstance(upper, owl.ObjectIntersectionOf):
            for operand in upper.operands:
                self._place(lower, operand, is_parent=is_parent)
        elif isinstance(upper, owl.ObjectSomeValuesFrom):
            self._place(lower, upper.filler, is_parent=False)
        elif upper is not lower and isinstance(upper, owl.Entity):
            _link(self.above, lower, upper)
            _link(self.below, upper, lower)
            if is_parent and isinstance(upper, owl.Class):
                _link(self._superclasses, lower, upper)


def _reached(links: _Neighbours, start: owl.Entity, steps: int) -> set[owl.Entity]:
    found = level = links[start]
    for _ in range(steps - 1):
        level = {further for entity in level for further in links[entity]}
        found = found | level
    return found - {start}


def _link(links: _Neighbours, start: owl.Term, *ends: owl.Term) -> None:
    """A union stands for each of its operands."""
    for end in ends:
        if isinstance(end, owl.ObjectUnionOf):
            _link(links, start, *end.operands)
        elif isinstance(start, owl.Entity) and isinstance(end, owl.Entity) and end is not THING:
            links[start].add(end)
