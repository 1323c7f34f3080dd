# cython: wraparound=False
"""Cuts text into the tokens of either grammar, one at a time."""

import re

from owl_ls.syntax import tables
from owl_ls.syntax.runs import REST_OF_LINE, all_but, skip

LONGEST_MULTILINE_STRING = 4_000_000
"""Bounds how far an open quote makes us look, and so what an edit can cost."""

# Copies that compile to C integers.
_END, _BAD, _NAME, _IRI, _STRING = tables.END, tables.BAD, tables.NAME, tables.IRI, tables.STRING
_LANGUAGE, _LABEL, _INTEGER = tables.LANGUAGE, tables.LABEL, tables.INTEGER
_NUMBER, _BLANK = tables.NUMBER, tables.BLANK

# Compiled on first use, since only Manchester syntax has any.
_NUMERAL = r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?[fF]?"
_NO_OPERAND = (
    r"(?i)(?:\s|#[^\r\n]*)*+(?:\Z|[,)\]}]|[a-z]+:(?!\S)|(?:and|or|that|some|only|value)\s)"
)


def _word_characters(delimiters: str) -> bytes:
    return bytes([32 < code < 127 and chr(code) not in delimiters for code in range(128)])


_FUNCTIONAL_WORD = _word_characters('="()<>@^')
_MANCHESTER_WORD = _word_characters("=\"()<>@^[]{},'?#")
_IN_IRI, _IN_QUOTES = all_but("<>\n\r"), all_but("\\\"'\n\r")


def _is_space(c: str) -> bool:
    if ord(c) < 128:
        return c == " " or 9 <= ord(c) <= 13
    return c.isspace() or c in "\ufeff\u200b"


