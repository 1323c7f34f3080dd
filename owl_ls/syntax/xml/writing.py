"""Writes into an XML file: escapes, IRIs with the file's entities, and strings."""

import re
from collections.abc import Mapping

from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.spans import Span
from owl_ls.syntax.strings import Quoting, WrittenString
from owl_ls.syntax.xml.elements import PREDEFINED_ENTITIES, Element, character_of

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IN_TEXT = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_IN_ATTRIBUTE = _IN_TEXT | {'"': "&quot;", "'": "&apos;", "\n": "&#10;", "\t": "&#9;"}
_ESCAPES = re.compile(r"&([^\s&;]+);|\r\n")
_COMMENT = re.compile(r"<!\[CDATA\[.*?\]\]>|(<!--.*?-->)", re.DOTALL)


def in_text(text: str) -> str:
    """Raises `CannotEdit` for a character that XML cannot hold, as does `in_attribute`."""
    return _checked(text).translate(str.maketrans(_IN_TEXT))


def in_attribute(text: str) -> str:
    """For either kind of quote."""
    return _checked(text).translate(str.maketrans(_IN_ATTRIBUTE))


def _checked(text: str) -> str:
    if found := _FORBIDDEN.search(text):
        raise CannotEdit(f"XML cannot hold U+{ord(found[0]):04X}")
    return text


def with_entity(iri: str, entities: Mapping[str, str]) -> str:
    """An attribute's value that starts with the longest entity that fits, if any does."""
    fitting = [n for n, value in entities.items() if n not in PREDEFINED_ENTITIES and value]
    fitting = [name for name in fitting if iri.startswith(entities[name])]
    if not fitting:
        return in_attribute(iri)
    name = max(fitting, key=lambda name: len(entities[name]))
    return f"&{name};{in_attribute(iri[len(entities[name]) :])}"


def string_in(text: str, span: Span, entities: Mapping[str, str]) -> WrittenString | None:
    """The characters of an element or of an attribute's value. None if markup is among them."""

    def meant(found: re.Match[str]) -> str:
        return (entities.get(found[1]) or character_of(found[1]) or "") if found[1] else "\n"

    written = text[span.start : span.end]
    escape = in_text if text.endswith(">", 0, span.start) else in_attribute
    quoting = Quoting(_ESCAPES, escape, lambda part: _ESCAPES.sub(meant, part))
    return None if "<" in written else WrittenString(span.start, written, quoting, 0)


def comments_in(text: str) -> list[str]:
    return [comment for comment in _COMMENT.findall(text) if comment]


def tag_spans(element: Element) -> list[Span]:
    """Of its name, in its start tag and in any end tag."""
    starts = [element.start + 1]
    if element.end > element.content_end:
        starts.append(element.content_end + 2)
    return [Span(start, start + len(element.tag)) for start in starts]
