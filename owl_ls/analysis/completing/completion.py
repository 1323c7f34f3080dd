"""Completion: the keywords and names that can stand at the cursor, as text that parses there."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.completing.name_search import BUILT_IN, NameSearch
from owl_ls.model.vocabulary import OWL
from owl_ls.syntax.context import Context
from owl_ls.syntax.document import Document
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.spelling import in_quotes
from owl_ls.syntax.words import expand, unquote
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import KINDS, LABEL_PROPERTIES

MOST_NAMES = 30
"""The editor asks again at each key, so a longer list would only cost time."""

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
    kind: type | None = None
    """Of an entity. None for a keyword."""
    detail: str = ""


class Completions(NamedTuple):
    start: int
    end: int
    """The span that an item replaces."""
    typed: str
    items: list[Completion]
    """The best first."""
    keywords_open_brackets: bool


class Completer:
    """One for each closure: it keeps an index, which catches up with edits when it is asked."""

    def __init__(self, closure: Closure) -> None:
        self._search = NameSearch(closure)

    def complete(self, closure: Closure, offset: int) -> Completions | None:
        document = closure.root.document
        context = document.context_at(offset)
        if context is None:
            return None
        property = self._kinds_of(context.property, closure, document)
        takes_data = owl.DataProperty in property and owl.ObjectProperty not in property
        keywords = self._keywords(context, closure, document, takes_data)
        typed = context.typed.casefold()
        items = [Completion(word, word) for word in keywords if word.casefold().startswith(typed)]
        names = self._names(context, document, _kinds_wanted(context, takes_data))
        named = [
            self._item(kind, iri, context, closure)
            for kind, iri in sorted(names, key=lambda found: found[1].startswith(OWL))
            # What is being typed counts as a use of a name. That is no reason to offer it.
            if iri != context.iri
            or closure.names.use_count(kind(iri)) != 1
            or kind(iri) in BUILT_IN
        ]
        named = [item for item in named if item.text]  # Not every name can be an XML tag.
        return Completions(
            context.start, context.end, context.typed, named + items, context.keywords_open_brackets
        )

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
            return search.find(typed.removeprefix("'"), kinds, MOST_NAMES)
        namespace = document.prefixes[prefix]
        found = search.find_iri(namespace + local, kinds, MOST_NAMES)
        others = search.find(local, kinds, MOST_NAMES) if local else []
        found += [pair for pair in others if not prefix or pair[1].startswith(namespace)]
        return list(dict.fromkeys(found))[:MOST_NAMES]

    def _item(self, kind: type, iri: str, context: Context, closure: Closure) -> Completion:
        text, typed = context.spell(iri), context.typed.lstrip("':").casefold()
        texts = [(axiom.property, axiom.args[2].lexical) for axiom in self._search.texts(iri)]
        labels = [label for property, label in texts if property in LABEL_PROPERTIES]
        label = (closure.names.label(iri) or "") if len(labels) > 1 else "".join(labels)
        is_opaque = label and closure.names.is_opaque(short_name(iri))
        shown, detail = (label, text) if is_opaque else (text, label)
        if typed not in f"{shown} {detail}".casefold():
            other = next((other for _, other in texts if typed in other.casefold()), None)
            detail = f"{detail} ({other})".lstrip() if other else detail
        wants_label = context.typed.startswith("'") and context.is_infix
        if wants_label and label.isprintable() and list(closure.names.labelled(label)) == [iri]:
            text = in_quotes(label, "'")
        return Completion(shown, text, kind, detail)


def _kinds_wanted(context: Context, takes_data: bool) -> tuple[type, ...]:
    role = context.role
    if role == "a class expression" and context.is_infix:
        return (owl.Datatype,) if takes_data else (owl.Class, *_PROPERTIES)
    if (role == "an individual or a literal" and takes_data) or context.is_in_header:
        return ()
    return _KINDS_BY_ROLE.get(role, ())
