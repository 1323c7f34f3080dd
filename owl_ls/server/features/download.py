"""The command that fetches a missing import, when the user picks its action."""

import asyncio
from typing import Any

from owl_ls.analysis.checking.unresolved_imports import DOWNLOAD_COMMAND
from owl_ls.errors import InputError
from owl_ls.server.server import OwlServer


def register(server: OwlServer) -> None:
    @server.on_command(DOWNLOAD_COMMAND)
    async def download_import(*arguments: Any) -> None:
        from owl_ls.workspace.download import download

        if len(arguments) != 1 or not isinstance(url := arguments[0], str):
            raise InputError("Expected the address of a missing import")
        closures = server.documents.workspace.closures.values()
        links = [link for closure in closures for link in closure.imports]
        if not any(link.resolution.url == url and link.target is None for link in links):
            raise InputError(f"No open file lacks an import from {url}")
        server.say(f"Downloading {url}")
        await asyncio.to_thread(download, url)
        server.documents.refresh()
