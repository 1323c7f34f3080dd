"""The slips that are common in a line of OBO."""

import re
from collections.abc import Iterator

from owl_ls.syntax.obo.clauses import stanza_at
from owl_ls.syntax.slips import CURLY_QUOTES, curly_quotes, first_that_mends, missing
from owl_ls.syntax.spans import Problem, Span, line_start

_REST_OF_LINE = re.compile(r"[^\r\n]*")
_UNQUOTED = re.compile(r'[^"\r\n]*?(?= +(?:EXACT|BROAD|NARROW|RELATED)\b| *\[| *\Z)')
_OPEN_QUOTE = re.compile('"' + _UNQUOTED.pattern)
_SPLIT_ID = re.compile(r"(?<=\S[ \t])(\w+:) +(\w+)")
_OPEN_LIST = re.compile(r"\[[^\]{!]*[^\]{!\s]")
_WORDS = re.compile(r"(?://|#)?\s*(?=[^\s:]+(?:\s|\Z))")


def likely_slip(text: str, fault: Problem) -> Problem | None:
    """`text` is that of the header or of a stanza."""
    rest = _REST_OF_LINE.match(text, fault.start)
    text = text[: rest.end() if rest else None]
    line = line_start(text, len(text))

    def fault_in(mended: str) -> int | None:
        starts = [problem.start for problem in stanza_at(mended, 0).problems]
        return next((start for start in starts if start >= line), None)

    if fault.replacement is not None or fault_in(text) is None:
        return None
    slip = first_that_mends(text, fault.start, _candidates(text, line, fault), fault_in)
    return slip and slip._replace(code=fault.code)


def _candidates(text: str, line: int, fault: Problem) -> Iterator[Problem]:
    """For the last line of the text, which starts at the offset `line`."""
    start, word = fault.start, text[fault.start : fault.end]
    if word.startswith(tuple(CURLY_QUOTES)):
        yield curly_quotes(text, start)
    if word.lower() in ("true", "false"):
        yield Problem(*fault[:2], f"'{word}' must be in lower case.", replacement=word.lower())
    if found := _OPEN_QUOTE.match(text, start):
        yield missing("A closing quote", '"', text, Span(*found.span()))
    if text.endswith(": ", 0, start) and (found := _UNQUOTED.match(text, start)):
        yield Problem(*found.span(), "This text needs quotes.", replacement=f'"{found[0]}"')
    if found := _OPEN_LIST.search(text, line):
        yield missing("A closing ']'", "]", text, Span(*found.span()))
    if found := _SPLIT_ID.search(text, line):
        yield Problem(*found.span(), "An ID holds no space.", replacement=found[1] + found[2])
    if ":" in text[line:start] and (found := _WORDS.match(text, start)):
        comment = text[found.end() :].rstrip()
        message = "A label or a remark after the value must follow a '!'."
        yield Problem(start, found.end() + len(comment), message, replacement="! " + comment)
