"""What an imports closure says of its names: kinds, labels, and where they stand."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Protocol

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LABEL
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.document import Document
from owl_ls.syntax.nodes import Node, Outline
from owl_ls.workspace import indexes
from owl_ls.workspace.configuration import Settings
from owl_ls.workspace.exports import iris_labelled
from owl_ls.workspace.location import Location
from owl_ls.workspace.settings import LANGUAGE
from owl_ls.workspace.source import Occurrence, Source

KINDS = (
    owl.Class,
    owl.ObjectProperty,
    owl.DataProperty,
    owl.NamedIndividual,
    owl.Datatype,
    owl.AnnotationProperty,
)
KIND_NAMES: dict[type[owl.Entity], str] = {
    owl.Class: "class",
    owl.ObjectProperty: "object property",
    owl.DataProperty: "data property",
    owl.AnnotationProperty: "annotation property",
    owl.NamedIndividual: "individual",
    owl.Datatype: "datatype",
}
_SKOS = "http://www.w3.org/2004/02/skos/core#"
_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
LABEL_PROPERTIES = (RDFS_LABEL, owl.AnnotationProperty(_SKOS + "prefLabel"))
SYNONYM_PROPERTIES = frozenset(
    owl.AnnotationProperty(iri)
    for iri in (
        _SKOS + "altLabel",
        _SKOS + "hiddenLabel",
        _OBO_IN_OWL + "hasExactSynonym",
        _OBO_IN_OWL + "hasNarrowSynonym",
        _OBO_IN_OWL + "hasBroadSynonym",
        _OBO_IN_OWL + "hasRelatedSynonym",
        "http://purl.obolibrary.org/obo/IAO_0000118",  # alternative label
    )
)
_FOREIGN = 4


class Indexed(Protocol):
    """What a `NameIndex` needs of the `Closure` that holds it."""

    settings: Settings
    edition: int

    @property
    def axioms(self) -> Collection[owl.Axiom]: ...
    def places(self, axiom: owl.Axiom) -> list[Occurrence]: ...
    def index(self, keys: indexes.Keys) -> indexes.ChunkIndex: ...
    def source_of(self, chunk: Chunk) -> Source: ...
    def in_order(self, chunks: Iterable[Chunk]) -> list[tuple[Source, Chunk]]: ...


class NameIndex:
    """It also serves as the `Names` that `syntax.fragments` asks for."""

    def __init__(self, closure: Indexed) -> None:
        self._closure = closure
        self._annotated: tuple[str, int] | None = None
        self._annotations: list[owl.AnnotationAssertion] = []
        self._outline: Outline | None = None
        self._mentions: dict[owl.Term, Node] = {}

    def declares(self, entity: owl.Entity) -> bool:
        """Whether the entity is declared or used."""
        return self.is_declared(entity) or entity in self._closure.index(indexes.names_used)

    def is_declared(self, entity: owl.Entity) -> bool:
        return owl.Declaration(entity) in self._closure.axioms

    def kinds(self, iri: str) -> list[owl.Entity]:
        """The entities that have this IRI: several where it is punned."""
        used = self._closure.index(indexes.names_used)
        return [entity for kind in KINDS if (entity := kind(iri)) in used]

    def entities(self) -> Iterator[owl.Entity]:
        """All that are declared or used."""
        names = self._closure.index(indexes.names_used).keys()
        return (name for name in names if isinstance(name, owl.Entity))

    def labelled(self, label: str) -> Collection[str]:
        """The IRIs that have this rdfs:label, in any language."""
        return iris_labelled(label, self._closure.index(indexes.labels))

    def annotations(self, iri: str) -> Sequence[owl.AnnotationAssertion]:
        """The last answer is kept, since showing one name asks for it several times."""
        if self._annotated != (iri, self._closure.edition):
            self._annotations = self._find_annotations(iri)
            self._annotated = iri, self._closure.edition
        return self._annotations

    def _find_annotations(self, iri: str) -> list[owl.AnnotationAssertion]:
        subject = owl.IRI(iri)
        chunks = self._closure.index(indexes.annotated_subjects).get(subject)
        found = [
            axiom
            for _, chunk in self._closure.in_order(chunks)
            for axiom in chunk.axioms
            if isinstance(axiom, owl.AnnotationAssertion) and axiom.subject is subject
        ]
        return list(dict.fromkeys(found))

    def text(self, iri: str, *properties: owl.AnnotationProperty) -> owl.Literal | None:
        """A value in the user's language if there is one, of the first property that has one."""
        wanted = self._closure.settings[LANGUAGE].lower()
        ranked = [
            (_distance(axiom.value.language, wanted), properties.index(axiom.property), axiom.value)
            for axiom in self.annotations(iri)
            if axiom.property in properties and isinstance(axiom.value, owl.Literal)
        ]
        return min(ranked, key=lambda entry: entry[:2])[2] if ranked else None

    def label(self, iri: str) -> str | None:
        """One in a foreign language counts only where the name itself is a code."""
        from owl_ls.syntax.printing import short_name

        literal = self.text(iri, *LABEL_PROPERTIES)
        if literal is None or (self._is_foreign(literal) and not self.is_opaque(short_name(iri))):
            return None
        return literal.lexical

    def synonyms(self, iri: str, *, foreign: bool = True) -> list[str]:
        """Its other labels and its synonyms."""
        texts = {
            axiom.value.lexical: None
            for axiom in self.annotations(iri)
            if (axiom.property in SYNONYM_PROPERTIES or axiom.property in LABEL_PROPERTIES)
            and isinstance(axiom.value, owl.Literal)
            and (foreign or not self._is_foreign(axiom.value))
        }
        label = self.label(iri)
        return [text for text in texts if text != label]

    def _is_foreign(self, literal: owl.Literal) -> bool:
        wanted = self._closure.settings[LANGUAGE].lower()
        return _distance(literal.language, wanted) == _FOREIGN

    def name(self, iri: str) -> str:
        """What messages call it: its short name, or its label where that says more to the user."""
        from owl_ls.syntax.printing import quoted, short_name

        short = short_name(iri)
        language = self._closure.settings[LANGUAGE].lower()
        is_opaque, wants_english = self.is_opaque(short), _distance("en", language) < 2
        if is_opaque or not wants_english:
            label = self.text(iri, *LABEL_PROPERTIES)
            if label and label.lexical and (is_opaque or _distance(label.language, language) < 2):
                return quoted(label.lexical)
        return short

    def show(self, term: owl.Term) -> str:
        """A name, expression or axiom as messages give it: `Cow SubClassOf eats only Plant`."""
        from owl_ls.syntax.printing import display

        return display(term, self.name)

    @staticmethod
    def is_opaque(short_name: str) -> bool:
        """Whether a name is a code, such as `OEO_00000150` or `Q42`, rather than a word."""
        return re.search(r"\d{3}|^[A-Za-z]?\d+$|(?:\d+[A-Za-z]+){3}", short_name) is not None

    def uses(self, name: owl.Entity | owl.IRI) -> list[tuple[Source, Chunk]]:
        """The chunks that hold it, in order. Annotations refer to an entity by an `owl.IRI`."""
        return self._closure.in_order(self._closure.index(indexes.names_used).get(name))

    def use_count(self, entity: owl.Entity) -> int:
        """In how many chunks it stands."""
        return self._closure.index(indexes.names_used).count(entity)

    def mentions(self, iri: str) -> list[tuple[Source, Chunk]]:
        """The chunks that hold an IRI in any way, in order."""
        used = self._closure.index(indexes.names_used)
        chunks = {chunk: None for kind in (*KINDS, owl.IRI) for chunk in used.get(kind(iri))}
        return self._closure.in_order(chunks)

    def definition(self, entity: owl.Entity) -> Location | None:
        """Its name where it is declared, else in the first axiom about it, else at any use."""
        if declarations := self._closure.places(owl.Declaration(entity)):
            source, chunk, _ = self._fullest(declarations, entity)
        elif uses := self.uses(entity):
            source, chunk = next((use for use in uses if _is_about(use[1], entity)), uses[0])
        else:
            return None
        return self.locate(source, chunk, entity)

    def locate(self, source: Source, chunk: Chunk, entity: owl.Entity) -> Location:
        """Its first mention in a chunk that holds it."""
        if node := self._first_mentions(source.document, chunk).get(entity):
            return source.locate(chunk, node)
        return Occurrence(source, chunk, owl.Declaration(entity)).location

    def _first_mentions(self, document: Document, chunk: Chunk) -> dict[owl.Term, Node]:
        """The last is kept, since one wide axiom may be asked about for each of its names."""
        outline = document.outline(chunk)
        if outline is not self._outline:
            nodes = filter(None, (*reversed(outline.names), outline.subject))
            self._outline, self._mentions = outline, {node.term: node for node in nodes}
        return self._mentions

    def _fullest(self, declarations: list[Occurrence], entity: owl.Entity) -> Occurrence:
        """Tools declare a name again in each file that uses it, if only to put it in a subset."""
        if len(declarations) == 1:
            return declarations[0]
        subject, said = owl.IRI(entity.iri), Counter[Source]()
        for chunk in self._closure.index(indexes.annotated_subjects).get(subject):
            said[self._closure.source_of(chunk)] += indexes.annotated_subjects(chunk).count(subject)

        def fullness(place: Occurrence) -> tuple[int, bool, bool]:
            axioms = place.chunk.axioms  # In RDF/XML, it may be nested in another's description.
            return said[place.source], axioms[0] is place.axiom, len(axioms) > 1

        return max(declarations, key=fullness)


def _is_about(chunk: Chunk, entity: owl.Entity) -> bool:
    return any(axiom.args[0] is entity for axiom in chunk.axioms)


def _distance(language: str, wanted: str) -> int:
    """0 for the language itself, 1 for a variant of it, then no language, English, any other."""
    language = language.lower()
    family = language.partition("-")[0]
    fits = (language == wanted, family == wanted.partition("-")[0], not language, family == "en")
    return (*fits, True).index(True)
