"""Formatting of a document or a range, as `owl-ls format` does it."""

import re

from lsprotocol import types

from owl_ls.analysis.frames.frame import Frame
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.manchester.vocabulary import FRAMES
from owl_ls.workspace.source import Source

_FRAME_KEYWORD = re.compile(rf"([ \t]+)(?:{'|'.join(FRAMES.values())}):\s*")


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

    def outdented(source: Source, position: types.Position) -> list[types.TextEdit]:
        """The keyword of a new frame goes to the margin, once its colon is typed."""
        found = _FRAME_KEYWORD.fullmatch(source.line(position.line))
        offset = server.translate.offset(source, position)
        if not found or not source.document.has_frames or not source.document.context_at(offset):
            return []
        ends = [types.Position(position.line, column) for column in found.span(1)]
        return [types.TextEdit(types.Range(*ends), "")]

    @server.on_document(
        types.TEXT_DOCUMENT_ON_TYPE_FORMATTING, types.DocumentOnTypeFormattingOptions(":")
    )
    def on_type(
        document: OpenDocument, params: types.DocumentOnTypeFormattingParams
    ) -> list[types.TextEdit]:
        return outdented(document.source, params.position)

    @server.on_frame(types.TEXT_DOCUMENT_ON_TYPE_FORMATTING)
    def on_type_in_frame(
        frame: Frame, params: types.DocumentOnTypeFormattingParams
    ) -> list[types.TextEdit]:
        return outdented(frame.source, params.position)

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
