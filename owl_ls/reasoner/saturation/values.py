"""Contexts of data values: there must be enough values, and they must lie somewhere."""

from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.normal.kinds import BOTTOM, DATA
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.states import CHOSEN, CLOSED, OPEN


class Values:
    def __init__(self, contexts: Contexts, rules: RuleBase) -> None:
        self._contexts, self._rules, self._watches = contexts, rules, rules.watches

    def check(self, context: int) -> None:
        try:
            if self._contexts.status[context] == CLOSED and not self._place(context):
                self._contexts.finish(context, OPEN)
        except Undecided:
            self._contexts.finish(context, OPEN)

    def _place(self, context: int) -> bool:
        """False if that takes the tableau."""
        contexts, watches, kind = self._contexts, self._watches, self._rules.concepts.kind
        label, count = sorted(contexts.labels.concepts_of(context)), contexts.room[context]
        ranges = tuple(concept for concept in label if kind[concept] == DATA)
        values = watches.values(ranges)
        if not values.size(1):
            self._inclusion_rule(context, ranges, BOTTOM)
            return True
        if values.size(count) < count or not values.is_exact:
            return False
        markers = tuple(concept for concept in label if concept in watches.by_marker)
        if not markers:
            return True
        implied, chosen, room = watches.place(markers, ranges, count)
        for trigger in implied:
            self._inclusion_rule(context, ranges, watches.by_trigger[trigger].range)
        for trigger in chosen:
            if choice := contexts.assume(context, watches.by_trigger[trigger].range):
                contexts.supposed[choice] = CHOSEN
        return room >= count

    def _inclusion_rule(self, context: int, ranges: tuple[int, ...], conclusion: int) -> None:
        """M ⊑ D,  M ⊑ E,  each value in both is in F  ⟹  M ⊑ F"""
        concepts = ranges if conclusion == BOTTOM else (*ranges, conclusion)
        support = [axiom for each in concepts for axiom in self._watches.expansion(each).support]
        premises = [self._contexts.labels.find(context, concept) for concept in ranges]
        source = self._rules.shared_source(tuple(support))
        self._contexts.derive_from_all(context, conclusion, premises, source)
