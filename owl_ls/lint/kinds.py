"""What a name is, where it is used as something else, and what the axiom then was to say."""

from collections.abc import Callable
from typing import Any

from owl_ls import model as owl
from owl_ls.lint.issues import Fix, Replace
from owl_ls.model.vocabulary import RDFS_LITERAL, THING
from owl_ls.workspace.names import KIND_NAMES, KINDS, NameIndex

EXCLUSIVE_KINDS = (
    (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty),
    (owl.Class, owl.Datatype),
)
"""OWL 2 DL lets one IRI have only one kind of each group."""

_Forms = dict[type, type[owl.Axiom]]
"""The axioms that say one thing of names of different kinds."""
_INCLUSIONS: _Forms = {
    owl.Class: owl.SubClassOf,
    owl.ObjectProperty: owl.SubObjectPropertyOf,
    owl.DataProperty: owl.SubDataPropertyOf,
    owl.AnnotationProperty: owl.SubAnnotationPropertyOf,
}
_EQUIVALENCES: _Forms = {
    owl.Class: owl.EquivalentClasses,
    owl.ObjectProperty: owl.EquivalentObjectProperties,
    owl.DataProperty: owl.EquivalentDataProperties,
    owl.NamedIndividual: owl.SameIndividual,
}
_DISJOINTNESS: _Forms = {
    owl.Class: owl.DisjointClasses,
    owl.ObjectProperty: owl.DisjointObjectProperties,
    owl.DataProperty: owl.DisjointDataProperties,
    owl.NamedIndividual: owl.DifferentIndividuals,
}
_FUNCTIONALITY: _Forms = {
    owl.ObjectProperty: owl.FunctionalObjectProperty,
    owl.DataProperty: owl.FunctionalDataProperty,
}
_DOMAINS: _Forms = {
    owl.ObjectProperty: owl.ObjectPropertyDomain,
    owl.DataProperty: owl.DataPropertyDomain,
}
_FACTS = (owl.ObjectPropertyAssertion, owl.DataPropertyAssertion, owl.AnnotationAssertion)
_EXISTENTIALS = (
    owl.ObjectSomeValuesFrom,
    owl.ObjectHasValue,
    owl.DataSomeValuesFrom,
    owl.DataHasValue,
)


def with_article(entity: owl.Entity) -> str:
    kind = KIND_NAMES[type(entity)]
    return f"an {kind}" if kind[0] in "aeiou" else f"a {kind}"


def may_pun(first: owl.Entity, second: owl.Entity) -> bool:
    return not any(isinstance(first, each) and isinstance(second, each) for each in EXCLUSIVE_KINDS)


def namesake(names: NameIndex, entity: owl.Entity) -> owl.Entity | None:
    """What else its IRI is declared as. An individual needs no declaration, so a type will do."""
    others = [kind(entity.iri) for kind in KINDS if kind is not type(entity)]
    if declared := next(filter(names.is_declared, others), None):
        return declared
    individual = owl.NamedIndividual(entity.iri)
    uses = () if entity is individual else names.uses(individual)
    types = [a for _, chunk in uses for a in chunk.axioms if isinstance(a, owl.ClassAssertion)]
    return individual if any(axiom.individual is individual for axiom in types) else None


def corrections(names: NameIndex, axiom: owl.Axiom, wrong: owl.Entity) -> tuple[Fix, ...]:
    """For an axiom that uses `wrong`, which has a namesake."""

    def actual(term: owl.Term) -> owl.Term:
        if isinstance(term, owl.IRI):
            term = owl.NamedIndividual(term.iri)
        if not isinstance(term, owl.Entity):
            return term
        other = namesake(names, term)
        # A frame of the wrong kind declares its subject, which is then of both kinds.
        is_alike = type(term) is type(wrong) and type(other) is type(namesake(names, wrong))
        return other if other and (is_alike or not names.is_declared(term)) else term

    meant = _reread(axiom, list(map(actual, owl.children(axiom)))) or axiom
    meant = owl.substitute(meant, lambda term: _expression(term, actual))
    if wrong in owl.signature(meant):
        return ()
    return (Replace(f"Change to {names.show(meant)}", (axiom,), (meant,)),)


def _kind(term: owl.Term) -> type:
    return owl.Class if isinstance(term, owl.ClassExpression) else type(term)


def _reread(axiom: owl.Axiom, parts: list[Any]) -> owl.Axiom | None:
    kind, *others = dict.fromkeys(map(_kind, parts))
    for forms in (_INCLUSIONS, _EQUIVALENCES, _DISJOINTNESS, _FUNCTIONALITY):
        if type(axiom) in forms.values() and kind in forms and not others:
            return forms[kind](*([tuple(parts)] if isinstance(axiom.args[0], tuple) else parts))
    if isinstance(axiom, _FACTS):
        return _fact(*parts)
    if isinstance(axiom, owl.ClassAssertion) and kind is owl.Class and not others:
        return owl.SubClassOf(parts[1], parts[0])
    if isinstance(axiom, (owl.SubClassOf, *_DOMAINS.values())) and others == [owl.Class]:
        if kind is owl.NamedIndividual and isinstance(axiom, owl.SubClassOf):
            return owl.ClassAssertion(parts[1], parts[0])
        return _DOMAINS[kind](*parts) if kind in _DOMAINS else None
    return None


def _fact(link: owl.Term, subject: owl.Term, value: owl.Term) -> owl.Axiom | None:
    if isinstance(link, owl.AnnotationProperty):
        ends: Any = [owl.IRI(e.iri) if isinstance(e, owl.Entity) else e for e in (subject, value)]
        return owl.AnnotationAssertion(link, *ends)
    match subject, _having(link, value):
        case owl.Class() as named, owl.ClassExpression() as restriction:
            return owl.SubClassOf(named, restriction)
        case owl.Individual() as source, owl.ObjectHasValue(relation, target):
            return owl.ObjectPropertyAssertion(relation, source, target)
        case owl.Individual() as source, owl.DataHasValue(attribute, literal):
            return owl.DataPropertyAssertion(attribute, source, literal)
        case owl.Individual() as source, owl.ClassExpression() as restriction:
            return owl.ClassAssertion(restriction, source)
    return None


def _having(link: owl.Term, value: owl.Term) -> owl.ClassExpression | None:
    if isinstance(link, owl.ObjectPropertyExpression):
        if isinstance(value, owl.ClassExpression):
            return owl.ObjectSomeValuesFrom(link, value)
        return owl.ObjectHasValue(link, value) if isinstance(value, owl.Individual) else None
    if isinstance(link, owl.DataProperty):
        if isinstance(value, owl.DataRange):
            return owl.DataSomeValuesFrom(link, value)
        return owl.DataHasValue(link, value) if isinstance(value, owl.Literal) else None
    return None


def _expression(term: owl.Term, actual: Callable[[owl.Term], owl.Term]) -> owl.Term | None:
    """None where only its parts may need mending."""
    if isinstance(term, _EXISTENTIALS):
        meant = _having(*map(actual, term.args))
        return None if meant is term else meant
    if isinstance(term, owl.ObjectOneOf):
        classes = [each for each in map(actual, term.individuals) if isinstance(each, owl.Class)]
        return owl.union_of(classes) if len(classes) == len(term.individuals) else None
    if not isinstance(term, owl.Class):
        return None
    name = actual(term)
    if isinstance(name, owl.NamedIndividual):
        return owl.ObjectOneOf((name,))
    return _having(name, THING) or _having(name, RDFS_LITERAL)
