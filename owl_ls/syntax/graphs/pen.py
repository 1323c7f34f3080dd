"""What a syntax of RDF must be able to do to the text of a chunk."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import ClassVar, NamedTuple

from owl_ls import model as owl
from owl_ls.rdf.sketches import Sketch
from owl_ls.rdf.triples import Resource, Triple, new_triple
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit, joined
from owl_ls.syntax.graphs.changes import Addition, ChunkChanges, NewSubject
from owl_ls.syntax.graphs.layout import Headings
from owl_ls.syntax.saved_order import saved_order
from owl_ls.syntax.spans import Span, TextEdit, apply_edits

_LINE_END = re.compile(r"\r\n?|\n")
_REST_OF_LINE = re.compile(r"[ \t]*(?:\r\n?|\n)")
_BLANK_LINES = re.compile(r"(?:[ \t]*(?:\r\n?|\n))+")
_LONGEST_MARGIN = 400


class Site(NamedTuple):
    chunk: Chunk
    changes: ChunkChanges
    before: str
    """Some of the text before the chunk."""
    newline: str
    labels: Mapping[owl.Term, str]
    """Those of anonymous individuals."""
    headings: Headings | None


class Pen:
    """For one chunk. Offsets count from its start, and may reach back to its heading."""

    comment_on_the_line: ClassVar[re.Pattern[str]]

    def __init__(self, site: Site) -> None:
        self.text, self.before, self.newline = site.chunk.text, site.before, site.newline
        self.changes, self.headings, self._labels = site.changes, site.headings, site.labels
        self.about: dict[Resource, list[Triple]] = {}
        """The triples that are written under each occurrence of a subject."""
        for triple in self.changes.description.triples:
            self.about.setdefault(triple.subject, []).append(triple)
        top = self.top()
        heading = self.headings.of(top[0].subject.iri or "") if self.headings and top else ""
        self._heading = heading if self.before.endswith(heading) else ""
        """The comment that Protégé has put above it, if any."""

    def edits(self, start: int, end: int) -> list[TextEdit]:
        """`start` and `end` are those of the chunk's own tokens."""
        changes, top = self.changes, self.top()
        edits = [*changes.verbatim, *self.changed_triples()]
        is_gone = bool(top) and not changes.added and changes.removed.issuperset(top)
        lost = [Span(start, end)] if is_gone else [Span(*edit[:2]) for edit in edits]
        new = [self._moved_out(node, edits) for node in self._stranded(lost)]
        new += map(self.statement, changes.following)
        gap = self.newline * (2 if self._is_spaced(end) else 1) + self.chunk_margin(start)
        gap = self.headings.inner_gap if self.headings and self._heading else gap
        if is_gone:
            edits, new = [self._in_its_place(start, end, gap.join(new))], []
        after = "".join([gap + statement for statement in new])
        before = ""
        if headings := self.headings:
            after += "".join(
                [headings.gap + self._headed(s, headings) for s in changes.headed_after]
            )
            before = "".join(
                [self._headed(s, headings) + headings.gap for s in changes.headed_before]
            )
        edits = _outermost(edits)
        if after:
            at = self.past_comment(end)
            edits.append(TextEdit(at, at, after if at else after.lstrip() + self.newline))
        if before:
            edits.append(TextEdit(-len(self._heading), -len(self._heading), before))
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

    # What they share.

    def top(self) -> list[Triple]:
        """The triples of the chunk's own subject."""
        triples = self.changes.description.triples
        return self.about[triples[0].subject] if triples else []

    def label(self, individual: owl.Term) -> str:
        if individual not in self._labels:
            raise CannotEdit("it is about a blank node that has no label to refer to it by")
        return self._labels[individual]

    def past_comment(self, offset: int) -> int:
        """After any comment that follows on the line."""
        comment = self.comment_on_the_line.match(self.text, offset)
        return comment.end() if comment else offset

    def line_before(self, offset: int) -> str:
        lines = _LINE_END.split(self.text[max(offset - _LONGEST_MARGIN, 0) : offset])
        is_first = len(lines) == 1 and offset <= _LONGEST_MARGIN
        return _LINE_END.split(self.before)[-1] + lines[0] if is_first else lines[-1]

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

    def erased(self, start: int, end: int) -> TextEdit:
        """With its lines, if it has them to itself. The comments in it stay."""
        rest, line = _REST_OF_LINE.match(self.text, end), self.line_before(start)
        if kept := self.comments(start, end):
            return TextEdit(start, end, self.break_at(start).join(kept if rest else [*kept, ""]))
        if line.strip():
            return TextEdit(start - len(line) + len(line.rstrip()), end, "")
        if rest is None:
            return TextEdit(start, len(self.text) - len(self.text[end:].lstrip(" \t")), "")
        return TextEdit(start - len(line), rest.end(), "")

    def place_for(self, addition: Addition, triples: list[Triple]) -> Triple | None:
        """The triple that a new one follows, if any. Tools write types, axioms, annotations."""
        if self._heading and addition.axiom:
            stating = [triple for triple in triples if isinstance(triple.term, owl.Axiom)]
            earlier = [t for t in stating if saved_order(t.term) <= addition.order()]
        else:
            rank = _rank(new_triple(triples[0].subject, addition.predicate, triples[0].value))
            earlier = [triple for triple in triples if triple.predicate == addition.predicate]
            earlier = earlier or [triple for triple in triples if _rank(triple) <= rank]
        return earlier[-1] if earlier else None

    def _in_its_place(self, start: int, end: int, text: str) -> TextEdit:
        """Of the whole chunk. If nothing takes it, its heading and the blank lines go too."""
        comments = self.comments(start, end)
        if text:
            kept = "".join([comment + self.break_at(start) for comment in comments])
            return TextEdit(start, end, kept + text)
        ahead = self.before.removesuffix(self._heading)
        if self._heading and not comments and not self.changes.headed_before:
            return TextEdit(len(ahead.rstrip()) - len(self.before), end, "")
        edit = self.erased(start, end)
        blank = _BLANK_LINES.match(self.text, edit.end)
        follows_gap = len(_LINE_END.findall(ahead[len(ahead.rstrip()) :])) > 1
        is_whole_lines = not comments and self.text[edit.end - 1] in "\r\n"
        return edit._replace(end=blank.end()) if blank and follows_gap and is_whole_lines else edit

    def _moved_out(self, node: Resource, edits: list[TextEdit]) -> str:
        inside = _outermost([e for e in edits if node.start <= e.start and e.end <= node.end])
        shifted = [TextEdit(a - node.start, b - node.start, text) for a, b, text in inside]
        return self.alone(node, apply_edits(self.text[node.start : node.end], shifted))

    def _headed(self, subject: NewSubject, headings: Headings) -> str:
        statements = map(self.statement, subject.sketches())
        return headings.of(subject.iri) + headings.inner_gap.join(statements)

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
