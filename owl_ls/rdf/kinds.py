"""What each name in a graph is. Where nothing declares a property, its use decides.

Chunks give facts and are given answers. No answer rests on the order of the facts, and one that
an edit changes is handed back, so that the chunks that had it can be mapped again.
"""

from collections.abc import Callable

from owl_ls import model as owl
from owl_ls.model import vocabulary
from owl_ls.model.vocabulary import OWL, RDF, XSD
from owl_ls.rdf.vocabulary import Kind

# What a fact says of a name, or a question asks. The first six are declarations.
OBJECT, DATA, ANNOTATION, DATATYPE, CLASS, VARIABLE = 1, 2, 4, 8, 16, 32
PROPERTY, ONTOLOGY = 64, 128
REFERRED_TO = 256
"""By an ontology's header, as its import or an earlier version."""
WITH_LITERALS = 512
"""It is the predicate of a triple whose object is a literal."""
RELATES_INDIVIDUALS = 1024
"""It has an inverse or a chain."""
LOGICAL = 2048
"""It stands where no annotation property can."""
FILLED_BY, LINKED_TO = 4096, 8192
"""Another name is its range or its filler, or is a property above, below or beside it."""
RESTRICTS_DATA = 16384
"""Only a question: whether a restriction on it is about data, if the filler does not tell."""

