"""The ⊔ rule. A context that has no operand of a union supposes one, and so stays a single model.

A class that is satisfiable in that stronger ontology is satisfiable (as in Zhou et al. 2015).
"""

from owl_ls.reasoner.containers import Queue
from owl_ls.reasoner.normal.kinds import (
    BOTTOM,
    NO_AXIOM,
    NO_PREMISE,
    NOMINAL,
    OR,
)
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.local_rules import LocalRules
from owl_ls.reasoner.saturation.overlays import Overlays
from owl_ls.reasoner.saturation.states import CHOSEN, CLASH
from owl_ls.reasoner.signs import complement

_COST_OF_FAILING = 4


class Choices:
    def __init__(
        self, contexts: Contexts, overlays: Overlays, local: LocalRules, rules: RuleBase
    ) -> None:
        self._contexts, self._overlays, self._local = contexts, overlays, local
        self._concepts = rules.concepts
        self.to_resolve = Queue()
        self._to_choose = Queue()
        """Oldest first, so that a context obeys its lemmas before it makes any other choice."""
        self._in_hand = 0
        self.have_failed: set[int] = set()

    def is_satisfied(self, context: int, disjunction: int) -> bool:
        for index in range(self._concepts.count[disjunction]):
            if self._contexts.find(context, self._concepts.operand(disjunction, index)):
                return True
        return False

    def resolve(self, fact: int) -> None:
        """Draws what follows from a union without a choice, or else queues it for the ⊔ rule."""
        if self._operand_to_try(fact):
            self._to_choose.push(fact)

    def or_rule(self) -> bool:
        """M ⊑ C ⊔ D  ⟹  suppose M ⊑ C,  for the next union.  False if none is left."""
        contexts = self._contexts
        fact = self._in_hand or self._to_choose.take()
        self._in_hand = 0
        operand = self._operand_to_try(fact) if fact else 0
        if operand:
            context = contexts.labels.owner[fact]
            clash = self._probe(context, operand)
            if clash:
                contexts.derive(context, complement(operand), clash, NO_PREMISE, NO_AXIOM)
                self._in_hand = fact
            else:
                choice = contexts.derive(context, operand, fact, NO_PREMISE, NO_AXIOM)
                contexts.supposed[choice] = CHOSEN
        return fact != 0

    def _operand_to_try(self, fact: int) -> int:
        """The cheapest, or 0 if the union leaves no choice."""
        contexts = self._contexts
        context, disjunction = contexts.labels.owner[fact], contexts.labels.concept[fact]
        if not contexts.is_applied(fact, OR) or self.is_satisfied(context, disjunction):
            return 0
        best: int = 0
        left: int = 0
        for index in range(self._concepts.count[disjunction]):
            operand = self._concepts.operand(disjunction, index)
            if not contexts.labels.find(context, complement(operand)):
                left += 1
                if not best or self._cost(operand) < self._cost(best):
                    best = operand
        if left > 1:
            return best
        self._resolution_rule(fact, best or BOTTOM)
        return 0

    def _resolution_rule(self, fact: int, conclusion: int) -> None:
        """M ⊑ C ⊔ D,  M ⊑ ¬C  ⟹  M ⊑ D"""
        labels = self._contexts.labels
        context, premises = labels.owner[fact], [fact]
        for operand in self._concepts.operands(labels.concept[fact]):
            premises.append(labels.find(context, complement(operand)))
        self._contexts.derive_from_all(context, conclusion, premises, NO_AXIOM)

    def _cost(self, concept: int) -> int:
        """Prefers what adds little, and what has not been part of a conflict."""
        if self._concepts.kind[concept] == NOMINAL:
            return 2 * _COST_OF_FAILING
        cost = _COST_OF_FAILING if concept in self.have_failed else 0
        return cost + self._concepts.burden(concept)

    def _probe(self, context: int, operand: int) -> int:
        """M ⊓ C ⊑ ⊥  ⟹  M ⊑ ¬C.  Gives that ⊥, if it follows without a look at any neighbour.

        Most bad choices are found so, before any other context has relied on them.
        """
        contexts = self._contexts
        probe = self._overlays.new_probe(context)
        contexts.assume(probe, operand)
        while fact := contexts.todo.take():
            if not contexts.begin_applying(fact):
                pass
            elif contexts.labels.concept[fact] == BOTTOM:
                contexts.status[probe] = CLASH
            else:
                self._local.apply(probe, fact, contexts.labels.concept[fact])
        clash = contexts.labels.find(probe, BOTTOM)
        if clash:
            self._overlays.keep(probe)
        else:
            self._overlays.discard(probe)
        return clash
