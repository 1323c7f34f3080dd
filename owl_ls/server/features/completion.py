"""Completion: keywords, and names found by their label or a synonym."""

from typing import Any
from weakref import WeakKeyDictionary

from lsprotocol import types

from owl_ls import model as owl
from owl_ls.analysis.completing.completion import Completer, Completion
from owl_ls.analysis.prose import printable
from owl_ls.server.document import OpenDocument
from owl_ls.server.navigation import as_json
from owl_ls.server.server import OwlServer
from owl_ls.workspace.closure import Closure

_KINDS: dict[type | None, types.CompletionItemKind] = {
    None: types.CompletionItemKind.Keyword,
    owl.Class: types.CompletionItemKind.Class,
    owl.ObjectProperty: types.CompletionItemKind.Property,
    owl.DataProperty: types.CompletionItemKind.Field,
    owl.AnnotationProperty: types.CompletionItemKind.Text,
    owl.NamedIndividual: types.CompletionItemKind.Value,
    owl.Datatype: types.CompletionItemKind.Unit,
}
"""All are among those that an editor must know without saying so."""


def register(server: OwlServer) -> None:
    completers: WeakKeyDictionary[Closure, Completer] = WeakKeyDictionary()

    @server.on_document(
        types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=[":", "'"])
    )
    def completion(document: OpenDocument, params: types.CompletionParams) -> Any:
        closure, source = document.closure, document.source
        if closure not in completers:
            completers[closure] = Completer(closure)
        found = completers[closure].complete(
            closure, server.translate.offset(source, params.position)
        )
        if found is None:
            return None
        start, end = [source.position(at, server.translate.encoding) for at in found[:2]]
        span = {"start": start._asdict(), "end": end._asdict()}
        has_brackets = found.keywords_open_brackets and server.supports(
            "text_document.completion.completion_item.snippet_support"
        )
        items = [
            # The editor must not drop what a synonym found, so each claims to be what was typed.
            _item(item, span, has_brackets) | {"filterText": found.typed, "sortText": f"{rank:03}"}
            for rank, item in enumerate(found.items)
        ]
        return as_json(isIncomplete=True, items=items)


def _item(item: Completion, span: object, has_brackets: bool) -> dict[str, Any]:
    """As JSON, since the protocol's classes would take longer than the search."""
    is_snippet = has_brackets and item.kind is None and item.text.isalpha()
    found: dict[str, Any] = {
        "label": _line(item.label),
        "kind": _KINDS[item.kind].value,
        "textEdit": {"range": span, "newText": item.text + "($0)" if is_snippet else item.text},
    }
    if is_snippet:
        found["insertTextFormat"] = types.InsertTextFormat.Snippet.value
    if item.detail:
        found["detail"] = _line(item.detail)
    return found


def _line(text: str) -> str:
    return printable(" ".join(text[:200].split()))
