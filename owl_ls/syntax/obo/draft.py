"""The changes to the lines of one chunk."""

import re
from collections.abc import Iterator

from owl_ls.syntax.obo.clauses import Clause, unescaped
from owl_ls.syntax.obo.comments import Label, named_in
from owl_ls.syntax.obo.lines import Line
from owl_ls.syntax.obo.mapping import Mapping
from owl_ls.syntax.spans import TextEdit, indentation, line_start

_REST_OF_LINE = re.compile(r"[ \t]*(![^\r\n]*)?[^\r\n]*(\r\n?|\n|)")


class StanzaDraft:
    def __init__(self, text: str, mapping: Mapping, newline: str, label: Label) -> None:
        self._text, self._newline, self._label = text, newline, label
        self.mapping = mapping
        self.gone: list[Clause] = []
        self.come: list[Line] = []
        self.following: list[str] = []
        """The lines of new stanzas."""

    def has(self, tag: str) -> bool:
        """Whether a line with this tag will be left."""
        staying = [clause.tag for clause in self.mapping.stanza.clauses if clause not in self.gone]
        return tag in staying or any(line.tag == tag for line in self.come)

    def edits(self) -> Iterator[TextEdit]:
        """A line that comes takes the place of one that goes, if they have one tag."""
        come = list(self.come)
        for clause in self.gone:
            if line := next((line for line in come if line.tag == clause.tag), None):
                come.remove(line)
                yield self._rewritten(clause, line)
            else:
                yield self._erased(clause)
        order = list(self.mapping.stanza.grammar or ())
        for line in sorted(come, key=lambda line: order.index(line.tag)):
            clauses = self.mapping.stanza.clauses
            earlier = [c for c in clauses if c.tag == line.tag] or [
                c for c in clauses if c.tag in order[: order.index(line.tag)]
            ]
            text = (
                indentation(self._text, earlier[-1].start) + line.text + line.comment(self._label)
            )
            yield self._after(earlier[-1].end, [text])
        if self.following:
            yield self._after(self.mapping.stanza.last_token_end, self.following)

    def new_name(self) -> tuple[str, str] | None:
        """The old label and the new one, if its `name` changes."""
        olds = [clause.values[0].text for clause in self.gone if clause.tag == "name"]
        news = [unescaped(line.value) for line in self.come if line.tag == "name"]
        return next(zip(olds, news, strict=False), None)

    def after_renaming(self, clause: Clause, old: str, new: str) -> Iterator[TextEdit]:
        """Makes a comment of labels follow the change of one IRI."""
        named, rest = named_in(clause), self._rest(clause.end)
        if old in named and rest[1] and not self._remark(clause):
            line = Line(clause.tag, "", tuple([new if iri == old else iri for iri in named]))
            yield TextEdit(clause.end, rest.start(2), line.comment(self._label))

    def _rewritten(self, clause: Clause, line: Line) -> TextEdit:
        rest = self._rest(clause.end)
        if tuple(named_in(clause)) == line.named or self._remark(clause):
            return TextEdit(clause.start, clause.end, line.text)
        return TextEdit(clause.start, rest.start(2), line.text + line.comment(self._label))

    def _erased(self, clause: Clause) -> TextEdit:
        rest = self._rest(clause.end)
        if self._remark(clause):
            return TextEdit(clause.start, rest.start(1), "")
        return TextEdit(line_start(self._text, clause.start), rest.end(), "")

    def _remark(self, clause: Clause) -> bool:
        """Whether its comment is the author's own, and not the labels that tools put there."""
        comment, named = self._rest(clause.end)[1], named_in(clause)
        if not comment or not named:
            return bool(comment)
        labels = list(map(self._label, named))
        if labels[-1] is None:
            return False
        words, own = comment[1:].split(), labels[-1].split()
        if all(labels):
            return words not in (own, " ".join(filter(None, labels)).split())
        return words[-len(own) :] != own

    def _after(self, offset: int, lines: list[str]) -> TextEdit:
        rest = self._rest(offset)
        if rest[2]:
            text = "".join([line + self._newline for line in lines])
        else:
            text = "".join([self._newline + line for line in lines])
        return TextEdit(rest.end(), rest.end(), text)

    def _rest(self, offset: int) -> re.Match[str]:
        rest = _REST_OF_LINE.match(self._text, offset)
        assert rest is not None
        return rest
