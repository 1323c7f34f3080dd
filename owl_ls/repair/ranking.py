"""What changes cost (Kalyanpur 6.3). The cheapest is the likeliest to undo the mistake.

    change = (severity × (1 + kinship + distance + usage + imported + borrowed) + copied)
             ÷ (1 + recency)
    slip   = the mean of its changes, and a tenth more for each doubling of their number
    plan   = Σ changes + impact × log₂(1 + joint loss) + frequency × share of faults left + tests

Each criterion is multiplied by its weight. Only the parts of an axiom that a change gives up are
judged. Nothing here knows where an axiom stands in its file, or how it is written there.
"""

from collections.abc import Callable, Collection
from math import log2

from owl_ls import model as owl
from owl_ls.model.vocabulary import is_reserved
from owl_ls.repair.impact import Impacts
from owl_ls.repair.kinship import Kinship
from owl_ls.repair.likeness import Likeness
from owl_ls.repair.pieces import given_up, subjects
from owl_ls.repair.plan import Change
from owl_ls.repair.situation import Situation

_MOST_PIECES_JUDGED = 20
_SURCHARGE_FOR_TWICE_THE_PLACES = 0.1


class Ranking:
    def __init__(self, situation: Situation, impacts: Impacts, likeness: Likeness) -> None:
        self._situation, self._weights, self._impacts = situation, situation.weights, impacts
        self._kinship = Kinship(situation.told, likeness, situation.empty)
        self._own: dict[Change, float] = {}
        self._estimates: dict[Change, float] = {}

    def estimate(self, change: Change) -> float:
        """What the search goes by: its cost on its own, with a loss found without reasoning."""
        if change not in self._estimates:
            self._estimates[change] = self.cost([change], self._impacts.estimate([change]))
        return self._estimates[change]

    def cost(
        self, changes: Collection[Change], loss: float, share_left: float = 0, broken: int = 0
    ) -> float:
        weights = self._weights
        # What was typed a moment ago has no entailments yet that anyone relies on.
        trust = max([self._trust(change) for change in changes])
        return (
            sum([self._own_cost(change) for change in changes])
            + trust * (weights.impact * log2(1 + loss) + weights.frequency * share_left)
            + weights.tests * broken
        )

    def usage(self, axioms: Collection[owl.LogicalAxiom]) -> int:
        """How many axioms use their names (6.3.3)."""
        mentions = self._situation.told.mentions
        return len({axiom for name in _names(axioms) for axiom in mentions(name)})

    def _own_cost(self, change: Change) -> float:
        if change not in self._own:
            if parts := change.parts:
                mean = sum(map(self._own_cost, parts)) / len(parts)
                cost = mean * (1 + _SURCHARGE_FOR_TWICE_THE_PLACES * log2(len(parts)))
            else:
                cost = self._single_cost(change)
            self._own[change] = cost
        return self._own[change]

    def _single_cost(self, change: Change) -> float:
        weights, provenance = self._weights, self._situation.provenance
        pieces = given_up([change])[:_MOST_PIECES_JUDGED]

        def charge(weight: float, applies: Callable[[owl.LogicalAxiom], bool]) -> float:
            return weight if any(map(applies, change.removed)) else 0

        standing = (
            1
            + weights.kinship * max(map(self._kinship.of, pieces), default=0)
            + weights.distance * self._distance(change, pieces)
            + weights.usage * log2(1 + self.usage(pieces))
            + charge(weights.imported, provenance.is_imported)
            + charge(weights.borrowed, lambda a: all(map(provenance.is_borrowed, _names([a]))))
        )
        cost = change.severity * standing + charge(weights.copied, provenance.is_copied)
        return cost * self._trust(change)

    def _trust(self, change: Change) -> float:
        recency = self._situation.provenance.recency
        return 1 / (1 + self._weights.recency * min([recency.get(a, 0) for a in change.removed]))

    def _distance(self, change: Change, pieces: Collection[owl.LogicalAxiom]) -> float:
        """0 for what is said of an unsatisfiable name, 1 for what does no harm to its own class."""
        definitions = [a for a in change.removed if isinstance(a, owl.EquivalentClasses)]
        names: list[owl.Term] = [name for piece in pieces for name in subjects(piece)]
        names += [operand for axiom in definitions for operand in axiom.operands]
        if not self._situation.empty.isdisjoint(names):
            return 0
        return 1 if any(isinstance(name, owl.Class) for name in names) else 0.5


def _names(axioms: Collection[owl.LogicalAxiom]) -> set[owl.Entity]:
    return {name for a in axioms for name in owl.signature(a) if not is_reserved(name.iri)}
