"""The datatypes that are known, and the disjoint families that their values fall in."""

from owl_ls import model as owl
from owl_ls.model.vocabulary import INTEGER_BOUNDS, OWL, RDF, RDFS, XSD

INTEGER = "integer"
DECIMAL = "decimal"  # Those that are not integers.
RATIONAL = "rational"  # Those that are not decimals.
IRRATIONAL = "irrational"
FLOAT = "float"
DOUBLE = "double"
BOOLEAN = "boolean"
STRING = "string"
TAGGED = "tagged"  # Strings with a language.
URI = "anyURI"
HEX = "hexBinary"
BASE64 = "base64Binary"
ZONED = "zoned"  # Times with a time zone.
LOCAL = "local"
XML = "xml"
OTHER = "other"  # What rdfs:Literal holds beyond every known datatype.
OPAQUE = "opaque"  # Not a family: some value, of which only the literal is known.

REALS = (INTEGER, DECIMAL, RATIONAL, IRRATIONAL)

TIMES = {
    "dateTime": (ZONED, LOCAL),
    **{kind: (f"zoned {kind}", f"local {kind}") for kind in ("date", "time", "gYear")},
}
"""For each kind of time, by its name in XSD, its families with and without a time zone."""
TIME_FAMILIES = {
    family: (kind, family == families[0]) for kind, families in TIMES.items() for family in families
}
"""Each of those families, with its kind and whether it has a time zone."""

BOUNDS_BY_IRI = {XSD + name: bounds for name, bounds in INTEGER_BOUNDS.items()}

STRING_PATTERNS = {
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(\S+( \S+)*)?",
    XSD + "language": r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    XSD + "Name": r"\i\c*",
    XSD + "NCName": r"[\i-[:]][\c-[:]]*",
    XSD + "NMTOKEN": r"\c+",
}

FAMILIES: dict[str, tuple[str, ...]] = {
    RDFS + "Literal": (
        *REALS,
        *(FLOAT, DOUBLE, BOOLEAN, STRING, TAGGED, URI, HEX, BASE64, XML, OTHER),
        *TIME_FAMILIES,
    ),
    OWL + "real": REALS,
    OWL + "rational": REALS[:3],
    XSD + "decimal": REALS[:2],
    **dict.fromkeys(BOUNDS_BY_IRI, (INTEGER,)),
    XSD + "float": (FLOAT,),
    XSD + "double": (DOUBLE,),
    XSD + "boolean": (BOOLEAN,),
    RDF + "PlainLiteral": (STRING, TAGGED),
    RDF + "langString": (TAGGED,),  # From RDF 1.1, and written by today's tools.
    XSD + "string": (STRING,),
    **dict.fromkeys(STRING_PATTERNS, (STRING,)),
    XSD + "anyURI": (URI,),
    XSD + "hexBinary": (HEX,),
    XSD + "base64Binary": (BASE64,),
    **{XSD + kind: families for kind, families in TIMES.items()},
    XSD + "dateTimeStamp": (ZONED,),
    RDF + "XMLLiteral": (XML,),
}
"""Each known datatype, by its IRI, to the families in which it has values."""

_BEYOND_OWL = {XSD + "date", XSD + "time", XSD + "gYear"}


def is_known(datatype: owl.Datatype) -> bool:
    """Whether the reasoner knows its values."""
    return datatype.iri in FAMILIES


def in_datatype_map(datatype: owl.Datatype) -> bool:
    """Whether OWL 2 asks every reasoner to know them."""
    return is_known(datatype) and datatype.iri not in _BEYOND_OWL


def times_like(family: str) -> tuple[str, ...]:
    """The families whose values can be put in order of time with those of `family`."""
    return TIMES[TIME_FAMILIES[family][0]] if family in TIME_FAMILIES else ()


def short_name(iri: str) -> str:
    """A built-in's IRI as users write it, for messages."""
    for prefix, namespace in (("xsd", XSD), ("owl", OWL), ("rdf", RDF), ("rdfs", RDFS)):
        if iri.startswith(namespace):
            return f"{prefix}:{iri[len(namespace) :]}"
    return f"<{iri}>"


class IllFormed(Exception):
    """A text is not what its datatype or facet asks for. The message says what is."""
