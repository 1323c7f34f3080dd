"""Takes one member from a disjointness, or from any other axiom about a group.

DisjointClasses: Bird, Fish, Flyer    ⟶    DisjointClasses: Bird, Fish
"""

from collections.abc import Iterator
from typing import Any

from owl_ls import model as owl
from owl_ls.repair.pieces import PAIRWISE
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite, replacement

_NAME = "take-member"
_SEVERITY = 0.9
_MOST_MEMBERS = 12
_GROUPS = (
    *PAIRWISE,
    owl.EquivalentClasses,
    owl.EquivalentObjectProperties,
    owl.EquivalentDataProperties,
    owl.SameIndividual,
)


def changes(site: RewriteSite) -> Iterator[Change]:
    axiom = site.axiom
    if isinstance(axiom, _GROUPS):
        for member, rest in _choices(site, axiom.args[0]):
            if len(rest) > 1:
                wording = ("take ", member, " out of ", axiom)
                yield Change((axiom,), (type(axiom)(rest),), _NAME, _SEVERITY, wording)
    elif isinstance(axiom, owl.DisjointUnion):
        union = owl.EquivalentClasses((axiom.whole, owl.union_of(axiom.operands)))
        for _, rest in _choices(site, axiom.operands):
            apart = [owl.DisjointClasses(rest)] if len(rest) > 1 else []
            yield replacement([axiom], [union, *apart], _NAME, _SEVERITY)


def _choices(
    site: RewriteSite, members: tuple[Any, ...]
) -> Iterator[tuple[owl.Term, tuple[Any, ...]]]:
    """Each member that may matter, with the rest."""
    elsewhere = site.other_names
    involved = [member for member in members if not elsewhere.isdisjoint(owl.signature(member))]
    for member in (involved or members)[:_MOST_MEMBERS]:
        yield member, tuple([other for other in members if other is not member])
