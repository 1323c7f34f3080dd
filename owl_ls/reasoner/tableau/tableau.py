"""The search for a complete graph without a clash. Read this first, then `expansion`.

Rules that involve no choice are applied at once, to each new fact and edge. Then the oldest node
with work left gets one step: a forced one if there is any, else a choice, else a new successor.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.containers import Stack
from owl_ls.reasoner.normal.kinds import AT_MOST, OR, SOME
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.blocking import Blocking
from owl_ls.reasoner.tableau.concrete import Concrete
from owl_ls.reasoner.tableau.counting import Counting
from owl_ls.reasoner.tableau.decisions import Decisions
from owl_ls.reasoner.tableau.expansion import ExpansionRules
from owl_ls.reasoner.tableau.graph import FIRST_NODE, NO_NODE, CompletionGraph
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.states import (
    BLOCKABLE,
    GIVEN,
    HOLDS,
    INDIVIDUAL,
    PARTITION,
    SAME,
    SearchOutcome,
)

if TYPE_CHECKING:
    from owl_ls.reasoner.tableau.arithmetic import Arithmetic
    from owl_ls.reasoner.tableau.watching import Watching

_TURNS_BETWEEN_POLLS = 256
FIRST_PATIENCE = 4


class Tableau:
    def __init__(self, rules: RuleBase, models: Models) -> None:
        self.graph = CompletionGraph(rules.concepts)
        self.decisions = Decisions(self.graph)
        self.counting = Counting(self.graph, rules, self.decisions)
        self.blocking = Blocking(self.graph, rules, self.counting, models)
        self.concrete = Concrete(self.graph, rules, self.counting)
        self._expansion = ExpansionRules(self.graph, rules, self.counting, self.concrete)
        self._preferences, self._suggestions = Stack(), Stack()
        self._rules, self._models = rules, models
        self._arithmetic: Arithmetic | None = None
        self._watching: Watching | None = None
        self._turns = self._counted_pigeons_at = 0
        self._patience = FIRST_PATIENCE
        """How many backjumps there must be before `pigeonhole` is asked again."""
        self._resume()

    def add_individuals(self, nominals: list[int]) -> None:
        for nominal in nominals:
            self.graph.add(self.graph.new_node(NO_NODE, INDIVIDUAL, GIVEN), nominal, GIVEN)

    def add_root(self, concept: int) -> int:
        root = self.graph.new_node(NO_NODE, BLOCKABLE, GIVEN)
        self.graph.add(root, concept, GIVEN)
        return root

    def prefer(self, nominal: int, concept: int) -> None:
        """Has the search put an individual in a concept if it can, before any other choice."""
        self._preferences.push(nominal)
        self._preferences.push(concept)

    def suggest(self, node: int, concept: int) -> None:
        """Like `prefer`, but for any node, and only until the next clash."""
        self._suggestions.push(node)
        self._suggestions.push(concept)

    def undo(self, level: int) -> None:
        self.graph.undo(level)
        self._resume()

    def _resume(self) -> None:
        self._expansion.resume()
        if self._arithmetic is not None:
            self._arithmetic.forget_undone()
        self._current = self._next_preference = self._suggestions.size = 0

    def search(self, first_node: int, ground: Callable[[], bool], budget: Budget) -> SearchOutcome:
        """Completes the graph. The decisions made before are assumptions, and are not taken back.

        Nodes before `first_node` are complete already. `ground` applies the rules for named
        individuals, and says whether that changed anything.
        """
        graph = self.graph
        assumptions = graph.depth()
        while True:
            self._turns = (self._turns + 1) % _TURNS_BETWEEN_POLLS
            if not self._turns:
                budget.check()
            self._expansion.propagate(budget)
            if graph.clash:
                level = graph.level[graph.clash]
                if level <= assumptions:
                    return (
                        SearchOutcome.FAILED_ASSUMPTIONS if level else SearchOutcome.UNSATISFIABLE
                    )
                self._backjump(level)
            elif not self._decide_by_preference():
                node = graph.next_node()
                if node:
                    self._visit(node, budget)
                elif not self.blocking.reopen_stale(graph.oldest_touched):
                    is_grounded = first_node != FIRST_NODE and graph.oldest_touched >= first_node
                    if is_grounded or not ground():
                        return SearchOutcome.SATISFIABLE

    def _decide_by_preference(self) -> bool:
        graph, preferences = self.graph, self._preferences
        while self._next_preference < preferences.size:
            node = graph.node[graph.holder(preferences.items[self._next_preference])]
            concept = preferences.items[self._next_preference + 1]
            self._next_preference += 2
            if self._assume_if_open(node, concept):
                return True
        while self._suggestions.size:
            concept = self._suggestions.pop()
            if self._assume_if_open(self._suggestions.pop(), concept):
                return True
        return False

    def _assume_if_open(self, node: int, concept: int) -> bool:
        graph = self.graph
        if graph.merged[node] or graph.find(node, concept) or graph.find(node, complement(concept)):
            return False
        self.decisions.assume_concept(node, concept)
        return True

    def _backjump(self, level: int) -> None:
        """Takes back the latest decision that the clash depends on, and asserts its opposite."""
        decisions = self.decisions
        form, node, other = decisions.form[level], decisions.node[level], decisions.other[level]
        if form == PARTITION:
            self._arithmetic_rules().take_back(level)
            self._resume()
            return
        reason = decisions.take_back(level)
        self._resume()
        if form == HOLDS:
            self.graph.add(node, complement(other), reason)
        elif form == SAME:
            self.graph.separate(node, other, reason)
        else:
            self.counting.merge(node, other, reason)

    def _visit(self, node: int, budget: Budget) -> None:
        is_new, lender = node != self._current, self._models.lender
        is_blocked = is_new and self.blocking.update(node)
        self._current = node
        if is_new and not is_blocked and lender is not None and lender(self, node, budget):
            self._current = 0
        elif is_blocked or not (self._expand(node, budget) or self._see_to_values(node, budget)):
            self.graph.finish(node)
            self._current = 0

    def _see_to_values(self, node: int, budget: Budget) -> bool:
        if not self.graph.has_values(node):
            return False
        if self._watching is None and self._rules.watches.by_trigger:
            from owl_ls.reasoner.tableau.watching import Watching

            self._watching = Watching(self.graph, self._rules, self.concrete, self.decisions)
        if self._watching is not None and self._watching.place_values(node):
            return True
        return self.concrete.check_differences(node, budget)

    def _expand(self, node: int, budget: Budget) -> bool:
        """Takes one step at a node. False if no rule applies there."""
        graph = self.graph
        disjunction: int = 0
        existential: int = 0
        has_at_most: bool = False
        steps = graph.steps
        fact = graph.tasks[node]
        while fact and not graph.clash:
            if not graph.done[fact]:
                kind = graph.kind(fact)
                if kind == OR:
                    if self._expansion.or_rule(node, fact):
                        disjunction = fact
                elif kind == SOME:
                    existential = fact
                elif self.counting.enforce(node, fact, may_choose=False):
                    return True
                else:
                    has_at_most = True
            fact = graph.next_of_sort[fact]
        if graph.steps > steps:
            return True
        if disjunction:
            concept = graph.concept[disjunction]
            if not (graph.is_enumeration(concept) and self._overflows(node, disjunction, budget)):
                self.decisions.choose_disjunct(node, concept)
        elif existential:
            self._expansion.exists_rule(node, existential)
        else:
            return has_at_most and self._count_by_choice(node, budget)
        return True

    def _count_by_choice(self, node: int, budget: Budget) -> bool:
        graph, counting = self.graph, self.counting
        fact = graph.tasks[node]
        while fact:
            if graph.kind(fact) == AT_MOST and (
                (counting.is_large(node, fact) and self._arithmetic_rules().apply(fact, budget))
                or counting.enforce(node, fact, may_choose=True)
            ):
                return True
            fact = graph.next_of_sort[fact]
        return False

    def _arithmetic_rules(self) -> Arithmetic:
        if self._arithmetic is None:
            from owl_ls.reasoner.tableau.arithmetic import Arithmetic

            self._arithmetic = Arithmetic(
                self.graph, self._rules, self.decisions, self.counting, self._expansion
            )
        return self._arithmetic

    def _overflows(self, node: int, fact: int, budget: Budget) -> bool:
        """Whether an enumeration has too few members. It is asked more rarely while none has."""
        graph = self.graph
        if self.counting.enumeration_clash(node, fact):
            return True
        if self.decisions.backjumps - self._counted_pigeons_at < self._patience:
            return False
        from owl_ls.reasoner.tableau.pigeonhole import Enumerations

        self._counted_pigeons_at = self.decisions.backjumps
        # A clash that the later choices have no part in takes them all back at once.
        for level in sorted({graph.level[fact], graph.depth()}):
            if Enumerations(graph, self._rules, fact, level).overflow(budget):
                self._patience = 1
                return True
        self._patience *= 2
        return False
