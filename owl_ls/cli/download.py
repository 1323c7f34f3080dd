"""Fetches the imports that cannot be found into the local cache, and theirs in turn.

No other command reaches the network.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from owl_ls.analysis.prose import printable
from owl_ls.cli.common import Exit, complain, expand_folders
from owl_ls.cli.progress import ProgressBar
from owl_ls.errors import InputError
from owl_ls.workspace.cache import cache_path
from owl_ls.workspace.closure import Import
from owl_ls.workspace.download import download
from owl_ls.workspace.uris import canonical
from owl_ls.workspace.workspace import Workspace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a file or a folder")
    parser.add_argument("--refresh", action="store_true", help="fetch cached imports again, too")


def run(arguments: Namespace) -> Exit:
    workspace = Workspace()
    closures = [workspace.load(path) for path in expand_folders(arguments.paths)]
    tried: set[str] = set()
    failed = False
    while links := [
        link
        for closure in closures
        for link in closure.imports
        if link.resolution.url not in tried and _is_wanted(link, arguments.refresh)
    ]:
        tried.add(url := links[0].resolution.url)
        try:
            with ProgressBar(f"Downloading {url}"):
                path = download(url)
        except InputError as error:
            complain(str(error))
            failed = True
        else:
            print(printable(f"{url} is now in {path}"))
            workspace.refresh()
    if not tried:
        print("No import is missing.")
    return Exit.BAD_INPUT if failed else Exit.DONE


def _is_wanted(link: Import, refresh: bool) -> bool:
    path, url, _ = link.resolution
    if path is None:
        return link.target is None
    return refresh and path == canonical(cache_path(url))
