"""Axioms read as "every X is a Y", which is the form that arguments and abduction work on."""

from collections.abc import Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.entailment import INTERNAL, reductions
from owl_ls.reasoner.normal.translation import SOMEBODY

_MOST_MEMBERS_PAIRED = 12


class Inclusion(NamedTuple):
    sub: owl.ClassExpression
    sup: owl.ClassExpression

    @property
    def axiom(self) -> owl.LogicalAxiom:
        """As an author would write it."""
        sub, sup = self
        match sub, sup:
            case owl.ObjectOneOf((source,)), owl.ObjectHasValue(link, target):
                return owl.ObjectPropertyAssertion(link, source, target)
            case owl.ObjectOneOf((source,)), owl.DataHasValue(attribute, value):
                return owl.DataPropertyAssertion(attribute, source, value)
            case owl.ObjectOneOf((member,)), _:
                return owl.ClassAssertion(sup, member)
            case owl.Class(), owl.ObjectComplementOf(owl.Class() as other) if other is not sub:
                return owl.DisjointClasses((sub, other))
        return owl.SubClassOf(sub, sup)


def inclusions(axiom: owl.LogicalAxiom) -> list[Inclusion]:
    """Together they say what the axiom says. Empty if its own names cannot put it so."""
    is_list = isinstance(axiom, owl.DisjointClasses | owl.DifferentIndividuals | owl.DisjointUnion)
    if isinstance(axiom, owl.DLSafeRule | owl.HasKey) or (
        is_list and len(axiom.args[-1]) > _MOST_MEMBERS_PAIRED
    ):
        return []
    if isinstance(axiom, owl.ObjectPropertyRange):
        return [Inclusion(THING, owl.ObjectAllValuesFrom(axiom.property, axiom.range))]
    found = []
    for supposed, sub, sup in reductions(axiom):
        if supposed or is_internal(sub) or is_internal(sup):
            return []
        found += [Inclusion(sub, conjunct) for conjunct in conjuncts(sup)]
    return found


def is_internal(term: owl.Term) -> bool:
    """Whether it holds a name that the reasoner made up."""
    return any(
        inner is SOMEBODY or (isinstance(inner, owl.Entity) and inner.iri.startswith(INTERNAL))
        for inner in owl.subterms(term)
    )


def conjuncts(expression: owl.ClassExpression) -> Iterator[owl.ClassExpression]:
    if isinstance(expression, owl.ObjectIntersectionOf):
        for operand in expression.operands:
            yield from conjuncts(operand)
    else:
        yield expression


def opposite(expression: owl.ClassExpression) -> owl.ClassExpression:
    """Its complement, without a leading `not` where a restriction can say it."""
    match expression:
        case owl.Class() if expression is THING or expression is NOTHING:
            return THING if expression is NOTHING else NOTHING
        case owl.ObjectComplementOf(operand):
            return operand
        case owl.ObjectAllValuesFrom(link, filler):
            return owl.ObjectSomeValuesFrom(link, opposite(filler))
        case owl.ObjectMaxCardinality(count, link, filler):
            return owl.ObjectMinCardinality(count + 1, link, filler)
        case owl.DataMaxCardinality(count, attribute, values):
            return owl.DataMinCardinality(count + 1, attribute, values)
    return owl.ObjectComplementOf(expression)
