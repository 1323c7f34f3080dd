"""What has come and gone since a reader last looked."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

_T = TypeVar("_T", bound=Hashable)


class Changes(Generic[_T]):
    """Nets changes out, so that it stays small however seldom it is read."""

    def __init__(self, present: Iterable[_T]) -> None:
        self._added = dict.fromkeys(present)
        self._removed: dict[_T, None] = {}

    def __bool__(self) -> bool:
        return bool(self._added or self._removed)

    def peek(self) -> tuple[list[_T], list[_T]]:
        """As `take`, but it forgets nothing."""
        return list(self._added), list(self._removed)

    def take(self) -> tuple[list[_T], list[_T]]:
        """What was added and what was removed. The first call gives all that there is."""
        added, removed = self.peek()
        self._added, self._removed = {}, {}
        return added, removed

    def note(self, added: Iterable[_T], removed: Iterable[_T]) -> None:
        for items, same, opposite in (
            (added, self._added, self._removed),
            (removed, self._removed, self._added),
        ):
            for item in items:
                if item in opposite:
                    del opposite[item]
                else:
                    same[item] = None
