"""What a node asks of its neighbours, as inequations.

An atom says of a neighbour that it is reached by some role, that it is in some concept, or that it
is some node which stays whatever successors are made: the parent, or an individual.
"""

from owl_ls.reasoner.normal.kinds import AT_MOST, NO_AXIOM, NO_PREMISE, SOME, TOP
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement, is_complement
from owl_ls.reasoner.tableau.graph import CompletionGraph, Evidence
from owl_ls.reasoner.tableau.inequations import Bound, Clause, none_with


class Atoms:
    """Gives each literal its bit, and keeps it, so that what is learned of a node stays of use."""

    def __init__(self) -> None:
        self._bits: dict[tuple[str, int], int] = {}

    def role(self, role: int) -> int:
        return self._bit(("role", role))

    def node(self, node: int) -> int:
        return self._bit(("node", node))

    def concept(self, concept: int) -> int:
        if concept == TOP:
            return 0
        if is_complement(concept):
            return negated(self.concept(complement(concept)))
        return self._bit(("concept", concept))

    def _bit(self, atom: tuple[str, int]) -> int:
        return self._bits.setdefault(atom, 1 << 2 * len(self._bits))


def negated(atom: int) -> int:
    return atom << 1


class Neighbourhood:
    """One at-most of a node, and all its restrictions that may concern the same neighbours."""

    def __init__(self, graph: CompletionGraph, rules: RuleBase, fact: int, atoms: Atoms) -> None:
        self._graph, self._rules, self.atoms = graph, rules, atoms
        self.node = graph.node[fact]
        self.restrictions = self._connected_with(fact)
        self.roles = sorted({self.role(fact) for fact in self.restrictions})
        self.is_data = rules.is_data(self.roles[0])
        fillers = {self.filler(fact) for fact in self.restrictions} - {TOP}
        self.fillers = sorted({complement(c) if is_complement(c) else c for c in fillers})
        self.successors: dict[int, list[int]] = {}
        """The edges to each successor that is counted. A partition replaces these nodes."""
        self.fixed: dict[int, list[int]] = {}
        """The edges to each other neighbour that is counted."""
        for edge in graph.edges_of(self.node):
            end = graph.end[edge]
            if graph.is_safe(self.node, end) and self._roles_above(graph.role[edge]):
                nodes = self.successors if graph.parent[end] == self.node else self.fixed
                nodes.setdefault(end, []).append(edge)

    def role(self, fact: int) -> int:
        return self._graph.concepts.role[self._graph.concept[fact]]

    def filler(self, fact: int) -> int:
        return self._graph.concepts.filler[self._graph.concept[fact]]

    def bound(self, fact: int) -> Bound:
        graph = self._graph
        pattern = self.atoms.role(self.role(fact)) | self.atoms.concept(self.filler(fact))
        return Bound(pattern, graph.concepts.count[graph.concept[fact]], graph.kind(fact) == SOME)

    def all_atoms(self) -> int:
        atoms = self.atoms
        bits = *map(atoms.role, self.roles), *map(atoms.concept, self.fillers)
        return sum(bits) + sum(map(atoms.node, self.fixed))

    def clauses(self) -> dict[Clause, Evidence]:
        graph, atoms = self._graph, self.atoms
        found: dict[Clause, Evidence] = {
            (self.bound(fact),): [(fact, NO_AXIOM)] for fact in self.restrictions
        }

        def forbid(pattern: int, step: int, source: int) -> None:
            found[none_with(pattern)] = [(step, source)]

        for sub in self.roles:
            for sup, source in self._roles_above(sub):
                if sup != sub:
                    forbid(atoms.role(sub) | negated(atoms.role(sup)), NO_PREMISE, source)
        for node, edges in self.fixed.items():
            it = atoms.node(node)
            found[Bound(it, 1, is_lower=True),] = [(graph.edge_reason[edges[0]], NO_AXIOM)]
            for edge in edges:
                for role, source in self._roles_above(graph.role[edge]):
                    forbid(it | negated(atoms.role(role)), graph.edge_reason[edge], source)
            for filler in self.fillers:
                for concept in filler, complement(filler):
                    if fact := graph.find(node, concept):
                        forbid(it | atoms.concept(complement(concept)), fact, NO_AXIOM)
        return found

    def _roles_above(self, sub: int) -> list[tuple[int, int]]:
        return [(sup, source) for sup in self.roles if (source := self._rules.inclusion(sub, sup))]

    def _connected_with(self, first: int) -> list[int]:
        graph = self._graph
        others = [
            fact
            for fact in reversed(graph.facts_of(self.node))
            if graph.kind(fact) in (SOME, AT_MOST)
            and not graph.is_value_restriction(graph.concept[fact])
        ]
        edge_roles = {graph.role[edge] for edge in graph.edges_of(self.node)}
        edge_roles.update(self.role(fact) for fact in others if graph.kind(fact) == SOME)
        bounded = {self.role(fact) for fact in others if graph.kind(fact) == AT_MOST}
        counting, counted = [self.role(first)], set[int]()
        for role in counting:
            for sub in edge_roles - counted:
                if self._rules.inclusion(sub, role):
                    counted.add(sub)
                    counting += [r for r in bounded - {*counting} if self._rules.inclusion(sub, r)]
        return [
            f for f in others if self.role(f) in (counted if graph.kind(f) == SOME else counting)
        ]
