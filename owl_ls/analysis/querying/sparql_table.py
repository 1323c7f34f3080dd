"""The result of a SPARQL query as a table, with the axioms that make each row an answer."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import rdflib
from rdflib import OWL, RDFS

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.claims import Claim, claim
from owl_ls.analysis.browsing.stated import link_axiom, same_axiom
from owl_ls.analysis.navigation.entries import Entry, entry
from owl_ls.analysis.querying import algebra, sparql
from owl_ls.analysis.querying.algebra import Pattern
from owl_ls.analysis.querying.certain_answers import edge_of, steps
from owl_ls.analysis.querying.tables import MOST_ROWS, Answer, Row, Table
from owl_ls.analysis.querying.tree_patterns import is_variable, literal_of, trees
from owl_ls.rdf.graph import Graph
from owl_ls.reasoner.budget import Budget, Undecided

_BETWEEN_NAMES = {
    RDFS.subClassOf: link_axiom,
    RDFS.subPropertyOf: link_axiom,
    OWL.equivalentClass: same_axiom,
    OWL.equivalentProperty: same_axiom,
    OWL.sameAs: same_axiom,
}


def answer(analysis: Analysis, budget: Budget, text: str) -> Answer:
    query = sparql.parse(text, analysis.source.prefixes)
    groups = [
        [s for p in group.triples for s in steps(p)] for group in algebra.basic_patterns(query)
    ]
    result, missing = sparql.answer(analysis, query, budget)
    spelling = Graph()
    spelling.prefixes.update(analysis.source.prefixes)

    def cell(term: Any) -> Entry | str:
        if isinstance(term, rdflib.URIRef):
            kinds = analysis.names.kinds(str(term))
            return entry(analysis.closure, kinds[0]) if kinds else spelling.show(str(term))
        return "" if term is None else str(term) if isinstance(term, rdflib.Literal) else term.n3()

    def why(patterns: Sequence[Sequence[Pattern]], row: Mapping[Any, Any]) -> list[Claim]:
        """A branch of a union or an optional part need not hold, so each axiom is tested."""
        found = []
        for group in patterns:
            with suppress(Undecided):
                axioms = list(_axioms(analysis, [_filled(pattern, row) for pattern in group]))
                if all(analysis.reasoner.entails(axiom, budget) for axiom in axioms):
                    found += axioms
        return [claim(analysis.closure, axiom) for axiom in dict.fromkeys(found)]

    if result.type == "ASK":
        said = Row(["Yes"], why=why(groups, {})) if result.askAnswer else Row(["No"])
        table = Table("Answer", 1, [said])
    elif result.graph is not None:
        triples = sorted(result.graph, key=str)
        rows = [Row([*map(cell, each)], why=why([[each]], {})) for each in triples[:MOST_ROWS]]
        table = Table("Triples", len(triples), rows, ("subject", "predicate", "object"))
    else:
        variables = result.vars or []
        rows = [
            Row([cell(row.get(variable)) for variable in variables], why=why(groups, row))
            for row in result.bindings[:MOST_ROWS]
        ]
        table = Table("Results", len(result.bindings), rows, [f"?{each}" for each in variables])
    return Answer([table], [f"Answers may be missing: {which}." for which in missing])


def _filled(pattern: Pattern, row: Mapping[Any, Any]) -> Pattern:
    subject, predicate, value = [
        term if not isinstance(term, rdflib.Variable) or row.get(term) is None else row[term]
        for term in pattern
    ]
    return subject, predicate, value


def _axioms(analysis: Analysis, patterns: list[Pattern]) -> Iterator[owl.LogicalAxiom]:
    """Variables that the row does not show are rolled up: `daisy Type eats some Plant`."""
    edges = [edge for pattern in patterns if (edge := edge_of(analysis.names, pattern))]
    hidden = [t for edge in edges for t in (edge.subject, edge.value) if t and is_variable(t)]
    for tree in trees([e for e in edges if e.subject in hidden or e.value in hidden], hidden):
        if not tree.has_cycle and (assertion := tree.assertion({})):
            yield assertion
    for subject, link, value in edges:
        if subject not in hidden and value not in hidden:
            individual = owl.NamedIndividual(str(subject))
            if isinstance(link, owl.Class):
                yield owl.ClassAssertion(link, individual)
            elif isinstance(link, owl.ObjectProperty):
                yield owl.ObjectPropertyAssertion(link, individual, owl.NamedIndividual(str(value)))
            elif isinstance(value, rdflib.Literal):
                yield owl.DataPropertyAssertion(link, individual, literal_of(value))
    for subject, predicate, value in patterns:
        if isinstance(predicate, rdflib.URIRef) and (axiom_for := _BETWEEN_NAMES.get(predicate)):
            lower, upper = [
                analysis.names.kinds(str(term)) if isinstance(term, rdflib.URIRef) else []
                for term in (subject, value)
            ]
            for one, other in [(a, b) for a in lower for b in upper if type(a) is type(b)]:
                with suppress(TypeError):  # Annotation properties and datatypes have no such axiom.
                    yield axiom_for(one, other)
