"""Imports, settings and catalogs that change on the disk."""

import asyncio

from lsprotocol import types

from owl_ls.server.server import OwlServer
from owl_ls.syntax.detect import ONTOLOGY_SUFFIXES
from owl_ls.workspace.catalog import CATALOG_FILE
from owl_ls.workspace.configuration import SETTINGS_FILE

_SECONDS_BETWEEN_LOOKS = 2.0


def register(server: OwlServer) -> None:
    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def did_change(_: types.DidChangeWatchedFilesParams) -> None:
        server.documents.refresh()


def watch_files(server: OwlServer) -> None:
    """Asks the editor to watch, and looks now and then too: imports may lie outside its folders."""
    if server.supports("workspace.did_change_watched_files.dynamic_registration"):
        names = [SETTINGS_FILE, CATALOG_FILE, *[f"*{suffix}" for suffix in ONTOLOGY_SUFFIXES]]
        registration = {
            "id": "owl-ls/files",
            "method": types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
            "registerOptions": {"watchers": [{"globPattern": f"**/{name}"} for name in names]},
        }
        server.output.request(types.CLIENT_REGISTER_CAPABILITY, {"registrations": [registration]})

    def look() -> None:
        asyncio.get_running_loop().call_later(_SECONDS_BETWEEN_LOOKS, look)
        server.documents.refresh()

    look()
