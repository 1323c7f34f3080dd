"""Notices changes on the disk that matter, for editors that do not watch files for us."""

from collections.abc import Iterable
from pathlib import Path

from owl_ls.server.documents import Documents
from owl_ls.workspace.cache import cache_path
from owl_ls.workspace.catalog import CATALOG_FILE
from owl_ls.workspace.configuration import SETTINGS_FILE

_Stamp = tuple[int, int, int] | None


class DiskWatch:
    def __init__(self, documents: Documents) -> None:
        self._documents = documents
        self._stamps: dict[Path, _Stamp] = {}

    def look(self, reported: Iterable[Path] = ()) -> bool:
        """Takes in what has changed since the last look, and says whether anything had.

        Look before offering edits: those in a file that is not open rest on its text on disk.
        """
        stamps = self._current()
        changed = [path for path, stamp in stamps.items() if self._stamps.get(path, stamp) != stamp]
        changed += reported
        if changed:
            self._documents.refresh([str(path) for path in changed])
            stamps = {**self._current(), **stamps}
        self._stamps = stamps
        return bool(changed)

    def _current(self) -> dict[Path, _Stamp]:
        workspace = self._documents.workspace
        paths = workspace.files_relied_on()
        for closure in workspace.closures.values():
            missing = [link.resolution.url for link in closure.imports if link.target is None]
            paths += map(cache_path, missing)
            if closure.root.path is not None:
                folder = closure.root.path.parent
                paths += [folder / SETTINGS_FILE, folder / CATALOG_FILE]
                paths += [folder] if missing else []
        return {path: _stamp(path) for path in paths}


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
