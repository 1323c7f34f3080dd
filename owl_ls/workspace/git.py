"""Earlier versions of files, as git has them."""

import os
import subprocess
from contextlib import suppress
from pathlib import Path

from owl_ls.workspace.encodings import NotText, decode

_SECONDS = 60


def text_at(path: Path, revision: str) -> str | None:
    """None if git is missing, or has no such text at that revision."""
    folder = next(folder for folder in path.absolute().parents if folder.is_dir())
    relative = path.absolute().relative_to(folder).as_posix()
    if not revision or revision.startswith("-"):
        return None
    # Unlike `git show`, this runs no filter that the repository configures.
    data = _git(folder, "cat-file", "blob", f"{revision}:./{relative}")
    try:
        return None if data is None else decode(data)[0]
    except NotText:
        return None


def repository_of(folder: Path) -> Path | None:
    found = _git(folder, "rev-parse", "--show-toplevel")
    return None if found is None else Path(os.fsdecode(found).rstrip("\n"))


def user_names(folder: Path) -> list[str]:
    """What the user may be called: their name, their address, and the account in that address."""
    found = [_git(folder, "config", "--get", key) for key in ("user.name", "user.email")]
    names = [os.fsdecode(value).strip() for value in found if value and value.strip()]
    return names + [name.partition("@")[0] for name in names if "@" in name]


def reflog_of(file: Path) -> Path | None:
    """The file that git adds to whenever HEAD moves. None outside a repository."""
    for folder in file.parents:
        with suppress(OSError, ValueError):
            if (git := folder / ".git").is_dir():
                return git / "logs" / "HEAD"
            if git.is_file():  # In a linked worktree or a submodule, it names the real folder.
                with git.open(encoding="utf-8") as link:
                    return (
                        folder
                        / link.readline(4096).removeprefix("gitdir:").strip()
                        / "logs"
                        / "HEAD"
                    )
    return None


def _git(folder: Path, *arguments: str) -> bytes | None:
    try:
        return subprocess.run(
            ["git", "-C", str(folder), *arguments],
            # A partial clone would fetch what it lacks, by a command that it may configure.
            env=os.environ | {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": ""},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=True,
            timeout=_SECONDS,
        ).stdout
    except (OSError, ValueError, subprocess.SubprocessError):
        return None
