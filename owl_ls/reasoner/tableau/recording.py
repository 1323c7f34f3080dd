"""Copies a complete graph into the store of models."""

from owl_ls.reasoner.normal.kinds import AT_MOST, GAP, NOMINAL, SOME
from owl_ls.reasoner.tableau.graph import FIRST_NODE
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.states import BLOCKABLE, INDIVIDUAL, STORED, VALUE
from owl_ls.reasoner.tableau.tableau import Tableau


class Recording:
    """What a search has added to a graph: its nodes from `first` on, and older ones it changed."""

    gap: int
    """A GAP concept on one of them, if there is any."""

    def __init__(self, tableau: Tableau, models: Models, first: int = FIRST_NODE, since: int = 0):
        self._tableau, self._graph, self._models = tableau, tableau.graph, models
        self._first = first
        self._foundations: set[int] = set()
        self.older: set[int] = set()
        """The older nodes that it changed, links to, or has as blockers."""
        self.changed: set[int] = set()
        """Those that another extension could not use as they were."""
        self.nodes: list[int] = []
        self._superseded: list[int] = []
        self.gap = 0
        self._collect(since)

    def _collect(self, since: int) -> None:
        graph = self._graph
        for node in range(graph.oldest_touched, graph.nodes + 1):
            # A value's changes are noted on its parent.
            noted = graph.parent[node] if graph.sort[node] == VALUE else node
            if node < self._first and graph.changed_at[noted] < since:
                continue
            if node < self._first:
                self.older.add(node)
                if not self._is_only_linked(node):
                    self.changed.add(node)
                self._superseded.append(graph.stored[node])
            blocker = graph.blocker[node]
            if graph.merged[node] or graph.blocker[graph.parent[node]]:
                pass
            elif blocker < STORED:
                self._foundations.add(self._models.model[STORED - blocker])
            elif 0 < blocker < self._first:
                self.older.add(blocker)
            elif not blocker:
                self.nodes.append(node)
                self._look_for_gap(node)

    def _is_only_linked(self, node: int) -> bool:
        """Whether an older node is an individual that has only gained edges, and counts none."""
        graph = self._graph
        fact = graph.tasks[node]
        while fact and graph.kind(fact) != AT_MOST:
            fact = graph.next_of_sort[fact]
        is_same = self._models.labels.size[graph.stored[node]] == graph.size[node]
        return is_same and not fact and not graph.merged[node] and self._is_named(node)

    def _is_named(self, node: int) -> bool:
        """A node that has just been made an individual was not one for other extensions."""
        fact = self._graph.label[node]
        while fact and self._graph.kind(fact) != NOMINAL:
            fact = self._graph.next_in_label[fact]
        return fact != 0

    def _look_for_gap(self, node: int) -> None:
        graph = self._graph
        fact = graph.label[node]
        while fact:
            if graph.kind(fact) == GAP:
                self.gap = graph.concept[fact]
            fact = graph.next_in_label[fact]

    def store(self, older: int) -> int:
        """Stores the model, given the one that the older nodes were stored as."""
        if self.older:
            self._foundations.add(older)
        return self._copy_into(self._models.begin(), remember=False)

    def store_to_be_amended(self) -> int:
        return self._copy_into(self._models.begin(), remember=True)

    def supersedes_lender(self) -> bool:
        """Whether it changed a node that other models may have borrowed."""
        portable = self._models.portable
        return any(portable[stored] for stored in self._superseded)

    def amend(self, model: int) -> None:
        """Brings the stored copy of the older nodes up to date."""
        self._copy_into(model, remember=True)
        for stored in self._superseded:
            self._models.clear(stored)

    def _copy_into(self, model: int, remember: bool) -> int:
        node: int
        stored: int
        graph, models = self._graph, self._models
        models.rest_on(model, self._foundations)
        anchored = self._mark_anchored()
        portable = []
        for node in self.nodes:
            stored = models.add_node(
                model, graph.sort[node] == BLOCKABLE and graph.visited[node] != anchored
            )
            if remember:
                graph.stored[node] = stored
            if models.portable[stored]:
                portable.append((node, stored))
            fact = graph.label[node]
            while fact:
                models.add_fact(stored, graph.concept[fact], needs_parent=False)
                fact = graph.next_in_label[fact]
        for node, stored in portable:
            self._note_need_for_parent(node, stored)
        return model

    def _note_need_for_parent(self, node: int, stored: int) -> None:
        graph, models = self._graph, self._models
        fact = graph.tasks[node]
        while fact:
            concept = graph.concept[fact]
            kind = graph.concepts.kind[concept]
            if kind == SOME or kind == AT_MOST:
                needs_parent = self._tableau.blocking.depends_on_parent(node, fact)
                models.needs_parent[models.labels.find(stored, concept)] = needs_parent
            fact = graph.next_of_sort[fact]

    def _mark_anchored(self) -> int:
        """Stamps the nodes whose trees reach an individual or an older node; returns the stamp."""
        node: int
        graph = self._graph
        stamp = graph.tick()
        changed: bool = True
        while changed:
            changed = False
            for node in reversed(self.nodes):
                if graph.visited[node] != stamp and (
                    node < self._first or self._reaches_anchor(node, stamp)
                ):
                    graph.visited[node] = stamp
                    changed = True
        return stamp

    def _reaches_anchor(self, node: int, stamp: int) -> bool:
        graph = self._graph
        edge = graph.edges[node]
        while edge:
            end = graph.end[edge]
            if not graph.merged[end] and end != graph.parent[node]:
                if graph.blocker[end] > 0:
                    end = graph.blocker[end]
                if (
                    end < self._first
                    or graph.sort[end] == INDIVIDUAL
                    or graph.visited[end] == stamp
                ):
                    return True
            edge = graph.next_edge[edge]
        return False
