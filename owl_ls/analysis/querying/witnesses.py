"""The triples by which a solution matches a query, with each path spelled out step by step."""

from collections.abc import Iterator, Mapping
from typing import Any

import rdflib
from rdflib.paths import AlternativePath, InvPath, MulPath, NegatedPath, SequencePath
from rdflib.plugins.sparql.evaluate import evalBGP, evalPart
from rdflib.plugins.sparql.sparql import Query, QueryContext

from owl_ls.analysis.querying import algebra
from owl_ls.analysis.querying.algebra import Pattern

Solution = Mapping[Any, Any]
"""Variables and blank nodes to their values."""
_Way = tuple[Any, list[Pattern]]
"""Where a path ends, and the triples that lead there."""


def solutions(graph: rdflib.Graph, query: Query) -> Iterator[Solution]:
    """Of its WHERE clause, and so with the variables that the result does not show."""
    context = QueryContext(graph)
    context.prologue = query.prologue
    return (dict(found.items()) for found in evalPart(context, algebra.where_clause(query)))


def filled(pattern: Pattern, solution: Solution) -> Pattern:
    subject, predicate, value = [solution.get(term, term) for term in pattern]
    return subject, predicate, value


def completed(graph: rdflib.Graph, patterns: list[Pattern], solution: Solution) -> Solution:
    """With values for the variables of a subquery or an EXISTS too, if the graph has any."""
    context = QueryContext(graph, bindings=list(solution.items()))
    return next(({**solution, **found} for found in evalBGP(context, patterns)), solution)


def steps_of(graph: rdflib.Graph, pattern: Pattern) -> list[Pattern] | None:
    """For a pattern without variables. None if the graph does not match it."""
    start, path, end = pattern
    if isinstance(path, rdflib.URIRef):
        return [pattern] if pattern in graph else None
    return next((way for reached, way in _ways(graph, start, path, True) if reached == end), None)


def _ways(graph: rdflib.Graph, start: Any, path: Any, is_forward: bool) -> Iterator[_Way]:
    match path:
        case InvPath():
            yield from _ways(graph, start, path.arg, not is_forward)
        case AlternativePath():
            for each in path.args:
                yield from _ways(graph, start, each, is_forward)
        case SequencePath():
            ways: dict[Any, list[Pattern]] = {start: []}
            for step in path.args if is_forward else reversed(path.args):
                before, ways = ways, {}
                for middle, way in before.items():
                    for end, more in _ways(graph, middle, step, is_forward):
                        ways.setdefault(end, way + more)
            yield from ways.items()
        case MulPath():
            yield from _repeated(graph, start, path, is_forward)
        case _:
            barred = path.args if isinstance(path, NegatedPath) else ()
            link = None if barred else path
            for triple in graph.triples((start, link, None) if is_forward else (None, link, start)):
                if triple[1] not in barred:
                    yield triple[2] if is_forward else triple[0], [triple]


def _repeated(graph: rdflib.Graph, start: Any, path: MulPath, is_forward: bool) -> Iterator[_Way]:
    """The shortest way to each end."""
    pending: list[_Way] = [(start, [])]
    seen = {start} if path.zero else set()
    if path.zero:
        yield pending[0]
    for middle, way in pending:  # It grows on the way.
        for end, more in _ways(graph, middle, path.path, is_forward):
            if end not in seen:
                seen.add(end)
                yield end, way + more
                if path.more:
                    pending.append((end, way + more))
