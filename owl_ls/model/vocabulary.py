"""The IRIs that OWL 2, SWRL and owl-ls reserve."""

from math import inf

from owl_ls.model.entities import AnnotationProperty, Class, DataProperty, Datatype, ObjectProperty

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"
XML = "http://www.w3.org/XML/1998/namespace"
SWRL = "http://www.w3.org/2003/11/swrl#"
SWRLB = "http://www.w3.org/2003/11/swrlb#"
LS = "urn:owl-ls:"

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xml": XML, "xsd": XSD}
WELL_KNOWN_PREFIXES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dct": "http://purl.org/dc/terms/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "ls": LS,
    "obo": "http://purl.obolibrary.org/obo/",
    "oboInOwl": "http://www.geneontology.org/formats/oboInOwl#",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "https://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "swrlb": SWRLB,
    "time": "http://www.w3.org/2006/time#",
}

THING = Class(OWL + "Thing")
NOTHING = Class(OWL + "Nothing")
TOP_OBJECT_PROPERTY = ObjectProperty(OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY = ObjectProperty(OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY = DataProperty(OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY = DataProperty(OWL + "bottomDataProperty")

RDFS_LITERAL = Datatype(RDFS + "Literal")
RDF_PLAIN_LITERAL = Datatype(RDF + "PlainLiteral")
XSD_STRING = Datatype(XSD + "string")
XSD_BOOLEAN = Datatype(XSD + "boolean")
XSD_INTEGER = Datatype(XSD + "integer")
XSD_DECIMAL = Datatype(XSD + "decimal")
XSD_FLOAT = Datatype(XSD + "float")
XSD_DOUBLE = Datatype(XSD + "double")

INTEGER_BOUNDS: dict[str, tuple[float, float]] = {
    "integer": (-inf, inf),
    "nonNegativeInteger": (0, inf),
    "positiveInteger": (1, inf),
    "nonPositiveInteger": (-inf, 0),
    "negativeInteger": (-inf, -1),
}
"""By the datatypes' names in XSD."""
for _name, _bits in (("long", 64), ("int", 32), ("short", 16), ("byte", 8)):
    INTEGER_BOUNDS[_name] = (-(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1)
    INTEGER_BOUNDS["unsigned" + _name.title()] = (0, 2**_bits - 1)

RDFS_LABEL = AnnotationProperty(RDFS + "label")
RDFS_COMMENT = AnnotationProperty(RDFS + "comment")
OWL_DEPRECATED = AnnotationProperty(OWL + "deprecated")

LS_KEEP = AnnotationProperty(LS + "keep")
LS_ENTAILS = AnnotationProperty(LS + "entails")
LS_NOT_ENTAILS = AnnotationProperty(LS + "notEntails")
LS_DEFAULT = AnnotationProperty(LS + "default")
LS_DEFAULT_RULE = AnnotationProperty(LS + "defaultRule")

BUILT_IN_ANNOTATION_PROPERTIES = frozenset(
    [AnnotationProperty(RDFS + name) for name in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [AnnotationProperty(OWL + name) for name in ("deprecated", "versionInfo", "priorVersion")]
    + [AnnotationProperty(OWL + name) for name in ("backwardCompatibleWith", "incompatibleWith")]
)


def is_reserved(iri: str) -> bool:
    """Whether OWL 2 keeps the IRI for its own use."""
    return iri.startswith((OWL, RDF, RDFS, XSD))
