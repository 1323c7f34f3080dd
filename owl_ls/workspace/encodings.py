"""Bytes to text and back, in whatever encoding a file was saved."""

import codecs
import re
from typing import NamedTuple


class FileEncoding(NamedTuple):
    name: str
    mark: bytes = b""
    """The byte-order mark that the file starts with."""


UTF_8 = FileEncoding("utf-8")
WINDOWS_1252 = FileEncoding("windows-1252")

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKED = (
    FileEncoding("utf-32-le", codecs.BOM_UTF32_LE),
    FileEncoding("utf-32-be", codecs.BOM_UTF32_BE),
    FileEncoding("utf-8", codecs.BOM_UTF8),
    FileEncoding("utf-16-le", codecs.BOM_UTF16_LE),
    FileEncoding("utf-16-be", codecs.BOM_UTF16_BE),
)
_SAMPLE = 4096


class NotText(Exception):
    """The message says what the bytes are instead, as a predicate: "is not text"."""


def decode(data: bytes) -> tuple[str, FileEncoding]:
    """The text, with its line ends as they are, and the encoding that gives `data` back."""
    encoding = _announced(data)
    if encoding is None and (zero := data.find(b"\0", 0, _SAMPLE)) >= 0:
        line = data.count(b"\n", 0, zero) + 1
        raise NotText(f"is not a text file: it has a zero byte on line {line}")
    try:
        return _decoded(data, encoding or UTF_8), encoding or UTF_8
    except UnicodeDecodeError as error:
        if encoding is None and not _is_mostly_utf_8(data):
            return _decoded(data, WINDOWS_1252), WINDOWS_1252
        name = (encoding or UTF_8).name
        line = error.object[: error.start].decode(name, "replace").count("\n") + 1
        raise NotText(
            f"has a byte on line {line} (0x{error.object[error.start]:02X}) that does not fit "
            f"its encoding, {name.upper()}"
        ) from None


def decode_head(data: bytes) -> str:
    """The start of a file, well enough to look for a header in."""
    encoding = _announced(data) or UTF_8
    return data[len(encoding.mark) :].decode(encoding.name, "replace")


def encode(text: str, encoding: FileEncoding) -> bytes:
    """Raises `UnicodeEncodeError` for a character that the encoding lacks."""
    if encoding == WINDOWS_1252:
        table = codecs.charmap_build(_windows_1252())
        return codecs.charmap_encode(text, "strict", table)[0]
    return encoding.mark + text.encode(encoding.name)


def _decoded(data: bytes, encoding: FileEncoding) -> str:
    if encoding == WINDOWS_1252:
        return codecs.charmap_decode(data, "strict", _windows_1252())[0]
    return str(memoryview(data)[len(encoding.mark) :], encoding.name)


def _announced(data: bytes) -> FileEncoding | None:
    """The encoding that a mark, the zeros of UTF-16 or an XML declaration gives away."""
    for encoding in _MARKED:
        if data.startswith(encoding.mark):
            return encoding
    even, odd = data[0:64:2], data[1:64:2]
    for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) // 2 and 0 not in low[:4]:
            return FileEncoding(name)
    if data.startswith(b"<?xml") and (
        declared := re.match(rb"""[^>]*encoding\s*=\s*["']([\w.-]+)""", data[:200])
    ):
        return _named(declared[1].decode())
    return None


def _named(name: str) -> FileEncoding | None:
    try:
        keeps_ascii = "<?xml".encode(name) == b"<?xml"
    except (LookupError, UnicodeError):
        return None
    # A declaration of UTF-8 is often left over from before a tool saved the file otherwise.
    is_default = codecs.lookup(name).name in ("utf-8", "ascii", "cp1252")
    return FileEncoding(name) if keeps_ascii and not is_default else None


def _is_mostly_utf_8(data: bytes) -> bool:
    """Reading such a file as Windows-1252 would garble its names without a word."""
    kept = data.decode("utf-8", "ignore")
    stray_bytes = len(data) - len(kept.encode())
    return len(kept) - len(kept.encode("ascii", "ignore")) > stray_bytes


def _windows_1252() -> str:
    """Python's table has five holes, which Windows itself fills from Latin-1."""
    return "".join([bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)])
