"""The signs for and against a pair. Their sum is its score, which is 1 for equal labels alone."""

from collections.abc import Iterator, Set
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.match.mapping import Mapping, Pair
from owl_ls.match.side import Side
from owl_ls.match.words import Lexicon, Name
from owl_ls.reasoner.budget import Budget

Sign = tuple[float, str]
"""What something adds to a score or takes from it, and a clause that says so."""


class _NameSign(NamedTuple):
    """How alike the names of a pair are."""

    score: float = 0
    clause: str = ""
    is_enough: bool = False
    """Whether it counts where nothing else speaks for the pair."""


_ALIKE = 0.9
"""The most for names that are not the same."""
_WORD_OF_PLACE = 0.7
"""For a word that the other name lacks, but that the names above that one have."""
_WORD_OF_KIND = 0.6
"""For a last word that only repeats a parent's, as in "oak tree" beside "oak"."""
_ABOVE = 0.1
_BENEATH = 0.15
_APART = -0.05
_NAME_OF_PROPERTY = 0.7
"""The same verb often means different things, so a property needs more than its name."""
_SAME_END = 0.1
_RELATED_END = -0.05
_OTHER_END = -0.4
_INVERSES = 0.3


class Scorer:
    def __init__(self, source: Side, target: Side, lexicon: Lexicon) -> None:
        self._source, self._target, self._lexicon = source, target, lexicon
        self.partners: dict[owl.Entity, owl.Entity] = {}
        """The mappings so far, in both directions. A name that both have is its own partner."""
        self._by_names: dict[Pair, _NameSign] = {}

    def scored(self, ours: owl.Entity, theirs: owl.Entity, budget: Budget) -> Mapping:
        """With its score for a confidence."""
        budget.check()
        if (ours, theirs) not in self._by_names:
            self._by_names[ours, theirs] = self._names(ours, theirs)
        place = self._hierarchy if isinstance(ours, owl.Class) else self._ends
        signs = [*self._members(ours, theirs), *place(ours, theirs)]
        names = self._by_names[ours, theirs]
        if names.is_enough or self._is_supported(ours, theirs, signs):
            signs.insert(0, (names.score, names.clause))
        evidence = tuple([clause for weight, clause in signs if weight])
        return Mapping(ours, theirs, sum([weight for weight, _ in signs]), evidence)

    def _is_supported(self, ours: owl.Entity, theirs: owl.Entity, signs: list[Sign]) -> bool:
        """LogMap's locality: a right mapping has others near it, and a chance likeness has none."""
        return any(weight > 0 for weight, _ in signs) or bool(
            self._agreement(self._source.superclasses(ours), self._target.superclasses(theirs))
        )

    def _names(self, ours: owl.Entity, theirs: owl.Entity) -> _NameSign:
        source, target = self._source, self._target
        our_place, their_place = source.words_of_place(ours), target.words_of_place(theirs)
        our_kinds, their_kinds = source.words_of_kind(ours), target.words_of_kind(theirs)
        is_class = isinstance(ours, owl.Class)

        def compared(first: Name, second: Name) -> _NameSign:
            if not is_class and first.is_backward != second.is_backward:
                return _NameSign()
            trust = first.trust * second.trust * (1 if is_class else _NAME_OF_PROPERTY)
            both = f"“{first.text}” and “{second.text}”"
            if not first.keys.isdisjoint(second.keys):
                return _NameSign(trust, f"{both} have the same words", is_enough=True)
            if first.abbreviates(second) or second.abbreviates(first):
                clause = f"{both} differ only by an abbreviation"
                return _NameSign(trust * _ALIKE, clause, is_enough=True)
            forth = self._overlap(first, second, our_kinds, their_place)
            back = self._overlap(second, first, their_kinds, our_place)
            return _NameSign(trust * _ALIKE * (forth + back) / 2, f"{both} are alike")

        found = [compared(a, b) for a in source.names[ours] for b in target.names[theirs]]
        return max(found, default=_NameSign())

    def _overlap(self, name: Name, other: Name, kinds: Set[str], place: Set[str]) -> float:
        """The share of a name's words, by weight, that the other has or implies."""
        found = total = 0.0
        spare = [word for word in other.words if word not in name.words]
        for word in name.words:
            share = 1.0
            if word not in other.words:
                akin = self._lexicon.akin[word]
                share = max(
                    _WORD_OF_PLACE if word in place else 0,
                    _WORD_OF_KIND
                    if word in kinds and set(name.words[:-1]) <= set(other.words)
                    else 0,
                    *[akin[each] for each in spare if each in akin],
                )
            found += share * self._lexicon.weight[word]
            total += self._lexicon.weight[word]
        return found / total

    def _members(self, ours: owl.Entity, theirs: owl.Entity) -> Iterator[Sign]:
        first, second = self._source.members[ours], self._target.members[theirs]
        if shared := len(first & second):
            total = len(first | second)
            what = "individuals" if isinstance(ours, owl.Class) else "assertions"
            # One shared member may be chance.
            yield shared / (total + 1), f"they share {shared} of their {total} {what}"

    def _hierarchy(self, ours: owl.Entity, theirs: owl.Entity) -> Iterator[Sign]:
        source, target = self._source, self._target
        above = self._agreement(source.ancestors(ours), target.ancestors(theirs))
        if above:
            yield _ABOVE * above, "classes above them match"
        elif above is not None:
            yield _APART, "but the classes above them differ"
        if beneath := self._agreement(source.below[ours], target.below[theirs]):
            yield _BENEATH * beneath, "classes beneath them match"

    def _ends(self, ours: owl.Entity, theirs: owl.Entity) -> Iterator[Sign]:
        source, target = self._source, self._target
        ends = [("domains", source.domains[ours], target.domains[theirs])]
        if isinstance(ours, owl.ObjectProperty):
            ends.append(("ranges", source.ranges[ours], target.ranges[theirs]))
        for what, first, second in ends:
            if shared := len({self.partners.get(entity) for entity in first} & second):
                yield _SAME_END * shared / max(len(first), len(second)), f"their {what} match"
            elif self._agreement(source.relatives(first), target.relatives(second)):
                yield _RELATED_END, f"but their {what} are only related"
            elif first and second:
                yield _OTHER_END, f"but their {what} differ"
        if self._agreement(source.inverses[ours], target.inverses[theirs]):
            yield _INVERSES, "their inverses match"

    def _agreement(self, ours: Set[owl.Entity], theirs: Set[owl.Entity]) -> float | None:
        """The share of the mapped ones that are mapped to each other, if both have any."""
        first = {self.partners[entity] for entity in ours if entity in self.partners}
        second = {entity for entity in theirs if entity in self.partners}
        return len(first & second) / max(len(first), len(second)) if first and second else None
