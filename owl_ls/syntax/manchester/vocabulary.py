"""The words of Manchester syntax that stand for IRIs or for kinds of axiom."""

from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDF, XSD

VARIABLES = "urn:swrl:var#"
"""The namespace that the OWL API gives `?x`."""

EMPTY_FRAME = "Class: owl:Thing"
"""Says nothing, but keeps an individual's frame from taking in `DifferentIndividuals:`."""

FACETS = {
    "<": XSD + "maxExclusive",
    "<=": XSD + "maxInclusive",
    ">": XSD + "minExclusive",
    ">=": XSD + "minInclusive",
    "langRange": RDF + "langRange",
} | {
    name: XSD + name
    for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
}

CHARACTERISTICS: dict[str, type[owl.LogicalAxiom]] = {
    "Functional": owl.FunctionalObjectProperty,
    "InverseFunctional": owl.InverseFunctionalObjectProperty,
    "Reflexive": owl.ReflexiveObjectProperty,
    "Irreflexive": owl.IrreflexiveObjectProperty,
    "Symmetric": owl.SymmetricObjectProperty,
    "Asymmetric": owl.AsymmetricObjectProperty,
    "Transitive": owl.TransitiveObjectProperty,
}

FRAMES: dict[Any, str] = {
    owl.AnnotationProperty: "AnnotationProperty",
    owl.Datatype: "Datatype",
    owl.ObjectProperty: "ObjectProperty",
    owl.DataProperty: "DataProperty",
    owl.Class: "Class",
    owl.NamedIndividual: "Individual",
}
"""In the order in which they are written."""

_BUILT_INS = """equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract
    multiply divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round
    roundHalfToEven sin cos tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength
    normalizeSpace upperCase lowerCase translate contains containsIgnoreCase startsWith endsWith
    substringBefore substringAfter matches replace tokenize"""
BUILT_INS = frozenset(_BUILT_INS.split())
"""The names in swrlb: that may stand bare in a rule."""
