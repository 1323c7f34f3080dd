"""Reads files as people save them, and writes them back whole or not at all."""

import os
import stat
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from owl_ls.errors import InputError
from owl_ls.workspace.encodings import UTF_8, FileEncoding, NotText, decode, encode
from owl_ls.workspace.uris import canonical

MAX_FILE_BYTES = 512 * 1024 * 1024


class Saved(NamedTuple):
    """How a file stood on disk when it was read: what it takes to write it back alike."""

    path: Path
    encoding: FileEncoding
    digest: int
    """Of its bytes. It means something only inside this process."""


def read_file(path: Path) -> tuple[str, Saved]:
    """The text, with its line ends as they are. Raises `InputError`."""
    data = _read_bytes(path)
    try:
        text, encoding = decode(data)
    except NotText as error:
        raise InputError(f"{shown_path(path)} {error}") from None
    return text, Saved(path, encoding, hash(data))


def write_back(changes: Sequence[tuple[Saved, str]]) -> list[Saved]:
    """Replaces the text of files that were read, keeping encodings, permissions and links.

    If one has changed since it was read, or cannot be written, none is touched.
    """
    contents = [_encoded(text, saved) for saved, text in changes]

    def check_unchanged() -> None:
        for saved, _ in changes:
            if hash(_read_bytes(saved.path)) != saved.digest:
                name = shown_path(saved.path)
                raise InputError(f"{name} has changed since it was read; nothing was written")

    drafts: list[_NewContent] = []
    try:
        for (saved, _), data in zip(changes, contents, strict=True):
            drafts.append(_NewContent(saved.path, data))
        check_unchanged()
        for draft in drafts:
            draft.commit()
    finally:
        for draft in drafts:
            draft.discard()
    return [old._replace(digest=hash(new)) for (old, _), new in zip(changes, contents, strict=True)]


def write_file(path: Path, content: str | bytes) -> None:
    """Creates or replaces a file. Text is written as UTF-8."""
    data = content if isinstance(content, bytes) else _encoded(content, Saved(path, UTF_8, 0))
    if path.exists() and not path.is_file():  # A device or a pipe must not be replaced.
        try:
            path.write_bytes(data)
        except OSError as error:
            raise _cannot("write", path, error) from None
        return
    draft = _NewContent(path, data)
    try:
        draft.commit()
    finally:
        draft.discard()


def shown_path(path: Path) -> str:
    """`path` as a message gives it: relative, if it lies under the current folder."""
    try:
        return str(path.relative_to(Path.cwd()))
    except (ValueError, OSError):
        return str(path)


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            status = os.fstat(file.fileno())
            if stat.S_ISREG(status.st_mode):
                data = file.read() if status.st_size <= MAX_FILE_BYTES else None
            else:  # A pipe has no size until it is read.
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise _cannot("read", path, error) from None
    if data is None or len(data) > MAX_FILE_BYTES:
        raise InputError(f"{shown_path(path)} is over the limit of {MAX_FILE_BYTES >> 20} MB")
    return data


def _encoded(text: str, saved: Saved) -> bytes:
    try:
        return encode(text, saved.encoding)
    except UnicodeEncodeError as error:
        raise InputError(
            f"{shown_path(saved.path)} is saved as {saved.encoding.name.upper()}, which has no "
            f"{text[error.start]!r}; nothing was written"
        ) from None


def _cannot(verb: str, path: Path, error: OSError) -> InputError:
    return InputError(f"cannot {verb} {shown_path(path)}: {(error.strerror or str(error)).lower()}")


class _NewContent:
    """New content, safely on disk beside its target, that takes its place in one step."""

    def __init__(self, path: Path, data: bytes) -> None:
        self._path = path
        self._target = canonical(path)  # So that a symbolic link stays one.
        self._draft = self._target.with_name(f".owl-ls-{os.urandom(6).hex()}.tmp")
        try:
            self._write(data)
        except BaseException as error:
            self.discard()
            if isinstance(error, OSError):
                raise _cannot("write", path, error) from None
            raise

    def _write(self, data: bytes) -> None:
        old = self._target.stat() if self._target.exists() else None
        if old is not None and not (old.st_mode & 0o222 and os.access(self._target, os.W_OK)):
            raise OSError(0, "it is read-only")
        with self._draft.open("xb") as file:
            if old is not None:
                self._take_on(old)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())

    def _take_on(self, old: os.stat_result) -> None:
        if hasattr(os, "chown"):
            # Only root may give a file away, but the group can stay.
            for owner in (old.st_uid, -1):
                try:
                    os.chown(self._draft, owner, old.st_gid)
                    break
                except OSError:
                    continue
        self._draft.chmod(stat.S_IMODE(old.st_mode))

    def commit(self) -> None:
        try:
            self._draft.replace(self._target)
        except OSError as error:
            raise _cannot("write", self._path, error) from None

    def discard(self) -> None:
        if os.path.lexists(self._draft):
            self._draft.unlink()
