"""Labels as inlay hints."""

from lsprotocol import types

from owl_ls.analysis.outline.hints import hints
from owl_ls.analysis.prose import printable
from owl_ls.server.document import OpenDocument
from owl_ls.server.overviews import overview_of
from owl_ls.server.server import OwlServer
from owl_ls.server.translation import as_json


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_INLAY_HINT)
    async def inlay_hints(document: OpenDocument, params: types.InlayHintParams) -> list[object]:
        source, translate = document.source, server.translate
        start = translate.offset(source, params.range.start)
        end = translate.offset(source, params.range.end)
        return [
            as_json(position=position._asdict(), label=printable(text), paddingLeft=True)
            for position, text in hints(await overview_of(server, document, start, end), start, end)
        ]
