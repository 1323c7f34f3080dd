"""Whether the neighbours that the links give a context stay within its at-most restrictions."""

from owl_ls.reasoner.containers import Agenda, Column, Wide, allocate, widen
from owl_ls.reasoner.normal.kinds import ATOM, NO_CONCEPT, TOP
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.links import Links
from owl_ls.reasoner.saturation.states import CLOSED, OPEN
from owl_ls.reasoner.signs import complement, inverse


class Bounds:
    """A bound is a fact ≤n r.C. Its twin is the ≥k r.C that an exact count puts beside it."""

    _is_qualifier: Column

    def __init__(self, contexts: Contexts, links: Links, rules: RuleBase) -> None:
        self._contexts, self._links = contexts, links
        self._rules, self._concepts = rules, rules.concepts
        self.to_count = Agenda()
        self.to_announce = Agenda()
        """The contexts that have changed in a way that may matter to their predecessors' counts."""
        self._concept_capacity = allocate(self, "_is_qualifier", 256)

    def add_bound(self, bound: int) -> None:
        holder: int
        contexts = self._contexts
        context = contexts.labels.owner[bound]
        contexts.next_of_sort[bound] = contexts.bounds[context]
        contexts.bounds[context] = bound
        self.to_announce.push(context)
        filler = self._concepts.filler[contexts.labels.concept[bound]]
        if filler != TOP and self._concepts.kind[filler] == ATOM and not self.is_qualifier(filler):
            if filler >= self._concept_capacity:
                self._concept_capacity = widen(self, "_is_qualifier", filler)
            self._is_qualifier[filler] = 1
            for holder in contexts.labels.holders(filler, NO_CONCEPT):
                if contexts.port[holder]:
                    contexts.finish(holder, OPEN)

    def is_qualifier(self, concept: int) -> bool:
        """Whether it is an atom that some bound counts. No overlay may hold one."""
        return concept < self._concept_capacity and self._is_qualifier[concept] != 0

    def is_functional(self, bound: int) -> bool:
        concept = self._contexts.labels.concept[bound]
        return self._concepts.count[concept] == 1 and self._concepts.filler[concept] == TOP

    def is_firm(self, existential: int) -> bool:
        """Whether its successors are surely in the model, neither merged nor left out as spare."""
        contexts = self._contexts
        bound = contexts.bounds[contexts.labels.owner[existential]]
        while bound:
            if self._is_twin(existential, bound) or (
                self.is_functional(bound) and self.inclusion(existential, bound)
            ):
                return False
            bound = contexts.next_of_sort[bound]
        return True

    def inclusion(self, fact: int, bound: int) -> int:
        """The source of the inclusion of one fact's role in the other's, or 0."""
        return self._rules.inclusion(self._contexts.role_of(fact), self._contexts.role_of(bound))

    def _is_twin(self, existential: int, bound: int) -> bool:
        labels, concepts = self._contexts.labels, self._concepts
        least, most = labels.concept[existential], labels.concept[bound]
        return (
            concepts.role[least] == concepts.role[most]
            and concepts.filler[least] == concepts.filler[most]
        )

    def announce(self, context: int) -> None:
        link: int
        self._recount(context)
        for link in self._links.into(context):
            if self._contexts.bounds[self._links.start[link]]:
                self._recount(self._links.start[link])

    def _recount(self, context: int) -> None:
        link: int
        self.to_count.push(context)
        if self._contexts.bounds[context]:
            for link in self._links.into(context):
                self.to_count.push(self._links.start[link])

    def count(self, context: int) -> None:
        """Checks its own bounds, and those of its successors that may count it."""
        contexts, links = self._contexts, self._links
        bound = contexts.bounds[context] if contexts.status[context] == CLOSED else 0
        while bound:
            if not self._merges_all(bound) and not self._has_room(bound, predecessor=0):
                contexts.finish(context, OPEN)
            bound = contexts.next_of_sort[bound]
        link = contexts.links_out[context] if contexts.status[context] == CLOSED else 0
        while link:
            if links.is_current(link) and contexts.status[links.end[link]] == CLOSED:
                self._count_predecessor(link)
            link = links.next_out[link]

    def _count_predecessor(self, link: int) -> None:
        contexts, links = self._contexts, self._links
        back = inverse(links.role[links.port[link]])
        bound = contexts.bounds[links.end[link]]
        while bound:
            if not self._rules.inclusion(back, contexts.role_of(bound)):
                pass
            elif self._merges_all(bound):
                self._merge_with_predecessor_rule(link, bound, back)
            elif not self._has_room(bound, links.start[link]):
                links.open_through(link)
            bound = contexts.next_of_sort[bound]

    def _merges_all(self, bound: int) -> bool:
        return self.is_functional(bound) and not self._loops_under(bound)

    def _loops_under(self, bound: int) -> bool:
        contexts = self._contexts
        loop, role = contexts.loops[contexts.labels.owner[bound]], contexts.role_of(bound)
        while loop:
            if self.inclusion(loop, bound) or self._rules.inclusion(
                inverse(contexts.role_of(loop)), role
            ):
                return True
            loop = contexts.next_of_sort[loop]
        return False

    def _has_room(self, bound: int, predecessor: int) -> bool:
        """The twin needs only as many successors as the other neighbours leave it short of."""
        contexts, links, concepts = self._contexts, self._links, self._concepts
        context, concept = contexts.labels.owner[bound], contexts.labels.concept[bound]
        filler = concepts.filler[concept]
        possible: Wide = 1 if self._loops_under(bound) else 0
        certain: Wide = 0
        asked: Wide = 0
        if predecessor and self._may_be_in(predecessor, filler):
            possible += 1
            certain += 1 if contexts.labels.find(predecessor, filler) else 0
        fact = contexts.existentials[context]
        while fact:
            link, number = contexts.link_of[fact], concepts.count[contexts.labels.concept[fact]]
            if self._is_twin(fact, bound) and links.fact[link] == fact:
                asked = max(asked, number)
            elif links.fact[link] == fact and self.inclusion(fact, bound):
                links.is_used[link] = 1
                if self._may_be_in(links.end[link], filler):
                    possible += number
                    if self._is_witness(link, filler):
                        certain += number
            fact = contexts.next_of_sort[fact]
        return possible + max(0, asked - certain) <= concepts.count[concept]

    def _may_be_in(self, context: int, filler: int) -> bool:
        """In the model an atom holds only where it was derived."""
        labels = self._contexts.labels
        if filler != TOP and self._concepts.kind[filler] == ATOM:
            return labels.find(context, filler) != 0
        return not labels.find(context, complement(filler))

    def _is_witness(self, link: int, filler: int) -> bool:
        contexts, end = self._contexts, self._links.end[link]
        return (
            not contexts.room[end]  # Two values may be one.
            and contexts.labels.find(end, filler) != 0
            and self.is_firm(self._links.fact[link])
        )

    def _merge_with_predecessor_rule(self, link: int, bound: int, back: int) -> None:
        """M ⊑ ∃r.N,  N ⊑ ≤1 r⁻,  N ⊑ ∃r⁻.C  ⟹  M ⊑ C"""
        contexts, links, rules = self._contexts, self._links, self._rules
        start, fact = links.start[link], contexts.existentials[links.end[link]]
        while fact:
            concept = contexts.labels.concept[fact]
            if not self.inclusion(fact, bound):
                pass
            elif not rules.inclusion(back, self._concepts.role[concept]):
                links.open_through(link)  # The link would need a second role.
            elif contexts.labels.find(start, self._concepts.filler[concept]):
                pass
            elif links.lets_through(link, contexts.supposed[fact] or contexts.supposed[bound]):
                source = rules.shared_source(
                    rules.sources[self.inclusion(fact, bound)]
                    + rules.sources[rules.inclusion(back, contexts.role_of(bound))]
                )
                links.derive_back(link, start, self._concepts.filler[concept], fact, bound, source)
            fact = contexts.next_of_sort[fact]
