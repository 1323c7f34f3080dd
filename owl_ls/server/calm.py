"""Keeps new findings off the line that is being typed, until the user pauses or moves on."""

import asyncio
from collections.abc import Callable, Sequence
from typing import Any

from owl_ls.server.worker.messages import Replacement

PAUSE_SECONDS = 1.2
_OF_HALF_A_LINE = ("syntax-error", "syntax-warning", "unknown-prefix", "unmapped-triple")
"""These may also stand further on, where the parser gave up."""

Diagnostic = dict[str, Any]


class Calm:
    """For one document. `on_pause` is called when what was held back may be shown."""

    def __init__(self, on_pause: Callable[[], None]) -> None:
        self.is_holding = False
        self._on_pause = on_pause
        self._line: int | None = None
        self._shown: set[tuple[str, str]] = set()
        self._timer: asyncio.TimerHandle | None = None

    def note(self, replacements: Sequence[Replacement]) -> None:
        self.end()
        if (
            len(replacements) == 1
            and (line := _line_typed(replacements[0], self._line)) is not None
        ):
            self._line = line
            self._timer = asyncio.get_running_loop().call_later(PAUSE_SECONDS, self._pause)
        else:
            self._line = None

    def end(self) -> None:
        if self._timer is not None:
            self._timer.cancel()

    def shown(self, diagnostics: list[Diagnostic]) -> list[Diagnostic]:
        """Those that the editor is to show now. What it shows already stays."""
        kept = [each for each in diagnostics if not self._must_wait(each)]
        self.is_holding = len(kept) < len(diagnostics)
        self._shown = {(each["code"], each["message"]) for each in kept}
        return kept

    def _must_wait(self, diagnostic: Diagnostic) -> bool:
        if self._line is None or (diagnostic["code"], diagnostic["message"]) in self._shown:
            return False
        first, last = [diagnostic["range"][end]["line"] for end in ("start", "end")]
        return first <= self._line <= last or diagnostic["code"] in _OF_HALF_A_LINE

    def _pause(self) -> None:
        self._line = None
        if self.is_holding:
            self._on_pause()


def _line_typed(replacement: Replacement, typed_before: int | None) -> int | None:
    """That of a key, or of a completion in the line being typed. None for any other edit."""
    if replacement.range is None:
        return None
    (line, column, end_line, end_column), text = replacement.range, replacement.text
    if line != end_line:
        return None
    if "\n" in text:
        return line + text.count("\n") if text.isspace() else None
    # A key may bring its closing bracket with it.
    is_key = len(text) <= 2 if column == end_column else not text and end_column - column == 1
    return line if is_key or line == typed_before else None
