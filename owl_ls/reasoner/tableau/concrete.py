"""Data values: each value node needs a value in all its ranges, and some must differ."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from typing import TYPE_CHECKING

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.normal.kinds import DATA
from owl_ls.reasoner.normal.roles import TO_HUB
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.tableau.counting import Counting
from owl_ls.reasoner.tableau.graph import FIRST_NODE, CompletionGraph
from owl_ls.reasoner.tableau.states import VALUE

if TYPE_CHECKING:
    from owl_ls.reasoner.datatypes.solver import ValueSet
    from owl_ls.reasoner.datatypes.values import Value


_PLENTY = 256
"""A node with so many values for each that it stands for is taken to find one of its own."""


@lru_cache(maxsize=4096)
def is_committed(values: ValueSet, count: int) -> bool:
    """Whether it assumes something of an unknown, about a value that another node may have."""
    return bool(values.assumed() and (values.identities() or value_to_try(values, count)))


@lru_cache(maxsize=4096)
def value_to_try(values: ValueSet, count: int) -> Value | None:
    return values.to_identify(count * _PLENTY)


class Concrete:
    committed: set[int]
    """The nodes that `agreement` must look at, and some that are gone."""
    _roomy: set[tuple[int, tuple[int, ...]]]
    """The counts and ranges that are known to fit."""

    def __init__(self, graph: CompletionGraph, rules: RuleBase, counting: Counting) -> None:
        self._graph, self._rules, self._counting = graph, rules, counting
        self.committed = set()
        self._roomy = set()

    def ranges(self, node: int) -> list[owl.DataRange]:
        return [self._rules.watches.data_range(concept) for concept in self.data_concepts(node)]

    def values(self, node: int) -> ValueSet:
        return self._rules.watches.values(self.data_concepts(node))

    def evidence(self, node: int) -> int:
        """The reason why a value node exists and has its ranges."""
        graph = self._graph
        reason: int = 0
        fact: int
        for fact in graph.facts_of(node):
            if graph.kind(fact) == DATA:
                source = self._rules.shared_source(
                    self._rules.watches.expansion(graph.concept[fact]).support
                )
                reason = graph.step(reason, fact, source)
        return graph.join(reason, graph.edge_reason[graph.edges[node]])

    def range_clash(self, node: int) -> None:
        """v : D₁, …, v : Dₖ,  v stands for n values,  D₁ ⊓ … ⊓ Dₖ holds fewer  ⟹  ⊥"""
        graph = self._graph
        count = graph.weight(node)
        key = (count, self.data_concepts(node))
        if count == 1 and self._is_one_listing(key[1]):
            return
        if key not in self._roomy and self._is_within_reach(node, count):
            if self.values(node).size(count) < count:
                graph.fail_for_room(node, self.values(node).size(count), self.evidence(node))
            elif self.values(node).is_exact or not self._commit(node):
                self._roomy.add(key)

    def _is_one_listing(self, concepts: tuple[int, ...]) -> bool:
        """As for most stated values, which then need no solver."""
        listing = self._rules.watches.data_range(concepts[0]) if len(concepts) == 1 else None
        return isinstance(listing, owl.DataOneOf) and bool(listing.literals)

    def _is_within_reach(self, node: int, count: int) -> bool:
        """What the solver cannot count leaves a gap, since a clash elsewhere is still an answer."""
        try:
            self.values(node).size(count)
        except Undecided as error:
            gap = self._rules.concepts.recurring_gap(str(error))
            self._graph.add(self._graph.parent[node], gap, self.evidence(node))
            return False
        return True

    def _commit(self, node: int) -> bool:
        """An assumption binds the whole model: a link to an individual keeps its tree there."""
        graph = self._graph
        if not is_committed(self.values(node), graph.weight(node)):
            return False
        self.committed.add(node)
        reason = graph.edge_reason[graph.edges[node]]
        somebody = graph.survivor(FIRST_NODE)[0]
        graph.link(graph.parent[node], somebody, self._rules.roles.role(TO_HUB), reason)
        return True

    def check_differences(self, node: int, budget: Budget) -> bool:
        """Sees to those values of a node that must differ. True if that changed the graph."""
        graph, rules = self._graph, self._rules
        bearers: dict[int, list[int]] = {}
        guarded = []
        edge = graph.edges[node]
        while edge:
            value = graph.end[edge]
            if graph.sort[value] == VALUE and not graph.merged[value]:
                if rules.has_disjoint(graph.role[edge]):
                    guarded.append(edge)
                tag = graph.tags[value] if graph.between(node, value) == edge else 0
                while tag:
                    bearers.setdefault(graph.concept[tag], []).append(value)
                    tag = graph.next_of_sort[tag]
            edge = graph.next_edge[edge]
        for first, second in combinations(guarded, 2):
            if self._disjoint_properties_rule(first, second):
                return True
        return bool(bearers) and self._assign(bearers, budget)

    def _disjoint_properties_rule(self, first: int, second: int) -> bool:
        """p(x, v),  q(x, w),  p and q are disjoint  ⟹  v ≠ w"""
        graph = self._graph
        source = self._rules.conflict(graph.role[first], graph.role[second])
        one, other = graph.end[first], graph.end[second]
        if not source or graph.shared_tag(one, other):
            return False
        plenty = 2 * (graph.nodes + graph.weight(one) + graph.weight(other))
        if self.values(one).size(plenty) == plenty or self.values(other).size(plenty) == plenty:
            return False
        self._counting.split(one)
        self._counting.split(other)
        graph.separate(
            one, other, graph.step(graph.edge_reason[first], graph.edge_reason[second], source)
        )
        return True

    def _assign(self, bearers: dict[int, list[int]], budget: Budget) -> bool:
        from owl_ls.reasoner.datatypes.solver import assignable

        graph = self._graph
        nodes = sorted({member for group in bearers.values() for member in group})
        # A node with more values than there are nodes can always be given one.
        total = sum([graph.weight(each) for each in nodes])
        tight = [each for each in nodes if self.values(each).size(total) < total]
        node: int
        for node in tight:
            if graph.origin[node]:
                self._counting.split(node)
                return True
        places = {each: place for place, each in enumerate(tight)}
        different: list[tuple[int, int]] = []
        for group in bearers.values():
            different += combinations([places[each] for each in group if each in places], 2)
        if not different or assignable([self.values(each) for each in tight], different, budget):
            return False
        reason: int = 0
        for node in tight:
            reason = graph.join(reason, self.evidence(node))
            tag = graph.tags[node]
            while tag:
                reason = graph.join(reason, tag)
                tag = graph.next_of_sort[tag]
        graph.fail(reason)
        return True

    def data_concepts(self, node: int) -> tuple[int, ...]:
        graph = self._graph
        concepts = []
        fact = graph.label[node]
        while fact:
            if graph.kind(fact) == DATA:
                concepts.append(graph.concept[fact])
            fact = graph.next_in_label[fact]
        return tuple(sorted(concepts))
