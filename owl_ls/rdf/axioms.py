"""Reads the axiom that a triple, or a node of a known type, stands for."""

from typing import Any

from owl_ls import model as owl
from owl_ls.model import AnnotationAssertion, AnnotationProperty, Declaration, SubClassOf
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import LS, OWL, OWL_DEPRECATED, RDF, RDFS, SWRL, XSD_BOOLEAN
from owl_ls.rdf.expressions import Expressions
from owl_ls.rdf.kinds import ANNOTATION, ANY_PROPERTY, DATA, OBJECT, WITH_LITERALS, Kinds
from owl_ls.rdf.triples import Resource, Triple, Unmappable, shown
from owl_ls.rdf.vocabulary import (
    CHARACTERISTICS,
    DECLARATIONS,
    PROPERTY_AXIOMS,
    PROPERTY_KINDS,
    Kind,
)

DECLARING_TYPES = {
    **DECLARATIONS,
    RDFS + "Class": owl.Class,
    OWL + "OntologyProperty": owl.AnnotationProperty,
}
_MEANINGLESS_TYPES = frozenset(
    [
        RDF + "Property",
        RDFS + "Resource",
        OWL + "Ontology",
        *[SWRL + name for name in ("Variable", "Builtin", "AtomList")],
    ]
)
_BETWEEN_INDIVIDUALS = {
    OWL + "sameAs": owl.SameIndividual,
    OWL + "differentFrom": owl.DifferentIndividuals,
}
_BITS = dict(zip(PROPERTY_KINDS, (OBJECT, DATA, ANNOTATION), strict=True))
_SUBCLASS, _RDFS_CLASS = RDFS + "subClassOf", RDFS + "Class"


