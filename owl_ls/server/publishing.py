"""Sends diagnostics and `owl/status` as results come in, with nothing in the way of a verdict."""

import asyncio
from collections.abc import Mapping
from typing import Any

from owl_ls.analysis import stages
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.runner import capped, run_stage
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.server.calm import Calm
from owl_ls.server.document import OpenDocument, Slot
from owl_ls.server.progress import ProgressReports
from owl_ls.server.translation import Translator
from owl_ls.server.transport import Output
from owl_ls.server.worker import messages
from owl_ls.workspace.settings import MAX_FINDINGS

# Diagnostics wait this long, so that they follow a quick verdict and several stages share a list.
_GATHERING_SECONDS = 0.03
_LONG_SECONDS = 0.7


class Publisher:
    def __init__(
        self, documents: Mapping[str, OpenDocument], translate: Translator, output: Output
    ) -> None:
        self.progress = ProgressReports(output)
        self._documents, self._translate, self._output = documents, translate, output
        self._loop = asyncio.get_running_loop()
        self._published: dict[str, dict[str, Any]] = {}
        """The last notification for each file that is open or has diagnostics."""
        self._news = asyncio.Event()
        self._unannounced: set[str] = set()
        self._flush_timer: asyncio.TimerHandle | None = None
        self._progress_timers: dict[str, asyncio.TimerHandle] = {}
        self._calms: dict[str, Calm] = {}

    def calm(self, document: OpenDocument) -> Calm:
        def show_all() -> None:
            self._flush()
            if document.state == "done":
                self._send_status(document)

        if document.file not in self._calms:
            self._calms[document.file] = Calm(show_all)
        return self._calms[document.file]

    def findings_in(self, file: str) -> list[Finding]:
        """From its own analysis, and from those of the open files that import it."""
        return self._gathered().get(file, [])

    async def next_news(self) -> None:
        """Returns at the next result, or the next change to any document."""
        await self._news.wait()

    def started(self, document: OpenDocument) -> None:
        """After an edit. Syntax errors are sent at once."""
        self._spread_news()
        had_errors = "syntax" in document.slots and bool(document.slots["syntax"].findings)
        analysis, most = Analysis(document.closure), int(document.closure.settings[MAX_FINDINGS])
        analysis.most_findings = most
        for stage in stages.reading():
            document.slots[stage.slot] = Slot(capped(run_stage(analysis, stage, UNLIMITED), most))
        self._unannounced.add(document.file)
        if document.file not in self._progress_timers:
            timer = self._loop.call_later(_LONG_SECONDS, self.progress.begin, document.file)
            self._progress_timers[document.file] = timer
        if not had_errors and document.slots["syntax"].findings:
            self._flush()
        else:
            self._flush_soon()

    def receive(self, document: OpenDocument, result: messages.Result) -> None:
        self._spread_news()
        if isinstance(result, messages.Decided):
            document.verdict, document.is_caught_up = result, False
            document.enter("explaining")
            self._send_status(document)
            self._end_progress(document.file)
        elif isinstance(result, messages.Progress):
            self.progress.report(document.file, result.done, result.total)
            if document.open_classes != result.total - result.done:
                document.open_classes = result.total - result.done
                self._send_status(document)
        elif isinstance(result, messages.Paused):
            document.early_errors, document.open_classes = result.unsatisfiable, result.open
            document.is_caught_up = False
            self._send_status(document)
        elif isinstance(result, messages.Resumed):
            document.is_caught_up = True
            document.enter("reasoning")
        elif isinstance(result, messages.SlotFilled):
            document.slots[result.slot] = Slot(result.findings)
            self._flush_soon()
        else:
            document.slots = {name: s for name, s in document.slots.items() if s.is_current}
            self._flush()
            document.enter("done")
            # `done` promises that all is published.
            if not self.calm(document).is_holding:
                self._send_status(document)

    def give_up(self, reason: str) -> None:
        """There is no worker, so whatever is still open stays so."""
        for file, document in self._documents.items():
            if document.state == "reasoning":
                message = f"Whether the ontology is consistent is undecided: {reason}."
                finding = Finding("undecided", "warning", message, document.source.header_location)
                self.receive(document, messages.Decided(file, 0, None, [], []))
                self.receive(document, messages.SlotFilled(file, 0, "undecided", [finding]))
            if document.state != "done":
                self.receive(document, messages.Done(file, 0))

    def forget(self, document: OpenDocument) -> None:
        self._spread_news()
        self._end_progress(document.file)
        self._unannounced.discard(document.file)
        self._published.pop(document.file, None)
        if calm := self._calms.pop(document.file, None):
            calm.end()
        self._publish({"uri": document.uri, "diagnostics": []})
        self._flush_soon()

    def _spread_news(self) -> None:
        """Those who wait are woken, and go on once the caller has finished."""
        self._news.set()
        self._news.clear()

    def _send_status(self, document: OpenDocument) -> None:
        self._unannounced.discard(document.file)
        verdict = None if document.state == "reasoning" else document.verdict
        status = {
            "uri": document.uri,
            "version": document.version,
            "state": document.state,
            "consistent": verdict.consistent if verdict else None,
            "unsatisfiable": verdict.unsatisfiable if verdict else document.early_errors,
            "undecided": verdict.undecided if verdict else [],
        }
        if verdict is None and document.open_classes is not None:
            status["open"] = document.open_classes
        status |= _left_unread(document)
        if document.state == "done":
            found = document.findings
            status["imports"] = [self._translate.uri(s.file) for s in document.closure.sources[1:]]
            roots = {f.subject or "": f.severity for f in found if f.is_root}
            status["roots"] = sorted(roots)
            status["waitingRoots"] = sum(severity != "error" for severity in roots.values())
            status["failedTests"] = sum(finding.code == "test-failed" for finding in found)
        self._output.notify("owl/status", status)

    def _end_progress(self, file: str) -> None:
        if timer := self._progress_timers.pop(file, None):
            timer.cancel()
        self.progress.end(file)

    def _flush_soon(self) -> None:
        if self._flush_timer is None:
            self._flush_timer = self._loop.call_later(_GATHERING_SECONDS, self._announce_and_flush)

    def _announce_and_flush(self) -> None:
        self._flush_timer = None
        for file in list(self._unannounced):
            self._send_status(self._documents[file])
        self._flush()

    def _flush(self) -> None:
        if self._flush_timer is not None and not self._unannounced:
            self._flush_timer.cancel()
            self._flush_timer = None
        by_file = self._gathered()
        for file in {**self._published, **self._documents, **by_file}:
            found = [self._translate.diagnostic(finding) for finding in by_file.get(file, ())]
            notification: dict[str, Any] = {"uri": self._translate.uri(file), "diagnostics": found}
            if file in self._documents:
                notification["version"] = self._documents[file].version
                notification["diagnostics"] = self.calm(self._documents[file]).shown(found)
            before = self._published.get(file)
            if before is not None and before["uri"] != notification["uri"]:
                self._publish({"uri": before["uri"], "diagnostics": []})
            if notification != before:
                self._publish(notification)
            self._published[file] = notification
            if not found and file not in self._documents:
                del self._published[file]
        if self._unannounced:
            self._flush_soon()

    def _publish(self, notification: dict[str, Any]) -> None:
        self._output.notify("textDocument/publishDiagnostics", notification)

    def _gathered(self) -> dict[str, list[Finding]]:
        """What several analyses find in one place is shown once, as the file's own gives it."""
        by_file: dict[str, dict[object, Finding]] = {}
        for document in self._documents.values():
            for slot in document.slots.values():
                for finding in slot.findings:
                    file, start, end = finding.location[:3]
                    known = by_file.setdefault(file, {})
                    key = (finding.code, start, end, finding.message)
                    if key not in known or file == document.file:
                        known[key] = finding
        return {file: list(found.values()) for file, found in by_file.items()}


def _left_unread(document: OpenDocument) -> dict[str, int]:
    """What the verdict says nothing of. An import with syntax errors counts as one of them."""
    errors = sum(finding.severity == "error" for finding in document.slots["syntax"].findings)
    broken = sum(finding.code == "broken-import" for finding in document.slots["imports"].findings)
    missing = {link.iri for link in document.closure.imports if link.target is None}
    return {"syntaxErrors": errors + broken, "missingImports": len(missing)}
