"""The contradiction at the heart of an error.

Take one inclusion out of a justification. The rest then force something to break it: that is the
clash. The one to take is the plainest prohibition, and the reasoner finds where it is broken.
"""

from collections.abc import Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.inclusions import Inclusion, inclusions, opposite
from owl_ls.explain.subsets import Subsets
from owl_ls.explain.walking import LinkedSpot, spots
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner

_MOST_TRIED = 3
_PROHIBITIONS = (
    owl.DisjointObjectProperties,
    owl.DisjointDataProperties,
    owl.AsymmetricObjectProperty,
    owl.DisjointClasses,
    owl.DifferentIndividuals,
)


class Clash(NamedTuple):
    piece: owl.LogicalAxiom
    """The axiom that is broken."""
    broken: Inclusion | None
    """What it demands. None where only the axiom itself can say so."""
    spot: LinkedSpot | None = None
    """What breaks it. None where that differs from case to case, or is far away."""
    values: tuple[owl.Literal, ...] = ()
    """The values that break a limit on a data property, where they are known."""


def find_clash(
    starts: Sequence[owl.ClassExpression], pieces: Sequence[owl.LogicalAxiom], budget: Budget
) -> Clash | None:
    """`pieces` must leave no member to the first of `starts`, or have no model at all."""
    candidates = [Clash(piece, broken) for piece in pieces for broken in inclusions(piece)]
    candidates += [Clash(p, None) for p in pieces if _only_prohibits(p) and not inclusions(p)]
    candidates.sort(key=_rank)
    subsets = Subsets()
    unplaced: list[Clash] = []
    for clash in candidates:
        if unplaced and (len(unplaced) == _MOST_TRIED or _rank(clash) > _rank(unplaced[0])):
            break
        others = [owl.SubClassOf(*i) for i in inclusions(clash.piece) if i != clash.broken]
        reasoner = subsets.over({*pieces, *others} - {clash.piece})
        if clash.broken is not None:
            if reasoner.refute(starts[0], budget) is not None:
                continue  # Not every pair of a list is needed.
            for spot in spots(starts, reasoner, budget):
                if spot.holds(_breaker(clash.broken), reasoner, budget):
                    return _placed(clash, spot, reasoner, budget)
        unplaced.append(clash)
    return unplaced[0] if unplaced else None


def _placed(clash: Clash, spot: LinkedSpot, reasoner: Reasoner, budget: Budget) -> Clash:
    assert clash.broken is not None
    demand = clash.broken.sup
    if demand is not NOTHING and Reasoner().refute(demand, budget) is not None:
        return clash._replace(spot=spot, broken=Inclusion(demand, NOTHING))
    return clash._replace(spot=spot, values=_values(clash, spot, reasoner, budget))


def _only_prohibits(axiom: owl.LogicalAxiom) -> bool:
    return isinstance(axiom, _PROHIBITIONS) or (
        isinstance(axiom, owl.DLSafeRule) and not axiom.head
    )


def _rank(clash: Clash) -> int:
    if clash.broken is None:
        return 1
    sup = clash.broken.sup
    if sup is NOTHING or isinstance(sup, owl.ObjectComplementOf):
        return 0
    if isinstance(sup, owl.ObjectMaxCardinality | owl.DataMaxCardinality):
        return 2
    if isinstance(sup, owl.DataAllValuesFrom):
        return 3
    limits = (
        owl.ObjectComplementOf,
        owl.ObjectMaxCardinality,
        owl.ObjectExactCardinality,
        owl.DataMaxCardinality,
        owl.DataExactCardinality,
        owl.DataAllValuesFrom,
    )
    return 4 if any(t is NOTHING or isinstance(t, limits) for t in owl.subterms(sup)) else 5


def _breaker(broken: Inclusion) -> owl.ClassExpression:
    return owl.intersection_of([e for e in (broken.sub, opposite(broken.sup)) if e is not THING])


def _values(
    clash: Clash, spot: LinkedSpot, reasoner: Reasoner, budget: Budget
) -> tuple[owl.Literal, ...]:
    assert clash.broken is not None
    limit = clash.broken.sup
    if not isinstance(limit, owl.DataMaxCardinality | owl.DataAllValuesFrom):
        return ()
    terms = {term for axiom in reasoner.axioms for term in owl.subterms(axiom)}
    literals = sorted([term for term in terms if isinstance(term, owl.Literal)], key=owl.order)
    breaker = _breaker(clash.broken)

    def are_held(*values: owl.Literal) -> bool:
        held = [owl.DataHasValue(limit.property, value) for value in values]
        return spot.holds(owl.intersection_of([breaker, *held]), reasoner, budget)

    values = tuple([value for value in literals if are_held(value)])
    # They are named only if they alone break the limit.
    alone = owl.intersection_of([limit, *[owl.DataHasValue(limit.property, v) for v in values]])
    is_enough = values and are_held(*values) and Reasoner().refute(alone, budget) is not None
    return values if is_enough else ()
