"""Sets of strings. Lengths and single strings stay out of the automata, which keeps those small."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from math import inf
from typing import Self

from owl_ls.reasoner.datatypes import characters
from owl_ls.reasoner.datatypes.automata import NO_WORDS, Automaton, any_word, combine_automata
from owl_ls.reasoner.datatypes.intervals import Operation, both, only_first

ANY_TEXT = any_word(characters.ANY)
ANY_BYTES = any_word((0, 256))


class Words:
    """An automaton for each band of lengths, and finitely many words for which it is overruled."""

    def __init__(self, bands: dict[int, Automaton], exceptions: Iterable[str] = ()) -> None:
        """`bands` goes from the first length of each, in order from 0."""
        self._starts, self._automata = list(bands), list(bands.values())
        self._exceptions = frozenset(exceptions)
        self._is_listed = len(bands) == 1 and self._automata[0] is NO_WORDS

    @staticmethod
    def matching(automaton: Automaton, shortest: int = 0, longest: int | None = None) -> "Words":
        bands = {0: NO_WORDS}
        bands[shortest] = automaton
        if longest is not None:
            bands[longest + 1] = NO_WORDS
        return Words(bands)

    @staticmethod
    def listed(words: Iterable[str]) -> "Words":
        return Words({0: NO_WORDS}, words)

    def combine(self, other: Self, operation: Operation) -> "Words":
        if self._is_listed and not operation(False, True):
            return Words.listed([w for w in self._exceptions if operation(True, w in other)])
        if other._is_listed and not operation(True, False):
            return Words.listed([w for w in other._exceptions if operation(w in self, True)])
        bands = {
            start: combine_automata(self._for_length(start), other._for_length(start), operation)
            for start in sorted({*self._starts, *other._starts})
        }
        regular = Words(bands)
        candidates = self._exceptions | other._exceptions
        return Words(
            bands, [w for w in candidates if operation(w in self, w in other) != (w in regular)]
        )

    def size(self, cap: int) -> int:
        if self._is_listed:
            return min(cap, len(self._exceptions))
        removed = sum([self._is_regular(word) for word in self._exceptions])
        regular = sum([a.count(start, end, cap + removed) for a, start, end in self._bands()])
        return min(cap, regular - removed + len(self._exceptions) - removed)

    def members(self) -> Iterator[str]:
        yield from sorted([word for word in self._exceptions if not self._is_regular(word)])
        for automaton, start, end in self._bands():
            yield from (w for w in automaton.words(start, end) if w not in self._exceptions)

    def __contains__(self, word: str) -> bool:
        return self._is_regular(word) != (word in self._exceptions)

    def _is_regular(self, word: str) -> bool:
        automaton = self._for_length(len(word))
        return automaton is ANY_TEXT or automaton.accepts(word)

    def _for_length(self, length: int) -> Automaton:
        return self._automata[bisect_right(self._starts, length) - 1]

    def _bands(self) -> Iterator[tuple[Automaton, int, float]]:
        ends: list[float] = [*self._starts[1:], inf]
        return zip(self._automata, self._starts, ends, strict=True)


ALL_WORDS = Words.matching(ANY_TEXT)
_NO_WORDS = Words.listed(())


class TaggedWords:
    """Pairs of a string and a language: the strings that go with each of disjoint sets of tags."""

    def __init__(self, groups: Iterable[tuple[Words, Words]]) -> None:
        self._groups = [(tags, words) for tags, words in groups if tags.size(1) and words.size(1)]

    def combine(self, other: Self, operation: Operation) -> "TaggedWords":
        groups = []
        for tags, words in self._completed():
            for other_tags, other_words in other._completed():
                shared = tags.combine(other_tags, both)
                if shared.size(1):
                    groups.append((shared, words.combine(other_words, operation)))
        return TaggedWords(groups)

    def size(self, cap: int) -> int:
        return min(cap, sum([tags.size(cap) * words.size(cap) for tags, words in self._groups]))

    def members(self) -> Iterator[tuple[str, str]]:
        for tags, words in self._groups:
            yield from ((word, tag) for tag in tags.members() if tag for word in words.members())

    def __contains__(self, key: tuple[str, str]) -> bool:
        return any(key[1] in tags and key[0] in words for tags, words in self._groups)

    def _completed(self) -> list[tuple[Words, Words]]:
        rest = ALL_WORDS
        for tags, _ in self._groups:
            rest = rest.combine(tags, only_first)
        return [*self._groups, (rest, _NO_WORDS)]
