"""Tells that a repository has a new commit checked out, without running git."""

from contextlib import suppress
from pathlib import Path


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
