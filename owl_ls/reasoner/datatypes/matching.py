"""XPath's `matches`, `replace` and `tokenize`. They raise `IllFormed` where XPath has an error."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import TYPE_CHECKING

from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.datatypes.intervals import spans
from owl_ls.reasoner.datatypes.names import IllFormed
from owl_ls.reasoner.datatypes.patterns import Choice, OneOf, Pattern, StringEnd, read_pattern

if TYPE_CHECKING:
    import regex

_MOST_SECONDS = 1.0
"""For one text. A pattern can backtrack for years, and the standard `re` cannot be stopped."""
_MOST_RANGES = 200_000


def matches(text: str, pattern: str, flags: str = "") -> bool:
    with _in_time():
        return _compiled(pattern, flags).search(text, timeout=_MOST_SECONDS) is not None


def replace(text: str, pattern: str, replacement: str, flags: str = "") -> str:
    with _in_time():
        compiled = _consuming(pattern, flags)
        pieces = list(_pieces(replacement, compiled.groups))
        return compiled.sub(
            lambda match: "".join([p if isinstance(p, str) else match[p] or "" for p in pieces]),
            text,
            timeout=_MOST_SECONDS,
        )


def tokenize(text: str, pattern: str, flags: str = "") -> list[str]:
    with _in_time():
        separator = _consuming(pattern, flags)
        tokens = separator.split(text, timeout=_MOST_SECONDS)[:: separator.groups + 1]
        return list(dict.fromkeys(tokens)) if text else []


@contextmanager
def _in_time() -> Iterator[None]:
    try:
        yield
    except TimeoutError:
        raise Undecided("a pattern in a rule takes too long to match") from None


def _pieces(replacement: str, groups: int) -> Iterator[str | int]:
    """Its plain text, and the numbers of the groups that it refers to."""
    import regex

    for piece in regex.finditer(r"\\([\\$])|\$([0-9]+)|([^\\$]+)|.", replacement):
        escaped, digits, plain = piece.groups()
        if not digits:
            if not (escaped or plain):
                raise IllFormed(f"its replacement has a {piece[0]} that is not escaped")
            yield escaped or plain
            continue
        # Digits beyond those that can name a group are plain text.
        number, used = 0, 0
        while used < len(digits) and (longer := 10 * number + int(digits[used])) <= max(groups, 9):
            number, used = longer, used + 1
        yield number if number <= groups else ""
        yield digits[used:]


def _consuming(pattern: str, flags: str) -> "regex.Pattern[str]":
    if matches("", pattern, flags):
        raise IllFormed("it matches the empty string")
    return _compiled(pattern, flags)


@lru_cache(maxsize=64)
def _compiled(pattern: str, flags: str) -> "regex.Pattern[str]":
    import regex

    if flags.strip("i"):
        raise Undecided(f'a pattern in a rule has the flags "{flags}", and only "i" is supported')
    tree = read_pattern(pattern, xpath=True, any_case=bool(flags))
    if _unrolled_size(tree) > _MOST_RANGES:
        raise Undecided("a pattern in a rule is too large")
    try:
        return regex.compile(_source(tree)[1:-1])
    except (regex.error, OverflowError) as problem:
        raise IllFormed(str(problem)) from None


def _unrolled_size(pattern: Pattern) -> int:
    """In ranges of characters. `regex` makes a copy for each repeat that is required."""
    if isinstance(pattern, OneOf):
        return 1 + len(pattern.characters) // 2
    if isinstance(pattern, Choice):
        return 1 + sum([_unrolled_size(item) for each in pattern.branches for item in each])
    if isinstance(pattern, StringEnd):
        return 1
    return (pattern.least + 1) * _unrolled_size(pattern.body)


def _source(pattern: Pattern) -> str:
    if isinstance(pattern, OneOf):
        ranges = [f"\\U{start:08x}-\\U{end - 1:08x}" for start, end in spans(pattern.characters)]
        return f"[{''.join(ranges)}]" if ranges else "(?!)"
    if isinstance(pattern, Choice):
        return f"({'|'.join([''.join(map(_source, each)) for each in pattern.branches])})"
    if isinstance(pattern, StringEnd):
        return r"\A" if pattern.at_start else r"\Z"
    most = "" if pattern.most is None else pattern.most
    return f"{_source(pattern.body)}{{{pattern.least},{most}}}{'?' if pattern.lazy else ''}"
