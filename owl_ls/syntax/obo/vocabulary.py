"""The OWL names that OBO's tags stand for."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    LS,
    OWL_DEPRECATED,
    RDFS_COMMENT,
    RDFS_LABEL,
    XSD_BOOLEAN,
    XSD_STRING,
)

OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

_MACROS = "is_a has-subclass relationship equivalent genus-differentia reverse-genus-differentia"
_OWN_LABELS = (
    *[f"treat-xrefs-as-{macro}" for macro in _MACROS.split()],
    *("shorthand", "consider", "logical-definition-view-relation"),
)
_LABELLED = {
    "def": (OBO + "IAO_0000115", "definition"),
    "expand_expression_to": (OBO + "IAO_0000424", "expand expression to"),
    "expand_assertion_to": (OBO + "IAO_0000425", "expand assertion to"),
    "is_anti_symmetric": (OBO + "IAO_0000427", "antisymmetric property"),
    "replaced_by": (OBO + "IAO_0100001", "term replaced by"),
    "format-version": (OBO_IN_OWL + "hasOBOFormatVersion", "has_obo_format_version"),
    "namespace": (OBO_IN_OWL + "hasOBONamespace", "has_obo_namespace"),
    "xref": (OBO_IN_OWL + "hasDbXref", "database_cross_reference"),
    "alt_id": (OBO_IN_OWL + "hasAlternativeId", "has_alternative_id"),
    "subset": (OBO_IN_OWL + "inSubset", "in_subset"),
    "scope": (OBO_IN_OWL + "hasScope", "has_scope"),
    "BROAD": (OBO_IN_OWL + "hasBroadSynonym", "has_broad_synonym"),
    "NARROW": (OBO_IN_OWL + "hasNarrowSynonym", "has_narrow_synonym"),
    "EXACT": (OBO_IN_OWL + "hasExactSynonym", "has_exact_synonym"),
    "RELATED": (OBO_IN_OWL + "hasRelatedSynonym", "has_related_synonym"),
    "has_synonym_type": (OBO_IN_OWL + "hasSynonymType", "has_synonym_type"),
    "subsetdef": (OBO_IN_OWL + "SubsetProperty", "subset_property"),
    "synonymtypedef": (OBO_IN_OWL + "SynonymTypeProperty", "synonym_type_property"),
    "namespace-id-rule": (OBO_IN_OWL + "NamespaceIdRule", "namespace-id-rule"),
    **{tag: (OBO_IN_OWL + tag, tag) for tag in _OWN_LABELS},
}
PROPERTIES = {
    "name": RDFS_LABEL,
    "comment": RDFS_COMMENT,
    "is_obsolete": OWL_DEPRECATED,
    **{tag: owl.AnnotationProperty(iri) for tag, (iri, _) in _LABELLED.items()},
}
_TAGS = {property: tag for tag, property in PROPERTIES.items()}

CHARACTERISTICS: dict[str, Callable[[owl.ObjectProperty], owl.Axiom]] = {
    "is_transitive": owl.TransitiveObjectProperty,
    "is_reflexive": owl.ReflexiveObjectProperty,
    "is_symmetric": owl.SymmetricObjectProperty,
    "is_asymmetric": owl.AsymmetricObjectProperty,
    "is_functional": owl.FunctionalObjectProperty,
    "is_inverse_functional": owl.InverseFunctionalObjectProperty,
}
COUNTS = ("cardinality", "minCardinality", "maxCardinality")
LOGICAL_QUALIFIERS = frozenset([*COUNTS, "all_some", "all_only", "gci_relation", "gci_filler"])

TRUE = owl.Literal("true", XSD_BOOLEAN, "")
FALSE = owl.Literal("false", XSD_BOOLEAN, "")
REVERSIBLE = owl.Annotation(
    owl.AnnotationProperty(OBO + "IAO_isReversiblePropertyChain"),
    owl.Literal("true", XSD_STRING, ""),
    (),
)
"""Tells `equivalent_to_chain` from `holds_over_chain`."""


def ontology_iri(id: str) -> str:
    return id if ":" in id else f"{OBO}{id}.owl"


def version_iri(id: str, version: str) -> str:
    return f"{OBO}{id}/{version}/{id}.owl"


@lru_cache(maxsize=1024)
def property_of(tag: str) -> owl.AnnotationProperty:
    """For a tag or a qualifier. The OWL API puts even a full IRI into oboInOwl's namespace."""
    if tag in PROPERTIES:
        return PROPERTIES[tag]
    return owl.AnnotationProperty(tag if tag.startswith(LS) else OBO_IN_OWL + tag)


def tag_of(property: owl.AnnotationProperty) -> str | None:
    tag = _TAGS.get(property) or property.iri.removeprefix(OBO_IN_OWL)
    return tag if tag and property_of(tag) is property else None


def labels_of_tags(terms: Iterable[owl.Term]) -> list[owl.Axiom]:
    """The OWL API labels each of OBO's own properties that these axioms and annotations use."""
    used: dict[owl.Term, None] = {}
    for term in terms:
        match term:
            case owl.AnnotationAssertion(property, _, owl.IRI(iri)):
                if property is PROPERTIES["scope"]:
                    used[owl.AnnotationProperty(iri)] = None
                if property is not PROPERTIES["replaced_by"]:  # That is what `alt_id` gives.
                    used[property] = None
            case owl.AnnotationAssertion(property) | owl.Annotation(property):
                used[property] = None
            case owl.SubAnnotationPropertyOf(_, property):
                used[property] = None
    return [
        owl.AnnotationAssertion(RDFS_LABEL, owl.IRI(iri), owl.Literal(label, XSD_STRING, ""))
        for tag, (iri, label) in _LABELLED.items()
        if PROPERTIES[tag] in used
    ]


def merged(old: owl.Entity, into: owl.IRI) -> list[owl.Axiom]:
    """What an `alt_id` says of the ID that was given up."""
    subject = owl.IRI(old.iri)
    reason, terms_merged = owl.AnnotationProperty(OBO + "IAO_0000231"), owl.IRI(OBO + "IAO_0000227")
    return [
        owl.Declaration(old),
        owl.AnnotationAssertion(OWL_DEPRECATED, subject, TRUE),
        owl.AnnotationAssertion(PROPERTIES["replaced_by"], subject, into),
        owl.AnnotationAssertion(reason, subject, terms_merged),
    ]
