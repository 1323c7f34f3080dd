"""The property values that individuals have only by default."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.beliefs import Beliefs
from owl_ls.reasoner.budget import Budget

Restriction = owl.ObjectHasValue | owl.DataHasValue


class DefaultValue(NamedTuple):
    individual: owl.NamedIndividual
    restriction: Restriction
    is_skeptical: bool

    def fact(self) -> owl.ObjectPropertyAssertion | owl.DataPropertyAssertion:
        match self.restriction:
            case owl.DataHasValue(attribute, literal):
                return owl.DataPropertyAssertion(attribute, self.individual, literal)
            case owl.ObjectHasValue(owl.ObjectInverseOf(inverted), source):
                return owl.ObjectPropertyAssertion(inverted, source, self.individual)
            case owl.ObjectHasValue(link, target):
                return owl.ObjectPropertyAssertion(link, self.individual, target)


def default_values(analysis: Analysis, budget: Budget) -> list[DefaultValue]:
    """Those that a default states, or that a `value` within the reach of one gives."""
    beliefs = analysis.service(Beliefs)
    if not beliefs.outcome(budget).has_extension:
        return []
    found = dict.fromkeys(values_from_axioms(analysis, budget))
    given = _values_in_reach(analysis, [rule.consequent for rule in beliefs.rules()], budget)
    for restriction, individual, is_skeptical in beliefs.members(given, budget):
        assert isinstance(restriction, Restriction)
        found[DefaultValue(individual, restriction, is_skeptical)] = None
    return sorted(found, key=lambda value: (value.individual.iri, owl.order(value.restriction)))


def values_from_axioms(analysis: Analysis, budget: Budget) -> Iterator[DefaultValue]:
    beliefs, candidates = analysis.service(Beliefs), []
    for axiom in beliefs.admitted(budget):
        match axiom:
            case owl.ObjectPropertyAssertion(link, owl.NamedIndividual() as source, target):
                candidates.append(DefaultValue(source, owl.ObjectHasValue(link, target), True))
            case owl.DataPropertyAssertion(attribute, owl.NamedIndividual() as source, literal):
                candidates.append(DefaultValue(source, owl.DataHasValue(attribute, literal), True))
    for restriction in _values_in_reach(analysis, beliefs.admitted(budget), budget):
        members = beliefs.reasoner(budget).instances(restriction, budget)
        candidates += [DefaultValue(member, restriction, True) for member in members]
    for value in dict.fromkeys(candidates):
        if not analysis.reasoner.entails(value.fact(), budget):
            yield value


def _values_in_reach(
    analysis: Analysis, defaults: Iterable[owl.Term], budget: Budget
) -> list[Restriction]:
    if not (terms := list(defaults)):
        return []
    names = [name for term in terms for name in owl.signature(term)]
    module = analysis.service(Beliefs).reasoner(budget).module(names)
    terms += [axiom for axiom in module if not isinstance(axiom, owl.Assertion)]
    parts = {part: None for term in terms for part in owl.subterms(term)}
    return [part for part in parts if isinstance(part, Restriction)]
