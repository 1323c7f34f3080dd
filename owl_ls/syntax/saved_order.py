"""The order in which the OWL API, and so Protégé, saves terms."""

import re
from typing import Any

from owl_ls import model as owl

_KINDS = """
    IRI Class ObjectProperty ObjectInverseOf DataProperty NamedIndividual AnnotationProperty
    AnonymousIndividual Declaration EquivalentClasses SubClassOf DisjointClasses DisjointUnion
    ClassAssertion SameIndividual DifferentIndividuals ObjectPropertyAssertion
    NegativeObjectPropertyAssertion DataPropertyAssertion NegativeDataPropertyAssertion
    EquivalentObjectProperties SubObjectPropertyOf InverseObjectProperties FunctionalObjectProperty
    InverseFunctionalObjectProperty SymmetricObjectProperty AsymmetricObjectProperty
    TransitiveObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty ObjectPropertyDomain
    ObjectPropertyRange DisjointObjectProperties ObjectPropertyChain EquivalentDataProperties
    SubDataPropertyOf FunctionalDataProperty DataPropertyDomain DataPropertyRange
    DisjointDataProperties HasKey DLSafeRule AnnotationAssertion SubAnnotationPropertyOf
    AnnotationPropertyRange AnnotationPropertyDomain DatatypeDefinition ObjectIntersectionOf
    ObjectUnionOf ObjectComplementOf ObjectOneOf ObjectSomeValuesFrom ObjectAllValuesFrom
    ObjectHasValue ObjectMinCardinality ObjectExactCardinality ObjectMaxCardinality ObjectHasSelf
    DataSomeValuesFrom DataAllValuesFrom DataHasValue DataMinCardinality DataExactCardinality
    DataMaxCardinality Datatype DataComplementOf DataOneOf DataIntersectionOf DataUnionOf
    DatatypeRestriction FacetRestriction Literal Annotation ClassAtom DataRangeAtom
    ObjectPropertyAtom DataPropertyAtom BuiltInAtom Variable SameIndividualAtom
    DifferentIndividualsAtom
"""
_RANKS = {name: rank for rank, name in enumerate(_KINDS.split())}
_SUBJECT_SECOND = (
    owl.ClassAssertion,
    owl.AnnotationAssertion,
    owl.ObjectPropertyAssertion,
    owl.NegativeObjectPropertyAssertion,
    owl.DataPropertyAssertion,
    owl.NegativeDataPropertyAssertion,
)
_XML_NAME = re.compile(r"[^\W\d][\w.-]*$")

Key = tuple[Any, ...]


def saved_order(term: owl.Term) -> Key:
    """A sort key: by kind, then by subject, then by the other parts."""
    fields, kind = term.args, type(term).__name__
    if isinstance(term, owl.Entity | owl.IRI):
        return _RANKS[kind], *iri_order(term.iri)
    if isinstance(term, _SUBJECT_SECOND) or isinstance(fields[0], int):
        fields = (fields[1], fields[0], *fields[2:])
    elif isinstance(fields[0], owl.ObjectPropertyChain):
        kind = "ObjectPropertyChain"
    is_set = not isinstance(term, owl.ObjectPropertyChain)
    return _RANKS[kind], *[_of_field(field, is_set) for field in fields]


def iri_order(iri: str) -> tuple[str, str]:
    """By namespace first, which is all but the longest ending that is an XML name."""
    found = _XML_NAME.search(iri)
    return (iri[: found.start()], found[0]) if found else (iri, "")


def _of_field(field: Any, is_set: bool) -> Any:
    if isinstance(field, tuple):
        keys = list(map(saved_order, field))
        return sorted(keys) if is_set else keys
    return saved_order(field) if isinstance(field, owl.Term) else field
