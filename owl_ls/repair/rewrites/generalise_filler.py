"""Puts an ancestor in the place of a filler, a domain or a range.

Cow SubClassOf eats only Grass    ⟶    Cow SubClassOf eats only Plant
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LITERAL, THING
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.told import Member

_NAME = "generalise-filler"
_SEVERITY = 0.85
_SEVERITY_FOR_A_DOMAIN_OR_RANGE = 0.65
"""These are often taken from the first class that uses the property, and so too narrow."""
_SEVERITY_FOR_A_TOP_CLASS = 0.9
"""It rules out little more than no axiom would."""
_SEVERITY_PER_STEP = 0.015
_SEVERITY_FOR_ANY_FILLER = 1.02
"""That there is some value at all is seldom worth an axiom, so removal comes first."""
_MOST_ANCESTORS = 6


def changes(site: RewriteSite) -> Iterator[Change]:
    for spot in site.spots():
        if not spot.is_positive:
            continue
        match spot.term:
            case owl.Class() as filler if spot.is_filler:
                least = _SEVERITY_FOR_A_DOMAIN_OR_RANGE if _is_global(site.axiom) else _SEVERITY
                for step, ancestor in enumerate(_telling_ancestors(site, filler)):
                    base = least if site.told.parents(ancestor) else _SEVERITY_FOR_A_TOP_CLASS
                    yield site.put(spot, ancestor, _NAME, base + step * _SEVERITY_PER_STEP)
            case owl.ObjectSomeValuesFrom(link, some) if some is not THING:
                anything = owl.ObjectSomeValuesFrom(link, THING)
                yield site.put(spot, anything, _NAME, _SEVERITY_FOR_ANY_FILLER)
            case owl.ObjectHasValue(link, owl.NamedIndividual() as value):
                for step, kind in enumerate(_telling_ancestors(site, value)):
                    member = owl.ObjectSomeValuesFrom(link, kind)
                    yield site.put(spot, member, _NAME, _SEVERITY + step * _SEVERITY_PER_STEP)
            case owl.DataSomeValuesFrom(attribute, values) if values is not RDFS_LITERAL:
                any_value = owl.DataSomeValuesFrom(attribute, RDFS_LITERAL)
                yield site.put(spot, any_value, _NAME, _SEVERITY_FOR_ANY_FILLER)


def _is_global(axiom: owl.LogicalAxiom) -> bool:
    return not isinstance(axiom, owl.SubClassOf | owl.ClassAssertion)


def _telling_ancestors(site: RewriteSite, filler: Member) -> list[owl.Class]:
    """Those that say more than the property's range does already."""
    implied: set[owl.Class] = set()
    for link in () if _is_global(site.axiom) else owl.signature(site.axiom):
        for axiom in site.told.mentions(link) if isinstance(link, owl.ObjectProperty) else ():
            is_range = isinstance(axiom, owl.ObjectPropertyRange)
            if is_range and isinstance(bound := axiom.args[1], owl.Class):
                implied |= {bound, *site.told.ancestors(bound)}
    return [a for a in site.told.ancestors(filler) if a not in implied][:_MOST_ANCESTORS]
