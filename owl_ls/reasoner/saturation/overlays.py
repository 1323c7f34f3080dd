"""The ∀ rule, without a new context for each set of concepts that a successor may be given.

Under inverses and chains a context hands dozens of concepts to each successor, and nearly all of
them lead nowhere. So a link goes to the context of the filler alone, and what one universal adds to
that is derived in an overlay, which all predecessors with that universal share.

Overlays are worked out one by one, so they must not meet. One that needs a successor, a choice or a
count of its own, or that gives something together with another, becomes OPEN. Its users then put
its concepts into the core of their link's end.
"""

from owl_ls.reasoner.containers import Agenda, Column, PairMap, Stack, allocate, widen
from owl_ls.reasoner.labels import Labels
from owl_ls.reasoner.normal.kinds import ALL, NO_AXIOM, NO_PREMISE
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.links import NOTHING_CROSSED, Links
from owl_ls.reasoner.saturation.states import CLOSED, DORMANT, OPEN


class Overlays:
    _holders: Column
    """For each concept in a pool, the list of the overlays' facts that it stands for."""

    def __init__(self, contexts: Contexts, links: Links, rules: RuleBase) -> None:
        self._contexts, self._links, self._rules = contexts, links, rules
        self._lists = links.lists
        self.to_cross = Agenda()
        """The contexts with a link that some universal has yet to cross."""
        self.to_relink = Agenda()
        """The existentials whose link needs an end with a larger core."""
        self._by_effects = PairMap()
        self._pools = Labels()
        """For each port, the concepts of all its overlays."""
        self._spare = Stack()
        self._pool_capacity = allocate(self, "_holders", 256)

    # Across links

    def cross(self, context: int) -> None:
        contexts, links = self._contexts, self._links
        link = contexts.links_out[context] if contexts.status[context] == CLOSED else 0
        while link:
            done, newest = links.crossed[link], contexts.universals[context]
            if (
                done != newest
                and links.is_current(link)
                and contexts.status[links.end[link]] == CLOSED
            ):
                links.crossed[link] = newest
                role = links.role[links.port[link]]
                if done == NOTHING_CROSSED:
                    self._forall_rule(link, links.fact[link], self._rules.entering(role))
                while newest and newest != done:
                    effects = self._rules.across(contexts.labels.concept[newest], role)
                    if effects:
                        self._forall_rule(link, newest, effects)
                    newest = contexts.next_of_sort[newest]
            link = links.next_out[link]

    def cross_again(self, link: int) -> None:
        self._links.crossed[link] = NOTHING_CROSSED
        self.to_cross.push(self._links.start[link])

    def _forall_rule(self, link: int, cause: int, effects: int) -> None:
        """M ⊑ ∃r.N,  M ⊑ ∀r.C  ⟹  M ⊑ ∃r.(N ⊓ C).  A range is a ∀ that every context has."""
        contexts, links = self._contexts, self._links
        user = contexts.labels.owner[cause]
        if contexts.status[user] != CLOSED or self._holds_all(links.end[link], effects):
            return
        overlay = 0 if links.is_exact[link] else self._overlay(link, effects)
        if overlay and contexts.status[overlay] == CLOSED:
            contexts.users[overlay] = self._lists.prepend(link, cause, contexts.users[overlay])
            links.pass_back_all(link, user, contexts.outputs[overlay], cause)
        else:
            self._add_to_core(link, cause, effects)

    def _holds_all(self, context: int, effect: int) -> bool:
        while effect and self._contexts.labels.find(context, self._rules.effect[effect]):
            effect = self._rules.next_effect[effect]
        return not effect

    def _overlay(self, link: int, effects: int) -> int:
        contexts, port = self._contexts, self._links.port[link]
        overlay = self._by_effects.get(port, effects)
        if not overlay:
            overlay = contexts.new_context()
            self._by_effects.put(port, effects, overlay)
            contexts.port[overlay] = port
            contexts.effects[overlay] = effects
            contexts.base[overlay] = self._links.end[link]
            contexts.status[overlay] = DORMANT
        if contexts.status[overlay] == DORMANT:
            contexts.status[overlay] = CLOSED
            self.keep(overlay)
            contexts.derive_effects(overlay, effects, NO_PREMISE, NO_PREMISE)
        return overlay

    def _add_to_core(self, link: int, cause: int, effect: int) -> None:
        contexts, links, rules = self._contexts, self._links, self._rules
        user = contexts.labels.owner[cause]
        if contexts.base[user]:
            contexts.finish(user, OPEN)
            return
        while effect:
            links.wanted[link] = links.add_premise(
                rules.effect[effect], cause, rules.effect_source[effect], links.wanted[link]
            )
            effect = rules.next_effect[effect]
        self.to_relink.push(links.fact[link])

    def spread_status(self, overlay: int) -> None:
        contexts, lists = self._contexts, self._lists
        user = contexts.users[overlay] if contexts.status[overlay] == OPEN else 0
        while user:
            if self._uses(lists.first[user], lists.second[user], overlay):
                self._add_to_core(lists.first[user], lists.second[user], contexts.effects[overlay])
            user = lists.rest[user]

    def inverse_forall_rule(self, universal: int) -> None:
        """M ⊑ ∃r.N,  M ⊑ ∀r.C,  N ⊓ C ⊑ ∀r⁻.D  ⟹  M ⊑ D"""
        contexts, links, lists = self._contexts, self._links, self._lists
        overlay = contexts.labels.owner[universal]
        effects = links.effects_back(contexts.port[overlay], universal)
        if not effects:
            return
        contexts.outputs[overlay] = lists.prepend(universal, effects, contexts.outputs[overlay])
        user = contexts.users[overlay]
        while user:
            link, cause = lists.first[user], lists.second[user]
            if self._uses(link, cause, overlay):
                links.pass_back(link, contexts.labels.owner[cause], universal, effects, cause)
            user = lists.rest[user]

    def gather_outputs(self, overlay: int) -> None:
        contexts = self._contexts
        self._lists.release(contexts.outputs[overlay])
        contexts.outputs[overlay] = 0
        fact = contexts.labels.label[overlay]
        while fact:
            if self._rules.concepts.kind[contexts.labels.concept[fact]] == ALL:
                self.inverse_forall_rule(fact)
            fact = contexts.labels.next_in_label[fact]

    def _uses(self, link: int, cause: int, overlay: int) -> bool:
        """A user is not struck off when it restarts, so its rows may hold something else now."""
        contexts, links, rules = self._contexts, self._links, self._rules
        if (
            not links.is_current(link)
            or links.port[link] != contexts.port[overlay]
            or contexts.home(contexts.labels.owner[cause]) != links.start[link]
        ):
            return False
        concept, role = contexts.labels.concept[cause], links.role[links.port[link]]
        if rules.concepts.kind[concept] == ALL:
            return rules.across(concept, role) == contexts.effects[overlay]
        return cause == links.fact[link] and rules.entering(role) == contexts.effects[overlay]

    # Where facts of different sets meet

    def meet_siblings(self, fact: int) -> None:
        """For a new fact of an overlay."""
        contexts, pools = self._contexts, self._pools
        overlay, concept = contexts.labels.owner[fact], contexts.labels.concept[fact]
        port = contexts.port[overlay]
        while pools.owners < port:
            pools.new_owner()
        contexts.find_meets(pools, port, concept)
        for index in range(0, contexts.meets.size, 2):
            if not contexts.find(overlay, contexts.meets.items[index + 1]):
                self._open_if_met(overlay, self._holders[contexts.meets.items[index]])
        pooled = pools.find(port, concept)
        if not pooled:
            pooled = pools.add(port, concept)
            if pooled >= self._pool_capacity:
                self._pool_capacity = widen(self, "_holders", pooled)
            self._holders[pooled] = 0
        self._holders[pooled] = self._lists.prepend(fact, overlay, self._holders[pooled])

    def _open_if_met(self, overlay: int, holder: int) -> None:
        while holder and self._contexts.status[self._lists.second[holder]] != CLOSED:
            holder = self._lists.rest[holder]
        if holder:
            self._contexts.finish(overlay, OPEN)

    def meet_overlays(self, fact: int) -> None:
        """For a fact that comes to a context which has overlays already."""
        contexts, lists, meets = self._contexts, self._lists, self._contexts.meets
        port = contexts.ports[contexts.labels.owner[fact]]
        while port:
            if port <= self._pools.owners and self._pools.size[port]:
                contexts.find_meets(self._pools, port, contexts.labels.concept[fact])
                for index in range(0, meets.size, 2):
                    holder = self._holders[meets.items[index]]
                    while holder:
                        overlay, other = lists.second[holder], lists.first[holder]
                        contexts.derive(overlay, meets.items[index + 1], fact, other, NO_AXIOM)
                        holder = lists.rest[holder]
            port = self._links.next_port[port]

    # Their lives

    def new_probe(self, context: int) -> int:
        """An overlay that belongs to no port. It is to be kept or discarded."""
        contexts = self._contexts
        probe = self._spare.pop() if self._spare.size else contexts.new_context()
        contexts.base[probe] = context
        contexts.status[probe] = CLOSED
        return probe

    def keep(self, overlay: int) -> None:
        """Lets an overlay last until its base restarts."""
        contexts = self._contexts
        contexts.next_overlay[overlay] = contexts.overlays[contexts.base[overlay]]
        contexts.overlays[contexts.base[overlay]] = overlay

    def discard(self, overlay: int) -> None:
        contexts = self._contexts
        contexts.labels.clear(overlay)
        contexts.status[overlay] = DORMANT
        self._lists.release(contexts.users[overlay])
        self._lists.release(contexts.outputs[overlay])
        contexts.users[overlay] = contexts.outputs[overlay] = 0
        if not contexts.port[overlay]:
            self._spare.push(overlay)

    def restart(self, context: int) -> None:
        """For a context that has just restarted: nothing that was worked out on top of it holds."""
        link: int
        contexts, links, pools = self._contexts, self._links, self._pools
        while contexts.overlays[context]:
            self.discard(contexts.overlays[context])
            contexts.overlays[context] = contexts.next_overlay[contexts.overlays[context]]
        port = contexts.ports[context]
        while port:
            links.gather_outputs(context, port)
            if port <= pools.owners:
                pooled = pools.label[port]
                while pooled:
                    self._lists.release(self._holders[pooled])
                    pooled = pools.next_in_label[pooled]
                pools.clear(port)
            port = links.next_port[port]
        for link in links.into(context):
            self.cross_again(link)
