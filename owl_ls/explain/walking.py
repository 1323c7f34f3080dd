"""Finds where, seen from the subject of an argument, something must hold."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner

_LONGEST_PATH = 3
_MOST_SPOTS = 24


class LinkedSpot(NamedTuple):
    """Each member of `start` has something at the end of `path`."""

    start: owl.ClassExpression
    path: tuple[owl.ObjectPropertyExpression, ...] = ()

    def has(self, expression: owl.ClassExpression) -> owl.ClassExpression:
        """What the start is if that thing belongs to `expression`."""
        for link in reversed(self.path):
            expression = owl.ObjectSomeValuesFrom(link, expression)
        return expression

    def holds(self, expression: owl.ClassExpression, reasoner: Reasoner, budget: Budget) -> bool:
        budget.check()
        return reasoner.entails(owl.SubClassOf(self.start, self.has(expression)), budget)


def spots(
    starts: Sequence[owl.ClassExpression], reasoner: Reasoner, budget: Budget
) -> Iterator[LinkedSpot]:
    """The starts, then the things that they must be linked to, nearest first."""
    queue = [LinkedSpot(start) for start in starts]
    yield from queue
    links = _links([*reasoner.axioms, *starts])
    for spot in queue:
        for link in links if len(spot.path) < _LONGEST_PATH else ():
            further = LinkedSpot(spot.start, (*spot.path, link))
            if len(queue) < _MOST_SPOTS + len(starts) and further.holds(THING, reasoner, budget):
                queue.append(further)
                yield further


def _links(terms: Iterable[owl.Term]) -> list[owl.ObjectPropertyExpression]:
    """Those that some restriction or assertion calls for."""
    makers = (
        owl.ObjectSomeValuesFrom,
        owl.ObjectMinCardinality,
        owl.ObjectExactCardinality,
        owl.ObjectHasValue,
        owl.ObjectPropertyAssertion,
    )
    found = {t.property for term in terms for t in owl.subterms(term) if isinstance(t, makers)}
    return sorted(found, key=owl.order)
