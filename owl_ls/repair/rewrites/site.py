"""What a rewrite is given, and what rewrites share."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.repair.pieces import ENDS
from owl_ls.repair.plan import Change, Wording
from owl_ls.repair.told import Told

_DEEPEST = 8
_MOST_SPOTS = 60


class Subterm(NamedTuple):
    """A class expression or data range inside an axiom."""

    term: owl.Term
    is_positive: bool
    """Whether the axiom gets weaker as it gets wider. If not, then as it gets narrower."""
    is_filler: bool
    """Whether it is what a property leads to or from."""
    put: Callable[[Any], owl.LogicalAxiom]
    """The axiom with something else in its place."""


class RewriteSite(NamedTuple):
    """An axiom in a justification of a fault."""

    axiom: owl.LogicalAxiom
    justification: Sequence[owl.LogicalAxiom]
    told: Told

    @property
    def others(self) -> list[owl.LogicalAxiom]:
        return [axiom for axiom in self.justification if axiom is not self.axiom]

    @property
    def other_names(self) -> set[owl.Entity]:
        return {name for axiom in self.others for name in owl.signature(axiom)}

    def spots(self) -> list[Subterm]:
        """Where the axiom can be weakened, outermost first. Nowhere in an equivalence."""
        spots = level = list(_top_spots(self.axiom))
        for _ in range(_DEEPEST):
            level = [inner for spot in level[:_MOST_SPOTS] for inner in _inner_spots(spot)]
            spots = spots + level
        return spots[:_MOST_SPOTS]

    def put(self, spot: Subterm, new: owl.Term, rewrite: str, severity: float) -> Change:
        """The change that puts `new` in a spot."""
        return self.change(spot.put(new), rewrite, severity, "change ", spot.term, " to ", new)

    def change(
        self, new: owl.LogicalAxiom, rewrite: str, severity: float, *slip: str | owl.Term
    ) -> Change:
        """The change to a part of the axiom that the words of `slip` describe."""
        return Change((self.axiom,), (new,), rewrite, severity, (*slip, " in ", self.axiom), slip)

    def with_swapped(self, old: owl.Term, new: owl.Term) -> owl.LogicalAxiom:
        return owl.substitute(self.axiom, lambda term: new if term is old else None)


def replacement(
    removed: Sequence[owl.LogicalAxiom],
    added: Sequence[owl.LogicalAxiom],
    rewrite: str,
    severity: float,
) -> Change:
    """A change that is worded by its axioms alone."""
    old, new = tuple(sorted(removed, key=owl.order)), tuple(added)
    if not new:
        return Change(old, (), "remove-axiom", len(old), ("remove ", *listed(old)))
    return Change(old, new, rewrite, severity, ("write ", *listed(new), " for ", *listed(old)))


def listed(terms: Sequence[owl.Term]) -> Wording:
    return tuple([piece for term in terms for piece in (" and ", term)][1:])


def _top_spots(axiom: owl.LogicalAxiom) -> Iterator[Subterm]:
    def spot(field: int, *, is_positive: bool, is_filler: bool = False) -> Subterm:
        return Subterm(axiom.args[field], is_positive, is_filler, lambda t: _with(axiom, field, t))

    if isinstance(axiom, owl.SubClassOf):
        yield spot(1, is_positive=True)
        yield spot(0, is_positive=False)
    elif isinstance(axiom, owl.ClassAssertion):
        yield spot(0, is_positive=True)
    elif isinstance(axiom, ENDS):
        yield spot(1, is_positive=True, is_filler=True)


def _inner_spots(outer: Subterm) -> Iterator[Subterm]:
    term = outer.term

    def field(number: int, is_positive: bool, is_filler: bool) -> Subterm:
        return Subterm(
            term.args[number], is_positive, is_filler, lambda t: outer.put(_with(term, number, t))
        )

    def operand(old: owl.Term) -> Subterm:
        def put(new: owl.Term) -> owl.LogicalAxiom:
            return outer.put(joined(term, [new if o is old else o for o in term.args[0]]))

        return outer._replace(term=old, put=put)

    match term:
        case (
            owl.ObjectIntersectionOf()
            | owl.ObjectUnionOf()
            | owl.DataIntersectionOf()
            | owl.DataUnionOf()
        ):
            yield from map(operand, term.args[0][:_MOST_SPOTS])
        case owl.ObjectComplementOf() | owl.DataComplementOf():
            yield field(0, not outer.is_positive, outer.is_filler)
        case (
            owl.ObjectSomeValuesFrom()
            | owl.ObjectAllValuesFrom()
            | owl.DataSomeValuesFrom()
            | owl.DataAllValuesFrom()
        ):
            yield field(1, outer.is_positive, is_filler=True)
        case owl.ObjectMinCardinality() | owl.DataMinCardinality():
            yield field(2, outer.is_positive, is_filler=True)
        case owl.ObjectMaxCardinality() | owl.DataMaxCardinality():
            yield field(2, not outer.is_positive, is_filler=True)


def joined(like: owl.Term, operands: Sequence[owl.Term]) -> owl.Term:
    """An intersection or union of the same kind, or its operand if only one is left."""
    distinct = tuple(dict.fromkeys(operands))
    return distinct[0] if len(distinct) == 1 else type(like)(distinct)


def _with(term: Any, number: int, field: owl.Term) -> Any:
    return type(term)(*term.args[:number], field, *term.args[number + 1 :])
