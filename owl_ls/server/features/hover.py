"""Hover: why something is wrong, what a name is, and what follows about it."""

import asyncio
from contextlib import suppress
from itertools import chain

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from owl_ls.analysis import at_cursor
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.hovering.finding_hover import explained_at
from owl_ls.analysis.navigation.mentions import mention_at
from owl_ls.analysis.prose import Block
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer

_PATIENCE_SECONDS = 1.5
_SECONDS_WHILE_EXPLAINING = 0.2


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_HOVER)
    async def hover(document: OpenDocument, params: types.HoverParams) -> types.Hover | None:
        closure, generation = document.closure, document.generation
        cursor = Cursor(closure, server.translate.offset(document.source, params.position))
        everywhere = {other: other.findings for other in server.documents.by_uri.values()}
        findings = explained_at(cursor, everywhere.pop(document), chain(*everywhere.values()))
        blocks = [block for finding in findings for block in finding.detail]
        blocks += at_cursor.hover(closure, cursor)
        name = mention_at(closure, cursor.start)
        place = name.location if name else findings[0].location if findings else None
        span = place and server.translate.location(place).range
        if (reasoned := await ask_briefly(document, cursor)) is not None:
            blocks += reasoned
        elif document.generation == generation and not _is_unsatisfiable(document, cursor):
            blocks += at_cursor.stated_hover(closure, cursor)
        if not blocks:
            return None
        return types.Hover(server.markup(blocks, "text_document.hover.content_format"), span)

    async def ask_briefly(document: OpenDocument, cursor: Cursor) -> list[Block] | None:
        """Editors ask for actions with each hover, so another question is no sign of a wait."""
        if document.state != "reasoning":
            is_done = all(other.state == "done" for other in server.documents.by_uri.values())
            with suppress(JsonRpcException, TimeoutError):
                async with asyncio.timeout(
                    _PATIENCE_SECONDS if is_done else _SECONDS_WHILE_EXPLAINING
                ):
                    return await server.ask(document, at_cursor.reasoned_hover, cursor.start)
        return None


def _is_unsatisfiable(document: OpenDocument, cursor: Cursor) -> bool:
    """Such a class is beneath everything, and its finding says why."""
    verdict = None if document.state == "reasoning" else document.verdict
    known = verdict.unsatisfiable if verdict else document.early_errors
    return cursor.entity is not None and cursor.entity.iri in known
