"""Every place where a name stands. An IRI is one name, whatever kinds it has."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.mentions import STRING_PARSERS, Mention, mentions_in
from owl_ls.model.vocabulary import RDFS_LABEL
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.names import KINDS
from owl_ls.workspace.source import Source

_MOST_CHUNKS_HIGHLIGHTED = 200
"""The nearest ones. They are asked for at each move of the cursor, and only a screenful shows."""


class Use(NamedTuple):
    mention: Mention
    declares: bool


def references(closure: Closure, name: Mention, with_declarations: bool) -> list[Location]:
    """In order."""
    holders = closure.in_order(_chunks_that_may_hold(closure, name))
    uses = _uses(closure, holders, name)
    return [use.mention.location for use in uses if with_declarations or not use.declares]


def highlights(closure: Closure, name: Mention) -> list[Use]:
    """The uses in the file that holds `name`."""
    source = name.source
    here = source.offset_of(name.chunk)
    chunks = [chunk for chunk in _chunks_that_may_hold(closure, name) if chunk in source]
    chunks.sort(key=lambda chunk: abs(source.offset_of(chunk) - here))
    nearest = sorted(chunks[:_MOST_CHUNKS_HIGHLIGHTED], key=source.offset_of)
    return _uses(closure, [(source, chunk) for chunk in nearest], name)


def mentions_of(closure: Closure, iri: str) -> list[Mention]:
    return [
        mention
        for source, chunk in closure.in_order(chunks_about(closure, iri))
        for mention in mentions_in(closure, source, chunk)
        if mention.iri == iri
    ]


def files_naming(closure: Closure, iri: str) -> Collection[Source]:
    return {closure.source_of(chunk): None for chunk in chunks_about(closure, iri)}


def chunks_about(closure: Closure, iri: str) -> set[Chunk]:
    """Those whose axioms hold the IRI, and those whose text looks as if it might.

    The index knows nothing of strings, and of a broken chunk only what it held while it was sound.
    """
    used = closure.index(indexes.names_used)
    found = {chunk for kind in (*KINDS, owl.IRI) for chunk in used.get(kind(iri))}
    if unindexed := chunks_with_strings(closure).union(*map(broken_chunks, closure.sources)):
        words = telltales(closure, iri)
        found.update(
            chunk
            for chunk in unindexed
            if chunk.length and any(word in chunk.text for word in words)
        )
    return found


def chunks_with_strings(closure: Closure) -> set[Chunk]:
    marked = closure.index(indexes.own_properties)
    return {chunk for property in STRING_PARSERS for chunk in marked.get(property)}


def broken_chunks(source: Source) -> list[Chunk]:
    problems = source.document.problems()
    return list({place.chunk: None for place, _ in problems if place.chunk.is_broken})


def telltales(closure: Closure, iri: str) -> set[str]:
    """Text that names the IRI holds one of these, under any prefix and any escapes."""
    namespaces = [namespace for s in closure.sources for namespace in s.prefixes.values()]
    endings = [iri[len(namespace) :] for namespace in namespaces if iri.startswith(namespace)]
    labels = [label.lexical for label in _rdfs_labels(closure, iri)]
    return {
        max(text.replace("\\", "'").replace('"', "'").split("'"), key=len)
        for text in (short_name(iri), *endings, *labels)
    }


def _rdfs_labels(closure: Closure, iri: str) -> list[owl.Literal]:
    return [
        axiom.value
        for axiom in closure.names.annotations(iri)
        if axiom.property is RDFS_LABEL and isinstance(axiom.value, owl.Literal)
    ]


def _chunks_that_may_hold(closure: Closure, name: Mention) -> Iterable[Chunk]:
    if name.iri is not None:
        return chunks_about(closure, name.iri)
    if isinstance(name.term, owl.AnonymousIndividual):
        return list(name.source.document.chunks_with(name.text))
    return [name.chunk]


def _uses(closure: Closure, holders: Iterable[tuple[Source, Chunk]], name: Mention) -> list[Use]:
    uses = []
    for source, chunk in holders:
        declared = declared_at(source.document.outline(chunk))
        for mention in mentions_in(closure, source, chunk):
            if mention.iri == name.iri if name.iri else mention.term is name.term:
                uses.append(Use(mention, mention.start in declared))
    return uses


def declared_at(outline: Outline) -> list[int]:
    """Where the names start that a chunk declares."""
    return [
        name.start
        for statement in outline.statements
        if isinstance(statement.term, owl.Declaration)
        for name in statement.find(statement.term.entity)
    ]
