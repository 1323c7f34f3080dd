"""The named classes above a class or an individual, and which of them are nearest."""

from collections.abc import Callable, Container

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Inconsistent, Reasoner

Member = owl.Class | owl.NamedIndividual
EMPTY = frozenset([NOTHING])
"""What stands above an unsatisfiable class."""


class Ancestry:
    """For one state of a consistent ontology. It asks only about the names that it is asked."""

    def __init__(
        self, reasoner: Callable[[], Reasoner], unsatisfiable: Container[owl.Class] = ()
    ) -> None:
        self._reasoner, self._unsatisfiable = reasoner, unsatisfiable
        self._above: dict[Member, frozenset[owl.Class]] = {}

    def above(self, member: Member, budget: Budget) -> frozenset[owl.Class]:
        """Without owl:Thing. A class is among its own. Raises `Undecided`."""
        if member in self._unsatisfiable:
            return EMPTY
        if member not in self._above:
            budget.check()
            if isinstance(member, owl.NamedIndividual):
                found = self._reasoner().types(member, budget)
            else:
                found = {member, *self._reasoner().superclasses(member, budget)}
            self._above[member] = EMPTY if NOTHING in found else frozenset(found - {THING})
        return self._above[member]

    def nearest(self, member: Member, budget: Budget) -> tuple[list[owl.Class], list[owl.Class]]:
        """Its direct parents or types, and its equivalents, in order of IRI."""
        if (mine := self.above(member, budget)) is EMPTY:
            return [], []
        others = {other: self.above(other, budget) for other in mine if other is not member}
        parents, same, covered = [], [], set[owl.Class]()
        # A class has fewer ancestors than any that is strictly beneath it.
        for other in sorted(others, key=lambda other: -len(others[other])):
            if member in (theirs := others[other]):
                same.append(other)
            elif other not in covered:
                parents.append(other)
                covered.update([each for each in theirs if len(others[each]) < len(theirs)])
        return sorted(parents, key=owl.order), sorted(same, key=owl.order)


def ancestry(analysis: Analysis, budget: Budget) -> Ancestry:
    """Of the ontology as it is. Raises `Undecided`."""
    verdict = analysis.verdict(budget)
    if verdict.consistent is False:
        raise Inconsistent
    return analysis.remember(
        Ancestry, lambda: Ancestry(lambda: analysis.reasoner, frozenset(verdict.unsatisfiable))
    )
