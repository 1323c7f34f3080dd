"""The outline of a document, and the search for a name in the workspace."""

from pathlib import PurePath
from typing import Any

from lsprotocol import types

from owl_ls.analysis.outline.symbols import document_symbols, search
from owl_ls.analysis.prose import printable
from owl_ls.server.document import OpenDocument
from owl_ls.server.overviews import overview_of
from owl_ls.server.server import OwlServer
from owl_ls.server.translation import SYMBOL_KINDS, as_json
from owl_ls.syntax.spans import Position
from owl_ls.workspace.closure import Closure

_DEPRECATED = [types.SymbolTag.Deprecated]


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    async def outline(document: OpenDocument, _: object) -> list[object]:
        capability = "text_document.document_symbol"
        is_nested = server.supports(f"{capability}.hierarchical_document_symbol_support")
        has_tags = server.supports(f"{capability}.tag_support")
        symbols = []
        for group, kind, caption in document_symbols(await overview_of(server, document)):
            span = _range(group.start, group.end)
            symbol: dict[str, Any] = {"name": printable(caption.title), "kind": SYMBOL_KINDS[kind]}
            if is_nested:
                line, character = group.name_start
                name = _range(group.name_start, Position(line, character + group.name_length))
                symbol.update(detail=printable(caption.detail), range=span, selectionRange=name)
            else:
                symbol["location"] = {"uri": document.uri, "range": span}
            if has_tags and caption.is_deprecated:
                symbol["tags"] = _DEPRECATED
            symbols.append(as_json(**symbol))
        return symbols

    @server.feature(types.WORKSPACE_SYMBOL)
    def find(params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
        server.documents.refresh()
        workspace, closures = server.documents.workspace, list[Closure]()
        for document in list(server.documents.by_uri.values()):
            if not any(closure.source(document.file) for closure in closures):
                closures.append(workspace.widened(document.closure, lambda wide: wide.sources))
        has_tags = server.supports("workspace.symbol.tag_support")
        return [
            types.SymbolInformation(
                name=printable(found.name),
                kind=SYMBOL_KINDS[type(found.entity)],
                location=server.translate.location(found.location),
                tags=_DEPRECATED if has_tags and found.is_deprecated else None,
                container_name=PurePath(found.location.file).name,
            )
            for found in search(closures, params.query)
        ]


def _range(start: Position, end: Position) -> dict[str, dict[str, int]]:
    return {
        "start": {"line": start.line, "character": start.character},
        "end": {"line": end.line, "character": end.character},
    }
