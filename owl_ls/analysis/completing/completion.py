"""Completion: the keywords and names that can stand at the cursor, as text that parses there."""

import re
from collections.abc import Callable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.completing.name_search import BUILT_IN, NameSearch
from owl_ls.model.vocabulary import OWL
from owl_ls.syntax.context import Context
from owl_ls.syntax.document import Document
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.spans import Span
from owl_ls.syntax.words import expand, unquote
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import KINDS

MOST_NAMES = 30
"""The editor asks again at each key, so a longer list would only cost time."""

_LONGEST_PHRASE = 100
_WORD = re.compile(r"\w[\w-]*")
_WORDS_BEFORE = re.compile(r"\w[\w ,/+-]*\w\Z")

_PROPERTIES = (owl.ObjectProperty, owl.DataProperty)
_KINDS_BY_ROLE: dict[str | None, tuple[type, ...]] = {
    "a class expression": (owl.Class,),
    "a class": (owl.Class,),
    "a data range": (owl.Datatype,),
    "a datatype": (owl.Datatype,),
    "an atom": (owl.Class, *_PROPERTIES),
    "a property": _PROPERTIES,
    "an object property": (owl.ObjectProperty,),
    "a data property": (owl.DataProperty,),
    "an annotation property": (owl.AnnotationProperty,),
    "an individual": (owl.NamedIndividual,),
    "an individual or a literal": (owl.NamedIndividual,),
    "a variable, an individual or a literal": (owl.NamedIndividual,),
    "an annotation value": KINDS,
    "the name of what is annotated": KINDS,
    "an IRI": KINDS,
    "a predicate": (*_PROPERTIES, owl.AnnotationProperty),
    "a class or a datatype": (owl.Class, owl.Datatype),
}
_FOR_OBJECTS_ONLY = ("Self", "onlysome")
_RESTRICTIONS = ("some", "only", "value", "min", "max", "exactly", *_FOR_OBJECTS_ONLY)
_NOT_OFFERED = ("that", "onlysome", "SuperClassOf:", "SuperPropertyOf:", "Individuals:")
"""They are read, but other tools lack them."""


class Completion(NamedTuple):
    label: str
    text: str
    """What to insert."""
    span: Span
    """What it replaces."""
    match: str
    """What is typed there, and then what would follow if the user typed on towards this item."""
    kind: type | None = None
    """Of an entity. None for a keyword."""
    detail: str = ""
    is_obsolete: bool = False
    opens_bracket: bool = False


