"""The start of a session, and its end if the editor dies without a word."""

import asyncio
import os
import sys
from typing import Any

from lsprotocol import types

from owl_ls.server.features.configuration import pull_settings, settings_in
from owl_ls.server.features.watched_files import watch_files
from owl_ls.server.server import OwlServer

_SECONDS_BETWEEN_LOOKS = 1.0


def register(server: OwlServer) -> None:
    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        encoding: Any = types.PositionEncodingKind(server.workspace.position_encoding).value
        server.translate.encoding = encoding
        # Neovim checks versions, but announces only the resource operations that imply them.
        server.translate.versions_edits = bool(
            server.supports("workspace.workspace_edit.document_changes")
            or server.supports("workspace.workspace_edit.resource_operations")
        )
        progress = server.documents.publisher.progress
        progress.is_supported = bool(server.supports("window.work_done_progress"))
        server.documents.configure(server.folders, settings_in(params.initialization_options))
        # An editor in another container has a process that cannot be seen from here.
        if params.process_id and _is_running(params.process_id):
            end_with(params.process_id)

    @server.feature(types.INITIALIZED)
    async def initialized(_: types.InitializedParams) -> None:
        watch_files(server)
        await pull_settings(server)

    @server.feature(types.WINDOW_WORK_DONE_PROGRESS_CANCEL)
    def cancel_progress(params: types.WorkDoneProgressCancelParams) -> None:
        progress = server.documents.publisher.progress
        if (file := progress.file_of(params.token)) in progress.on_cancel:
            progress.on_cancel[file]()
        elif file:
            server.documents.give_up(file)

    def end_with(editor: int) -> None:
        if _is_running(editor):
            asyncio.get_running_loop().call_later(_SECONDS_BETWEEN_LOOKS, end_with, editor)
        else:
            server.ended.set()

    # pygls knows only the tokens that it made itself.
    del server.protocol.fm.builtin_features[types.WINDOW_WORK_DONE_PROGRESS_CANCEL]


def _is_running(process: int) -> bool:
    if sys.platform == "win32":  # There `os.kill` would end it, and the closed pipe must do.
        return False
    try:
        os.kill(process, 0)
    except PermissionError:
        return True
    except (OSError, OverflowError):
        return False
    return True
