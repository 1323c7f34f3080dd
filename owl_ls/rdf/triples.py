"""Triples as a reader gives them: each with its offsets, and with what it turns out to state."""

from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.model import Datatype, Literal
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import (
    OWL,
    RDF_PLAIN_LITERAL,
    RDFS,
    STANDARD_PREFIXES,
    SWRL,
    XSD_STRING,
)
from owl_ls.rdf.vocabulary import (
    ATOMS,
    AXIOM_TYPES,
    CARDINALITIES,
    CONNECTIVES,
    FIRST,
    PROPERTY,
    PROPERTY_AXIOMS,
    REST,
    RESTRICTIONS,
    SOURCE,
    TARGET,
    TYPE,
)

_NO_TRIPLES: list["Triple"] = []
_PLAIN_LITERAL = RDF_PLAIN_LITERAL.iri


class Unmappable(Exception):
    """Some triples stand for nothing in OWL 2. The message says why."""


class PastTheLimits(Unmappable):
    """They may stand for something, so leaving them out is an error and not a warning."""


class Verb:
    """What a predicate does in the mapping."""

    def __init__(self) -> None:
        self.is_type = False
        self.is_part = False
        """Its triples describe an expression, a list or an atom, whatever their subject."""
        self.is_defining = False
        """Its triples describe a blank subject, and are axioms about a named one."""
        self.is_field = False
        """Its triples belong to a node that stands for an axiom."""
        self.is_axiom = False
        """Its triples are axioms, but no assertions."""
        self.is_plain = False
        """Its triples are assertions or annotations."""


def _verbs() -> dict[str, Verb]:
    def names(namespace: str, words: str) -> list[str]:
        return [namespace + word for word in words.split()]

    groups = {
        "is_type": [TYPE],
        "is_part": [
            *RESTRICTIONS,
            *[name for pair in CARDINALITIES for name in pair],
            *[name for _, fields in ATOMS.values() for name in fields],
            *names(OWL, "hasSelf onClass onDataRange withRestrictions"),
            FIRST,
            REST,
        ],
        "is_defining": [
            *CONNECTIVES,
            *names(OWL, "complementOf datatypeComplementOf onProperty onDatatype inverseOf"),
        ],
        "is_field": [
            SOURCE,
            PROPERTY,
            TARGET,
            *names(OWL, "members distinctMembers assertionProperty"),
            *names(OWL, "sourceIndividual targetIndividual targetValue"),
            *names(SWRL, "body head"),
        ],
        "is_axiom": [
            *PROPERTY_AXIOMS,
            RDFS + "subClassOf",
            *names(OWL, "equivalentClass disjointWith disjointUnionOf propertyChainAxiom hasKey"),
            *names(OWL, "sameAs differentFrom imports versionIRI"),
        ],
        "is_plain": [""],
    }
    verbs = {}
    for flag, predicates in groups.items():
        verb = Verb()
        setattr(verb, flag, True)
        verbs.update(dict.fromkeys(predicates, verb))
    return verbs


_VERBS = _verbs()
_PLAIN = _VERBS[""]


class Resource:
    """One occurrence of a name, a blank node or a literal. Offsets count from its chunk."""

    iri: str | None
    label: str | None
    """Of a blank node that has one."""
    lexical: str | None
    language: str
    datatype: "Resource | None"
    start: int
    end: int
    """With all that is written inside it. Its name may be a part of that."""
    name_start: int
    name_end: int
    triples: list["Triple"]
    """Those about it: here, or after `join` wherever it stands."""
    term: Any
    """What a blank node was read as."""
    origin: Any
    """For the format's own use."""

    def is_blank(self) -> bool:
        return self.iri is None and self.lexical is None

    def find(self, predicate: str) -> "Triple | None":
        for triple in self.triples:
            if triple.predicate == predicate:
                return triple
        return None

    def has_type(self, iri: str) -> bool:
        for triple in self.triples:  # noqa: SIM110
            if triple.verb.is_type and triple.value.iri == iri:
                return True
        return False

    def take(self, predicate: str) -> "Resource":
        """Uses the one object that there must be."""
        found = None
        for triple in self.triples:
            if triple.predicate == predicate:
                if found is not None and not found.is_same(triple.value):
                    raise Unmappable(f"{self.shown()} has more than one {shown(predicate)}")
                found, triple.is_used = triple.value, True
        if found is None:
            raise Unmappable(f"{self.shown()} has no {shown(predicate)}")
        return found

    def take_types(self, types: frozenset[str]) -> None:
        for triple in self.triples:
            if triple.verb.is_type and triple.value.iri in types:
                triple.is_used = True

    def is_same(self, other: "Resource") -> bool:
        if self.lexical is not None:
            return other.lexical is not None and self.literal() is other.literal()
        if self.iri is not None:
            return self.iri == other.iri
        return self is other or (self.label is not None and self.label == other.label)

    def literal(self) -> owl.Literal:
        if self.lexical is None:
            raise Unmappable(f"{self.shown()} stands where a literal must")
        datatype = None if self.datatype is None else self.datatype.iri
        return literal(self.lexical, datatype, self.language)

    def name(self) -> str:
        if self.iri is None:
            raise Unmappable(f"{self.shown()} stands where a name must")
        return self.iri

    def shown(self) -> str:
        if self.lexical is None:
            return "[...]" if self.iri is None else shown(self.iri)
        text = " ".join(self.lexical[:60].split())
        return f'"{text}..."' if len(self.lexical) > 60 else f'"{text}"'


