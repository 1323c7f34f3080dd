"""What stands above a class, a property or an individual, and which of that is nearest.

Looking upward never classifies the ontology: a hover must not wait for that.
"""

from collections.abc import Callable, Container, Iterable, Set
from functools import partial
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.stated import stated_parents
from owl_ls.model import vocabulary
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.property_hierarchy import Property, PropertyHierarchy
from owl_ls.reasoner.reasoner import Inconsistent, Reasoner

RANKED_KINDS = (owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual)
"""Those that have a place in a hierarchy."""
TOPS: dict[type, owl.Entity] = {
    owl.Class: THING,
    owl.ObjectProperty: vocabulary.TOP_OBJECT_PROPERTY,
    owl.DataProperty: vocabulary.TOP_DATA_PROPERTY,
    owl.NamedIndividual: THING,
}
BOTTOMS: dict[type, owl.Entity] = {
    owl.Class: NOTHING,
    owl.ObjectProperty: vocabulary.BOTTOM_OBJECT_PROPERTY,
    owl.DataProperty: vocabulary.BOTTOM_DATA_PROPERTY,
}
Ancestors = frozenset[owl.Entity]
EMPTY: Ancestors = frozenset([NOTHING])
"""What stands above an unsatisfiable class or property."""


class Lineage(NamedTuple):
    """Each is in order of IRI."""

    parents: list[owl.Entity]
    """The direct ones, or an individual's most specific types, without the top one of all."""
    equivalents: list[owl.Entity]


class Ancestry:
    """For one state of a consistent ontology. It asks only about the names that it is asked."""

    def __init__(
        self,
        reasoner: Callable[[], Reasoner],
        properties: Callable[[], PropertyHierarchy],
        likely_parents: Callable[[owl.Entity], Iterable[owl.Entity]],
        unsatisfiable: Container[owl.Entity] = (),
    ) -> None:
        self._reasoner, self._properties = reasoner, properties
        self._likely_parents, self._unsatisfiable = likely_parents, unsatisfiable
        self._above: dict[owl.Entity, Ancestors] = {}
        self._splits: dict[owl.Entity, tuple[list[owl.Entity], list[owl.Entity]]] = {}

    def above(self, member: owl.Entity, budget: Budget) -> Ancestors:
        """Without the top one. A class or a property is among its own. Raises `Undecided`."""
        if member in self._unsatisfiable:
            return EMPTY
        if member not in self._above:
            budget.check()
            found = self._ask(member, budget)
            is_empty = found is None or NOTHING in found
            self._above[member] = EMPTY if is_empty else frozenset(found or ()) - {THING}
        return self._above[member]

    def nearest(self, member: owl.Entity, budget: Budget) -> Lineage | None:
        """None if it is unsatisfiable, and so stands beneath everything. Raises `Undecided`."""
        if self.above(member, budget) is EMPTY:
            return None
        same, higher = self._split(member, budget)
        covered = {top for low in higher for top in self._above[low].intersection(higher) - {low}}
        parents = [parent for parent in higher if parent not in covered]
        parents += [twin for parent in parents for twin in self._split(parent, budget)[0]]
        return Lineage(sorted(parents, key=owl.order), sorted(same, key=owl.order))

    def _ask(self, member: owl.Entity, budget: Budget) -> Set[owl.Entity] | None:
        if isinstance(member, owl.NamedIndividual):
            return self._reasoner().types(member, budget)
        if isinstance(member, Property):
            self.above(THING, budget)  # It refuses an inconsistent ontology.
            return self._properties().above(member, budget)
        assert isinstance(member, owl.Class)
        return {member, *self._reasoner().superclasses(member, budget)}

    def _split(
        self, member: owl.Entity, budget: Budget
    ) -> tuple[list[owl.Entity], list[owl.Entity]]:
        """Its equivalents, and some strict ancestors, no two equivalent, that lead to all the rest.

        Likely parents are tried first: they mostly lead to everything, however deep the hierarchy.
        """
        if member not in self._splits:
            left = set(self.above(member, budget)) - {member}
            likely = list(self._likely_parents(member)) if left else []
            same, higher = [], []
            while left:
                other = likely.pop() if likely else next(iter(left))
                if other not in left:
                    continue
                if member in (theirs := self.above(other, budget)):
                    same.append(other)
                else:
                    higher.append(other)
                    left -= theirs
                left.discard(other)
            self._splits[member] = same, higher
        return self._splits[member]


def ancestry(analysis: Analysis, budget: Budget) -> Ancestry:
    """Of the ontology as it is. Raises `Undecided`."""
    verdict = analysis.verdict(budget)
    if verdict.consistent is False:
        raise Inconsistent

    def make() -> Ancestry:
        return Ancestry(
            lambda: analysis.reasoner,
            partial(property_hierarchy, analysis),
            partial(stated_parents, analysis.closure),
            frozenset(verdict.unsatisfiable),
        )

    return analysis.remember(Ancestry, make)


def property_hierarchy(analysis: Analysis) -> PropertyHierarchy:
    """It keeps its answers across edits."""
    return analysis.service(_followed_hierarchy)()


def _followed_hierarchy(analysis: Analysis) -> Callable[[], PropertyHierarchy]:
    changes = analysis.watch_reasoner()
    hierarchy = PropertyHierarchy(lambda: analysis.reasoner, analysis.names.entities())

    def caught_up() -> PropertyHierarchy:
        if changes:
            hierarchy.follow(*changes.take())
        return hierarchy

    return caught_up
