"""Folding ranges, by whole lines."""

from lsprotocol import types

from owl_ls.analysis.outline.folding import folds
from owl_ls.server.document import OpenDocument
from owl_ls.server.overviews import overview_of
from owl_ls.server.server import OwlServer
from owl_ls.server.translation import as_json


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_FOLDING_RANGE)
    async def folding(document: OpenDocument, _: object) -> list[object]:
        most = server.supports("text_document.folding_range.range_limit")
        return [
            as_json(startLine=first, endLine=last, **({"kind": kind} if kind else {}))
            for first, last, kind in folds(await overview_of(server, document), most)
        ]
