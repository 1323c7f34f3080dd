"""Where downloaded imports are kept."""

import os
import re
from pathlib import Path

from owl_ls.workspace.uris import canonical


def cache_folder() -> Path:
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    home = os.path.expanduser("~")  # noqa: PTH111  (Path.home raises where there is none.)
    return (Path(base) if base else Path(home, ".cache")).absolute() / "owl-ls" / "imports"


def cache_path(url: str) -> Path:
    """Each file has a folder to itself, so that it keeps the name by which hovers show it."""
    from hashlib import sha256

    name = re.sub(r"[^A-Za-z0-9._-]", "_", url.rstrip("/#").rpartition("/")[2])[-80:].strip(".")
    digest = sha256(url.encode(errors="replace")).hexdigest()[:24]
    return cache_folder() / digest / (name or "ontology")


def address_file(copy: Path) -> Path:
    """It holds where the copy came from in the end, which its relative IRIs rest on."""
    return copy.with_name(".address")


def address_of(path: Path, url: str) -> str | None:
    """None unless `path` is the copy of `url`."""
    if not path.is_relative_to(canonical(cache_folder())) or path != canonical(cache_path(url)):
        return None
    try:
        return address_file(path).read_text("utf-8")
    except (OSError, ValueError):
        return url


def is_on_the_web(url: str) -> bool:
    return url.lower().startswith(("http://", "https://"))
