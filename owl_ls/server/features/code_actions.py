"""Quick fixes and other actions, only ever for the text as it is."""

from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from owl_ls.analysis import at_cursor
from owl_ls.analysis.findings import Action, Finding
from owl_ls.analysis.prose import printable
from owl_ls.server.document import OpenDocument
from owl_ls.server.server import OwlServer

_OPTIONS = types.CodeActionOptions(code_action_kinds=["quickfix", "refactor", "source"])
_FOUND_AT_ONCE = (
    "syntax-error",
    "syntax-warning",
    "unknown-prefix",
    "merge-conflict",
    "unresolved-import",
)


def register(server: OwlServer) -> None:
    @server.on_document(types.TEXT_DOCUMENT_CODE_ACTION, _OPTIONS)
    async def code_actions(
        document: OpenDocument, params: types.CodeActionParams
    ) -> list[types.CodeAction]:
        server.documents.refresh()
        generation = server.documents.worker.generation
        while _are_fixes_to_come(server, document, params):
            await server.documents.publisher.next_news()
            if server.documents.worker.generation != generation:
                return []
        more: list[Action] = []
        has_fixes = any(f.actions for f in _findings_asked_about(server, document, params))
        # Fixes that are ready do not wait for a busy reasoner.
        if document.state == "done" or (document.state == "explaining" and not has_fixes):
            start, end = _offsets(server, document, params)
            with suppress(JsonRpcException):
                more = await server.ask(document, at_cursor.actions, start, end)
        if server.documents.worker.generation != generation:
            return []
        offers: dict[object, tuple[Action, list[Finding]]] = {}
        for finding in _findings_asked_about(server, document, params):
            for action in finding.actions:
                offers.setdefault(_effect(action), (action, []))[1].append(finding)
        for action in more:
            offers.setdefault(_effect(action), (action, []))
        wanted = [offer for offer in offers.values() if _is_of(offer[0], params.context.only)]
        best = next((action for action, _ in wanted if action.preferred), None)
        return [_translated(server, params, *offer, offer[0] is best) for offer in wanted]


def _are_fixes_to_come(
    server: OwlServer, document: OpenDocument, params: types.CodeActionParams
) -> bool:
    """Repairs follow their errors, and may come from a file that imports this one."""
    findings = _findings_asked_about(server, document, params)
    if not findings or findings[0].actions or findings[0].code in _FOUND_AT_ONCE:
        return False
    busy = [d for d in server.documents.by_uri.values() if d.state != "done" and not d.is_caught_up]
    return any(other.closure.source(document.file) for other in busy)


def _offsets(
    server: OwlServer, document: OpenDocument, params: types.CodeActionParams
) -> tuple[int, int]:
    offset = server.translate.offset
    return offset(document.source, params.range.start), offset(document.source, params.range.end)


def _findings_asked_about(
    server: OwlServer, document: OpenDocument, params: types.CodeActionParams
) -> list[Finding]:
    """Those that the editor names, or else those in the range. Errors come first."""
    start, end = _offsets(server, document, params)
    findings = server.documents.publisher.findings_in(document.file)
    named = [finding for finding in findings if _diagnostics_of(server, finding, params)]
    touched = [f for f in findings if f.location.start <= end and start <= f.location.end]
    return sorted(named or touched, key=lambda finding: finding.severity != "error")


def _diagnostics_of(
    server: OwlServer, finding: Finding, params: types.CodeActionParams
) -> list[types.Diagnostic]:
    return [
        diagnostic
        for diagnostic in params.context.diagnostics
        if diagnostic.code == finding.code
        and diagnostic.range == server.translate.location(finding.location).range
    ]


def _effect(action: Action) -> object:
    return action.edits or action.title


def _is_of(action: Action, kinds: object) -> bool:
    if not isinstance(kinds, list | tuple):
        return True
    return any(f"{action.kind}.".startswith(f"{getattr(k, 'value', k)}.") or not k for k in kinds)


def _translated(
    server: OwlServer,
    params: types.CodeActionParams,
    action: Action,
    findings: list[Finding],
    is_best: bool,
) -> types.CodeAction:
    title, command = printable(action.title), action.command
    return types.CodeAction(
        title,
        kind=action.kind,
        diagnostics=[d for f in findings for d in _diagnostics_of(server, f, params)] or None,
        is_preferred=is_best or None,
        edit=server.translate.workspace_edit(action.edits) if action.edits else None,
        command=command and types.Command(title, command.name, arguments=list(command.arguments)),
    )
