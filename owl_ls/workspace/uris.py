"""File URIs and paths, as editors on each system spell them."""

import os
from pathlib import Path, PurePath, PurePosixPath, PureWindowsPath
from urllib.parse import unquote, urlsplit


def path_of(uri: str) -> Path | None:
    """The local file that `uri` names, or None for any other scheme or host."""
    pure = pure_path_of(uri, windows=os.name == "nt")
    return None if pure is None else Path(pure)


def pure_path_of(uri: str, *, windows: bool) -> PurePath | None:
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    if parts.scheme != "file":
        return None
    host = "" if parts.netloc == "localhost" else unquote(parts.netloc)
    path = unquote(parts.path, errors="surrogateescape")
    if "\0" in path:
        return None
    if not windows:
        return None if host else PurePosixPath(path)
    if host:
        path = host + path if host.endswith(":") else f"//{host}{path}"
    elif path[2:3] == ":":
        path = path[1:]
    # VS Code writes the drive in lower case, and most other programs do not.
    return PureWindowsPath(path[0].upper() + path[1:] if path[1:2] == ":" else path)


def is_foreign_share(path: PurePath, seen_from: PurePath) -> bool:
    """On Windows, merely looking at another machine's share would sign the user in to it."""
    if not isinstance(path, PureWindowsPath):
        return False
    is_remote = str(path).startswith(("\\\\", "\\??\\"))
    return is_remote and not (path.drive and path.drive.lower() == seen_from.drive.lower())


def canonical(path: Path) -> Path:
    """The one name that a file has in a workspace, however it was reached."""
    return Path(os.path.realpath(path))
