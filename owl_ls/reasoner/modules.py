"""Syntactic locality modules (Cuenca Grau, Horrocks, Kazakov, Sattler 2008).

The ⊥-module of some names holds every justification of every axiom over those names, and of every
inclusion whose left side is over them. An axiom is left out if it holds when all other classes and
properties are empty.

Whether it is left out depends only on which names are in the module, and more names never leave it
out again. So each axiom is read once, into the sets of names that bring it in.
"""

from collections.abc import Iterable
from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY

Ways = list[tuple[owl.Entity, ...]]
"""A condition. It holds once all the names of any one way are in the module. Never changed."""

_ALWAYS: Ways = [()]
_NEVER: Ways = []
_MOST_WAYS = 64
"""A part of a condition that would give more is passed over, which only makes modules larger."""
_NEVER_EMPTY = frozenset({THING, TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY})
_NAMES = (owl.Class, owl.ObjectProperty, owl.DataProperty)
_OF_A_PROPERTY = (
    owl.ObjectInverseOf,
    owl.ObjectHasValue,
    owl.ObjectHasSelf,
    owl.DataSomeValuesFrom,
    owl.DataHasValue,
)
_AT_LEAST = (owl.ObjectMinCardinality, owl.DataMinCardinality)
_EXACTLY = (owl.ObjectExactCardinality, owl.DataExactCardinality)
_DISJOINT = (owl.DisjointClasses, owl.DisjointObjectProperties, owl.DisjointDataProperties)
_ALIKE = (owl.EquivalentObjectProperties, owl.EquivalentDataProperties, owl.InverseObjectProperties)
_OF_ENDS = (owl.ObjectPropertyDomain, owl.ObjectPropertyRange, owl.DataPropertyDomain)
_NEVER_LOCAL = (
    owl.ReflexiveObjectProperty,
    owl.ObjectPropertyAssertion,
    owl.DataPropertyAssertion,
    owl.SameIndividual,
    owl.DifferentIndividuals,
)
_TESTS = (owl.ClassAtom, owl.ObjectPropertyAtom, owl.DataPropertyAtom)


def module(
    axioms: Iterable[owl.LogicalAxiom], entities: Iterable[owl.Entity]
) -> list[owl.LogicalAxiom]:
    return ModuleIndex(axioms).module(entities)


def belongs_to_module(axiom: owl.LogicalAxiom, names: set[owl.Entity]) -> bool:
    if type(axiom) in _DISJOINT:
        return _has_two(axiom.args[0], names)
    return _holds(_not_local(axiom), names)


class ModuleIndex:
    """Extracts a module in time that grows with the module, not with the ontology."""

    _watchers: dict[owl.Entity, dict[owl.LogicalAxiom, Ways]]
    """For each name, the ways that it is part of. owl:Thing has those that need no name."""

    def __init__(self, axioms: Iterable[owl.LogicalAxiom]) -> None:
        self._watchers = {}
        for axiom in axioms:
            self.add(axiom)

    def add(self, axiom: owl.LogicalAxiom) -> None:
        for way in _not_local(axiom):
            for name in way or (THING,):
                watchers = self._watchers.get(name)
                if watchers is None:
                    watchers = self._watchers[name] = {}
                watchers[axiom] = [way, *watchers.get(axiom, ())] if len(way) > 1 else _ALWAYS

    def remove(self, axiom: owl.LogicalAxiom) -> None:
        for way in _not_local(axiom):
            for name in way or (THING,):
                watchers = self._watchers.get(name)
                if watchers is not None:
                    watchers.pop(axiom, None)
                    if not watchers:
                        del self._watchers[name]

    def module(self, entities: Iterable[owl.Entity]) -> list[owl.LogicalAxiom]:
        return self.widen(set(), entities)

    def widen(
        self, names: set[owl.Entity], entities: Iterable[owl.Entity]
    ) -> list[owl.LogicalAxiom]:
        """Takes more entities into the module that has `names`. Gives the axioms that join it."""
        found: dict[owl.LogicalAxiom, None] = {}
        queue = [name for name in dict.fromkeys([THING, *entities]) if name not in names]
        names.update(queue)
        for entity in queue:  # It grows on the way.
            watchers = self._watchers.get(entity)
            if watchers is None:
                continue
            for axiom, ways in watchers.items():
                if axiom in found or not _holds(ways, names):
                    continue
                if type(axiom) in _DISJOINT and not _has_two(axiom.args[0], names):
                    continue
                found[axiom] = None
                for name in owl.signature(axiom):
                    if name not in names:
                        names.add(name)
                        queue.append(name)
        return list(found)


