"""What counts as the project, since a clone's settings, catalogs and links may lead anywhere."""

import os
import re
from pathlib import Path

from owl_ls.workspace.catalog import CATALOG_FILE
from owl_ls.workspace.configuration import SETTINGS_FILE
from owl_ls.workspace.uris import canonical

_SNAPSHOT = r"(git[\w+.-]*|fugitive|diffview|hg|svn|pr|review|vscode-local-history):"


def project_folder(folder: Path) -> Path:
    """The repository that holds it, else the folder of its settings or catalog, else itself.

    No marker makes a project of the home folder, or of one above that.
    """
    folder, home = canonical(folder), canonical(Path(os.path.expanduser("~")))  # noqa: PTH111
    candidates = [above for above in (folder, *folder.parents) if not home.is_relative_to(above)]
    for marker in (".git", SETTINGS_FILE, CATALOG_FILE):
        for candidate in candidates:
            if os.path.lexists(candidate / marker):
                return candidate
    return folder


def is_snapshot(file: str) -> bool:
    """Whether it is the URI under which an editor shows an old version of a file."""
    return re.match(_SNAPSHOT, file) is not None
