"""Changes to a document's axioms, as edits to its text in its own style."""

from collections.abc import Iterable, Sequence

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.document import Document
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import TextEdit

__all__ = ["CannotEdit", "Edits"]


class Edits:
    """Gathers changes, in any format. The document itself is left as it is.

    Each method raises `CannotEdit`, with the reason, where the file cannot take the change.
    """

    def __init__(self, document: Document) -> None:
        self._document, self._editor = document, document.editor()
        self._declared: set[owl.Entity] = set()

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        """Removes the axiom wherever this chunk states it, with its annotations."""
        self._require_current(chunk, axiom)
        self._editor.remove(chunk, axiom)

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        """Changes as little text as it can, and keeps comments and annotations."""
        self._require_current(chunk, axiom)
        if by:
            self._editor.replace(chunk, axiom, list(dict.fromkeys(by)))
        else:
            self._editor.remove(chunk, axiom)

    def replace_part(self, chunk: Chunk, node: Node, term: owl.Term) -> None:
        """Writes a name or a literal in place of a node of the chunk's outline."""
        self._require_current(chunk)
        self._editor.replace_part(chunk, node, term)

    def add(
        self,
        axiom: owl.Axiom,
        annotations: Sequence[owl.Annotation] = (),
        near: Chunk | None = None,
    ) -> None:
        """Adds to the frame of its subject, or else after `near` or axioms on that subject."""
        own = [axiom.property] if isinstance(axiom, owl.AnnotationAssertion) else []
        self._introduce([*own, *[annotation.property for annotation in annotations]])
        self._editor.add(axiom, annotations, near if near and near in self._document else None)

    def annotate(self, chunk: Chunk, axiom: owl.Axiom, annotation: owl.Annotation) -> None:
        """An `ls:` annotation brings its prefix and declaration with it, here and in `add`."""
        self._require_current(chunk, axiom)
        self._introduce([annotation.property])
        self._editor.annotate(chunk, axiom, annotation)

    def declare(self, entity: owl.Entity) -> None:
        if entity not in self._declared:
            self._declared.add(entity)
            self._editor.add(owl.Declaration(entity), (), None)

    def add_prefix(self, name: str, namespace: str) -> None:
        self._editor.add_prefix(name, namespace)

    def remove_prefix(self, name: str) -> None:
        self._editor.remove_prefix(name)

    def text_edits(self) -> list[TextEdit]:
        """In order and without overlap, with offsets into the document as it is now."""
        return self._editor.text_edits()

    def _require_current(self, chunk: Chunk, axiom: owl.Axiom | None = None) -> None:
        if chunk not in self._document:
            raise CannotEdit("the text has changed")
        if axiom is not None and axiom not in chunk.axioms:
            raise CannotEdit("the axiom is not stated there")

    def _introduce(self, properties: Iterable[owl.AnnotationProperty]) -> None:
        for property in properties:
            if property.iri.startswith(LS):
                prefixes = self._editor.prefixes
                if LS not in prefixes.values() and "ls" not in prefixes:
                    self.add_prefix("ls", LS)
                if property not in self._declared and not self._editor.declares(property):
                    self.declare(property)
