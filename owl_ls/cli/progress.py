"""A progress bar on a terminal's standard error, for work that turns out to be long."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Self

from owl_ls.analysis.prose import counted, printable

if TYPE_CHECKING:
    import threading

_QUIET_SECONDS = 0.7


class ProgressBar:
    """Use it in a `with`. It shows nothing for quick work, and leaves nothing behind."""

    def __init__(self, what: str, *, wanted: bool = True) -> None:
        self.what = what
        self._is_wanted = wanted and sys.stderr.isatty()
        self._done, self._total = 0, 0

    def update(self, done: int, total: int) -> None:
        self._done, self._total = done, total

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """For printing something meanwhile."""
        self.__exit__()
        try:
            yield
        finally:
            self.__enter__()

    def __enter__(self) -> Self:
        if self._is_wanted:
            import threading

            self._ended = threading.Event()
            self._painter = threading.Thread(target=self._paint, args=(self._ended,), daemon=True)
            self._painter.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_wanted:
            self._ended.set()
            self._painter.join()

    def _paint(self, ended: "threading.Event") -> None:
        if ended.wait(_QUIET_SECONDS):
            return
        from rich import progress
        from rich.console import Console

        with progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            console=Console(stderr=True),
            transient=True,
            auto_refresh=False,
            redirect_stdout=False,
        ) as bar:
            task = bar.add_task("", total=None)
            while not ended.wait(0.1):
                what, total = printable(self.what), self._total or None
                if still_open := self._total - self._done:
                    what += f": {counted(still_open, 'class')} open"
                bar.update(task, description=what, completed=self._done, total=total, refresh=True)
