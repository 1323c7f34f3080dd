"""A frame while it is open: its findings, hovers and fixes, and the facts beside it."""

import asyncio

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException

from owl_ls.analysis.findings import Finding
from owl_ls.analysis.frames import reading, saving, trial
from owl_ls.analysis.frames.basis import Basis
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.prose import printable
from owl_ls.server.calm import Diagnostic
from owl_ls.server.document import OpenDocument
from owl_ls.server.frames import OpenFrame
from owl_ls.server.server import OwlServer

_SECONDS_BEFORE_A_CHECK = 0.15


def register(server: OwlServer) -> None:
    translate = server.translate
    watchers: dict[str, asyncio.Task[None]] = {}
    latest: dict[str, list[Finding]] = {}

    def opened(frame: OpenFrame) -> None:
        def start_over() -> None:
            if task := watchers.pop(frame.uri, None):
                task.cancel()
            latest.pop(frame.uri, None)
            if server.frames.get(frame.uri) is frame:
                watchers[frame.uri] = asyncio.ensure_future(watch(frame))
            else:
                send_diagnostics(frame, [])

        frame.on_change = start_over
        start_over()

    server.on_frame_opened = opened

    async def watch(frame: OpenFrame) -> None:
        """Until the frame changes. It checks again whenever the ontology does."""
        while True:
            await asyncio.sleep(_SECONDS_BEFORE_A_CHECK)
            if (document := frame.ontology_among(server.documents.by_uri.values())) is None:
                send_facts(frame, text="# Open the ontology, so that this frame can be checked.\n")
                await server.documents.publisher.next_news()
                continue
            generation = document.generation
            await check(frame, document)
            if document.generation == generation:
                await document.reaches()

    async def check(frame: OpenFrame, document: OpenDocument) -> None:
        read = Frame(document.closure, frame.text, frame.uri)
        found = [*saving.findings(read), *reading.comments(read)]
        publish(frame, read, found)
        if read.subject is None or any(finding.severity == "error" for finding in found):
            return
        if not await document.reaches("done"):
            return
        try:
            outcome = await server.ask(document, trial.tried, frame.text, frame.uri)
        except JsonRpcContentModified:
            return
        except JsonRpcException as refusal:
            outcome = trial.Outcome([], f"# {refusal.message}\n")
        publish(frame, read, found + outcome.findings)
        send_facts(frame, text=outcome.facts, basis=Basis.of(read.subject, read.stated).text)

    def publish(frame: OpenFrame, read: Frame, findings: list[Finding]) -> None:
        latest[frame.uri], diagnostics = findings, []
        for finding in findings:
            span = [read.source.position(at, translate.encoding) for at in finding.location[1:3]]
            place = {"start": span[0]._asdict(), "end": span[1]._asdict()}
            diagnostics.append(translate.diagnostic(finding) | {"range": place})
        send_diagnostics(frame, frame.calm.shown(diagnostics))

    def send_diagnostics(frame: OpenFrame, diagnostics: list[Diagnostic]) -> None:
        notification = {"uri": frame.uri, "diagnostics": diagnostics}
        server.output.notify("textDocument/publishDiagnostics", notification)

    def send_facts(frame: OpenFrame, **fields: str) -> None:
        server.output.notify(
            "owl/frameFacts", {"uri": frame.uri, "version": frame.version, **fields}
        )

    def found_at(read: Frame, start: int, end: int) -> list[Finding]:
        known = latest.get(read.source.file, ())
        return [f for f in known if f.location.start <= end and start <= f.location.end]

    @server.on_frame(types.TEXT_DOCUMENT_HOVER)
    def hover(read: Frame, params: types.HoverParams) -> types.Hover | None:
        offset = translate.offset(read.source, params.position)
        blocks = [block for f in found_at(read, offset, offset) for block in f.detail]
        blocks += reading.hover(read, offset)
        formats = "text_document.hover.content_format"
        return types.Hover(server.markup(blocks, formats)) if blocks else None

    @server.on_frame(types.TEXT_DOCUMENT_DEFINITION)
    def definition(read: Frame, params: types.DefinitionParams) -> list[types.Location]:
        offset = translate.offset(read.source, params.position)
        return list(map(translate.location, reading.definitions(read, offset)))

    @server.on_frame(types.TEXT_DOCUMENT_INLAY_HINT)
    def hints(read: Frame, _: types.InlayHintParams) -> list[types.InlayHint]:
        return [
            types.InlayHint(translate.position(read.source, at), printable(text), padding_left=True)
            for at, text in reading.hints(read)
        ]

    @server.on_frame(types.TEXT_DOCUMENT_CODE_ACTION)
    def fixes(read: Frame, params: types.CodeActionParams) -> list[types.CodeAction]:
        source, span = read.source, params.range
        found = found_at(
            read, translate.offset(source, span.start), translate.offset(source, span.end)
        )
        offers = []
        for action in [action for finding in found for action in finding.actions]:
            edits = [types.TextEdit(translate.range(source, *e[1:3]), e.text) for e in action.edits]
            edit = types.WorkspaceEdit({source.file: edits})
            offers.append(types.CodeAction(printable(action.title), action.kind, edit=edit))
        return offers
