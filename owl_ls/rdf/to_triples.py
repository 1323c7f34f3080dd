"""An ontology as an RDF graph."""

from collections.abc import Iterable, Sequence
from itertools import count, pairwise
from typing import Any

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    OWL,
    RDFS,
    RDFS_LITERAL,
    SWRL,
    THING,
    XSD,
    XSD_BOOLEAN,
    is_reserved,
)
from owl_ls.rdf import vocabulary
from owl_ls.rdf.graph import Graph, Node, Triple, is_blank
from owl_ls.rdf.vocabulary import FIRST, NIL, REST, TYPE, Kind

_DECLARATIONS = {kind: name for name, kind in vocabulary.DECLARATIONS.items()}
_CHARACTERISTICS = {
    **{kind: name for name, kind in vocabulary.CHARACTERISTICS.items()},
    owl.FunctionalDataProperty: OWL + "FunctionalProperty",
}
_ATOMS = {kind: (name, fields) for name, (kind, fields) in vocabulary.ATOMS.items()}
_CARDINALITIES = {k: names for names, kinds in vocabulary.CARDINALITIES.items() for k in kinds}
_RESTRICTIONS = {k: name for name, kinds in vocabulary.RESTRICTIONS.items() for k in kinds}
_CONNECTIVES = {
    **{kind: name for name, kinds in vocabulary.CONNECTIVES.items() for kind in kinds},
    owl.ObjectComplementOf: OWL + "complementOf",
    owl.DataComplementOf: OWL + "datatypeComplementOf",
}
_PREDICATES: dict[Kind, str] = {
    **{kind: name for name, kinds in vocabulary.PROPERTY_AXIOMS.items() for kind in kinds},
    owl.SubClassOf: RDFS + "subClassOf",
    owl.EquivalentClasses: OWL + "equivalentClass",
    owl.DisjointClasses: OWL + "disjointWith",
    owl.DisjointUnion: OWL + "disjointUnionOf",
    owl.InverseObjectProperties: OWL + "inverseOf",
    owl.DatatypeDefinition: OWL + "equivalentClass",
    owl.SameIndividual: OWL + "sameAs",
    owl.DifferentIndividuals: OWL + "differentFrom",
}
_ALL_DIFFERENT = {
    owl.DisjointClasses: OWL + "AllDisjointClasses",
    owl.DisjointObjectProperties: OWL + "AllDisjointProperties",
    owl.DisjointDataProperties: OWL + "AllDisjointProperties",
    owl.DifferentIndividuals: OWL + "AllDifferent",
}


def graph_of(*ontologies: owl.Ontology) -> Graph:
    """Every name in it is declared, since RDF cannot otherwise tell what kind of thing it is."""
    writer = TripleWriter()
    for ontology in ontologies:
        writer.write(ontology)
    return writer.graph


