"""Blocking: a node needs no tree of its own if a copy of a finished node can take its place.

Node y, with parent x, is blocked by z if (Horrocks, Sattler 2002)

    B1  z has every concept that y has;
    B2  x has what the ∀ concepts of z ask of it;
    B3  each at-most of z that may count x has room for it;
    B4  each at-least of z that needs z's parent is met by x.

Pairwise blocking is a special case. z may be any older node, or a node of a stored model.
"""

from owl_ls.reasoner.containers import PairMap
from owl_ls.reasoner.normal.kinds import ALL, AT_MOST, SOME
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.counting import Counting
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.states import BLOCKABLE, INDIRECTLY_BLOCKED, INDIVIDUAL, STORED

_MOST_STORED_TRIES = 48


class Blocking:
    _last_blockers: PairMap
    """By a digest of the label that each blocked: alike nodes are many, and blockers few."""

    def __init__(
        self, graph: CompletionGraph, rules: RuleBase, counting: Counting, models: Models
    ) -> None:
        self._graph, self._rules, self._concepts = graph, rules, rules.concepts
        self._counting, self._models = counting, models
        self._last_blockers = PairMap()
        self._offered = 0

    def update(self, node: int) -> bool:
        """Works out whether a node is blocked now."""
        graph = self._graph
        if graph.sort[node] != BLOCKABLE or not graph.parent[node]:
            return False
        before = graph.blocker[node]
        graph.save(node)
        graph.checked_at[node] = graph.tick()
        if graph.blocker[graph.parent[node]]:
            graph.blocker[node] = INDIRECTLY_BLOCKED
        elif before <= 0 or not self._blocks(before, node):
            stored = self._stored_blocker(node)
            graph.blocker[node] = STORED - stored if stored else self._live_blocker(node)
        if (before == 0) != (graph.blocker[node] == 0):
            graph.touch(node)
            edge = graph.edges[node]
            while edge:
                child = graph.end[edge]
                if graph.parent[child] == node and not graph.merged[child]:
                    graph.touch(child)
                edge = graph.next_edge[edge]
        return graph.blocker[node] != 0

    def reopen_stale(self, first: int) -> bool:
        """Queues the nodes, from `first` on, whose blockers have changed since the last check."""
        graph = self._graph
        found: bool = False
        for node in range(first, graph.nodes + 1):
            blocker = graph.blocker[node]
            if (
                blocker > 0
                and not graph.merged[node]
                and graph.changed_at[blocker] >= graph.checked_at[node]
            ):
                graph.touch(node)
                found = True
        return found

    def depends_on_parent(self, node: int, fact: int) -> bool:
        """Whether an at-least needs the parent, or an at-most has no room for one."""
        graph, concepts = self._graph, self._concepts
        concept, parent = graph.concept[fact], graph.parent[node]
        role, filler = concepts.role[concept], concepts.filler[concept]
        if concepts.kind[concept] == AT_MOST:
            return self._counting.load(node, concept, parent) >= concepts.count[concept]
        if concepts.count[concept] > 1:
            return graph.tags[parent] != 0 and self._is_witness(node, parent, concept)
        edge = graph.edges[node]
        while edge:
            end = graph.end[edge]
            if (
                end != parent
                and not graph.merged[end]
                and self._rules.inclusion(graph.role[edge], role)
                and graph.find(end, filler)
            ):
                return False
            edge = graph.next_edge[edge]
        return True

    def _live_blocker(self, node: int) -> int:
        graph = self._graph
        rarest = graph.concept[graph.label[node]]
        digest: int = 0
        fact = graph.label[node]
        while fact:
            digest ^= graph.concept[fact]
            if graph.count_with(graph.concept[fact]) < graph.count_with(rarest):
                rarest = graph.concept[fact]
            fact = graph.next_in_label[fact]
        blocker = self._last_blockers.get(digest, graph.size[node])
        if blocker and self._blocks(blocker, node):
            return blocker
        fact = graph.newest_with(rarest)
        while fact and not self._blocks(graph.node[fact], node):
            fact = graph.next_with_concept[fact]
        if fact:
            self._last_blockers.put(digest, graph.size[node], graph.node[fact])
        return graph.node[fact]

    def _blocks(self, blocker: int, node: int) -> bool:
        graph = self._graph
        if (
            blocker >= node
            or graph.size[blocker] < graph.size[node]
            or graph.sort[blocker] != BLOCKABLE
            or graph.blocker[blocker]
            or graph.merged[blocker]
        ):
            return False
        parent = graph.parent[node]
        if (
            graph.sort[parent] == INDIVIDUAL
            and graph.parent[blocker] != parent
            and graph.between(blocker, parent)
        ):
            return False  # The copy would meet that individual twice.
        fact = graph.label[node]
        while fact:
            if not graph.find(blocker, graph.concept[fact]):
                return False
            fact = graph.next_in_label[fact]
        fact = graph.universals[blocker]
        while fact:
            if not self.meets_b2(node, graph.concept[fact]):
                return False
            fact = graph.next_of_sort[fact]
        fact = graph.tasks[blocker]
        while fact:
            concept = graph.concept[fact]
            if not self._meets_b3_b4(node, concept) and self.depends_on_parent(blocker, fact):
                return False
            fact = graph.next_of_sort[fact]
        return True

    def offer(self, stored: int, node: int) -> bool:
        """Whether a stored node can block a node. It is the first to be tried from now on."""
        self._offered = stored
        return self._stored_blocks(stored, node)

    def _stored_blocker(self, node: int) -> int:
        graph, labels = self._graph, self._models.labels
        if self._offered and self._stored_blocks(self._offered, node):
            return self._offered
        rarest = graph.concept[graph.label[node]]
        fact = graph.label[node]
        while fact:
            if labels.count_with(graph.concept[fact]) < labels.count_with(rarest):
                rarest = graph.concept[fact]
            fact = graph.next_in_label[fact]
        fact = labels.newest_with(rarest)
        tries: int = 0
        while fact and tries < _MOST_STORED_TRIES:
            if self._stored_blocks(labels.owner[fact], node):
                return labels.owner[fact]
            fact = labels.next_with_concept[fact]
            tries += 1
        return 0

    def _stored_blocks(self, stored: int, node: int) -> bool:
        graph, models = self._graph, self._models
        labels = models.labels
        if not models.can_lend(stored) or labels.size[stored] < graph.size[node]:
            return False
        fact = graph.label[node]
        while fact:
            if not labels.find(stored, graph.concept[fact]):
                return False
            fact = graph.next_in_label[fact]
        fact = labels.label[stored]
        while fact:
            concept = labels.concept[fact]
            if self._concepts.kind[concept] == ALL:
                if not self.meets_b2(node, concept):
                    return False
            elif models.needs_parent[fact] and not self._meets_b3_b4(node, concept):
                return False
            fact = labels.next_in_label[fact]
        return True

    def meets_b2(self, node: int, universal: int) -> bool:
        graph, rules = self._graph, self._rules
        parent = graph.parent[node]
        edge = graph.between(node, parent)
        while edge:
            effect = rules.across(universal, graph.role[edge])
            while effect:
                if not graph.find(parent, rules.effect[effect]):
                    return False
                effect = rules.next_effect[effect]
            edge = graph.next_parallel[edge]
        return True

    def _meets_b3_b4(self, node: int, concept: int) -> bool:
        """Whether this node's parent suits a blocker that depends on its own."""
        parent, kind = self._graph.parent[node], self._concepts.kind[concept]
        if kind == SOME:
            return self._is_witness(node, parent, concept)
        if kind == AT_MOST and self._counting.is_neighbour(
            node, parent, self._concepts.role[concept]
        ):
            return self._graph.find(parent, complement(self._concepts.filler[concept])) != 0
        return True

    def _is_witness(self, node: int, other: int, concept: int) -> bool:
        role, filler = self._concepts.role[concept], self._concepts.filler[concept]
        return self._graph.find(other, filler) != 0 and self._counting.is_neighbour(
            node, other, role
        )
