"""The ∃ rule: gives each existential a link, unless another's link meets it."""

from owl_ls.reasoner.containers import Stack
from owl_ls.reasoner.normal.kinds import NO_AXIOM, NO_CONCEPT, SOME, TOP
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.bounds import Bounds
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.links import Links
from owl_ls.reasoner.saturation.overlays import Overlays
from owl_ls.reasoner.saturation.states import OPEN

_MOST_LINKS_TRIED = 64


class Successors:
    def __init__(
        self,
        contexts: Contexts,
        links: Links,
        overlays: Overlays,
        bounds: Bounds,
        rules: RuleBase,
    ) -> None:
        self._contexts, self._links = contexts, links
        self._overlays, self._bounds = overlays, bounds
        self._rules, self._concepts = rules, rules.concepts
        self._arrived = Stack()
        self._pending = Stack()
        self._group = Stack()
        """The existentials that must share one successor with the one in hand."""

    def add(self, existential: int) -> None:
        contexts = self._contexts
        context = contexts.labels.owner[existential]
        contexts.next_of_sort[existential] = contexts.existentials[context]
        contexts.existentials[context] = existential
        contexts.link_of[existential] = 0
        self._arrived.push(existential)

    def take(self) -> int:
        """Depth first, and in each context the oldest first: a class's own before its parents'."""
        while self._arrived.size:
            self._pending.push(self._arrived.pop())
        return self._pending.pop() if self._pending.size else 0

    def reconsider(self, context: int, link: int) -> None:
        """Queues the existentials that a link meets, or with 0 all that are met already."""
        contexts = self._contexts
        fact = contexts.existentials[context]
        while fact:
            if contexts.link_of[fact] and (contexts.link_of[fact] == link or not link):
                self._pending.push(fact)
            fact = contexts.next_of_sort[fact]

    def exists_rule(self, existential: int) -> None:
        """M ⊑ ∃r.C  ⟹  a link by r from M to the context of C"""
        contexts = self._contexts
        if not contexts.is_applied(existential, SOME):
            return
        context = contexts.labels.owner[existential]
        self._at_most_one_rule(existential)
        if self._group.size == 1 and self._is_met_by_another(existential):
            return
        premises = self._premises_of_group()
        end = self._end_of_group(premises) if self._can_share() else 0
        if not end:
            contexts.finish(context, OPEN)
            return
        for index in range(self._group.size):
            self._link(self._group.items[index], end, premises)

    def _own_link(self, existential: int) -> int:
        link = self._contexts.link_of[existential]
        return link if self._links.fact[link] == existential else 0

    def _is_met_by_another(self, existential: int) -> bool:
        contexts, links = self._contexts, self._links
        concept = contexts.labels.concept[existential]
        if self._own_link(existential) or self._concepts.count[concept] > 1:
            return False
        link = contexts.links_out[contexts.labels.owner[existential]]
        for _ in range(_MOST_LINKS_TRIED):
            if not link:
                break
            if (
                self._rules.inclusion(links.role[links.port[link]], self._concepts.role[concept])
                and contexts.labels.find(links.end[link], self._concepts.filler[concept])
                and links.is_current(link)
                and self._bounds.is_firm(links.fact[link])
            ):
                contexts.link_of[existential] = link
                links.is_used[link] = 1
                return True
            link = links.next_out[link]
        return False

    def _at_most_one_rule(self, existential: int) -> None:
        """M ⊑ ∃r.C,  M ⊑ ∃s.D,  M ⊑ ≤1 t,  r ⊑ t,  s ⊑ t  ⟹  both share one successor"""
        contexts, bounds, group = self._contexts, self._bounds, self._group
        context = contexts.labels.owner[existential]
        group.size = 0
        group.push(existential)
        index: int = 0
        while index < group.size:
            bound = contexts.bounds[context]
            while bound:
                if bounds.is_functional(bound) and bounds.inclusion(group.items[index], bound):
                    self._join_all_under(bound)
                bound = contexts.next_of_sort[bound]
            index += 1

    def _join_all_under(self, bound: int) -> None:
        contexts, group = self._contexts, self._group
        context = contexts.labels.owner[bound]
        fact = contexts.existentials[context]
        while fact:
            if self._bounds.inclusion(fact, bound):
                if self._concepts.count[contexts.labels.concept[fact]] > 1:
                    contexts.finish(context, OPEN)
                index: int = 0
                while index < group.size and group.items[index] != fact:
                    index += 1
                if index == group.size:
                    group.push(fact)
            fact = contexts.next_of_sort[fact]

    def _can_share(self) -> bool:
        """Disjoint properties are safe while an edge has one role. Values may coincide, though."""
        rules = self._rules
        for index in range(self._group.size):
            role = self._contexts.role_of(self._group.items[index])
            if rules.has_disjoint(role) and (
                self._group.size > 1 or rules.is_data(role) or rules.conflict(role, role)
            ):
                return False
        return True

    def _premises_of_group(self) -> int:
        contexts, links, bounds = self._contexts, self._links, self._bounds
        if self._group.size == 1:
            return links.wanted[self._own_link(self._group.items[0])]
        premises: int = 0
        for index in range(self._group.size):
            fact = self._group.items[index]
            premises = links.add_premise(NO_CONCEPT, fact, NO_AXIOM, premises)
            wanted = links.wanted[self._own_link(fact)]
            while wanted:
                concept, cause = links.premise_for[wanted], links.premise_fact[wanted]
                premises = links.add_premise(concept, cause, links.premise_source[wanted], premises)
                wanted = links.next_premise[wanted]
            bound = contexts.bounds[contexts.labels.owner[fact]]
            while bound:
                if bounds.is_functional(bound) and bounds.inclusion(fact, bound):
                    premises = links.add_premise(
                        NO_CONCEPT, bound, bounds.inclusion(fact, bound), premises
                    )
                bound = contexts.next_of_sort[bound]
        return premises

    def _end_of_group(self, premise: int) -> int:
        contexts, links, concepts = self._contexts, self._links, self._concepts
        first = contexts.labels.concept[self._group.items[0]]
        room = concepts.count[first] if self._rules.is_data(concepts.role[first]) else 0
        if not premise and not room:
            return contexts.context(concepts.filler[first])
        core = set()
        for index in range(self._group.size):
            core.add(concepts.filler[contexts.labels.concept[self._group.items[index]]])
        while premise:
            core.add(links.premise_for[premise])
            premise = links.next_premise[premise]
        core.discard(NO_CONCEPT)
        if room:
            core.discard(TOP)
        return contexts.context_of_all(tuple(sorted(core)), room)

    def _link(self, existential: int, end: int, premises: int) -> None:
        contexts, links = self._contexts, self._links
        context, old = contexts.labels.owner[existential], self._own_link(existential)
        is_exact = self._group.size > 1 or contexts.room[end] != 0
        if old and links.end[old] == end and links.is_exact[old] == is_exact:
            return
        link = links.add(existential, end, premises)
        links.wanted[link] = links.wanted[old]
        links.is_exact[link] = is_exact
        self._overlays.to_cross.push(context)
        if old:
            self.reconsider(context, old)
        if contexts.bounds[context]:
            self._bounds.to_announce.push(context)
        elif contexts.bounds[end]:
            self._bounds.to_count.push(context)
