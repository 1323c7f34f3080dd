"""Absorption: an inclusion becomes rules that fire only where their left side can hold.

A trigger for a concept is an atom that is derived wherever the concept holds in the model built:

    A ⊓ B    the meet of their triggers        ∃r.⊤    the range marker of r⁻
    A ⊔ B    T, with A ⊑ T and B ⊑ T           ∃r.A    T, with A ⊑ ∀r⁻.T

It is exact if it is derived nowhere else. What has no exact trigger moves to the right side as a
disjunct, guarded by an inexact one (Steigmiller, Glimm, Liebig 2014).
"""

from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.kinds import (
    AND,
    ATOM,
    BOTTOM,
    DATA,
    NO_AXIOM,
    NOMINAL,
    OR,
    SELF,
    SOME,
    TOP,
)
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement, inverse

_MOST_PAIRWISE = 12


class Absorber:
    _rules: RuleBase
    _concepts: Concepts
    _triggers: dict[int, int]
    _detectors: dict[int, int]
    _exact: dict[int, bool]

    def __init__(self, rules: RuleBase) -> None:
        self._rules = rules
        self._concepts = rules.concepts
        self._triggers = {}
        self._detectors = {}
        self._exact = {}

    def absorb(self, sub: int, sup: int, source: int) -> None:
        """Adds rules for sub ⊑ sup."""
        if sub == BOTTOM or sup == TOP or sub == sup:
            pass
        elif self._concepts.kind[sub] == OR:
            for operand in self._concepts.operands(sub):
                self.absorb(operand, sup, source)
        elif self._is_exact(sub):
            self._imply(self._trigger(sub), sup, source)
        else:
            self._clause(TOP, self._disjuncts(complement(sub)), sup, source)

    def separate(self, members: list[int], source: int) -> None:
        """Adds rules that make the concepts pairwise disjoint."""
        count = len(members)
        if count <= _MOST_PAIRWISE:
            for second in range(count):
                for first in range(second):
                    both = self._concepts.conjunction([members[first], members[second]])
                    self.absorb(both, BOTTOM, source)
        else:
            # Each member implies its own number in binary: n log n rules, not n².
            for bit in range(len(f"{count - 1:b}")):
                digit = self._concepts.atom(ATOM, None)
                for number in range(count):
                    is_one = number >> bit & 1
                    self.absorb(members[number], digit if is_one else complement(digit), source)

    def detector(self, concept: int) -> int:
        """An atom that may be read as `concept`, and is derived wherever that holds."""
        if self._is_exact(concept):
            return self._trigger(concept)
        if concept not in self._detectors:
            self._detectors[concept] = self._concepts.atom(ATOM, None)
            self.absorb(concept, self._detectors[concept], NO_AXIOM)
        return self._detectors[concept]

    def _imply(self, trigger: int, head: int, source: int) -> None:
        kind = self._concepts.kind[head]
        if kind == AND:
            for operand in self._concepts.operands(head):
                self._imply(trigger, operand, source)
        elif kind == OR or trigger == TOP:
            self._clause(trigger, self._disjuncts(head), BOTTOM, source)
        elif head != trigger:
            self._rules.add(trigger, head, source)

    def _clause(self, trigger: int, disjuncts: list[int], head: int, source: int) -> None:
        """Adds trigger ⊑ disjuncts ⊔ head, with as many disjuncts as can be moved to the left."""
        disjunct: int
        if self._concepts.kind[head] == OR:
            disjuncts, head = disjuncts + self._disjuncts(head), BOTTOM
        rest = [head]
        for disjunct in disjuncts:
            if not self._is_exact(complement(disjunct)):
                rest.append(disjunct)
        for disjunct in disjuncts:
            # A lone conclusion needs no guard: it causes no choice.
            if (
                len(rest) > 2
                or head != BOTTOM
                or trigger == TOP
                or self._is_exact(complement(disjunct))
            ):
                trigger = self._rules.define_meet(trigger, self._trigger(complement(disjunct)))
        conclusion = self._concepts.disjunction(rest)
        if self._concepts.kind[conclusion] == AND:
            self._imply(trigger, conclusion, source)
        elif conclusion != TOP:
            self._rules.add(trigger, conclusion, source)

    def _disjuncts(self, concept: int) -> list[int]:
        return self._concepts.operands(concept) if self._concepts.kind[concept] == OR else [concept]

    def _is_exact(self, concept: int) -> bool:
        concepts = self._concepts
        kind = concepts.kind[concept]
        if kind == ATOM or kind == NOMINAL:
            return True
        if kind == DATA:
            return self._rules.watches.can_watch(concept)
        if kind == SELF:
            return self._rules.roles.is_simple(concepts.role[concept])
        if kind == SOME:
            return concepts.count[concept] == 1 and self._is_exact(concepts.filler[concept])
        if kind != AND and kind != OR:
            return False
        if concept not in self._exact:
            parts = [self._is_exact(operand) for operand in concepts.operands(concept)]
            self._exact[concept] = all(parts)
        return self._exact[concept]

    def _trigger(self, concept: int) -> int:
        kind = self._concepts.kind[concept]
        if kind != SOME and kind != AND and kind != OR:
            return concept if self._is_exact(concept) else TOP
        trigger: int = self._triggers.get(concept, 0)
        if not trigger:
            trigger = self._existential(concept) if kind == SOME else self._boolean(concept)
            self._triggers[concept] = trigger
        return trigger

    def _existential(self, concept: int) -> int:
        back = inverse(self._concepts.role[concept])
        inner = self._trigger(self._concepts.filler[concept])
        if inner == TOP:
            return self._rules.paths.range_marker(back)
        trigger = self._concepts.atom(ATOM, None)
        self._rules.add(inner, self._concepts.only(back, trigger), NO_AXIOM)
        if self._concepts.kind[inner] == DATA:
            self._watch(self._concepts.role[concept], inner, trigger)
        return trigger

    def _watch(self, role: int, data_range: int, trigger: int) -> None:
        rules = self._rules
        rules.watches.add(rules.paths.range_marker(role), data_range, trigger)
        rules.paths.changed_roles.append(role)

    def _boolean(self, concept: int) -> int:
        parts = [self._trigger(operand) for operand in self._concepts.operands(concept)]
        trigger: int = TOP
        if self._concepts.kind[concept] == AND:
            for part in parts:
                trigger = self._rules.define_meet(trigger, part)
        elif TOP not in parts:
            trigger = self._concepts.atom(ATOM, None)
            for part in parts:
                self._rules.add(part, trigger, NO_AXIOM)
        return trigger
