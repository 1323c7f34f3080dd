"""Edits to Manchester syntax as Protégé saved it: sorted, and with its white space."""

from collections.abc import Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import joined
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.grammar.editing.draft import Draft
from owl_ls.syntax.grammar.editing.draft_editor import annotations_of
from owl_ls.syntax.grammar.editing.manchester import ManchesterEditor
from owl_ls.syntax.manchester.layout import INDENT
from owl_ls.syntax.manchester.placing import (
    ONE_AXIOM_EACH,
    Placing,
    best_placing,
    frame_keyword,
    placings,
)
from owl_ls.syntax.manchester.vocabulary import FRAMES
from owl_ls.syntax.manchester.writer import ManchesterWriter, needs_brackets
from owl_ls.syntax.nodes import Outline, Section, StatementNode
from owl_ls.syntax.saved_order import Key, iri_order, saved_order
from owl_ls.syntax.spans import TextEdit, line_start

_SECTIONS = {
    "Class": "Annotations EquivalentTo SubClassOf DisjointUnionOf DisjointWith HasKey",
    "ObjectProperty": "Annotations SubPropertyOf EquivalentTo DisjointWith SubPropertyChain "
    "Characteristics Domain Range InverseOf",
    "DataProperty": "Annotations Characteristics Domain Range SubPropertyOf "
    "EquivalentTo DisjointWith",
    "AnnotationProperty": "Annotations SubPropertyOf Domain Range",
    "Individual": "Annotations Types Facts SameAs DifferentFrom",
    "Datatype": "Annotations EquivalentTo",
}
_ITEM = INDENT * 2


class _Item(NamedTuple):
    key: Key
    section: str
    text: str


