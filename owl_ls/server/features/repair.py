"""`owl/repair` and `owl/keep`, for the editors' repair view."""

from typing import Any

from lsprotocol import types

from owl_ls.analysis.repairs import view
from owl_ls.analysis.repairs.report import Request
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.parameters import optional_text_in, text_in, texts_in
from owl_ls.server.server import OwlServer

_MOST_PLANS = 20


def register(server: OwlServer) -> None:
    @server.on_document("owl/repair")
    async def repair(document: OpenDocument, params: Any) -> dict[str, Any]:
        server.documents.refresh()
        found = await server.ask_about_errors(document, view.view, _request(params))
        for plan in found["plans"]:
            plan["edit"] = plan["edit"] and server.translate.workspace_edit(plan["edit"])
        changes = [change for plan in found["plans"] for change in plan["changes"]]
        for placed in (*changes, *found["suspects"]):
            placed["location"] = server.translate.location(placed["location"])
        return {"version": document.version, **found}

    @server.on_document("owl/keep")
    async def keep(document: OpenDocument, params: object) -> types.WorkspaceEdit:
        server.documents.refresh()
        edits = await server.ask_about_errors(document, view.keep, text_in(params, "axiom"))
        return server.translate.workspace_edit(edits)


def _request(params: Any) -> Request:
    # pygls hands over a named tuple, in which a Python keyword such as `class` has become `_1`.
    given = {"class" if name[0] == "_" else name: v for name, v in params._asdict().items()}
    subject, count = optional_text_in(given, "class"), given.get("count") or 3
    if not isinstance(count, int) or not 1 <= count <= _MOST_PLANS:
        raise InputError(f"`count` must be a whole number from 1 to {_MOST_PLANS}.")
    keep, retain, remove, true, false = (
        texts_in(given, name) for name in ("keep", "retain", "remove", "yes", "no")
    )
    roots, substitute = bool(given.get("roots")), given.get("substitutions") is not False
    return Request(subject, roots, count, keep, retain, 0, remove, true, false, substitute)
