"""What a workspace has seen of the disk, and the one test of whether that has changed."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from owl_ls.syntax.detect import ONTOLOGY_SUFFIXES
from owl_ls.workspace.uris import canonical

_FOLDERS_OF_TOOLS = ("node_modules", "__pycache__", "site-packages")

_T = TypeVar("_T")
_Stamp = tuple[int, int, int] | None


class Disk:
    """Each look is remembered, even one that found nothing, so none needs an editor's watching."""

    def __init__(self) -> None:
        self._seen: dict[tuple[Callable[[Path], Any], Path], tuple[_Stamp, Any]] = {}

    def look(self, read: Callable[[Path], _T], path: Path) -> _T:
        """`read(path)`, as it was at the first look or at the last call of `changed`."""
        if (read, path) not in self._seen:
            self._seen[read, path] = _stamp(path), read(path)
        found: _T = self._seen[read, path][1]
        return found

    def watch(self, path: Path) -> None:
        """Call it before reading the whole of a file: any change to it then counts."""
        self.look(_stamp, path)

    def unwatch(self, path: Path) -> None:
        self._seen.pop((_stamp, path), None)

    def changed(self) -> list[str]:
        """The paths at which a look now finds something else. Each change is told once."""
        paths = []
        for (read, path), (stamp, before) in self._seen.items():
            if (new_stamp := _stamp(path)) != stamp:
                self._seen[read, path] = new_stamp, (now := read(path))
                if now != before:
                    paths.append(str(path))
        return paths

    def file_at(self, path: Path) -> Path | None:
        """The canonical name of the regular file there, if there is one."""
        return self.look(_regular_file, path)

    def files_above(self, folder: Path, name: str) -> Iterator[Path]:
        """Each file called `name` in `folder` or above it, nearest first."""
        return filter(self.file_at, (above / name for above in (folder, *folder.parents)))

    def ontology_files(self, folder: Path, most_entries: float = float("inf")) -> Iterator[Path]:
        """The files under `folder` with an ontology's suffix: nearest first, then by name."""
        folders, seen = [folder], 0
        for current in folders:  # It grows on the way.
            files, below = self.look(_listing, current)
            yield from files
            folders += below
            if (seen := seen + 1 + len(files)) > most_entries:
                return


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _regular_file(path: Path) -> Path | None:
    return canonical(path) if os.path.isfile(path) else None  # noqa: PTH113  (It never raises.)


def _listing(folder: Path) -> tuple[list[Path], list[Path]]:
    """Its ontologies and its folders."""
    try:
        with os.scandir(folder) as found:
            entries = [e for e in found if e.name[0] != "." and e.name not in _FOLDERS_OF_TOOLS]
        files = [e for e in entries if e.name.lower().endswith(ONTOLOGY_SUFFIXES) and e.is_file()]
        folders = [entry for entry in entries if entry.is_dir(follow_symlinks=False)]
    except OSError:
        return [], []
    return sorted(map(Path, files)), sorted(map(Path, folders))
