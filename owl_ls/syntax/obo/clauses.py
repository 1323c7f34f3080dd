# cython: wraparound=False
"""Cuts the header or a stanza into clauses, one for each line. An error stays in its line."""

import re

from owl_ls.syntax.obo.grammar import (
    DEFINITION,
    DESCRIBING_TAGS,
    FORMER_SYNONYMS,
    FORMER_TAGS,
    HEADER,
    STANZAS,
    TERM,
    TEXT,
    TYPEDEF,
    Grammar,
    Part,
)
from owl_ls.syntax.runs import REST_OF_LINE, all_but, skip
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.syntax.words import cite, nearest

ESCAPE = re.compile(r"\\(.?)")
_ESCAPED = {"n": "\n", "t": "\t", "W": " "}
_TAG = re.compile(r"[\w-]+")

# Copies that compile to C variables.
_ID, _MAYBE_ID, _ID_OR_QUOTED, _BOOLEAN = Part.ID, Part.MAYBE_ID, Part.ID_OR_QUOTED, Part.BOOLEAN
_TEXT, _QUOTED, _MAYBE_QUOTED = Part.TEXT, Part.QUOTED, Part.MAYBE_QUOTED
_XREF, _XREFS = Part.XREF, Part.XREFS


def _up_to(ends: str) -> bytes:
    return all_but(ends + "\\")


_IN_ID, _IN_TEXT, _IN_QUOTED = _up_to(" \t!{"), _up_to("!{"), _up_to('"')
_IN_XREF, _IN_KEY, _IN_BARE_VALUE = _up_to('",]!{'), _up_to("=}"), _up_to(" \t,}")
_IN_TAG = all_but(":")


class Word:
    """A value without its escapes, and its span, which takes in its quotes."""

    def __init__(self, text: str, start: int, end: int, is_quoted: bool) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.is_quoted = is_quoted
        self.term: object = None
        """What the mapping took it for."""


class Clause:
    def __init__(self, tag: str, start: int) -> None:
        self.tag = tag
        self.start = start
        self.values_end = start
        self.end = start
        """After its qualifiers. Only a comment can follow."""
        self.values: list[Word] = []
        self.xrefs: tuple[Word, ...] = ()
        self.qualifiers: tuple[tuple[Word, Word], ...] = ()
        self.term: object = None
        """The operand that a line of `intersection_of` or `union_of` gives."""


class Stanza:
    """The header or a stanza. Offsets count from its start."""

    def __init__(self) -> None:
        self.grammar: Grammar | None = HEADER
        """None for a kind of stanza that is not read."""
        self.clauses: list[Clause] = []
        self.problems: list[Problem] = []
        self.lost_tags: tuple[str, ...] = ()
        """Of the lines that could not be read. An empty one may be any."""
        self.length = 0
        self.last_token_end = 0


def stanza_at(text: str, start: int) -> Stanza:
    """It runs up to the next `[` that opens a line."""
    lexer = _Lexer(text, start)
    return lexer.read()


def unescaped(text: str) -> str:
    return ESCAPE.sub(lambda found: _ESCAPED.get(found[1], found[1]), text)


def _is_blank(c: str) -> bool:
    return c == " " or c == "\t" or c == "\ufeff"


