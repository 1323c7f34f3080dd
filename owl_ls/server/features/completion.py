"""Completion: keywords, and names found by their label or a synonym."""

from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from lsprotocol import types

from owl_ls import model as owl
from owl_ls.analysis.completing.completion import Completer, Completion
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.prose import printable
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer
from owl_ls.server.translation import as_json
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.source import Source

_LONGEST = 200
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
        return listed(document.closure, document.source, params.position, None)

    @server.on_frame(types.TEXT_DOCUMENT_COMPLETION)
    def completion_in_frame(frame: Frame, params: types.CompletionParams) -> Any:
        return listed(frame.closure, frame.source, params.position, frame.names.name)

    def listed(
        closure: Closure,
        source: Source,
        position: types.Position,
        spell: Callable[[str], str] | None,
    ) -> Any:
        if closure not in completers:
            completers[closure] = Completer(closure)
        offset, encoding = server.translate.offset(source, position), server.translate.encoding
        found = completers[closure].complete(closure, offset, source.document, spell)
        if found is None:
            return None
        ends = {at: source.position(at, encoding)._asdict() for item in found for at in item.span}
        has_snippets = server.supports("text_document.completion.completion_item.snippet_support")
        items = [
            _item(item, {"start": ends[item.span.start], "end": ends[item.span.end]}, has_snippets)
            | {"sortText": f"{rank:03}"}
            for rank, item in enumerate(found)
        ]
        return as_json(isIncomplete=True, items=items)


def _item(item: Completion, span: object, has_snippets: bool) -> dict[str, Any]:
    """As JSON, since the protocol's classes would take longer than the search."""
    is_snippet = has_snippets and item.opens_bracket
    found: dict[str, Any] = {
        "label": _line(item.label),
        "kind": _KINDS[item.kind].value,
        # The editor must not drop what a synonym found, nor what later keys still lead to.
        "filterText": item.match[:_LONGEST],
        "textEdit": {"range": span, "newText": item.text + "($0)" if is_snippet else item.text},
    }
    if is_snippet:
        found["insertTextFormat"] = types.InsertTextFormat.Snippet.value
    if item.detail:
        found["detail"] = _line(item.detail)
    if item.is_obsolete:
        found["tags"] = [types.CompletionItemTag.Deprecated.value]
    return found


def _line(text: str) -> str:
    return printable(" ".join(text[:_LONGEST].split()))
