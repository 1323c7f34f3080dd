"""Class expressions and SPARQL, for an editor's query panel."""

from typing import Any
from weakref import WeakKeyDictionary

from owl_ls.analysis.completing.name_search import NameSearch
from owl_ls.analysis.navigation.entries import Entry
from owl_ls.analysis.prose import printable
from owl_ls.analysis.querying import panel, relatives
from owl_ls.analysis.querying.proposals import propose
from owl_ls.analysis.querying.tables import Row
from owl_ls.server.document import OpenDocument
from owl_ls.server.parameters import text_in
from owl_ls.server.server import OwlServer
from owl_ls.workspace.closure import Closure


def register(server: OwlServer) -> None:
    searches: WeakKeyDictionary[Closure, NameSearch] = WeakKeyDictionary()

    @server.on_document("owl/query")
    async def query(document: OpenDocument, params: object) -> dict[str, Any]:
        answer = await server.ask(document, relatives.answer, text_in(params, "expression"))

        def listed(matches: list[relatives.Relative]) -> list[dict[str, Any]]:
            return [
                {**cell(entry), "direct": is_direct, "byDefault": by_default}
                for entry, is_direct, by_default in matches
            ]

        return {
            "satisfiable": answer.satisfiable,
            "equivalents": listed(answer.equivalents),
            "superclasses": listed(answer.superclasses),
            "subclasses": listed(answer.subclasses),
            "instances": listed(answer.instances),
        }

    @server.on_document("owl/ask")
    async def ask(document: OpenDocument, params: object) -> dict[str, Any]:
        tables, remarks = await server.ask(document, panel.answer, text_in(params, "text"))
        return {
            "tables": [table._asdict() | {"rows": [*map(row, table.rows)]} for table in tables],
            "remarks": remarks,
        }

    @server.on_document("owl/completeQuery")
    def complete(document: OpenDocument, params: object) -> dict[str, Any]:
        if (closure := document.closure) not in searches:
            searches[closure] = NameSearch(closure)
        typed, proposals = propose(closure, searches[closure], text_in(params, "text"))
        return {"typed": typed, "items": [proposal._asdict() for proposal in proposals]}

    def row(found: Row) -> dict[str, Any]:
        why = [claim._asdict() for claim in found.why]
        return {"cells": [*map(cell, found.cells)], "note": found.note, "why": why}

    def cell(content: Entry | str) -> dict[str, Any]:
        if isinstance(content, str):
            return {"label": printable(content)}
        return server.translate.name(content)
