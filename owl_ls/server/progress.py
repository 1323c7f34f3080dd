"""The editor's progress bar, for a slow verdict or a search that the user began."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from owl_ls.analysis.prose import without_links
from owl_ls.server.transport import Output


@dataclass
class _Bar:
    token: str
    request: str
    """The id of the request that made it."""
    percentage: int = 0
    is_refused: bool = False


class ProgressReports:
    def __init__(self, output: Output) -> None:
        self.is_supported = False
        self._output = output
        self._bars: dict[str, _Bar] = {}
        self._count = 0
        self.on_cancel: dict[str, Callable[[], object]] = {}
        """For the bars that are no file's, by the key that stands in for one."""

    def file_of(self, token: object) -> str | None:
        return next((file for file, bar in self._bars.items() if bar.token == token), None)

    def begin(self, file: str, title: str = "") -> None:
        if self.is_supported and file not in self._bars:
            self._count += 1
            token = f"owl-ls/reasoning/{self._count}"
            # Without waiting for the reply, which a long parse would keep us from reading.
            request = self._output.request("window/workDoneProgress/create", {"token": token})
            self._bars[file] = bar = _Bar(token, request)
            title = without_links(title or "Checking " + re.split(r"[/\\]", file)[-1])
            self._send(bar, kind="begin", title=title, cancellable=True, percentage=0)

    def note_refusal(self, request: str) -> None:
        for bar in self._bars.values():
            bar.is_refused |= bar.request == request

    def report(self, file: str, done: int, total: int, message: str = "") -> None:
        if (bar := self._bars.get(file)) and total:
            # The tableau counts its classes afresh, and the protocol wants a bar never to fall.
            bar.percentage = max(bar.percentage, 100 * done // total)
            message = without_links(message) or f"{done:,} of {total:,} classes"
            self._send(bar, kind="report", message=message, percentage=bar.percentage)

    def end(self, file: str) -> None:
        self.on_cancel.pop(file, None)
        if bar := self._bars.pop(file, None):
            self._send(bar, kind="end")

    def _send(self, bar: _Bar, **value: object) -> None:
        if not bar.is_refused:
            self._output.notify("$/progress", {"token": bar.token, "value": value})
