"""Edits in Manchester syntax, where an axiom is an item in a section of a frame."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.grammar.editing.draft import Draft, is_first_on_line, past_comment
from owl_ls.syntax.grammar.editing.draft_editor import DraftEditor, annotations_of
from owl_ls.syntax.grammar.editing.rewriter import Rewriter
from owl_ls.syntax.manchester.layout import INDENT
from owl_ls.syntax.manchester.placing import (
    ONE_AXIOM_EACH,
    Placing,
    best_placing,
    frame_keyword,
    placings,
)
from owl_ls.syntax.manchester.vocabulary import EMPTY_FRAME, FRAMES
from owl_ls.syntax.manchester.writer import ManchesterWriter
from owl_ls.syntax.nodes import Outline, Section, StatementNode
from owl_ls.syntax.spans import TextEdit, indentation
from owl_ls.syntax.tokens import tokens

_NOT_IN_THE_STANDARD = ("SuperClassOf", "SuperPropertyOf", "Individuals")
_DIFFERENT = "DifferentIndividuals"
_NEARBY = 3000
"""How many characters around a frame are searched for an example of the file's layout."""


class Style(NamedTuple):
    """The white space that stands before a section's keyword, and before its first item."""

    before_keyword: str
    before_item: str


class ManchesterEditor(DraftEditor):
    def __init__(self, document: GrammarDocument) -> None:
        super().__init__(document)
        self._new_frames: dict[owl.Term, tuple[Draft, int]] = {}

    def _remove(self, draft: Draft, outline: Outline, node: StatementNode) -> None:
        section = node.section
        if len(outline.statements) == 1:
            draft.is_removed = True
        elif section is None:
            raise CannotEdit("a frame with sections always declares its subject")
        elif len(section.items) == 1:
            draft.erase(section.keyword.start, node.end)
        else:
            index = section.items.index(node.outer)
            left = min(index, len(section.items) - 2)
            start, end = section.items[left].end, section.items[left + 1].start
            comma = start + tokens(draft.text[start:end], "manchester")[0].start
            first, second = sorted([node.outer, (comma, comma + 1)])
            if draft.text[first[1] : second[0]].strip():
                draft.apply([TextEdit(*first, ""), TextEdit(*second, "")])
            else:
                draft.erase(first[0], second[1])

    def _replace(
        self, chunk: Chunk, outline: Outline, node: StatementNode, by: Sequence[owl.Axiom]
    ) -> None:
        draft, section = self.draft(chunk), node.section
        rewriter = Rewriter(draft.text, node, "manchester", self.name)
        fits = [(a, p) for a in by if section and (p := _in_place(a, outline, node, section))]
        if fits and section:
            first, placing = min(fits, key=lambda fit: fit[1].section != section.name)
            draft.apply(_rewritten(rewriter, node, placing, section.name))
            if placing.section != section.name:
                draft.replace(*section.keyword, placing.section + ":")
            by = [axiom for axiom in by if axiom is not first]
        else:
            self._remove(draft, outline, node)
        for axiom in by:
            self._add(axiom, annotations_of(node), chunk, rewriter.manchester)

    def add(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], near: Chunk | None
    ) -> None:
        self._add(axiom, annotations, near, ManchesterWriter(self.name))

    def _annotate(self, draft: Draft, node: StatementNode, annotation: owl.Annotation) -> None:
        writer = ManchesterWriter(self.name)
        if node.annotations:
            draft.insert(node.annotations[-1].end, writer.text([", ", annotation]))
        else:
            start = node.start
            gap = draft.break_at(start) if is_first_on_line(draft.text, start) else " "
            draft.replace(start, start, writer.annotations([annotation]) + gap)

    def declares(self, entity: owl.Entity) -> bool:
        return entity in self._new_frames or self.document.symbols.declares(entity)

    def text_edits(self) -> list[TextEdit]:
        """No change may bring `DifferentIndividuals:` right after an individual's frame."""
        for chunk, draft in self.drafts.items():
            follows_individual = self._is_individual_last(chunk)
            for index, text in enumerate([*draft.following, self._text_after(chunk)]):
                if follows_individual and _opens_with(text, _DIFFERENT):
                    draft.following.insert(index, draft.newline * 2 + draft.margin + EMPTY_FRAME)
                    return self.text_edits()
                follows_individual = _opens_with(text, "Individual")
        return super().text_edits()

    def _is_individual_last(self, chunk: Chunk) -> bool:
        """Whether it is an individual's frame that will end where `chunk` now does."""
        while (draft := self.drafts.get(chunk)) and draft.is_removed and draft.offset:
            chunk = self.document.chunk_at(draft.offset - 1)
            if chunk in self.drafts and (added := self.drafts[chunk].following):
                return _opens_with(added[-1], "Individual")
        return _opens_with(chunk.text, "Individual")

    def _text_after(self, chunk: Chunk) -> str:
        end = self.document.offset_of(chunk) + chunk.length
        return self.document.slice(end, end + len(_DIFFERENT) + 1)

    def _add(
        self,
        axiom: owl.Axiom,
        annotations: Sequence[owl.Annotation],
        near: Chunk | None,
        writer: ManchesterWriter,
    ) -> None:
        best = best_placing(axiom)
        usual = [p for p in placings(axiom) if p.section not in _NOT_IN_THE_STANDARD or p == best]
        homes = [(p, home) for p in usual if p.section for home in self._frames(p.subject, near)]
        placing, home = next((pair for pair in homes if pair[1] is near), (*homes, (best, None))[0])
        lead, item = writer.annotations(annotations), writer.text(placing.parts)
        if home is not None:
            self._add_to_frame(home, placing.section, lead, item)
            return
        anchor = self._anchor(placing, near)
        draft, style = self.draft(anchor), self._style(anchor)
        opening = draft.newline * 2 + draft.margin
        subject, section = placing.subject, placing.section
        if subject is None:
            draft.following.append(f"{opening}{section}: {_spaced(lead, item)}")
            return
        if isinstance(subject, owl.IRI):
            known = (kind(subject.iri) for kind in FRAMES)
            subject = next(filter(self.declares, known), owl.NamedIndividual(subject.iri))
        if subject not in self._new_frames or (lead and not section):
            name = _spaced("" if section else lead, writer.text([subject]))
            self._new_frames[subject] = draft, len(draft.following)
            draft.following.append(f"{opening}{frame_keyword(subject)}: {name}")
        if section:
            draft, index = self._new_frames[subject]
            draft.following[index] += _section(style, section, lead, item)

    def _frames(self, subject: owl.Term | None, near: Chunk | None) -> list[Chunk]:
        """The sound frames of a subject, the fullest first."""
        names = (
            [kind(subject.iri) for kind in FRAMES] if isinstance(subject, owl.IRI) else [subject]
        )
        symbols = self.document.symbols
        found = [c for name in names if isinstance(name, owl.Entity) for c in symbols.frames(name)]
        found.sort(key=lambda chunk: (-len(chunk.axioms), self.document.offset_of(chunk)))
        if near is not None and not found and subject is not None:
            own = self.document.outline(near).subject
            found = [near] if own is not None and own.term is subject else []
        return [c for c in found if not c.is_broken and not self.draft(c).is_removed]

    def _anchor(self, placing: Placing, near: Chunk | None) -> Chunk:
        """The chunk that a new frame follows."""
        document = self.document
        candidates = chain([near] if near else [])
        if placing.subject is not None and not placing.section:
            keyword = frame_keyword(placing.subject) + ":"
            alike = document.chunks_with(keyword, backwards=True)
            candidates = chain(candidates, (c for c in alike if c.text.startswith(keyword)))
        for chunk in candidates:
            # A frame would take the ontology's annotations that follow it for its own.
            following = document.chunk_at(document.offset_of(chunk) + chunk.length)
            if chunk.axioms and not following.directives:
                return chunk
        return document.chunk_at(document.length)

    def _add_to_frame(self, chunk: Chunk, name: str, lead: str, item: str) -> None:
        draft = self.draft(chunk)
        outline = self.outline(draft)
        alike = [s for s in outline.sections if s.name == name and name not in ONE_AXIOM_EACH]
        if not alike:
            text = _section(self._style(chunk), name, lead, item)
            breaks_line = text[0] in "\r\n"
            draft.insert(
                past_comment(draft.text, outline.end) if breaks_line else outline.end, text
            )
            return
        start, end = alike[-1].items[-1]
        if is_first_on_line(draft.text, start):
            gap = draft.break_at(start)
            draft.insert(past_comment(draft.text, end), gap + _spaced(lead, item, gap))
            draft.insert(end, ",")
        else:
            draft.insert(end, ", " + _spaced(lead, item))

    def _style(self, chunk: Chunk) -> Style:
        """As in this frame, or else in one nearby."""
        document, draft = self.document, self.draft(chunk)
        offset, newline = draft.offset, draft.newline
        before = reversed(list(document.chunks(offset - _NEARBY, offset)))
        for example in chain([chunk], before, document.chunks(offset, offset + _NEARBY)):
            text, outline = example.text, document.outline(example)
            if outline.subject is None or not outline.sections:
                continue
            last = outline.sections[-1]
            gaps = []
            for start in (last.keyword.start, last.items[0].start):
                blank = text[len(text[:start].rstrip()) : start]
                lines = min(2, blank.count(newline[-1]))
                gaps.append(newline * lines + indentation(text, start) if lines else " ")
            return Style(*gaps)
        return Style(newline + draft.margin + INDENT, " ")


