"""One run of the server: takes each message from the editor to where it is handled."""

import asyncio
import logging
import threading
from collections import deque
from typing import Any, BinaryIO

from lsprotocol.types import METHOD_TO_TYPES, ErrorCodes
from pygls.exceptions import JsonRpcException, JsonRpcInternalError

from owl_ls.server.later_values import without_later_values
from owl_ls.server.registry import FEATURES
from owl_ls.server.server import OwlServer
from owl_ls.server.transport import UNHEEDED, Malformed, Output, read_messages
from owl_ls.server.worker import collector
from owl_ls.server.worker.link import WorkerLink
from owl_ls.server.worker.messages import Replacement

_log = logging.getLogger(__name__)
_END = object()
_EXPECTED = ("Unable to deserialize", "Cancel notification for unknown", "Ignoring notification")


def serve(input_: BinaryIO, output: BinaryIO, link: WorkerLink) -> int:
    """Returns the exit code that the protocol asks for."""
    logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_unexpected)
    collector.resume()
    return asyncio.new_event_loop().run_until_complete(_run(input_, output, link))


async def _run(input_: BinaryIO, output: BinaryIO, link: WorkerLink) -> int:
    session = _Session(output, link)
    threading.Thread(target=session.read, args=(input_,), daemon=True).start()
    try:
        await session.server.ended.wait()
    finally:
        session.server.documents.worker.stop()
    return 0 if session.is_shut_down else 1


class _Session:
    def __init__(self, output: BinaryIO, link: WorkerLink) -> None:
        self._loop = asyncio.get_running_loop()
        self._output = Output(output, lambda: self.server.ended.set())
        self._queue: deque[Any] = deque()
        self._is_handling = self._is_initialized = self.is_shut_down = False
        self.server: OwlServer = OwlServer(link, self._output)
        for register in FEATURES:
            register(self.server)

    def read(self, stream: BinaryIO) -> None:
        try:
            for message in read_messages(stream):
                self._loop.call_soon_threadsafe(self._arrive, message)
        finally:
            self._loop.call_soon_threadsafe(self._arrive, _END)

    def _arrive(self, message: Any) -> None:
        self._queue.append(message)
        if not self._is_handling:
            self._handle_next()

    def _handle_next(self) -> None:
        """One in each turn of the loop: an async handler must start before the next edit."""
        self._is_handling = bool(self._queue)
        if self._queue:
            message = self._queue.popleft()
            try:
                self._handle(message)
            except Exception as error:
                _log.warning("A message could not be handled: %.500r", error.__cause__ or error)
                if "method" in message and "id" in message:
                    self._refuse(message["id"], ErrorCodes.InvalidParams, "Invalid parameters")
            self._loop.call_soon(self._handle_next)

    def _handle(self, message: Any) -> None:
        if isinstance(message, Malformed):
            self._refuse(None, ErrorCodes.ParseError, message)
        elif message is _END or (isinstance(message, dict) and message.get("method") == "exit"):
            self.server.ended.set()
        elif not isinstance(message, dict) or message.get("jsonrpc") != "2.0":
            number = message.get("id") if isinstance(message, dict) else None
            self._refuse(number, ErrorCodes.InvalidRequest, "Not a JSON-RPC 2.0 message")
        elif "method" not in message:
            if not str(message.get("id")).startswith(UNHEEDED):
                self._pass_on(message)
            elif "error" in message:
                self.server.documents.publisher.progress.note_refusal(message["id"])
        elif not isinstance(message["method"], str):
            self._refuse(message.get("id"), ErrorCodes.InvalidRequest, "The method is no string")
        elif message["method"] in ("initialize", "shutdown") and "id" not in message:
            _log.warning("%s is a request, and needs an id", message["method"])
        elif message["method"] == "initialize" and self._is_initialized:
            self._refuse(message["id"], ErrorCodes.InvalidRequest, "Already initialized")
        elif self.is_shut_down or not (self._is_initialized or message["method"] == "initialize"):
            if "id" in message:
                early = ErrorCodes.ServerNotInitialized
                code = ErrorCodes.InvalidRequest if self.is_shut_down else early
                self._refuse(message["id"], code, "The server is not running")
        elif message["method"] == "textDocument/didChange":
            self._change(message["params"])
        else:
            self._pass_on(message)
            self._is_initialized = True
            self.is_shut_down = message["method"] == "shutdown"

    def _change(self, params: dict[str, Any]) -> None:
        """An edit goes past pygls, whose conversions would take longer than a small verdict."""
        replacements = []
        for change in params["contentChanges"]:
            span = None
            if given := change.get("range"):
                (a, b), (c, d) = [_position(given[end]) for end in ("start", "end")]
                span = (a, b, c, d)
            if not isinstance(change["text"], str):
                raise TypeError("the text of a change is no string")
            replacements.append(Replacement(span, change["text"]))
        uri, version = params["textDocument"]["uri"], params["textDocument"]["version"]
        documents = self.server.documents
        if frame := self.server.frames.get(uri):
            frame.change(version, replacements, documents.translate.encoding)
        elif document := documents.by_uri.get(uri):
            documents.publisher.calm(document).note(replacements)
            documents.change(uri, version, replacements)

    def _pass_on(self, message: dict[str, Any]) -> None:
        protocol = self.server.protocol
        if "method" in message:
            message.setdefault("params", None)
        try:
            structured = protocol.structure_message(message)
        except JsonRpcException:
            if (known := METHOD_TO_TYPES.get(message.get("method", ""))) is None:
                raise
            params = without_later_values(message["params"], known[2])
            structured = protocol.structure_message(message | {"params": params})
        protocol.handle_message(structured)

    def _refuse(self, number: object, code: ErrorCodes, reason: str) -> None:
        self._output.send(id=number, error={"code": code.value, "message": reason})


def _position(position: dict[str, Any]) -> tuple[int, int]:
    return min(int(position["line"]), 2**31), min(int(position["character"]), 2**31)


def _is_unexpected(record: logging.LogRecord) -> bool:
    """pygls also logs what the protocol allows, and a traceback for each refusal."""
    if str(record.msg).startswith(_EXPECTED):
        return False
    error = record.exc_info and record.exc_info[1]
    return isinstance(error, JsonRpcInternalError) or not isinstance(error, JsonRpcException)
