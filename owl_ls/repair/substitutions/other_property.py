"""Another property: one that links like things elsewhere, or a relative of the one written.

Apple SubClassOf hasPart some Red    ⟶    Apple SubClassOf hasQuality some Red
"""

from collections.abc import Iterator
from statistics import mean

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions.precedents import Precedents, PropertyUse, likeliest, strongest

_EVIDENCE_FOR_A_RELATIVE = 0.4


def changes(site: RewriteSite, precedents: Precedents) -> Iterator[Change]:
    for use in precedents.suspects(site):
        evidence = strongest(_signs(use, site, precedents))
        evidence.pop(use.link, None)
        for link, severity in likeliest(evidence):
            fields = [link if field is use.link else field for field in use.term.args]
            new = site.with_swapped(use.term, type(use.term)(*fields))
            yield site.change(new, "other-property", severity, "change ", use.link, " to ", link)


def _signs(
    use: PropertyUse, site: RewriteSite, precedents: Precedents
) -> Iterator[tuple[owl.Term, float]]:
    alike, told = precedents.alike, site.told
    for other in precedents.around(precedents.relatives([*use.subjects, *use.fillers]), site):
        ends = alike(use.subjects, other.subjects), alike(use.fillers, other.fillers)
        yield other.link, mean(ends)
    relatives: list[owl.Term] = [
        sibling
        for wider in told.wider_properties(use.link)
        for sibling in told.narrower_properties(wider)
    ]
    for axiom in told.mentions(use.link):
        if isinstance(axiom, owl.InverseObjectProperties):
            relatives += axiom.operands
    yield from ((relative, _EVIDENCE_FOR_A_RELATIVE) for relative in relatives)