class TripleWriter:
    def __init__(self) -> None:
        self.graph = Graph()
        self.terms: dict[Node, Any] = {}
        """What each blank node stands for."""
        self._numbers = count(1)
        self._anonymous: dict[owl.AnonymousIndividual, str] = {}
        self._misused: set[owl.Entity] = set()

    def write(self, ontology: owl.Ontology) -> None:
        self.graph.prefixes = {**ontology.prefixes, **self.graph.prefixes}
        # Declaring these would make assertions that use them ambiguous.
        self._misused |= {
            owl.AnnotationProperty(axiom.entity.iri)
            for axiom, _ in ontology.statements
            if isinstance(axiom, owl.Declaration)
            and isinstance(axiom.entity, owl.ObjectProperty | owl.DataProperty)
        }
        header = ontology.iri or self._blank()
        self.graph.add(header, TYPE, OWL + "Ontology")
        if ontology.version_iri:
            self.graph.add(header, OWL + "versionIRI", ontology.version_iri)
        for iri in ontology.imports:
            self.graph.add(header, OWL + "imports", iri)
        self._annotate(header, ontology.annotations)
        for axiom, annotations in ontology.statements:
            self.graph.stating = axiom
            self._state(axiom, annotations)
        self.graph.stating = None

    def _blank(self) -> str:
        return f"_:b{next(self._numbers):07}"

    def _state(self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation]) -> None:
        node = self.axiom_node(axiom)
        if node is not None:
            self._annotate(node, annotations)
            return
        for subject, predicate, value in self.axiom_triples(axiom):
            triple = (self._resource(subject), self._resource(predicate), self.node(value))
            self._add(triple, OWL + "Axiom", annotations)

    def _annotate(self, node: str, annotations: Sequence[owl.Annotation]) -> None:
        for each in annotations:
            triple = (node, self._resource(each.property), self.node(each.value))
            self._add(triple, OWL + "Annotation", each.annotations)

    def _add(self, triple: Triple, holder_type: str, annotations: Sequence[owl.Annotation]) -> None:
        self.graph.add(*triple)
        if annotations:
            names = [OWL + "annotated" + part for part in ("Source", "Property", "Target")]
            self._annotate(
                self._describe(holder_type, zip(names, triple, strict=True)), annotations
            )

    def axiom_node(self, axiom: owl.Axiom) -> str | None:
        match axiom:
            case owl.DLSafeRule(body, head):
                return self._describe(SWRL + "Imp", [(SWRL + "body", body), (SWRL + "head", head)])
            case owl.NegativeObjectPropertyAssertion() | owl.NegativeDataPropertyAssertion():
                target = (
                    "targetValue" if isinstance(axiom.target, owl.Literal) else "targetIndividual"
                )
                names = [OWL + name for name in ("assertionProperty", "sourceIndividual", target)]
                fields = zip(names, axiom.args, strict=True)
                return self._describe(OWL + "NegativePropertyAssertion", fields)
        if type(axiom) in _ALL_DIFFERENT and len(axiom.args[0]) > 2:
            return self._describe(_ALL_DIFFERENT[type(axiom)], [(OWL + "members", axiom.args[0])])
        return None

    def axiom_triples(self, axiom: owl.Axiom) -> list[tuple[Any, Any, Any]]:
        match axiom:
            case owl.Declaration(entity):
                return [(entity, TYPE, _DECLARATIONS[type(entity)])]
            case owl.ClassAssertion(expression, individual):
                return [(individual, TYPE, expression)]
            case owl.ObjectPropertyAssertion(owl.ObjectInverseOf(name), source, target):
                return [(target, name, source)]
            case (
                owl.ObjectPropertyAssertion()
                | owl.DataPropertyAssertion()
                | owl.AnnotationAssertion()
            ):
                return [(axiom.args[1], axiom.property, axiom.args[2])]
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(chain), sup):
                return [(sup, OWL + "propertyChainAxiom", chain)]
            case owl.HasKey(expression, objects, data):
                return [(expression, OWL + "hasKey", objects + data)]
            case owl.InverseObjectProperties(
                (owl.ObjectInverseOf(first), owl.ObjectInverseOf(second))
            ):
                return [(first, OWL + "inverseOf", second)]  # A blank node has one inverse only.
        if type(axiom) in _CHARACTERISTICS:
            return [(axiom.args[0], TYPE, _CHARACTERISTICS[type(axiom)])]
        operands = axiom.args if len(axiom.args) == 2 else axiom.args[0]
        return [(first, _PREDICATES[type(axiom)], second) for first, second in pairwise(operands)]

    def node(self, field: Any) -> Node:
        if isinstance(field, owl.Literal):
            return field
        if is_blank(node := self._resource(field)):
            self.terms.setdefault(node, field)
        return node

    def _resource(self, field: Any) -> str:
        match field:
            case str():
                return field
            case tuple():
                return self._list(field)
            case owl.Entity():
                if not is_reserved(field.iri) and field not in self._misused:
                    self.graph.add(field.iri, TYPE, _DECLARATIONS[type(field)])
                return field.iri
            case owl.IRI(iri):
                return iri
            case owl.Variable(iri):
                self.graph.add(iri, TYPE, SWRL + "Variable")
                return iri
            case owl.AnonymousIndividual():
                node = self._anonymous.setdefault(field, self._blank())
                self.terms[node] = field
                return node
            case owl.ObjectInverseOf(name):
                return self._describe(None, [(OWL + "inverseOf", name)])
            case owl.FacetRestriction(facet, value):
                return self._describe(None, [(facet, value)])
            case owl.DatatypeRestriction(datatype, facets):
                fields = [(OWL + "onDatatype", datatype), (OWL + "withRestrictions", facets)]
                return self._describe(RDFS + "Datatype", fields)
            case owl.Atom():
                atom_type, names = _ATOMS[type(field)]
                return self._describe(atom_type, zip(names, field.args, strict=True))
        if type(field) in _CONNECTIVES:
            sort = RDFS + "Datatype" if isinstance(field, owl.DataRange) else OWL + "Class"
            return self._describe(sort, [(_CONNECTIVES[type(field)], field.args[0])])
        fields = [(OWL + "onProperty", field.property), *_restriction(field)]
        return self._describe(OWL + "Restriction", fields)

    def _describe(self, node_type: str | None, fields: Iterable[tuple[str, Any]]) -> str:
        node = self._blank()
        if node_type:
            self.graph.add(node, TYPE, node_type)
        for predicate, field in fields:
            self.graph.add(node, predicate, self.node(field))
        return node

    def _list(self, items: tuple[Any, ...]) -> str:
        cells = [*[self._blank() for _ in items], NIL]
        for item, (cell, rest) in zip(items, pairwise(cells), strict=True):
            if isinstance(item, owl.Atom):
                self.graph.add(cell, TYPE, SWRL + "AtomList")
            self.graph.add(cell, FIRST, self.node(item))
            self.graph.add(cell, REST, rest)
        return cells[0]


def _restriction(term: Any) -> list[tuple[str, Any]]:
    if isinstance(term, owl.ObjectHasSelf):
        return [(OWL + "hasSelf", owl.Literal("true", XSD_BOOLEAN, ""))]
    if type(term) in _RESTRICTIONS:
        return [(_RESTRICTIONS[type(term)], term.args[1])]
    unqualified, qualified = _CARDINALITIES[type(term)]
    number = owl.Literal(str(term.cardinality), owl.Datatype(XSD + "nonNegativeInteger"), "")
    if term.filler in (THING, RDFS_LITERAL):
        return [(unqualified, number)]
    on = "onDataRange" if isinstance(term.filler, owl.DataRange) else "onClass"
    return [(qualified, number), (OWL + on, term.filler)]
