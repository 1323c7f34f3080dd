"""The rules for data ranges that are triggers. T is the trigger of ∃p.D: see `normal.watches`."""

from owl_ls.reasoner.datatypes.range_index import PLENTY
from owl_ls.reasoner.normal.kinds import NO_AXIOM
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.concrete import Concrete
from owl_ls.reasoner.tableau.decisions import Decisions
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.states import INDIVIDUAL, VALUE


class Watching:
    def __init__(
        self, graph: CompletionGraph, rules: RuleBase, concrete: Concrete, decisions: Decisions
    ) -> None:
        self._graph, self._rules, self._watches = graph, rules, rules.watches
        self._concrete, self._decisions = concrete, decisions

    def place_values(self, node: int) -> bool:
        """True if the graph has changed. Otherwise no value needs to be where T is missing."""
        graph, watched = self._graph, self._watches.by_marker
        ends = [graph.end[edge] for edge in graph.edges_of(node)]
        values = {
            end: tuple(sorted(watched.keys() & {graph.concept[f] for f in graph.facts_of(end)}))
            for end in ends
            if graph.sort[end] == VALUE
        }
        # A value may have to differ from the others here, and for a key from any in the graph.
        rivals = PLENTY if graph.sort[node] == INDIVIDUAL else sum(map(graph.weight, values))
        steps = graph.steps
        for value, markers in values.items():
            if markers:
                self._inclusion_rule(value, markers)
        return graph.steps > steps or any(
            markers and self._settle(node, value, markers, min(rivals, PLENTY))
            for value, markers in values.items()
        )

    def _inclusion_rule(self, value: int, markers: tuple[int, ...]) -> None:
        """p(x, v),  all that v may be is in D  ⟹  x : T"""
        graph, watches = self._graph, self._watches
        node, ranges = graph.parent[value], self._concrete.data_concepts(value)
        for trigger in watches.place(markers, ranges, graph.weight(value)).implied:
            if not graph.find(node, trigger):
                marker, concept, _ = watches.by_trigger[trigger]
                source = self._rules.shared_source(watches.expansion(concept).support)
                evidence = self._concrete.evidence(value)
                graph.infer(node, trigger, evidence, graph.find(value, marker), source)

    def _settle(self, node: int, value: int, markers: tuple[int, ...], rivals: int) -> bool:
        graph, watches = self._graph, self._watches
        ranges = self._concrete.data_concepts(value)
        _, chosen, room = watches.place(markers, ranges, graph.weight(value))
        is_refuted = any(graph.find(node, complement(trigger)) for trigger in chosen)
        if room >= rivals and not is_refuted and watches.values(ranges).is_exact:
            return self._choose_rule(node, chosen)
        missing = [
            each for each in watches.overlapping(markers, ranges) if not graph.find(node, each)
        ]
        if not self._choose_rule(
            node, [*([] if is_refuted else chosen), *map(complement, missing)]
        ):
            for trigger in missing:
                self._exclusion_rule(node, value, trigger)
        return bool(missing)

    def _choose_rule(self, node: int, concepts: list[int]) -> bool:
        """p(x, v),  v may be in D  ⟹  x : T  or else  x : ¬T.  The first that is open is tried."""
        graph = self._graph
        for concept in concepts:
            if not graph.find(node, concept) and not graph.find(node, complement(concept)):
                self._decisions.assume_concept(node, concept)
                return True
        return False

    def _exclusion_rule(self, node: int, value: int, trigger: int) -> None:
        """p(x, v),  x : ¬T  ⟹  v : ¬D"""
        graph = self._graph
        marker, concept, _ = self._watches.by_trigger[trigger]
        lacks = graph.find(node, complement(trigger))
        graph.infer(value, complement(concept), lacks, graph.find(value, marker), NO_AXIOM)
