"""How alike two names are, by their words and by their places in the hierarchy: from 0 to 1."""

import re
from collections.abc import Callable

from owl_ls import model as owl
from owl_ls.repair.told import Member, Told

_WORD = re.compile(r"[A-Z]+(?![^\W\dA-Z_])|[^\W\d_][^\W\dA-Z_]*")
_STEM = 6
_EMPTY_WORDS = frozenset(
    ["a", "an", "and", "by", "for", "has", "in", "is", "of", "or", "the", "to"]
)


class Likeness:
    def __init__(self, told: Told, name: Callable[[owl.Entity], str]) -> None:
        self._told, self._name = told, name
        self._words: dict[owl.Entity, list[str]] = {}
        self._lineages: dict[Member, set[Member]] = {}

    def in_words(self, first: owl.Entity, second: owl.Entity) -> float:
        """Half is for the last word, which in an English name says what kind of thing it is."""
        ours, theirs = self._words_of(first), self._words_of(second)
        if not ours or not theirs:
            return 0
        shared = len(set(ours) & set(theirs)) / min(len(set(ours)), len(set(theirs)))
        return (shared + (1 if ours[-1] == theirs[-1] else 0)) / 2

    def in_place(self, first: Member, second: Member) -> float:
        """The share of the first's lineage that the second has. The first itself counts half."""
        ours, theirs = self._lineage(first), self._lineage(second)
        return min(1, len(ours & theirs) / (len(ours) - 0.5))

    def _lineage(self, member: Member) -> set[Member]:
        if member not in self._lineages:
            self._lineages[member] = {member, *self._told.ancestors(member)}
        return self._lineages[member]

    def _words_of(self, entity: owl.Entity) -> list[str]:
        if entity not in self._words:
            words = [word.lower() for word in _WORD.findall(self._name(entity))]
            self._words[entity] = [
                word.removesuffix("s")[:_STEM] for word in words if word not in _EMPTY_WORDS
            ]
        return self._words[entity]
