"""Finds entities by the start of a name, a label or a synonym, or of a word in one.

The keys are kept sorted, so a search costs what it returns, whatever the size of the ontology.
"""

import re
from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any
from weakref import proxy

from owl_ls import model as owl
from owl_ls.lint.deprecation import deprecated_names
from owl_ls.model import vocabulary as words
from owl_ls.syntax.printing import short_name
from owl_ls.syntax.words import BARE_DATATYPES
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import entities_used
from owl_ls.workspace.names import KINDS, LABEL_PROPERTIES, SYNONYM_PROPERTIES

BUILT_IN: tuple[owl.Entity, ...] = (
    *[term for term in vars(words).values() if isinstance(term, owl.Entity)],
    *map(owl.Datatype, BARE_DATATYPES.values()),
    *[owl.AnnotationProperty(words.RDFS + name) for name in ("seeAlso", "isDefinedBy")],
)
_WORD_START = re.compile(r"(?<=[\W_])[^\W_]|(?<=[a-z])[A-Z]")
_MOST_WORDS = 6
_KEY_LENGTH = 48
_WORTH_A_SORT = 500
_MOST_LOOKED_AT = 2000

# Each is a list of keys, and they are searched in this order.
_BY_START, _BY_WORD, _BY_IRI = range(3)
_Entry = tuple[str, str]
"""A key, and the IRI that it leads to."""


class NameSearch:
    def __init__(self, closure: Closure) -> None:
        self._closure: Closure = proxy(closure)  # It is kept only for as long as that lives.
        self._changes = closure.watch_chunks()
        self._uses: Counter[owl.Entity] = Counter()
        self._texts: dict[str, list[owl.AnnotationAssertion]] = {}
        self._lists: dict[type, list[list[_Entry]]] = {kind: [[], [], []] for kind in KINDS}
        self._kinds: dict[str, tuple[type, ...]] = {}
        self._update(Counter(BUILT_IN), [], [])

    def find(self, typed: str, kinds: Iterable[type], most: int) -> list[tuple[type, str]]:
        """Kinds and IRIs: those that start with `typed`, then those with a word that does.

        Obsolete ones come last.
        """
        self._catch_up()
        key = typed.casefold()[:_KEY_LENGTH]
        lists = (_BY_START, _BY_WORD) if key else (_BY_START,)
        return self._first(most, [self._matches(k, which, key) for which in lists for k in kinds])

    def find_iri(self, start: str, kinds: Iterable[type], most: int) -> list[tuple[type, str]]:
        self._catch_up()
        return self._first(most, [self._matches(kind, _BY_IRI, start) for kind in kinds])

    def kinds(self, iri: str) -> tuple[type, ...]:
        self._catch_up()
        return self._kinds.get(iri, ())

    def is_obsolete(self, iri: str) -> bool:
        return iri in deprecated_names(self._closure)

    def texts(self, iri: str) -> list[owl.AnnotationAssertion]:
        """Its labels and synonyms."""
        return self._texts.get(iri, [])

    def _first(
        self, most: int, searches: list[Iterator[tuple[type, str]]]
    ) -> list[tuple[type, str]]:
        live: dict[tuple[type, str], None] = {}
        obsolete: dict[tuple[type, str], None] = {}
        for search in searches:
            for match in islice(search, _MOST_LOOKED_AT):
                if len(live) == most:
                    break
                (obsolete if self.is_obsolete(match[1]) else live)[match] = None
        return [*live, *obsolete][:most]

    def _matches(self, kind: type, which: int, start: str) -> Iterator[tuple[type, str]]:
        entries = self._lists[kind][which]
        for index in range(bisect_left(entries, (start,)), len(entries)):
            if not entries[index][0].startswith(start):
                return
            yield kind, entries[index][1]

    def _catch_up(self) -> None:
        if not self._changes:
            return
        added, removed = [[chunk for _, chunk in pairs] for pairs in self._changes.take()]
        uses = Counter(entity for chunk in added for entity in entities_used(chunk))
        uses.subtract(entity for chunk in removed for entity in entities_used(chunk))
        new, old = [
            Counter(a for chunk in chunks for a in chunk.axioms if _is_text(a))
            for chunks in (added, removed)
        ]
        self._update(uses, [*(new - old).elements()], [*(old - new).elements()])

    def _update(self, uses: Counter[owl.Entity], new: list[Any], old: list[Any]) -> None:
        """`new` and `old` are the labels and synonyms that were added and removed."""
        flips = [e for e, n in uses.items() if (self._uses[e] > 0) != (self._uses[e] + n > 0)]
        touched = {entity.iri for entity in flips} | {axiom.subject.iri for axiom in new + old}
        before = {entry for iri in touched for entry in self._entries(iri)}
        self._uses.update(uses)
        for entity in flips:
            kinds = tuple({*self._kinds.pop(entity.iri, ())} ^ {type(entity)})
            if kinds:
                self._kinds[entity.iri] = kinds
            if not self._uses[entity]:
                del self._uses[entity]
        for axiom in new:
            self._texts.setdefault(axiom.subject.iri, []).append(axiom)
        for axiom in old:
            self._texts[axiom.subject.iri].remove(axiom)
            if not self._texts[axiom.subject.iri]:
                del self._texts[axiom.subject.iri]
        after = {entry for iri in touched for entry in self._entries(iri)}
        for kind, which, entry in before - after:
            entries = self._lists[kind][which]
            del entries[bisect_left(entries, entry)]
        is_bulk = len(after) > _WORTH_A_SORT
        for kind, which, entry in after - before:
            (list.append if is_bulk else insort)(self._lists[kind][which], entry)
        for lists in self._lists.values() if is_bulk else ():
            for entries in lists:
                entries.sort()

    def _entries(self, iri: str) -> Iterator[tuple[type, int, _Entry]]:
        if iri not in self._kinds:
            return
        texts = [(short_name(iri), True)]
        texts += [(a.args[2].lexical, a.property in LABEL_PROPERTIES) for a in self.texts(iri)]
        keys = [(_BY_IRI, iri)]
        for text, is_name in texts:
            keys.append((_BY_START if is_name else _BY_WORD, text[:_KEY_LENGTH].casefold()))
            for word in islice(_WORD_START.finditer(text, 1), _MOST_WORDS):
                keys.append((_BY_WORD, text[word.start() : word.start() + _KEY_LENGTH].casefold()))
        for kind in self._kinds[iri]:
            yield from [(kind, which, (key, iri)) for which, key in keys]


def _is_text(axiom: owl.Axiom) -> bool:
    return (
        isinstance(axiom, owl.AnnotationAssertion)
        and (axiom.property in LABEL_PROPERTIES or axiom.property in SYNONYM_PROPERTIES)
        and isinstance(axiom.subject, owl.IRI)
        and isinstance(axiom.value, owl.Literal)
    )
