"""Indexes from keys to the chunks that hold them. An edit costs them only its own chunks."""

from collections.abc import Callable, Iterable, KeysView
from typing import Any

from owl_ls import model as owl
from owl_ls.model import Annotation, AnnotationAxiom, Declaration, Entity, LogicalAxiom
from owl_ls.model.term import Structure, is_kind
from owl_ls.model.vocabulary import LS, LS_DEFAULT, RDF_PLAIN_LITERAL, RDFS_LABEL, XSD_STRING
from owl_ls.syntax.chunk import Chunk

Keys = Callable[[Chunk], list[Any]]
"""The keys that a chunk holds, with or without repeats."""

# Copies that compile to C variables. The loops below pass over every axiom of a file.
_Assertion, _Literal, _LABEL = owl.AnnotationAssertion, owl.Literal, RDFS_LABEL
_STRING, _WITH_LANGUAGE, _OWN = XSD_STRING, RDF_PLAIN_LITERAL, LS
_ENTITY_KINDS = frozenset([k for k in vars(owl).values() if is_kind(k) and issubclass(k, Entity)])
_NAME_KINDS = _ENTITY_KINDS | {owl.IRI}
_PROPERTY, _SUBJECT, _VALUE = range(3)
"""The places of an annotation assertion's fields."""


class ChunkIndex:
    def __init__(self, keys_of: Keys) -> None:
        self._keys_of = keys_of
        self._held: dict[Any, Any] = {}
        """Most keys are in one chunk, which stands for itself: a dict each would triple the memory.

        Several are a list, which is quick to fill, until an edit touches them.
        """

    def __contains__(self, key: object) -> bool:
        return key in self._held

    def keys(self) -> KeysView[Any]:
        return self._held.keys()

    def get(self, key: object) -> list[Chunk]:
        held = self._held.get(key, ())
        return [held] if type(held) is Chunk else list(held)

    def count(self, key: object) -> int:
        held = self._held.get(key, ())
        return 1 if type(held) is Chunk else len(held)

    def add(self, chunks: Iterable[Chunk]) -> list[Any]:
        """Returns the keys that are new."""
        new, is_first = [], not self._held
        for chunk in chunks:
            keys = self._keys_of(chunk)
            for key in keys:
                held = self._held.get(key)
                if held is None:
                    self._held[key] = chunk
                    new.append(key)
                elif type(held) is list and not is_first:
                    self._held[key] = dict.fromkeys([*held, chunk])
                elif type(held) is list:
                    several = held
                    if several[len(several) - 1] is not chunk:
                        several.append(chunk)
                elif type(held) is dict:
                    held[chunk] = None
                elif held is not chunk:
                    self._held[key] = [held, chunk]
        return new

    def remove(self, chunks: Iterable[Chunk]) -> list[Any]:
        """Returns the keys that are gone."""
        gone = []
        for chunk in chunks:
            for key in self._keys_of(chunk):
                held = self._held.get(key)
                if type(held) is list:
                    held = self._held[key] = dict.fromkeys(held)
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
        if type(axiom) is _Assertion or isinstance(axiom, AnnotationAxiom):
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
    return isinstance(value, owl.Literal) and value.lexical.strip().lower() in ("true", "1")


def entities_declared(chunk: Chunk) -> list[Any]:
    return [axiom.entity for axiom in chunk.axioms if isinstance(axiom, Declaration)]


def entities_used(chunk: Chunk) -> list[Any]:
    return [name for name in names_used(chunk) if type(name) in _ENTITY_KINDS]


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
        members = field
    elif not isinstance(field, Structure):
        return
    elif type(field) is _Literal:
        datatype = _args(field)[1]
        if datatype is not _STRING and datatype is not _WITH_LANGUAGE:
            found.append(datatype)
        return
    elif type(field) in _NAME_KINDS:
        found.append(field)
        return
    else:
        members = _args(field)
    for member in members:
        _collect_names(member, found)


def annotated_subjects(chunk: Chunk) -> list[Any]:
    return [_args(axiom)[_SUBJECT] for axiom in chunk.axioms if type(axiom) is _Assertion]


def labels(chunk: Chunk) -> list[Any]:
    found = []
    for axiom in chunk.axioms:
        is_label = type(axiom) is _Assertion and _args(axiom)[_PROPERTY] is _LABEL
        if is_label and type(_args(axiom)[_VALUE]) is _Literal:
            found.append(_args(axiom)[_VALUE].lexical)
    return found


def own_properties(chunk: Chunk) -> list[Any]:
    """The `ls:` annotation properties in use, on whatever they stand."""
    found: list[Any] = []
    for axiom in chunk.axioms:
        if type(axiom) is _Assertion:
            _collect_own(axiom, found)
    for annotations in chunk.annotations:
        for annotation in annotations:
            _collect_own(annotation, found)
    for directive in chunk.directives:
        if directive.annotation is not None:
            _collect_own(directive.annotation, found)
    return found


def _collect_own(annotation: Any, found: list[Any]) -> None:
    iri = _args(_args(annotation)[_PROPERTY])[0]
    if iri.startswith(_OWN):
        found.append(annotation.property)
    if type(annotation) is not _Assertion:
        for inner in annotation.annotations:
            _collect_own(inner, found)


def holding(chunks: Iterable[Chunk], kinds: frozenset[type]) -> list[Chunk]:
    """Those with a logical axiom that is, or has within it, a term of one of these kinds."""
    found = []
    for chunk in chunks:
        for axiom in chunk.axioms:
            if type(axiom) is _Assertion or not _holds(axiom, kinds):
                continue
            if isinstance(axiom, LogicalAxiom):
                found.append(chunk)
                break
    return found


def _holds(field: Any, kinds: frozenset[type]) -> bool:
    if type(field) is tuple:
        members = field
    elif not isinstance(field, Structure):
        return False
    elif type(field) in kinds:
        return True
    else:
        members = _args(field)
    for member in members:  # noqa: SIM110
        if _holds(member, kinds):
            return True
    return False


def by_kind(chunks: Iterable[Chunk]) -> dict[Any, tuple[list[Chunk], list[Any]]]:
    """Axioms under their type, or for an annotation under its property, and the chunk of each."""
    found: dict[Any, tuple[list[Chunk], list[Any]]] = {}
    for chunk in chunks:
        for axiom in chunk.axioms:
            key = _args(axiom)[_PROPERTY] if type(axiom) is _Assertion else type(axiom)
            group = found.get(key)
            if group is None:
                group = found[key] = [], []
            holders, axioms = group
            holders.append(chunk)
            axioms.append(axiom)
    return found


def _args(term: Structure) -> tuple[Any, ...]:
    """Compiled, this takes a tenth of the time that a field by name does."""
    return term.args
