"""Places in files, and changes to them, as plain values."""

import os
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from owl_ls.workspace.files import shown_path


class Location(NamedTuple):
    """A stretch of a file. Lines and columns count from 1, columns and offsets in characters."""

    file: str
    """An absolute path, or the URI of a document that is no file."""
    start: int
    end: int
    line: int
    column: int
    end_line: int
    end_column: int

    @property
    def is_whole_file(self) -> bool:
        """Whether it concerns no place in particular."""
        return self.end == 0


class Edit(NamedTuple):
    """Puts `text` in place of the characters from `start` to `end` of a file."""

    file: str
    start: int
    end: int
    text: str


def is_path(file: str) -> bool:
    """Whether a `Location.file` is a path rather than a URI."""
    return Path(file).is_absolute()


def shown_file(file: str) -> str:
    try:
        return _shown_from(os.getcwd(), file)  # noqa: PTH109
    except OSError:
        return file


@lru_cache(maxsize=256)
def _shown_from(_folder: str, file: str) -> str:
    """A report asks this for each of its findings, and paths are slow to take apart."""
    return shown_path(Path(file)) if is_path(file) else file


def uri_of(file: str) -> str:
    return Path(file).as_uri() if is_path(file) else file
