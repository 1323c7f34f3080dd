"""Anonymous individuals in a conclusion: they say only that something of the sort exists."""

from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Undecided


class RolledUp(NamedTuple):
    """Assertions linked by anonymous individuals. They hold if `shape` has a member."""

    axioms: tuple[owl.LogicalAxiom, ...]
    shape: owl.ClassExpression


def anonymous_in(axiom: owl.Term) -> list[owl.AnonymousIndividual]:
    return [term for term in owl.subterms(axiom) if isinstance(term, owl.AnonymousIndividual)]


def claims(axioms: Iterable[owl.LogicalAxiom]) -> list[RolledUp]:
    """Rolls each tree of anonymous individuals up into a class expression."""
    about: dict[owl.Individual, list[owl.LogicalAxiom]] = {}
    for axiom in axioms:
        for individual in anonymous_in(axiom):
            about.setdefault(individual, []).append(axiom)
    found = []
    while about:
        used: dict[owl.LogicalAxiom, None] = {}
        shape = _shape(next(iter(about)), about, used)
        found.append(RolledUp(tuple(used), shape))
    return found


def _shape(
    individual: owl.Individual,
    about: dict[owl.Individual, list[owl.LogicalAxiom]],
    used: dict[owl.LogicalAxiom, None],
) -> owl.ClassExpression:
    if isinstance(individual, owl.NamedIndividual):
        return owl.ObjectOneOf((individual,))
    if individual not in about:
        raise Undecided("the anonymous individuals of the conclusion form a cycle")
    parts = []
    for axiom in about.pop(individual):
        if axiom in used:
            continue
        used[axiom] = None
        match axiom:
            case owl.ClassAssertion(expression) if not anonymous_in(expression):
                parts.append(expression)
            case owl.DataPropertyAssertion(attribute, _, value):
                parts.append(owl.DataHasValue(attribute, value))
            case owl.ObjectPropertyAssertion(link, source, target):
                if source is not individual:
                    link, target = owl.inverse_of(link), source
                parts.append(owl.ObjectSomeValuesFrom(link, _shape(target, about, used)))
            case _:
                raise Undecided("OWL 2 DL allows no anonymous individual in this kind of axiom")
    return owl.intersection_of(parts)
