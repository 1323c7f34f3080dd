"""The axioms behind a fact of the saturation, read off the premises that each fact records."""

from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.kinds import AT_MOST, NO_CONCEPT, NO_PREMISE
from owl_ls.reasoner.saturation.contexts import Contexts
from owl_ls.reasoner.saturation.links import Links
from owl_ls.reasoner.saturation.states import CHOSEN


class SaturationTrace:
    """One walk. Of a link's premises it follows only those for core concepts that were used."""

    def __init__(self, contexts: Contexts, links: Links, concepts: Concepts, fact: int) -> None:
        self._contexts, self._links, self._concepts = contexts, links, concepts
        self.sources: set[int] = set()
        self.suppositions: set[int] = set()
        """The concepts that the fact's context was supposed to be in. The walk ends at them."""
        self.used_cores: dict[int, set[int]] = {}
        self._todo = [fact]
        self._seen = {NO_PREMISE}
        self._crossed: dict[int, set[int]] = {}
        while self._todo:
            self._visit(self._todo.pop())

    def _visit(self, fact: int) -> None:
        if fact in self._seen:
            return
        self._seen.add(fact)
        contexts, labels = self._contexts, self._contexts.labels
        self.sources.add(contexts.source[fact])
        link, left = contexts.via[fact], contexts.left[fact]
        if contexts.supposed[fact] == CHOSEN:
            self.suppositions.add(labels.concept[fact])
        elif link and self._rests_on_successors_choice(fact):
            self._suppose_successor(fact, link)
        else:
            self._todo += contexts.premises_of(fact)
            if link:
                self._cross(link)
            elif not left and not contexts.right[fact]:
                self._use_core(labels.owner[fact], labels.concept[fact])

    def _far_premises(self, fact: int) -> list[int]:
        contexts = self._contexts
        left, right = contexts.left[fact], contexts.right[fact]
        is_bound = self._concepts.kind[contexts.labels.concept[right]] == AT_MOST
        return [left, right] if is_bound else [left]

    def _rests_on_successors_choice(self, fact: int) -> bool:
        premise: int
        if self._contexts.supposed[fact]:
            for premise in self._far_premises(fact):
                if self._contexts.supposed[premise]:
                    return True
        return False

    def _suppose_successor(self, fact: int, link: int) -> None:
        """For the link's start, a choice at its end amounts to having such a successor."""
        premise: int
        contexts, links, concepts = self._contexts, self._links, self._concepts
        parts = []
        for premise in self._far_premises(fact):
            if contexts.room[links.end[link]]:  # A value can only be told to leave a range.
                self.sources.add(contexts.source[premise])
                premise = contexts.left[premise]
            parts.append(contexts.labels.concept[premise])
        role = links.role[links.port[link]]
        self.suppositions.add(concepts.some(role, concepts.conjunction(parts)))

    def _use_core(self, context: int, concept: int) -> None:
        self.used_cores.setdefault(context, set()).add(concept)
        for link in self._crossed.get(context, ()):
            self._follow(link, concept)

    def _cross(self, link: int) -> None:
        end = self._links.end[link]
        crossed = self._crossed.setdefault(end, set())
        if link not in crossed:
            crossed.add(link)
            self._todo.append(self._links.fact[link])
            for concept in (NO_CONCEPT, *self.used_cores.get(end, ())):
                self._follow(link, concept)

    def _follow(self, link: int, concept: int) -> None:
        links = self._links
        premise = links.premises[link]
        while premise:
            if links.premise_for[premise] == concept:
                self._todo.append(links.premise_fact[premise])
                self.sources.add(links.premise_source[premise])
            premise = links.next_premise[premise]
