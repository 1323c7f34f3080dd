"""How the ontology uses its properties elsewhere: the evidence for a substitution."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING
from owl_ls.repair.likeness import Likeness
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.told import Member, Told, placement

_T = TypeVar("_T")

_SEVERITY_WITHOUT_EVIDENCE = 1.15
_SEVERITY_WITH_FULL_EVIDENCE = 0.85
"""So a substitution comes before the removal of its axiom if the evidence is over a half."""
_LEAST_EVIDENCE = 0.25
_MOST_CANDIDATES = 5
_MOST_RELATIVES = 40
_MOST_AXIOMS_READ = 100
_QUANTIFIERS = (
    owl.ObjectSomeValuesFrom,
    owl.ObjectAllValuesFrom,
    owl.ObjectMinCardinality,
    owl.ObjectMaxCardinality,
    owl.ObjectExactCardinality,
    owl.ObjectHasValue,
)


class PropertyUse(NamedTuple):
    """A restriction, a fact, or a domain or range, as a link between names."""

    subjects: Sequence[Member]
    link: owl.ObjectProperty
    fillers: Sequence[Member]
    term: owl.Term
    within: owl.ObjectProperty | None = None
    """The property in whose filler it stands."""


class Precedents:
    def __init__(self, told: Told, likeness: Likeness) -> None:
        self._told, self.likeness = told, likeness
        self._uses: dict[owl.LogicalAxiom, list[PropertyUse]] = {}

    def suspects(self, site: RewriteSite) -> list[PropertyUse]:
        """The axiom's uses that bear on the rest of the justification."""
        elsewhere = site.other_names
        return [
            use
            for use in self._uses_in(site.axiom)
            if use.subjects or use.within
            if isinstance(use.term, (*_QUANTIFIERS, owl.ObjectPropertyAssertion))
            if not elsewhere or not elsewhere.isdisjoint([use.link, *use.fillers])
        ]

    def around(self, names: Iterable[owl.Entity], site: RewriteSite) -> list[PropertyUse]:
        """The uses in the other axioms that hold one of these names."""
        axioms = {a: None for n in names for a in self._told.mentions(n)[:_MOST_AXIOMS_READ]}
        return [use for axiom in axioms if axiom is not site.axiom for use in self._uses_in(axiom)]

    def relatives(self, members: Iterable[Member]) -> list[Member]:
        """Themselves, their ancestors, and some of their children and siblings."""
        told, found = self._told, list[Member]()
        for member in members:
            uppers = [c for c in (member, *told.parents(member)) if isinstance(c, owl.Class)]
            lowers = [child for upper in uppers for child in told.children(upper)]
            found += [member, *told.ancestors(member), *lowers[:_MOST_RELATIVES]]
        return list(dict.fromkeys(found))

    def alike(self, ours: Sequence[Member], theirs: Sequence[Member]) -> float:
        """By the nearest two in the hierarchy."""
        return max([self.likeness.in_place(a, b) for a in ours for b in theirs], default=0)

    def _uses_in(self, axiom: owl.LogicalAxiom) -> list[PropertyUse]:
        if axiom not in self._uses:
            pieces = self._told.pieces(axiom)
            self._uses[axiom] = [use for piece in pieces for use in _uses_in_piece(piece)]
        return self._uses[axiom]


def likeliest(evidence: Mapping[_T, float]) -> Iterator[tuple[_T, float]]:
    """The candidates with the most evidence, which is from 0 to 1, each with its severity."""
    span = _SEVERITY_WITHOUT_EVIDENCE - _SEVERITY_WITH_FULL_EVIDENCE
    for candidate in sorted(evidence, key=lambda c: -evidence[c])[:_MOST_CANDIDATES]:
        if evidence[candidate] >= _LEAST_EVIDENCE:
            yield candidate, _SEVERITY_WITHOUT_EVIDENCE - span * evidence[candidate]


def strongest(signs: Iterable[tuple[_T, float]]) -> dict[_T, float]:
    """For each candidate, the best of the signs that speak for it."""
    evidence: dict[_T, float] = {}
    for candidate, strength in signs:
        evidence[candidate] = max(strength, evidence.get(candidate, 0))
    return evidence


def heads(term: owl.Term) -> list[Member]:
    """The names that an expression is an intersection or a union of."""
    if isinstance(term, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
        return [head for operand in term.operands for head in heads(operand)]
    return [term] if isinstance(term, Member) and term is not THING else []


def _uses_in_piece(piece: owl.LogicalAxiom) -> Iterator[PropertyUse]:
    match piece:
        case owl.ObjectPropertyAssertion(owl.ObjectProperty() as link, source, target):
            yield PropertyUse(heads(source), link, heads(target), piece)
        case owl.ObjectPropertyDomain(owl.ObjectProperty() as link, domain):
            yield PropertyUse(heads(domain), link, (), piece)
        case owl.ObjectPropertyRange(owl.ObjectProperty() as link, limit):
            yield PropertyUse((), link, heads(limit), piece)
    if placed := placement(piece):
        yield from _uses_in_expression(placed[1], [placed[0]], None)


def _uses_in_expression(
    term: owl.Term, subjects: Sequence[Member], within: owl.ObjectProperty | None
) -> Iterator[PropertyUse]:
    if isinstance(term, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
        for operand in term.operands:
            yield from _uses_in_expression(operand, subjects, within)
    elif isinstance(term, _QUANTIFIERS) and isinstance(link := term.property, owl.ObjectProperty):
        filler = term.args[-1]
        yield PropertyUse(subjects, link, heads(filler), term, within)
        yield from _uses_in_expression(filler, heads(filler), link)
