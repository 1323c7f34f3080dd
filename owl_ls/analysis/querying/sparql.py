"""SPARQL queries over the inferred graph. Whatever could reach beyond that graph is refused."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import rdflib
from pyparsing import ParseBaseException
from rdflib.plugins.sparql.algebra import translateQuery, traverse
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import Query
from rdflib.plugins.stores.memory import SimpleMemory
from rdflib.query import Result

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.querying import algebra, certain_answers
from owl_ls.analysis.querying.inferred_graph import inferred_graph
from owl_ls.errors import InputError
from owl_ls.rdf.graph import Graph
from owl_ls.rdf.writing import rdflib_graph
from owl_ls.reasoner.budget import Budget, Cancelled, Undecided

_REFUSED = {"ServiceGraphPattern": "SERVICE", "DatasetClause": "FROM", "GraphGraphPattern": "GRAPH"}


def parse(text: str, prefixes: dict[str, str]) -> Query:
    """The file's `prefixes` need no declaration. Raises `InputError`."""
    try:
        tree = parseQuery(text)
    except ParseBaseException as error:
        raise InputError(
            f"the query cannot be read at line {error.lineno}, column {error.column}: "
            f"{error.msg}. SELECT, ASK, CONSTRUCT and DESCRIBE are supported"
        ) from None
    except (RecursionError, ValueError) as error:
        raise InputError(f"the query cannot be read: {error}") from None
    for node in algebra.parts(tree):
        if isinstance(node, dict) and (keyword := _REFUSED.get(getattr(node, "name", ""))):
            raise InputError(f"a query sees only the ontology, so it cannot use {keyword}")
    # rdflib keeps one prefix for each namespace, so it is not left to resolve them.
    known = prefixes | {
        each.prefix or "": each.iri for each in tree[0] if each.name == "PrefixDecl"
    }
    try:
        tree[1] = traverse(tree[1], visitPost=lambda node: _expanded(node, known))
        return translateQuery(tree)
    except Exception as error:  # rdflib raises plain exceptions.
        raise InputError(f"the query cannot be read: {error}") from None


def _expanded(node: Any, prefixes: dict[str, str]) -> rdflib.URIRef | rdflib.Literal | None:
    if not isinstance(node, CompValue):
        return None
    if node.name == "literal" and node.datatype == rdflib.XSD.string:
        return rdflib.Literal(node.string)  # RDF 1.1 makes them one, and rdflib does not.
    if node.name != "pname":
        return None
    prefix = node.prefix or ""
    if prefix not in prefixes:
        raise InputError(f"the prefix {prefix}: is not declared")
    return rdflib.URIRef(prefixes[prefix] + (node.localname or "").replace("\\", ""))


class Evaluation(NamedTuple):
    result: Result
    missing: list[str]
    """Which answers that follow from the ontology it may lack, each as a clause."""
    written: Graph
    """The triples that were queried, with the axioms that they come from."""
    graph: rdflib.Graph
    """The same, as rdflib has them."""


def answer(analysis: Analysis, query: Query, budget: Budget) -> Evaluation:
    """Changes `query`. Raises `Undecided`, or `InputError` if it cannot be evaluated."""
    written = inferred_graph(analysis, algebra.predicates(query), budget)
    missing = certain_answers.complete(analysis, query, budget)
    graph = rdflib_graph(written, store=_PollingStore(budget))
    try:
        result = graph.query(query)
        len(result)  # Evaluation is lazy.
    except (Undecided, Cancelled, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"the query cannot be evaluated: {error}") from None
    return Evaluation(result, missing, written, graph)


class _PollingStore(SimpleMemory):
    def __init__(self, budget: Budget) -> None:
        super().__init__()
        self._budget = budget

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        self._budget.check()
        return super().triples(triple_pattern, context)
