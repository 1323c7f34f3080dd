"""Number restrictions, and the merging of nodes.

≥n r.C gets one successor, a proxy for all n. They are made separately only once something
tells them apart: an at-most that could bite, a merge, or a nominal that counts them. Large counts
go to `arithmetic` first.
"""

from owl_ls.reasoner.budget import Reason, Undecided
from owl_ls.reasoner.containers import Stack, Wide
from owl_ls.reasoner.normal.kinds import AT_MOST, NO_AXIOM, SOME
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.decisions import Decisions
from owl_ls.reasoner.tableau.graph import NO_NODE, CompletionGraph
from owl_ls.reasoner.tableau.states import INDIVIDUAL

_MOST_SEPARATE = 10_000
FEWEST_LARGE = 40
"""Neighbours are quicker to calculate with than to merge from this many on. It falls as a search
meets clashes, since merging may try every way, but not below `_FEWEST_HARD`."""
_FEWEST_HARD = 6
_BACKJUMPS_PER_NEIGHBOUR = 8


class Counting:
    _counted: Stack
    """An edge to each neighbour that the at-most in hand may count."""

    def __init__(self, graph: CompletionGraph, rules: RuleBase, decisions: Decisions) -> None:
        self._graph, self._rules, self._concepts = graph, rules, rules.concepts
        self._decisions = decisions
        self._fewest_large = FEWEST_LARGE
        self._counted = Stack()

    def is_neighbour(self, node: int, other: int, role: int) -> bool:
        edge = self._graph.between(node, other)
        while edge and not self._rules.inclusion(self._graph.role[edge], role):
            edge = self._graph.next_parallel[edge]
        return edge != 0

    def is_counted(self, node: int, role: int) -> bool:
        """Whether an at-most on a node concerns edges of a role."""
        graph = self._graph
        fact = graph.tasks[node]
        while fact:
            counted = self._concepts.role[graph.concept[fact]]
            if graph.kind(fact) == AT_MOST and self._rules.inclusion(role, counted):
                return True
            fact = graph.next_of_sort[fact]
        return False

    def load(self, node: int, bound: int, ignored: int) -> Wide:
        """How many neighbours, but for `ignored`, may count towards a concept ≤n r.C."""
        graph = self._graph
        role, filler = self._concepts.role[bound], self._concepts.filler[bound]
        stamp = graph.tick()
        total: Wide = 0
        self._counted.size = 0
        edge = graph.edges[node]
        while edge:
            end = graph.end[edge]
            if (
                end != ignored
                and not graph.merged[end]
                and graph.visited[end] != stamp
                and self._rules.inclusion(graph.role[edge], role)
                and not graph.find(end, complement(filler))
            ):
                graph.visited[end] = stamp
                self._counted.push(edge)
                total += graph.weight(end) if graph.parent[end] == node else 1
            edge = graph.next_edge[edge]
        return total

    def is_large(self, node: int, fact: int) -> bool:
        """Whether an at-most has too many neighbours, and many ways to merge them."""
        bound = self._graph.concept[fact]
        return self._is_large(self.load(node, bound, ignored=NO_NODE), self._concepts.count[bound])

    def _is_large(self, total: Wide, most: int) -> bool:
        has_proxy = total > self._counted.size
        if total <= most or not (most > 1 or has_proxy):
            return False
        struggle = self._decisions.backjumps - self._decisions.earlier_backjumps
        eased = self._fewest_large - struggle // _BACKJUMPS_PER_NEIGHBOUR
        return total >= self._fewest_large or total >= max(eased, _FEWEST_HARD)

    def enforce(self, node: int, fact: int, may_choose: bool) -> bool:
        """Takes one step towards a fact ≤n r.C. False if there is none to take."""
        graph = self._graph
        bound = graph.concept[fact]
        most, filler = self._concepts.count[bound], self._concepts.filler[bound]
        total: Wide = self.load(node, bound, ignored=NO_NODE)
        if graph.sort[node] == INDIVIDUAL and self._ni_rule(node, filler, may_choose):
            return True
        if total <= most:
            return False
        if not may_choose and self._is_large(total, most):
            return self._proxy_clash(node, fact)
        certain: int = 0
        undecided: int = 0
        for index in range(self._counted.size):
            edge = self._counted.items[index]
            end = graph.end[edge]
            if graph.origin[end] and graph.parent[end] == node:
                if not self._proxy_clash(node, fact):
                    self.split(end)
                return True
            if graph.find(end, filler):
                self._counted.items[certain] = edge
                certain += 1
            else:
                undecided = end
        self._counted.size = certain
        if certain > most:
            return self._at_most_rule(fact, most, may_choose)
        if may_choose:
            self._choose_rule(undecided, filler)
        return may_choose

    def _choose_rule(self, neighbour: int, filler: int) -> None:
        """x : ≤n r.C,  r(x, y)  ⟹  y : ¬C  or else  y : C"""
        self._decisions.assume_concept(neighbour, complement(filler))

    def _ni_rule(self, node: int, filler: int, may_choose: bool) -> bool:
        """a : ≤n r.C,  r(a, y),  y : C  for a blockable predecessor y  ⟹  y is a new individual

        It does the work of the NN-rule: what an individual counts may not be copied.
        """
        graph = self._graph
        for index in range(self._counted.size):
            end = graph.end[self._counted.items[index]]
            if not graph.is_safe(node, end):
                if graph.find(end, filler):
                    self._make_individual(end)
                    return True
                if may_choose:
                    self._choose_rule(end, filler)
                    return True
        return False

    def _make_individual(self, node: int) -> None:
        edge: int
        graph = self._graph
        self.split(node)
        graph.save(node)
        graph.sort[node] = INDIVIDUAL
        graph.parent[node], graph.blocker[node] = NO_NODE, 0
        graph.touch(node)
        for edge in graph.edges_of(node):
            graph.touch(graph.end[edge])
        # Its former parent may be blocked or pruned, so that is no longer a witness.
        fact = graph.tasks[node]
        while fact:
            if graph.done[fact] and graph.kind(fact) == SOME:
                graph.toggle_done(fact)
            fact = graph.next_of_sort[fact]

    def _proxy_clash(self, node: int, fact: int) -> bool:
        """x : ≤n r.C,  r(x, y),  y : C,  y was made so, and stands for more than n  ⟹  ⊥"""
        graph, bound = self._graph, self._graph.concept[fact]
        for index in range(self._counted.size):
            edge = self._counted.items[index]
            proxy = graph.end[edge]
            if graph.parent[proxy] == node and graph.weight(proxy) > self._concepts.count[bound]:
                filled = graph.find(proxy, self._concepts.filler[bound])
                if filled and max(filled, graph.edge_reason[edge]) < graph.origin[proxy]:
                    self._counted.items[0] = edge
                    graph.fail(graph.join(self._evidence(fact, count=1), graph.origin[proxy]))
                    return True
        return False

    def enumeration_clash(self, node: int, fact: int) -> bool:
        """y : {a₁, …, aₙ},  y stands for more than n  ⟹  ⊥"""
        graph = self._graph
        members, level = self._concepts.count[graph.concept[fact]], graph.level[fact]
        # What was chosen for the proxy need not hold of all that it stands for.
        if graph.weight(node) > members and (
            not level or graph.steps_before(level) < graph.origin[node]
        ):
            graph.fail_for_room(node, members, fact)
        return graph.clash != 0

    def split(self, node: int) -> None:
        """The ≥-rule in full, for a proxy.  x : ≥n r.C  ⟹  r(x, yᵢ),  yᵢ : C,  yᵢ ≠ yⱼ"""
        graph = self._graph
        origin, count, parent = graph.origin[node], graph.weight(node), graph.parent[node]
        if not origin:
            return
        if count > _MOST_SEPARATE:
            raise Undecided(_too_many(count))
        graph.save(node)
        graph.origin[node] = 0
        edge: int
        fact: int
        edges = graph.edges_between(parent, node)
        edges = [edge for edge in edges if graph.edge_reason[edge] < origin]
        facts = [fact for fact in graph.facts_of(node) + graph.tags_of(node) if fact < origin]
        tag = graph.new_tag()
        graph.add(node, tag, origin)
        for _ in range(count - 1):
            twin = graph.new_node(parent, graph.sort[node], origin)
            for edge in edges:
                reason = graph.join(graph.edge_reason[edge], origin)
                graph.link(parent, twin, graph.role[edge], reason)
            for fact in facts:
                graph.infer(twin, graph.concept[fact], fact, origin, NO_AXIOM)
            graph.add(twin, tag, origin)

    def _at_most_rule(self, fact: int, most: int, may_choose: bool) -> bool:
        """x : ≤n r.C,  r(x, yᵢ),  yᵢ : C  for n + 1 nodes  ⟹  yᵢ = yⱼ  for some pair"""
        graph, counted = self._graph, self._counted
        if most == 1:
            first, second = graph.end[counted.items[0]], graph.end[counted.items[1]]
            self.merge(first, second, self._evidence(fact, count=2))
            return True
        if self._at_most_clash(fact, most):
            return True
        for one in range(most):
            for other in range(one + 1, most + 1):
                first, second = graph.end[counted.items[one]], graph.end[counted.items[other]]
                if not graph.shared_tag(first, second):
                    if may_choose:
                        self.merge(first, second, self._decisions.open_merge(first, second))
                    return may_choose
        reason = self._evidence(fact, most + 1)
        for one in range(most):
            for other in range(one + 1, most + 1):
                first, second = graph.end[counted.items[one]], graph.end[counted.items[other]]
                reason = graph.join(reason, graph.inequality(first, second))
        graph.fail(reason)
        return True

    def _at_most_clash(self, fact: int, most: int) -> bool:
        """Fails at once if too many neighbours bear one tag, without trying any merge."""
        graph, counted = self._graph, self._counted
        bearers: dict[int, list[int]] = {}
        for index in range(counted.size):
            tag = graph.tags[graph.end[counted.items[index]]]
            while tag:
                bearers.setdefault(graph.concept[tag], []).append(counted.items[index])
                tag = graph.next_of_sort[tag]
        for name, edges in bearers.items():
            if len(edges) > most:
                reason: int = 0
                for index in range(most + 1):
                    counted.items[index] = edges[index]
                    reason = graph.join(reason, graph.find(graph.end[counted.items[index]], name))
                graph.fail(graph.join(reason, self._evidence(fact, most + 1)))
                return True
        return False

    def _evidence(self, fact: int, count: int) -> int:
        """The reason why the first few neighbours count towards an at-most."""
        graph = self._graph
        bound, reason = graph.concept[fact], fact
        for index in range(count):
            edge = self._counted.items[index]
            source = self._rules.inclusion(graph.role[edge], self._concepts.role[bound])
            filled = graph.find(graph.end[edge], self._concepts.filler[bound])
            reason = graph.join(reason, graph.step(graph.edge_reason[edge], filled, source))
        return reason

    def merge(self, first: int, second: int, reason: int) -> None:
        """Merges into an individual if there is one, else into the older node."""
        graph = self._graph
        into, node = min(first, second), max(first, second)
        if graph.sort[node] == INDIVIDUAL and graph.sort[into] != INDIVIDUAL:
            into, node = node, into
        self.split(node)
        if into != graph.parent[graph.parent[node]]:  # Each twin of that has its own such node.
            self.split(into)
        graph.merge(into, node, reason)


def _too_many(count: int) -> Reason:
    return Reason(
        f"{count:,} values of one property would have to be told apart",
        lambda term: getattr(term, "cardinality", None) in (count, count - 1),
    )
