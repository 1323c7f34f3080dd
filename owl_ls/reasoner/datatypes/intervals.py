"""Sets of ordered values, as the sorted cuts at which membership switches on and off."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from math import inf
from typing import Any, Protocol, Self

from owl_ls.reasoner.datatypes.numbers import family_of

Cuts = tuple[Any, ...]
"""`(a, b, c, d)` holds each x with a ≤ x < b or c ≤ x < d."""

Operation = Callable[[bool, bool], bool]
"""Whether a value is in the result, given whether it is in each operand. False for neither."""


def both(first: bool, second: bool) -> bool:
    return first and second


def either(first: bool, second: bool) -> bool:
    return first or second


def only_first(first: bool, second: bool) -> bool:
    return first and not second


class FamilySet(Protocol):
    """A set of values of one family, given by their keys."""

    def combine(self, other: Any, operation: Operation) -> "FamilySet": ...

    def size(self, cap: int) -> int:
        """The number of members, or `cap` if that is less."""

    def members(self) -> Iterator[Any]:
        """All of them, if they are finitely many."""

    def __contains__(self, key: Any) -> bool: ...


def combine_cuts(first: Cuts, second: Cuts, operation: Operation) -> Cuts:
    cuts: list[Any] = []
    for cut in sorted({*first, *second}):
        if operation(holds(first, cut), holds(second, cut)) != len(cuts) % 2:
            cuts.append(cut)
    return tuple(cuts)


def holds(cuts: Cuts, position: Any) -> bool:
    return bisect_right(cuts, position) % 2 == 1


def spans(cuts: Cuts) -> Iterator[tuple[Any, Any]]:
    return zip(cuts[::2], cuts[1::2], strict=True)


def cuts_of(intervals: Iterable[tuple[Any, Any]]) -> Cuts:
    """The union of half-open intervals."""
    cuts: list[Any] = []
    for start, end in sorted(intervals):
        if cuts and start <= cuts[-1]:
            cuts[-1] = max(cuts[-1], end)
        elif start < end:
            cuts += start, end
    return tuple(cuts)


class Integers:
    """Integers, or values that are numbered by them."""

    def __init__(self, cuts: Cuts) -> None:
        self.cuts = cuts

    def combine(self, other: Self, operation: Operation) -> "Integers":
        return Integers(combine_cuts(self.cuts, other.cuts, operation))

    def size(self, cap: int) -> int:
        if self.cuts and (self.cuts[0] == -inf or self.cuts[-1] == inf):
            return cap
        return min(cap, sum([end - start for start, end in spans(self.cuts)]))

    def members(self) -> Iterator[int]:
        for start, end in spans(self.cuts):
            if start != -inf and end != inf:
                yield from range(start, end)

    def __contains__(self, key: int) -> bool:
        return holds(self.cuts, key)


class Instants:
    """Pairs of a point on a dense line and an integer, such as a time and its zone, in order."""

    def __init__(self, cuts: Cuts) -> None:
        self.cuts = cuts

    def combine(self, other: Self, operation: Operation) -> "Instants":
        return type(self)(combine_cuts(self.cuts, other.cuts, operation))

    def size(self, cap: int) -> int:
        counts = [
            len(self._offsets(start[0], start[1], end[1])) if start[0] == end[0] else cap
            for start, end in spans(self.cuts)
        ]
        return min(cap, sum(counts))

    def members(self) -> Iterator[Any]:
        for start, end in spans(self.cuts):
            if start[0] == end[0]:
                yield from [
                    (start[0], offset) for offset in self._offsets(start[0], start[1], end[1])
                ]

    def _offsets(self, seconds: Any, least: int, end: int) -> range:
        """The integers between two cuts that make a value with this point."""
        return range(least, end)

    def __contains__(self, key: Any) -> bool:
        return holds(self.cuts, key)


class Reals:
    """Numbers of one dense family. The cut `(x, 0)` lies just below x, and `(x, 1)` just above."""

    def __init__(self, family: str, cuts: Cuts) -> None:
        self._family, self.cuts = family, cuts

    def combine(self, other: Self, operation: Operation) -> "Reals":
        return Reals(self._family, combine_cuts(self.cuts, other.cuts, operation))

    def size(self, cap: int) -> int:
        if any(start[0] != end[0] for start, end in spans(self.cuts)):
            return cap
        return min(cap, len(list(self.members())))

    def members(self) -> Iterator[Any]:
        for start, end in spans(self.cuts):
            if start[0] == end[0] and family_of(start[0]) == self._family:
                yield start[0]

    def __contains__(self, key: Any) -> bool:
        return holds(self.cuts, (key, 0))
