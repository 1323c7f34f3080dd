"""Triple patterns around variables whose values nobody asks for, rolled up into classes.

    ?x :sentBy [ a :Patrol ]   ⟶   the instances of `sentBy some Patrol`

So an answer is found even where the patrol has no name, or is a different one in each model.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import product
from math import prod
from typing import Any, NamedTuple

import rdflib
from rdflib.term import Identifier

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.querying.queries import has_member
from owl_ls.model.vocabulary import RDF_PLAIN_LITERAL, RDFS_LITERAL, THING, XSD_STRING
from owl_ls.reasoner.budget import Budget

Binding = dict[Identifier, Any]
"""Variables to individuals and literals."""

_MOST_COMBINATIONS = 200


class Edge(NamedTuple):
    """A triple pattern about individuals. For a class, `value` is None."""

    subject: Identifier
    link: owl.Class | owl.ObjectProperty | owl.DataProperty
    value: Identifier | None


def is_variable(term: object) -> bool:
    return isinstance(term, rdflib.Variable | rdflib.BNode)


class TreePattern(NamedTuple):
    edges: list[Edge]
    inner: set[Identifier]
    """The variables that only these edges use. They are connected."""

    @property
    def ends(self) -> list[tuple[Edge, Identifier]]:
        """Each use of another variable."""
        return [
            (edge, term)
            for edge in self.edges
            for term in (edge.subject, edge.value)
            if term is not None and is_variable(term) and term not in self.inner
        ]

    @property
    def has_cycle(self) -> bool:
        inside = [edge for edge in self.edges if {edge.subject, edge.value} <= self.inner]
        return bool(inside) and len(inside) >= len(self.inner)

    def rows(
        self, analysis: Analysis, literals: Collection[owl.Literal], budget: Budget
    ) -> list[Binding] | None:
        """The values of its ends that make it hold in every model. None if too many must be tried.

        A variable for a data value takes one of `literals`.
        """
        reasoner, candidates = analysis.reasoner, dict[Identifier, Collection[Any]]()
        root: tuple[Edge, Identifier] | None = None
        for edge, term in self.ends:
            if isinstance(edge.link, owl.DataProperty) and term == edge.value:
                candidates.setdefault(term, literals)
            elif root is None:
                root = edge, term
            else:
                candidates[term] = reasoner.instances(self._along(edge, term, {}), budget)
        if prod(map(len, candidates.values())) > _MOST_COMBINATIONS:
            return None
        rows = []
        for values in product(*candidates.values()):
            row = dict(zip(candidates, values, strict=True))
            if root is not None:
                members = reasoner.instances(self._along(*root, row), budget)
                rows += [row | {root[1]: one} for one in members if row.get(root[1], one) is one]
            elif self._holds(analysis, row, budget):
                rows.append(row)
        return rows

    def assertion(self, row: Binding) -> owl.ClassAssertion | None:
        """All of it, said of the first individual that it names."""
        for edge in self.edges:
            for term in (edge.subject, edge.value):
                if isinstance(term, rdflib.URIRef):
                    named = owl.NamedIndividual(str(term))
                    return owl.ClassAssertion(self._along(edge, term, row), named)
        return None

    def _holds(self, analysis: Analysis, row: Binding, budget: Budget) -> bool:
        if assertion := self.assertion(row):
            return analysis.reasoner.entails(assertion, budget)
        return has_member(analysis, self._at(self.edges[0].subject, None, row), budget)

    def _at(self, node: Identifier, came_by: Edge | None, row: Binding) -> owl.ClassExpression:
        if isinstance(node, rdflib.URIRef):
            return owl.ObjectOneOf((owl.NamedIndividual(str(node)),))
        if node not in self.inner:
            return owl.ObjectOneOf((row[node],)) if node in row else THING
        onward = [e for e in self.edges if e is not came_by and node in (e.subject, e.value)]
        return owl.intersection_of([self._along(edge, node, row) for edge in onward])

    def _along(self, edge: Edge, start: Identifier, row: Binding) -> owl.ClassExpression:
        subject, link, value = edge
        if isinstance(link, owl.Class):
            return link
        assert value is not None
        if isinstance(link, owl.DataProperty):
            literal = literal_of(value) if isinstance(value, rdflib.Literal) else row.get(value)
            if literal is None:
                return owl.DataSomeValuesFrom(link, RDFS_LITERAL)
            return owl.DataHasValue(link, literal)
        if start == subject:
            return owl.ObjectSomeValuesFrom(link, self._at(value, edge, row))
        return owl.ObjectSomeValuesFrom(owl.inverse_of(link), self._at(subject, edge, row))


def trees(edges: Collection[Edge], inner: Collection[Identifier]) -> Iterator[TreePattern]:
    """One for each connected group of `inner`, and one for each other edge to a literal.

    The graph holds a value as it is written, and the reasoner knows its other spellings.
    """
    about: Mapping[Identifier, list[Edge]] = {
        node: [edge for edge in edges if node in (edge.subject, edge.value)] for node in inner
    }
    seen: set[Identifier] = set()
    for first in inner:
        if first not in seen:
            group = [first]
            for node in group:
                near = [term for edge in about[node] for term in (edge.subject, edge.value)]
                group += [t for t in dict.fromkeys(near) if t and t in inner and t not in group]
            seen.update(group)
            yield TreePattern(
                list(dict.fromkeys(e for node in group for e in about[node])), set(group)
            )
    for edge in edges:
        if isinstance(edge.value, rdflib.Literal) and edge.subject not in inner:
            yield TreePattern([edge], set())


def literal_of(literal: rdflib.Literal) -> owl.Literal:
    if literal.language:
        return owl.Literal(str(literal), RDF_PLAIN_LITERAL, literal.language)
    datatype = owl.Datatype(str(literal.datatype)) if literal.datatype else XSD_STRING
    return owl.Literal(str(literal), datatype, "")
