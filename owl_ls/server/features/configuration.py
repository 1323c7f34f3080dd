"""The editor's settings and workspace folders."""

from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from owl_ls.server.server import OwlServer

SECTION = "owl-ls"
_FOR_THE_EDITOR = ("path", "server", "trace")
"""Names in the section that an editor's extension may use for itself."""


def register(server: OwlServer) -> None:
    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    async def did_change(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and SECTION in params.settings:
            server.documents.configure(settings=settings_in(params.settings))
        else:
            await pull_settings(server)

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def did_change_folders(_: types.DidChangeWorkspaceFoldersParams) -> None:
        server.documents.configure(folders=server.folders)


async def pull_settings(server: OwlServer) -> None:
    if server.supports("workspace.configuration"):
        request = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
        with suppress(JsonRpcException):
            answers = await server.workspace_configuration_async(request)
            if answers and answers[0] is not None:
                server.documents.configure(settings=settings_in(answers[0]))


def settings_in(given: Any) -> dict[str, Any]:
    """They may stand alone, or under the name of the section."""
    section = given.get(SECTION, given) if isinstance(given, dict) else None
    if not isinstance(section, dict):
        return {}
    return {name: value for name, value in section.items() if name not in _FOR_THE_EDITOR}
