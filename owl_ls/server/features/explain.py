"""The full report on an error or an axiom: as data for a view, or opened as a Markdown file."""

from typing import Any

from lsprotocol import types

from owl_ls.analysis.explanations.shared import EXPLAIN_COMMAND
from owl_ls.analysis.prose import Prose, as_markdown, as_text
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.parameters import field_in, optional_text_in, position_in
from owl_ls.server.server import OwlServer
from owl_ls.workspace.cache import cache_folder
from owl_ls.workspace.files import write_file
from owl_ls.workspace.uris import canonical


def register(server: OwlServer) -> None:
    @server.on_document("owl/explain")
    async def explain(document: OpenDocument, params: object) -> dict[str, Any]:
        server.documents.refresh()
        prose, explanations = await _ask(server, document, params)
        translate = server.translate
        for explanation in explanations:
            for step in [step for steps in explanation["justifications"] for step in steps]:
                step["places"] = [translate.location(place) for place in step["places"]]
            for suggestion in explanation["suggestions"]:
                edits = suggestion["edit"]
                suggestion["edit"] = translate.workspace_edit(edits) if edits else None
        return {"markdown": as_markdown(prose), "explanations": explanations}

    @server.on_command(EXPLAIN_COMMAND)
    async def open_report(*arguments: Any) -> str:
        document = server.documents.linked(arguments[0]) if arguments else None
        asked = arguments[1] if len(arguments) > 1 else {}
        if document is None or not isinstance(asked, dict):
            raise InputError("Expected the URI of an open document, and what to explain")
        prose, _ = await _ask(server, document, asked)
        _show(server, prose)
        return as_markdown(prose)


async def _ask(
    server: OwlServer, document: OpenDocument, asked: object
) -> tuple[Prose, list[dict[str, Any]]]:
    from owl_ls.analysis.explanations.at_cursor import Question, answer

    axiom, subject = optional_text_in(asked, "axiom"), optional_text_in(asked, "subject")
    position = position_in(asked)
    offset = None if position is None else server.translate.offset(document.source, position)
    every, precise = field_in(asked, "all") is not False, field_in(asked, "precise") is True
    question = Question(axiom, subject, offset, every, precise)
    return await server.ask_about_errors(document, answer, question)


def _show(server: OwlServer, prose: Prose) -> None:
    if not server.supports("window.show_document.support"):
        server.say(as_text(prose))
        return
    path = cache_folder().parent / "explanation.md"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    write_file(path, as_markdown(prose) + "\n")
    shown = types.ShowDocumentParams(canonical(path).as_uri(), take_focus=True)
    server.window_show_document(shown)
