"""The full report on an error or an axiom: as data for a view, or opened as a Markdown file."""

from typing import Any

from lsprotocol import types

from owl_ls.analysis.explanations.shared import EXPLAIN_COMMAND
from owl_ls.analysis.prose import Prose, as_markdown, as_text
from owl_ls.errors import InputError
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer, refusal
from owl_ls.workspace.cache import cache_folder
from owl_ls.workspace.files import write_file
from owl_ls.workspace.location import uri_of
from owl_ls.workspace.uris import canonical


def register(server: OwlServer) -> None:
    @server.on_document("owl/explain")
    async def explain(document: OpenDocument, params: Any) -> dict[str, Any]:
        server.documents.refresh()
        prose, explanations = await _ask(server, document, params._asdict())
        translate = server.translate
        for explanation in explanations:
            for step in [step for steps in explanation["justifications"] for step in steps]:
                step["places"] = [translate.location(place) for place in step["places"]]
            for suggestion in explanation["suggestions"]:
                edits = suggestion["edit"]
                suggestion["edit"] = translate.workspace_edit(edits) if edits else None
        return {"markdown": as_markdown(prose), "explanations": explanations}

    @server.command(EXPLAIN_COMMAND)
    async def open_report(*arguments: Any) -> str:
        document = _document(server, arguments[0]) if arguments else None
        asked = arguments[1] if len(arguments) > 1 else {}
        if document is None or not isinstance(asked, dict):
            raise refusal("Expected the URI of an open document, and what to explain")
        try:
            prose, _ = await _ask(server, document, asked)
            _show(server, prose)
        except InputError as error:
            raise refusal(str(error)) from None
        return as_markdown(prose)


def _document(server: OwlServer, uri: object) -> OpenDocument | None:
    """Links spell a file's URI in the server's way, which need not be the editor's."""
    opened = server.documents.by_uri.items()
    return next((found for own, found in opened if uri in (own, uri_of(found.file))), None)


async def _ask(
    server: OwlServer, document: OpenDocument, asked: dict[str, Any]
) -> tuple[Prose, list[dict[str, Any]]]:
    from owl_ls.analysis.explanations.at_cursor import Question, answer

    axiom, subject, position = map(asked.get, ("axiom", "subject", "position"))
    if not all(text is None or isinstance(text, str) for text in (axiom, subject)):
        raise InputError("Expected text for `axiom` and `subject`")
    offset = None
    if position is not None:
        fields = position._asdict() if hasattr(position, "_asdict") else position
        try:
            offset = server.translate.offset(document.source, types.Position(**fields))
        except (TypeError, ValueError):
            raise InputError("Expected a `line` and a `character` in `position`") from None
    every, precise = asked.get("all") is not False, asked.get("precise") is True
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
