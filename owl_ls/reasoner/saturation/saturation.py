"""The loop that applies the rules. Read this first, then `local_rules`, `successors`, `links`."""

from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.normal.kinds import (
    ALL,
    AND,
    AT_MOST,
    ATOM,
    BOTTOM,
    DATA,
    NEGATED,
    OR,
    SELF,
    SOME,
)
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.bounds import Bounds
from owl_ls.reasoner.saturation.choices import Choices
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.lemmas import Lemmas
from owl_ls.reasoner.saturation.links import Links
from owl_ls.reasoner.saturation.local_rules import LocalRules
from owl_ls.reasoner.saturation.overlays import Overlays
from owl_ls.reasoner.saturation.states import CLASH, CONFLICT, OPEN
from owl_ls.reasoner.saturation.successors import Successors
from owl_ls.reasoner.saturation.trace import SaturationTrace
from owl_ls.reasoner.saturation.updates import Updates
from owl_ls.reasoner.saturation.values import Values

_STEPS_BETWEEN_POLLS = 4096
_MOST_ROUNDS = 16
"""Of learning from conflicts, in one run. Each may restart most contexts."""


class Saturation:
    def __init__(self, rules: RuleBase) -> None:
        self._rules, self._concepts = rules, rules.concepts
        self.contexts = contexts = Contexts(rules)
        self._links = links = Links(contexts, rules)
        self._overlays = overlays = Overlays(contexts, links, rules)
        self._local = LocalRules(contexts, overlays, rules)
        self._bounds = Bounds(contexts, links, rules)
        self._successors = Successors(contexts, links, overlays, self._bounds, rules)
        self._choices = Choices(contexts, overlays, self._local, rules)
        self._lemmas = Lemmas(contexts, links, rules)
        self.updates = Updates(contexts, links, overlays, self._local, self._lemmas, rules)
        self._values = Values(contexts, rules)
        self._conflicts: list[int] = []
        self._steps = 0

    @property
    def footprint(self) -> int:
        """A measure of the memory held, in rows."""
        links = self._links
        return self.contexts.labels.owners + links.premise_count + links.lists.cells // 4

    def saturate(self, concepts: list[int], budget: Budget) -> None:
        for concept in concepts:
            self.contexts.context(concept)
            self.run(budget)

    def run(self, budget: Budget) -> None:
        """Nothing is supposed while anything is left that follows without a choice."""
        rounds: int = 0
        while True:
            self._deduce(budget)
            if self._choices.or_rule():
                continue
            if link := self._links.waiting.take():
                if self._links.trust(link):
                    self._overlays.cross_again(link)
                    self._bounds.to_count.push(self._links.start[link])
            elif self._conflicts:
                rounds += 1
                self._learn(rounds <= _MOST_ROUNDS)
            else:
                return

    def trace(self, fact: int) -> Trace:
        """For a fact that is entailed."""
        return self.trace_with_core(fact)[0]

    def trace_with_core(self, fact: int) -> tuple[Trace, set[int]]:
        """Also gives those core concepts of its context that it follows from."""
        walk = SaturationTrace(self.contexts, self._links, self._concepts, fact)
        core = walk.used_cores.get(self.contexts.labels.owner[fact], set())
        return self._rules.axioms_of(walk.sources), core

    def _deduce(self, budget: Budget) -> None:
        """The order keeps work from being wasted: a context is filled before it is built upon."""
        contexts, overlays, bounds = self.contexts, self._overlays, self._bounds
        while True:
            self._steps += 1
            if self._steps == _STEPS_BETWEEN_POLLS:
                self._steps = 0
                budget.check()
            if fact := contexts.todo.take():
                if contexts.begin_applying(fact):
                    self._apply(fact)
            elif contexts.finished.size:
                self._spread_status(contexts.finished.pop())
            elif fact := self._successors.take():
                self._successors.exists_rule(fact)
            elif fact := self._choices.to_resolve.take():
                self._choices.resolve(fact)
            elif context := overlays.to_cross.take():
                overlays.cross(context)
            elif fact := overlays.to_relink.take():
                self._successors.exists_rule(fact)
            elif context := contexts.changed_values.take():
                self._values.check(context)
            elif context := bounds.to_announce.take():
                bounds.announce(context)
            elif context := bounds.to_count.take():
                bounds.count(context)
            else:
                return

    def _spread_status(self, context: int) -> None:
        if self.contexts.base[context]:
            self._overlays.spread_status(context)
        else:
            self._links.spread_status(context)

    def _apply(self, fact: int) -> None:
        contexts = self.contexts
        context, concept = contexts.labels.owner[fact], contexts.labels.concept[fact]
        if contexts.base[context]:
            self._apply_in_overlay(context, fact, concept)
        elif concept != BOTTOM:
            self._local.apply(context, fact, concept)
            self._hand_on(context, fact, concept)
        elif contexts.supposed[fact]:
            contexts.finish(context, CONFLICT)
            self._conflicts.append(context)
        else:
            contexts.finish(context, CLASH)

    def _apply_in_overlay(self, overlay: int, fact: int, concept: int) -> None:
        kind = self._concepts.kind[concept]
        if self.contexts.labels.find(self.contexts.base[overlay], concept):
            pass  # The base has caught up with it.
        elif (
            kind == ALL
            or kind == AND
            or (kind == ATOM and not self._bounds.is_qualifier(concept))
            or (kind == NEGATED and concept != BOTTOM)
            or (kind == OR and self._choices.is_satisfied(overlay, concept))
        ):
            self._local.apply(overlay, fact, concept)
            if kind == ALL:
                self._add_universal(fact)
                self._overlays.inverse_forall_rule(fact)
        else:
            self.contexts.finish(overlay, OPEN)

    def _hand_on(self, context: int, fact: int, concept: int) -> None:
        """Hands a fact to the rules that look beyond its context."""
        kind = self._concepts.kind[concept]
        if self.contexts.room[context] and (kind == DATA or kind == ATOM):
            self.contexts.changed_values.push(context)
        elif kind == ATOM:
            if self.contexts.core[context]:
                self.contexts.relabelled.push(context)
            if self._bounds.is_qualifier(concept):
                self._bounds.to_announce.push(context)
        elif kind == ALL:
            self._add_universal(fact)
            self._links.inverse_forall_rule(fact)
        elif kind == SOME:
            self._successors.add(fact)
        elif kind == OR:
            self._choices.to_resolve.push(fact)
        elif kind == AT_MOST:
            self._bounds.add_bound(fact)
            self._successors.reconsider(context, link=0)
        elif kind == SELF and not self._rules.has_disjoint(self._concepts.role[concept]):
            self._add_loop(context, fact)
        elif kind != AND and kind != NEGATED:
            self.contexts.finish(context, OPEN)

    def _add_universal(self, universal: int) -> None:
        contexts = self.contexts
        home = contexts.home(contexts.labels.owner[universal])
        contexts.next_of_sort[universal] = contexts.universals[home]
        contexts.universals[home] = universal
        if contexts.links_out[home]:
            self._overlays.to_cross.push(home)
        loop = contexts.loops[home]
        while loop:
            self._local.forall_loop_rule(universal, loop)
            loop = contexts.next_of_sort[loop]

    def _add_loop(self, context: int, loop: int) -> None:
        contexts = self.contexts
        contexts.next_of_sort[loop] = contexts.loops[context]
        contexts.loops[context] = loop
        self._local.loop_rule(loop)
        if contexts.bounds[context]:
            self._bounds.to_announce.push(context)
        universal = contexts.universals[context]
        while universal:
            self._local.forall_loop_rule(universal, loop)
            universal = contexts.next_of_sort[universal]

    def _learn(self, may_restart: bool) -> None:
        context: int
        contexts, learners = self.contexts, []
        for context in dict.fromkeys(self._conflicts):
            if contexts.status[context] != CONFLICT:
                pass  # An edit has restarted it.
            elif may_restart and self._lemmas.can_learn(context):
                self._choices.have_failed |= self._lemmas.learn(context)
                learners.append(context)
            else:
                contexts.conclude(context, OPEN)
        self._conflicts = []
        self.updates.restart(learners)
