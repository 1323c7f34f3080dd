"""What a feature is given: the open documents, translation, and a way to ask the reasoner."""

import asyncio
import inspect
import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar

from lsprotocol import types
from pygls.exceptions import (
    JsonRpcContentModified,
    JsonRpcException,
    JsonRpcInternalError,
    JsonRpcInvalidParams,
)
from pygls.lsp.server import LanguageServer

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.prose import Prose, as_markdown, as_text, without_links
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget
from owl_ls.server.document import OpenDocument
from owl_ls.server.documents import Documents
from owl_ls.server.frames import OpenFrame
from owl_ls.server.transport import Output
from owl_ls.server.worker.link import WorkerLink
from owl_ls.version import VERSION
from owl_ls.workspace.uris import canonical, path_of

_P = ParamSpec("_P")
_Q = TypeVar("_Q")
_T = TypeVar("_T")
_Handler = TypeVar("_Handler", bound=Callable[..., Any])


class OwlServer(LanguageServer):
    """pygls's own `workspace` holds no documents here: use `documents`."""

    def __init__(self, link: WorkerLink, output: Output) -> None:
        super().__init__("owl-ls", VERSION)
        self.protocol.set_writer(output)
        self.output = output
        self.documents = Documents(link, output)
        self.translate = self.documents.translate
        self.frames: dict[str, OpenFrame] = {}
        self.on_frame_opened: Callable[[OpenFrame], None] = lambda _: None
        self._frame_handlers: dict[str, Callable[[Frame, Any], Any]] = {}
        self.ended = asyncio.Event()
        # pygls would keep a second copy of each text, and copy all of it at each edit.
        for method in ("didOpen", "didChange", "didClose"):
            del self.protocol.fm.builtin_features[f"textDocument/{method}"]

    def on_document(self, method: str, options: object = None) -> Callable[[_Handler], _Handler]:
        """Registers `handler(document, params)`, plain or async, for a request on a document.

        The answer is null for a document that is not open. `InputError` refuses the request.
        """

        def register(handler: _Handler) -> _Handler:
            def handle(params: Any) -> Any:
                document = self.documents.by_uri.get(_uri_in(params))
                if document is None:
                    return self._answer_on_frame(method, params)
                try:
                    return handler(document, params)
                except InputError as error:
                    raise _refusal(str(error)) from None

            async def handle_async(params: Any) -> Any:
                pending = handle(params)
                try:
                    return await pending if inspect.isawaitable(pending) else pending
                except InputError as error:
                    raise _refusal(str(error)) from None

            is_async = inspect.iscoroutinefunction(handler)
            self.feature(method, options)(handle_async if is_async else handle)
            return handler

        return register

    def on_command(self, name: str) -> Callable[[_Handler], _Handler]:
        """Registers an async `handler(*arguments)`. `InputError` refuses the command."""

        def register(handler: _Handler) -> _Handler:
            async def handle(*arguments: Any) -> Any:
                try:
                    return await handler(*arguments)
                except InputError as error:
                    raise _refusal(str(error)) from None

            self.command(name)(handle)
            return handler

        return register

    def on_frame(self, method: str) -> Callable[[_Handler], _Handler]:
        """Registers `handler(frame, params)` for a request of `on_document` that names a frame."""

        def register(handler: _Handler) -> _Handler:
            self._frame_handlers[method] = handler
            return handler

        return register

    def _answer_on_frame(self, method: str, params: object) -> Any:
        frame, handler = self.frames.get(_uri_in(params)), self._frame_handlers.get(method)
        if frame and handler and (document := frame.ontology_among(self.documents.by_uri.values())):
            return handler(Frame(document.closure, frame.text, frame.uri), params)
        return None

    async def ask(
        self,
        document: OpenDocument,
        function: Callable[Concatenate[Analysis, Budget, _P], _T],
        *arguments: _P.args,
        **_: _P.kwargs,
    ) -> _T:
        """Runs a module-level function in the worker, once the document's verdict is known.

        Its arguments are positional, and they and its result are pickled. Locations in the result
        are right for the text as it is on return. If the text changes first, or the function
        raises `InputError` or `Undecided`, this raises the protocol's error for that.
        """
        return await self._ask(document, function, arguments, early=False)

    async def ask_about_errors(
        self, document: OpenDocument, function: Callable[[Analysis, Budget, _Q], _T], question: _Q
    ) -> _T:
        """As `ask`, but if the verdict is slow, it makes do with the errors found so far."""
        return await self._ask(document, function, (question,), early=True)

    async def _ask(
        self,
        document: OpenDocument,
        function: Callable[..., _T],
        arguments: tuple[Any, ...],
        *,
        early: bool,
    ) -> _T:
        generation = document.generation
        if await document.reaches("explaining", "done", or_catches_up=early):
            answer = await self.documents.worker.ask(document.file, function, arguments)
            if answer.refusal is not None:
                raise _refusal(answer.refusal)
            if not answer.is_overtaken and document.generation == generation:
                value: _T = answer.value
                return value
        raise JsonRpcContentModified

    @property
    def folders(self) -> list[Path]:
        uris = [folder.uri for folder in self.workspace.folders.values()]
        paths = [path_of(uri) for uri in uris or [self.workspace.root_uri or ""]]
        return [canonical(path) for path in paths if path is not None]

    def supports(self, path: str) -> Any:
        """One of the editor's capabilities, such as "text_document.hover.content_format"."""
        found: Any = self.client_capabilities
        for name in path.split("."):
            found = getattr(found, name, None)
        return found

    def supports_extra(self, name: str) -> bool:
        """One of the capabilities that we add, under `experimental`."""
        extras = self.supports("experimental")
        return isinstance(extras, dict) and bool(extras.get(name))

    def markup(self, prose: Prose, formats: str) -> types.MarkupContent:
        """`formats` is the path of the capability that says which the editor prefers."""
        preferred = next(iter(self.supports(formats) or ()), None)
        if preferred == types.MarkupKind.Markdown:
            text = as_markdown(prose, commands=self.supports_extra("commandLinks"))
            return types.MarkupContent(types.MarkupKind.Markdown, text)
        return types.MarkupContent(types.MarkupKind.PlainText, as_text(prose))

    def say(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, without_links(message)))

    def report_server_error(self, error: Exception, source: object) -> None:
        """To the log, where pygls would interrupt the user."""
        if isinstance(error, JsonRpcInternalError) or not isinstance(error, JsonRpcException):
            logging.getLogger(__name__).error("%s %s", error, getattr(error, "data", ""))


def _uri_in(params: object) -> str:
    """pygls neither renames nor checks the parameters of our own requests."""
    named = getattr(params, "text_document", None) or getattr(params, "textDocument", None)
    if not isinstance(uri := getattr(named, "uri", None), str):
        raise JsonRpcInvalidParams("expected a `textDocument` with its `uri`")
    return uri


def _refusal(message: str) -> JsonRpcException:
    """The error for a request that was understood but cannot be met. Editors show its message."""
    return JsonRpcException(without_links(message), types.LSPErrorCodes.RequestFailed.value)
