"""The tables of the W3C's mapping between OWL 2 and RDF, which both directions share."""

from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDF, RDFS, SWRL

TYPE, FIRST, REST, NIL = RDF + "type", RDF + "first", RDF + "rest", RDF + "nil"
SOURCE, PROPERTY, TARGET = [OWL + "annotated" + part for part in ("Source", "Property", "Target")]

Kind = Any
"""A class of the model."""

DECLARATIONS: dict[str, Kind] = {
    OWL + "Class": owl.Class,
    RDFS + "Datatype": owl.Datatype,
    OWL + "ObjectProperty": owl.ObjectProperty,
    OWL + "DatatypeProperty": owl.DataProperty,
    OWL + "AnnotationProperty": owl.AnnotationProperty,
    OWL + "NamedIndividual": owl.NamedIndividual,
}

CHARACTERISTICS: dict[str, Kind] = {
    OWL + "FunctionalProperty": owl.FunctionalObjectProperty,
    OWL + "InverseFunctionalProperty": owl.InverseFunctionalObjectProperty,
    OWL + "ReflexiveProperty": owl.ReflexiveObjectProperty,
    OWL + "IrreflexiveProperty": owl.IrreflexiveObjectProperty,
    OWL + "SymmetricProperty": owl.SymmetricObjectProperty,
    OWL + "AsymmetricProperty": owl.AsymmetricObjectProperty,
    OWL + "TransitiveProperty": owl.TransitiveObjectProperty,
}

# The next three give a kind for an object property, and one for a data property.
RESTRICTIONS: dict[str, tuple[Kind, Kind]] = {
    OWL + "someValuesFrom": (owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom),
    OWL + "allValuesFrom": (owl.ObjectAllValuesFrom, owl.DataAllValuesFrom),
    OWL + "hasValue": (owl.ObjectHasValue, owl.DataHasValue),
}
CARDINALITIES: dict[tuple[str, str], tuple[Kind, Kind]] = {
    (OWL + "minCardinality", OWL + "minQualifiedCardinality"): (
        owl.ObjectMinCardinality,
        owl.DataMinCardinality,
    ),
    (OWL + "maxCardinality", OWL + "maxQualifiedCardinality"): (
        owl.ObjectMaxCardinality,
        owl.DataMaxCardinality,
    ),
    (OWL + "cardinality", OWL + "qualifiedCardinality"): (
        owl.ObjectExactCardinality,
        owl.DataExactCardinality,
    ),
}
CONNECTIVES: dict[str, tuple[Kind, Kind]] = {
    OWL + "intersectionOf": (owl.ObjectIntersectionOf, owl.DataIntersectionOf),
    OWL + "unionOf": (owl.ObjectUnionOf, owl.DataUnionOf),
    OWL + "oneOf": (owl.ObjectOneOf, owl.DataOneOf),
}

PROPERTY_KINDS: tuple[Kind, ...] = (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty)
PROPERTY_AXIOMS: dict[str, tuple[Kind, ...]] = {
    RDFS + "subPropertyOf": (
        owl.SubObjectPropertyOf,
        owl.SubDataPropertyOf,
        owl.SubAnnotationPropertyOf,
    ),
    RDFS + "domain": (
        owl.ObjectPropertyDomain,
        owl.DataPropertyDomain,
        owl.AnnotationPropertyDomain,
    ),
    RDFS + "range": (owl.ObjectPropertyRange, owl.DataPropertyRange, owl.AnnotationPropertyRange),
    OWL + "equivalentProperty": (owl.EquivalentObjectProperties, owl.EquivalentDataProperties),
    OWL + "propertyDisjointWith": (owl.DisjointObjectProperties, owl.DisjointDataProperties),
}
"""A kind of axiom for each of `PROPERTY_KINDS` that has one."""

AXIOM_TYPES = frozenset(
    [
        *[OWL + name for name in ("AllDisjointClasses", "AllDisjointProperties", "AllDifferent")],
        OWL + "NegativePropertyAssertion",
        SWRL + "Imp",
    ]
)
"""The types of node that stand for an axiom."""

ATOMS: dict[str, tuple[Kind, tuple[str, ...]]] = {
    SWRL + name: (kind, tuple([SWRL + field for field in fields.split()]))
    for name, kind, fields in (
        ("ClassAtom", owl.ClassAtom, "classPredicate argument1"),
        ("DataRangeAtom", owl.DataRangeAtom, "dataRange argument1"),
        ("IndividualPropertyAtom", owl.ObjectPropertyAtom, "propertyPredicate argument1 argument2"),
        ("DatavaluedPropertyAtom", owl.DataPropertyAtom, "propertyPredicate argument1 argument2"),
        ("SameIndividualAtom", owl.SameIndividualAtom, "argument1 argument2"),
        ("DifferentIndividualsAtom", owl.DifferentIndividualsAtom, "argument1 argument2"),
        ("BuiltinAtom", owl.BuiltInAtom, "builtin arguments"),
    )
}
"""By an atom's type: its kind, and the predicate of each of its fields."""
