"""The decision to give a node so many neighbours of each type.

Each thing that it assumes has a step of its own, so that a clash shows which of them are at fault.
"""

from itertools import combinations
from typing import NamedTuple

from owl_ls.reasoner.normal.kinds import SOME
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.counting import Counting
from owl_ls.reasoner.tableau.decisions import Decisions
from owl_ls.reasoner.tableau.graph import NO_NODE, CompletionGraph
from owl_ls.reasoner.tableau.inequations import Bound, Clause, Solution, none_with
from owl_ls.reasoner.tableau.neighbourhood import Neighbourhood, negated
from owl_ls.reasoner.tableau.states import BLOCKABLE, PARTITION, VALUE


class _NeighbourGroup(NamedTuple):
    node: int
    size: int
    fixed: list[int]
    """The neighbours that its one member is."""
    literals: dict[int, int]
    """The step that assumes each."""
    exists: int
    is_large: int
    """The step that assumes `size` members, rather than one."""

    def has(self, pattern: int) -> bool:
        return sum(self.literals) & pattern == pattern


class Partition:
    def __init__(
        self,
        graph: CompletionGraph,
        decisions: Decisions,
        counting: Counting,
        around: Neighbourhood,
    ) -> None:
        self._graph, self._decisions, self._counting = graph, decisions, counting
        self.around = around
        self._are_apart = decisions.open(PARTITION, around.node, other=NO_NODE)
        """The step that assumes that no two groups share a member."""
        self.level = graph.depth()
        self._groups: list[_NeighbourGroup] = []
        self._bounds = {fact: around.bound(fact) for fact in around.restrictions}

    def prune_successors(self) -> None:
        """The groups will meet the at-leasts in hand. Others may lose their witness here."""
        graph, around = self._graph, self.around
        lost_roles: set[int] = set()
        for successor in around.successors:
            lost_roles.update(
                graph.role[edge] for edge in graph.edges_between(around.node, successor)
            )
            graph.prune(successor)
        for fact in graph.facts_of(around.node):
            if graph.kind(fact) == SOME and graph.done[fact] and fact not in self._bounds:
                is_single = graph.concepts.count[graph.concept[fact]] == 1
                if is_single or around.role(fact) in lost_roles:
                    graph.toggle_done(fact)

    def add_groups(self, solution: Solution) -> None:
        graph, atoms = self._graph, self.around.atoms
        unplaced = list(self.around.fixed)
        for kind, count in solution.items():
            fixed = [node for node in unplaced if kind & atoms.node(node)]
            if fixed:
                unplaced = [node for node in unplaced if not kind & atoms.node(node)]
                self._add_group(kind, 1, fixed)
                count -= 1
            if count:
                self._add_group(kind, int(count), [])
        for bound in self._bounds.values():
            if bound.is_lower and bound.number > 1:
                self._keep_apart([group for group in self._groups if group.has(bound.pattern)])
        for group in self._groups:
            if group.size > 1:
                graph.make_proxy(group.node, group.size, group.is_large)
        for group in self._groups:
            self._identify(group)

    def _add_group(self, kind: int, size: int, fixed: list[int]) -> None:
        """It gets no more of its type than the restrictions need, so that less can clash."""
        graph, around, atoms = self._graph, self.around, self.around.atoms
        roles, fillers = set(), set(around.fillers if around.is_data else ())
        for fact, bound in self._bounds.items():
            if bound.is_lower and kind & bound.pattern == bound.pattern:
                roles.add(around.role(fact))
                fillers.add(around.filler(fact))
            elif not bound.is_lower and kind & atoms.role(around.role(fact)):
                fillers.add(around.filler(fact))  # The choose rule
        if not roles and not fixed:
            return
        exists = self._decisions.assumption()
        node = graph.new_node(around.node, VALUE if around.is_data else BLOCKABLE, exists)
        literals = {atoms.node(other): self._decisions.assumption() for other in fixed}
        for role in sorted(roles):
            literals[atoms.role(role)] = self._decisions.assumption()
            graph.link(around.node, node, role, literals[atoms.role(role)])
        for filler in around.fillers:
            if filler in fillers or complement(filler) in fillers:
                concept = filler if kind & atoms.concept(filler) else complement(filler)
                literals[atoms.concept(concept)] = self._decisions.assumption()
                graph.add(node, concept, literals[atoms.concept(concept)])
        is_large = self._decisions.assumption()
        self._groups.append(_NeighbourGroup(node, size, fixed, literals, exists, is_large))

    def _keep_apart(self, witnesses: list[_NeighbourGroup]) -> None:
        """Opposite literals keep groups apart without a tag, but blocking reads a parent's."""
        masks = [sum(group.literals) for group in witnesses]
        atoms = self.around.all_atoms()
        if any(group.fixed for group in witnesses) or not all(
            negated(one & atoms) & other or negated(other & atoms) & one
            for one, other in combinations(masks, 2)
        ):
            tag = self._graph.new_tag()
            for group in witnesses:
                self._graph.add(group.node, tag, self._are_apart)

    def _identify(self, group: _NeighbourGroup) -> None:
        graph, atoms = self._graph, self.around.atoms
        node, reason = group.node, 0
        for other in group.fixed:
            # A merge of the parent prunes the very node whose neighbours these are.
            if not graph.clash and not graph.merged[self.around.node]:
                is_other = group.literals[atoms.node(other)]
                self._counting.merge(other, node, graph.join(reason, is_other))
                if not graph.merged[other]:
                    node, reason = other, is_other

    def take_back(self) -> tuple[Clause | None, int]:
        """Undoes it. Gives what the clash shows, if inequations can say it, and the reason."""
        graph, decisions = self._graph, self._decisions
        most = {group.is_large: group.size - 1 for group in self._groups}
        if graph.shortage:
            proxy, room, evidence = graph.shortage
            assumed = graph.left[graph.origin[proxy]]
            decisions.sources_behind(evidence, graph.steps_before(self.level))
            if assumed in most and not decisions.was_met(assumed):
                most[assumed] = room
        reason = decisions.take_back(self.level)
        if decisions.was_met(self._are_apart):
            return None, reason
        clause = []
        for group in self._groups:
            pattern = sum(bit for bit, step in group.literals.items() if decisions.was_met(step))
            if decisions.was_met(group.is_large):
                clause.append(Bound(pattern, most[group.is_large]))
            elif pattern or decisions.was_met(group.exists):
                clause += none_with(pattern)
        return tuple(clause), reason