class Completer:
    """One for each closure: it keeps an index, which catches up with edits when it is asked."""

    def __init__(self, closure: Closure) -> None:
        self._search = NameSearch(closure)

    def complete(
        self,
        closure: Closure,
        offset: int,
        document: Document | None = None,
        spell: Callable[[str], str] | None = None,
    ) -> list[Completion] | None:
        """The best first. A frame gives its own `document`, and how to `spell` a name in it."""
        document = document or closure.root.document
        word = document.context_at(offset)
        phrase = self._phrase(document, offset, word)
        if word is None and phrase is None:
            return None
        keywords = self._keyword_items(word, closure, document) if word else []
        by_word, by_phrase = [
            self._named(context._replace(spell=spell or context.spell), closure, document)
            if context
            else []
            for context in (word, phrase)
        ]
        # After a whole name, `an` is more likely to become `and` than the rest of a label.
        items = by_word + keywords + by_phrase if keywords else by_phrase + by_word
        if word and word.declares and word.typed and items and word.typed[0] not in "'<":
            # Enter takes the first item, which must leave a new name as it is.
            span = Span(word.start, word.end)
            as_typed = Completion(
                word.typed, document.slice(*span), span, word.typed, items[0].kind
            )
            items = [as_typed, *[item for item in items if item.text != as_typed.text]]
        return sorted(items, key=lambda item: item.is_obsolete)

    def _phrase(self, document: Document, offset: int, word: Context | None) -> Context | None:
        """The longest run of words before the cursor that some label starts with, or has in it."""
        origin = max(offset - _LONGEST_PHRASE, 0)
        run = _WORDS_BEFORE.search(before := document.slice(origin, offset))
        for found in _WORD.finditer(before, run.start()) if run else ():
            start, typed = origin + found.start(), before[found.start() :]
            if " " not in typed or (word and word.start <= start):
                break
            context = self._search.find(typed, KINDS, 1) and document.context_at(start + 1)
            if context and context.role and document.slice(context.start, start) in ("", "'"):
                rest = _WORD.match(document.slice(offset, offset + _LONGEST_PHRASE))
                end = offset + (rest.end() if rest else 0)
                is_closed = context.start < start and document.slice(end, end + 1) == "'"
                typed = document.slice(context.start, offset)
                return context._replace(end=end + is_closed, typed=typed, iri=None)
        return None

    def _takes_data(self, context: Context, closure: Closure, document: Document) -> bool:
        kinds = self._kinds_of(context.property, closure, document)
        return owl.DataProperty in kinds and owl.ObjectProperty not in kinds

    def _keyword_items(
        self, context: Context, closure: Closure, document: Document
    ) -> list[Completion]:
        takes_data = self._takes_data(context, closure, document)
        span, typed = Span(context.start, context.end), context.typed
        opens = context.keywords_open_brackets
        return [
            Completion(
                word, word, span, typed + word[len(typed) :], opens_bracket=opens and word.isalpha()
            )
            for word in self._keywords(context, closure, document, takes_data)
            if word.casefold().startswith(typed.casefold())
        ]

    def _named(self, context: Context, closure: Closure, document: Document) -> list[Completion]:
        kinds = _kinds_wanted(context, self._takes_data(context, closure, document))
        names = self._names(context, document, kinds)
        items = [
            self._item(kind, iri, context, closure)
            for kind, iri in sorted(names, key=lambda found: found[1].startswith(OWL))
            # What is being typed counts as a use of a name. That is no reason to offer it.
            if iri != context.iri
            or closure.names.use_count(kind(iri)) != 1
            or kind(iri) in BUILT_IN
            or document is not closure.root.document
        ]
        return [item for item in items if item.text]  # Not every name can be an XML tag.

    def _keywords(
        self, context: Context, closure: Closure, document: Document, takes_data: bool
    ) -> list[str]:
        keywords = [word for word in context.keywords if word not in _NOT_OFFERED]
        if "some" in keywords:
            kinds = self._kinds_of(context.previous, closure, document, declared=True)
            if kinds and not any(kind in _PROPERTIES for kind in kinds):
                return [word for word in keywords if word not in _RESTRICTIONS]
            if kinds and owl.Class not in kinds:
                barred = () if owl.ObjectProperty in kinds else _FOR_OBJECTS_ONLY
                return [word for word in keywords if word in _RESTRICTIONS and word not in barred]
        if takes_data and context.role == "an individual or a literal":
            return ["true", "false"]
        is_data = takes_data or context.role == "a data range"
        return [word for word in keywords if not (is_data and word == "inverse")]

    def _kinds_of(
        self, name: str | None, closure: Closure, document: Document, declared: bool = False
    ) -> list[type]:
        if not name:
            return []
        is_label = name[0] == "'"
        iris = (
            closure.names.labelled(unquote(name)) if is_label else [expand(name, document.prefixes)]
        )
        found = [(kind, iri) for iri in iris if iri for kind in self._search.kinds(iri)]
        return [kind for kind, iri in found if not declared or closure.names.is_declared(kind(iri))]

    def _names(
        self, context: Context, document: Document, kinds: tuple[type, ...]
    ) -> list[tuple[type, str]]:
        typed, search = context.typed, self._search
        if context.iri_start is not None:
            return search.find_iri(context.iri_start, kinds, MOST_NAMES)
        prefix, colon, local = typed.partition(":")
        if not colon or prefix not in document.prefixes:
            text = typed.removeprefix("'")
            # An ID is spoken as RO:0002202, and written as RO_0002202.
            by_id = search.find(text.replace(":", "_"), kinds, MOST_NAMES) if ":" in text else []
            return by_id or search.find(text, kinds, MOST_NAMES)
        namespace = document.prefixes[prefix]
        found = search.find_iri(namespace + local, kinds, MOST_NAMES)
        others = search.find(local, kinds, MOST_NAMES) if local else []
        found += [pair for pair in others if not prefix or pair[1].startswith(namespace)]
        return list(dict.fromkeys(found))[:MOST_NAMES]

    def _item(self, kind: type, iri: str, context: Context, closure: Closure) -> Completion:
        text, typed = context.spell(iri), context.typed.lstrip("':").casefold()
        texts = [(axiom.property, axiom.args[2].lexical) for axiom in self._search.texts(iri)]
        label = closure.names.label(iri) or ""
        is_opaque = label and closure.names.is_opaque(short_name(iri))
        shown, detail = (label, text) if is_opaque else (text, label)
        if text.startswith("'"):  # As in a frame.
            shown, detail = label, short_name(iri)
        if typed not in f"{shown} {detail}".casefold():
            other = next((other for _, other in texts if typed in other.casefold()), None)
            detail = f"{detail} ({other})".lstrip() if other else detail
        spoken = short_name(iri).replace("_", ":")
        rests = (
            candidate[at + len(typed) :]
            for candidate in (shown, text, label, spoken, *[other for _, other in texts])
            if (at := candidate.casefold().find(typed)) >= 0
        )
        span, match = Span(context.start, context.end), context.typed + next(rests, "")
        return Completion(shown, text, span, match, kind, detail, self._search.is_obsolete(iri))


def _kinds_wanted(context: Context, takes_data: bool) -> tuple[type, ...]:
    role = context.role
    if role == "a class expression" and context.is_infix:
        return (owl.Datatype,) if takes_data else (owl.Class, *_PROPERTIES)
    if (role == "an individual or a literal" and takes_data) or context.is_in_header:
        return ()
    return _KINDS_BY_ROLE.get(role, ())
