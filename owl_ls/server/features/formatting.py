"""Formatting of a document or a range, as `owl-ls format` does it."""

from lsprotocol import types

from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer
from owl_ls.syntax.editor import CannotEdit


def register(server: OwlServer) -> None:
    def edits(document: OpenDocument, span: types.Range | None) -> list[types.TextEdit] | None:
        source, translate = document.source, server.translate
        start = translate.offset(source, span.start) if span else 0
        end = max(start, translate.offset(source, span.end) - 1) if span else None
        try:
            found = source.document.format_edits(start, end)
        except CannotEdit:
            return None
        return [types.TextEdit(translate.range(source, *edit[:2]), edit.text) for edit in found]

    @server.on_document(types.TEXT_DOCUMENT_FORMATTING)
    def formatting(
        document: OpenDocument, _: types.DocumentFormattingParams
    ) -> list[types.TextEdit] | None:
        return edits(document, None)

    @server.on_document(types.TEXT_DOCUMENT_RANGE_FORMATTING)
    def range_formatting(
        document: OpenDocument, params: types.DocumentRangeFormattingParams
    ) -> list[types.TextEdit] | None:
        return edits(document, params.range)