class Scanner:
    """After `advance`, the token is `kind`, from `start` to `end`."""

    def __init__(self, words: dict[str, int], manchester: bool) -> None:
        self.words = words
        self.manchester = manchester
        self.in_word = _MANCHESTER_WORD if manchester else _FUNCTIONAL_WORD
        self.open_bracket = words.get("(", _BAD)
        self.close_bracket = words.get(")", _BAD)
        self.prefix_keyword = words.get("prefix:", -1)
        self.reset("", 0)

    def reset(self, text: str, offset: int) -> None:
        self.text = text
        self.kind = _END
        self.start = self.end = offset
        self.reach = offset
        """The furthest offset looked at."""
        self.may_be_name = False
        self.word = ""
        """The token's text, if it is a word."""

    def advance(self) -> int:
        text, size, at = self.text, len(self.text), self.end
        c = " "
        while at < size:
            c = text[at]
            if c == "#":
                at = skip(text, at, size, REST_OF_LINE)
            elif _is_space(c):
                at += 1
            else:
                break
        self.start, self.end = at, at + 1
        self.may_be_name = False
        if at >= size:
            self.end, kind = at, _END
        elif c == "(":
            kind = self.open_bracket
        elif c == ")":
            kind = self.close_bracket
        elif c == "<":
            kind = self._iri()
        elif c == '"':
            kind = self._quoted(c, _STRING, LONGEST_MULTILINE_STRING)
        elif c == "'" and self.manchester:
            kind = self._quoted(c, _LABEL, 0)
        elif c == "@":
            kind = self._language()
        elif c in "“”‘’„" or (c == "-" and at + 1 < size and text[at + 1] == ">"):
            kind = self._punctuation()
        elif ord(c) >= 128 or self.in_word[ord(c)]:
            kind = self._manchester_word() if self.manchester else self._functional_word()
        else:
            kind = self._punctuation()
        self.reach = max(self.reach, self.end)
        self.kind = kind
        return kind

    def _punctuation(self) -> int:
        pair = self.text[self.start : self.start + 2]
        if pair in ("^^", "<=", ">=", "->"):
            self.end += 1
            return self.words.get(pair, _BAD)
        return self.words.get(pair[:1], _BAD)

    def _iri(self) -> int:
        text, size, at = self.text, len(self.text), self.end
        if self.manchester and (at == size or text[at] in '=+-."0123456789' or _is_space(text[at])):
            return self._punctuation()
        at = skip(text, at, size, _IN_IRI)
        is_closed = at < size and text[at] == ">"
        self.end = at + 1 if is_closed else at
        return _IRI if is_closed else _BAD

    def _quoted(self, quote: str, kind: int, longest_multiline: int) -> int:
        text, size, at = self.text, len(self.text), self.end
        line_end = size
        while (at := skip(text, at, size, _IN_QUOTES)) < size:
            c = text[at]
            if c == quote:
                self.end = at + 1
                return kind
            if c in "\n\r":
                line_end = min(line_end, at)
                if at - self.start > longest_multiline:
                    break
            elif c == "\\" and at + 1 < size and text[at + 1] not in "\n\r":
                at += 1
            at += 1
        self.reach = max(self.reach, at)
        self.end = line_end
        return _BAD

    def _language(self) -> int:
        text, size, at = self.text, len(self.text), self.end
        while at < size and ord(text[at]) < 128 and (text[at].isalnum() or text[at] == "-"):
            at += 1
        self.end = at
        return _LANGUAGE if at > self.start + 1 else _BAD

    def _functional_word(self) -> int:
        text, size, at = self.text, len(self.text), self.start
        has_colon = False
        while at < size:
            c = text[at]
            if not self.in_word[ord(c)] if ord(c) < 128 else _is_space(c):
                break
            has_colon |= c == ":"
            at += 1
        self.end = at
        self.word = word = text[self.start : at]
        if has_colon:
            return _BLANK if word[0] == "_" and word[1] == ":" else _NAME
        kind = self.words.get(word)
        if kind is not None:
            return kind
        return _INTEGER if word.isascii() and word.isdigit() else self.words.get(word.lower(), _BAD)

    def _manchester_word(self) -> int:
        text, size, at = self.text, len(self.text), self.start
        letters = 0
        while at < size:
            c = text[at]
            if not self.in_word[ord(c)] if ord(c) < 128 else _is_space(c):
                break
            if c == "\\" and at + 1 < size and not _is_space(text[at + 1]):
                at += 1
            elif 97 <= ord(c) | 32 <= 122:
                letters += 1
            at += 1
        self.end = at
        self.word = word = text[self.start : at]
        has_colon = text[at - 1] == ":"
        if letters + has_colon == len(word) and self.kind != self.prefix_keyword:
            kind = self.words.get(word) or self.words.get(word.lower())
            if kind is not None and not (len(word) in (3, 7) and self._lacks_operand(word)):
                self.may_be_name = not has_colon
                return kind
        elif word[0] in "0123456789+-." and re.fullmatch(_NUMERAL, word):
            self.may_be_name = True
            return _INTEGER if word.isdigit() else _NUMBER
        return _NAME

    def _lacks_operand(self, word: str) -> bool:
        """`Not` and `inverse` stand where a name could, so only what follows shows them a name."""
        if word == "not" or word.lower() not in ("not", "inverse"):
            return False
        return re.compile(_NO_OPERAND).match(self.text, self.end) is not None

    def next_line(self, offset: int) -> int:
        """Scans the next word that is first on its line, at or after `offset`."""
        text, size, at = self.text, len(self.text), offset
        while at > 0 and _is_space(text[at - 1]):
            at -= 1
        first_on_line = False
        while at < size:
            c = text[at]
            if c in "\n\r":
                first_on_line = True
            elif not _is_space(c):
                if first_on_line and c.isalpha():
                    break
                first_on_line = False
            at += 1
        self.kind, self.end = _END, at
        return self.advance()

    def at_margin(self) -> bool:
        return self.start > 0 and self.text[self.start - 1] in "\n\r"
