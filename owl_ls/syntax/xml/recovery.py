"""Where a chunk ends whose tags cannot be paired up, judged by the layout of the lines."""

import re

LOOKAHEAD = 20_000
"""How far past a fault the end of its chunk is sought."""

_LINE_WITH_TAG = re.compile(r"[\r\n]([ \t]*)<(/?)([^\s<>/!?]+)")
_TAG_REST = re.compile(r"[^<>]*>?")
_OPENING = re.compile(r"<([^\s<>/]+)")


def end_of_broken(text: str, start: int, fault: int, root_name: str) -> int:
    """For the element at `start`: where the next chunk, or the blank before that, begins."""
    limit = min(fault + LOOKAHEAD, len(text))
    opening = _OPENING.match(text, start, limit)
    if text[start] != "<":
        return found if (found := text.find("<", start, limit)) > 0 else limit
    next_opening = own_closing = inner = None
    may_close = True
    for line in _LINE_WITH_TAG.finditer(text, start, limit):
        indentation, is_closing, tag = len(line[1]), bool(line[2]), line[3]
        if is_closing and tag.rpartition(":")[2] == root_name:
            next_opening = next_opening or line.end(1)
            break
        if inner is not None and indentation < inner:  # Back at the depth of the root's children.
            return _past_tag(text, line.end(), limit) if is_closing else line.end(1)
        inner = indentation if inner is None else inner
        if may_close and opening and tag == opening[1]:
            may_close = False
            own_closing = _past_tag(text, line.end(), limit) if is_closing else None
        if not is_closing:
            next_opening = next_opening or line.end(1)
    return own_closing or next_opening or limit


def _past_tag(text: str, offset: int, limit: int) -> int:
    rest = _TAG_REST.match(text, offset, limit)
    return rest.end() if rest else offset
