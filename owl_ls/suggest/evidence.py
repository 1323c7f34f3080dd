"""What speaks for a domain or a range."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, cast

from owl_ls import model as owl
from owl_ls.suggest.ends import End, constrained_by
from owl_ls.suggest.facts import descriptions, names_in
from owl_ls.suggest.usage import View

Evidence = dict[tuple[owl.Term, ...], owl.Axiom]
"""Each thing seen at an end, as terms that all describe it, with an axiom that shows it there."""


class Sighting(NamedTuple):
    """Something seen at an end, of which a named class is known."""

    terms: tuple[owl.Term, ...]
    classes: frozenset[owl.Class]
    """All that it is told to be in."""

    def expression(self) -> owl.ClassExpression:
        return owl.intersection_of(
            owl.ObjectOneOf((term,)) if isinstance(term, owl.Individual) else cast(owl.Class, term)
            for term in self.terms
        )


def evidence_for(
    end: End, view: View, *, neighbours: bool = False, in_brief: bool = False
) -> Evidence:
    """From its own uses, and from those of its sub-properties and inverses.

    With `neighbours`, also from the ends that meet these in chains. `in_brief` leaves out uses
    that make no difference to the common subsumers, where there are many.
    """
    ends = view.reached(end, "narrower", "joined") if neighbours else view.reached(end, "narrower")
    # What is stated of the end itself, or of a wider one, is the answer and not evidence for it.
    wider = set(view.reached(end, "wider"))
    found: Evidence = {}
    for source in ends:
        for terms, axiom in view.telling_uses(source) if in_brief else view.entries("use", source):
            found.setdefault(terms, axiom)
        for axiom in () if source in wider else view.values("stated", source):
            if stated := constrained_by(axiom):
                for terms in descriptions(stated[1]):
                    found.setdefault(terms, axiom)
    return found


def by_genus(evidence: Evidence) -> list[tuple[owl.Term, ...]]:
    """`RedWine EquivalentTo Wine and colour value red` shows that any `Wine` has a colour."""
    found: dict[tuple[owl.Term, ...], None] = {}
    for terms, axiom in evidence.items():
        if isinstance(axiom, owl.EquivalentClasses) and terms[0] in axiom.operands:
            definitions = [part for part in axiom.operands if not isinstance(part, owl.Class)]
            terms = tuple([name for part in definitions for name in names_in(part)]) or terms
        found[terms] = None
    return list(found)


def sightings(evidence: Iterable[tuple[owl.Term, ...]], view: View) -> list[Sighting]:
    return [Sighting(terms, classes) for terms in evidence if (classes := view.classes_of(terms))]


def common_classes(seen: Sequence[Sighting]) -> frozenset[owl.Class]:
    return frozenset.intersection(*[each.classes for each in seen]) if seen else frozenset()
