"""Choices, and backjumping to the latest one that a clash depends on."""

from owl_ls.reasoner.containers import Column, PairMap, Stack, allocate, widen
from owl_ls.reasoner.normal.kinds import NO_AXIOM, NO_PREMISE
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.states import DIFFERENT, HOLDS, SAME

_LEVELS = "form node other"
_FAILURE_COST = 4


class Decisions:
    """A decision assumes that a node is in a concept, or that two nodes are the same or different.

    Branching is semantic: when the assumption fails, its negation is a consequence of the rest.
    """

    form: Column
    node: Column
    other: Column
    """The concept, or the second node."""

    _failures: PairMap
    """How often the choice of each concept has been taken back."""

    def __init__(self, graph: CompletionGraph) -> None:
        self._graph = graph
        self._failures = PairMap()
        self.backjumps = self.earlier_backjumps = self._stamp = 0
        """How many there have been, and how many of them before this search."""
        self._todo = Stack()
        self._frontier = Stack()
        self._capacity = allocate(self, _LEVELS, 64)

    def open(self, form: int, node: int, other: int) -> int:
        """Opens a level, and returns the step that is the reason for what it assumes."""
        level = self._graph.checkpoint()
        if level >= self._capacity:
            self._capacity = widen(self, _LEVELS, level)
        self.form[level] = form
        self.node[level] = node
        self.other[level] = other
        return self.assumption()

    def assumption(self) -> int:
        """A new step for something that the latest decision assumes."""
        step = self._graph.step(NO_PREMISE, NO_PREMISE, NO_AXIOM)
        self._graph.level[step] = self._graph.depth()
        return step

    def assume_concept(self, node: int, concept: int) -> None:
        self._graph.add(node, concept, self.open(HOLDS, node, concept))

    def choose_disjunct(self, node: int, disjunction: int) -> None:
        """The ⊔-rule's choice.  x : C ⊔ D  ⟹  x : C  or else  x : ¬C"""
        concepts = self._graph.concepts
        best: int = 0
        for index in range(concepts.count[disjunction]):
            operand = concepts.operand(disjunction, index)
            if not self._graph.find(node, complement(operand)) and (
                not best or self._cost(operand) < self._cost(best)
            ):
                best = operand
        self.assume_concept(node, best)

    def _cost(self, concept: int) -> int:
        """Prefers what adds little to the graph, and what has seldom failed."""
        failures = self._failures.get(HOLDS, concept)
        return _FAILURE_COST * failures + self._graph.concepts.burden(concept)

    def assume_different(self, first: int, second: int) -> None:
        self._graph.separate(first, second, self.open(DIFFERENT, first, second))

    def open_merge(self, first: int, second: int) -> int:
        return self.open(SAME, first, second)

    def take_back(self, level: int) -> int:
        """Undoes the level that the clash depends on, and returns the reason why it fails."""
        graph = self._graph
        if self.form[level] == HOLDS:
            concept = self.other[level]
            self._failures.put(HOLDS, concept, self._failures.get(HOLDS, concept) + 1)
        self.backjumps += 1
        sources = self.sources_behind(graph.clash, graph.steps_before(level))
        graph.undo(level)
        reason: int = 0
        while self._frontier.size:
            reason = graph.join(reason, self._frontier.pop())
        for source in sources:
            reason = graph.step(reason, NO_PREMISE, source)
        return reason

    def sources_behind(self, step: int, boundary: int) -> set[int]:
        """Walks back from a step as far as `boundary`. The older steps met are the frontier."""
        graph, todo = self._graph, self._todo
        stamp = self._stamp = graph.tick()
        sources = set()
        self._frontier.size = 0
        graph.seen[NO_PREMISE] = stamp
        todo.push(step)
        while todo.size:
            step = todo.pop()
            if graph.seen[step] != stamp:
                graph.seen[step] = stamp
                if step <= boundary:
                    self._frontier.push(step)
                else:
                    if graph.source[step] > NO_AXIOM:
                        sources.add(graph.source[step])
                    todo.push(graph.left[step])
                    todo.push(graph.right[step])
        return sources

    def was_met(self, step: int) -> bool:
        """Whether the latest walk came by a step."""
        return self._graph.seen[step] == self._stamp
