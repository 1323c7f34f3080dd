"""How a text is written in each place of a clause, so that it is read back as it is."""

import re

from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.obo.clauses import ESCAPE, unescaped
from owl_ls.syntax.spelling import in_quotes
from owl_ls.syntax.strings import Quoting
from owl_ls.syntax.words import unquote


def _escaped(text: str, special: str) -> str:
    if "\r" in text:
        raise CannotEdit("OBO cannot hold a carriage return")
    return re.sub(rf"[\\{special}]", r"\\\g<0>", text).replace("\n", "\\n")


def as_text(text: str) -> str:
    return _escaped(text, '!{}"')


def as_id(text: str) -> str:
    return _escaped(text, r'!{"\[\] \t')


def as_xref(text: str) -> str:
    return _escaped(text, r'!{"\],')


def as_quoted(text: str) -> str:
    return f'"{QUOTED.escape(text)}"'


def is_trimmed(text: str) -> bool:
    """Whether it can stand without quotes."""
    return bool(text) and text == text.strip().strip("\ufeff")


QUOTED = Quoting(ESCAPE, lambda text: _escaped(text, '"'), unescaped)
UNQUOTED = Quoting(ESCAPE, as_text, unescaped)
EMBEDDED = Quoting(
    re.compile(r'\\\\(?:\\["\\]|")|\\.'),
    lambda text: as_text(in_quotes(text)[1:-1]),
    lambda text: unquote(f'"{unescaped(text)}"'),
)
"""For a string of Functional syntax within `owl-axioms`."""
