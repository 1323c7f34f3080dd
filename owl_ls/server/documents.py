"""Opens, edits and closes documents: first in the worker, which has more to do, and then here."""

import asyncio
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from owl_ls.server.document import OpenDocument
from owl_ls.server.publishing import Publisher
from owl_ls.server.supervisor import Supervisor
from owl_ls.server.translation import Translator
from owl_ls.server.transport import Output
from owl_ls.server.worker import collector, messages
from owl_ls.server.worker.link import WorkerLink
from owl_ls.syntax.spans import Syntax
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.git import reflog_of
from owl_ls.workspace.location import uri_of
from owl_ls.workspace.uris import canonical, path_of
from owl_ls.workspace.workspace import Workspace

_LONG_LOAD = 500_000
"""Characters, in a file and its imports."""


class Documents:
    def __init__(self, link: WorkerLink, output: Output) -> None:
        self.workspace = Workspace()
        self.by_uri: dict[str, OpenDocument] = {}
        self.by_file: dict[str, OpenDocument] = {}
        self.translate = Translator(self.workspace, self.by_file)
        self.publisher = Publisher(self.by_file, self.translate, output)
        self.worker = Supervisor(
            link, state=self._state, receive=self._receive, give_up=self.publisher.give_up
        )
        self._configuration = messages.Configure((), {})
        self._collector = collector.Collector(self.workspace)
        self._tidying: asyncio.TimerHandle | None = None

    def linked(self, uri: object) -> OpenDocument | None:
        """A link or a command spells a URI in the server's way, which need not be the editor's."""
        return next((d for d in self.by_uri.values() if uri in (d.uri, uri_of(d.file))), None)

    def open(self, uri: str, version: int, text: str, language: str) -> None:
        self.close(uri)
        path = path_of(uri)
        file = uri if path is None else str(canonical(path))
        if file in self.by_file:  # It is open under another name too, perhaps with other text.
            file = uri
        fallback: Syntax = "functional" if "functional" in language else "manchester"
        self.worker.tell(messages.Open(file, text, fallback))
        collector.hold_off()
        document = OpenDocument(uri, version, self._load(file, text, fallback), fallback)
        self.by_uri[uri] = self.by_file[file] = document
        if path and (reflog := reflog_of(Path(file))):  # A commit changes what is newly inferred.
            self.workspace.disk.watch(reflog)
        self._changed(document)

    def change(self, uri: str, version: int, replacements: Sequence[messages.Replacement]) -> None:
        if (document := self.by_uri.get(uri)) is None:
            return
        file, encoding = document.file, self.translate.encoding
        self.worker.tell(messages.Change(file, replacements, encoding))
        document.version = version
        for replacement in replacements:
            start, end = replacement.span(document.source, encoding)
            self.workspace.edit(file, start, end, replacement.text)
            for other in self.by_file.values():
                for slot in other.slots.values():
                    slot.note_edit(file, start, end, len(replacement.text))
        self._changed(document)

    def close(self, uri: str) -> None:
        if (document := self.by_uri.get(uri)) is None:
            return
        self.worker.tell(messages.Close(document.file))
        del self.by_uri[uri], self.by_file[document.file]
        self.workspace.close(document.file)
        document.start_over(self.worker.generation)
        self.publisher.forget(document)
        self._changed()

    def note_saved(self, uri: str) -> None:
        if (document := self.by_uri.get(uri)) and document.source.document.remembering:
            self.worker.tell(messages.Save(document.file))
            self.workspace.note_saved(document.file)
            self._changed()

    def refresh(self) -> None:
        """Takes in what has changed on the disk.

        Call it before offering edits: those in a file that is not open rest on its text on disk.
        """
        if changed := self.workspace.disk.changed():
            self.worker.tell(messages.Refresh(changed))
            collector.hold_off()
            self.workspace.refresh(changed)
            self._changed()

    def configure(
        self, folders: Sequence[Path] | None = None, settings: Mapping[str, Any] | None = None
    ) -> None:
        """What is not given stays as it is."""
        old = self._configuration
        new = messages.Configure(
            old.folders if folders is None else folders,
            old.settings if settings is None else settings,
        )
        if new != old:
            self.worker.tell(new)
            self._configuration = new
            self.workspace.configure(*new)
            self._changed()

    def give_up(self, file: str) -> None:
        if file in self.by_file:
            self.worker.tell(messages.GiveUp(file))

    def _load(self, file: str, text: str, fallback: Syntax) -> Closure:
        """Parsing blocks this process, so a long load cannot wait to see if it will be slow."""
        total = 0

        def announce(length: int) -> None:
            nonlocal total
            total += length
            if total > _LONG_LOAD:
                self.publisher.progress.begin(file)

        announce(len(text))
        self.workspace.before_parsing = announce
        try:
            return self.workspace.open(file, text, fallback)
        finally:
            self.workspace.before_parsing = None

    def _changed(self, edited: OpenDocument | None = None) -> None:
        self._collector.after_event()
        collector.resume()
        for document in self.by_file.values():
            if document is edited or document.edition != document.closure.edition:
                document.start_over(self.worker.generation)
                self.publisher.started(document)
        if self._tidying is not None:
            self._tidying.cancel()
        delay = 0 if self._collector.is_overdue else collector.IDLE_SECONDS
        self._tidying = asyncio.get_running_loop().call_later(delay, self._collector.tidy)

    def _receive(self, result: messages.Result) -> None:
        document = self.by_file.get(result.file)
        if document is not None and result.generation >= document.generation:
            self.publisher.receive(document, result)

    def _state(self) -> Iterator[messages.Event]:
        yield self._configuration
        for file, document in self.by_file.items():
            text = document.source.slice(0, document.source.length)
            yield messages.Open(file, text, document.fallback)
