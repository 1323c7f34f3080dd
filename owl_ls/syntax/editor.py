"""What a format must be able to do to its text. Fixes and rewrites are built on this."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import TextEdit


class CannotEdit(Exception):
    """The text cannot take a change safely. The message says why, as a clause."""


class Editor:
    """Gathers changes to one document, which stays as it is. Any method may raise `CannotEdit`.

    `Edits` has made sure that each chunk is in the document, and states the axiom given with it.
    `replace` and `annotate` work as they are. A format overrides them to change less text.
    """

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = dict(prefixes)
        """Those in force once the changes are made."""

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        """Adds where the format's own tools would, and else after `near`."""
        raise NotImplementedError

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        """Takes its annotations too, and any node that nothing else uses."""
        raise NotImplementedError

    def replace_part(self, chunk: Chunk, node: Node, term: owl.Term) -> None:
        """Writes a name or a literal in place of a node of the chunk's outline."""
        raise NotImplementedError

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        """`by` is not empty, and each of its axioms takes over the annotations."""
        self.remove(chunk, axiom)
        for new in by:
            self.add(new, annotations_in(chunk, axiom), chunk)

    def annotate(self, chunk: Chunk, axiom: owl.Axiom, annotation: owl.Annotation) -> None:
        self.remove(chunk, axiom)
        self.add(axiom, [*annotations_in(chunk, axiom), annotation], chunk)

    def declares(self, entity: owl.Entity) -> bool:
        """Whether the document has a declaration of it."""
        raise NotImplementedError

    def add_prefix(self, name: str, namespace: str) -> None:
        raise NotImplementedError

    def remove_prefix(self, name: str) -> None:
        raise NotImplementedError

    def text_edits(self) -> list[TextEdit]:
        """In order and without overlap, with offsets into the document as it is now."""
        raise NotImplementedError


def annotations_in(chunk: Chunk, axiom: owl.Axiom) -> list[owl.Annotation]:
    """Those of an axiom, wherever the chunk states it."""
    return [
        annotation
        for stated, annotations in zip(chunk.axioms, chunk.annotations, strict=False)
        if stated is axiom
        for annotation in annotations
    ]


def difference(old: str, new: str, offset: int) -> Iterator[TextEdit]:
    """One edit of whole words, which never parts a CR from its LF."""
    if old == new:
        return
    olds, news = [re.findall(r"\r\n|\w+|[\s\S]", text) for text in (old, new)]
    start = end = 0
    shortest = min(len(olds), len(news))
    while start < shortest and olds[start] == news[start]:
        start += 1
    while end < shortest - start and olds[-1 - end] == news[-1 - end]:
        end += 1
    head, tail = sum(map(len, olds[:start])), sum(map(len, olds[len(olds) - end :]))
    yield TextEdit(offset + head, offset + len(old) - tail, new[head : len(new) - tail])


def joined(edits: Iterable[TextEdit]) -> list[TextEdit]:
    """In order, with those that touch made one. Only erasures may overlap."""
    found: list[TextEdit] = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        if found and edit.start <= found[-1].end:
            start, end, text = found.pop()
            if edit.start < end and (text or edit.text):
                raise CannotEdit("two changes concern the same words")
            edit = TextEdit(start, max(end, edit.end), text + edit.text)
        found.append(edit)
    return found