class Axioms:
    def __init__(self, kinds: Kinds, read: Expressions, with_annotations: bool) -> None:
        self._kinds, self._read, self._with_annotations = kinds, read, with_annotations

    def of_triple(self, triple: Triple) -> Any:
        """The axiom, or None for a sound triple that says nothing. Raises `Unmappable`."""
        read, subject, value = self._read, triple.subject, triple.value
        if triple.verb.is_type:
            return self._typing(subject, value)
        if triple.verb.is_plain:
            return self._assertion(subject, triple.predicate, value)
        if triple.predicate == _SUBCLASS:
            return intern(
                SubClassOf, (read.class_expression(subject), read.class_expression(value))
            )
        return self._rarer(triple)

    def _rarer(self, triple: Triple) -> Any:
        read, subject, predicate, value = self._read, triple.subject, triple.predicate, triple.value
        if predicate in PROPERTY_AXIOMS:
            return self._about_property(subject, predicate, value)
        if predicate in _BETWEEN_INDIVIDUALS:
            return _BETWEEN_INDIVIDUALS[predicate](
                (read.individual(subject), read.individual(value))
            )
        word = predicate.removeprefix(OWL)
        if word == "equivalentClass" and self._defines_datatype(subject, value):
            return owl.DatatypeDefinition(owl.Datatype(subject.name()), read.data_range(value))
        if word in ("equivalentClass", "disjointWith"):
            pair = read.class_expression(subject), read.class_expression(value)
            return (owl.DisjointClasses if word == "disjointWith" else owl.EquivalentClasses)(pair)
        if word == "disjointUnionOf":
            return owl.DisjointUnion(owl.Class(subject.name()), _several(read.classes(value), 2))
        if word == "inverseOf":
            inverses = read.object_property(subject), read.object_property(value)
            return owl.InverseObjectProperties(inverses)
        if word == "propertyChainAxiom":
            chain = _several(tuple(map(read.object_property, read.members(value))), 1)
            sub = owl.ObjectPropertyChain(chain) if len(chain) > 1 else chain[0]
            return owl.SubObjectPropertyOf(sub, read.object_property(subject))
        if word == "hasKey":
            keys = _several(tuple(map(self._logical_property, read.members(value))), 1)
            data = tuple([key for key in keys if isinstance(key, owl.DataProperty)])
            objects = tuple([key for key in keys if key not in data])
            return owl.HasKey(read.class_expression(subject), objects, data)
        if triple.verb.is_defining:
            return read.definition(triple)
        raise Unmappable(f"{shown(predicate)} has no meaning there")

    def of_node(self, node: Resource, node_type: str) -> owl.Axiom:
        """For one of `AXIOM_TYPES`."""
        read = self._read
        if node_type == SWRL + "Imp":
            lists = [read.members(node.take(SWRL + part)) for part in ("body", "head")]
            return owl.DLSafeRule(*[tuple(map(read.atom, atoms)) for atoms in lists])
        if node_type == OWL + "NegativePropertyAssertion":
            name = node.take(OWL + "assertionProperty")
            source = read.individual(node.take(OWL + "sourceIndividual"))
            if node.find(OWL + "targetValue") is not None:
                value = node.take(OWL + "targetValue").literal()
                return owl.NegativeDataPropertyAssertion(
                    owl.DataProperty(name.name()), source, value
                )
            target = read.individual(node.take(OWL + "targetIndividual"))
            return owl.NegativeObjectPropertyAssertion(read.object_property(name), source, target)
        listing = OWL + ("distinctMembers" if node.find(OWL + "distinctMembers") else "members")
        members = _several(tuple(read.members(node.take(listing))), 2)
        if node_type == OWL + "AllDifferent":
            return owl.DifferentIndividuals(tuple(map(read.individual, members)))
        if node_type == OWL + "AllDisjointClasses":
            return owl.DisjointClasses(tuple(map(read.class_expression, members)))
        return self._among_properties(OWL + "propertyDisjointWith", list(members))

    def _defines_datatype(self, subject: Resource, value: Resource) -> bool:
        read = self._read
        return subject.iri is not None and (
            read.is_data_range(subject) or read.is_data_range(value)
        )

    def _logical_property(self, node: Resource) -> Any:
        kind = owl.DataProperty if self._read.restricts_data(node) else owl.ObjectProperty
        return self._read.property(kind, node)

    def _typing(self, subject: Resource, value: Resource) -> Any:
        read, name = self._read, value.iri or ""
        kind = DECLARING_TYPES.get(name)
        if kind is not None:
            if subject.iri is None or (name == _RDFS_CLASS and read.is_data_range(subject)):
                return None
            return intern(Declaration, (intern(kind, (subject.iri,)),))
        if name in _MEANINGLESS_TYPES:
            return None
        if name in CHARACTERISTICS:
            if name == OWL + "FunctionalProperty" and read.restricts_data(subject):
                return owl.FunctionalDataProperty(owl.DataProperty(subject.name()))
            return CHARACTERISTICS[name](read.object_property(subject))
        if name in (OWL + "DeprecatedClass", OWL + "DeprecatedProperty"):
            true = owl.Literal("true", XSD_BOOLEAN, "")
            return AnnotationAssertion(OWL_DEPRECATED, read.annotation_value(subject), true)
        if name in (OWL + "Axiom", OWL + "Annotation"):
            raise Unmappable("it does not say what it annotates")
        return owl.ClassAssertion(read.class_expression(value), read.individual(subject))

    def _about_property(self, subject: Resource, predicate: str, value: Resource) -> Any:
        read = self._read
        if predicate not in (RDFS + "domain", RDFS + "range"):
            return self._among_properties(predicate, [subject, value])
        kind = self._shared_kind([subject], 2 if value.is_blank() else 3)
        is_range = predicate == RDFS + "range"
        if is_range and kind is owl.ObjectProperty and read.is_data_range(value):
            is_annotation = self._kinds_of(subject) & (DATA | ANNOTATION) == ANNOTATION
            kind = AnnotationProperty if is_annotation else owl.DataProperty
        if kind is AnnotationProperty:
            target = owl.IRI(value.name())
        elif kind is owl.DataProperty and is_range:
            target = read.data_range(value)
        else:
            target = read.class_expression(value)
        axiom_kind = PROPERTY_AXIOMS[predicate][PROPERTY_KINDS.index(kind)]
        return axiom_kind(read.property(kind, subject), target)

    def _among_properties(self, predicate: str, nodes: list[Resource]) -> owl.Axiom:
        axiom_kinds = PROPERTY_AXIOMS[predicate]
        kind = self._shared_kind(nodes, len(axiom_kinds))
        known = [kinds for kinds in map(self._kinds_of, nodes) if kinds]
        if [kinds for kinds in known if not kinds & _BITS[kind]]:
            if predicate != RDFS + "subPropertyOf" or ANNOTATION not in known:
                raise Unmappable("the properties are not all object or all data properties")
            kind = AnnotationProperty
        properties = tuple([self._read.property(kind, node) for node in nodes])
        fields = properties if predicate == RDFS + "subPropertyOf" else (properties,)
        axiom: owl.Axiom = axiom_kinds[PROPERTY_KINDS.index(kind)](*fields)
        return axiom

    def _kinds_of(self, node: Resource) -> int:
        """Those that a property is known to have. A blank one is an inverse."""
        return OBJECT if node.is_blank() else self._kinds.ask(node.name(), ANY_PROPERTY)

    def _shared_kind(self, nodes: list[Resource], allowed: int) -> Kind:
        """The kind, among the first `allowed`, that fits all these properties best."""
        known = [kinds for kinds in map(self._kinds_of, nodes) if kinds]
        if not known and self._kinds.ask(nodes[0].name(), WITH_LITERALS):
            return PROPERTY_KINDS[allowed - 1]
        fits = [len([k for k in known if k & _BITS[kind]]) for kind in PROPERTY_KINDS[:allowed]]
        return PROPERTY_KINDS[fits.index(max(fits))]

    def _assertion(self, subject: Resource, predicate: str, value: Resource) -> Any:
        read, kinds = self._read, self._kinds
        if predicate.startswith(OWL) and not kinds.ask(predicate, ANY_PROPERTY):
            raise Unmappable(f"{shown(predicate)} has no meaning there")
        if value.lexical is not None:
            if kinds.ask(predicate, DATA):
                name = owl.DataProperty(predicate)
                return owl.DataPropertyAssertion(name, read.individual(subject), value.literal())
        elif kinds.ask(predicate, OBJECT):
            ends = read.individual(subject), read.individual(value)
            return owl.ObjectPropertyAssertion(owl.ObjectProperty(predicate), *ends)
        if not self._with_annotations and not predicate.startswith(LS):
            return None
        property = intern(AnnotationProperty, (predicate,))
        return intern(
            AnnotationAssertion,
            (property, read.annotation_value(subject), read.annotation_value(value)),
        )


def _several(items: tuple[Any, ...], least: int) -> tuple[Any, ...]:
    if len(items) < least:
        raise Unmappable("its list is too short")
    return items
