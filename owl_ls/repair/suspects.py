"""The table of the axioms that take part in the errors (Kalyanpur 7.1.5)."""

from collections.abc import Collection
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.repair.conflicts import Conflicts
from owl_ls.repair.impact import Impacts
from owl_ls.repair.plan import Fault
from owl_ls.repair.ranking import Ranking
from owl_ls.repair.rewrites.remove_axiom import removal
from owl_ls.repair.situation import Situation


class Suspect(NamedTuple):
    axiom: owl.LogicalAxiom
    errors: tuple[Fault, ...]
    """Those with a known justification that holds it. Their number is its arity."""
    impact: float
    """The weight of the told entailments that go with it."""
    usage: int
    """How many axioms use its names."""
    cost: float
    """Of removing it."""
    is_fixed: bool
    """Whether it is kept, or stands in a file that is only read."""


def suspects(
    situation: Situation,
    faults: Collection[Fault],
    conflicts: Conflicts,
    impacts: Impacts,
    ranking: Ranking,
) -> list[Suspect]:
    """The likeliest first: those that cost least for each error that they take part in."""
    known = [(fault, axiom) for fault, reason in situation.reasons.items() for axiom in reason]
    known += [(c.fault, axiom) for axiom, holding in conflicts.by_axiom.items() for c in holding]
    errors = set(situation.errors(faults))
    taking_part: dict[owl.LogicalAxiom, dict[Fault, None]] = {
        axiom: {} for axiom in situation.wishes.removed
    }
    for fault, axiom in known:
        if fault in errors:
            taking_part.setdefault(axiom, {})[fault] = None
    table = []
    for axiom, own in taking_part.items():
        change = removal(axiom)
        measures = impacts.estimate([change]), ranking.usage([axiom]), ranking.estimate(change)
        is_fixed = situation.is_fixed(axiom) and axiom not in situation.wishes.removed
        table.append(Suspect(axiom, tuple(own), *measures, is_fixed))
    return sorted(table, key=lambda s: (s.cost / max(1, len(s.errors)), owl.order(s.axiom)))