class _Lexer:
    def __init__(self, text: str, start: int) -> None:
        self.text = text
        self.origin = self.at = self.line_end = self.token_end = start
        self.stanza = Stanza()

    def read(self) -> Stanza:
        text, size, stanza = self.text, len(self.text), self.stanza
        at = self.origin
        while at < size:
            c = text[at]
            if c == "\n" or c == "\r" or _is_blank(c):
                at += 1
                continue
            if c == "[" and at > self.origin:
                break
            self.at = at
            self.line_end = at = skip(text, at, size, REST_OF_LINE)
            if c != "!":
                self._line(c == "[")
        stanza.length = at - self.origin
        return stanza

    def _line(self, is_heading: bool) -> None:
        stanza, start = self.stanza, self.at
        clause = Clause("", start - self.origin)
        self.token_end = self.line_end
        try:
            if is_heading:
                self._heading()
            elif stanza.grammar is not None:
                self._clause(clause)
                stanza.clauses.append(clause)
        except ParseError as error:
            stanza.problems.append(error.problem)
            stanza.lost_tags += (clause.tag,)
            self.token_end = self.line_end
        stanza.last_token_end = self.token_end - self.origin

    def _heading(self) -> None:
        word = self._word(_IN_ID)
        self.stanza.grammar = STANZAS.get(word.text)
        if word.text == "[Instance]":
            message = "An [Instance] is left out. Protégé reads nothing from here to the end."
            self.stanza.problems.append(Problem(word.start, word.end, message, "unmapped-clause"))
        elif self.stanza.grammar is None:
            meant = nearest(word.text, tuple(STANZAS))
            message = f"Expected [Term] or [Typedef], but found {cite(word.text)}."
            raise ParseError(Problem(word.start, word.end, message, replacement=meant))
        self._finish("")

    def _clause(self, clause: Clause) -> None:
        text, start = self.text, self.at
        at = skip(text, start, self.line_end, _IN_TAG)
        tag, grammar = text[start:at], self.stanza.grammar
        assert grammar is not None
        parts = grammar.get(tag) if at < self.line_end else None
        if parts is None:
            tag = FORMER_TAGS.get(tag, tag)
            parts = self._unusual(tag, grammar, start, at)
        clause.tag = tag
        self.at = self.token_end = at + 1
        for part in parts:
            self._part(part, clause)
        clause.values_end = self.token_end - self.origin
        if self._next() == "{":
            clause.qualifiers = self._qualifiers()
        clause.end = self.token_end - self.origin
        self._finish(tag)

    def _unusual(self, tag: str, grammar: Grammar, start: int, end: int) -> tuple[Part, ...]:
        """What follows a tag that the grammar lacks."""
        first, last = start - self.origin, end - self.origin
        if end == self.line_end or not _TAG.fullmatch(tag):
            word = self._word(_IN_ID)
            meant = f"{word.text}:" if word.text in grammar else None
            message = f"Expected a tag and a ':', but found {cite(word.text)}."
            raise ParseError(Problem(word.start, word.end, message, replacement=meant))
        if tag in grammar:
            return grammar[tag]
        if grammar is HEADER:
            if tag == "id":
                self._warn(first, last, "No [Term] or [Typedef] stands above this ID.", None)
            return TEXT
        if tag in FORMER_SYNONYMS:
            return DEFINITION
        meant = None if tag in TYPEDEF else nearest(tag, tuple(grammar))
        if meant:
            message = f"There is no tag {cite(tag)}. Did you mean '{meant}'?"
            if meant not in DESCRIBING_TAGS:  # Then a guess either way could change the verdict.
                raise ParseError(Problem(first, last, message, replacement=meant))
        else:
            message = f"A {'[Term]' if grammar is TERM else '[Typedef]'} has no tag {cite(tag)}."
        self._warn(first, last, f"{message} It is read as an annotation.", meant)
        return TEXT

    def _part(self, part: Part, clause: Clause) -> None:
        c = self._next()
        is_missing = c == "\n" or c == "!" or c == "{"
        if part is _TEXT:
            clause.values.append(self._word(_IN_TEXT))
        elif c == '"' and (part is _QUOTED or part is _MAYBE_QUOTED or part is _ID_OR_QUOTED):
            clause.values.append(self._quoted())
        elif part is _ID or part is _ID_OR_QUOTED or part is _XREF:
            if is_missing or c == '"':
                raise self._expected("an ID")
            clause.values.append(self._word(_IN_XREF if part is _XREF else _IN_ID))
        elif part is _MAYBE_ID:
            if not is_missing and c != "[":
                clause.values.append(self._word(_IN_ID))
        elif part is _BOOLEAN:
            clause.values.append(self._boolean())
        elif part is _QUOTED:
            raise self._expected("a text in double quotes")
        elif c == "[" and part is not _MAYBE_QUOTED:
            clause.xrefs = self._xrefs()
        elif part is _XREFS:
            word = clause.values[len(clause.values) - 1]
            written = self.text[self.origin + word.start : self.origin + word.end]
            message = "Protégé refuses a synonym that has no list of references, if only '[]'."
            self._warn(word.start, word.end, message, f"{written} []")

    def _boolean(self) -> Word:
        start, before = self.at, self.token_end
        word = self._word(_IN_ID)
        if word.text not in ("true", "false"):
            self.at, self.token_end = start, before
            raise self._expected("'true' or 'false'")
        return word

    def _xrefs(self) -> tuple[Word, ...]:
        xrefs = []
        self._take()
        while self._next() != "]":
            word = self._word(_IN_XREF)
            if not word.text:
                raise self._expected("a reference or ']'")
            xrefs.append(word)
            # The OWL API drops a reference's own description and qualifiers.
            if self._next() == '"':
                self._quoted()
            if self._next() == "{":
                self._qualifiers()
            if self._next() == ",":
                self._take()
            elif self._next() != "]":
                raise self._expected("',' or ']'")
        self._take()
        return tuple(xrefs)

    def _qualifiers(self) -> tuple[tuple[Word, Word], ...]:
        qualifiers, opening = [], self.at - self.origin
        while True:
            self._take()
            self._next()
            key = self._word(_IN_KEY)
            if self._next() != "=" or not key.text:
                message = "This '{' opens qualifiers, such as {source=\"…\"}. In a text, write \\{."
                raise ParseError(Problem(opening, opening + 1, message, replacement="\\{"))
            self._take()
            value = self._quoted() if self._next() == '"' else self._word(_IN_BARE_VALUE)
            qualifiers.append((key, value))
            if self._next() == "}":
                self._take()
                return tuple(qualifiers)
            if self._next() != ",":
                raise self._expected("',' or '}'")

    def _quoted(self) -> Word:
        start = self.at
        self.at += 1
        text = self._until(_IN_QUOTED)
        if self.at < self.line_end:
            self.at += 1
        else:
            first = start - self.origin
            self._warn(first, first + 1, "This quote is not closed on its line.", None)
        self.token_end = self.at
        return Word(text, start - self.origin, self.at - self.origin, True)

    def _word(self, within: bytes) -> Word:
        start = self.at
        text = self._until(within)
        end = self.at
        while end > start and _is_blank(self.text[end - 1]):
            end -= 1
        if end > start:
            self.token_end = end
        if within is _IN_TEXT or end < self.at:
            text = text.rstrip(" \t\n")
        return Word(text, start - self.origin, end - self.origin, False)

    def _until(self, within: bytes) -> str:
        text, start, at, end = self.text, self.at, self.at, self.line_end
        has_escape = False
        while (at := skip(text, at, end, within)) < end:
            c = text[at]
            if c == "\\":
                has_escape = True
                at += 1
            # URLs hold commas, so only one before a space parts two references.
            elif not (within is _IN_XREF and c == "," and at + 1 < end and text[at + 1] != " "):
                break
            at += 1
        self.at = min(at, end)
        return unescaped(text[start : self.at]) if has_escape else text[start : self.at]

    def _next(self) -> str:
        """Moves to the next character that is no blank. At the end of the line it is a newline."""
        while self.at < self.line_end:
            c = self.text[self.at]
            if not _is_blank(c):
                return c
            self.at += 1
        return "\n"

    def _take(self) -> None:
        self.at += 1
        self.token_end = self.at

    def _finish(self, tag: str) -> None:
        c = self._next()
        if c != "\n" and c != "!":
            raise self._expected("the end of the line" + (", or a '!'" if tag else ""))

    def _expected(self, what: str) -> ParseError:
        start, end = self.at - self.origin, self.token_end - self.origin
        rest = self.text[self.at : self.line_end].partition("!")[0].rstrip()
        if rest:
            problem = Problem(start, start + len(rest), f"Expected {what}, but found {cite(rest)}.")
        else:
            problem = Problem(max(end - 1, 0), end, f"Expected {what} after this.")
        return ParseError(problem)

    def _warn(self, start: int, end: int, message: str, replacement: str | None) -> None:
        self.stanza.problems.append(Problem(start, end, message, "syntax-warning", replacement))
