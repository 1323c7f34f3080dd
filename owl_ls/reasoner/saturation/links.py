"""The links from contexts to their successors, and the facts that come back along them."""

from owl_ls.reasoner.containers import Agenda, Column, Lists, allocate, widen
from owl_ls.reasoner.normal.kinds import BOTTOM, NO_AXIOM, NO_PREMISE
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.states import CLASH, CLOSED, OPEN, SUPPOSED
from owl_ls.reasoner.signs import inverse

_LINKS = (
    "start end fact port premises wanted is_exact is_used is_supposed crossed _trust "
    "next_in _previous_in next_out"
)
_PORTS = "role links_in next_port _outputs"
_PREMISES = "premise_for premise_fact premise_source next_premise"
NOTHING_CROSSED = -1
_WAITING = 1
_TRUSTED = 2


class Links:
    """A port is where the links of one role enter one context.

    A link gives way to a newer one when its end needs a larger core. It stays, as facts cite it.
    """

    start: Column
    end: Column
    fact: Column
    port: Column
    premises: Column
    """Why its end has each core concept; for NO_CONCEPT, why the link is as it is."""
    wanted: Column
    """The premises for those concepts that the ∀ rule has put, or will put, into that core."""
    is_exact: Column
    """Whether all that the ∀ rule gives goes into the core, and nothing into overlays."""
    is_used: Column
    """Whether its start relies on what is at its end."""
    is_supposed: Column
    crossed: Column
    """The newest of its start's universals that the ∀ rule has been applied to."""
    _trust: Column
    next_in: Column
    _previous_in: Column
    next_out: Column

    role: Column
    links_in: Column
    next_port: Column
    _outputs: Column
    """The universals that have effects on the starts of its links, each with those effects."""

    premise_for: Column
    premise_fact: Column
    premise_source: Column
    next_premise: Column

    def __init__(self, contexts: Contexts, rules: RuleBase) -> None:
        self._contexts, self._rules = contexts, rules
        self.lists = Lists()
        self.waiting = Agenda()
        """The links that hold back supposed facts, until all that is entailed has come."""
        self.premise_count = self._links = self._ports = self._free_link = 0
        self._link_capacity = allocate(self, _LINKS, 64)
        self._port_capacity = allocate(self, _PORTS, 64)
        self._premise_capacity = allocate(self, _PREMISES, 64)

    def is_current(self, link: int) -> bool:
        return self.start[link] != 0 and self._contexts.link_of[self.fact[link]] == link

    def add_premise(self, concept: int, fact: int, source: int, rest: int) -> int:
        """Puts a premise before a list of them."""
        self.premise_count += 1
        premise = self.premise_count
        if premise == self._premise_capacity:
            self._premise_capacity = widen(self, _PREMISES, premise)
        self.premise_for[premise] = concept
        self.premise_fact[premise] = fact
        self.premise_source[premise] = source
        self.next_premise[premise] = rest
        return premise

    def add(self, existential: int, end: int, premises: int) -> int:
        contexts = self._contexts
        link, start = self._new_link(), contexts.labels.owner[existential]
        port = self._port(end, contexts.role_of(existential))
        self.start[link] = start
        self.end[link] = end
        self.fact[link] = existential
        self.port[link] = port
        self.premises[link] = premises
        self.crossed[link] = NOTHING_CROSSED
        self.is_used[link] = self._trust[link] = self._previous_in[link] = 0
        self.is_supposed[link] = contexts.supposed[existential]
        while premises:
            self.is_supposed[link] |= contexts.supposed[self.premise_fact[premises]]
            premises = self.next_premise[premises]
        self.next_in[link] = self.links_in[port]
        self._previous_in[self.links_in[port]] = link
        self.links_in[port] = link
        self.next_out[link] = contexts.links_out[start]
        contexts.links_out[start] = link
        contexts.link_of[existential] = link
        self.bottom_rule(link)
        self.pass_back_all(link, start, self._outputs[port], NO_PREMISE)
        return link

    def _new_link(self) -> int:
        link = self._free_link
        if link:
            self._free_link = self.next_out[link]
            return link
        self._links += 1
        if self._links == self._link_capacity:
            self._link_capacity = widen(self, _LINKS, self._links)
        return self._links

    def find_port(self, context: int, role: int) -> int:
        port = self._contexts.ports[context]
        while port and self.role[port] != role:
            port = self.next_port[port]
        return port

    def _port(self, context: int, role: int) -> int:
        contexts = self._contexts
        port = self.find_port(context, role)
        if not port:
            self._ports += 1
            port = self._ports
            if port == self._port_capacity:
                self._port_capacity = widen(self, _PORTS, port)
            self.role[port] = role
            self.next_port[port] = contexts.ports[context]
            contexts.ports[context] = port
            self.gather_outputs(context, port)
        return port

    def gather_outputs(self, context: int, port: int) -> None:
        contexts = self._contexts
        self.lists.release(self._outputs[port])
        self._outputs[port] = 0
        universal = contexts.universals[context]
        while universal:
            if contexts.labels.owner[universal] == context:
                self._offer(port, universal)
            universal = contexts.next_of_sort[universal]

    # What comes back

    def bottom_rule(self, link: int) -> None:
        """M ⊑ ∃r.N,  N ⊑ ⊥  ⟹  M ⊑ ⊥"""
        contexts, end = self._contexts, self.end[link]
        if contexts.status[end] == CLASH:
            clash = contexts.labels.find(end, BOTTOM)
            self.derive_back(link, self.start[link], BOTTOM, clash, NO_PREMISE, NO_AXIOM)
        elif contexts.status[end] == OPEN:
            self.open_through(link)

    def open_through(self, link: int) -> None:
        self.is_used[link] = 1
        self._contexts.finish(self.start[link], OPEN)

    def spread_status(self, context: int) -> None:
        port = self._contexts.ports[context]
        while port:
            link = self.links_in[port]
            while link:
                if self.is_current(link):
                    self.bottom_rule(link)
                link = self.next_in[link]
            port = self.next_port[port]

    def inverse_forall_rule(self, universal: int) -> None:
        """M ⊑ ∃r.N,  N ⊑ ∀r⁻.C  ⟹  M ⊑ C"""
        port = self._contexts.ports[self._contexts.labels.owner[universal]]
        while port:
            self._offer(port, universal)
            port = self.next_port[port]

    def _offer(self, port: int, universal: int) -> None:
        effects = self.effects_back(port, universal)
        if effects:
            self._outputs[port] = self.lists.prepend(universal, effects, self._outputs[port])
            link = self.links_in[port]
            while link:
                if self.is_current(link):
                    self.pass_back(link, self.start[link], universal, effects, NO_PREMISE)
                link = self.next_in[link]

    def effects_back(self, port: int, universal: int) -> int:
        concept = self._contexts.labels.concept[universal]
        return self._rules.across(concept, inverse(self.role[port]))

    def pass_back_all(self, link: int, context: int, outputs: int, cause: int) -> None:
        lists = self.lists
        while outputs:
            self.pass_back(link, context, lists.first[outputs], lists.second[outputs], cause)
            outputs = lists.rest[outputs]

    def pass_back(self, link: int, context: int, universal: int, effect: int, cause: int) -> None:
        """`context` is the link's start or an overlay of it, and `cause` a fact there or 0."""
        rules = self._rules
        if self.lets_through(link, self._contexts.supposed[universal]):
            while effect:
                concept, source = rules.effect[effect], rules.effect_source[effect]
                self.derive_back(link, context, concept, universal, cause, source)
                effect = rules.next_effect[effect]

    def derive_back(
        self, link: int, context: int, concept: int, left: int, right: int, source: int
    ) -> None:
        contexts = self._contexts
        fact = contexts.derive(context, concept, left, right, source)
        if fact:
            contexts.via[fact] = link
            self.is_used[link] = 1
            if self.is_supposed[link]:
                contexts.supposed[fact] = SUPPOSED

    def lets_through(self, link: int, supposed: int) -> bool:
        if supposed and self._trust[link] != _TRUSTED:
            self._trust[link] = _WAITING
            self.waiting.push(link)
            return False
        return True

    def trust(self, link: int) -> bool:
        """Lets supposed facts come back. If so, the link must be crossed and counted again."""
        if self._trust[link] != _WAITING or not self.is_current(link):
            return False
        self._trust[link] = _TRUSTED
        if self._contexts.status[self.end[link]] == CLOSED:
            self.pass_back_all(link, self.start[link], self._outputs[self.port[link]], NO_PREMISE)
        return True

    # Removal

    def into(self, context: int) -> list[int]:
        found = []
        port = self._contexts.ports[context]
        while port:
            link = self.links_in[port]
            while link:
                found.append(link)
                link = self.next_in[link]
            port = self.next_port[port]
        return found

    def leaves_by(self, context: int, role: int) -> bool:
        link = self._contexts.links_out[context]
        while link and self.role[self.port[link]] != role:
            link = self.next_out[link]
        return link != 0

    def drop_all_from(self, context: int) -> None:
        contexts = self._contexts
        while contexts.links_out[context]:
            link = contexts.links_out[context]
            contexts.links_out[context] = self.next_out[link]
            before, after = self._previous_in[link], self.next_in[link]
            if before:
                self.next_in[before] = after
            else:
                self.links_in[self.port[link]] = after
            self._previous_in[after] = before
            self.start[link] = 0
            self.next_out[link] = self._free_link
            self._free_link = link