ANY_PROPERTY = OBJECT | DATA | ANNOTATION
_ENTITIES: dict[int, Kind] = {
    OBJECT: owl.ObjectProperty,
    DATA: owl.DataProperty,
    ANNOTATION: owl.AnnotationProperty,
    DATATYPE: owl.Datatype,
    CLASS: owl.Class,
    VARIABLE: owl.Variable,
}
_BUILT_IN = {
    **{each.iri: ANNOTATION for each in vocabulary.BUILT_IN_ANNOTATION_PROPERTIES},
    **{OWL + end + "ObjectProperty": OBJECT for end in ("top", "bottom")},
    **{OWL + end + "DataProperty": DATA for end in ("top", "bottom")},
    **{RDF + name: DATATYPE for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML")},
    **{OWL + name: DATATYPE for name in ("real", "rational")},
    vocabulary.RDFS_LITERAL.iri: DATATYPE,
}


class Name:
    def __init__(self, iri: str) -> None:
        self.iri = iri
        self.said = 0
        """What the facts that hold say of it."""
        self.is_stale = False
        self.facts: dict[object, Fact] = {}
        self.answers: dict[int, Answer] = {}


class Fact:
    def __init__(self, name: Name, what: int, other: Name | None) -> None:
        self.name, self.what, self.other = name, what, other
        self.count = 0
        """How many chunks give it."""


class Answer:
    def __init__(self, value: int) -> None:
        self.value = value
        self.count = 0
        """How many chunks rest on it."""


class Kinds:
    def __init__(self, declared_outside: Callable[[owl.Entity], bool]) -> None:
        self._declared_outside = declared_outside
        self._names: dict[str, Name] = {}
        self._stale: dict[Name, None] = {}
        self._guessed: dict[Name, None] = {}
        self._guesses_are_stale = False
        self._outdated: list[Answer] = []
        self._typed_ontologies: dict[Name, None] = {}
        self.ontologies: frozenset[str] = frozenset()
        """The IRIs whose annotations are those of the document."""
        self.given: dict[object, None] = {}
        """The answers given since the caller last emptied this."""

    def fact(self, iri: str, what: int, other: str | None) -> Fact:
        """It holds once it is counted."""
        name = self._name(iri)
        key: object = what if other is None else (what, other)
        fact = name.facts.get(key)
        if fact is None:
            fact = name.facts[key] = Fact(name, what, None if other is None else self._name(other))
        return fact

    def count(self, fact: Fact, change: int) -> None:
        fact.count += change
        if fact.count != (1 if change > 0 else 0):
            return
        name = fact.name
        if fact.other is None:
            name.said ^= fact.what
        if fact.what & (ONTOLOGY | REFERRED_TO):
            self._choose_ontologies(name)
        elif fact.what <= VARIABLE:
            self._mark_stale(name)
        elif fact.what == LINKED_TO or not name.said & ANY_PROPERTY:
            self._guesses_are_stale = True

    def ask(self, iri: str, question: int) -> int:
        """Those bits of the question that are true of the name."""
        name = self._name(iri)
        if name.is_stale:
            self._refresh(name)
        answer = name.answers.get(question)
        if answer is None:
            answer = name.answers[question] = Answer(self._answer(name, question))
        self.given[answer] = None
        return answer.value

    def is_said(self, iri: str, what: int) -> bool:
        """By the document itself. Nothing is told when this changes."""
        name = self._names.get(iri)
        return name is not None and name.said & what != 0

    def outside_changed(self, iris: list[str] | None) -> None:
        """The imports may now say otherwise of these names, or of any."""
        for iri in self._names if iris is None else iris:
            if iri in self._names:
                self._mark_stale(self._names[iri])

    def take_outdated(self) -> list[Answer]:
        """The answers that no longer hold, and that some chunk rests on."""
        for name in [*self._stale, *(self._guessed if self._guesses_are_stale else ())]:
            self._refresh(name)
        outdated = [answer for answer in self._outdated if answer.count]
        self._stale, self._outdated, self._guesses_are_stale = {}, [], False
        return outdated

    def _name(self, iri: str) -> Name:
        name = self._names.get(iri)
        if name is None:
            name = self._names[iri] = Name(iri)
        return name

    def _mark_stale(self, name: Name) -> None:
        self._guesses_are_stale = name.is_stale = True
        self._stale[name] = None

    def _refresh(self, name: Name) -> None:
        name.is_stale = False
        self._guessed.pop(name, None)
        for question, answer in list(name.answers.items()):
            if answer.value != self._answer(name, question):
                self._outdated.append(name.answers.pop(question))

    def _choose_ontologies(self, changed: Name) -> None:
        """OWL 1 also types the ontologies that the header refers to."""
        self._typed_ontologies[changed] = None
        typed = [name for name in self._typed_ontologies if name.said & ONTOLOGY]
        own = [name for name in typed if not name.said & REFERRED_TO]
        self._typed_ontologies = dict.fromkeys(typed)
        self.ontologies = frozenset([name.iri for name in own or typed])

    def _answer(self, name: Name, question: int) -> int:
        if question == VARIABLE:
            return self._declared(name, VARIABLE)
        if question == DATATYPE:
            return DATATYPE if self._is_datatype(name) else 0
        kinds = self._declared(name, OBJECT) | self._declared(name, DATA)
        kinds |= self._declared(name, ANNOTATION)
        if not kinds:
            self._guessed[name] = None
            # Weak evidence must not overrule what a related property is.
            kinds = self._nearest(name, False) or self._nearest(name, True)
        if not kinds and name.said & WITH_LITERALS:
            kinds = WITH_LITERALS | RESTRICTS_DATA
        elif kinds & (OBJECT | DATA) == DATA:
            kinds |= RESTRICTS_DATA
        return kinds & question

    def _declared(self, name: Name, kind: int) -> int:
        if (name.said | _BUILT_IN.get(name.iri, 0)) & kind:
            return kind
        return kind if self._declared_outside(_ENTITIES[kind](name.iri)) else 0

    def _is_datatype(self, name: Name) -> bool:
        if self._declared(name, DATATYPE):
            return True
        return name.iri.startswith(XSD) and not self._declared(name, CLASS)

    def _nearest(self, start: Name, is_weak: bool) -> int:
        """The kind of the nearest properties of which it can be told, `start` being the first."""
        seen, level = {start}, [start]
        while level:
            found = [kind for name in level if (kind := self._evident(name, is_weak))]
            if found:
                return min(found)
            linked = [other for name in level for other in self._others(name, LINKED_TO)]
            level = [other for other in dict.fromkeys(linked) if other not in seen]
            seen.update(level)
        return 0

    def _evident(self, name: Name, is_weak: bool) -> int:
        if is_weak:
            if not name.said & LOGICAL:
                return 0
            return DATA if name.said & WITH_LITERALS else OBJECT
        for kind in (OBJECT, DATA, ANNOTATION):
            if self._declared(name, kind):
                return kind
        if name.said & RELATES_INDIVIDUALS:
            return OBJECT
        kind = 0
        for fact in name.facts.values():
            if fact.count and fact.what == FILLED_BY and fact.other is not None:
                if not self._is_datatype(fact.other):
                    return OBJECT
                kind = DATA
        return kind

    def _others(self, name: Name, what: int) -> list[Name]:
        return [f.other for f in name.facts.values() if f.count and f.what == what and f.other]
