"""A document that the editor has open, and how far the work on its version has come."""

import asyncio
from collections.abc import Iterable, Sequence
from typing import Literal

from owl_ls.analysis.findings import Finding
from owl_ls.server.worker.messages import Decided
from owl_ls.syntax.spans import Syntax
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.source import Source

State = Literal["reasoning", "explaining", "done"]


class OpenDocument:
    def __init__(self, uri: str, version: int, closure: Closure, fallback: Syntax) -> None:
        self.uri, self.version, self.closure, self.fallback = uri, version, closure, fallback
        self.file = closure.root.file
        self.state: State = "reasoning"
        self.verdict: Decided | None = None
        """The latest, which is of an earlier version while the state is `reasoning`."""
        self.early_errors: list[str] = []
        """The classes found unsatisfiable while the state is `reasoning`."""
        self.open_classes: int | None = None
        self.is_caught_up = False
        """Whether the worker has said all that it can before a slow verdict is final."""
        self.generation = 0
        """In which it or one of its imports last changed. Older results are of no use."""
        self.edition = closure.edition
        self.slots: dict[str, Slot] = {}
        self._waiters: list[asyncio.Future[None]] = []

    @property
    def source(self) -> Source:
        return self.closure.root

    @property
    def findings(self) -> list[Finding]:
        return [finding for slot in self.slots.values() for finding in slot.findings]

    def start_over(self, generation: int) -> None:
        self.generation, self.edition = generation, self.closure.edition
        self.early_errors, self.open_classes, self.is_caught_up = [], None, False
        for slot in self.slots.values():
            slot.is_current = False
        self.enter("reasoning")

    def enter(self, state: State) -> None:
        self.state = state
        waiters, self._waiters = self._waiters, []
        for waiter in waiters:
            if not waiter.done():
                waiter.set_result(None)

    async def reaches(self, *states: State, or_catches_up: bool = False) -> bool:
        """Waits until the text as it is now is in one of `states`. False if it changes first."""
        generation = self.generation
        while self.generation == generation and self.state not in states:
            if or_catches_up and self.is_caught_up:
                break
            self._waiters.append(waiter := asyncio.get_running_loop().create_future())
            await waiter
        return self.generation == generation


class Slot:
    """What one stage found. After an edit it stays, moved with the text, until it is replaced."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self.is_current = True
        self._findings = findings
        self._edits: list[tuple[str, int, int, int]] = []

    def note_edit(self, file: str, start: int, end: int, length: int) -> None:
        if self._findings:
            self._edits.append((file, start, end, length))

    @property
    def findings(self) -> Sequence[Finding]:
        """Those of an earlier version have lost their actions, which might now do harm."""
        if self._edits:
            self._findings = list(self._moved(self._findings))
            self._edits = []
        if not self.is_current and any(finding.actions for finding in self._findings):
            self._findings = [finding._replace(actions=()) for finding in self._findings]
        return self._findings

    def _moved(self, findings: Iterable[Finding]) -> Iterable[Finding]:
        for finding in findings:
            if (location := self._follow(finding.location)) is not None:
                related = [
                    other._replace(location=place)
                    for other in finding.related
                    if (place := self._follow(other.location)) is not None
                ]
                yield finding._replace(location=location, related=tuple(related))

    def _follow(self, location: Location) -> Location | None:
        """Only its offsets are kept right. None if all its text was deleted."""
        first, last = location.start, location.end
        for file, start, end, length in self._edits:
            if file != location.file or last <= start:
                continue
            if start <= first and last <= end:
                return None
            shift = length - (end - start)
            first = first + shift if end <= first else min(first, start)
            last = max(last + shift, start + length) if last >= end else start
        return location._replace(start=first, end=last)
