"""The expansion rules for SROIQ (Horrocks, Kutz, Sattler 2006). Those that count are in `counting`.

A drawing gives the premises, then ⟹, then what is added. x : C says that node x has concept C in
its label, and r(x, y) that y is an r-neighbour of x.
"""

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.containers import Stack
from owl_ls.reasoner.normal.kinds import (
    ALL,
    AND,
    DATA,
    NO_AXIOM,
    NO_PREMISE,
    NOMINAL,
    SELF,
    SOME,
    TOP,
)
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.concrete import Concrete
from owl_ls.reasoner.tableau.counting import Counting
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.states import BLOCKABLE, DONE, VALUE

_STEPS_BETWEEN_POLLS = 65_536


class ExpansionRules:
    def __init__(
        self, graph: CompletionGraph, rules: RuleBase, counting: Counting, concrete: Concrete
    ):
        self._graph, self._rules, self._concepts = graph, rules, rules.concepts
        self._counting, self._concrete = counting, concrete
        self._changed_values = Stack()

    def resume(self) -> None:
        """Takes all that the graph holds now as propagated."""
        self._next_step, self._next_edge = self._graph.steps + 1, self._graph.edge_count
        self._changed_values.size = 0

    def propagate(self, budget: Budget) -> None:
        """Applies the rules that neither choose nor make a node, to each new edge and fact."""
        graph = self._graph
        while not graph.clash:
            if self._next_edge < graph.edge_count:
                self._next_edge += 1
                self._apply_to_edge(self._next_edge - 1)
            elif self._next_step <= graph.steps:
                fact = self._next_step
                self._next_step += 1
                if graph.concept[fact] > 0 and not graph.merged[graph.node[fact]]:
                    self._apply_to_fact(graph.node[fact], fact, graph.concept[fact])
                if fact % _STEPS_BETWEEN_POLLS == 0:
                    budget.check()
            elif self._changed_values.size:
                value = self._changed_values.pop()
                if not graph.merged[value]:
                    self._concrete.range_clash(value)
            else:
                break

    def _apply_to_fact(self, node: int, fact: int, concept: int) -> None:
        graph, concepts = self._graph, self._concepts
        kind = concepts.kind[concept]
        if concept != TOP or graph.sort[node] != VALUE:
            self._unfolding_rule(node, fact, concept)
            self._binary_unfolding_rule(node, fact, concept)
        if kind == AND:
            self._and_rule(node, fact, concept)
        elif kind == ALL:
            edge = graph.edges[node]
            while edge:
                if not graph.merged[graph.end[edge]]:
                    self._forall_rule(fact, edge)
                edge = graph.next_edge[edge]
        elif kind == SOME:
            if graph.is_value_restriction(concept):
                self._has_value_rule(node, fact, concept)
        elif kind == NOMINAL:
            self._o_rule(concept)
        elif kind == SELF:
            self._self_rule(node, fact, concept)
        elif kind == DATA:
            self._changed_values.push(node)

    def _apply_to_edge(self, edge: int) -> None:
        graph, rules = self._graph, self._rules
        start, end, role = graph.start[edge], graph.end[edge], graph.role[edge]
        if graph.merged[start] or graph.merged[end]:
            return
        self._range_rule(edge)
        universal = graph.universals[start]
        while universal:
            self._forall_rule(universal, edge)
            universal = graph.next_of_sort[universal]
        if graph.agenda[start] == DONE and self._counting.is_counted(start, role):
            graph.touch(start)
        if start == end:
            self._loop_rule(edge)
        if rules.has_disjoint(role):
            self._disjoint_roles_clash(edge)

    def _unfolding_rule(self, node: int, fact: int, concept: int) -> None:
        """x : A,  A ⊑ C  ⟹  x : C"""
        rules = self._rules
        rule = rules.first_rule(concept)
        while rule:
            self._graph.infer(node, rules.head[rule], fact, NO_PREMISE, rules.source[rule])
            rule = rules.next_rule[rule]

    def _binary_unfolding_rule(self, node: int, fact: int, concept: int) -> None:
        """x : A,  x : B,  A ⊓ B ⊑ C  ⟹  x : C"""
        graph, rules = self._graph, self._rules
        if rules.pair_count(concept) <= graph.size[node]:
            pair = rules.first_pair(concept)
            while pair:
                other = graph.find(node, rules.partner[pair])
                if other:
                    graph.infer(node, rules.meet[pair], fact, other, NO_AXIOM)
                pair = rules.next_pair[pair]
        else:
            other = graph.label[node]
            while other:
                meet = rules.find_meet(concept, graph.concept[other])
                if meet:
                    graph.infer(node, meet, fact, other, NO_AXIOM)
                other = graph.next_in_label[other]

    def _and_rule(self, node: int, fact: int, conjunction: int) -> None:
        """x : C ⊓ D  ⟹  x : C,  x : D"""
        for index in range(self._concepts.count[conjunction]):
            self._graph.add(node, self._concepts.operand(conjunction, index), fact)

    def or_rule(self, node: int, fact: int) -> bool:
        """x : C ⊔ D,  x : ¬C  ⟹  x : D.  True if a choice is left, for the search to make."""
        graph, concepts = self._graph, self._concepts
        disjunction = graph.concept[fact]
        left: int = 0
        last: int = 0
        for index in range(concepts.count[disjunction]):
            operand = concepts.operand(disjunction, index)
            if graph.find(node, operand):
                graph.toggle_done(fact)
                return False
            if not graph.find(node, complement(operand)):
                left += 1
                last = operand
        if left > 1:
            return True
        reason = fact
        for index in range(concepts.count[disjunction]):
            operand = concepts.operand(disjunction, index)
            reason = graph.join(reason, graph.find(node, complement(operand)))
        if last:
            graph.add(node, last, reason)
        else:
            graph.fail(reason)
        return False

    def exists_rule(self, node: int, fact: int) -> None:
        """x : ∃r.C,  no safe r-neighbour of x has C  ⟹  r(x, y),  y : C  for a new y

        It is the ≥-rule as well: for ≥n r.C, the new y is a proxy for all n.
        """
        graph, concepts = self._graph, self._concepts
        concept = graph.concept[fact]
        role = concepts.role[concept]
        graph.toggle_done(fact)
        edge = graph.edges[node] if concepts.count[concept] == 1 else 0
        while edge:
            end = graph.end[edge]
            if (
                graph.find(end, concepts.filler[concept])
                and not graph.merged[end]
                and self._rules.inclusion(graph.role[edge], role)
                and graph.is_safe(node, end)
            ):
                return
            edge = graph.next_edge[edge]
        sort = VALUE if self._rules.is_data(role) else BLOCKABLE
        successor = graph.new_successor(node, fact, sort)
        if concepts.count[concept] > 1:
            graph.make_proxy(successor, concepts.count[concept], fact)

    def _has_value_rule(self, node: int, fact: int, concept: int) -> None:
        """x : ∃r.{a},  y : {a}  ⟹  r(x, y)"""
        graph = self._graph
        holder = graph.holder(self._concepts.filler[concept])
        graph.link(node, graph.node[holder], self._concepts.role[concept], graph.join(fact, holder))
        graph.toggle_done(fact)

    def _forall_rule(self, fact: int, edge: int) -> None:
        """x : ∀r.C,  r(x, y)  ⟹  y : C.  As the ∀₊-rule, it also sends what chains ask of y."""
        graph = self._graph
        self._send(self._rules.across(graph.concept[fact], graph.role[edge]), edge, fact)

    def _range_rule(self, edge: int) -> None:
        """r(x, y),  ⊤ ⊑ ∀r.C  ⟹  y : C"""
        self._send(self._rules.entering(self._graph.role[edge]), edge, NO_PREMISE)

    def _self_rule(self, node: int, fact: int, concept: int) -> None:
        """x : ∃r.Self  ⟹  r(x, x)"""
        self._graph.link(node, node, self._concepts.role[concept], fact)

    def _loop_rule(self, edge: int) -> None:
        """r(x, x)  ⟹  x : ∃r.Self"""
        self._send(self._rules.looping(self._graph.role[edge]), edge, NO_PREMISE)

    def _send(self, effect: int, edge: int, cause: int) -> None:
        graph, rules = self._graph, self._rules
        while effect:
            concept, source = rules.effect[effect], rules.effect_source[effect]
            graph.infer(graph.end[edge], concept, cause, graph.edge_reason[edge], source)
            effect = rules.next_effect[effect]

    def _o_rule(self, nominal: int) -> None:
        """x : {a},  y : {a}  ⟹  x = y"""
        graph = self._graph
        # All of them: a merge brings no new fact to a node that has the nominal already.
        while not graph.clash:
            kept, other = graph.holder(nominal), graph.newest_with(nominal)
            while other and (other == kept or graph.merged[graph.node[other]]):
                other = graph.next_with_concept[other]
            if not other:
                break
            self._counting.merge(graph.node[kept], graph.node[other], graph.join(kept, other))

    def _disjoint_roles_clash(self, edge: int) -> None:
        """r(x, y),  s(x, y),  r and s are disjoint  ⟹  ⊥"""
        graph = self._graph
        other = graph.between(graph.start[edge], graph.end[edge])
        while other:
            source = self._rules.conflict(graph.role[edge], graph.role[other])
            if source:
                graph.fail(graph.step(graph.edge_reason[edge], graph.edge_reason[other], source))
            other = graph.next_parallel[other]
