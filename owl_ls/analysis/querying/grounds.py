"""The axioms that make a solution of a SPARQL query one."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import rdflib
from rdflib import OWL, RDFS

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.stated import link_axiom, same_axiom
from owl_ls.analysis.querying import witnesses
from owl_ls.analysis.querying.algebra import Pattern
from owl_ls.analysis.querying.certain_answers import edge_of, steps
from owl_ls.analysis.querying.sparql import Evaluation
from owl_ls.analysis.querying.tree_patterns import is_variable, literal_of, trees
from owl_ls.analysis.querying.witnesses import Solution
from owl_ls.rdf.graph import Node
from owl_ls.reasoner.budget import Budget, Undecided

_BETWEEN_NAMES = {
    RDFS.subClassOf: (link_axiom, (owl.Class,)),
    OWL.equivalentClass: (same_axiom, (owl.Class,)),
    RDFS.subPropertyOf: (link_axiom, (owl.ObjectProperty, owl.DataProperty)),
    OWL.equivalentProperty: (same_axiom, (owl.ObjectProperty, owl.DataProperty)),
    OWL.sameAs: (same_axiom, (owl.NamedIndividual,)),
}


class SolutionGrounds:
    def __init__(self, analysis: Analysis, evaluation: Evaluation, budget: Budget) -> None:
        self._analysis, self._budget = analysis, budget
        self._written, self._graph = evaluation.written, evaluation.graph

    def of_group(self, patterns: list[Pattern], solution: Solution) -> list[owl.Axiom] | None:
        """None if it does not hold, as a branch of a union or an optional part need not."""
        solution = witnesses.completed(self._graph, patterns, solution)
        stated: list[owl.Axiom] = []
        unmatched: list[Pattern] = []
        for pattern in patterns:
            is_open = any(is_variable(term) and term not in solution for term in pattern)
            pattern = witnesses.filled(pattern, solution)
            if is_open or (way := witnesses.steps_of(self._graph, pattern)) is None:
                unmatched += steps(pattern)
            else:
                stated += [axiom for triple in way for axiom in self.of_triple(triple)]
        with suppress(Undecided):
            entails = self._analysis.reasoner.entails
            reasoned = self._about_individuals(unmatched)
            if reasoned is not None and all(entails(axiom, self._budget) for axiom in reasoned):
                return [*reasoned, *stated]
        return None

    def of_triple(self, triple: Pattern) -> list[owl.Axiom]:
        """The axiom that it is a part of, or else the one that it stands for."""
        subject, predicate, value = triple
        values = self._written.about(_node(subject)).get(str(predicate), {})
        if axiom := values.get(_node(value)):
            return [axiom]
        if predicate not in _BETWEEN_NAMES:
            return [*(self._about_individuals([triple]) or ())]
        axiom_for, kinds = _BETWEEN_NAMES[predicate]
        known = [kind for kind in kinds if self._analysis.names.declares(kind(str(subject)))]
        return [axiom_for(kind(str(subject)), kind(str(value))) for kind in known[:1]]

    def _about_individuals(self, patterns: list[Pattern]) -> list[owl.LogicalAxiom] | None:
        """What has no name is rolled up: `daisy Type eats some Plant`. None for other patterns."""
        edges = [edge for each in patterns if (edge := edge_of(self._analysis.names, each))]
        if len(edges) < len(patterns):
            return None
        hidden = [t for edge in edges for t in (edge.subject, edge.value) if t and is_variable(t)]
        found: list[owl.LogicalAxiom] = []
        for tree in trees([e for e in edges if e.subject in hidden or e.value in hidden], hidden):
            if not tree.has_cycle and (assertion := tree.assertion({})):
                found.append(assertion)
        for subject, link, value in edges:
            if subject not in hidden and value not in hidden:
                found += _assertion(owl.NamedIndividual(str(subject)), link, value)
        return found


def _assertion(
    individual: owl.NamedIndividual, link: owl.Entity, value: Any
) -> Iterator[owl.LogicalAxiom]:
    if isinstance(link, owl.Class):
        yield owl.ClassAssertion(link, individual)
    elif isinstance(link, owl.ObjectProperty):
        yield owl.ObjectPropertyAssertion(link, individual, owl.NamedIndividual(str(value)))
    elif isinstance(link, owl.DataProperty) and isinstance(value, rdflib.Literal):
        yield owl.DataPropertyAssertion(link, individual, literal_of(value))


def _node(term: Any) -> Node:
    if isinstance(term, rdflib.Literal):
        return literal_of(term)
    return f"_:{term}" if isinstance(term, rdflib.BNode) else str(term)
