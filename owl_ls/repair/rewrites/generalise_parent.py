"""Moves a class or an individual up, so that it keeps what was right about a wrong parent.

Spider SubClassOf Insect    ⟶    Spider SubClassOf Arthropod
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.told import placement

_SEVERITY = 0.85
_SEVERITY_BESIDE_ANOTHER_PARENT = 1.15
"""The class has a home already, so removal comes first."""
_SEVERITY_FOR_A_TOP_CLASS = 0.95
"""It says little more than no parent would."""
_SEVERITY_PER_STEP = 0.015
_MOST_ANCESTORS = 6


def changes(site: RewriteSite) -> Iterator[Change]:
    if (placed := placement(site.axiom)) is None:
        return
    member, _ = placed
    is_only = len(site.told.parents(member)) == 1
    least = _SEVERITY if is_only else _SEVERITY_BESIDE_ANOTHER_PARENT
    known = {member, *site.told.ancestors(member, [site.axiom])}
    for spot in site.spots():
        if spot.is_positive and not spot.is_filler and isinstance(spot.term, owl.Class):
            ancestors = [a for a in site.told.ancestors(spot.term) if a not in known]
            for step, ancestor in enumerate(ancestors[:_MOST_ANCESTORS]):
                base = (
                    least if site.told.parents(ancestor) else max(least, _SEVERITY_FOR_A_TOP_CLASS)
                )
                severity = base + step * _SEVERITY_PER_STEP
                yield site.put(spot, ancestor, "generalise-parent", severity)
