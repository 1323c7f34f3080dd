"""Data ranges as triggers.

    ∃p.D  has the trigger T,  with  D ⊑ ∀p⁻.T

A value is in D or not, whatever its label says. So D is *watched* wherever End(p) is: a model must
put such a value where every watched range that holds it has had its effect.
"""

from typing import TYPE_CHECKING, NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.definitions import Expansion
from owl_ls.reasoner.signs import is_complement

if TYPE_CHECKING:
    from owl_ls.reasoner.datatypes.range_index import Placement, RangeIndex
    from owl_ls.reasoner.datatypes.solver import ValueSet


class Watch(NamedTuple):
    marker: int
    range: int
    trigger: int


class Watches:
    """A watch is known by its trigger. A value is given by its markers and DATA concepts."""

    def __init__(self, concepts: Concepts) -> None:
        self._concepts = concepts
        self.by_trigger: dict[int, Watch] = {}
        self.by_marker: dict[int, list[Watch]] = {}
        self._indexes: dict[tuple[int, ...], RangeIndex] = {}
        self._placements: dict[tuple[tuple[int, ...], tuple[int, ...], int], Placement] = {}
        self._values: dict[tuple[int, ...], ValueSet] = {}

    def expansion(self, concept: int) -> Expansion:
        meaning = self._concepts.meaning(concept)
        assert isinstance(meaning, Expansion)
        return meaning

    def data_range(self, concept: int) -> owl.DataRange:
        data_range = self.expansion(concept).range
        return owl.DataComplementOf(data_range) if is_complement(concept) else data_range

    def values(self, ranges: tuple[int, ...]) -> "ValueSet":
        """Those that some DATA concepts have in common."""
        if ranges not in self._values:
            from owl_ls.reasoner.datatypes.solver import value_set

            self._values[ranges] = value_set(map(self.data_range, ranges))
        return self._values[ranges]

    def can_watch(self, concept: int) -> bool:
        """Whether it is known of each value if it is in a DATA concept."""
        try:
            return not self.expansion(concept).is_in_doubt and self.values((concept,)).is_exact
        except Undecided:
            return False

    def add(self, marker: int, concept: int, trigger: int) -> None:
        watch = self.by_trigger[trigger] = Watch(marker, concept, trigger)
        self.by_marker.setdefault(marker, []).append(watch)
        self._placements.clear()
        for markers, index in self._indexes.items():
            if marker in markers:
                index.add(trigger, self.values((concept,)).possible())

    def place(self, markers: tuple[int, ...], ranges: tuple[int, ...], count: int) -> "Placement":
        """Where `count` values can lie. Only `implied` holds if their ranges are not exact."""
        if (markers, ranges, count) not in self._placements:
            found = self._index(markers).place(self.values(ranges).possible(), count)
            self._placements[markers, ranges, count] = found
        return self._placements[markers, ranges, count]

    def overlapping(self, markers: tuple[int, ...], ranges: tuple[int, ...]) -> list[int]:
        """The watches whose ranges the value may be in."""
        return self._index(markers).overlapping(self.values(ranges).possible())

    def _index(self, markers: tuple[int, ...]) -> "RangeIndex":
        if markers not in self._indexes:
            from owl_ls.reasoner.datatypes.range_index import RangeIndex

            index = RangeIndex()
            for marker in markers:
                for watch in self.by_marker[marker]:
                    index.add(watch.trigger, self.values((watch.range,)).possible())
            self._indexes[markers] = index
        return self._indexes[markers]
