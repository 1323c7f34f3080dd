"""What can stand in a triple, for completion."""

from owl_ls.model.vocabulary import OWL, RDF, RDFS
from owl_ls.rdf.vocabulary import CARDINALITIES, CHARACTERISTICS, DECLARATIONS

PREDICATE = "a predicate"
_ROLES = {
    (RDF, "type"): "a class",
    (RDFS, "subClassOf domain"): "a class",
    (RDFS, "range"): "a class or a datatype",
    (RDFS, "subPropertyOf"): PREDICATE,
    (OWL, "equivalentClass disjointWith disjointUnionOf complementOf onClass"): "a class",
    (OWL, "someValuesFrom allValuesFrom intersectionOf unionOf"): "a class or a datatype",
    (OWL, "onProperty equivalentProperty propertyDisjointWith hasKey"): "a property",
    (OWL, "inverseOf propertyChainAxiom"): "an object property",
    (OWL, "hasValue oneOf sameAs differentFrom distinctMembers"): "an individual",
    (OWL, "onDatatype onDataRange datatypeComplementOf"): "a datatype",
    (OWL, "members annotatedSource annotatedProperty annotatedTarget"): "an IRI",
    (OWL, "imports versionIRI hasSelf withRestrictions"): None,
}
_BY_PREDICATE = {
    namespace + word: role for (namespace, words), role in _ROLES.items() for word in words.split()
}
PREDICATES = (*_BY_PREDICATE, *[name for pair in CARDINALITIES for name in pair])
"""Those of the mapping. Annotation properties are found as names."""
TYPES = (
    *DECLARATIONS,
    *CHARACTERISTICS,
    *[OWL + name for name in ("Restriction", "Ontology", "Axiom", "AllDifferent")],
    *[OWL + name for name in ("AllDisjointClasses", "AllDisjointProperties")],
)


def role_of_object(predicate: str | None) -> str | None:
    """With no predicate, that of a subject."""
    return _BY_PREDICATE.get(predicate or "", "an IRI")
