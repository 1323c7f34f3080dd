"""A chunk's text as it is being changed. No change loses a comment or leaves a ragged line."""

import re
from collections.abc import Iterable, Iterator

from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import difference
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.spans import TextEdit, indentation, line_start
from owl_ls.syntax.tokens import comments, tokens

_REST_OF_LINE = re.compile(r"([^\S\r\n]*)(#[^\r\n]*)?(\r\n?|\n|\Z)?")
_BLANK_LINE = re.compile(r"[^\S\r\n]*(?:\r\n?|\n)")


def is_first_on_line(text: str, offset: int) -> bool:
    start = line_start(text, offset)
    return start > 0 and not text[start:offset].strip()


def past_comment(text: str, offset: int) -> int:
    """The end of the line if only a comment follows on it, else `offset`."""
    rest = _REST_OF_LINE.match(text, offset)
    return rest.end(2) if rest and rest[2] else offset


class Draft:
    def __init__(self, document: GrammarDocument, chunk: Chunk) -> None:
        self._original = chunk.text
        self.offset = document.offset_of(chunk)
        self.text = chunk.text
        self.syntax, self.newline = document.syntax, document.newline
        before = document.slice(max(self.offset - 200, 0), self.offset)
        before += chunk.text[: self.first_token]
        self.margin = indentation(before, len(before))
        """The indentation of the chunk's first line."""
        self._opens_line = not before[line_start(before, len(before)) :].strip()
        self._follows_blank_line = re.search(r"(\r\n?+|\n)\s*[\r\n]\s*\Z", before) is not None
        self.is_removed = False
        self.following: list[str] = []
        """New chunks, each with the line breaks that come before it."""

    @property
    def first_token(self) -> int:
        return next((token.start for token in tokens(self.text, self.syntax)), len(self.text))

    @property
    def last_token_end(self) -> int:
        found = tokens(self.text, self.syntax)
        return found[-1].end if found else len(self.text.rstrip())

    def break_at(self, offset: int) -> str:
        """A line break with the indentation of the line that holds `offset`."""
        on_first_line = line_start(self.text, offset) == 0
        return self.newline + (self.margin if on_first_line else indentation(self.text, offset))

    def apply(self, changes: Iterable[TextEdit]) -> None:
        """A change to no text erases, and takes the white space that it leaves over."""
        for start, end, new in sorted(changes, reverse=True):
            if new:
                self.replace(start, end, new)
            elif start < end:
                self.erase(start, end)

    def insert(self, offset: int, new: str) -> None:
        self.text = self.text[:offset] + new + self.text[offset:]

    def replace(self, start: int, end: int, new: str) -> None:
        before, after = self.text[:start], self.text[end:]
        kept = comments(self.text[start:end], self.syntax)
        new = "".join([comment + self.break_at(start) for comment in kept]) + new
        self.text = _joined(_joined(before, new), after)

    def erase(self, start: int, end: int) -> None:
        text = self.text
        rest = _REST_OF_LINE.match(text, end)
        assert rest is not None
        ends_line = rest[3] is not None and not rest[2]
        if kept := comments(text[start:end], self.syntax):
            # The end of the text may be where the next chunk starts, on the same line.
            lines = self.break_at(start).join(kept if ends_line and rest[3] else [*kept, ""])
            self.text = _joined(text[:start], lines) + text[rest.end(1) :]
            return
        earlier = tokens(text[:start], self.syntax)
        previous = earlier[-1].end if earlier else start
        if text[end : end + 1] in (",", ")", "}") and "#" not in text[previous:start]:
            start = previous
        elif is_first_on_line(text, start) and ends_line:
            start, end = line_start(text, start), rest.end()
            blank = _BLANK_LINE.match(text, end)
            if blank and len(re.findall(r"\r\n?|\n", text[previous:start])) > 1:
                end = blank.end()
        elif ends_line:
            start = len(text[:start].rstrip(" \t"))
        else:
            end = rest.end(1)
        self.text = _joined(text[:start], text[end:])

    def edits(self) -> Iterator[TextEdit]:
        """What turns the chunk into this draft, with offsets into the document."""
        end = self.last_token_end
        added = "".join(self.following)
        if not self.is_removed:
            end = past_comment(self.text, end)
            new = self.text[:end] + (added if self.text[:end] else added.lstrip())
            tail = self.text[end:]
            # What stood on the chunk's line must not end up in the last new one's.
            new += tail if not added or _BLANK_LINE.match(tail) else self.newline + tail.lstrip()
            yield from difference(self._original, new, self.offset)
            return
        start = self.first_token
        kept = comments(self.text[start:end], self.syntax)
        rest = _REST_OF_LINE.match(self.text, end)
        assert rest is not None
        ends_line = bool(rest[3]) and not rest[2]
        lines = [*kept, added.lstrip()] if added else kept
        stop, margin = rest.end(1), 0
        if ends_line and self._opens_line and not lines:
            stop, margin = rest.end(), len(self.margin)
            blank = _BLANK_LINE.match(self.text, stop)
            stop = blank.end() if blank and self._follows_blank_line else stop
        middle = (self.newline + self.margin).join(lines if ends_line else [*lines, ""])
        start_in_document = self.offset + start - margin
        original_stop = len(self._original) - (len(self.text) - stop)
        yield TextEdit(start_in_document, self.offset + original_stop, middle)


def _joined(left: str, right: str) -> str:
    """With a space if they would run together into one token."""
    apart = not left or not right or left[-1].isspace() or right[0].isspace()
    return left + right if apart or left[-1] in "({[" or right[0] in ")}]," else f"{left} {right}"
