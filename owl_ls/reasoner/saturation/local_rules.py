"""The rules that stay inside one context."""

from owl_ls.reasoner.normal.kinds import AND, NO_AXIOM, NO_PREMISE, SOME
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.overlays import Overlays
from owl_ls.reasoner.signs import inverse


class LocalRules:
    def __init__(self, contexts: Contexts, overlays: Overlays, rules: RuleBase) -> None:
        self._contexts, self._overlays = contexts, overlays
        self._rules, self._concepts = rules, rules.concepts

    def apply(self, context: int, fact: int, concept: int) -> None:
        self.binary_unfolding_rule(fact)
        self._unfolding_rule(context, fact, concept)
        if self._concepts.kind[concept] == AND:
            self._and_rule(context, fact, concept)
        elif self._concepts.kind[concept] == SOME:
            self.domain_rule(fact)

    def _unfolding_rule(self, context: int, fact: int, concept: int) -> None:
        """M ⊑ A,  A ⊑ C  ⟹  M ⊑ C"""
        rules = self._rules
        rule = rules.first_rule(concept)
        while rule:
            self._contexts.derive(context, rules.head[rule], fact, NO_PREMISE, rules.source[rule])
            rule = rules.next_rule[rule]

    def binary_unfolding_rule(self, fact: int) -> None:
        """M ⊑ A,  M ⊑ B,  A ⊓ B ⊑ C  ⟹  M ⊑ C          M ⊑ C,  M ⊑ ¬C  ⟹  M ⊑ ⊥"""
        contexts = self._contexts
        context = contexts.labels.owner[fact]
        self._meet_in(context, context, fact)
        if contexts.base[context]:
            self._meet_in(contexts.base[context], context, fact)
        if contexts.port[context]:
            self._overlays.meet_siblings(fact)
        elif contexts.overlays[context]:
            self._overlays.meet_overlays(fact)

    def _meet_in(self, owner: int, context: int, fact: int) -> None:
        contexts, meets = self._contexts, self._contexts.meets
        contexts.find_meets(contexts.labels, owner, contexts.labels.concept[fact])
        for index in range(0, meets.size, 2):
            contexts.derive(context, meets.items[index + 1], fact, meets.items[index], NO_AXIOM)

    def _and_rule(self, context: int, fact: int, concept: int) -> None:
        """M ⊑ C ⊓ D  ⟹  M ⊑ C,  M ⊑ D"""
        for index in range(self._concepts.count[concept]):
            operand = self._concepts.operand(concept, index)
            self._contexts.derive(context, operand, fact, NO_PREMISE, NO_AXIOM)

    def domain_rule(self, fact: int) -> None:
        """M ⊑ ∃r.C,  ∃r.⊤ ⊑ D  ⟹  M ⊑ D"""
        contexts = self._contexts
        effects = self._rules.entering(inverse(contexts.role_of(fact)))
        contexts.derive_effects(contexts.labels.owner[fact], effects, fact, NO_PREMISE)

    def loop_rule(self, loop: int) -> None:
        """M ⊑ ∃r.Self  ⟹  M has r's domain and range, and ∃s.Self for each r ⊑ s"""
        contexts, rules = self._contexts, self._rules
        context, role = contexts.labels.owner[loop], contexts.role_of(loop)
        self.domain_rule(loop)
        contexts.derive_effects(context, rules.entering(role), loop, NO_PREMISE)
        contexts.derive_effects(context, rules.looping(role), loop, NO_PREMISE)

    def forall_loop_rule(self, universal: int, loop: int) -> None:
        """M ⊑ ∃r.Self,  M ⊑ ∀r.C or ∀r⁻.C  ⟹  M ⊑ C"""
        contexts, rules = self._contexts, self._rules
        context, concept = contexts.labels.owner[universal], contexts.labels.concept[universal]
        role = contexts.role_of(loop)
        contexts.derive_effects(context, rules.across(concept, role), universal, loop)
        contexts.derive_effects(context, rules.across(concept, inverse(role)), universal, loop)
