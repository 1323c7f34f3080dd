"""Adds to each basic graph pattern the answers that no triple between names can show."""

from collections import Counter
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

import rdflib
from rdflib.paths import InvPath, SequencePath
from rdflib.plugins.sparql import CUSTOM_EVALS
from rdflib.plugins.sparql.evaluate import evalBGP
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import FrozenBindings, Query, QueryContext
from rdflib.term import Identifier

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.querying import algebra
from owl_ls.analysis.querying.algebra import Pattern
from owl_ls.analysis.querying.tree_patterns import Binding, Edge, TreePattern, is_variable, trees
from owl_ls.analysis.querying.unnamed import Unnamed
from owl_ls.model.vocabulary import LS, THING, is_reserved
from owl_ls.rdf.graph import Graph
from owl_ls.rdf.writing import rdflib_graph
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.names import NameIndex

_COMPLETED = "CompletedBGP"


def complete(analysis: Analysis, query: Query, budget: Budget) -> list[str]:
    """Changes the query. Gives a clause for each place where answers may still be missing."""
    completer = _Completer(analysis, algebra.shown_variables(query), budget)
    groups = algebra.basic_patterns(query)
    shared = Counter(term for group in groups for term in _variables(group.triples))
    used = algebra.variables_beyond_patterns(query) | {v for v, n in shared.items() if n > 1}
    for group in groups:
        completer.complete(group, used)
    return list(completer.doubts)


class _Completer:
    def __init__(self, analysis: Analysis, shown: set[Identifier], budget: Budget) -> None:
        self._analysis, self._shown, self._budget = analysis, shown, budget
        self.doubts: dict[str, None] = {}

    @cached_property
    def _unnamed(self) -> Unnamed:
        return Unnamed(self._analysis.reasoner.axioms)

    def complete(self, group: CompValue, used: set[Identifier]) -> None:
        patterns = [step for pattern in group.triples for step in steps(pattern)]
        edges = {
            pattern: edge
            for pattern in patterns
            if (edge := edge_of(self._analysis.names, pattern))
        }
        others = [pattern for pattern in patterns if pattern not in edges]
        values = Counter(e.value for e in edges.values() if _is_data(e))
        hidden = [term for term in _variables(patterns) if term not in self._shown]
        free = [
            term
            for term in hidden
            if term not in used
            and term not in _variables(others)
            and (term not in values or sum(term in pattern for pattern in patterns) == 1)
        ]
        open_terms = [term for term in hidden if self._may_be_unnamed(term, patterns)]
        tables: list[tuple[TreePattern, list[Binding]]] = []
        for tree in self._trees(edges.values(), free, open_terms):
            literals = self._unnamed.literals
            rows = None if tree.has_cycle else tree.rows(self._analysis, literals, self._budget)
            if rows is not None:
                tables.append((tree, rows))
        covered = {term for tree, _ in tables for term in tree.inner}
        for term in open_terms:
            if term not in covered:
                self._doubt(f"?{term}" if isinstance(term, rdflib.Variable) else "a blank node")
        for _, path, _ in others:
            if not isinstance(path, Identifier) and self._passes_unnamed(path):
                self._doubt("a step of a path")
        if tables:
            rolled = [edge for tree, _ in tables for edge in tree.edges]
            rest = [pattern for pattern in patterns if edges.get(pattern) not in rolled]
            keys = [term for term in _variables(group.triples) if term not in covered]
            group.name, group["extra"] = _COMPLETED, _Extra(rest, tables, keys)

    def _doubt(self, what: str) -> None:
        clause = f"those in which {what} stands for something that has no name or literal"
        self.doubts[clause] = None

    def _trees(
        self, edges: Collection[Edge], free: list[Identifier], open_terms: list[Identifier]
    ) -> Iterator[TreePattern]:
        """Where a tree is costly or has a cycle, what must have a name is left to the graph."""
        for tree in trees(edges, free):
            if len(tree.ends) < 2 and not tree.has_cycle:
                yield tree
            else:
                yield from trees(tree.edges, [term for term in open_terms if term in tree.inner])

    def _may_be_unnamed(self, term: Identifier, patterns: list[Pattern]) -> bool:
        for pattern in patterns:
            subject, path, value = pattern
            if term == path:
                return False
            if term not in (subject, value):
                continue
            edge = edge_of(self._analysis.names, pattern)
            if path == rdflib.RDF.type:
                is_possible = term == subject and (is_variable(value) or edge)
                if not is_possible or not self._unnamed.properties:
                    return False
            elif term == value and edge and _is_data(edge):
                if edge.link not in self._unnamed.open_values:
                    return False
            elif not self._has_open_property(path):
                return False
        return True

    def _has_open_property(self, path: Any) -> bool:
        predicates, known = algebra.predicates_of([path]), self._unnamed.properties
        return any(predicates is None or each.iri in predicates for each in known)

    def _passes_unnamed(self, path: Any) -> bool:
        return algebra.has_several_steps(path) and self._has_open_property(path)


