"""The names that a document describes, and a search for names across files."""

import heapq
import re
from collections.abc import Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.captions import Caption, caption
from owl_ls.analysis.navigation.definitions import definition
from owl_ls.analysis.outline.groups import Group, groups
from owl_ls.analysis.outline.overview import Overview
from owl_ls.model.vocabulary import is_reserved
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.printing import short_name
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import entities_used
from owl_ls.workspace.location import Location
from owl_ls.workspace.names import LABEL_PROPERTIES, SYNONYM_PROPERTIES

MOST_FOUND = 100


class Symbol(NamedTuple):
    group: Group
    kind: type[owl.Term] | None
    caption: Caption


class SearchHit(NamedTuple):
    entity: owl.Entity
    name: str
    """It holds the text that matched, since editors filter the answer again."""
    is_deprecated: bool
    location: Location


def document_symbols(overview: Overview) -> list[Symbol]:
    """A mere declaration is left out where the file describes the name elsewhere."""
    every = groups(overview)
    described = {group.name.iri for group in every if not group.only_declares}
    symbols = []
    for group in every:
        if not (group.only_declares and group.name.iri in described):
            shown = overview.captions[group.name.iri]
            kind = shown.kind if isinstance(group.name, owl.IRI) else type(group.name)
            symbols.append(Symbol(group, kind, shown))
    return symbols


def search(closures: Sequence[Closure], query: str) -> list[SearchHit]:
    """By short name, label or synonym: whole matches first, then starts, parts and subsequences."""
    wanted = " ".join(query.casefold().split())
    keys = [(closure, closure.index(_search_keys).keys()) for closure in closures]
    if ":" in wanted and " " not in wanted:  # An ID such as RO:0002202, a prefixed name or an IRI.
        as_id = wanted.replace(":", "_")
        is_id = any(key[0].startswith(as_id) for _, own in keys for key in own)
        wanted = as_id if is_id else short_name(wanted.strip("<>"))
    matches = [(key, closure) for closure, own in keys for key in own if wanted in key[0]]
    if len(matches) < MOST_FOUND:
        fits = _subsequence(wanted).match
        matches = [(key, closure) for closure, own in keys for key in own if fits(key[0])]
    best: dict[str, tuple[tuple[int, bool, int, str], str, Closure]] = {}
    for (folded, iri, is_synonym, text), closure in matches:
        fit = (folded == wanted) + folded.startswith(wanted) + (wanted in folded)
        rank = (-fit, is_synonym, len(folded), folded)
        if iri not in best or rank < best[iri][0]:
            best[iri] = (rank, text, closure)
    found = []
    for iri in heapq.nsmallest(MOST_FOUND, best, key=lambda iri: (best[iri][0], iri)):
        _, text, closure = best[iri]
        shown = caption(closure, iri)
        is_plain = not wanted or text == shown.title
        name = shown.title if is_plain else f"{shown.title} ({text})"
        for entity in closure.names.kinds(iri):
            if place := definition(closure, entity):
                found.append(SearchHit(entity, name, shown.is_deprecated, place))
    return found


def _subsequence(wanted: str) -> re.Pattern[str]:
    letters = [re.escape(letter) for letter in wanted.replace(" ", "")]
    return re.compile("".join([f"[^{letter}]*+{letter}" for letter in letters]))


def _search_keys(chunk: Chunk) -> list[tuple[str, str, bool, str]]:
    found = [(e.iri, False, short_name(e.iri)) for e in set(entities_used(chunk))]
    for axiom in chunk.axioms:
        match axiom:
            case owl.AnnotationAssertion(property, owl.IRI(iri), owl.Literal(text)):
                if property in LABEL_PROPERTIES or property in SYNONYM_PROPERTIES:
                    found.append((iri, property in SYNONYM_PROPERTIES, " ".join(text.split())))
    return [
        (text.casefold(), iri, is_synonym, text)
        for iri, is_synonym, text in found
        if not is_reserved(iri)
    ]
