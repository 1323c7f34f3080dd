"""Selection ranges, by which an editor widens the selection step by step."""

from lsprotocol import types

from owl_ls.analysis.outline.selection import selections
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer

_MOST_STEPS = 50
"""The answer nests one level for each, and the protocol's library recurses on that."""


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_SELECTION_RANGE)
    def selection(
        document: OpenDocument, params: types.SelectionRangeParams
    ) -> list[types.SelectionRange | None]:
        answers = []
        for position in params.positions:
            spans = selections(document.closure, server.translate.offset(document.source, position))
            del spans[_MOST_STEPS:-1]
            nested = None
            for span in reversed(spans):
                nested = types.SelectionRange(
                    server.translate.range(document.source, *span), nested
                )
            answers.append(nested)
        return answers
