"""An axiom as trees of triples, ready to be written into a file in any of RDF's syntaxes."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDF
from owl_ls.rdf.graph import Node, is_blank
from owl_ls.rdf.to_triples import TripleWriter
from owl_ls.rdf.vocabulary import FIRST, NIL, PROPERTY, REST, SOURCE, TARGET, TYPE

SYMMETRIC = (
    owl.EquivalentClasses,
    owl.DisjointClasses,
    owl.EquivalentObjectProperties,
    owl.EquivalentDataProperties,
    owl.DisjointObjectProperties,
    owl.DisjointDataProperties,
    owl.InverseObjectProperties,
    owl.SameIndividual,
    owl.DifferentIndividuals,
)
"""The axioms of two operands whose triple may have either as its subject."""


class Sketch(NamedTuple):
    """A node with what is said of it."""

    properties: list[tuple[str, "Value"]]
    iri: str | None = None
    term: owl.Term | None = None
    """What a blank one stands for. An anonymous individual gives it a label."""


Value = str | owl.Literal | owl.AnonymousIndividual | Sketch | list[Any]
"""An IRI, a literal, a blank node that is already there, a new one, or a list of values."""


class Stated(NamedTuple):
    """The main triple of an axiom."""

    subject: Value
    predicate: str
    value: Value


def as_triples_hold_it(axiom: owl.Axiom) -> list[owl.Axiom]:
    """Axioms that together say the same, each of which is one triple or one node."""
    match axiom:
        case owl.ObjectPropertyAssertion(owl.ObjectInverseOf(name), source, target):
            return [owl.ObjectPropertyAssertion(name, target, source)]
        case owl.InverseObjectProperties((owl.ObjectInverseOf(one), owl.ObjectInverseOf(other))):
            return [owl.InverseObjectProperties((one, other))]
        case (
            owl.EquivalentClasses()
            | owl.EquivalentObjectProperties()
            | owl.EquivalentDataProperties()
            | owl.SameIndividual()
        ):
            return [type(axiom)(pair) for pair in pairwise(axiom.args[0])]
    return [axiom]


def sketch_of(axiom: owl.Axiom) -> Stated | Sketch:
    """For one of `as_triples_hold_it`: its main triple, or the node that stands for it."""
    writer = TripleWriter()
    if (node := writer.axiom_node(axiom)) is not None:
        return _node(writer, node)
    subject, predicate, value = map(writer.node, writer.axiom_triples(axiom)[0])
    return Stated(_value(writer, subject), str(predicate), _value(writer, value))


def sketches_of(writer: TripleWriter) -> list[Sketch]:
    """All that it has written, as trees. An expression is copied to each place that uses it."""
    graph = writer.graph
    for node, about in graph.subjects.items():
        if OWL + "Annotation" in about.get(TYPE, ()):
            # Copies of an owl:Axiom would be several axioms, so it is referred to by a label.
            for source in filter(is_blank, graph.objects(node, SOURCE)):
                writer.terms[source] = owl.AnonymousIndividual(f"source {source}")
    labelled = {n for n, term in writer.terms.items() if isinstance(term, owl.AnonymousIndividual)}
    nested = {value for _, _, value in graph.triples() if is_blank(value)} - labelled
    return [
        _node(writer, node)._replace(iri=None if is_blank(node) else node)
        for node in graph.subjects
        if node not in nested
    ]


def value_of(term: owl.Term) -> Value:
    writer = TripleWriter()
    return _value(writer, writer.node(term))


def holder_of(stated: Stated, annotations: Sequence[owl.Annotation], sort: str = "Axiom") -> Sketch:
    """The owl:Axiom that annotates a triple. It has its own copy of each expression."""
    held = zip((SOURCE, PROPERTY, TARGET), stated, strict=True)
    return annotated(Sketch([(TYPE, OWL + sort), *held]), annotations)


def annotated(node: Sketch, annotations: Sequence[owl.Annotation]) -> Sketch:
    """One whose annotation has annotations becomes the source of an owl:Annotation."""
    node.properties.extend([(each.property.iri, value_of(each.value)) for each in annotations])
    for each in annotations:
        if each.annotations:  # A tree has room for one. With more, it will not read back.
            stated = Stated(node, each.property.iri, value_of(each.value))
            return holder_of(stated, each.annotations, "Annotation")
    return node


def has_literals(items: list[Value]) -> bool:
    return any(isinstance(item, owl.Literal) for item in items)


def as_cells(items: list[Value]) -> Value:
    """A list spelt out with rdf:first and rdf:rest, as RDF/XML needs for one of literals."""
    rest: Value = NIL
    for item in reversed(items):
        rest = Sketch([(TYPE, RDF + "List"), (FIRST, item), (REST, rest)])
    return rest


def _value(writer: TripleWriter, node: Node) -> Value:
    if not isinstance(node, str) or not is_blank(node):
        return [] if node == NIL else node
    if isinstance(individual := writer.terms.get(node), owl.AnonymousIndividual):
        return individual
    if set(writer.graph.about(node)) != {FIRST, REST}:
        return _node(writer, node)
    items = []
    while node != NIL:
        items.append(_value(writer, writer.graph.objects(node, FIRST)[0]))
        node = writer.graph.objects(node, REST)[0]
    return items


def _node(writer: TripleWriter, node: str) -> Sketch:
    about = writer.graph.about(node).items()
    properties = [(name, _value(writer, value)) for name, values in about for value in values]
    return Sketch(properties, None, writer.terms.get(node))
