"""Entailment of each kind of axiom, reduced to inclusions between classes."""

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    NOTHING,
    RDFS_LITERAL,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.normal.translation import SOMEBODY

INTERNAL = "urn:owl-ls:internal:"
PROBE = owl.Class(INTERNAL + "probe")
"""A class of which no ontology speaks, so that it can stand for any one thing."""
_VALUE = owl.DataProperty(INTERNAL + "value")

_Sides = tuple[owl.ClassExpression, owl.ClassExpression]
Reduction = tuple[tuple[owl.LogicalAxiom, ...], owl.ClassExpression, owl.ClassExpression]
"""Axioms to suppose of fresh names, and an inclusion to prove under them."""

_some = owl.ObjectSomeValuesFrom


def reductions(axiom: owl.LogicalAxiom) -> Iterator[Reduction]:
    """The axiom follows exactly if all of these do."""
    match axiom:
        case owl.SubDataPropertyOf(sub, sup):
            if sup is not TOP_DATA_PROPERTY:
                yield _no_value(
                    owl.SubDataPropertyOf(_VALUE, sub), owl.DisjointDataProperties((_VALUE, sup))
                )
        case owl.EquivalentDataProperties(operands):
            for sub, sup in pairwise(operands + operands[:1]):
                yield from reductions(owl.SubDataPropertyOf(sub, sup))
        case owl.DisjointDataProperties(operands):
            for pair in combinations(operands, 2):
                yield _no_value(*(owl.SubDataPropertyOf(_VALUE, member) for member in pair))
        case owl.HasKey():
            yield _key_reduction(axiom)
        case owl.DLSafeRule():
            yield from _rule_reductions(axiom)
        case _:
            for sub_class, super_class in _inclusions(axiom):
                yield (), sub_class, super_class


def _no_value(*supposed: owl.LogicalAxiom) -> Reduction:
    return supposed, owl.DataSomeValuesFrom(_VALUE, RDFS_LITERAL), NOTHING


def _one(individual: owl.Individual) -> owl.ClassExpression:
    return owl.ObjectOneOf((individual,))


def _inclusions(axiom: owl.LogicalAxiom) -> Iterator[_Sides]:
    match axiom:
        case owl.SubClassOf(sub, sup):
            yield sub, sup
        case owl.EquivalentClasses(operands):
            yield from pairwise(operands + operands[:1])
        case owl.DisjointClasses(operands):
            yield from (
                (owl.ObjectIntersectionOf(pair), NOTHING) for pair in combinations(operands, 2)
            )
        case owl.DisjointUnion(whole, operands):
            yield from _inclusions(owl.EquivalentClasses((whole, owl.union_of(operands))))
            yield from _inclusions(owl.DisjointClasses(operands))
        case owl.ClassAssertion(expression, individual):
            yield _one(individual), expression
        case owl.ObjectPropertyAssertion(link, source, target):
            yield _one(source), owl.ObjectHasValue(link, target)
        case owl.NegativeObjectPropertyAssertion(link, source, target):
            yield _one(source), owl.ObjectComplementOf(owl.ObjectHasValue(link, target))
        case owl.DataPropertyAssertion(attribute, source, value):
            yield _one(source), owl.DataHasValue(attribute, value)
        case owl.NegativeDataPropertyAssertion(attribute, source, value):
            yield _one(source), owl.ObjectComplementOf(owl.DataHasValue(attribute, value))
        case owl.SameIndividual(individuals):
            yield from pairwise(map(_one, individuals))
        case owl.DifferentIndividuals(individuals):
            yield from _inclusions(owl.DisjointClasses(tuple(map(_one, individuals))))
        case owl.DataPropertyDomain(attribute, domain):
            yield owl.DataSomeValuesFrom(attribute, RDFS_LITERAL), domain
        case owl.DataPropertyRange(attribute, data_range):
            yield THING, owl.DataAllValuesFrom(attribute, data_range)
        case owl.FunctionalDataProperty(attribute):
            yield THING, owl.DataMaxCardinality(1, attribute, RDFS_LITERAL)
        case owl.DatatypeDefinition(datatype, data_range):
            for inner, outer in ((datatype, data_range), (data_range, datatype)):
                yield owl.DataAllValuesFrom(_VALUE, inner), owl.DataAllValuesFrom(_VALUE, outer)
        case _:
            yield from _object_property_inclusions(axiom)


