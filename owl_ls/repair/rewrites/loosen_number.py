"""Loosens a cardinality or a facet's bound, to a number that the justification has elsewhere.

Bird SubClassOf hasLeg max 1       ⟶    Bird SubClassOf hasLeg max 2
Bird SubClassOf hasLeg exactly 1   ⟶    Bird SubClassOf hasLeg min 1
age Range integer[<= 99]           ⟶    age Range integer[<= 104]
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import XSD
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite

_NAME = "loosen-number"
_SEVERITY = 0.8
_SEVERITY_PER_STEP = 0.01
"""The nearer number is the better."""
_MOST_NUMBERS = 6
_CARDINALITIES = (
    (owl.ObjectMinCardinality, owl.ObjectMaxCardinality, owl.ObjectExactCardinality),
    (owl.DataMinCardinality, owl.DataMaxCardinality, owl.DataExactCardinality),
)
_LOWER = (XSD + "minInclusive", XSD + "minExclusive", XSD + "minLength")
_UPPER = (XSD + "maxInclusive", XSD + "maxExclusive", XSD + "maxLength")


def changes(site: RewriteSite) -> Iterator[Change]:
    elsewhere = [term for axiom in site.justification for term in owl.subterms(axiom)]
    for spot in site.spots():
        if spot.is_positive:
            for looser in (*_cardinalities(spot.term, elsewhere), *_facets(spot.term, elsewhere)):
                for step, term in enumerate(looser[:_MOST_NUMBERS]):
                    yield site.put(spot, term, _NAME, _SEVERITY + step * _SEVERITY_PER_STEP)


def _cardinalities(term: owl.Term, elsewhere: list[owl.Term]) -> Iterator[list[owl.Term]]:
    """Runs of ever looser restrictions."""
    for at_least, at_most, exactly in _CARDINALITIES:
        if isinstance(term, (at_least, at_most, exactly)):
            own, *rest = term.args
            numbers = {getattr(other, "cardinality", own) for other in elsewhere}
            numbers |= {1, own - 1, own + 1}
            lower = [at_least(n, *rest) for n in sorted(numbers, reverse=True) if 0 < n <= own]
            upper = [at_most(n, *rest) for n in sorted(numbers) if n >= own]
            if not isinstance(term, at_most):
                yield [looser for looser in lower if looser is not term]
            if not isinstance(term, at_least):
                yield [looser for looser in upper if looser is not term]


def _facets(term: owl.Term, elsewhere: list[owl.Term]) -> Iterator[list[owl.Term]]:
    """For each facet, the range with its bound moved ever further, and at last without it."""
    if not isinstance(term, owl.DatatypeRestriction):
        return
    literals = {other: None for other in elsewhere if isinstance(other, owl.Literal)}
    for facet in term.restrictions:
        rest = tuple([other for other in term.restrictions if other is not facet])
        moved: list[owl.Term] = [
            owl.DatatypeRestriction(term.datatype, (*rest, bound))
            for bound in _bounds_beyond(facet, list(literals))[: _MOST_NUMBERS - 1]
        ]
        yield [*moved, owl.DatatypeRestriction(term.datatype, rest) if rest else term.datatype]


def _bounds_beyond(
    facet: owl.FacetRestriction, literals: list[owl.Literal]
) -> list[owl.FacetRestriction]:
    own = _number(facet.value)
    if own is None or facet.facet not in _LOWER + _UPPER:
        return []
    outwards = 1 if facet.facet in _UPPER else -1
    inclusive = facet.facet.replace("Exclusive", "Inclusive")
    distances = {
        literal: (number - own) * outwards
        for literal in literals
        if literal.datatype is facet.value.datatype and (number := _number(literal)) is not None
    }
    beyond = [literal for literal in distances if distances[literal] > 0 or literal is facet.value]
    bounds = [owl.FacetRestriction(inclusive, b) for b in sorted(beyond, key=distances.__getitem__)]
    return [bound for bound in bounds if bound is not facet]


def _number(literal: owl.Literal) -> float | None:
    try:
        return float(literal.lexical)
    except ValueError:
        return None
