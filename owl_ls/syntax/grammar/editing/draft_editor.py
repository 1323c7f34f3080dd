"""Editing Manchester or Functional syntax: a draft for each chunk, parsed after each step."""

from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit, Editor
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.grammar.editing.draft import Draft
from owl_ls.syntax.grammar.naming import name_in
from owl_ls.syntax.nodes import Node, Outline, StatementNode
from owl_ls.syntax.printing import write_term
from owl_ls.syntax.spans import TextEdit
from owl_ls.syntax.spelling import bracketed


class DraftEditor(Editor):
    def __init__(self, document: GrammarDocument) -> None:
        self.document = document
        super().__init__(document.prefixes)
        self.name = name_in(document)
        self.drafts: dict[Chunk, Draft] = {}
        self._first_lines: list[str] = []

    def draft(self, chunk: Chunk) -> Draft:
        if chunk not in self.drafts:
            self.drafts[chunk] = Draft(self.document, chunk)
        return self.drafts[chunk]

    def outline(self, draft: Draft) -> Outline:
        return self.document.outline_of("" if draft.is_removed else draft.text, self.prefixes)

    def occurrences(
        self, chunk: Chunk, axiom: owl.Axiom
    ) -> Iterator[tuple[Draft, Outline, StatementNode]]:
        """Last first, and each in the draft as the caller has left it."""
        if chunk.is_broken:
            raise CannotEdit("the axiom stands next to a syntax error")
        draft = self.draft(chunk)
        for index in reversed(range(chunk.axioms.count(axiom))):
            outline = self.outline(draft)
            nodes = [node for node in outline.statements if node.term is axiom]
            if index < len(nodes):
                yield draft, outline, nodes[index]

    def remove(self, chunk: Chunk, axiom: owl.Axiom) -> None:
        for occurrence in self.occurrences(chunk, axiom):
            self._remove(*occurrence)

    def replace(self, chunk: Chunk, axiom: owl.Axiom, by: Sequence[owl.Axiom]) -> None:
        for _, outline, node in self.occurrences(chunk, axiom):
            self._replace(chunk, outline, node, by)

    def replace_part(self, chunk: Chunk, node: Node, term: owl.Term) -> None:
        text = write_term(term, self.document.syntax, self.prefixes)
        self.draft(chunk).replace(node.start, node.end, text)

    def annotate(self, chunk: Chunk, axiom: owl.Axiom, annotation: owl.Annotation) -> None:
        for draft, _, node in self.occurrences(chunk, axiom):
            self._annotate(draft, node, annotation)

    def remove_prefix(self, name: str) -> None:
        for prefix in self.document.header.prefixes:
            if prefix.name == name:
                self.draft(prefix.place.chunk).is_removed = True

    def add_prefix(self, name: str, namespace: str) -> None:
        iri, is_manchester = bracketed(namespace), self.document.syntax == "manchester"
        line = f"Prefix: {name}: {iri}" if is_manchester else f"Prefix({name}:={iri})"
        self.prefixes[name] = namespace
        self.name = name_in(self.document, self.prefixes)
        if declared := self.document.header.prefixes:
            draft = self.draft(declared[-1].place.chunk)
            draft.following.append(draft.newline + draft.margin + line)
        else:
            self._first_lines.append(line + self.document.newline)

    def text_edits(self) -> list[TextEdit]:
        edits = [TextEdit(0, 0, "".join(self._first_lines))] if self._first_lines else []
        drafts = sorted(self.drafts.values(), key=lambda draft: draft.offset)
        for edit in [edit for draft in drafts for edit in draft.edits()]:
            if edits and edit.start <= edits[-1].end:
                start, end, text = edits.pop()
                edit = TextEdit(start, max(end, edit.end), text + edit.text)
            edits.append(edit)
        return edits

    def _remove(self, draft: Draft, outline: Outline, node: StatementNode) -> None:
        raise NotImplementedError

    def _replace(
        self, chunk: Chunk, outline: Outline, node: StatementNode, by: Sequence[owl.Axiom]
    ) -> None:
        raise NotImplementedError

    def _annotate(self, draft: Draft, node: StatementNode, annotation: owl.Annotation) -> None:
        raise NotImplementedError


def annotations_of(node: StatementNode) -> list[owl.Annotation]:
    return [child.term for child in node.annotations if isinstance(child.term, owl.Annotation)]
