"""Where an axiom stands in Manchester syntax: in which frame and section, and as what."""

from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import TOP_OBJECT_PROPERTY
from owl_ls.syntax.manchester.vocabulary import CHARACTERISTICS, FRAMES


class Placing(NamedTuple):
    subject: owl.Term | None
    """None for an axiom that is a frame by itself."""
    section: str
    """Empty for a declaration."""
    parts: tuple[Any, ...]
    """The item, as terms and the strings between them."""


_SUBJECT_FIRST: dict[type, str] = {
    owl.SubClassOf: "SubClassOf",
    owl.SubObjectPropertyOf: "SubPropertyOf",
    owl.SubDataPropertyOf: "SubPropertyOf",
    owl.SubAnnotationPropertyOf: "SubPropertyOf",
    owl.ObjectPropertyDomain: "Domain",
    owl.DataPropertyDomain: "Domain",
    owl.AnnotationPropertyDomain: "Domain",
    owl.ObjectPropertyRange: "Range",
    owl.DataPropertyRange: "Range",
    owl.AnnotationPropertyRange: "Range",
    owl.DatatypeDefinition: "EquivalentTo",
}
_SUBJECT_LAST: dict[type, str] = {
    owl.SubClassOf: "SuperClassOf",
    owl.SubObjectPropertyOf: "SuperPropertyOf",
    owl.SubDataPropertyOf: "SuperPropertyOf",
    owl.SubAnnotationPropertyOf: "SuperPropertyOf",
}
_SYMMETRIC: dict[type, tuple[str, str]] = {
    owl.EquivalentClasses: ("EquivalentTo", "EquivalentClasses"),
    owl.DisjointClasses: ("DisjointWith", "DisjointClasses"),
    owl.EquivalentObjectProperties: ("EquivalentTo", "EquivalentProperties"),
    owl.DisjointObjectProperties: ("DisjointWith", "DisjointProperties"),
    owl.EquivalentDataProperties: ("EquivalentTo", "EquivalentProperties"),
    owl.DisjointDataProperties: ("DisjointWith", "DisjointProperties"),
    owl.InverseObjectProperties: ("InverseOf", ""),
    owl.SameIndividual: ("SameAs", "SameIndividual"),
    owl.DifferentIndividuals: ("DifferentFrom", "DifferentIndividuals"),
}
_CHARACTERISTICS: dict[type, str] = {kind: word for word, kind in CHARACTERISTICS.items()}
_CHARACTERISTICS[owl.FunctionalDataProperty] = "Functional"

ONE_AXIOM_EACH = ("DisjointUnionOf", "HasKey")
"""The sections whose commas do not separate axioms."""


def placings(axiom: owl.Axiom) -> list[Placing]:
    """Each way to write `axiom`, the most natural first."""
    kind, fields = type(axiom), axiom.args
    if kind in _SUBJECT_FIRST:
        first, last = fields
        if isinstance(first, owl.ObjectPropertyChain):
            if len(first.properties) > 1:
                return [Placing(last, "SubPropertyChain", (first,))]
            first = first.properties[0]
        found = [Placing(first, _SUBJECT_FIRST[kind], (last,))]
        if kind in _SUBJECT_LAST:
            found.append(Placing(last, _SUBJECT_LAST[kind], (first,)))
        return found
    if kind in _SYMMETRIC:
        (section, frame), operands = _SYMMETRIC[kind], fields[0]
        pairs = (operands, operands[::-1]) if len(operands) == 2 else ()
        found = [Placing(subject, section, (item,)) for subject, item in pairs]
        return [*found, Placing(None, frame, listed(operands))] if frame else found
    if kind in _CHARACTERISTICS:
        return [Placing(fields[0], "Characteristics", (_CHARACTERISTICS[kind],))]
    match axiom:
        case owl.Declaration(entity):
            return [Placing(entity, "", ())]
        case owl.ClassAssertion(expression, individual):
            return [
                Placing(individual, "Types", (expression,)),
                Placing(expression, "Individuals", (individual,)),
            ]
        case owl.AnnotationAssertion(property, subject, value):
            return [Placing(subject, "Annotations", (property, " ", value))]
        case owl.DisjointUnion(whole, operands):
            return [Placing(whole, "DisjointUnionOf", listed(operands))]
        case owl.HasKey(expression, objects, data):
            # An empty key has no syntax here. The top property says the same.
            return [Placing(expression, "HasKey", listed(objects + data or (TOP_OBJECT_PROPERTY,)))]
        case owl.DLSafeRule(body, head):
            arrow = (" ->" if body else "->") + (" " if head else "")
            return [Placing(None, "Rule", (*listed(body), arrow, *listed(head)))]
    property, source, target = fields
    negation = ("not ",) if kind.__name__.startswith("Negative") else ()
    return [Placing(source, "Facts", (*negation, property, " ", target))]


def best_placing(axiom: owl.Axiom) -> Placing:
    """The OWL API reads no frame of an expression, so that is the last resort."""
    options = placings(axiom)
    return next((p for p in options if p.subject is None or is_name(p.subject)), options[0])


def is_name(term: owl.Term) -> bool:
    return isinstance(term, owl.Entity | owl.IRI | owl.AnonymousIndividual)


def frame_keyword(subject: owl.Term) -> str:
    if isinstance(subject, owl.ClassExpression):
        return "Class"
    if isinstance(subject, owl.ObjectInverseOf):
        return "ObjectProperty"
    return FRAMES.get(type(subject), "Individual")


def listed(terms: tuple[owl.Term, ...], separator: str = ", ") -> tuple[Any, ...]:
    return tuple([part for term in terms for part in (separator, term)][1:])
