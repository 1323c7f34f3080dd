"""What follows about an individual beyond its types: its other names, links and values."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.stated import axioms_about
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.budget import Budget

Fact = owl.ObjectPropertyAssertion | owl.DataPropertyAssertion


class _Candidates(NamedTuple):
    links: list[owl.ObjectProperty]
    attributes: list[owl.DataProperty]
    literals: list[owl.Literal]
    """Those that a restriction or a rule may give."""


def other_names(
    analysis: Analysis, individual: owl.NamedIndividual, budget: Budget
) -> list[owl.NamedIndividual]:
    """The named individuals that are the same as this one. Raises `Undecided`."""
    reasoner = analysis.reasoner
    groups = analysis.remember(other_names, lambda: reasoner.possibly_same(budget))
    return [
        other
        for group in groups
        if individual in group
        for other in group
        if other is not individual
        and reasoner.entails(owl.SameIndividual((individual, other)), budget)
    ]


def inferred_facts(
    analysis: Analysis, individual: owl.NamedIndividual, budget: Budget
) -> Iterator[Fact]:
    """Those that are not stated. Each value is written somewhere. Raises `Undecided`."""
    closure, reasoner = analysis.closure, analysis.reasoner
    candidates = analysis.remember(_candidates, lambda: _candidates(analysis))
    for link in candidates.links:
        find = partial(reasoner.related, individual, link, budget)
        targets = analysis.remember((inferred_facts, individual, link), find)
        facts = [owl.ObjectPropertyAssertion(link, individual, target) for target in targets]
        yield from [fact for fact in facts if fact not in closure.axioms]
    own = [
        axiom.target
        for name in (individual, *other_names(analysis, individual, budget))
        for axiom in axioms_about(closure, name)
        if isinstance(axiom, owl.DataPropertyAssertion)
    ]
    for attribute in candidates.attributes:
        for literal in dict.fromkeys([*own, *candidates.literals]):
            value = owl.DataPropertyAssertion(attribute, individual, literal)
            if value not in closure.axioms and reasoner.entails(value, budget):
                yield value


def _candidates(analysis: Analysis) -> _Candidates:
    """A property outside the module of the assertions is empty in some model."""
    module = analysis.reasoner.module([])
    names = {name for axiom in module for name in owl.signature(axiom)}
    ordered = sorted([name for name in names if not is_reserved(name.iri)], key=owl.order)
    literals = {
        term: None
        for axiom in module
        if not isinstance(axiom, owl.DataPropertyAssertion)
        for term in owl.subterms(axiom)
        if isinstance(term, owl.Literal)
    }
    return _Candidates(
        [name for name in ordered if isinstance(name, owl.ObjectProperty)],
        [name for name in ordered if isinstance(name, owl.DataProperty)],
        list(literals),
    )
