"""Drops the guilty part of an axiom, at any depth.

Cow SubClassOf Animal and eats only Plant    ⟶    Cow SubClassOf Animal
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite, Subterm, joined

_SEVERITY = 0.9
_MOST_PARTS = 30


def changes(site: RewriteSite) -> Iterator[Change]:
    elsewhere = site.other_names
    for spot in site.spots():
        parts = _droppable(spot)
        suspects = sorted(parts, key=lambda part: elsewhere.isdisjoint(owl.signature(part)))
        for part in suspects[:_MOST_PARTS]:
            rest = _rebuilt(spot.term, [other for other in parts if other is not part])
            slip = "drop ", part
            wording = (*slip, " from ", site.axiom)
            yield Change((site.axiom,), (spot.put(rest),), "drop-part", _SEVERITY, wording, slip)


def _droppable(spot: Subterm) -> list[owl.Term]:
    kinds = (
        (owl.ObjectIntersectionOf, owl.DataIntersectionOf)
        if spot.is_positive
        else (owl.ObjectUnionOf, owl.DataUnionOf, owl.ObjectOneOf, owl.DataOneOf)
    )
    parts = list(dict.fromkeys(spot.term.args[0])) if isinstance(spot.term, kinds) else []
    return parts if len(parts) > 1 else []


def _rebuilt(whole: owl.Term, parts: list[owl.Term]) -> owl.Term:
    if isinstance(whole, owl.ObjectOneOf | owl.DataOneOf):
        return type(whole)(tuple(parts))  # type: ignore[arg-type]
    return joined(whole, parts)
