"""The grammars of OWL 2 EL, QL and RL."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.model import vocabulary
from owl_ls.model.vocabulary import OWL, THING, XSD
from owl_ls.reasoner.datatypes.names import in_datatype_map, short_name

PROFILES = ("EL", "QL", "RL")

_SUB, _SUPER, _EQUIVALENT = "as a subclass", "as a superclass", "in an equivalence"


class Violation(NamedTuple):
    term: owl.Term
    what: str
    """What the profile does not allow, such as "ObjectUnionOf as a superclass"."""


def _kinds(names: str) -> frozenset[type]:
    return frozenset([getattr(owl, name) for name in names.split()])


_IN_NONE = "DLSafeRule DisjointUnion DataUnionOf DataComplementOf DatatypeRestriction "
_BANNED = {
    "EL": _kinds(
        _IN_NONE + "ObjectInverseOf AnonymousIndividual InverseObjectProperties "
        "DisjointObjectProperties DisjointDataProperties FunctionalObjectProperty "
        "InverseFunctionalObjectProperty IrreflexiveObjectProperty SymmetricObjectProperty "
        "AsymmetricObjectProperty"
    ),
    "QL": _kinds(
        _IN_NONE + "DataOneOf AnonymousIndividual ObjectPropertyChain TransitiveObjectProperty "
        "FunctionalObjectProperty InverseFunctionalObjectProperty FunctionalDataProperty HasKey "
        "SameIndividual NegativeObjectPropertyAssertion NegativeDataPropertyAssertion"
    ),
    "RL": _kinds(_IN_NONE + "DataOneOf ReflexiveObjectProperty"),
}
_EL_CLASSES = _kinds(
    "Class ObjectIntersectionOf ObjectOneOf ObjectSomeValuesFrom ObjectHasValue ObjectHasSelf "
    "DataSomeValuesFrom DataHasValue"
)
_QL_SUB = "Class ObjectSomeValuesFrom DataSomeValuesFrom "
_RL_ANYWHERE = "Class ObjectIntersectionOf ObjectHasValue DataHasValue "
_CLASSES = {
    **{("EL", place): _EL_CLASSES for place in (_SUB, _SUPER, _EQUIVALENT)},
    ("QL", _SUB): _kinds(_QL_SUB),
    ("QL", _EQUIVALENT): _kinds(_QL_SUB),
    ("QL", _SUPER): _kinds(_QL_SUB + "ObjectIntersectionOf ObjectComplementOf"),
    ("RL", _EQUIVALENT): _kinds(_RL_ANYWHERE),
    ("RL", _SUB): _kinds(
        _RL_ANYWHERE + "ObjectUnionOf ObjectOneOf ObjectSomeValuesFrom DataSomeValuesFrom"
    ),
    ("RL", _SUPER): _kinds(
        _RL_ANYWHERE + "ObjectComplementOf ObjectAllValuesFrom DataAllValuesFrom "
        "ObjectMaxCardinality DataMaxCardinality"
    ),
}
_FINITE = (
    "double float nonPositiveInteger positiveInteger negativeInteger long int short byte "
    "unsignedLong unsignedInt unsignedShort unsignedByte language boolean"
)
_NOT_IN_EL_OR_QL = frozenset([owl.Datatype(XSD + name) for name in _FINITE.split()])
_BANNED_NAMES: dict[str, frozenset[owl.Entity]] = {
    "EL": _NOT_IN_EL_OR_QL,
    "QL": _NOT_IN_EL_OR_QL,
    "RL": frozenset(
        [
            owl.Datatype(OWL + "real"),
            owl.Datatype(OWL + "rational"),
            vocabulary.TOP_OBJECT_PROPERTY,
            vocabulary.BOTTOM_OBJECT_PROPERTY,
            vocabulary.TOP_DATA_PROPERTY,
            vocabulary.BOTTOM_DATA_PROPERTY,
        ]
    ),
}


def violation(profile: str, axiom: owl.LogicalAxiom) -> Violation | None:
    """The first part of the axiom that the profile's grammar does not allow."""
    for term in owl.subterms(axiom):
        if type(term) in _BANNED[profile]:
            return Violation(term, type(term).__name__)
        if isinstance(term, owl.Entity) and _is_banned(profile, term):
            return Violation(term, short_name(term.iri))
        if isinstance(term, owl.DataOneOf) and len(term.literals) > 1:
            return Violation(term, "DataOneOf with several values")
    if profile == "QL" and isinstance(axiom, owl.ClassAssertion):
        is_named = isinstance(axiom.expression, owl.Class)
        return None if is_named else Violation(axiom.expression, "a class expression as a type")
    found = (_in_class(profile, expression, place) for expression, place in _places(axiom))
    return next(filter(None, found), None)


def _is_banned(profile: str, entity: owl.Entity) -> bool:
    is_unknown = entity.iri.startswith(XSD) and not in_datatype_map(owl.Datatype(entity.iri))
    return is_unknown or entity in _BANNED_NAMES[profile]


def _places(axiom: owl.LogicalAxiom) -> Iterator[tuple[owl.ClassExpression, str]]:
    if isinstance(axiom, owl.SubClassOf):
        yield from ((axiom.sub, _SUB), (axiom.sup, _SUPER))
        return
    place = _SUPER
    if isinstance(axiom, owl.EquivalentClasses):
        place = _EQUIVALENT
    elif isinstance(axiom, owl.DisjointClasses | owl.HasKey):
        place = _SUB
    yield from ((part, place) for part in _classes_in(axiom))


def _classes_in(term: owl.Term) -> list[owl.ClassExpression]:
    return [part for part in owl.children(term) if isinstance(part, owl.ClassExpression)]


def _in_class(profile: str, expression: Any, place: str) -> Violation | None:
    kind = type(expression)
    where = "" if profile == "EL" else f" {place}"
    if kind not in _CLASSES[profile, place]:
        return Violation(expression, kind.__name__ + where)
    if profile == "RL" and expression is THING:
        return Violation(expression, "owl:Thing" + where)
    if profile == "EL" and kind is owl.ObjectOneOf and len(expression.individuals) > 1:
        return Violation(expression, "ObjectOneOf with several individuals")
    if kind in (owl.ObjectMaxCardinality, owl.DataMaxCardinality) and expression.cardinality > 1:
        return Violation(expression, "a maximum cardinality above 1")
    if profile == "QL" and kind is owl.ObjectSomeValuesFrom:
        if place != _SUPER and expression.filler is not THING:
            return Violation(expression, "ObjectSomeValuesFrom of less than owl:Thing" + where)
        is_named = isinstance(expression.filler, owl.Class)
        return None if is_named else Violation(expression.filler, "a class expression as a filler")
    if kind in (owl.ObjectSomeValuesFrom, owl.ObjectMaxCardinality) and expression.filler is THING:
        return None
    inner = _SUB if kind in (owl.ObjectComplementOf, owl.ObjectMaxCardinality) else place
    found = (_in_class(profile, part, inner) for part in _classes_in(expression))
    return next(filter(None, found), None)
