"""Another parent or type: a class nearby whose name is like both the old parent's and the child's.

LeafLength SubClassOf LeafGrowthTrait    ⟶    LeafLength SubClassOf LeafShapeTrait
"""

from collections.abc import Iterator
from statistics import mean

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions.precedents import Precedents, likeliest
from owl_ls.repair.told import placement, placing

_WEIGHT_BESIDE_ANOTHER_PARENT = 0.5
"""The class has a home already, so removal comes first."""


def changes(site: RewriteSite, precedents: Precedents) -> Iterator[Change]:
    if (placed := placement(site.axiom)) is None or not isinstance(old := placed[1], owl.Class):
        return
    told, member, in_words = site.told, placed[0], precedents.likeness.in_words
    staying = told.ancestors(member, [site.axiom])
    involved = [n for n in sorted(site.other_names, key=owl.order) if isinstance(n, owl.Class)]
    ruled_out = {*told.descendants(member), *told.ancestors(member)}
    weight = _WEIGHT_BESIDE_ANOTHER_PARENT if staying else 1
    evidence = {
        name: weight * mean([in_words(name, old), in_words(name, member)])
        for name in precedents.relatives([old, *staying, *involved])
        if isinstance(name, owl.Class) and name not in ruled_out
        if old not in told.ancestors(name)
    }
    for parent, severity in likeliest(evidence):
        new = placing(member, parent)
        yield site.change(new, "other-parent", severity, "change ", old, " to ", parent)
