"""Axioms, under the names of the OWL 2 structural specification.

An axiom carries no annotations: they belong to the `Statement` that makes it.
"""

from owl_ls.model.entities import (
    IRI,
    AnnotationProperty,
    AnonymousIndividual,
    Class,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Entity,
    Individual,
    Literal,
    ObjectPropertyExpression,
)
from owl_ls.model.expressions import ObjectPropertyChain
from owl_ls.model.term import Term, term


class Axiom(Term):
    """Anything that an ontology states."""

    __slots__ = ()


class LogicalAxiom(Axiom):
    """An axiom that means something to a reasoner."""

    __slots__ = ()


class Assertion(LogicalAxiom):
    """A fact about individuals."""

    __slots__ = ()


class AnnotationAxiom(Axiom):
    """An axiom that only documents."""

    __slots__ = ()


@term()
class Declaration(Axiom):
    entity: Entity


@term()
class SubClassOf(LogicalAxiom):
    sub: ClassExpression
    sup: ClassExpression


@term("operands")
class EquivalentClasses(LogicalAxiom):
    operands: tuple[ClassExpression, ...]


@term("operands")
class DisjointClasses(LogicalAxiom):
    operands: tuple[ClassExpression, ...]


@term("operands")
class DisjointUnion(LogicalAxiom):
    whole: Class
    operands: tuple[ClassExpression, ...]


@term()
class SubObjectPropertyOf(LogicalAxiom):
    sub: ObjectPropertyExpression | ObjectPropertyChain
    sup: ObjectPropertyExpression


@term("operands")
class EquivalentObjectProperties(LogicalAxiom):
    operands: tuple[ObjectPropertyExpression, ...]


@term("operands")
class DisjointObjectProperties(LogicalAxiom):
    operands: tuple[ObjectPropertyExpression, ...]


@term("operands")
class InverseObjectProperties(LogicalAxiom):
    """Has exactly two operands."""

    operands: tuple[ObjectPropertyExpression, ...]


@term()
class ObjectPropertyDomain(LogicalAxiom):
    property: ObjectPropertyExpression
    domain: ClassExpression


@term()
class ObjectPropertyRange(LogicalAxiom):
    property: ObjectPropertyExpression
    range: ClassExpression


@term()
class FunctionalObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class InverseFunctionalObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class ReflexiveObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class IrreflexiveObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class SymmetricObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class AsymmetricObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class TransitiveObjectProperty(LogicalAxiom):
    property: ObjectPropertyExpression


@term()
class SubDataPropertyOf(LogicalAxiom):
    sub: DataProperty
    sup: DataProperty


@term("operands")
class EquivalentDataProperties(LogicalAxiom):
    operands: tuple[DataProperty, ...]


@term("operands")
class DisjointDataProperties(LogicalAxiom):
    operands: tuple[DataProperty, ...]


@term()
class DataPropertyDomain(LogicalAxiom):
    property: DataProperty
    domain: ClassExpression


@term()
class DataPropertyRange(LogicalAxiom):
    property: DataProperty
    range: DataRange


@term()
class FunctionalDataProperty(LogicalAxiom):
    property: DataProperty


@term()
class DatatypeDefinition(LogicalAxiom):
    datatype: Datatype
    range: DataRange


@term("object_properties", "data_properties")
class HasKey(LogicalAxiom):
    expression: ClassExpression
    object_properties: tuple[ObjectPropertyExpression, ...]
    data_properties: tuple[DataProperty, ...]


@term("operands")
class SameIndividual(Assertion):
    operands: tuple[Individual, ...]


@term("operands")
class DifferentIndividuals(Assertion):
    operands: tuple[Individual, ...]


@term()
class ClassAssertion(Assertion):
    expression: ClassExpression
    individual: Individual


@term()
class ObjectPropertyAssertion(Assertion):
    property: ObjectPropertyExpression
    source: Individual
    target: Individual


@term()
class NegativeObjectPropertyAssertion(Assertion):
    property: ObjectPropertyExpression
    source: Individual
    target: Individual


@term()
class DataPropertyAssertion(Assertion):
    property: DataProperty
    source: Individual
    target: Literal


@term()
class NegativeDataPropertyAssertion(Assertion):
    property: DataProperty
    source: Individual
    target: Literal


@term()
class AnnotationAssertion(AnnotationAxiom):
    property: AnnotationProperty
    subject: IRI | AnonymousIndividual
    value: IRI | AnonymousIndividual | Literal


@term()
class SubAnnotationPropertyOf(AnnotationAxiom):
    sub: AnnotationProperty
    sup: AnnotationProperty


@term()
class AnnotationPropertyDomain(AnnotationAxiom):
    property: AnnotationProperty
    domain: IRI


@term()
class AnnotationPropertyRange(AnnotationAxiom):
    property: AnnotationProperty
    range: IRI
