"""Writes an ontology as Turtle or RDF/XML, through rdflib."""

import logging
import re
import warnings
from io import BytesIO
from typing import Any

import rdflib
from rdflib.plugins.serializers.turtle import TurtleSerializer
from rdflib.store import Store

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import STANDARD_PREFIXES, SWRL, XSD_STRING
from owl_ls.rdf.graph import Graph, Node, is_blank
from owl_ls.rdf.to_triples import graph_of

logging.getLogger("rdflib").addHandler(logging.NullHandler())  # Lints report its complaints.

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`]')
_PREFIX = re.compile(r"([A-Za-z]([\w.-]*[\w-])?)?")
_LOCAL_NAME = re.compile(r"(\w([\w.-]*[\w-])?)?", re.ASCII)


def write(ontology: owl.Ontology, format: str) -> str:
    """`format` is turtle or rdfxml. Raises `InputError` for what it cannot hold."""
    name = "Turtle" if format == "turtle" else "RDF/XML"
    try:
        graph = rdflib_graph(graph_of(ontology), strict=format == "turtle")
        if format == "turtle":
            stream = BytesIO()
            _ExactTurtle(graph).serialize(stream)
            return stream.getvalue().decode().rstrip("\n") + "\n"
        text = graph.serialize(format="xml")
    except ValueError as error:
        raise InputError(f"this ontology cannot be written as {name}: {error}") from None
    if found := _NOT_IN_XML.search(text):
        raise InputError(
            f"this ontology cannot be written as {name}: it holds U+{ord(found[0]):04X}"
        )
    return text


def rdflib_graph(
    graph: Graph, *, strict: bool = False, store: Store | str = "SimpleMemory"
) -> rdflib.Graph:
    """It keeps the order of the triples. If `strict`, an invalid IRI raises `ValueError`."""
    target = rdflib.Graph(store=store, bind_namespaces="none")
    for prefix, namespace in {"swrl": SWRL, **graph.prefixes, **STANDARD_PREFIXES}.items():
        if _PREFIX.fullmatch(prefix) and not re.search(r'[&<"\s]', namespace):
            target.bind(prefix, namespace, replace=True)
    with warnings.catch_warnings(action="ignore"):
        for subject, predicate, value in graph.triples():
            target.add((_term(subject, strict), _term(predicate, strict), _term(value, strict)))
    return target


def _term(node: Node, strict: bool) -> Any:
    if isinstance(node, owl.Literal):
        if node.language or node.datatype is XSD_STRING:
            return rdflib.Literal(node.lexical, lang=node.language)
        datatype = _term(node.datatype.iri, strict)
        return rdflib.Literal(node.lexical, datatype=datatype, normalize=False)
    if is_blank(node):
        return rdflib.BNode(node[2:])
    if strict and _NOT_IN_IRI.search(node):
        raise ValueError(f"<{node}> is not a valid IRI")
    return rdflib.URIRef(node)


class _ExactTurtle(TurtleSerializer):
    """rdflib's own rounds doubles to seven digits, and writes names that other tools refuse."""

    def preprocess(self) -> None:
        self.topClasses = [rdflib.OWL.Ontology]  # The subjects that are written first.
        super().preprocess()

    def label(self, node: rdflib.term.Node, position: int) -> str:
        if isinstance(node, rdflib.Literal) and node.datatype:
            datatype = self.get_pname(node.datatype, False) or node.datatype.n3()
            return f"{rdflib.Literal(str(node)).n3()}^^{datatype}"
        return super().label(node, position)

    def get_pname(self, uri: rdflib.term.Node, gen_prefix: bool = True) -> str | None:
        name = super().get_pname(uri, gen_prefix=False)
        return name if name and _LOCAL_NAME.fullmatch(name.partition(":")[2]) else None
