# cython: wraparound=False
"""Reads an element into a tree, with offsets in characters.

It vouches only for plain XML. For anything else it raises `is_doubtful`, and expat is asked.
"""

import re
from collections.abc import Callable

from owl_ls.model import MAX_NESTING
from owl_ls.model.vocabulary import XML
from owl_ls.syntax.chunk import Block, Chunk
from owl_ls.syntax.iris import resolve
from owl_ls.syntax.runs import skip, those_that

MAX_DEPTH = 10 * MAX_NESTING
"""RDF/XML takes several elements for each level of an expression, and for each item of a list."""
PEEK = len("<!--")
"""How far past a chunk one must look to see that it has ended."""
PREDEFINED_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}

_PLAIN_NAME = re.compile(r"(?:[A-Za-z_][\w.-]*:)?[A-Za-z_][\w.-]*", re.ASCII)
_CHARACTER_REFERENCE = re.compile(r"#(?:([0-9]{1,7})|x([0-9A-Fa-f]{1,6}))")
_MARKUP_IN_TEXT = re.compile(r"<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>|([^<]+)", re.DOTALL)
_SPACES = str.maketrans("\t\n\r", "   ")
_SPACE = those_that(" \t\n\r".__contains__)
_INDENT = those_that(" \t\n".__contains__)
_NAME = those_that(lambda c: c >= "A" or c in "0123456789:-.")
# These leave out whatever needs a closer look.
_PLAIN_TEXT = those_that(lambda c: (" " <= c <= "\xff" and c not in "<>&") or c in "\t\n")
_PLAIN_VALUE = those_that(lambda c: " " <= c <= "\xff" and c not in "<&'\"")
_RECENT_NAMES = 1024
_NOTHING: list = []  # type: ignore[type-arg]  # Shared by all that lack children or attributes.


class Malformed(Exception):
    """The tags cannot be paired up."""

    def __init__(self, offset: int, message: str = "") -> None:
        super().__init__(message)
        self.offset, self.message = offset, message


class Scope:
    """What an element inherits."""

    def __init__(self, namespaces: dict[str, str], base: str, entities: dict[str, str]) -> None:
        self.namespaces = namespaces
        """By prefix. The default one is under the empty string."""
        self.base = base
        self.entities = entities
        """Each with its whole expansion."""
        self.names: dict[str, str] = {}
        """The plain tags met so far, and what they stand for."""


class Attribute:
    tag: str
    """Its name as it is written."""
    name: str
    """Its namespace, if it has a prefix, and its local name."""
    tag_start: int
    value: str
    start: int
    """Of its value, without the quotes."""
    end: int


class Element:
    tag: str
    """Its name as it is written."""
    name: str
    """Its namespace and its local name, joined."""
    scope: Scope
    language: str
    attributes: list[Attribute]
    declarations: list[Attribute]
    """The attributes that start with `xml`, which are not among the others."""
    children: list["Element"]
    text: str
    """Its characters, if it has no children."""
    is_mixed: bool
    """Whether it has text beside its children."""
    start: int
    content_start: int
    content_end: int
    end: int
    """The last three are equal for an empty tag."""

    @property
    def base(self) -> str:
        return self.scope.base

    def attribute(self, name: str) -> Attribute | None:
        for attribute in self.attributes:
            if attribute.name == name:
                return attribute
        return None


def _new_element(tag: str, start: int, scope: Scope, language: str) -> Element:
    """Not `__init__`, which even compiled code calls the slow way."""
    element = Element.__new__(Element)
    element.tag, element.scope, element.language = tag, scope, language
    element.attributes = element.declarations = element.children = _NOTHING
    element.text, element.is_mixed = "", False
    element.start = element.content_start = element.content_end = element.end = start
    return element


def _is_allowed(code: int) -> bool:
    if code < 0x20:
        return code == 0x9 or code == 0xA or code == 0xD
    return code < 0xD800 or 0xE000 <= code <= 0xFFFD or 0x10000 <= code <= 0x10FFFF


