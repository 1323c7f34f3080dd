"""Each document's overview, from which its outline, folds, hints and tokens are read."""

import asyncio
import time
from weakref import WeakKeyDictionary

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from owl_ls.analysis.outline.overview import Overview
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer

_SECONDS_AT_A_STRETCH = 0.005
_REFRESHES = {
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
    "workspace.semantic_tokens.refresh_support": types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}

_overviews: WeakKeyDictionary[OpenDocument, Overview] = WeakKeyDictionary()
_watchers: set[asyncio.Task[None]] = set()


async def overview_of(
    server: OwlServer, document: OpenDocument, start: int = 0, end: int | None = None
) -> Overview:
    """Reads what is missing of a span in short stretches, between which other messages get in."""
    if document not in _overviews:
        _overviews[document] = Overview(document.closure, server.translate.encoding)
        if any(map(server.supports, _REFRESHES)):
            _watchers.add(task := asyncio.ensure_future(_refresh_when_stale(server, document)))
            task.add_done_callback(_watchers.discard)
    overview, generation = _overviews[document], document.generation
    paused = time.monotonic()
    for _ in overview.digests(start, end):
        if time.monotonic() - paused > _SECONDS_AT_A_STRETCH:
            await asyncio.sleep(0.001)
            if document.generation != generation:
                raise JsonRpcContentModified
            paused = time.monotonic()
    return overview


async def _refresh_when_stale(server: OwlServer, document: OpenDocument) -> None:
    """An editor asks again after an edit to the file, but cannot know what an import changes."""
    overview = _overviews[document]
    while server.documents.by_uri.get(document.uri) is document:
        version, changes = document.version, overview.caption_changes
        await document.reaches()
        if document.version == version and document.uri in server.documents.by_uri:
            overview.catch_up()
            for capability, method in _REFRESHES.items():
                if overview.caption_changes != changes and server.supports(capability):
                    server.output.request(method)
