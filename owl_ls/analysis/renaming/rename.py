"""Gives a name another IRI or another label, in every place or in none.

Each function raises `InputError` with the reason why it cannot be done.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.navigation.mentions import (
    STRING_PARSERS,
    Mention,
    literal_values,
    mention_at,
    mentions_in,
    owl_strings,
)
from owl_ls.analysis.navigation.references import (
    broken_chunks,
    chunks_with_strings,
    files_naming,
    mentions_of,
    telltales,
)
from owl_ls.analysis.prose import place_of
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import LS, RDFS_LABEL, SWRLB, is_reserved
from owl_ls.syntax.chunk import Chunk, Place
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.headings import after_renaming
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.spans import Span
from owl_ls.syntax.spelling import in_quotes, respelt
from owl_ls.syntax.strings import WrittenString
from owl_ls.syntax.words import cite, expand, unquote
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit, Location, shown_file
from owl_ls.workspace.rewriting import why_read_only
from owl_ls.workspace.source import Source

_LOCAL_NAME = r"\w(?:[\w.-]*[\w-])?"
FULL_IRI = r"""[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"{}|\\^`\x00-\x1f\x7f-\x9f]+"""


class Renamable(NamedTuple):
    location: Location
    iri: str
    placeholder: str
    """What the user is asked to replace: the label, or the last part of the IRI."""
    is_label: bool = False


def renamable_at(closure: Closure, offset: int) -> Renamable:
    """On a label, in quotes or as the value of rdfs:label, it is the label that gets renamed."""
    mention = mention_at(closure, offset)
    if mention is None:
        found = _label_value_at(closure, offset)
    elif mention.iri is None:
        raise InputError("Only a name that has an IRI can be renamed.")
    elif (label := mention.label) is not None:
        found = Renamable(mention.location, mention.iri, label, is_label=True)
    else:
        found = Renamable(mention.location, mention.iri, _local_part(mention.iri, mention.text))
    if found is None:
        raise InputError("There is no name here to rename.")
    if not found.is_label and _is_built_in(found.iri):
        raise InputError(f"{cite(short_name(found.iri))} is built in, and cannot be renamed.")
    _require_editable(closure, found)
    return found


def rename(closure: Closure, old: Renamable, new_name: str) -> list[Edit]:
    """A plain word keeps the namespace. A prefixed name or a full IRI replaces all of the IRI."""
    _require_editable(closure, old)
    _require_readable(closure, old)
    if old.is_label:
        return _relabel(closure, old, new_name)
    iri = _new_iri(closure.root, old, new_name.strip())
    if iri == old.iri:
        return []
    _require_free(closure, iri, new_name)
    mentions = [mention for mention in mentions_of(closure, old.iri) if mention.label is None]
    edits = [edit for mention in mentions for edit in respelling(mention, iri)]
    for source in dict.fromkeys([mention.source for mention in mentions]):
        headings = after_renaming(
            source.document, lambda each: iri if each == old.iri else each, source.prefixes
        )
        edits += [Edit(source.file, *edit) for edit in headings]
    return edits


def respelling(mention: Mention, iri: str, like: Mention | None = None) -> list[Edit]:
    """`like` is the same mention in a draft whose prefixes have changed."""
    return _with_echoes(mention, _respelt(like or mention, iri))


def _label_value_at(closure: Closure, offset: int) -> Renamable | None:
    source = closure.root
    chunk = source.document.chunk_at(offset)
    inside = offset - source.offset_of(chunk)
    for iri, label, string in _label_values(source, chunk):
        if string.with_quotes.start <= inside <= string.with_quotes.end:
            return Renamable(source.locate(chunk, string.with_quotes), iri, label, is_label=True)
    return None


def _label_values(source: Source, chunk: Chunk) -> Iterable[tuple[str, str, WrittenString]]:
    """Each rdfs:label of a name, with its string."""
    for node in source.document.outline(chunk).statements:
        match node.term:
            case owl.AnnotationAssertion(property, owl.IRI(iri), owl.Literal(label) as value):
                for written in node.find(value)[-1:] if property is RDFS_LABEL else ():
                    if string := source.document.string_at(chunk, written.span):
                        yield iri, label, string


def _local_part(iri: str, written: str) -> str:
    local = written.partition(":")[2] or written
    is_local = re.fullmatch(_LOCAL_NAME, local) and iri.endswith(local)
    return local if is_local else short_name(iri)


def _is_built_in(iri: str) -> bool:
    return is_reserved(iri) or iri.startswith((LS, SWRLB))


def _new_iri(source: Source, old: Renamable, name: str) -> str:
    if re.fullmatch(_LOCAL_NAME, name):
        start = old.iri.rindex(old.placeholder)
        iri = old.iri[:start] + name + old.iri[start + len(old.placeholder) :]
    elif found := re.fullmatch(f"<({FULL_IRI})>|(?=[^:]*://)({FULL_IRI})", name):
        iri = found[1] or found[2]
    elif found := re.fullmatch(rf"([\w.-]*):{_LOCAL_NAME}", name):
        iri = expand(name, source.prefixes) or ""
        if not iri:
            raise InputError(f"The prefix {cite(found[1] + ':')} is not declared.")
    else:
        raise InputError(
            f"{cite(name)} will not parse as a name. Use letters, digits, '_', '-' and '.', "
            "with a prefix or without, or a full IRI in angle brackets."
        )
    if _is_built_in(iri):
        raise InputError(f"{cite(name)} lies in a namespace that is reserved.")
    return iri


def _respelt(mention: Mention, iri: str) -> str:
    """In the form that it has now, as far as that can hold the new IRI."""
    source = mention.source
    if mention.quoting:
        return respelt(mention.text, iri, source.prefixes)
    try:
        return source.document.respelt(mention.chunk, Span(mention.start, mention.end), iri)
    except CannotEdit as reason:
        raise InputError(
            f"It cannot be renamed at {place_of(mention.location)}: {reason}."
        ) from None


def _relabel(closure: Closure, old: Renamable, name: str) -> list[Edit]:
    label = name.strip()
    if len(label) > 1 and label[0] == label[-1] and label[0] in "'\"":
        label = unquote(label)
    if label == old.placeholder:
        return []
    if not label or not label.isprintable():
        raise InputError("A label must be one line of text.")
    for other in closure.names.labelled(label):
        if other != old.iri:
            raise InputError(f"The label {cite(label)} is taken by {cite(short_name(other))}.")
    edits = [
        _replaced(mention, in_quotes(label, "'"))
        for mention in mentions_of(closure, old.iri)
        if mention.label == old.placeholder
    ]
    for source, chunk in _labelling(closure, old):
        for iri, lexical, string in _label_values(source, chunk):
            if (iri, lexical) == (old.iri, old.placeholder):
                # In `"text@en"^^rdf:PlainLiteral` the language stands inside the quotes.
                language = string.quoting.unescape(string.written)[len(lexical) :]
                place = source.locate(chunk, Span(string.start, string.end))
                edits.append(Edit(*place[:3], string.quoting.escape(label + language)))
    for source in filter(lambda s: not why_read_only(s), files_naming(closure, old.iri)):
        headings = source.document.after_relabelling(old.iri, old.placeholder, label)
        edits += [Edit(source.file, *edit) for edit in headings]
    return sorted(edits)


def _labelling(closure: Closure, old: Renamable) -> list[tuple[Source, Chunk]]:
    about = closure.index(indexes.annotated_subjects).get(owl.IRI(old.iri))
    return closure.in_order([chunk for chunk in about if old.placeholder in indexes.labels(chunk)])


def _with_echoes(mention: Mention, text: str) -> list[Edit]:
    span, document = Span(mention.start, mention.end), mention.source.document
    echoes = [] if mention.quoting else document.echoes(mention.chunk, span)
    places = [mention, *[mention._replace(start=start, end=end) for start, end in echoes]]
    return [_replaced(place, text) for place in places]


def _replaced(mention: Mention, text: str) -> Edit:
    return Edit(*mention.location[:3], mention.quoting.escape(text) if mention.quoting else text)


def _require_editable(closure: Closure, old: Renamable) -> None:
    sources = [source for source, _ in _labelling(closure, old)] if old.is_label else None
    for source in [s for s, _ in closure.names.mentions(old.iri)] if sources is None else sources:
        if reason := why_read_only(source):
            where = f"{cite(old.placeholder)} stands in a file that cannot be edited"
            raise InputError(f"{where}: {reason}.")


def _require_readable(closure: Closure, old: Renamable) -> None:
    """Text that does not parse could hide a use, which would be left behind."""
    words = telltales(closure, old.iri)
    words = {word for word in words if word and (word in old.placeholder or not old.is_label)}

    def refuse_if_hidden(source: Source, chunk: Chunk, start: int, end: int) -> None:
        text = chunk.text
        if not any(word in text for word in words):
            return
        seen = [(m.start, m.end) for m in mentions_in(closure, source, chunk)]
        values = literal_values(source.document.outline(chunk))
        seen += [span for property, _, span in values if property not in STRING_PARSERS]
        for word in words:
            for found in re.finditer(rf"(?<!\w){re.escape(word)}(?!\w)", text[start:end]):
                at = start + found.start()
                if not any(first <= at < last for first, last in seen):
                    place = place_of(source.locate(chunk, Place(chunk, at, at + len(word))))
                    raise InputError(f"Mend the syntax error near {place} first: it hides a use.")

    for source in closure.sources:
        if source.is_unreadable and any(word in source.slice(0, source.length) for word in words):
            raise InputError(f"{shown_file(source.file)} cannot be read, and may use the name.")
        for chunk in broken_chunks(source):
            refuse_if_hidden(source, chunk, 0, chunk.length)
    for source, chunk in closure.in_order(chunks_with_strings(closure)):
        for string in owl_strings(closure, source, chunk):
            if string.mentions is None:
                refuse_if_hidden(source, chunk, *string.span)


def _require_free(closure: Closure, iri: str, name: str) -> None:
    entities = closure.names.kinds(iri)
    places = [closure.names.definition(entity) for entity in entities[:1]]
    places += [] if entities else [mention.location for mention in mentions_of(closure, iri)]
    # In a string a bare word may stand for a label or under any prefix, until the word is a name.
    places += [
        mention.location
        for source, chunk in closure.in_order(chunks_with_strings(closure))
        for mention in mentions_in(closure, source, chunk)
        if mention.quoting and source.prefixes.get("", "") + mention.text == iri
    ]
    if place := next(filter(None, places), None):
        raise InputError(f"The name {cite(name.strip())} is taken: see {place_of(place)}.")
