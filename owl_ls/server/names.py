"""What the requests behind the editors' views have in common."""

from typing import Any

from owl_ls.analysis.navigation.entries import Entry
from owl_ls.analysis.prose import printable
from owl_ls.errors import InputError
from owl_ls.server.translation import Translator


def name_as_json(translate: Translator, entry: Entry) -> dict[str, Any]:
    found = {
        "iri": entry.iri,
        "label": printable(entry.title),
        "detail": printable(entry.detail),
        "kind": entry.kind,
        "deprecated": entry.is_deprecated,
    }
    if entry.location is None:
        return found
    return {**found, "location": translate.location_as_json(entry.location)}


def text_in(params: object, field: str) -> str:
    if not isinstance(text := getattr(params, field, None), str):
        raise InputError(f"`{field}` must be a string.")
    return text
