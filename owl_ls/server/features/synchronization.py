"""Documents that the editor opens and closes. Edits take a shorter way, in `session`."""

from lsprotocol import types

from owl_ls.server.frames import SCHEME, OpenFrame
from owl_ls.server.server import OwlServer
from owl_ls.workspace.files import MAX_FILE_BYTES


def register(server: OwlServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        if len(item.text) > MAX_FILE_BYTES:
            message = f"{item.uri} is over the limit of {MAX_FILE_BYTES >> 20} MB"
            server.say(message, types.MessageType.Error)
            return
        if item.uri.startswith(SCHEME):
            server.frames[item.uri] = OpenFrame(item.uri, item.version, item.text)
            server.on_frame_opened(server.frames[item.uri])
            return
        server.documents.refresh()
        server.documents.open(item.uri, item.version, item.text, item.language_id)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        if frame := server.frames.pop(params.text_document.uri, None):
            frame.calm.end()
            frame.on_change()
        server.documents.close(params.text_document.uri)
        server.documents.refresh()

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def did_save(params: types.DidSaveTextDocumentParams) -> None:
        server.documents.note_saved(params.text_document.uri)
        server.documents.refresh()
