"""Another filler: one with a like name, that the property has elsewhere or would admit.

Chef SubClassOf holds some Cooking    ⟶    Chef SubClassOf holds some CookingRole
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions.precedents import Precedents, likeliest


def changes(site: RewriteSite, precedents: Precedents) -> Iterator[Change]:
    told, elsewhere = site.told, site.other_names
    for use in precedents.suspects(site):
        used = [o for o in precedents.around([use.link], site) if o.link is use.link]
        limits = [name for o in used if not o.subjects for name in o.fillers]
        known = [name for other in used for name in other.fillers]
        admitted = [lower for limit in limits for lower in told.descendants(limit)]
        for old in filter(elsewhere.__contains__, use.fillers):
            candidates = dict.fromkeys([*precedents.relatives([*known, old]), *admitted])
            ruled_out = {old, *use.subjects, *told.ancestors(old)}
            evidence = {
                name: precedents.likeness.in_words(old, name)
                for name in candidates
                if type(name) is type(old) and name not in ruled_out
            }
            for name, severity in likeliest(evidence):
                term = owl.substitute(use.term, {old: name}.get)  # type: ignore[arg-type]
                new = site.with_swapped(use.term, term)
                yield site.change(new, "other-filler", severity, "change ", old, " to ", name)
