"""Passes a run of characters, which is most of what any scanner does.

`inline.pxd` has `skip` again in C, where it looks at the string's width once and not at each step.
"""

from collections.abc import Callable

_WIDE = 256
"""A table's last entry stands for this character and all above it."""


def those_that(test: Callable[[str], bool]) -> bytes:
    """A table for `skip`."""
    return bytes(map(test, map(chr, range(_WIDE + 1))))


def all_but(characters: str) -> bytes:
    table = bytearray(b"\1" * (_WIDE + 1))
    for character in characters:
        table[ord(character)] = False
    return bytes(table)


REST_OF_LINE = all_but("\n\r")


def skip(text: str, at: int, limit: int, passing: bytes) -> int:
    """The offset of the first character from `at` on that the table lacks, or else `limit`."""
    while at < limit and passing[min(ord(text[at]), _WIDE)]:
        at += 1
    return at