def _holds(ways: Ways, names: set[owl.Entity]) -> bool:
    for way in ways:
        for name in way:
            if name not in names:
                break
        else:
            return True
    return False


def _has_two(operands: tuple[owl.Term, ...], names: set[owl.Entity]) -> bool:
    """Spelling out every pair of a wide disjointness would cost too much, so they are counted."""
    count = 0
    for operand in operands:
        if _holds(_not_empty(operand), names):
            count += 1
    return count > 1


def _not_local(axiom: Any) -> Ways:
    """Of a disjointness, only when one operand is not empty. `_has_two` does the rest."""
    kind, fields = type(axiom), axiom.args
    if kind is owl.SubClassOf or kind in _OF_ENDS:
        return _both(_not_empty(fields[0]), _not_full(fields[1]))
    if kind is owl.EquivalentClasses:
        return _both(_any_not_empty(fields[0]), _any_not_full(fields[0]))
    if kind in _DISJOINT or kind in _ALIKE:
        return _any_not_empty(fields[0])
    if kind in _NEVER_LOCAL:
        return _ALWAYS
    if kind is owl.ClassAssertion:
        return _not_full(fields[0])
    if kind is owl.DisjointUnion:
        return _any_not_empty((fields[0], *fields[1]))
    if kind is owl.DatatypeDefinition:
        return [(fields[0],)]
    if kind is owl.HasKey:
        return _none_empty((fields[0], *fields[1], *fields[2]))
    if kind is owl.DLSafeRule:
        return _none_empty(tuple([atom.args[0] for atom in fields[0] if type(atom) in _TESTS]))
    # Each other kind holds of an empty property, which is its first field.
    return _not_empty(fields[0])


def _not_empty(term: Any) -> Ways:
    kind, fields = type(term), term.args
    if kind in _NAMES:
        return _NEVER if term is NOTHING else _ALWAYS if term in _NEVER_EMPTY else [(term,)]
    if kind is owl.ObjectSomeValuesFrom:
        return _none_empty(fields)
    if kind is owl.ObjectIntersectionOf or kind is owl.ObjectPropertyChain:
        return _none_empty(fields[0])
    if kind is owl.ObjectUnionOf:
        return _any_not_empty(fields[0])
    if kind is owl.ObjectComplementOf:
        return _not_full(fields[0])
    if kind in _OF_A_PROPERTY:
        return _not_empty(fields[0])
    if (kind in _AT_LEAST or kind in _EXACTLY) and fields[0] > 0:
        return _none_empty(fields[1:])
    return _ALWAYS


def _not_full(term: Any) -> Ways:
    kind, fields = type(term), term.args
    if kind is owl.Class or kind is owl.ObjectSomeValuesFrom:
        return _NEVER if term is THING else _ALWAYS
    if kind is owl.ObjectIntersectionOf:
        return _any_not_full(fields[0])
    if kind is owl.ObjectUnionOf:
        ways = _ALWAYS
        for operand in fields[0]:
            ways = _both(ways, _not_full(operand))
        return ways
    if kind is owl.ObjectComplementOf:
        return _not_empty(fields[0])
    if kind is owl.ObjectAllValuesFrom or kind is owl.DataAllValuesFrom:
        return _both(_not_empty(fields[0]), _not_full(fields[1]))
    if kind is owl.ObjectMaxCardinality or kind is owl.DataMaxCardinality:
        return _none_empty(fields[1:])
    return _NEVER if kind in _AT_LEAST and fields[0] == 0 else _ALWAYS


def _none_empty(terms: tuple[owl.Term, ...]) -> Ways:
    ways = _ALWAYS
    for term in terms:
        ways = _both(ways, _not_empty(term))
    return ways


def _any_not_empty(terms: tuple[owl.Term, ...]) -> Ways:
    return [way for term in terms for way in _not_empty(term)]


def _any_not_full(terms: tuple[owl.Term, ...]) -> Ways:
    ways = [way for term in terms for way in _not_full(term)]
    return _ALWAYS if () in ways else ways


def _both(first: Ways, second: Ways) -> Ways:
    if first is _ALWAYS:
        return second
    if second is _ALWAYS or len(first) * len(second) > max(_MOST_WAYS, len(first), len(second)):
        return first
    return [one + other for one in first for other in second]
