"""Hands a graph to rdflib, which answers SPARQL."""

import logging
import re
import warnings
from typing import Any

import rdflib
from rdflib.store import Store

from owl_ls import model as owl
from owl_ls.model.vocabulary import STANDARD_PREFIXES, SWRL, XSD_STRING
from owl_ls.rdf.graph import Graph, Node, is_blank

logging.getLogger("rdflib").addHandler(logging.NullHandler())  # Lints report its complaints.

_PREFIX = re.compile(r"([A-Za-z]([\w.-]*[\w-])?)?")


def rdflib_graph(graph: Graph, *, store: Store | str = "SimpleMemory") -> rdflib.Graph:
    """It keeps the order of the triples."""
    target = rdflib.Graph(store=store, bind_namespaces="none")
    for prefix, namespace in {"swrl": SWRL, **graph.prefixes, **STANDARD_PREFIXES}.items():
        if _PREFIX.fullmatch(prefix) and not re.search(r'[&<"\s]', namespace):
            target.bind(prefix, namespace, replace=True)
    with warnings.catch_warnings(action="ignore"):
        for subject, predicate, value in graph.triples():
            target.add((_term(subject), _term(predicate), _term(value)))
    return target


def _term(node: Node) -> Any:
    if isinstance(node, owl.Literal):
        if node.language or node.datatype is XSD_STRING:
            return rdflib.Literal(node.lexical, lang=node.language)
        datatype = _term(node.datatype.iri)
        return rdflib.Literal(node.lexical, datatype=datatype, normalize=False)
    if is_blank(node):
        return rdflib.BNode(node[2:])
    return rdflib.URIRef(node)
