"""An entity as a list or a tree shows it, in plain values."""

from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.captions import caption
from owl_ls.analysis.navigation.definitions import definition
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.names import KIND_NAMES

KINDS_BY_NAME = {name: kind for kind, name in KIND_NAMES.items()}


class Entry(NamedTuple):
    iri: str
    kind: str
    title: str
    detail: str
    location: Location | None
    is_deprecated: bool


def entry(closure: Closure, entity: owl.Entity) -> Entry:
    shown, place = caption(closure, entity.iri), definition(closure, entity)
    kind = KIND_NAMES[type(entity)]
    return Entry(entity.iri, kind, shown.title, shown.detail, place, shown.is_deprecated)


def entries(closure: Closure, entities: Iterable[owl.Entity]) -> list[Entry]:
    """In the order of their titles."""
    found = [entry(closure, entity) for entity in entities]
    return sorted(found, key=lambda entry: (entry.title.casefold(), entry.iri))
