"""Domain and range swapped, on an inverse that was given those of its partner.

hasMember Domain Person, Range Clan    ⟶    hasMember Domain Clan, Range Person
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions.precedents import Precedents

_SEVERITY = 0.3
_SEVERITY_FOR_THE_MORE_USED = 0.5
"""The one of the two that is used more was probably written first, and copied from."""
_ENDS = (owl.ObjectPropertyDomain, owl.ObjectPropertyRange)


def changes(site: RewriteSite, _: Precedents) -> Iterator[Change]:
    if not isinstance(site.axiom, (*_ENDS, owl.InverseObjectProperties)):
        return
    for axiom in site.justification:
        if isinstance(axiom, owl.InverseObjectProperties):
            links = [link for link in axiom.operands if isinstance(link, owl.ObjectProperty)]
            uses = {link: len(site.told.mentions(link)) for link in links}
            for link in links:
                is_more_used = uses[link] > min(uses.values())
                severity = _SEVERITY_FOR_THE_MORE_USED if is_more_used else _SEVERITY
                yield from _swapped(site, link, severity)


def _swapped(site: RewriteSite, link: owl.ObjectProperty, severity: float) -> Iterator[Change]:
    ends = [a for a in site.told.mentions(link) if isinstance(a, _ENDS) and a.property is link]
    swapped = [
        owl.ObjectPropertyRange(link, end.domain)
        if isinstance(end, owl.ObjectPropertyDomain)
        else owl.ObjectPropertyDomain(link, end.range)
        for end in ends
    ]
    if ends and set(swapped).isdisjoint(ends):
        wording = "swap the domain and range of ", link
        yield Change(tuple(ends), tuple(swapped), "swap-ends", severity, wording)
