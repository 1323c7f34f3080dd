"""Bipartite matching, grown one claimant at a time."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Place = TypeVar("Place", bound=Hashable)


class Assignment(Generic[Place]):
    """Gives each claimant a place of its own, from among those that suit it."""

    def __init__(self) -> None:
        self.places: dict[int, Place] = {}
        self._holders: dict[Place, int] = {}
        self._choices: dict[int, Iterable[Place]] = {}

    def add(self, newcomer: int, choices: Iterable[Place]) -> list[int]:
        """If there is no room, gives claimants who have fewer places than they are (Hall 1935)."""
        self._choices[newcomer] = choices
        wanted_by: dict[Place, int] = {}
        rivals = [newcomer]
        for claimant in rivals:
            for place in self._choices[claimant]:
                if place not in wanted_by:
                    wanted_by[place] = claimant
                    if place not in self._holders:
                        self._shift(place, wanted_by)
                        return []
                    rivals.append(self._holders[place])
        return rivals

    def _shift(self, free: Place | None, wanted_by: dict[Place, int]) -> None:
        """Each claimant on the path passes its place to the one before."""
        while free is not None:
            claimant = self._holders[free] = wanted_by[free]
            self.places[claimant], free = free, self.places.get(claimant)
