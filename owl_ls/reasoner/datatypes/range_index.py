"""Many data ranges, indexed by value and by interval, and where a value can lie among them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from owl_ls.reasoner.datatypes.intervals import both, only_first
from owl_ls.reasoner.datatypes.known import KnownSet
from owl_ls.reasoner.datatypes.values import Value

PLENTY = 2**30
"""More values than any graph tells apart."""
_MOST_LISTED = 32


class Placement(NamedTuple):
    """Of a value that may be any in some set. Ranges are given by their numbers."""

    implied: list[int]
    """The ranges that it must be in."""
    chosen: list[int]
    """A few more, so that `room` values are in these and in no other."""
    room: int


class RangeIndex:
    def __init__(self) -> None:
        self.ranges: dict[int, KnownSet] = {}
        self._by_value: dict[Value, list[int]] = {}
        self._by_span: dict[str, list[tuple[Any, Any, int]]] = {}
        self._unordered: dict[str, list[int]] = {}

    def add(self, number: int, values: KnownSet) -> None:
        self.ranges[number] = values
        if values.size(_MOST_LISTED + 1) <= _MOST_LISTED:
            for value in values.members():
                self._by_value.setdefault(value, []).append(number)
            return
        for family, span in values.spans().items():
            if span is None:
                self._unordered.setdefault(family, []).append(number)
            else:
                self._by_span.setdefault(family, []).append((*span, number))

    def overlapping(self, values: KnownSet) -> list[int]:
        return [*self._large_overlapping(values), *self._listed_overlapping(values)]

    def place(self, values: KnownSet, count: int) -> Placement:
        """It avoids each range that leaves `count` values. If none does, `room` is too small."""
        implied, chosen, rest = [], [], values

        def settle(number: int) -> KnownSet:
            if not values.combine(self.ranges[number], only_first):
                implied.append(number)
                return rest
            outside = rest.combine(self.ranges[number], only_first)
            if outside.size(count) == count:
                return outside
            if inside := rest.combine(self.ranges[number], both):
                chosen.append(number)
            return inside or rest

        for number in self._large_overlapping(values):
            rest = settle(number)
        listed = len(self._by_value)
        if rest.size(PLENTY + listed) == PLENTY + listed:
            return Placement(implied, chosen, PLENTY)
        for number in self._listed_overlapping(rest):
            rest = settle(number)
        return Placement(implied, chosen, rest.size(PLENTY))

    def _large_overlapping(self, values: KnownSet) -> Iterator[int]:
        near: set[int] = set()
        for family, span in values.spans().items():
            near.update(self._unordered.get(family, ()))
            near.update(
                number
                for start, end, number in self._by_span.get(family, ())
                if span is None or (start < span[1] and span[0] < end)
            )
        return (number for number in sorted(near) if values.combine(self.ranges[number], both))

    def _listed_overlapping(self, values: KnownSet) -> list[int]:
        listed = self._by_value
        if values.size(len(listed)) < len(listed):
            members = values.members()
        else:
            members = (value for value in listed if value in values)
        return sorted({number for value in members for number in listed.get(value, ())})
