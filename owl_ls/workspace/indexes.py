"""Indexes from keys to the chunks that hold them. An edit costs them only its own chunks."""

from collections.abc import Callable, Iterable, KeysView
from typing import Any

from owl_ls.model import (
    IRI,
    Annotation,
    AnnotationAssertion,
    AnnotationAxiom,
    Declaration,
    Entity,
    Literal,
    LogicalAxiom,
    Term,
)
from owl_ls.model.vocabulary import LS, LS_DEFAULT, RDF_PLAIN_LITERAL, RDFS_LABEL, XSD_STRING
from owl_ls.syntax.chunk import Chunk

Keys = Callable[[Chunk], list[Any]]
"""The keys that a chunk holds, with or without repeats."""


class ChunkIndex:
    def __init__(self, keys_of: Keys) -> None:
        self._keys_of = keys_of
        # Most keys are in one chunk, which stands for itself: a dict each would triple the memory.
        self._held: dict[Any, Any] = {}

    def __contains__(self, key: object) -> bool:
        return key in self._held

    def keys(self) -> KeysView[Any]:
        return self._held.keys()

    def get(self, key: object) -> list[Chunk]:
        held = self._held.get(key)
        if held is None:
            return []
        return list(held) if type(held) is dict else [held]

    def count(self, key: object) -> int:
        held = self._held.get(key)
        if held is None:
            return 0
        return len(held) if type(held) is dict else 1

    def add(self, chunks: Iterable[Chunk]) -> list[Any]:
        """Returns the keys that are new."""
        new = []
        for chunk in chunks:
            for key in self._keys_of(chunk):
                held = self._held.get(key)
                if held is None:
                    self._held[key] = chunk
                    new.append(key)
                elif type(held) is dict:
                    held[chunk] = None
                elif held is not chunk:
                    self._held[key] = {held: None, chunk: None}
        return new

    def remove(self, chunks: Iterable[Chunk]) -> list[Any]:
        """Returns the keys that are gone."""
        gone = []
        for chunk in chunks:
            for key in self._keys_of(chunk):
                held = self._held.get(key)
                if held is chunk:
                    del self._held[key]
                    gone.append(key)
                elif type(held) is dict:
                    held.pop(chunk, None)
                    if len(held) == 1:
                        self._held[key] = next(iter(held))
        return gone


def strict_axioms(chunk: Chunk) -> list[Any]:
    """Declarations, and the logical axioms that are not stated as defaults."""
    found = []
    axioms, annotations = chunk.axioms, chunk.annotations
    for position in range(len(axioms)):
        axiom = axioms[position]
        if isinstance(axiom, AnnotationAxiom):
            continue
        if not annotations or not _is_default(axiom, annotations[position]):
            found.append(axiom)
    return found


def default_axioms(chunk: Chunk) -> list[Any]:
    found = []
    for position in range(len(chunk.annotations)):
        if _is_default(chunk.axioms[position], chunk.annotations[position]):
            found.append(chunk.axioms[position])
    return found


def _is_default(axiom: Any, annotations: tuple[Annotation, ...]) -> bool:
    for annotation in annotations:
        if annotation.property is LS_DEFAULT and is_true(annotation.value):
            return not isinstance(axiom, (AnnotationAxiom, Declaration))
    return False


def is_true(value: object) -> bool:
    """Whether an annotation's value says yes, as a boolean or as a string."""
    return isinstance(value, Literal) and value.lexical.strip().lower() in ("true", "1")


def entities_declared(chunk: Chunk) -> list[Any]:
    return [axiom.entity for axiom in chunk.axioms if isinstance(axiom, Declaration)]


def entities_used(chunk: Chunk) -> list[Any]:
    return [name for name in names_used(chunk) if isinstance(name, Entity)]


def names_used(chunk: Chunk) -> list[Any]:
    """Entities, and the `IRI`s that annotations are about or point to."""
    found: list[Any] = []
    _collect_names(chunk.axioms, found)
    _collect_names(chunk.annotations, found)
    _collect_names(chunk.other_names, found)
    for directive in chunk.directives:
        _collect_names(directive.annotation, found)
    return found


def _collect_names(field: Any, found: list[Any]) -> None:
    if type(field) is tuple:
        for member in field:
            _collect_names(member, found)
    elif type(field) is Literal:
        if field.datatype is not XSD_STRING and field.datatype is not RDF_PLAIN_LITERAL:
            found.append(field.datatype)
    elif type(field) is IRI or isinstance(field, Entity):
        found.append(field)
    elif isinstance(field, Term):
        _collect_names(field.args, found)


def annotated_subjects(chunk: Chunk) -> list[Any]:
    return [axiom.subject for axiom in chunk.axioms if type(axiom) is AnnotationAssertion]


def labels(chunk: Chunk) -> list[Any]:
    found = []
    for axiom in chunk.axioms:
        if type(axiom) is AnnotationAssertion and axiom.property is RDFS_LABEL:  # noqa: SIM102
            if type(axiom.value) is Literal:
                found.append(axiom.value.lexical)
    return found


def own_properties(chunk: Chunk) -> list[Any]:
    """The `ls:` annotation properties in use, on whatever they stand."""
    found = []
    for axiom in chunk.axioms:
        if type(axiom) is AnnotationAssertion and axiom.property.iri.startswith(LS):
            found.append(axiom.property)
    for annotations in chunk.annotations:
        _collect_own(annotations, found)
    for directive in chunk.directives:
        if directive.annotation is not None:
            _collect_own((directive.annotation,), found)
    return found


def _collect_own(annotations: tuple[Annotation, ...], found: list[Any]) -> None:
    for annotation in annotations:
        if annotation.property.iri.startswith(LS):
            found.append(annotation.property)
        _collect_own(annotation.annotations, found)


def holding(chunks: Iterable[Chunk], kinds: frozenset[type]) -> list[Chunk]:
    """Those with a logical axiom that is, or has within it, a term of one of these kinds."""
    found = []
    for chunk in chunks:
        for axiom in chunk.axioms:
            if isinstance(axiom, LogicalAxiom) and _holds(axiom, kinds):
                found.append(chunk)
                break
    return found


def _holds(field: Any, kinds: frozenset[type]) -> bool:
    if type(field) in kinds:
        return True
    if isinstance(field, Term) and not isinstance(field, Entity):
        field = field.args
    if type(field) is tuple:
        for member in field:
            if _holds(member, kinds):
                return True
    return False


def by_kind(chunks: Iterable[Chunk]) -> dict[Any, list[tuple[Chunk, Any]]]:
    """Each axiom with its chunk, under its type, or for an annotation under its property."""
    found: dict[Any, list[tuple[Chunk, Any]]] = {}
    for chunk in chunks:
        for axiom in chunk.axioms:
            key = axiom.property if type(axiom) is AnnotationAssertion else type(axiom)
            group = found.get(key)
            if group is None:
                group = found[key] = []
            group.append((chunk, axiom))
    return found
