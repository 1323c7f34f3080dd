"""SPARQL queries over the inferred graph. Whatever could reach beyond that graph is refused."""

from collections.abc import Iterator
from typing import Any

import rdflib
from pyparsing import ParseBaseException, ParseResults
from rdflib.paths import AlternativePath, InvPath, MulPath, SequencePath
from rdflib.plugins.sparql.algebra import translateQuery, traverse
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import Query
from rdflib.plugins.stores.memory import SimpleMemory
from rdflib.query import Result

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.querying.inferred_graph import inferred_graph
from owl_ls.errors import InputError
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
    for node in _parts(tree):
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


def _expanded(node: Any, prefixes: dict[str, str]) -> rdflib.URIRef | None:
    if not isinstance(node, CompValue) or node.name != "pname":
        return None
    prefix = node.prefix or ""
    if prefix not in prefixes:
        raise InputError(f"the prefix {prefix}: is not declared")
    return rdflib.URIRef(prefixes[prefix] + (node.localname or "").replace("\\", ""))


def answer(analysis: Analysis, query: Query, budget: Budget) -> Result:
    """Raises `Undecided`, or `InputError` for a query that cannot be evaluated."""
    graph = inferred_graph(analysis, _predicates(query), budget)
    try:
        result = rdflib_graph(graph, store=_PollingStore(budget)).query(query)
        len(result)  # Evaluation is lazy.
    except (Undecided, Cancelled, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"the query cannot be evaluated: {error}") from None
    return result


class _PollingStore(SimpleMemory):
    def __init__(self, budget: Budget) -> None:
        super().__init__()
        self._budget = budget

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        self._budget.check()
        return super().triples(triple_pattern, context)


def _parts(node: Any) -> Iterator[Any]:
    yield node
    if isinstance(node, dict):
        # rdflib keeps what it translates inside EXISTS as an attribute, and not as an item.
        for inner in (*dict.values(node), getattr(node, "__dict__", {}).get("graph")):
            yield from _parts(inner)
    elif isinstance(node, list | tuple | ParseResults):
        for inner in node:
            yield from _parts(inner)


def _predicates(query: Query) -> set[str] | None:
    """All that the query can match, or None if that is any."""
    found: set[str] = set()
    patterns = [node for node in _parts(query.algebra) if isinstance(node, CompValue)]
    pending = [triple[1] for node in patterns if node.name == "BGP" for triple in node.triples]
    for path in pending:
        match path:
            case rdflib.URIRef():
                found.add(str(path))
            case SequencePath() | AlternativePath():
                pending += path.args
            case InvPath():
                pending.append(path.arg)
            case MulPath():
                pending.append(path.path)
            case _:
                return None
    return None if query.algebra.name == "DescribeQuery" else found
