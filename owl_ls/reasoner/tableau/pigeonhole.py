"""Clashes that a search would need exponentially many choices to find.

    x₁, …, xₙ are all different,  each must take one of fewer than n places  ⟹  ⊥

A place is a member of an enumeration, a share of an at-most, or a value of a key.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations
from typing import NamedTuple

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.datatypes.assignment import Assignment
from owl_ls.reasoner.normal.kinds import AT_MOST, BOTTOM, NO_AXIOM
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement, is_tag
from owl_ls.reasoner.tableau.graph import CompletionGraph, Evidence


class Pigeon(NamedTuple):
    node: int
    places: Callable[[], tuple[Iterable[Hashable], Evidence]]
    """Those that it may take, and why it must take one of them."""


class Differences:
    """Which nodes the facts up to some level show to be different.

    A node that was merged or pruned still counts: its facts hold of whatever it stood for, and
    unlike those that a merge has copied, they do not depend on the choice to merge.
    """

    def __init__(self, graph: CompletionGraph, rules: RuleBase, level: int) -> None:
        self._graph, self._rules, self._level = graph, rules, level
        self._labels: dict[int, dict[int, int]] = {}
        self._opposed: dict[int, dict[int, tuple[int, int]]] = {}

    def label(self, node: int) -> dict[int, int]:
        """Each concept and tag, to its fact."""
        if node not in self._labels:
            graph = self._graph
            facts = [f for f in graph.facts_of(node) + graph.tags_of(node) if self.admits(f)]
            self._labels[node] = {graph.concept[fact]: fact for fact in facts}
        return self._labels[node]

    def admits(self, step: int) -> bool:
        return self._graph.level[step] <= self._level

    def why(self, first: int, second: int) -> Evidence:
        """Empty if they are not known to differ."""
        opposed, label = self.opposed(first), self.label(second)
        for concept in opposed.keys() & label.keys():
            if not is_tag(concept) or self._last_merged(first) != self._last_merged(second):
                return [opposed[concept], (label[concept], NO_AXIOM)]
        return []

    def opposed(self, node: int) -> dict[int, tuple[int, int]]:
        """The concepts and tags that make another node different, each with a fact and source."""
        if node not in self._opposed:
            found = self._opposed[node] = {}
            for concept, fact in self.label(node).items():
                if is_tag(concept):
                    found[concept] = fact, NO_AXIOM
                else:
                    found |= {other: (fact, source) for other, source in self._disjoint(concept)}
        return self._opposed[node]

    def _disjoint(self, concept: int) -> Iterator[tuple[int, int]]:
        rules = self._rules
        yield complement(concept), NO_AXIOM
        pair = rules.first_pair(concept)
        while pair:
            rule = rules.first_rule(rules.meet[pair])
            while rule:
                if rules.head[rule] == BOTTOM:
                    yield rules.partner[pair], rules.source[rule]
                rule = rules.next_rule[rule]
            pair = rules.next_pair[pair]

    def _last_merged(self, node: int) -> int:
        """A merge copies tags, so two nodes that end in the same one may bear the same tag."""
        while self._graph.merged[node] > 0:
            node = self._graph.merged[node]
        return node

    def overflow(self, pigeons: Sequence[Pigeon], budget: Budget) -> bool:
        """Fails, and says so, if it finds pigeons that all differ and cannot all be placed."""
        assignment: Assignment[Hashable] = Assignment()
        all_different: list[tuple[int, Evidence]] = []
        for node, places in pigeons:
            budget.check()
            if all(self.why(other, node) for other, _ in all_different):
                choices, evidence = places()
                all_different.append((node, evidence))
                if rivals := [
                    all_different[index]
                    for index in assignment.add(len(all_different) - 1, choices)
                ]:
                    parts = {part for _, evidence in rivals for part in evidence}
                    for (earlier, _), (later, _) in combinations(rivals, 2):
                        budget.check()
                        parts.update(self.why(earlier, later))
                    self._graph.fail(self._graph.join_all(sorted(parts)))
                    return True
        return False

    def most_different_first(self, pigeons: Iterable[Pigeon]) -> list[Pigeon]:
        """A pigeon that differs from few would shut most of the others out."""
        return sorted(pigeons, key=lambda pigeon: -len(self.opposed(pigeon.node)))


def too_many_neighbours(graph: CompletionGraph, rules: RuleBase, fact: int, budget: Budget) -> bool:
    """x : ≤n r.C,  r(x, yᵢ),  yᵢ : C  for n + 1 different nodes  ⟹  ⊥"""
    concepts, bound = graph.concepts, graph.concept[fact]
    counted: dict[int, Evidence] = {}
    for edge in graph.edges_of(graph.node[fact]):
        source = rules.inclusion(graph.role[edge], concepts.role[bound])
        if source and (filled := graph.find(graph.end[edge], concepts.filler[bound])):
            link = graph.edge_reason[edge], source
            counted[graph.end[edge]] = [link, (filled, NO_AXIOM), (fact, NO_AXIOM)]
    if len(counted) <= concepts.count[bound]:
        return False

    def shares(end: int) -> tuple[range, Evidence]:
        return range(concepts.count[bound]), counted[end]

    differences = Differences(graph, rules, graph.depth())
    pigeons = [Pigeon(end, partial(shares, end)) for end in counted]
    return differences.overflow(differences.most_different_first(pigeons), budget)


class Enumerations:
    """The nodes that must each be one of some individuals, around one such fact."""

    def __init__(self, graph: CompletionGraph, rules: RuleBase, fact: int, level: int) -> None:
        self._graph, self._rules = graph, rules
        self._differences = Differences(graph, rules, level)
        self._home = cache(graph.home)
        by_concept: dict[int, list[int]] = {}
        for other in graph.enumerations():
            if other != fact and self._differences.admits(other):
                by_concept.setdefault(graph.concept[other], []).append(other)
        self._facts, concepts = [fact], [graph.concept[fact]]
        """That one, and those that compete with it for members, however indirectly."""
        for concept in concepts:
            self._facts += by_concept.pop(concept, ())
            members = set(graph.concepts.operands(concept))
            rivals = by_concept.keys() - concepts
            concepts += [c for c in rivals if members.intersection(graph.concepts.operands(c))]

    def overflow(self, budget: Budget) -> bool:
        graph, overflow = self._graph, self._differences.overflow
        members = [Pigeon(graph.node[fact], partial(self._members, fact)) for fact in self._facts]
        if overflow(members, budget):
            return True
        links = [(fact, graph.first_edge(graph.node[fact])) for fact in self._facts]
        if not links[0][1] or not self._shares(*links[0])[1]:
            return False
        return overflow(
            [
                Pigeon(graph.end[edge], partial(self._shares, fact, edge))
                for fact, edge in links
                if edge and self._differences.admits(graph.edge_reason[edge])
            ],
            budget,
        )

    def _members(self, fact: int) -> tuple[list[int], Evidence]:
        """yᵢ : {a₁, …, aₙ}  for n + 1 different yᵢ  ⟹  ⊥"""
        graph = self._graph
        members, evidence = [], [(fact, NO_AXIOM)]
        for nominal in graph.concepts.operands(graph.concept[fact]):
            if why := self._differences.why(graph.node[fact], self._home(nominal)):
                evidence += why
            else:
                members.append(nominal)
        return members, evidence

    def _shares(self, fact: int, edge: int) -> tuple[list[Hashable], Evidence]:
        """yᵢ : {a₁, …, aₙ},  r(yᵢ, xᵢ),  each aⱼ : ≤k r  for kn + 1 different xᵢ  ⟹  ⊥"""
        members, evidence = self._members(fact)
        own, shares = self._at_mosts(self._graph.node[fact], edge), list[Hashable]()
        for nominal in members:
            if not (bounds := own + self._at_mosts(self._home(nominal), edge)):
                return [fact], []  # There is always room for this one.
            most, bound, why = min(bounds)
            shares += [(nominal, bound, share) for share in range(min(most, len(self._facts)))]
            evidence += why
        return shares, evidence

    def _at_mosts(self, node: int, edge: int) -> list[tuple[int, int, Evidence]]:
        """Those of a node that would count the end of an edge: the number, concept and why."""
        graph, concepts, found = self._graph, self._graph.concepts, []
        for fact in graph.tasks_of(node):
            if graph.kind(fact) == AT_MOST and self._differences.admits(fact):
                bound = graph.concept[fact]
                source = self._rules.inclusion(graph.role[edge], concepts.role[bound])
                filled = self._differences.label(graph.end[edge]).get(concepts.filler[bound])
                if source and filled:
                    why = [(fact, source), (filled, NO_AXIOM), (graph.edge_reason[edge], NO_AXIOM)]
                    found.append((concepts.count[bound], bound, why))
        return found
