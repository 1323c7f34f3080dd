"""Keeps one direction of an equivalence: a description is often written as a definition.

    Metal EquivalentTo Element and conducts some Heat    ⟶    Metal SubClassOf Element and …

Where the description itself is at fault, its guilty part goes too. To drop that from the definition
would not weaken it: more things would then count as a Metal.
"""

from collections.abc import Iterator
from dataclasses import replace

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites import drop_part
from owl_ls.repair.rewrites.site import RewriteSite, replacement

_NAME = "equivalence-to-subclass"
_SEVERITY_FOR_A_DEFINITION = 0.45
_SEVERITY_FOR_TWO_NAMES = 0.85
_SEVERITY_WITH_A_PART_DROPPED = 0.95


def changes(site: RewriteSite) -> Iterator[Change]:
    axiom = site.axiom
    match axiom:
        case owl.EquivalentClasses((owl.Class() as first, owl.Class() as second)):
            weaker: list[owl.LogicalAxiom] = [
                owl.SubClassOf(first, second),
                owl.SubClassOf(second, first),
            ]
        case owl.EquivalentClasses((owl.Class() as named, description)):
            yield from _described(site, owl.SubClassOf(named, description))
            return
        case owl.EquivalentObjectProperties((one, other)):
            weaker = [owl.SubObjectPropertyOf(one, other), owl.SubObjectPropertyOf(other, one)]
        case owl.EquivalentDataProperties((left, right)):
            weaker = [owl.SubDataPropertyOf(left, right), owl.SubDataPropertyOf(right, left)]
        case _:
            return
    for inclusion in weaker:
        yield replacement([axiom], [inclusion], _NAME, _SEVERITY_FOR_TWO_NAMES)


def _described(site: RewriteSite, inclusion: owl.SubClassOf) -> Iterator[Change]:
    words = "change EquivalentTo to SubClassOf"
    change = site.change(inclusion, _NAME, _SEVERITY_FOR_A_DEFINITION, words)
    yield replace(change, slip=(f"{words} before ", inclusion.sup))
    for dropped in drop_part.changes(site._replace(axiom=inclusion)):
        both = (*dropped.slip, f", and {words}")
        yield site.change(dropped.added[0], dropped.rewrite, _SEVERITY_WITH_A_PART_DROPPED, *both)
