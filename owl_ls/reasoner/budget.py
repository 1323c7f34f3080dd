"""Limits on work. Every loop that can run long polls a `Budget`."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Self

Blames = Callable[[Any], bool]
"""Tells the terms that are the cause of something: axioms, or parts of them."""


class Reason(str):
    """Why something is undecided, as a clause, where the cause stands in the ontology."""

    blames: Blames

    def __new__(cls, clause: str, blames: Blames) -> Self:
        reason = super().__new__(cls, clause)
        reason.blames = blames
        return reason

    def __str__(self) -> Self:
        """So `str(error)` still knows what to blame."""
        return self

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """Another process gets the words alone."""
        return str, (self[:],)


class Undecided(Exception):
    """There is no answer. The message says why, as a clause such as "the time ran out"."""


class OutOfTime(Undecided):
    def __init__(self) -> None:
        super().__init__("the time ran out")


class Cancelled(Exception):
    """Nobody wants the answer any more. What was learned so far stays valid."""


@contextmanager
def blaming(blames: Blames) -> Iterator[None]:
    """Gives a cause to what turns out undecided inside, unless it has one or is lack of time."""
    try:
        yield
    except Undecided as error:
        if type(error) is Undecided and not isinstance(str(error), Reason):
            error.args = (Reason(str(error), blames),)
        raise


class Budget:
    """A deadline, and a way for the caller to call the work off."""

    def __init__(
        self, seconds: float | None = None, cancelled: Callable[[], bool] | None = None
    ) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._cancelled = cancelled

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def within(self, seconds: float) -> "Budget":
        """A share of this budget, which ends after `seconds` at the latest."""
        return Budget(min(seconds, self.seconds_left), self._cancelled)

    def watched(self, look: Callable[[], None]) -> "Budget":
        """The same budget, with `look` called at each poll. It may raise to stop the work."""

        def cancelled() -> bool:
            look()
            return self._cancelled is not None and self._cancelled()

        return Budget(self.seconds_left, cancelled)

    def check(self) -> None:
        """Raises `Cancelled` or `OutOfTime` if the work must stop."""
        if self._cancelled is not None and self._cancelled():
            raise Cancelled
        if time.monotonic() > self._deadline:
            raise OutOfTime


UNLIMITED = Budget()
