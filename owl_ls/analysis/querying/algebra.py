"""What a query asks for, read off rdflib's form of it."""

from collections.abc import Iterable, Iterator
from typing import Any

import rdflib
from pyparsing import ParseResults
from rdflib.paths import AlternativePath, InvPath, MulPath, SequencePath
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import Query
from rdflib.term import Identifier

Pattern = tuple[Any, Any, Any]
"""A triple with variables. Its predicate may be a path."""

_COMPOUND_PATHS = (SequencePath, AlternativePath, InvPath, MulPath)


def parts(node: Any, *, within_patterns: bool = True) -> Iterator[Any]:
    yield node
    inner: Iterable[Any] = ()
    if isinstance(node, CompValue):
        # rdflib keeps what it translates inside EXISTS as an attribute, and not as an item.
        fields = dict(dict.items(node)) | {k: v for k, v in vars(node).items() if k == "graph"}
        if within_patterns or node.name != "BGP":
            inner = [field for name, field in fields.items() if name != "_vars"]
    elif isinstance(node, dict | list | tuple | ParseResults):
        inner = node
    for each in inner:
        yield from parts(each, within_patterns=within_patterns)


def basic_patterns(query: Query) -> list[CompValue]:
    return [n for n in parts(query.algebra) if isinstance(n, CompValue) and n.name == "BGP"]


def positive_patterns(query: Query) -> list[CompValue]:
    """The basic patterns, without those that a solution must not match."""
    nodes = [node for node in parts(query.algebra) if isinstance(node, CompValue)]
    negated = [node.p2 for node in nodes if node.name == "Minus"]
    negated += [node for node in nodes if node.name == "Builtin_NOTEXISTS"]
    barred = {id(node) for node in parts(negated)}
    return [group for group in basic_patterns(query) if id(group) not in barred]


def where_clause(query: Query) -> CompValue:
    """What is left without the projection, the order, the limits and the grouping."""
    clause: CompValue = _modifiers(query)[-1].p
    return clause


def is_grouped(query: Query) -> bool:
    return _modifiers(query)[-1].name == "Group"


def _modifiers(query: Query) -> list[CompValue]:
    """From the top down to the grouping, or else to the projection."""
    chain = [query.algebra]
    while chain[-1].p is not None and chain[-1].name not in ("Group", "ToMultiSet"):
        chain.append(chain[-1].p)
    if chain[-1].name == "Group":
        return chain
    return chain[: [node.name for node in chain].index("Project") + 1]


def template(query: Query) -> list[Pattern]:
    """The triples that it constructs, if any."""
    if query.algebra.name != "ConstructQuery":
        return []
    return list(query.algebra.template or where_clause(query).triples)


def shown_variables(query: Query) -> set[Identifier]:
    """Those whose values are in the result."""
    top = query.algebra
    if top.name == "ConstructQuery":
        return _variables(parts(top.template or top.p))
    return _variables(top.PV if top.name != "AskQuery" else ())


def variables_beyond_patterns(query: Query) -> set[Identifier]:
    """Those that a filter, a grouping or the like uses. The outermost projection is left out."""
    inner = query.algebra.p
    while isinstance(inner, CompValue) and inner.name in ("Slice", "Distinct", "Reduced"):
        inner = inner.p
    return _variables(parts(inner and inner.p, within_patterns=False))


def _variables(nodes: Iterable[Any]) -> set[Identifier]:
    return {node for node in nodes if isinstance(node, rdflib.Variable)}


def predicates(query: Query) -> set[str] | None:
    """All that the query can match, or None if that is any."""
    if query.algebra.name == "DescribeQuery":
        return None
    return predicates_of(path for group in basic_patterns(query) for _, path, _ in group.triples)


def predicates_of(paths: Iterable[Any]) -> set[str] | None:
    leaves = [part for path in paths for part in _path_parts(path)]
    leaves = [part for part in leaves if not isinstance(part, _COMPOUND_PATHS)]
    return set(map(str, leaves)) if all(type(each) is rdflib.URIRef for each in leaves) else None


def has_several_steps(path: Any) -> bool:
    return any(isinstance(part, SequencePath | MulPath) for part in _path_parts(path))


def _path_parts(path: Any) -> Iterator[Any]:
    yield path
    match path:
        case SequencePath() | AlternativePath():
            for each in path.args:
                yield from _path_parts(each)
        case InvPath():
            yield from _path_parts(path.arg)
        case MulPath():
            yield from _path_parts(path.path)