def _in_place(
    axiom: owl.Axiom, outline: Outline, node: StatementNode, section: Section
) -> Placing | None:
    """How `axiom` can stand where `node` does, if need be under another keyword."""
    is_list = outline.subject is None or section.name in ("DisjointClasses", _DIFFERENT)
    if section.name == _DIFFERENT and outline.subject is not None:
        # The frame's subject counts among these, whether it is listed or not.
        stays = outline.subject.term in owl.children(axiom)
        if not stays or node.children[0] is outline.subject:
            return None
    subject = None if is_list else node.children[0].term
    names = [subject, owl.IRI(subject.iri)] if isinstance(subject, owl.Entity) else [subject]
    options = [placing for placing in placings(axiom) if placing.subject in names]
    taken = {"", *_NOT_IN_THE_STANDARD, *[other.name for other in outline.sections]}
    may_rename = len(section.items) == 1 and not is_list and isinstance(subject, owl.Entity)
    fitting = [p for p in options if p.section == section.name]
    return next(iter(fitting + [p for p in options if may_rename and p.section not in taken]), None)


def _rewritten(
    rewriter: Rewriter, node: StatementNode, placing: Placing, section: str
) -> list[TextEdit]:
    items = node.children[placing.subject is not None :]
    terms = [part for part in placing.parts if isinstance(part, owl.Term)]
    is_list = (placing.subject is None and section != "Rule") or section in ONE_AXIOM_EACH
    if is_list and placing.section == section:
        return rewriter.rewrite_list(items, terms, ", ")
    if len(placing.parts) == len(terms) == len(items) == 1 and items[0].outer == node.span:
        return rewriter.rewrite(items[0], terms[0])
    return [TextEdit(node.start, node.end, rewriter.manchester.text(placing.parts))]


def _opens_with(text: str, keyword: str) -> bool:
    return text.lstrip()[: len(keyword) + 1].lower() == keyword.lower() + ":"


def _section(style: Style, name: str, lead: str, item: str) -> str:
    gap = style.before_item
    return f"{style.before_keyword}{name}:{gap}{_spaced(lead, item, gap)}"


def _spaced(lead: str, item: str, gap: str = " ") -> str:
    return lead + gap + item if lead else item