class Triple:
    subject: Resource
    predicate: str
    value: Resource
    verb: Verb
    start: int
    end: int
    """What is written for this triple alone."""
    predicate_start: int
    predicate_end: int
    """Equal if the predicate is not written, as in a list."""
    origin: Any
    """For the format's own use."""
    is_used: bool
    term: Any
    """The axiom that it states or anchors, or the annotation that it is."""
    annotations: tuple[owl.Annotation, ...]
    """Those of the axiom."""
    is_in_header: bool
    fault: Unmappable | None

    def is_anchor(self) -> bool:
        """Whether it shows that its subject stands for an axiom, or holds annotations."""
        if self.verb.is_type:
            return self.value.iri in AXIOM_TYPES
        return self.verb.is_field and self.predicate == SOURCE


def new_resource(iri: str | None, start: int, end: int) -> Resource:
    """Not `__init__`, which even compiled code calls the slow way."""
    node = Resource.__new__(Resource)
    node.iri, node.language, node.triples = iri, "", _NO_TRIPLES
    node.label = node.lexical = node.datatype = node.term = node.origin = None
    node.start = node.name_start = start
    node.end = node.name_end = end
    return node


def new_triple(subject: Resource, predicate: str, value: Resource) -> Triple:
    triple = Triple.__new__(Triple)
    triple.subject, triple.predicate, triple.value = subject, predicate, value
    triple.verb, triple.annotations = _VERBS.get(predicate, _PLAIN), ()
    triple.start, triple.end = value.start, value.end
    triple.predicate_start = triple.predicate_end = 0
    triple.origin = triple.term = triple.fault = None
    triple.is_used = triple.is_in_header = False
    return triple


class Identifier(NamedTuple):
    """A name where it is introduced, as by rdf:ID, which should happen only once."""

    iri: str
    start: int
    end: int


class Description:
    """The triples of one chunk, in the order of the text."""

    def __init__(self) -> None:
        self.triples: list[Triple] = []
        self.joints: list[str] = []
        """The labels and IRIs of the nodes that other chunks may describe or use."""
        self.identifiers: list[Identifier] = []

    def add(self, subject: Resource, predicate: str, value: Resource) -> Triple:
        triple = new_triple(subject, predicate, value)
        if subject.triples is _NO_TRIPLES:
            subject.triples = [triple]
        else:
            subject.triples.append(triple)
        self.triples.append(triple)
        return triple

    def labelled(self, label: str, start: int, end: int) -> Resource:
        node = new_resource(None, start, end)
        node.label = "_:" + label
        self.joints.append(node.label)
        return node

    def release(self) -> None:
        """Breaks the circles of references, since the collector rests while a file is loaded."""
        for triple in self.triples:
            triple.subject.triples = triple.value.triples = _NO_TRIPLES


def join(descriptions: list[Description]) -> None:
    """Lets every occurrence of a joint see all the triples about it."""
    about: dict[str | None, list[Triple]] = {}
    for description in descriptions:
        for joint in description.joints:
            about[joint] = []
    for description in descriptions:
        for triple in description.triples:
            shared = about.get(triple.subject.label or triple.subject.iri)
            if shared is not None:
                shared.append(triple)
                triple.subject.triples = shared
            shared = about.get(triple.value.label or triple.value.iri)
            if shared is not None:
                triple.value.triples = shared


def literal(lexical: str, datatype: str | None, language: str | None) -> owl.Literal:
    if datatype == _PLAIN_LITERAL:
        text, at, tag = lexical.rpartition("@")
        if at and (not tag or (tag.isascii() and tag.replace("-", "").isalnum())):
            lexical, language = text, tag
        datatype = None
    sort = intern(Datatype, (datatype,)) if datatype else XSD_STRING
    found: owl.Literal = intern(
        Literal, (lexical, RDF_PLAIN_LITERAL, language) if language else (lexical, sort, "")
    )
    return found


def shown(iri: str) -> str:
    """For a message, which must not change with the file's prefixes."""
    for prefix, namespace in STANDARD_PREFIXES.items():
        if iri.startswith(namespace):
            return f"{prefix}:{iri[len(namespace) :]}"
    return iri.rpartition("#")[2].rpartition("/")[2] or f"<{iri}>"
