"""The declared name that another is probably a slip for."""

from collections.abc import Collection, Iterable
from functools import lru_cache

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import NameIndex

_MOST_COMPARED = 500


def likely_meant(closure: Closure, entity: owl.Entity) -> owl.Entity | None:
    """One of its kind that is spelt or labelled much like it."""
    names, name = closure.names, short_name(entity.iri)
    for label in as_labels(entity.iri):
        for iri in names.labelled(label):
            if names.is_declared(labelled := type(entity)(iri)):
                return labelled
    index = closure.index(_spelling_keys)
    declared = {
        short_name(other.iri): other
        for key in _keys(entity, (0, -1, 1, -2, 2))
        if index.count(key) <= _MOST_COMPARED
        for chunk in index.get(key)
        for other in indexes.entities_declared(chunk)
        if type(other) is type(entity)
    }
    alike = most_alike(name, declared) if declared else None
    return None if alike is None else declared[alike]


@lru_cache(maxsize=10_000)
def as_labels(iri: str) -> tuple[str, ...]:
    """The labels that someone who wrote this name may have had in mind."""
    name = short_name(iri)
    return tuple(dict.fromkeys([name, name.lower(), name.replace("_", " ").lower()]))


def most_alike(word: str, known: Collection[str]) -> str | None:
    from difflib import get_close_matches

    word, lowered = word.lower(), {other.lower(): other for other in known}
    alike = [word] if word in lowered else get_close_matches(word, lowered, 1, 0.8)
    alike = alike or sorted([other for other in lowered if _is_one_slip_from(word, other)])
    return lowered[alike[0]] if alike else None


def _is_one_slip_from(name: str, other: str) -> bool:
    """One wrong letter or two swapped ones, which in a short name is more than `difflib` allows."""
    wrong = [pair for pair in zip(name, other, strict=False) if pair[0] != pair[1]]
    is_swap = len(wrong) == 2 and wrong[0] == wrong[1][::-1]
    return len(name) == len(other) > 2 and (is_swap or (len(wrong) == 1 and len(name) > 3))


def _keys(entity: owl.Entity, length_changes: Iterable[int]) -> list[object]:
    """A slip leaves the first or the last letter alone. A code is like no other code."""
    name = short_name(entity.iri).lower()
    if NameIndex.is_opaque(name):
        return [name]
    ends = (name[:1], "$" + name[-1:])
    return [(type(entity), end, len(name) + change) for change in length_changes for end in ends]


def _spelling_keys(chunk: Chunk) -> list[object]:
    return [key for entity in indexes.entities_declared(chunk) for key in _keys(entity, (0,))]