def _object_property_inclusions(axiom: owl.LogicalAxiom) -> Iterator[_Sides]:
    inverse = owl.inverse_of
    match axiom:
        case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
            yield from _path_implies(links, sup)
        case owl.SubObjectPropertyOf(owl.ObjectPropertyExpression() as sub, sup):
            yield from _path_implies((sub,), sup)
        case owl.EquivalentObjectProperties(operands):
            for first, second in pairwise(operands + operands[:1]):
                yield from _path_implies((first,), second)
        case owl.InverseObjectProperties((first, second)):
            yield from _path_implies((first,), inverse(second))
            yield from _path_implies((second,), inverse(first))
        case owl.SymmetricObjectProperty(link):
            yield from _path_implies((link,), inverse(link))
        case owl.TransitiveObjectProperty(link):
            yield from _path_implies((link, link), link)
        case owl.ReflexiveObjectProperty(link):
            yield from _path_implies((), link)
        case owl.IrreflexiveObjectProperty(link):
            yield owl.ObjectHasSelf(link), NOTHING
        case owl.AsymmetricObjectProperty(link):
            yield from _object_property_inclusions(
                owl.DisjointObjectProperties((link, inverse(link)))
            )
        case owl.DisjointObjectProperties(operands):
            for pair in combinations(operands, 2):
                yield (
                    owl.intersection_of(owl.ObjectHasValue(link, SOMEBODY) for link in pair),
                    NOTHING,
                )
        case owl.ObjectPropertyDomain(link, domain):
            yield _some(link, THING), domain
        case owl.ObjectPropertyRange(link, filler):
            yield _some(inverse(link), THING), filler
        case owl.FunctionalObjectProperty(link):
            yield owl.ObjectMinCardinality(2, link, THING), NOTHING
        case owl.InverseFunctionalObjectProperty(link):
            yield owl.ObjectMinCardinality(2, inverse(link), THING), NOTHING
        case _:
            raise TypeError(f"no reduction for {axiom}")


def _path_implies(
    links: tuple[owl.ObjectPropertyExpression, ...], implied: owl.ObjectPropertyExpression
) -> Iterator[_Sides]:
    if implied is not TOP_OBJECT_PROPERTY:
        path: owl.ClassExpression = PROBE
        for link in reversed(links):
            path = _some(link, path)
        yield path, _some(implied, PROBE)


def narrower_keys(
    key: owl.HasKey, axioms: Iterable[owl.LogicalAxiom]
) -> list[tuple[owl.HasKey, owl.SubClassOf]]:
    """Stated keys that give `key` if an inclusion holds. This spares a search through values."""
    return [
        (stated, owl.SubClassOf(key.expression, stated.expression))
        for stated in axioms
        if isinstance(stated, owl.HasKey)
        and {*stated.object_properties, *stated.data_properties}
        <= {*key.object_properties, *key.data_properties}
    ]


def _key_reduction(key: owl.HasKey) -> Reduction:
    """Two named members that agree on the key are the same."""
    x, y = (owl.NamedIndividual(INTERNAL + name) for name in "xy")
    supposed: list[owl.LogicalAxiom] = [
        owl.ClassAssertion(key.expression, member) for member in (x, y)
    ]
    for number, link in enumerate(key.object_properties):
        shared = owl.NamedIndividual(f"{INTERNAL}z{number}")
        supposed += [owl.ObjectPropertyAssertion(link, member, shared) for member in (x, y)]
    for number, attribute in enumerate(key.data_properties):
        carrier, value = owl.DataProperty(f"{INTERNAL}v{number}"), owl.Variable("v")
        copies = tuple(owl.DataPropertyAtom(attribute, member, value) for member in (x, y))
        supposed += [
            owl.ClassAssertion(owl.DataSomeValuesFrom(carrier, RDFS_LITERAL), x),
            owl.DLSafeRule((owl.DataPropertyAtom(carrier, x, value),), copies),
        ]
    return tuple(supposed), _one(x), _one(y)


def _rule_reductions(rule: owl.DLSafeRule) -> Iterator[Reduction]:
    """With a fresh individual for each variable, the body gives the head."""
    from owl_ls.reasoner.normal.ground_rules import arguments_of, individual_arguments

    atoms = rule.body + rule.head
    if any(
        isinstance(atom, owl.BuiltInAtom | owl.DataRangeAtom)
        or any(
            isinstance(a, owl.Variable) and a not in individual_arguments(atom)
            for a in arguments_of(atom)
        )
        for atom in atoms
    ):
        raise Undecided("whether a rule over data values follows is not supported")

    def fresh(term: owl.Term) -> owl.Term | None:
        return owl.NamedIndividual(INTERNAL + term.iri) if isinstance(term, owl.Variable) else None

    def frozen(atom: owl.Atom) -> owl.LogicalAxiom:
        fact = as_fact(owl.substitute(atom, fresh))
        assert fact is not None
        return fact

    supposed = tuple(map(frozen, rule.body))
    if not rule.head:
        yield supposed, THING, NOTHING
    for atom in rule.head:
        for sub, sup in _inclusions(frozen(atom)):
            yield supposed, sub, sup


def as_fact(atom: owl.Atom) -> owl.LogicalAxiom | None:
    """The assertion that an atom makes. None for a test, or if it has a variable."""
    match atom:
        case owl.ClassAtom(expression, owl.Individual() as member):
            return owl.ClassAssertion(expression, member)
        case owl.ObjectPropertyAtom(link, owl.Individual() as source, owl.Individual() as target):
            return owl.ObjectPropertyAssertion(link, source, target)
        case owl.DataPropertyAtom(attribute, owl.Individual() as source, owl.Literal() as value):
            return owl.DataPropertyAssertion(attribute, source, value)
        case owl.DifferentIndividualsAtom(owl.Individual() as first, owl.Individual() as second):
            return owl.DifferentIndividuals((first, second))
        case owl.SameIndividualAtom(owl.Individual() as first, owl.Individual() as second):
            return owl.SameIndividual((first, second))
    return None
