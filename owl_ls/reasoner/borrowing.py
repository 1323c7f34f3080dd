"""Lends the tableau the saturation's models, so that it expands only what those cannot cover.

A new node's label is saturated. If that context closes, the node takes from it the few concepts
that act on its parent, and is then blocked by it (after Steigmiller and Glimm 2015).
"""

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.kinds import ALL, AT_MOST, BOTTOM, TOP
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.saturation import Saturation
from owl_ls.reasoner.saturation.states import CLASH, CLOSED
from owl_ls.reasoner.signs import complement
from owl_ls.reasoner.tableau.graph import CompletionGraph
from owl_ls.reasoner.tableau.models import Models
from owl_ls.reasoner.tableau.states import BLOCKABLE, GIVEN
from owl_ls.reasoner.tableau.tableau import Tableau


class Borrowing:
    def __init__(self, saturation: Saturation, rules: RuleBase, models: Models) -> None:
        self._saturation, self._contexts = saturation, saturation.contexts
        self._rules, self._models = rules, models
        models.lender = self.lend
        self.nodes_to_expand = 0
        """How many more nodes get no loan, because someone wants to read their successors."""
        self.loans: dict[int, tuple[int, tuple[int, int]]] = {}
        """For each context that is stored as a model, its node there and the edition it had."""

    def recall_changed(self) -> None:
        """To be called once the saturation has taken in an edit."""
        for context, (stored, edition) in list(self.loans.items()):
            if edition != self._contexts.edition(context):
                self._models.discard(self._models.model[stored])
                del self.loans[context]

    def lend(self, tableau: Tableau, node: int, budget: Budget) -> bool:
        """For a node that nothing blocks. True if it has gained a fact, or can be blocked now."""
        graph, contexts = tableau.graph, self._contexts
        context = self._plain_context(graph, node, budget)
        if not context:
            return False
        if self.nodes_to_expand:
            self.nodes_to_expand -= 1
            return False
        if self._take_facts(tableau, node, context):
            # Its siblings' facts will come down to it, so they go before a context is made for it.
            for edge in graph.edges_of(graph.parent[node]):
                sibling = graph.end[edge]
                if graph.parent[sibling] == graph.parent[node] and not graph.blocker[sibling]:
                    self._take_facts(tableau, sibling, self._plain_context(graph, sibling, budget))
            return True
        core = {contexts.core[context]}
        for fact in graph.facts_of(node):
            known = contexts.labels.find(context, graph.concept[fact])
            if not known or contexts.supposed[known]:
                core.add(graph.concept[fact])
        context = contexts.context_of_all(tuple(sorted(core)), room=0)
        self._saturation.run(budget)
        if context and contexts.status[context] == CLASH:
            self._import(graph, node, contexts.labels.find(context, BOTTOM))
            return True
        if not context or contexts.status[context] != CLOSED:
            return False
        is_blocked = tableau.blocking.offer(self._stored(context), node)
        return (
            is_blocked
            or self._take_facts(tableau, node, context)
            or self._suppose(tableau, node, context)
        )

    def _plain_context(self, graph: CompletionGraph, node: int, budget: Budget) -> int:
        """That of the filler which a leaf was made for, if it is a model with successors."""
        if graph.sort[node] != BLOCKABLE or not graph.parent[node] or graph.merged[node]:
            return 0
        for edge in graph.edges_of(node):
            if graph.parent[graph.end[edge]] == node:
                return 0
        filler: int = TOP
        fact = graph.label[node]
        while fact:
            if graph.concept[fact] != TOP:
                filler = graph.concept[fact]
            fact = graph.next_in_label[fact]
        context = self._contexts.context(filler)
        self._saturation.run(budget)
        is_model = self._contexts.status[context] == CLOSED
        return context if is_model and self._contexts.links_out[context] else 0

    def _unmet(self, tableau: Tableau, node: int, context: int) -> list[int]:
        """The facts of a context that the node lacks, and that ask something new of its parent."""
        labels, found = self._contexts.labels, []
        fact = labels.label[context]
        while fact:
            concept = labels.concept[fact]
            if (
                self._rules.concepts.kind[concept] == ALL
                and not tableau.blocking.meets_b2(node, concept)
                and not tableau.graph.find(node, concept)
            ):
                found.append(fact)
            fact = labels.next_in_label[fact]
        return found

    def _take_facts(self, tableau: Tableau, node: int, context: int) -> bool:
        fact: int
        has_taken: bool = False
        for fact in self._unmet(tableau, node, context):
            if not self._contexts.supposed[fact] and not tableau.graph.clash:
                self._import(tableau.graph, node, fact)
                has_taken = True
        return has_taken

    def _import(self, graph: CompletionGraph, node: int, fact: int) -> None:
        trace, core = self._saturation.trace_with_core(fact)
        reason: int = GIVEN
        for concept in core:
            reason = graph.join(reason, graph.find(node, concept))
        # The fact ⊤ carries the reason why the node exists.
        reason = graph.step(reason, graph.find(node, TOP), self._rules.shared_source(tuple(trace)))
        graph.add(node, self._contexts.labels.concept[fact], reason)

    def _suppose(self, tableau: Tableau, node: int, context: int) -> bool:
        """What the context only supposes is a choice for the tableau too."""
        fact: int
        for fact in self._unmet(tableau, node, context):
            concept = self._contexts.labels.concept[fact]
            if not tableau.graph.find(node, complement(concept)):
                tableau.decisions.assume_concept(node, concept)
                return True
        return False

    def _stored(self, context: int) -> int:
        concept: int
        models = self._models
        stored: int = self.loans[context][0] if context in self.loans else 0
        if not models.is_valid(models.model[stored]):
            stored = models.add_node(models.begin(), portable=True)
            for concept in self._contexts.labels.concepts_of(context):
                # A count was checked without a parent, so it may have no room for one.
                models.add_fact(stored, concept, self._rules.concepts.kind[concept] == AT_MOST)
            self.loans[context] = stored, self._contexts.edition(context)
        return stored
