"""Where a name is defined and declared, and where an import leads."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.mentions import entity_of, mention_at
from owl_ls.analysis.navigation.references import highlights
from owl_ls.workspace import indexes
from owl_ls.workspace.cache import is_on_the_web
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.source import Source

_A_SCREENFUL = 4000
"""In characters."""


class ImportLink(NamedTuple):
    location: Location
    target: Source | None
    url: str | None
    """Of one that is missing, where it can be seen on the web."""


def definitions_at(closure: Closure, offset: int) -> list[Location]:
    mention = mention_at(closure, offset)
    if mention is None:
        return [
            link.target.header_location
            for link in import_links(closure)
            if link.target and link.location.start <= offset <= link.location.end
        ]
    if mention.iri is None:
        return [use.mention.location for use in highlights(closure, mention)[:1]]
    entity = entity_of(closure, mention)
    place = entity and definition(closure, entity)
    return [place] if place else []


def declarations_at(closure: Closure, offset: int) -> list[Location]:
    """One for each frame or `Declaration`, in any file."""
    entity = entity_of(closure, mention_at(closure, offset))
    if entity is None:
        return []
    places = closure.places(owl.Declaration(entity))
    return [closure.names.locate(place.source, place.chunk, entity) for place in places]


def definition(closure: Closure, entity: owl.Entity) -> Location | None:
    """Its fullest frame, or its declaration.

    Tools put all of a Functional file's declarations in one list, where there is nothing to read.
    So if the annotations of a name stand far from its declaration, its label is its definition.
    """
    place = closure.names.definition(entity)
    source = place and closure.source(place.file)
    if place is None or source is None or source.document.has_frames:
        return place
    subject = owl.IRI(entity.iri)
    annotated = [c for c in closure.index(indexes.annotated_subjects).get(subject) if c in source]
    chunk = min(annotated, key=lambda c: (not indexes.labels(c), source.offset_of(c)), default=None)
    if chunk is None or abs(source.offset_of(chunk) - place.start) < _A_SCREENFUL:
        return place
    named = [node for node in source.document.outline(chunk).names if node.term is subject]
    return source.locate(chunk, named[-1]) if named else place


def import_links(closure: Closure) -> list[ImportLink]:
    root = closure.root
    resolved = {link.iri: link for link in closure.imports if link.importer is root}
    links = []
    for iri, place in root.header.imports:
        target, url = resolved[iri].target, resolved[iri].resolution.url
        on_the_web = url if target is None and is_on_the_web(url) else None
        if target or on_the_web:
            links.append(ImportLink(root.locate(place.chunk, place), target, on_the_web))
    return links