def edge_of(names: NameIndex, pattern: Pattern) -> Edge | None:
    subject, predicate, value = pattern
    if not isinstance(predicate, rdflib.URIRef) or isinstance(subject, rdflib.Literal):
        return None
    if predicate == rdflib.RDF.type and isinstance(value, rdflib.URIRef):
        named = owl.Class(str(value))
        return None if is_reserved(value) and named is not THING else Edge(subject, named, None)
    for link in names.kinds(str(predicate)):
        if isinstance(link, owl.ObjectProperty) and not isinstance(value, rdflib.Literal):
            return Edge(subject, link, value)
        if isinstance(link, owl.DataProperty) and not isinstance(value, rdflib.URIRef):
            return Edge(subject, link, value)
    return None


def _is_data(edge: Edge) -> bool:
    return isinstance(edge.link, owl.DataProperty)


def steps(pattern: Pattern) -> Iterator[Pattern]:
    """A sequence or an inverse as plain triples."""
    subject, path, value = pattern
    if isinstance(path, InvPath):
        yield from steps((value, path.arg, subject))
    elif isinstance(path, SequencePath):
        nodes = [subject, *[rdflib.BNode() for _ in path.args[1:]], value]
        for step in zip(nodes, path.args, nodes[1:], strict=False):
            yield from steps(step)
    else:
        yield pattern


def _variables(patterns: Collection[Pattern]) -> list[Identifier]:
    return list(dict.fromkeys(term for each in patterns for term in each if is_variable(term)))


class _Extra:
    """The pattern once more, with a table of answers in the place of each tree."""

    def __init__(
        self,
        rest: list[Pattern],
        tables: list[tuple[TreePattern, list[Binding]]],
        keys: list[Identifier],
    ) -> None:
        self._rest, self._keys = rest, keys
        self._lookups: list[Pattern] = []
        graph = Graph()
        for number, (tree, rows) in enumerate(tables):
            table, entry = f"{LS}table:{number}", rdflib.BNode()
            columns = {term: f"{table}:{term.n3()}" for _, term in tree.ends}
            self._lookups += [(entry, rdflib.URIRef(iri), term) for term, iri in columns.items()]
            self._lookups.append((entry, rdflib.RDF.type, rdflib.URIRef(table)))
            for place, row in enumerate(rows):
                graph.add(f"{table}:{place}", str(rdflib.RDF.type), table)
                for term, cell in row.items():
                    value = cell if isinstance(cell, owl.Literal) else cell.iri
                    graph.add(f"{table}:{place}", columns[term], value)
        self._tables = rdflib_graph(graph)

    def solutions(self, context: QueryContext, patterns: list[Pattern]) -> Iterator[FrozenBindings]:
        """Those in the graph, as often as they are there. Then each other one, once."""
        seen = set()
        for row in _matches(context, patterns):
            seen.add(tuple(map(row.get, self._keys)))
            yield row
        for partial in _matches(context, self._rest):
            for row in evalBGP(context.thaw(partial).pushGraph(self._tables), self._lookups):
                if (key := tuple(map(row.get, self._keys))) not in seen:
                    seen.add(key)
                    yield FrozenBindings(context, row)


def _matches(context: QueryContext, patterns: list[Pattern]) -> Iterator[FrozenBindings]:
    return evalBGP(
        context, sorted(patterns, key=lambda each: [*map(context.get, each)].count(None))
    )


def _evaluate(context: QueryContext, part: CompValue) -> Iterator[FrozenBindings]:
    if part.name != _COMPLETED:
        raise NotImplementedError  # So rdflib's own evaluation goes on.
    extra: _Extra = part["extra"]
    return extra.solutions(context, part.triples)


CUSTOM_EVALS[__name__] = _evaluate
