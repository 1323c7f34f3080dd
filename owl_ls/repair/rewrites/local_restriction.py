"""Turns a property's domain and range, which bind every use of it, into a restriction on a class.

    eats Domain Cow    eats Range Plant    ⟶    Cow SubClassOf eats only Plant

A range without a domain goes to the classes outside the justification that use the property.
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.pieces import DOMAINS, ENDS, RANGES
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite, replacement
from owl_ls.repair.told import placement

_NAME = "local-restriction"
_SEVERITY = 1.1
_MOST_CLASSES = 3
_INTERSECTIONS = (owl.ObjectIntersectionOf, owl.DataIntersectionOf)


def changes(site: RewriteSite) -> Iterator[Change]:
    axiom = site.axiom
    if not isinstance(axiom, ENDS) or not isinstance(axiom.property, owl.Entity):
        return
    uses = site.told.mentions(axiom.property)
    domains = [a for a in uses if isinstance(a, DOMAINS) and a.property is axiom.property]
    ranges = [a for a in uses if isinstance(a, RANGES) and a.property is axiom.property]
    # A range that is an intersection may be empty, which a local copy would only hide.
    ranges = [a for a in ranges if not isinstance(a.range, _INTERSECTIONS)]
    for domain in domains:
        for bound in ranges:
            if axiom in (domain, bound) and isinstance(domain.domain, owl.Class):
                local = owl.SubClassOf(domain.domain, _only(bound))
                yield replacement([domain, bound], [local], _NAME, _SEVERITY)
    if isinstance(axiom, RANGES) and axiom in ranges and not domains:
        users = _users(site, axiom.property)
        if 0 < len(users) <= _MOST_CLASSES:
            restrictions = [owl.SubClassOf(user, _only(axiom)) for user in users]
            yield replacement([axiom], restrictions, _NAME, _SEVERITY)


def _only(bound: owl.ObjectPropertyRange | owl.DataPropertyRange) -> owl.ClassExpression:
    if isinstance(bound, owl.ObjectPropertyRange):
        return owl.ObjectAllValuesFrom(bound.property, bound.range)
    return owl.DataAllValuesFrom(bound.property, bound.range)


def _users(site: RewriteSite, link: owl.Entity) -> list[owl.Class]:
    stated = [piece for axiom in site.told.mentions(link) for piece in site.told.pieces(axiom)]
    involved = site.other_names
    users = {
        placed[0]: None
        for placed in map(placement, stated)
        if placed and getattr(placed[1], "property", None) is link and placed[0] not in involved
    }
    return [user for user in users if isinstance(user, owl.Class)]
