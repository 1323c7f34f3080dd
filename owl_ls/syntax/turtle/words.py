"""What the names and strings of Turtle mean, and how they are written."""

import re
from collections.abc import Mapping

from owl_ls.syntax.iris import resolve
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.syntax.strings import Quoting
from owl_ls.syntax.words import cite, unknown_prefix

PREFIX = re.compile(r"(?:[^\W\d_](?:[\w.\u00b7\u0300-\u036f-]*[^.:%\\])?)?")
_PLAIN_NAME = re.compile(r"(?:[A-Za-z][\w-]*)?:(?:\w[\w.-]*)?", re.ASCII)
_LOCAL = r"(?![.-])(?:[^%\\]|%[0-9A-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-])*"
_ESCAPE = re.compile(
    r"\\u[dD][89abAB][0-9A-Fa-f]{2}\\u[dD][c-fC-F][0-9A-Fa-f]{2}"
    r"|\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8}|\\.?|\r\n?"
)
_ESCAPED = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))
# The OWL API reads `\n` as an n and `\t` as a t, but it knows the escapes by number.
_IN_DOUBLE_QUOTES = str.maketrans(
    {"\\": "\\\\", '"': '\\"', **{c: f"\\u{ord(c):04X}" for c in "\b\n\r\f"}}
)
_IN_A_STRING = {**_IN_DOUBLE_QUOTES, ord("'"): "\\'"}


class Scope:
    """What the directives before a statement have set."""

    def __init__(self, prefixes: Mapping[str, str], base: str) -> None:
        self.prefixes, self.base = prefixes, base
        self.iris: dict[str, str] = {}
        """Of the names that have been read."""

    def expand(self, written: str, start: int) -> str:
        """Of a prefixed name or an IRI in brackets. Raises `ParseError`."""
        if written[0] == "<":
            inner = written[1:-1]
            return resolve(self.base, unescaped(inner, start + 1) if "\\" in inner else inner)
        prefix, colon, local = written.partition(":")
        if not _PLAIN_NAME.fullmatch(written):
            if not (colon and PREFIX.fullmatch(prefix) and re.fullmatch(_LOCAL, local)):
                raise ParseError(_no_name(written, start))
            local = re.sub(r"\\(.)", r"\1", local)
        if prefix not in self.prefixes:
            raise ParseError(unknown_prefix(written, start, self.prefixes))
        return self.prefixes[prefix] + local


def _no_name(written: str, start: int) -> Problem:
    end = start + len(written)
    if written.isidentifier():
        message = f"A name needs a prefix, as in {cite(':' + written)}."
        return Problem(start, end, message, replacement=":" + written)
    return Problem(start, end, f"{cite(written)} is not a name.")


def unescaped(written: str, start: int = 0) -> str:
    """Every line ending becomes LF. Raises `ParseError`."""

    def meant(found: re.Match[str]) -> str:
        escape = found[0]
        if escape[0] == "\r":
            return "\n"
        if len(escape) == len(r"\ud83d\udc04"):
            return bytes.fromhex(escape.replace("\\u", "")).decode("utf-16-be")
        code = int(escape[2:], 16) if len(escape) > 2 else None
        if code is not None and (code < 0xD800 or 0xE000 <= code <= 0x10FFFF):
            return chr(code)
        if escape[1:] not in _ESCAPED:
            message = f"{cite(escape)} is no escape. A backslash itself is written twice."
            raise ParseError(Problem(start + found.start(), start + found.end(), message))
        return _ESCAPED[escape[1]]

    return _ESCAPE.sub(meant, written)


def quoted(text: str, newline: str | None) -> str:
    """With a `newline`, a text of several lines is written on several."""
    if newline is None or "\n" not in text:
        return f'"{text.translate(_IN_DOUBLE_QUOTES)}"'
    lines = [line.translate(_IN_DOUBLE_QUOTES) for line in text.split("\n")]
    return f'"""{newline.join(lines)}"""'


DOUBLE_QUOTING = Quoting(_ESCAPE, lambda text: text.translate(_IN_DOUBLE_QUOTES), unescaped)
SINGLE_QUOTING = Quoting(_ESCAPE, lambda text: text.translate(_IN_A_STRING), unescaped)
