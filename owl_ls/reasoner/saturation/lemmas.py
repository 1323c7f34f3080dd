"""What a context learns when its suppositions clash, so that it does not make them all again."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.normal.kinds import BOTTOM
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.links import Links
from owl_ls.reasoner.saturation.trace import SaturationTrace
from owl_ls.reasoner.signs import complement

_MOST_LEMMAS = 8
"""For one context. One that needs more has a hard choice, which the tableau makes better."""


class Lemma(NamedTuple):
    """core ⊑ clause"""

    core: frozenset[int]
    clause: int
    source: int


class Lemmas:
    def __init__(self, contexts: Contexts, links: Links, rules: RuleBase) -> None:
        self._contexts, self._links, self._rules = contexts, links, rules
        self._lemmas: dict[int, list[Lemma]] = {}
        self._by_axiom: dict[owl.LogicalAxiom, set[int]] = {}

    def can_learn(self, context: int) -> bool:
        return len(self._lemmas.get(context, ())) < _MOST_LEMMAS

    def learn(self, context: int) -> set[int]:
        """M ⊓ C ⊓ D ⊑ ⊥  ⟹  M ⊑ ¬C ⊔ ¬D.  Gives C and D, which were supposed."""
        contexts, rules = self._contexts, self._rules
        clash = contexts.labels.find(context, BOTTOM)
        trace = SaturationTrace(contexts, self._links, rules.concepts, clash)
        axioms = rules.axioms_of(trace.sources)
        clause = complement(rules.concepts.conjunction(sorted(trace.suppositions)))
        core = frozenset(trace.used_cores.get(context, ()))
        lemma = Lemma(core, clause, rules.new_source(tuple(axioms)))
        self._lemmas.setdefault(context, []).append(lemma)
        for axiom in axioms:
            self._by_axiom.setdefault(axiom, set()).add(context)
        return trace.suppositions

    def recall(self, context: int) -> None:
        """For a context that has just restarted."""
        contexts = self._contexts
        for core, clause, source in self._lemmas.get(context, ()):
            premises = [contexts.labels.find(context, concept) for concept in core]
            contexts.derive_from_all(context, clause, premises, source)

    def forget(self, axiom: owl.LogicalAxiom) -> list[int]:
        """Drops the lemmas of each context that learned one from an axiom, and gives those."""
        learners = self._by_axiom.pop(axiom, ())
        return [context for context in learners if self._lemmas.pop(context, None)]
