"""The slips that leave an element ill formed. Expat often stops far from them."""

import re
from collections.abc import Iterator
from html.entities import html5

from owl_ls.syntax.slips import CURLY_QUOTES, curly_quotes, first_that_mends, missing
from owl_ls.syntax.spans import Problem, Span, indentation
from owl_ls.syntax.xml.judge import fault_in
from owl_ls.syntax.xml.prolog import Prolog

_VALUE = r"""(?:"[^"<]*"|'[^'<]*')"""
_TAG = re.compile(
    rf"""<!--.*?-->|<!\[CDATA\[.*?\]\]>
    |<(?P<closes>/?)(?P<name>[\w:.-]+)(?:\s+[\w:.-]+\s*=\s*{_VALUE})*+(?P<end>\s*/?>)?""",
    re.DOTALL | re.VERBOSE,
)
_LONE_SIGN = re.compile(r"&(?![\w#.:-]+;)|<(?![^\W\d]|[/!?])")
_ESCAPED = {"&": "&amp;", "<": "&lt;"}
_ENTITY = re.compile(r"&(\w+;)")
_BARE_VALUE = re.compile(r"""[^\s"'<>]+?(?=\s|/?>)""")
_OPEN_VALUE = re.compile(r"""(["'])[^\s"'<>]*?(?=\s|/?>)""")
_TEXT = re.compile(r"[^<]*[^<\s]")
_LINE_WITH_TAG = re.compile(r"\s*?[\r\n]([ \t]*)<|\s*\Z")


def likely_slip(text: str, fault: Problem, prolog: Prolog, before: str) -> Problem | None:
    """`text` is that of a child of the root, and `before` some of the text before it."""

    def first_fault(text: str) -> int | None:
        problem = fault_in(text, prolog.opening, prolog.closing)
        return problem and problem.start

    if (stop := first_fault(text)) is None:
        return None
    candidates = [*_in_a_word(text, stop), *_in_a_word(text, fault.start), *_in_tags(text, before)]
    return first_that_mends(text, stop, candidates, first_fault)


def _in_a_word(text: str, stop: int) -> Iterator[Problem]:
    for sign in _LONE_SIGN.finditer(text, _word_start(text, stop)):
        if sign.start() <= stop:
            message = f"XML writes '{sign[0]}' as {_ESCAPED[sign[0]]}."
            yield Problem(*sign.span(), message, replacement=_ESCAPED[sign[0]])
    if (entity := _ENTITY.match(text, stop)) and entity[1] in html5:
        numbers = "".join([f"&#{ord(character)};" for character in html5[entity[1]]])
        message = f"{entity[0]} is an entity of HTML. XML writes {numbers}."
        yield Problem(*entity.span(), message, replacement=numbers)
    if text.endswith("=", 0, stop):
        if text.startswith(tuple(CURLY_QUOTES), stop):
            yield curly_quotes(text, stop)
        elif value := _BARE_VALUE.match(text, stop):
            yield Problem(*value.span(), "A value stands in quotes.", replacement=f'"{value[0]}"')
        elif value := _OPEN_VALUE.match(text, stop):
            yield missing("A closing quote", value[1], text, Span(*value.span()))


def _in_tags(text: str, before: str) -> Iterator[Problem]:
    """At the first tag that is not finished, or the first element that is not closed."""
    still_open: list[re.Match[str]] = []
    for tag in _TAG.finditer(text):
        if not tag["name"] or (tag["end"] or "").endswith("/>"):
            continue
        if not tag["end"]:
            yield from [missing(f"A '{end}'", end, text, Span(*tag.span())) for end in (">", "/>")]
            return
        if not tag["closes"]:
            still_open.append(tag)
        elif still_open and still_open[-1]["name"] == tag["name"]:
            still_open.pop()
        else:
            if still_open:
                message = f"Expected </{(name := still_open[-1]['name'])}> here."
                yield from _unclosed(text, still_open, before)
                yield Problem(*tag.span("name"), message, replacement=name)
            return
    if still_open:
        yield from _unclosed(text, still_open, before)


def _unclosed(text: str, still_open: list[re.Match[str]], before: str) -> Iterator[Problem]:
    """Its text, or else the indentation, shows where the innermost element was meant to end."""
    tag = still_open[-1]
    name, closing = tag["name"], f"</{tag['name']}>"
    if [other["name"] for other in still_open[-2:]] == [name, name]:
        yield Problem(*tag.span(), f"The end tag of <{name}> lacks its '/'.", replacement=closing)
    if content := _TEXT.match(text, tag.end()):
        last_word = Span(max(_word_start(text, content.end()), tag.end()), content.end())
        yield missing(closing, closing, text, last_word)
        return
    margin = indentation(before + text, len(before) + tag.start())
    for last in _TAG.finditer(text, tag.start()):
        following = _LINE_WITH_TAG.match(text, last.end())
        if following and len(following[1] or "") <= len(margin):
            if last.start() == tag.start():
                message = f"<{name}> is not closed. A tag that holds nothing ends in '/>'."
                yield Problem(*tag.span(), message, replacement=tag[0][:-1] + "/>")
            else:
                newline = re.findall(r"\r\n?|\n|\Z", text)[0]
                yield missing(closing, newline + margin + closing, text, Span(*last.span()))
            return


def _word_start(text: str, offset: int) -> int:
    return max([text.rfind(space, 0, offset) for space in " \t\r\n"]) + 1
