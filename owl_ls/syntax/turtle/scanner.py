# cython: wraparound=False
"""Cuts Turtle into tokens, one at a time."""

import re

from owl_ls.syntax.runs import REST_OF_LINE, all_but, skip, those_that

END, BAD, WORD, IRI, STRING, AT_WORD, NUMBER, CARETS, MARK = range(9)
"""A `WORD` is a prefixed name, a label or a keyword. A `MARK` is one character of punctuation."""
_LONGEST_STRING = 4_000_000
"""Bounds how far an open quote makes us look, and so what an edit can cost."""

_END, _BAD, _WORD, _IRI, _STRING, _AT_WORD, _NUMBER, _CARETS, _MARK = range(9)  # As C integers.
_NUMERAL = re.compile(r"[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)[eE][+-]?[0-9]+|[0-9]*\.[0-9]+|[0-9]+)")


_SPACE = those_that(" \t\n\r".__contains__)
_IN_IRI = those_that(lambda c: c >= " " and c not in '<>"')
_IN_STRING = all_but("\\\"'\n\r")
_PLAIN_WORD = those_that(lambda c: c.isascii() and (c.isalnum() or c in "_-:%"))


def _is_in_word(c: str) -> bool:
    if c >= "\x80":
        return not c.isspace()
    return "a" <= c <= "z" or "0" <= c <= ":" or "A" <= c <= "Z" or c in "_-.%"


class Scanner:
    """After `advance`, the token is `kind`, from `start` to `end`."""

    def __init__(self) -> None:
        self.reset("", 0)

    def reset(self, text: str, offset: int) -> None:
        self.text = text
        self.kind = _END
        self.start = self.end = self.previous_start = self.previous_end = offset
        self.reach = offset
        """The furthest offset looked at for a token that is never closed."""
        self.mark = " "
        """The token, if it is a `MARK`."""
        self.has_escapes = False

    def advance(self) -> int:
        text, size, at = self.text, len(self.text), self.end
        self.previous_start, self.previous_end, self.mark = self.start, at, " "
        c = " "
        while (at := skip(text, at, size, _SPACE)) < size and (c := text[at]) in "#\ufeff":
            at = skip(text, at, size, REST_OF_LINE) if c == "#" else at + 1
        self.start, self.end = at, at + 1
        if at >= size:
            self.kind, self.end = _END, size
        elif c == "<":
            self.kind = self._iri()
        elif c == '"' or c == "'":
            self.kind = self._string(c)
        elif c in "+-0123456789" or (c == "." and at + 1 < size and "0" <= text[at + 1] <= "9"):
            self.kind = self._number()
        elif c in ".,;[]()":
            self.kind, self.mark = _MARK, c
        elif c == "^" and at + 1 < size and text[at + 1] == "^":
            self.kind, self.end = _CARETS, at + 2
        elif c == "@":
            self.kind = self._at_word()
        else:
            self.kind = self._word() if _is_in_word(c) else _BAD
        return self.kind

    def _iri(self) -> int:
        text, size = self.text, len(self.text)
        at = skip(text, self.end, size, _IN_IRI)
        is_closed = at < size and text[at] == ">"
        self.end = at + 1 if is_closed else at
        return _IRI if is_closed else _BAD

    def _string(self, quote: str) -> int:
        text, at = self.text, self.end
        size = min(len(text), at + _LONGEST_STRING)
        is_long = at + 1 < size and text[at] == quote and text[at + 1] == quote
        at += 2 if is_long else 0
        line_end, self.has_escapes = -1, False
        while (at := skip(text, at, size, _IN_STRING)) < size:
            c = text[at]
            if c == "\\":
                self.has_escapes = True
                if at + 1 < size and text[at + 1] >= " ":
                    at += 1
            elif c == quote:
                if not is_long or (at + 2 < size and text[at + 1] == c and text[at + 2] == c):
                    self.end = at + 3 if is_long else at + 1
                    return _STRING
            elif c == "\n" or c == "\r":
                self.has_escapes = self.has_escapes or c == "\r"
                line_end = at if line_end < 0 else line_end
                if not is_long:
                    break
            at += 1
        self.reach = max(self.reach, at)
        self.end = at if line_end < 0 else line_end
        return _BAD

    def _number(self) -> int:
        found = _NUMERAL.match(self.text, self.start)
        if found is None:
            return _BAD
        self.end = found.end()
        return _NUMBER

    def _at_word(self) -> int:
        text, size, at = self.text, len(self.text), self.end
        while at < size and (
            "a" <= (c := text[at]) <= "z" or "A" <= c <= "Z" or c in "-0123456789"
        ):
            at += 1
        self.end = at
        return _AT_WORD

    def _word(self) -> int:
        """It does not end in a dot, which ends the statement."""
        text, size = self.text, len(self.text)
        self.end = at = skip(text, self.end, size, _PLAIN_WORD)
        while at < size:
            c = text[at]
            if c == "\\" and at + 1 < size and text[at + 1] > " ":
                at += 1
            elif not _is_in_word(c):
                break
            at += 1
            if c != ".":
                self.end = at
        return _WORD
