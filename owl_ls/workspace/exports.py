"""What a file tells its importers of its names, which they may need to read their own text."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LABEL
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.document import Document
from owl_ls.workspace.indexes import ChunkIndex, Keys, entities_declared, entities_used, labels


class Exports:
    """The kinds and labels of one file's names, indexed when they are first asked for."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._built: list[ChunkIndex] = []

    def declares(self, entity: owl.Entity) -> bool:
        return entity in self._entities

    def labelled(self, label: str) -> Collection[str]:
        return iris_labelled(label, self._labels)

    def update(
        self, added: Sequence[Chunk], removed: Sequence[Chunk]
    ) -> tuple[list[owl.Entity], list[str]]:
        """Returns the entities and labels for which an earlier answer may no longer hold."""
        changed = [key for index in self._built for key in _changed(index, added, removed)]
        entities = [key for key in changed if isinstance(key, owl.Entity)]
        if "_labels" not in vars(self):
            return entities, []
        before, after = _label_assertions(removed), _label_assertions(added)
        return entities, [label for label, _ in before ^ after]

    @cached_property
    def _entities(self) -> ChunkIndex:
        # In a cycle of imports, a guess that was passed on would come back to confirm itself.
        return self._index(entities_declared if self._document.guesses_kinds else entities_used)

    @cached_property
    def _labels(self) -> ChunkIndex:
        return self._index(labels)

    def _index(self, keys: Keys) -> ChunkIndex:
        self._built.append(index := ChunkIndex(keys))
        index.add(self._document.chunks())
        return index


class ImportedNames:
    """The names of all that a file imports, directly or not."""

    def __init__(self) -> None:
        self.parts: list[Exports] = []

    def declares(self, entity: owl.Entity) -> bool:
        return any(part.declares(entity) for part in self.parts)

    def labelled(self, label: str) -> Collection[str]:
        return {iri: None for part in self.parts for iri in part.labelled(label)}


def iris_labelled(label: str, index: ChunkIndex) -> list[str]:
    return sorted([iri for text, iri in _label_assertions(index.get(label)) if text == label])


def _changed(index: ChunkIndex, added: Sequence[Chunk], removed: Sequence[Chunk]) -> list[object]:
    return [*index.add(added), *index.remove(removed)]


def _label_assertions(chunks: Iterable[Chunk]) -> set[tuple[str, str]]:
    return {
        (axiom.value.lexical, axiom.subject.iri)
        for chunk in chunks
        for axiom in chunk.axioms
        if isinstance(axiom, owl.AnnotationAssertion)
        and axiom.property is RDFS_LABEL
        and isinstance(axiom.subject, owl.IRI)
        and isinstance(axiom.value, owl.Literal)
    }
