"""What the two processes say to each other.

Each `Event` starts a new generation, and each result names the generation that it was found in.
"""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from owl_ls.analysis.findings import Finding
from owl_ls.syntax.spans import Encoding, Syntax
from owl_ls.workspace.source import Source

# Places in the counters that both processes share. A busy worker reads these, not the pipe.
GENERATION, MESSAGES_SENT, BYTES_READ, WITHDRAWN, IS_LOADING = range(5)
COUNTERS = 5
FRAME_BYTES = 16
"""What a message is taken to need in a pipe, beyond its own length."""
OUT_OF_MEMORY = 70
"""The exit code of a worker that has outgrown `max-memory`."""


class Configure(NamedTuple):
    folders: Sequence[Path]
    settings: Mapping[str, Any]


class Open(NamedTuple):
    file: str
    text: str
    fallback: Syntax


class Replacement(NamedTuple):
    range: tuple[int, int, int, int] | None
    """Line and character of the start and of the end. None is the whole text."""
    text: str

    def span(self, source: Source, encoding: Encoding) -> tuple[int, int]:
        """A range that is out of bounds, or back to front, is put right."""
        if self.range is None:
            return 0, source.length
        line, character, end_line, end_character = [max(0, number) for number in self.range]
        start = source.offset(line, character, encoding)
        if (end_line, end_character) == (line, character):
            return start, start
        end = source.offset(end_line, end_character, encoding)
        return min(start, end), max(start, end)


class Change(NamedTuple):
    file: str
    replacements: Sequence[Replacement]
    encoding: Encoding


class Close(NamedTuple):
    file: str


class Save(NamedTuple):
    file: str


class Refresh(NamedTuple):
    changed: Sequence[str]


class GiveUp(NamedTuple):
    """The user has cancelled: what is still open is undecided, until the next edit."""

    file: str


Event = Configure | Open | Change | Close | Save | Refresh | GiveUp


class Question(NamedTuple):
    id: int
    file: str
    function: Callable[..., Any]
    arguments: tuple[Any, ...]


class Withdrawal(NamedTuple):
    id: int


class Progress(NamedTuple):
    file: str
    generation: int
    done: int
    total: int


class Paused(NamedTuple):
    """The verdict is slow, so the worker turns to the errors that it has found so far."""

    file: str
    generation: int
    unsatisfiable: list[str]
    open: int


class Resumed(NamedTuple):
    """It has said all that it can of those, and is back at the verdict."""

    file: str
    generation: int


class Decided(NamedTuple):
    file: str
    generation: int
    consistent: bool | None
    unsatisfiable: list[str]
    undecided: list[str]


class SlotFilled(NamedTuple):
    file: str
    generation: int
    slot: str
    findings: list[Finding]


class Done(NamedTuple):
    file: str
    generation: int


Result = Progress | Paused | Resumed | Decided | SlotFilled | Done


class Answer(NamedTuple):
    id: int
    value: Any = None
    refusal: str | None = None
    """Why there is no value, for the user."""
    is_overtaken: bool = False
    """Whether the text changed first."""