class SavedManchesterEditor(ManchesterEditor):
    def __init__(self, document: GrammarDocument) -> None:
        super().__init__(document)
        self._unframed: dict[owl.Entity, list[_Item]] = {}
        """What is said of each name that gets a new frame."""

    def declares(self, entity: owl.Entity) -> bool:
        return entity in self._unframed or super().declares(entity)

    def text_edits(self) -> list[TextEdit]:
        new = [self._new_frame(entity) for entity in sorted(self._unframed, key=_frame_order)]
        return joined([*super().text_edits(), *new])

    def _remove(self, draft: Draft, outline: Outline, node: StatementNode) -> None:
        """A section goes with the line of blanks below it, and an item with any above it."""
        section, text = node.section, draft.text
        if section is None or section.name in ONE_AXIOM_EACH or not _is_as_saved(draft, section):
            super()._remove(draft, outline, node)
            return
        index, closing = section.items.index(node.outer), f"{draft.newline}{INDENT}{draft.newline}"
        if index:
            start, end = section.items[index - 1].end, node.end
        elif len(section.items) > 1:
            start, end = _end_of_heading(section), text.index(",", node.end) + 1
        else:
            start, end = line_start(text, section.keyword.start), node.end + len(closing)
        if text[node.end : end] in ("", ",", closing) and "#" not in text[start : node.outer.start]:
            draft.text = text[:start] + text[end:]
        else:
            super()._remove(draft, outline, node)

    def _add(
        self,
        axiom: owl.Axiom,
        annotations: Sequence[owl.Annotation],
        near: Chunk | None,
        writer: ManchesterWriter,
    ) -> None:
        statement, best = owl.Statement(axiom, tuple(annotations)), best_placing(axiom)
        # A symmetric axiom stands in the frames of both its names.
        wanted = [placing for placing in placings(axiom) if placing.section == best.section]
        is_usual = best.section not in ONE_AXIOM_EACH and bool(best.section or not annotations)
        if not (is_usual and any([self._add_as_saved(p, statement, near) for p in wanted])):  # noqa: C419
            super()._add(axiom, annotations, near, writer)

    def _add_as_saved(self, placing: Placing, statement: owl.Statement, near: Chunk | None) -> bool:
        """False if it has no frame to go to, or only one that was laid out by hand."""
        subject, name, _ = placing
        if isinstance(subject, owl.IRI):
            subject = next(filter(self.declares, [kind(subject.iri) for kind in FRAMES]), None)
        if not isinstance(subject, owl.Entity):
            return False
        item = _Item(
            saved_order(statement.axiom), name, self._item(placing, statement) if name else ""
        )
        if not (homes := self._frames(subject, near)):
            if item not in (items := self._unframed.setdefault(subject, [])):
                items.append(item)
            return True
        draft = self.draft(homes[0])
        outline = self.outline(draft)
        if any(
            node.term is statement.axiom and annotations_of(node) == list(statement.annotations)
            for node in outline.statements
        ):
            return True
        is_as_saved = all(_is_as_saved(draft, section) for section in outline.sections)
        return is_as_saved and self._insert(draft, outline, frame_keyword(subject), item)

    def _insert(self, draft: Draft, outline: Outline, keyword: str, item: _Item) -> bool:
        newline, order = draft.newline, _SECTIONS[keyword].split()
        above = [s for s in outline.sections if s.name in order[: order.index(item.section)]]
        if section := next((s for s in outline.sections if s.name == item.section), None):
            nodes = [node for node in outline.statements if node.section is section]
            if earlier := [node for node in nodes if saved_order(node.term) <= item.key]:
                draft.insert(earlier[-1].end, f",{item.text}")
            else:
                draft.insert(_end_of_heading(section), f"{item.text},")
        elif above:
            text = f"{newline}{INDENT}{newline}{INDENT}{_heading(item.section)}{item.text}"
            draft.insert(above[-1].items[-1].end, text)
        elif outline.subject and draft.text.startswith(newline * 2, outline.subject.end):
            draft.insert(outline.subject.end + 2 * len(newline), self._section([item]))
        else:
            return False
        return True

    def _new_frame(self, entity: owl.Entity) -> TextEdit:
        document, newline, keyword = self.document, self.document.newline, frame_keyword(entity)
        items = sorted(self._unframed[entity])
        sections = [[i for i in items if i.section == name] for name in _SECTIONS[keyword].split()]
        body = "".join(map(self._section, filter(None, sections)))
        text = f"{keyword}: {self.name(entity.iri)}{newline * 2}{body}{INDENT}{newline}"
        key = _frame_order(entity)
        for chunk in document.chunks():
            first = chunk.axioms[0] if chunk.axioms else None
            if first and (
                not isinstance(first, owl.Declaration) or _frame_order(first.entity) > key
            ):
                return TextEdit(offset := document.offset_of(chunk), offset, text)
        is_ended = document.slice(document.length - 1, document.length) in "\r\n"
        return TextEdit(document.length, document.length, text if is_ended else newline + text)

    def _section(self, items: list[_Item]) -> str:
        newline, texts = self.document.newline, ",".join([item.text for item in items])
        return f"{INDENT}{_heading(items[0].section)}{texts}{newline}{INDENT}{newline}"

    def _item(self, placing: Placing, statement: owl.Statement) -> str:
        """With the line break before it."""
        writer, newline, parts = ManchesterWriter(self.name), self.document.newline, placing.parts
        if placing.section == "Facts":
            line = f"{INDENT} {writer.text(['  ' if part == ' ' else part for part in parts])}"
        elif isinstance(parts[0], owl.ClassExpression):
            line = _ITEM + self._wrapped(parts[0], len(_ITEM), len(_ITEM))
        else:
            line = _ITEM + writer.text(parts)
        if not statement.annotations:
            return newline + line
        lead = _ITEM + INDENT + "Annotations: "
        notes = [writer.text([note]) for note in sorted(statement.annotations, key=saved_order)]
        return newline.join(["", _ITEM, lead + f",{newline}{' ' * len(lead)}".join(notes), line])

    def _wrapped(self, term: owl.Term, column: int, margin: int) -> str:
        """A conjunction has a line for each operand, aligned on the `column` where it starts."""
        newline = self.document.newline
        if isinstance(term, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
            is_and = isinstance(term, owl.ObjectIntersectionOf)
            text = ""
            for operand in sorted(term.operands, key=saved_order):
                text += text and (f"{newline}{' ' * column} and " if is_and else " or ")
                here = len(text) - line_start(text, len(text)) + (0 if newline in text else column)
                inner = self._wrapped(operand, here + 1, column)
                text += inner if isinstance(operand, owl.Class) else f"({inner})"
            return text
        writer = ManchesterWriter(self.name)
        if isinstance(term, owl.ObjectSomeValuesFrom | owl.ObjectAllValuesFrom):
            word = " some " if isinstance(term, owl.ObjectSomeValuesFrom) else " only "
            start, filler = writer.text([term.args[0], word]), term.args[1]
            if isinstance(filler, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
                deeper = margin + len(INDENT)
                return f"{start}{newline}{' ' * deeper}({self._wrapped(filler, deeper, deeper)})"
            if needs_brackets(filler):
                return f"{start}({self._wrapped(filler, column + len(start) + 1, margin)})"
        return writer.text([term])


def _frame_order(entity: owl.Entity) -> Key:
    return list(FRAMES).index(type(entity)), iri_order(entity.iri)


def _heading(section: str) -> str:
    return f"{section}:  " if section == "Facts" else f"{section}: "


def _end_of_heading(section: Section) -> int:
    return section.keyword.start + len(_heading(section.name))


def _is_as_saved(draft: Draft, section: Section) -> bool:
    return draft.text.startswith(_heading(section.name) + draft.newline, section.keyword.start)
