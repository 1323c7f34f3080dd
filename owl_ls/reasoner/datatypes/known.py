"""Sets of values of the known datatypes: one part for each family that has any."""

from collections.abc import Iterable, Iterator
from functools import cache
from math import inf
from typing import Any

from owl_ls.reasoner.datatypes import names
from owl_ls.reasoner.datatypes.intervals import (
    FamilySet,
    Instants,
    Integers,
    Operation,
    Reals,
    cuts_of,
)
from owl_ls.reasoner.datatypes.numbers import FORMATS
from owl_ls.reasoner.datatypes.times import all_times, listed_times
from owl_ls.reasoner.datatypes.values import Value

WHOLE_LINE = ((-inf, 0), (inf, 0))


class KnownSet:
    """Immutable, and closed under union, intersection and difference."""

    def __init__(self, parts: dict[str, FamilySet]) -> None:
        self._parts = parts

    def combine(self, other: "KnownSet", operation: Operation) -> "KnownSet":
        parts = {}
        for family in self._parts | other._parts:
            mine, theirs = self._parts.get(family), other._parts.get(family)
            if mine is not None and theirs is not None:
                part = mine.combine(theirs, operation)
                if part.size(1):
                    parts[family] = part
            elif operation(mine is not None, theirs is not None):
                parts[family] = self._parts[family] if theirs is None else theirs
        return KnownSet(parts)

    def size(self, cap: int) -> int:
        total = 0
        for part in self._parts.values():
            if total < cap:
                total += part.size(cap - total)
        return total

    def members(self) -> Iterator[Value]:
        """All of them, if they are finitely many."""
        for family, part in self._parts.items():
            if family != names.OTHER:
                yield from (Value(family, key) for key in part.members())

    def spans(self) -> dict[str, tuple[Any, Any] | None]:
        """For each family, the cuts that its values lie between, if they are ordered."""
        return {
            family: (part.cuts[0], part.cuts[-1])
            if isinstance(part, Integers | Reals | Instants) and part.cuts
            else None
            for family, part in self._parts.items()
        }

    def __contains__(self, value: Value) -> bool:
        part = self._parts.get(value.family)
        return part is not None and value.key in part

    def __bool__(self) -> bool:
        return self.size(1) > 0


NO_VALUES = KnownSet({})


def listed(values: Iterable[Value]) -> KnownSet:
    keys: dict[str, list[Any]] = {}
    for value in values:
        keys.setdefault(value.family, []).append(value.key)
    return KnownSet({family: _listed_part(family, keys[family]) for family in keys})


def _listed_part(family: str, keys: list[Any]) -> FamilySet:
    if family in (names.INTEGER, names.FLOAT, names.DOUBLE, names.BOOLEAN):
        return Integers(cuts_of([(key, key + 1) for key in keys]))
    if family in names.REALS:
        return Reals(family, cuts_of([((key, 0), (key, 1)) for key in keys]))
    if family in names.TIME_FAMILIES:
        return listed_times(family, keys)
    from owl_ls.reasoner.datatypes.words import TaggedWords, Words

    if family != names.TAGGED:
        return Words.listed(keys)
    texts: dict[str, list[str]] = {}
    for text, tag in keys:
        texts.setdefault(tag, []).append(text)
    return TaggedWords([(Words.listed([tag]), Words.listed(texts[tag])) for tag in texts])


@cache
def value_space(iri: str) -> KnownSet:
    """The values of a known datatype."""
    if iri in names.BOUNDS_BY_IRI:
        least, most = names.BOUNDS_BY_IRI[iri]
        return KnownSet({names.INTEGER: Integers((least, most + 1))})
    if iri in names.STRING_PATTERNS:
        from owl_ls.reasoner.datatypes.automata import automaton_of
        from owl_ls.reasoner.datatypes.words import Words

        return KnownSet({names.STRING: Words.matching(automaton_of(names.STRING_PATTERNS[iri]))})
    return KnownSet({family: _whole_family(family) for family in names.FAMILIES[iri]})


def _whole_family(family: str) -> FamilySet:
    if family in (names.INTEGER, names.OTHER):
        return Integers((-inf, inf))
    if family == names.BOOLEAN:
        return Integers((0, 2))
    if family in FORMATS:
        return Integers((~FORMATS[family].infinity, FORMATS[family].nan + 1))
    if family in names.REALS:
        return Reals(family, WHOLE_LINE)
    if family in names.TIME_FAMILIES:
        return all_times(family)
    from owl_ls.reasoner.datatypes.words import ALL_WORDS, ANY_BYTES, TaggedWords, Words

    if family == names.TAGGED:
        return TaggedWords([(ALL_WORDS, ALL_WORDS)])
    # No facet applies to XML, so any infinite set that holds its literals can stand for it.
    return Words.matching(ANY_BYTES) if family in (names.HEX, names.BASE64) else ALL_WORDS
