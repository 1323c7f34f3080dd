"""Edits in Functional syntax, where a chunk is one axiom."""

import re
from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.functional.writer import FunctionalWriter
from owl_ls.syntax.grammar.editing.draft import Draft
from owl_ls.syntax.grammar.editing.draft_editor import DraftEditor, annotations_of
from owl_ls.syntax.grammar.editing.rewriter import Rewriter
from owl_ls.syntax.manchester.placing import best_placing
from owl_ls.syntax.nodes import Outline, StatementNode
from owl_ls.syntax.tokens import tokens


class FunctionalEditor(DraftEditor):
    def _remove(self, draft: Draft, outline: Outline, node: StatementNode) -> None:
        draft.is_removed = True

    def _replace(
        self, chunk: Chunk, outline: Outline, node: StatementNode, by: Sequence[owl.Axiom]
    ) -> None:
        draft = self.draft(chunk)
        rewriter = Rewriter(draft.text, node, "functional", self.name)
        first = next((axiom for axiom in by if type(axiom) is type(node.term)), by[0])
        changes = rewriter.rewrite(node, first)
        if [(change.start, change.end) for change in changes] == [node.span]:
            # The annotations' text stays, between the new keyword and the new operands.
            keyword, operands = changes[0].text.split("(", 1)
            word, bracket = tokens(draft.text, "functional")[:2]
            start = node.annotations[-1].end if node.annotations else bracket.end
            draft.replace(start, node.end, f" {operands}" if node.annotations else operands)
            draft.replace(word.start, bracket.end, keyword + "(")
        else:
            draft.apply(changes)
        for axiom in by:
            if axiom is not first:
                self._append(chunk, rewriter.functional.term(axiom, annotations_of(node)))

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        if near is None or not near.axioms or near.is_broken:
            near = next(self._neighbours(axiom))
        self._append(near, FunctionalWriter(self.name).term(axiom, annotations))

    def _annotate(self, draft: Draft, node: StatementNode, annotation: owl.Annotation) -> None:
        bracket = tokens(draft.text, "functional")[1]
        draft.replace(bracket.end, bracket.end, FunctionalWriter(self.name).term(annotation))

    def declares(self, entity: owl.Entity) -> bool:
        return any(owl.Declaration(entity) in chunk.axioms for chunk in self._mentioning(entity))

    def _append(self, chunk: Chunk, text: str) -> None:
        draft = self.draft(chunk)
        draft.following.append(draft.newline + draft.margin + text)

    def _neighbours(self, axiom: owl.Axiom) -> Iterator[Chunk]:
        """The chunks that it could follow, the best first."""
        document = self.document
        if isinstance(axiom, owl.Declaration):
            for needle in (f"Declaration({type(axiom.entity).__name__}(", "Declaration("):
                yield from (chunk for chunk in document.chunks_with(needle, True) if chunk.axioms)
        elif isinstance(subject := best_placing(axiom).subject, owl.Entity | owl.IRI):
            for chunk in self._mentioning(subject):
                for other in chunk.axioms:
                    about = not isinstance(other, owl.Declaration) and best_placing(other).subject
                    if about in (subject, owl.IRI(subject.iri)):
                        yield chunk
        closings = document.header.closings
        end = document.offset_of(closings[-1].chunk) if closings else document.length
        if not document.header.openings:
            raise CannotEdit("the file has no 'Ontology(' to add to")
        yield document.chunk_at(end - 1)

    def _mentioning(self, name: owl.Entity | owl.IRI) -> Iterator[Chunk]:
        """From the last: at least those that do."""
        ending = re.split("[#/:]", name.iri)[-1]
        if not self.name(name.iri).rstrip(">").endswith(ending):
            ending = self.name(name.iri).partition(":")[2]
        return self.document.chunks_with(ending, backwards=True)
