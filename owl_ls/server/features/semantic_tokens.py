"""Semantic tokens: for a range, for the whole document, and as what changed since last time."""

from itertools import count
from weakref import WeakKeyDictionary

from lsprotocol import types

from owl_ls.analysis.outline import tokens
from owl_ls.analysis.outline.overview import LONGEST_TEXT
from owl_ls.server.document import OpenDocument
from owl_ls.server.overviews import overview_of
from owl_ls.server.server import OwlServer
from owl_ls.server.translation import as_json

_LEGEND = types.SemanticTokensLegend(list(tokens.TYPES.values()), list(tokens.MODIFIERS))


def register(server: OwlServer) -> None:
    sent: WeakKeyDictionary[OpenDocument, tuple[str, tokens.Pieces]] = WeakKeyDictionary()
    numbers = count(1)

    @server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, _LEGEND)
    async def within(document: OpenDocument, params: types.SemanticTokensRangeParams) -> object:
        start = server.translate.offset(document.source, params.range.start)
        end = server.translate.offset(document.source, params.range.end)
        overview = await overview_of(server, document, start, end)
        return as_json(data=tokens.tokens_within(overview, start, end))

    @server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, _LEGEND)
    @server.on_document(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL_DELTA, _LEGEND)
    async def whole(document: OpenDocument, params: object) -> object:
        if document.source.length > LONGEST_TEXT:
            return None
        pieces = tokens.tokens(await overview_of(server, document))
        earlier, result_id = sent.get(document), str(next(numbers))
        sent[document] = result_id, pieces
        if earlier is None or earlier[0] != getattr(params, "previous_result_id", None):
            return as_json(data=tokens.flattened(pieces), resultId=result_id)
        start, gone, come = tokens.difference(earlier[1], pieces)
        edits = [{"start": start, "deleteCount": gone, "data": come}] if gone or come else []
        return as_json(edits=edits, resultId=result_id)
