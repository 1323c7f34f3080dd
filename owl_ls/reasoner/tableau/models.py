"""The models found so far, kept as the labels of their nodes.

A stored model shows each concept in it to be satisfiable, lends its nodes to later searches as
blockers, and stays valid until a new rule is broken by one of its labels.
"""

from collections.abc import Callable

from owl_ls.reasoner.containers import Column, allocate, widen
from owl_ls.reasoner.labels import Labels
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.kinds import ATOM

_NODES = "portable model _next_in_model _withdrawn"


class Models:
    """A model is known by its first node, which has no label."""

    needs_parent: Column
    """For each fact, what `Blocking.depends_on_parent` said of it."""
    portable: Column
    """For each node, whether its tree reaches no individual, and so fits into any model."""
    model: Column
    _next_in_model: Column
    _withdrawn: Column

    unwitnessed: list[int]
    """The atoms that have lost their last node since this was last emptied."""
    _dependents: dict[int, list[int]]

    def __init__(self, concepts: Concepts) -> None:
        self._concepts = concepts
        self.labels = Labels()
        self.unwitnessed = []
        self._dependents = {}
        self.lender: Callable[..., bool] | None = None
        """Is asked for a model when a node has no blocker: see `Borrowing.lend`."""
        self._fact_capacity = allocate(self, "needs_parent", 256)
        self._node_capacity = allocate(self, _NODES, 64)

    def is_valid(self, model: int) -> bool:
        return model in self._dependents

    def can_lend(self, node: int) -> bool:
        return self.portable[node] != 0 and not self._withdrawn[self.model[node]]

    def begin(self) -> int:
        model = self.add_node(model=0, portable=False)
        self.model[model] = model
        self._next_in_model[model] = 0
        self._dependents[model] = []
        return model

    def rest_on(self, model: int, foundations: set[int]) -> None:
        """Makes a model valid only as long as some others are."""
        for other in foundations:
            self._dependents[other].append(model)

    def add_node(self, model: int, portable: bool) -> int:
        node = self.labels.new_owner()
        if node >= self._node_capacity:
            self._node_capacity = widen(self, _NODES, node)
        self.model[node] = model
        self.portable[node] = portable
        self._next_in_model[node] = self._next_in_model[model]
        self._next_in_model[model] = node
        return node

    def add_fact(self, node: int, concept: int, needs_parent: bool) -> None:
        fact = self.labels.add(node, concept)
        if fact >= self._fact_capacity:
            self._fact_capacity = widen(self, "needs_parent", fact)
        self.needs_parent[fact] = needs_parent

    def add_rule(self, trigger: int, partner: int, head: int, spared: int) -> None:
        """Discards the models that break a new rule. With no head, all that hold the trigger."""
        node: int
        for node in self.labels.holders(trigger, partner):
            if self.model[node] != spared and not self.labels.find(node, head):
                self.discard(self.model[node])

    def withdraw(self, model: int) -> None:
        """For a model about to change: nothing may rest on it, or borrow its nodes again."""
        self._withdrawn[model] = 1
        while self._dependents.get(model):
            self.discard(self._dependents[model].pop())

    def discard(self, model: int) -> None:
        todo = [model]
        while todo:
            node: int = todo.pop()
            if node in self._dependents:
                todo += self._dependents.pop(node)
                while node:
                    self.clear(node)
                    node = self._next_in_model[node]

    def clear(self, node: int) -> None:
        labels = self.labels
        fact = labels.label[node]
        while fact:
            concept = labels.concept[fact]
            if self._concepts.kind[concept] == ATOM and labels.count_with(concept) == 1:
                self.unwitnessed.append(concept)
            fact = labels.next_in_label[fact]
        labels.clear(node)

    def companions(self, concept: int, candidates: list[int]) -> list[int]:
        """Those candidates that are on every stored node that has `concept`."""
        labels = self.labels
        fact = labels.newest_with(concept)
        while fact and candidates:
            node = labels.owner[fact]
            candidates = [candidate for candidate in candidates if labels.find(node, candidate)]
            fact = labels.next_with_concept[fact]
        return candidates
