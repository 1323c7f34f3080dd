"""The hierarchy of properties, as that of classes which stand in for them.

    p ⊑ q   just if   ∃p.X ⊑ ∃q.X,   for a class or a datatype X of which no axiom speaks

A second reasoner has the stand-ins and the module of the properties. So they slow no verdict, an
edit outside that module costs nothing, and one inside it costs what it touches.
"""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeGuard

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.growing_module import GrowingModule
from owl_ls.reasoner.reasoner import Reasoner

Property = owl.ObjectProperty | owl.DataProperty

_X = INTERNAL + "filler"
_BOTTOMS = (BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY)
_UNUSED: dict[Property, Property] = {
    TOP_OBJECT_PROPERTY: owl.ObjectProperty(INTERNAL + "unused"),
    TOP_DATA_PROPERTY: owl.DataProperty(INTERNAL + "unusedData"),
}
"""What stands above the top property is just what stands above one that no axiom uses."""


class PropertyHierarchy:
    """Of a consistent ontology. Each question may raise `Undecided`."""

    def __init__(self, reasoner: Callable[[], Reasoner], names: Iterable[owl.Entity]) -> None:
        """Others than the properties among `names` may be asked about, at some cost for each."""
        self._module, self._reasoner = GrowingModule(reasoner), Reasoner()
        self._properties: dict[owl.Class, Property] = {}
        self._set_aside: dict[owl.LogicalAxiom, None] | None = {}
        """The assertions, for as long as no other axiom can see an individual."""
        self._include([*filter(_needs_stand_in, names), *_UNUSED.values()])

    def follow(self, added: Iterable[owl.Axiom], removed: Iterable[owl.Axiom]) -> None:
        """For a change that the ontology's reasoner already has."""
        self._update(*self._module.follow(added, removed))

    def above(self, member: Property, budget: Budget) -> set[Property] | None:
        """Its superproperties, without the top one. None if it can relate nothing."""
        if member in _BOTTOMS:
            return None
        member = _UNUSED.get(member, member)
        if _stand_in(member) not in self._properties:
            self._include([member])
        classes = self._reasoner.superclasses(_stand_in(member), budget)
        if NOTHING in classes:
            return None
        found = {self._properties[named] for named in classes if named in self._properties}
        return found.difference(_UNUSED.values())

    def moved(self, asker: Hashable, budget: Budget) -> list[Property]:
        """As `Reasoner.reclassified`, among the properties that it has met."""
        classes = self._reasoner.reclassified(asker, budget, among=self._properties)
        found = [self._properties[named] for named in classes]
        return [member for member in found if member not in _UNUSED.values()]

    def _include(self, names: list[owl.Entity]) -> None:
        self._update(self._module.widen(names), [])
        self._define(names)

    def _update(self, added: list[owl.LogicalAxiom], removed: list[owl.LogicalAxiom]) -> None:
        if (aside := self._set_aside) is not None:
            for axiom in removed:
                aside.pop(axiom, None)
            if any(map(_sees_individuals, added)):
                added, self._set_aside = [*aside, *added], None
            else:
                aside.update({axiom: None for axiom in added if isinstance(axiom, owl.Assertion)})
                added = [axiom for axiom in added if axiom not in aside]
        self._reasoner.update(added, removed)
        self._define([name for axiom in added for name in owl.signature(axiom)])

    def _define(self, names: list[owl.Entity]) -> None:
        for member in filter(_needs_stand_in, dict.fromkeys(names)):
            self._properties[_stand_in(member)] = member
            use = (
                owl.ObjectSomeValuesFrom(member, owl.Class(_X))
                if isinstance(member, owl.ObjectProperty)
                else owl.DataSomeValuesFrom(member, owl.Datatype(_X))
            )
            self._reasoner.update([owl.EquivalentClasses((_stand_in(member), use))])


def _needs_stand_in(name: owl.Entity) -> TypeGuard[Property]:
    return isinstance(name, Property) and name not in _UNUSED and name not in _BOTTOMS


def _stand_in(member: Property) -> owl.Class:
    return owl.Class(f"{INTERNAL}{type(member).__name__}:{member.iri}")


def _sees_individuals(axiom: owl.LogicalAxiom) -> bool:
    """Without such an axiom, a model of the assertions can stand beside any other, unconnected."""
    seeing = (owl.ObjectOneOf, owl.ObjectHasValue)
    return any(isinstance(t, seeing) or t is TOP_OBJECT_PROPERTY for t in owl.subterms(axiom))
