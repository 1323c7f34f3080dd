"""What a syntax of RDF must be able to do to the text of a chunk."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from owl_ls import model as owl
from owl_ls.rdf.sketches import Sketch, Value
from owl_ls.rdf.triples import Description, Resource, Triple
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit, joined
from owl_ls.syntax.spans import Span, TextEdit, apply_edits

_LINE_END = re.compile(r"\r\n?|\n")
_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n)")


@dataclass
class Changes:
    """To the triples of one chunk."""

    description: Description
    removed: set[Triple] = field(default_factory=set)
    """The rdf:first of a list that stays stands for its item."""
    values: dict[Triple, Value] = field(default_factory=dict)
    added: dict[Resource, list[tuple[str, Value]]] = field(default_factory=dict)
    following: list[Sketch] = field(default_factory=list)
    """New chunks."""
    verbatim: list[TextEdit] = field(default_factory=list)
    dispensable: set[Triple] = field(default_factory=set)
    """Declarations that other chunks repeat, and that may go with the text around them."""


class Pen:
    """For one chunk. Offsets count from its start, and may reach back to the start of its line."""

    def __init__(
        self,
        chunk: Chunk,
        changes: Changes,
        before: str,
        newline: str,
        labels: Mapping[owl.Term, str],
    ) -> None:
        """`before` is some of the text before it. `labels` are those of anonymous individuals."""
        self.chunk, self.changes, self.newline, self._labels = chunk, changes, newline, labels
        self.text, self.before = chunk.text, before
        self.about: dict[Resource, list[Triple]] = {}
        """The triples that are written under each occurrence of a subject."""
        for triple in changes.description.triples:
            self.about.setdefault(triple.subject, []).append(triple)

    def edits(self, start: int, end: int) -> list[TextEdit]:
        """`start` and `end` are those of the chunk's own tokens."""
        changes = self.changes
        edits = [*changes.verbatim, *self.changed_triples()]
        triples = changes.description.triples
        is_gone = bool(triples) and not changes.added and changes.removed.issuperset(self.top())
        lost = [Span(start, end)] if is_gone else [Span(*edit[:2]) for edit in edits]
        following = []
        for node in self._stranded(lost):
            inside = _outermost([e for e in edits if node.start <= e.start and e.end <= node.end])
            shifted = [TextEdit(a - node.start, b - node.start, text) for a, b, text in inside]
            following.append(
                self.alone(node, apply_edits(self.text[node.start : node.end], shifted))
            )
        following += [self.statement(sketch) for sketch in changes.following]
        gap = self.newline * (2 if self._is_spaced(end) else 1) + self.chunk_margin(start)
        if is_gone and not following:
            return [self.erased(start, end, self.comments(start, end), takes_blank_lines=True)]
        if is_gone:
            kept = "".join(
                [comment + self.break_at(start) for comment in self.comments(start, end)]
            )
            return [TextEdit(start, end, kept + gap.join(following))]
        edits = _outermost(edits)
        if following:
            at = self.past_comment(end)
            text = "".join([gap + statement for statement in following])
            edits.append(TextEdit(at, at, text if at else text.lstrip() + self.newline))
        return joined(edits)

    # What each syntax does in its own way.

    def changed_triples(self) -> Iterable[TextEdit]:
        """An edit may lie inside another, and is then dropped."""
        raise NotImplementedError

    def statement(self, sketch: Sketch) -> str:
        raise NotImplementedError

    def alone(self, node: Resource, text: str) -> str:
        """The text of a nested node as a chunk of its own."""
        raise NotImplementedError

    def comments(self, start: int, end: int) -> list[str]:
        raise NotImplementedError

    def past_comment(self, offset: int) -> int:
        """After any comment that follows on the line."""
        raise NotImplementedError

    # What they share.

    def top(self) -> list[Triple]:
        """The triples of the chunk's own subject."""
        triples = self.changes.description.triples
        return self.about[triples[0].subject] if triples else []

    def label(self, individual: owl.Term) -> str:
        if individual not in self._labels:
            raise CannotEdit("it is about a blank node that has no label to refer to it by")
        return self._labels[individual]

    def line_before(self, offset: int) -> str:
        line = _LINE_END.split(self.text[max(offset - 400, 0) : offset])
        return (
            line[-1]
            if len(line) > 1 or offset > 400
            else _LINE_END.split(self.before)[-1] + line[0]
        )

    def margin(self, offset: int) -> str:
        """The indentation of the line that holds `offset`."""
        line = self.line_before(offset)
        return line[: len(line) - len(line.lstrip(" \t"))]

    def chunk_margin(self, start: int) -> str:
        """That of a new chunk after this one, whose first token is at `start`."""
        return self.margin(start)

    def break_at(self, offset: int) -> str:
        return self.newline + self.margin(offset)

    def opens_line(self, offset: int) -> bool:
        return not self.line_before(offset).strip()

    def erased(
        self, start: int, end: int, kept: list[str], takes_blank_lines: bool = False
    ) -> TextEdit:
        """With its lines, if it has them to itself. The comments in it stay."""
        rest = _REST_OF_LINE.match(self.text, end)
        if kept:
            return TextEdit(start, end, self.break_at(start).join(kept if rest else [*kept, ""]))
        if not self.opens_line(start):
            return TextEdit(
                start - len(self.line_before(start)) + len(self.line_before(start).rstrip()),
                end,
                "",
            )
        if rest is None:
            return TextEdit(start, len(self.text) - len(self.text[end:].lstrip(" \t")), "")
        follows_gap = len(_LINE_END.findall(self.before[len(self.before.rstrip()) :])) > 1
        while (
            takes_blank_lines
            and follows_gap
            and (more := _REST_OF_LINE.match(self.text, rest.end()))
        ):
            rest = more
        return TextEdit(start - len(self.line_before(start)), rest.end(), "")

    def place_for(self, predicate: str, triples: list[Triple]) -> Triple:
        """The triple that a new one follows: tools write types, then axioms, then annotations."""
        rank = _rank(Triple(triples[0].subject, predicate, triples[0].value))
        alike = [triple for triple in triples if triple.predicate == predicate]
        return (alike or [triple for triple in triples if _rank(triple) <= rank] or triples[:1])[-1]

    def _stranded(self, lost: list[Span]) -> Iterator[Resource]:
        """The outermost nodes that have something to say of their own, inside text that goes."""
        changes, done = self.changes, -1
        for node, triples in sorted(self.about.items(), key=lambda pair: pair[0].start):
            stating = {t for t in triples if isinstance(t.term, owl.Axiom) or t.fault}
            is_needed = bool(stating - changes.removed - changes.dispensable)
            is_lost = any(start <= node.start and node.end <= end for start, end in lost)
            if (is_needed or node in changes.added) and is_lost and node.start >= done:
                done = node.end
                yield node

    def _is_spaced(self, end: int) -> bool:
        gaps = (self.text[end:], self.before[len(self.before.rstrip()) :])
        return any(re.search(r"(?:\r\n?+|\n)[ \t]*[\r\n]", gap) for gap in gaps)


def _rank(triple: Triple) -> int:
    return 0 if triple.verb.is_type else 2 if triple.verb.is_plain else 1


def _outermost(edits: list[TextEdit]) -> list[TextEdit]:
    """An insertion at either end of another edit is not inside it."""
    kept: list[TextEdit] = []
    reach = None
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.start < edit.end, -edit.end)):
        if reach is None or edit.end > reach or edit.start == reach:
            kept.append(edit)
            reach = edit.end
    return kept