class ElementReader:
    """The offsets that it gives count from `origin`, and its own from the start of the text."""

    def __init__(self, allowance: int, root_name: str = "") -> None:
        """Entities are expanded until they have added `allowance` characters to one chunk."""
        self._allowance, self._root_name = allowance, root_name
        self._recent_names = [""] * _RECENT_NAMES
        """By a checksum. A file has few, and reusing one saves making it and hashing it."""
        self.begin("", 0)

    def begin(self, text: str, origin: int) -> None:
        self.text = text
        self.origin = self.at = self.reach = origin
        self.is_doubtful = False
        self.allowance_left = self._allowance

    def read_plain_chunks(
        self,
        block: Block,
        chunks: list[Chunk],
        scope: Scope,
        language: str,
        fill: Callable[[Chunk, Element], bool],
    ) -> bool:
        """Adds a chunk for each plain element that follows. True if `fill` says to stop at one."""
        start = chunks[len(chunks) - 1].end
        while (element := self.plain_element(block.text, start, scope, language)) is not None:
            chunk, start = Chunk(block, start, self.at), self.at
            chunks.append(chunk)
            if fill(chunk, element):
                return True
        return False

    def plain_element(self, text: str, start: int, scope: Scope, language: str) -> Element | None:
        """The one at `start`, if nothing in it or in the blank after it needs a closer look."""
        self.begin(text, start)
        if start >= len(text) or text[start] != "<":
            return None
        try:
            element = self.start_tag(scope, language)
            if element.tag.endswith(self._root_name):
                return None
            self._read_content(element)
        except Malformed:
            return None
        self.skip_blank()
        return None if self.is_doubtful or self.reach > self.at else element

    def skip_blank(self) -> None:
        """Passes white space, whole comments and processing instructions."""
        text, size = self.text, len(self.text)
        while True:
            self.at = at = skip(text, self.at, size, _SPACE)
            if at + 1 >= size or text[at] != "<" or not self._skip_remark():
                return

    def element(self, scope: Scope, language: str) -> Element:
        """The one at `at`, with all that it holds. Raises `Malformed`."""
        element = self.start_tag(scope, language)
        self._read_content(element)
        return element

    def _read_content(self, element: Element) -> None:
        text, size = self.text, len(self.text)
        ancestors: list[Element] = []
        is_plain = True
        if element.end > element.start:
            return
        while True:
            at = skip(text, self.at, size, _INDENT)
            if at < size and text[at] == "\r":
                at, is_plain = skip(text, at, size, _SPACE), False
            element.is_mixed = element.is_mixed or (at < size and text[at] != "<")
            while (at := skip(text, at, size, _PLAIN_TEXT)) < size and (c := text[at]) != "<":
                is_plain = is_plain and "\xff" < c < "\ud7ff"
                at += 1
            self.at = at
            if at + 1 >= size:
                raise self._never_closed(element)
            c = text[at + 1]
            if c == "/":
                self._end_tag(element, is_plain)
                if not ancestors:
                    return
                element, is_plain = ancestors.pop(), True
            elif c == "!" or c == "?":
                is_plain = False
                self._skip_markup(element)
            else:
                self.is_doubtful = self.is_doubtful or element.is_mixed
                child = self.start_tag(element.scope, element.language)
                if element.children is _NOTHING:
                    element.children = []
                element.children.append(child)
                is_plain = True
                if child.end == child.start:
                    if len(ancestors) >= MAX_DEPTH:
                        raise Malformed(at, f"Elements nest more than {MAX_DEPTH} deep.")
                    ancestors.append(element)
                    element = child

    def start_tag(self, scope: Scope, language: str) -> Element:
        """The one at `at`. Unless it is an empty tag, the element's `end` is still its `start`."""
        text, size, start = self.text, len(self.text), self.at
        self.at = start + 1
        element = _new_element(self._name(), start - self.origin, scope, language)
        while True:
            at = self._after_spaces(self.at)
            c = text[at]
            if c == ">" or (c == "/" and at + 1 < size and text[at + 1] == ">"):
                break
            if at == self.at:
                raise Malformed(at)
            self.at = at
            self._add_attribute(element)
        self.at = at + 1 if c == ">" else at + 2
        element.content_start = self.at - self.origin
        if c == "/":
            element.content_end = element.end = element.content_start
        if element.declarations is not _NOTHING:
            self._declare(element)
        element.name = self._expanded(element.tag, element.scope)
        for attribute in element.attributes:
            name = self._expanded(attribute.tag, element.scope)
            if ":" in attribute.tag:
                attribute.name = name
        if len(element.attributes) > 1:
            self._doubt_repeats([each.name for each in element.attributes])
        return element

    def _end_tag(self, element: Element, is_plain: bool) -> None:
        text, tag, start = self.text, element.tag, self.at
        if not text.startswith(tag, start + 2):
            self.reach = max(self.reach, start + 2 + len(tag))
            raise Malformed(start)
        at = self._after_spaces(start + 2 + len(tag))
        if text[at] != ">":
            self.reach = max(self.reach, at)
            raise Malformed(start)
        self.at = at + 1
        element.content_end, element.end = start - self.origin, self.at - self.origin
        if element.children is _NOTHING:
            written = text[self.origin + element.content_start : start]
            element.text = written if is_plain else self._characters(written, element.scope)
            element.is_mixed = False
        elif element.is_mixed:
            self.is_doubtful = True

    def _never_closed(self, element: Element) -> Malformed:
        self.reach = len(self.text)
        return Malformed(self.origin + element.start, f"<{element.tag[:60]}> is never closed.")

    def _after_spaces(self, at: int) -> int:
        """Inside a tag, so the text must go on."""
        at = skip(self.text, at, len(self.text), _SPACE)
        if at >= len(self.text):
            raise Malformed(len(self.text))
        return at

    def _name(self) -> str:
        text, start = self.text, self.at
        at = skip(text, start, len(text), _NAME)
        if at == start:
            raise Malformed(at)
        self.at = at
        checksum = 31 * (31 * (at - start) + ord(text[(start + at) // 2])) + ord(text[at - 1])
        name = self._recent_names[checksum % _RECENT_NAMES]
        if len(name) != at - start or not text.startswith(name, start):
            name = self._recent_names[checksum % _RECENT_NAMES] = text[start:at]
        return name

    def _add_attribute(self, element: Element) -> None:
        text, size, tag_start = self.text, len(self.text), self.at
        tag = self._name()
        at = self._after_spaces(self.at)
        if text[at] != "=":
            raise Malformed(at)
        at = self._after_spaces(at + 1)
        quote, is_plain = text[at], True
        if quote != '"' and quote != "'":
            raise Malformed(at)
        at = start = at + 1
        while (at := skip(text, at, size, _PLAIN_VALUE)) < size and (c := text[at]) != quote:
            if c == "<":
                self.reach = max(self.reach, at)
                raise Malformed(start - 1, "This value has no closing quote.")
            if c < " " or c == "&" or c >= "\ud7ff":
                is_plain = False
            at += 1
        if at >= size:
            raise Malformed(size)
        self.at = at + 1
        value = text[start:at]
        if not is_plain:
            value = self._attribute_value(value, element.scope)
        origin = self.origin
        attribute = Attribute.__new__(Attribute)
        attribute.tag = attribute.name = tag
        attribute.tag_start, attribute.value = tag_start - origin, value
        attribute.start, attribute.end = start - origin, at - origin
        if tag[0] == "x" and (tag == "xmlns" or tag.startswith(("xml:", "xmlns:"))):
            element.declarations = [*element.declarations, attribute]
        elif element.attributes is _NOTHING:
            element.attributes = [attribute]
        else:
            element.attributes.append(attribute)

    def _declare(self, element: Element) -> None:
        scope = element.scope
        namespaces, base = scope.namespaces, scope.base
        for attribute in element.declarations:
            if attribute.tag == "xml:lang":
                element.language = attribute.value
                continue
            self.is_doubtful = True
            if attribute.tag == "xml:base":
                base = resolve(base, attribute.value)
            elif attribute.tag.startswith("xmlns"):
                namespaces = {**namespaces, attribute.tag[6:]: attribute.value}
        self.is_doubtful = self.is_doubtful or len(element.declarations) > 1
        if namespaces is not scope.namespaces or base is not scope.base:
            element.scope = Scope(namespaces, base, scope.entities)

    def _expanded(self, tag: str, scope: Scope) -> str:
        name = scope.names.get(tag)
        if name is None:
            prefix, _, local = tag.rpartition(":")
            namespace = XML if prefix == "xml" else scope.namespaces.get(prefix, "")
            name = namespace + local
            if (namespace or not prefix) and _PLAIN_NAME.fullmatch(tag):
                scope.names[tag] = name
            else:
                self.is_doubtful = True
        return name

    def _doubt_repeats(self, names: list[str]) -> None:
        self.is_doubtful = self.is_doubtful or len(set(names)) < len(names)

    def _skip_remark(self) -> bool:
        """Passes the comment or processing instruction at `at`, if there is a whole one."""
        text, at = self.text, self.at
        if text[at + 1] == "?":
            self.is_doubtful = True
            return self._skip_past("?>", at + 2)
        if text[at + 1] != "!" or not text.startswith("<!--", at):
            return False
        if not self._skip_past("-->", at + 4):
            return False
        if text.find("--", at + 4) < self.at - 3:
            self.is_doubtful = True
        self._doubt_characters(text, at, self.at)
        return True

    def _skip_markup(self, element: Element) -> None:
        start = self.at
        if self.text.startswith("<![CDATA[", start) and self._skip_past("]]>", start):
            element.is_mixed = self.is_doubtful = True
        elif not self._skip_remark():
            self.reach = max(self.reach, start + len("<![CDATA["))
            raise Malformed(start)

    def _skip_past(self, ending: str, at: int) -> bool:
        found = self.text.find(ending, at)
        if found < 0:
            self.reach = len(self.text)
            return False
        self.at = found + len(ending)
        return True

    def _doubt_characters(self, text: str, start: int, end: int) -> None:
        at = start
        while (at := skip(text, at, end, _PLAIN_TEXT)) < end:
            self.is_doubtful = self.is_doubtful or not _is_allowed(ord(text[at]))
            at += 1

    def _attribute_value(self, written: str, scope: Scope) -> str:
        for c in written:
            if c < " ":
                written = written.replace("\r\n", " ").translate(_SPACES)
                break
        return self._dereferenced(written, scope, True)

    def _characters(self, written: str, scope: Scope) -> str:
        if "\r" in written:
            written = written.replace("\r\n", "\n").replace("\r", "\n")
        if "]]>" in written:
            self.is_doubtful = True
        if "<" not in written:
            return self._dereferenced(written, scope, False)
        pieces = []
        for verbatim, plain in _MARKUP_IN_TEXT.findall(written):
            pieces.append(verbatim or self._dereferenced(plain, scope, False))
        return "".join(pieces)

    def _dereferenced(self, written: str, scope: Scope, is_attribute: bool) -> str:
        self._doubt_characters(written, 0, len(written))
        pieces, done = [], 0
        while (start := written.find("&", done)) >= 0 and (end := written.find(";", start)) >= 0:
            name = written[start + 1 : end]
            meant = scope.entities.get(name) or character_of(name)
            self.allowance_left -= len(meant or "")
            if meant is None or self.allowance_left < 0:
                self.is_doubtful, meant = True, ""
            elif is_attribute and name[0] != "#" and not meant.isprintable():
                meant = meant.translate(_SPACES)
            pieces += [written[done:start], meant]
            done = end + 1
        self.is_doubtful = self.is_doubtful or start >= 0
        pieces.append(written[done:])
        return "".join(pieces)


def character_of(reference: str) -> str | None:
    """What stands between `&` and `;`, if that needs no declaration."""
    if found := _CHARACTER_REFERENCE.fullmatch(reference):
        code = int(found[1]) if found[1] else int(found[2], 16)
        return chr(code) if _is_allowed(code) else None
    return PREDEFINED_ENTITIES.get(reference)
