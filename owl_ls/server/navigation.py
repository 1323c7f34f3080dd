"""What the features of navigation share."""

import asyncio
import time
from types import SimpleNamespace
from weakref import WeakKeyDictionary

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from owl_ls import model as owl
from owl_ls.analysis.outline.overview import Overview
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer

SYMBOL_KINDS: dict[type[owl.Term] | None, types.SymbolKind] = {
    owl.Class: types.SymbolKind.Class,
    owl.ObjectProperty: types.SymbolKind.Property,
    owl.DataProperty: types.SymbolKind.Field,
    owl.AnnotationProperty: types.SymbolKind.String,
    owl.NamedIndividual: types.SymbolKind.Constant,
    owl.Datatype: types.SymbolKind.Number,
    None: types.SymbolKind.Variable,
}
"""All are among those that an editor must know without saying so."""

_SECONDS_AT_A_STRETCH = 0.005
_REFRESHES = {
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
    "workspace.semantic_tokens.refresh_support": types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
}

_overviews: WeakKeyDictionary[OpenDocument, Overview] = WeakKeyDictionary()
_watchers: set[asyncio.Task[None]] = set()


def as_json(**fields: object) -> object:
    """An object that the protocol's library sends as it is.

    Its own classes, and dictionaries too, it converts value by value, which for the thousands that
    an editor asks for after each edit takes far longer than finding them.
    """
    return SimpleNamespace(**fields)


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
