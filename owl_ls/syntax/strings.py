"""How the characters of a literal are written, so that OWL inside it can be placed and edited."""

import re
from collections.abc import Callable
from typing import NamedTuple

from owl_ls.syntax.spans import Span


class Quoting(NamedTuple):
    escapes: re.Pattern[str]
    """Finds what is written in place of other characters."""
    escape: Callable[[str], str]
    unescape: Callable[[str], str]


class WrittenString(NamedTuple):
    start: int
    """Of its first character, in its chunk."""
    written: str
    """What stands between the quotes."""
    quoting: Quoting
    quote_length: int = 1
    """0 for a string that has no quotes of its own, as in XML."""

    @property
    def end(self) -> int:
        return self.start + len(self.written)

    @property
    def with_quotes(self) -> Span:
        return Span(self.start - self.quote_length, self.end + self.quote_length)

    def offset(self, in_value: int) -> int:
        """Where an offset into the literal's value lies in the chunk."""
        at = in_value
        for escape in self.quoting.escapes.finditer(self.written):
            if escape.start() >= at:
                break
            at += len(escape[0]) - len(self.quoting.unescape(escape[0]))
        return self.start + min(at, len(self.written))
