"""A complete graph as keys and DL-safe rules see it: the named individuals, and their links."""

from owl_ls.reasoner.normal.kinds import NO_AXIOM, NOMINAL
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import is_tag
from owl_ls.reasoner.tableau.graph import CompletionGraph, Evidence
from owl_ls.reasoner.tableau.states import BLOCKABLE, INDIVIDUAL, VALUE


class Named:
    """It is good until the graph changes."""

    def __init__(self, graph: CompletionGraph, rules: RuleBase, nominals: set[int]) -> None:
        self._graph, self._rules, self._nominals = graph, rules, nominals
        self._names: dict[int, int] = {}

    def name(self, node: int) -> int:
        """The oldest fact that names a node, or 0."""
        graph = self._graph
        if graph.sort[node] != INDIVIDUAL or graph.merged[node]:
            return 0
        if node not in self._names:
            name: int = 0
            fact = graph.label[node]
            while fact:
                if graph.kind(fact) == NOMINAL and graph.concept[fact] in self._nominals:
                    name = fact
                fact = graph.next_in_label[fact]
            self._names[node] = name
        return self._names[node]

    def node(self, nominal: int) -> int:
        return self._graph.node[self._graph.holder(nominal)]

    def everyone(self) -> list[int]:
        return sorted({self.node(nominal) for nominal in self._nominals})

    def members(self, concept: int) -> list[int]:
        graph, nodes = self._graph, []
        fact = graph.newest_with(concept)
        while fact:
            if self.name(graph.node[fact]):
                nodes.append(graph.node[fact])
            fact = graph.next_with_concept[fact]
        return nodes

    def along(self, node: int, role: int) -> dict[int, Evidence]:
        """The neighbours by a role that are named, or are values, and why each is one."""
        graph, found = self._graph, {}
        edge = graph.edges[node]
        while edge:
            end = graph.end[edge]
            if graph.sort[end] != BLOCKABLE and not graph.merged[end]:
                source = self._rules.inclusion(graph.role[edge], role)
                if source and (graph.sort[end] == VALUE or self.name(end)):
                    found[end] = [(graph.edge_reason[edge], source)]
            edge = graph.next_edge[edge]
        return found

    def detected(self, node: int, link_detectors: dict[int, int]) -> dict[int, Evidence]:
        """The named neighbours by a role that chains imply, and why each is one."""
        graph, found = self._graph, {}
        fact = graph.label[node]
        while fact:
            nominal = link_detectors.get(graph.concept[fact])
            if nominal in self._nominals:
                holder = graph.holder(nominal)
                found[graph.node[holder]] = [(fact, NO_AXIOM), (holder, NO_AXIOM)]
            fact = graph.next_in_label[fact]
        return found

    def nominals_of(self, node: int) -> set[int]:
        concepts = self._graph.concept
        return self._nominals.intersection([concepts[fact] for fact in self._graph.facts_of(node)])

    def changed(self, steps: int, edges: int, read: set[int]) -> set[int]:
        """The individuals of which a rule could read something new, after so many steps and edges.

        That is a concept in `read`, a name, a difference, a value, or a link to another.
        """
        graph, nodes = self._graph, set()
        for step in range(steps + 1, graph.steps + 1):
            node, concept = graph.node[step], graph.concept[step]
            if graph.sort[node] == VALUE:
                if graph.sort[graph.parent[node]] == INDIVIDUAL:
                    nodes.add(graph.parent[node])
            elif graph.sort[node] == INDIVIDUAL and (
                is_tag(concept) or graph.kind(step) == NOMINAL or concept in read
            ):
                nodes.add(node)
        for edge in range(edges, graph.edge_count):
            start, end = graph.start[edge], graph.end[edge]
            if graph.sort[start] == INDIVIDUAL and graph.sort[end] != BLOCKABLE:
                nodes.add(start)
        return nodes
