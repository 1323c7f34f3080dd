"""The frames that the editor has open. They are no files, and no workspace holds them."""

from collections.abc import Callable, Iterable, Sequence
from urllib.parse import unquote, urlsplit

from owl_ls.server.calm import Calm
from owl_ls.server.document import OpenDocument
from owl_ls.server.worker.messages import Replacement
from owl_ls.syntax.spans import Encoding
from owl_ls.workspace.source import Source

SCHEME = "owl-frame:"
"""A frame's URI has this, then the path in its ontology's URI, a slash, and any file name."""


class OpenFrame:
    def __init__(self, uri: str, version: int, text: str) -> None:
        self.uri, self.version = uri, version
        self._source = Source(uri, text, "manchester", editing=False)
        self.on_change: Callable[[], None] = lambda: None
        self.calm = Calm(lambda: self.on_change())

    @property
    def text(self) -> str:
        return self._source.document.text

    def change(self, version: int, replacements: Sequence[Replacement], encoding: Encoding) -> None:
        self.version = version
        self.calm.note(replacements)
        for replacement in replacements:
            self._source.edit(*replacement.span(self._source, encoding), replacement.text)
        self.on_change()

    def ontology_among(self, documents: Iterable[OpenDocument]) -> OpenDocument | None:
        wanted = _path(self.uri).rpartition("/")[0]
        found = [document for document in documents if _path(document.uri) == wanted]
        # An old version that the editor shows beside the file has the same path.
        return min(found, key=lambda document: document.source.path is None, default=None)


def _path(uri: str) -> str:
    return unquote(urlsplit(uri).path).lstrip("/")
