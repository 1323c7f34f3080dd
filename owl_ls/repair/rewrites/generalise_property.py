"""Puts a superproperty in the place of a property whose domain or range is too narrow for this use.

Tank SubClassOf hasOrgan some Valve    ⟶    Tank SubClassOf hasPart some Valve
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite

_NAME = "generalise-property"
_SEVERITY = 0.9
_EXISTENTIALS = (
    owl.ObjectSomeValuesFrom,
    owl.ObjectHasValue,
    owl.DataSomeValuesFrom,
    owl.DataHasValue,
)


def changes(site: RewriteSite) -> Iterator[Change]:
    axiom = site.axiom
    if isinstance(axiom, owl.ObjectPropertyAssertion | owl.DataPropertyAssertion):
        for link, wider in _generalisations(site, axiom.property):
            new = site.with_swapped(link, wider)
            yield site.change(new, _NAME, _SEVERITY, "change ", link, " to ", wider)
    for spot in site.spots():
        if spot.is_positive and isinstance(spot.term, _EXISTENTIALS):
            for link, wider in _generalisations(site, spot.term.property):
                new = spot.put(type(spot.term)(wider, spot.term.args[1]))  # type: ignore[arg-type]
                yield site.change(new, _NAME, _SEVERITY, "change ", link, " to ", wider)


def _generalisations(site: RewriteSite, link: owl.Term) -> list[tuple[owl.Entity, owl.Entity]]:
    if isinstance(link, owl.Entity):
        return [(link, wider) for wider in site.told.wider_properties(link)]
    return []
