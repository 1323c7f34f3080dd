"""The result of a SPARQL query as a table, with the axioms that make each row an answer."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import Any

import rdflib
from rdflib.plugins.sparql.sparql import Query

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.claims import claim
from owl_ls.analysis.navigation.entries import Entry, entry
from owl_ls.analysis.querying import algebra, sparql, witnesses
from owl_ls.analysis.querying.algebra import Pattern
from owl_ls.analysis.querying.grounds import SolutionGrounds
from owl_ls.analysis.querying.tables import MOST_ROWS, Answer, Row, Table
from owl_ls.analysis.querying.witnesses import Solution
from owl_ls.reasoner.budget import Budget

_MOST_SOLUTIONS_IN_A_SUM = 20
"""For a row that counts or adds up."""


def answer(analysis: Analysis, budget: Budget, text: str) -> Answer:
    query = sparql.parse(text, analysis.source.prefixes)
    table = _Tabulator(analysis, query, budget)
    remarks = [f"Answers may be missing: {which}." for which in table.evaluation.missing]
    return Answer([table.table()], remarks)


class _Tabulator:
    def __init__(self, analysis: Analysis, query: Query, budget: Budget) -> None:
        self._analysis, self._query = analysis, query
        self._groups = [group.triples for group in algebra.positive_patterns(query)]
        self._shown = algebra.shown_variables(query)
        self.evaluation = sparql.answer(analysis, query, budget)
        self._grounds = SolutionGrounds(analysis, self.evaluation, budget)

    def table(self) -> Table:
        result = self.evaluation.result
        if result.type == "ASK":
            why = self._why(islice(self._solutions(), 1))
            return Table("Answer", 1, [self._row(["Yes" if result.askAnswer else "No"], why)])
        if result.graph is not None:
            triples = sorted(result.graph, key=str)
            rows = self._triple_rows(triples[:MOST_ROWS])
            return Table("Triples", len(triples), rows, ("subject", "predicate", "object"))
        variables = result.vars or []
        rows = self._selected_rows(variables, result.bindings[:MOST_ROWS])
        return Table("Results", len(result.bindings), rows, [f"?{each}" for each in variables])

    def _selected_rows(self, variables: list[Any], bindings: Iterable[Solution]) -> list[Row]:
        """Each row is matched with solutions by the values that it has not worked out itself."""
        solutions = list(self._solutions())
        keys = [each for each in variables if any(each in solution for solution in solutions)]
        alike: dict[tuple[Any, ...], list[Solution]] = {}
        for solution in solutions:
            alike.setdefault(tuple(map(solution.get, keys)), []).append(solution)
        rows = []
        for row in bindings:
            own = alike.get(tuple(map(row.get, keys)), [])
            if algebra.is_grouped(self._query):
                why = self._why(own[:_MOST_SOLUTIONS_IN_A_SUM])
            else:  # Equal rows take one solution each.
                why = self._why([own.pop(0)] if own else [])
            rows.append(self._row(map(row.get, variables), why))
        return rows

    def _triple_rows(self, triples: list[Pattern]) -> list[Row]:
        template = algebra.template(self._query)
        made: dict[Pattern, Solution] = {}
        for solution in self._solutions() if template else ():
            for pattern in template:
                made.setdefault(witnesses.filled(pattern, solution), solution)
        return [
            self._row(t, self._why([made[t]]) if t in made else self._grounds.of_triple(t))
            for t in triples
        ]

    def _solutions(self) -> Iterable[Solution]:
        return witnesses.solutions(self.evaluation.graph, self._query)

    def _why(self, solutions: Iterable[Solution]) -> list[owl.Axiom] | None:
        """None if no part of the query is found to hold."""
        found = [
            self._grounds.of_group(group, solution)
            for solution in solutions
            for group in self._groups
            # A shown variable has no value only where its part of the query did not match.
            if all(term in solution for each in group for term in each if term in self._shown)
        ]
        holding = [axioms for axioms in found if axioms is not None]
        return list(dict.fromkeys(chain(*holding))) if holding else None

    def _row(self, terms: Iterable[Any], why: list[owl.Axiom] | None) -> Row:
        claims = [claim(self._analysis.closure, axiom) for axiom in why or ()]
        return Row([*map(self._cell, terms)], "needs no axiom" if why == [] else "", claims)

    def _cell(self, term: Any) -> Entry | str:
        if isinstance(term, rdflib.URIRef):
            if kinds := self._analysis.names.kinds(str(term)):
                return entry(self._analysis.closure, kinds[0])
            return self.evaluation.written.show(str(term))
        return term.n3() if isinstance(term, rdflib.BNode) else "" if term is None else str(term)
