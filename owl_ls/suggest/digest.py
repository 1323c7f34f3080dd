"""A few uses that stand for all the many uses of an end, since they lie in the same classes.

An edit below the common classes changes nothing, and that is seen without a look at the other uses.
"""

from collections.abc import Collection, Iterable
from typing import Any, Protocol

from owl_ls import model as owl
from owl_ls.suggest.facts import Entry, Key, Relation

_SPARE_KEYS = 1000


class Ancestry(Protocol):
    """A class hierarchy that notes what is looked up in it."""

    looked_up: set[Key]

    def values(self, relation: Relation, subject: object) -> list[Any]: ...

    def ancestors(self, term: owl.Term) -> frozenset[owl.Class]: ...

    def classes_of(self, terms: Iterable[owl.Term]) -> frozenset[owl.Class]: ...


class Digest:
    def __init__(self) -> None:
        self._common: frozenset[owl.Class] | None = None
        """The classes that hold every use. None if no use is known to be in any."""
        self._witnesses: list[Entry] | None = None
        """Uses that have no more in common than that. None until they have been found."""
        self._looked_up: set[Key] = set()
        self._most_keys = 0
        """Edits leave keys behind that no longer matter. Starting afresh lets go of them."""
        self._new_uses: set[Entry] = set()
        self._moved: set[owl.Term] = set()

    def note_use(self, entry: Entry, *, is_added: bool) -> None:
        (self._new_uses.add if is_added else self._new_uses.discard)(entry)

    def note_move(self, term: owl.Term) -> bool:
        """For a class or individual whose parents have changed. Returns whether that matters."""
        matters = ("parent", term) in self._looked_up
        if matters:
            self._moved.add(term)
        return matters

    def witnesses(self, uses: Collection[Entry], view: Ancestry) -> list[Entry]:
        """`view` must be fresh: all that it looks up is kept."""
        if self._witnesses is not None and self._stands(self._witnesses, uses, view):
            self._looked_up |= view.looked_up
        else:
            self._witnesses = None  # In case the search is cancelled.
            self._common, self._witnesses = _narrow_down(uses, view)
            self._looked_up = view.looked_up
            self._most_keys = 2 * len(view.looked_up) + _SPARE_KEYS
        self._new_uses, self._moved = set(), set()
        return self._witnesses

    def _stands(self, witnesses: list[Entry], uses: Collection[Entry], view: Ancestry) -> bool:
        common = self._common
        if len(self._looked_up) > self._most_keys or not all(entry in uses for entry in witnesses):
            return False
        return (
            _narrow_down([*witnesses, *self._new_uses], view)[0] == common
            and _narrow_down(witnesses, view)[0] == common
            and all(
                view.ancestors(term) >= common if common is not None else not view.ancestors(term)
                for term in self._moved
            )
        )


def _narrow_down(
    uses: Iterable[Entry], view: Ancestry
) -> tuple[frozenset[owl.Class] | None, list[Entry]]:
    common: frozenset[owl.Class] | None = None
    witnesses = []
    for entry in uses:
        terms = entry[0]
        # Siblings share their parents, so this spares most uses a set of ancestors each.
        if common and any(view.ancestors(up) >= common for up in view.values("parent", terms[0])):
            continue
        classes = view.classes_of(terms)
        if classes and (common is None or not common <= classes):
            common = classes if common is None else common & classes
            witnesses.append(entry)
            if not common:
                break
    return common, witnesses
