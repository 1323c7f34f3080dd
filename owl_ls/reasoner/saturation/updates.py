"""Rules that come are applied in place. The contexts that used one that goes start afresh."""

from owl_ls import model as owl
from owl_ls.reasoner.normal.kinds import NO_CONCEPT, NO_PREMISE, SELF, SOME
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.lemmas import Lemmas
from owl_ls.reasoner.saturation.links import Links
from owl_ls.reasoner.saturation.local_rules import LocalRules
from owl_ls.reasoner.saturation.overlays import Overlays
from owl_ls.reasoner.saturation.states import CLOSED
from owl_ls.reasoner.signs import inverse, pair_of


class Updates:
    def __init__(
        self,
        contexts: Contexts,
        links: Links,
        overlays: Overlays,
        local: LocalRules,
        lemmas: Lemmas,
        rules: RuleBase,
    ) -> None:
        self._contexts, self._links, self._overlays = contexts, links, overlays
        self._local, self._lemmas, self._rules = local, lemmas, rules

    def add_rule(self, trigger: int, head: int, source: int) -> None:
        labels = self._contexts.labels
        fact = labels.newest_with(trigger)
        while fact:
            self._contexts.derive(labels.owner[fact], head, fact, NO_PREMISE, source)
            fact = labels.next_with_concept[fact]

    def add_pair(self, member: int, partner: int) -> None:
        contexts, labels = self._contexts, self._contexts.labels
        is_rarer = labels.count_with(member) < labels.count_with(partner)
        fact = labels.newest_with(member if is_rarer else partner)
        while fact:
            if contexts.status[labels.owner[fact]] == CLOSED:
                self._local.binary_unfolding_rule(fact)
            fact = labels.next_with_concept[fact]

    def add_edge_effects(self, edge_maker: int) -> None:
        """For an ∃ or Self concept whose role has gained a range marker, a Self or a watch."""
        contexts = self._contexts
        fact = contexts.labels.newest_with(edge_maker)
        while fact:
            if contexts.is_applied(fact, SELF):
                self._local.loop_rule(fact)
            elif contexts.is_applied(fact, SOME):
                self._local.domain_rule(fact)
                if link := contexts.link_of[fact]:
                    self._overlays.cross_again(link)
                    if contexts.room[self._links.end[link]]:
                        contexts.changed_values.push(self._links.end[link])
            fact = contexts.labels.next_with_concept[fact]

    def remove(self, axioms: list[owl.LogicalAxiom], rows: list[int]) -> None:
        """For axioms that have gone, and the rules that go with them."""
        rule: int
        context: int
        contexts, rules = self._contexts, self._rules
        users = [context for axiom in axioms for context in self._lemmas.forget(axiom)]
        for rule in rows:
            for context in contexts.labels.holders(rules.trigger[rule], rules.head[rule]):
                fact = contexts.labels.find(context, rules.head[rule])
                if contexts.source[fact] == rules.source[rule]:
                    users.append(contexts.home(context))
        self.restart(users)

    def redo_edges(self, edge_makers: list[int], steps: list[tuple[int, int]]) -> None:
        """For the edges whose role, or whose effect on some ∀ concept, is not what it was."""
        holder: int
        link: int
        contexts, links = self._contexts, self._links
        users = [
            contexts.home(holder)
            for maker in edge_makers
            for holder in contexts.labels.holders(maker, NO_CONCEPT)
        ]
        stale: set[tuple[int, int]] = set()
        for universal, role in steps:
            for holder in contexts.labels.holders(universal, NO_CONCEPT):
                home = contexts.home(holder)
                if links.leaves_by(home, role) or self._loops_by(home, role):
                    users.append(home)
                port = links.find_port(home, inverse(role))
                if port and (holder == home or contexts.port[holder] == port):
                    stale.add((holder, port))
        for port in {port for _, port in stale}:
            link = links.links_in[port]
            while link:
                users.append(links.start[link])
                link = links.next_in[link]
        self.restart(users)
        for holder, port in stale:
            if contexts.base[holder]:
                self._overlays.gather_outputs(holder)
            else:
                links.gather_outputs(holder, port)

    def _loops_by(self, context: int, role: int) -> bool:
        loop = self._contexts.loops[context]
        while loop and pair_of(self._contexts.role_of(loop)) != pair_of(role):
            loop = self._contexts.next_of_sort[loop]
        return loop != 0

    def restart(self, first: list[int]) -> None:
        """Starts contexts afresh, and with them each that relies on one of them."""
        context: int
        link: int
        links = self._links
        doomed = list(dict.fromkeys(first))
        seen = set(doomed)
        for context in doomed:
            for link in links.into(context):
                if links.is_used[link] and links.start[link] not in seen:
                    seen.add(links.start[link])
                    doomed.append(links.start[link])
        for context in doomed:
            links.drop_all_from(context)
        for context in doomed:
            self._contexts.restart(context)
            self._overlays.restart(context)
            self._lemmas.recall(context)
