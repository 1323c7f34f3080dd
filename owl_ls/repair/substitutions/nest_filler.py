"""A filler nested under a further property, as like fillers are elsewhere.

Plotter SubClassOf writes some PDF    ⟶    Plotter SubClassOf writes some (hasFormat some PDF)
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions.precedents import (
    Precedents,
    PropertyUse,
    heads,
    likeliest,
    strongest,
)

_Quantifier = type[owl.ObjectSomeValuesFrom | owl.ObjectAllValuesFrom]


def changes(site: RewriteSite, precedents: Precedents) -> Iterator[Change]:
    elsewhere = site.other_names
    for use in precedents.suspects(site):
        filler = use.term.args[-1]
        parts = filler.operands if isinstance(filler, owl.ObjectIntersectionOf) else [filler]
        for part in parts:
            if isinstance(part, owl.ClassExpression) and not elsewhere.isdisjoint(heads(part)):
                yield from _nestings(site, use, part, precedents)


def _nestings(
    site: RewriteSite, use: PropertyUse, part: owl.ClassExpression, precedents: Precedents
) -> Iterator[Change]:
    for (kind, link), severity in likeliest(strongest(_signs(site, use, part, precedents))):
        nested = kind(link, part)
        restriction = owl.substitute(use.term, {part: nested}.get)  # type: ignore[arg-type]
        word = "some" if kind is owl.ObjectSomeValuesFrom else "only"
        slip = "nest the filler under ", link, f" {word}"
        wording = "nest ", part, " under ", link, f" {word} in ", site.axiom
        new = site.with_swapped(use.term, restriction)
        yield Change((site.axiom,), (new,), "nest-filler", severity, wording, slip)


def _signs(
    site: RewriteSite, use: PropertyUse, part: owl.ClassExpression, precedents: Precedents
) -> Iterator[tuple[tuple[_Quantifier, owl.ObjectProperty], float]]:
    """A like filler counts half unless it stands within the same property."""
    names = heads(part)
    for other in precedents.around([use.link, *precedents.relatives(names)], site):
        if other.link is not use.link and (likeness := precedents.alike(names, other.fillers)):
            is_universal = isinstance(other.term, owl.ObjectAllValuesFrom)
            kind = owl.ObjectAllValuesFrom if is_universal else owl.ObjectSomeValuesFrom
            yield (kind, other.link), likeness if other.within is use.link else likeness / 2
