"""An XML text in chunks: the DOCTYPE, the two tags of the root, and each child of the root."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import StrEnum
from typing import ClassVar

from owl_ls.syntax.chunk import Block, Chunk, Place
from owl_ls.syntax.document import Document, Options
from owl_ls.syntax.spans import Directive, Problem, Span
from owl_ls.syntax.words import cite
from owl_ls.syntax.xml.elements import PEEK, Element, ElementReader, Malformed
from owl_ls.syntax.xml.judge import TOO_LARGE, allowance, fault_in, read_doctype
from owl_ls.syntax.xml.prolog import Prolog
from owl_ls.syntax.xml.recovery import LOOKAHEAD, end_of_broken

_DOCTYPE = re.compile(
    r"""<!DOCTYPE(?:[^<\[>"']++|"[^"]*+"|'[^']*+'"""
    r"""|\[(?:[^<\]"']++|"[^"]*+"|'[^']*+'|<!--.*?-->|<[!?](?!--))*+\])*+>""",
    re.DOTALL | re.IGNORECASE,
)
_END_TAG = re.compile(r"</[^\s<>/]+\s*>")
_DECLARATION = re.compile(r"\A\ufeff?(?:<\?xml\s[^<>]*\?>)?")
_TAG_NAME = re.compile(r"</?([^\s<>/]*)")
_TOKEN = re.compile(r"</?[^\s<>/]*|\S{1,60}")
_PREFIXED = re.compile(r"""(([\w.-]+):[\w.-]+)|"[^"]*"|'[^']*'""")
_WEB_PAGE = re.compile(r"<(?:!doctype\s+)?html\b", re.IGNORECASE)


class Part(StrEnum):
    """A chunk that is no child of the root. It is the name of the chunk's first directive."""

    DOCTYPE = "doctype"
    ROOT = "root"
    END = "end"


class XmlDocument(Document):
    """A subclass names its root, and writes `_fill` and `_outline`.

    The first DOCTYPE and the first root hold for all other chunks, wherever they stand.
    """

    root_name: ClassVar[str]
    """The local name of the root element."""
    blank = r"(?s)(?:[\s\ufeff]++|<!--.*?-->|<\?.*?\?>)*+"
    comment_runs = r"(?s)<!--.*?-->"

    def __init__(self, text: str, options: Options) -> None:
        self._cutter = self
        self.reach, self.looked_far = 0, False
        self._allowance = allowance(len(text))
        self._reader = ElementReader(self._allowance, self.root_name)
        self.prolog = Prolog("", "", options.base, self._allowance, lambda: text)
        super().__init__(text, options)

    @property
    def prefixes(self) -> Mapping[str, str]:
        return self.prolog.scope.namespaces

    @property
    def is_unreadable(self) -> bool:
        is_rootless = self.prolog.root is None and any(c.is_broken for c in self._troubled)
        return is_rootless or not self.prolog.is_sound

    def part(self, wanted: Part) -> Place | None:
        """The first of its kind, without the comments around it."""
        return next((place for part, place in self._parts() if part == wanted), None)

    def element_of(self, text: str) -> Element | None:
        """Of the text of a chunk. None unless it is a well-formed child of the root."""
        return self._cut(Chunk(Block(text, []), 0, len(text)), is_whole=True)

    def likely_slip(self, place: Place, problem: Problem) -> tuple[Place, Problem] | None:
        from owl_ls.syntax.xml.slips import likely_slip

        chunk, offset = place.chunk, self.offset_of(place.chunk)
        if _part_of(chunk) or problem not in chunk.problems or problem.code != "syntax-error":
            return None
        slip = likely_slip(
            chunk.text, problem, self.prolog, self.slice(max(offset - 200, 0), offset)
        )
        return slip and (Place(chunk, slip.start, slip.end), slip)

    def _fill(self, chunk: Chunk, element: Element) -> bool:
        """Gives a chunk the axioms, directives and problems of a well-formed child of the root.

        Returns whether there is anything in it for `_take_in`, as in few.
        """
        raise NotImplementedError

    def _root_directives(self, root: Element) -> Iterable[Directive]:
        """What the root's start tag says of the ontology."""
        return ()

    def read(self, block: Block, start: int) -> Chunk:
        reader, prolog = self._reader, self.prolog
        element = reader.plain_element(block.text, start, prolog.scope, prolog.language)
        if element is not None and prolog.is_sound:
            chunk = Chunk(block, start, reader.at)
            self.reach, self.looked_far = reader.at + PEEK, False
        else:
            chunk = Chunk(block, start, len(block.text))
            element = self._cut(chunk, is_whole=False)
        if element is not None:
            self._fill(chunk, element)
        return chunk

    def forget(self) -> None:
        self._reader.begin("", 0)

    def _read_all(self, block: Block) -> tuple[list[Chunk], list[Chunk]]:
        chunks: list[Chunk] = []
        stale: list[Chunk] = []
        while not chunks or chunks[-1].end < len(block.text):
            chunks.append(self.read(block, chunks[-1].end if chunks else 0))
            stale += self._take_in(chunks[-1])
            if _part_of(chunks[-1]) and self._take_prolog(self._header_chunks, lambda: block.text):
                stale += chunks[:-1]
            self.looked_far = False
            while self.prolog.is_sound and self._read_plain(block, chunks):
                stale += self._take_in(chunks[-1])
        return chunks, stale

    def _read_plain(self, block: Block, chunks: list[Chunk]) -> bool:
        scope, language = self.prolog.scope, self.prolog.language
        return self._reader.read_plain_chunks(block, chunks, scope, language, self._fill)

    def _read_alone(self, chunk: Chunk) -> None:
        if (element := self._cut_alone(chunk)) is not None:
            self._fill(chunk, element)

    def _cut_alone(self, chunk: Chunk) -> Element | None:
        twin = Chunk(Block(chunk.text, []), 0, chunk.length)
        element = self._cut(twin, is_whole=True)
        chunk.problems, chunk.directives = twin.problems, twin.directives
        return element

    def _cut(self, chunk: Chunk, is_whole: bool) -> Element | None:
        """Sets the chunk's end, unless it is whole, and what XML itself has to say of it."""
        text, reader = chunk.block.text, self._reader
        reader.begin(text, chunk.start)
        if text.startswith("\ufeff", chunk.start):
            reader.at += 1
        reader.skip_blank()
        start, element, fault = reader.at, None, None
        part = self._part_at(text, start)
        try:
            element = self._read_part(part)
        except Malformed as malformed:
            fault = Malformed(malformed.offset - chunk.start, malformed.message)
            seen = max(malformed.offset, reader.at)
            reader.at = len(text) if is_whole else end_of_broken(text, start, seen, self.root_name)
            reader.reach = max(reader.reach, seen + LOOKAHEAD + 1)
        span = Span(start - chunk.start, reader.at - chunk.start)
        reader.skip_blank()
        if not is_whole:
            chunk.end = reader.at
            self.reach = max(reader.reach, reader.at + PEEK)
            self.looked_far = self.reach > reader.at + PEEK
            if fault:  # What is said of it must not rest on the text that follows it.
                return self._cut_alone(chunk)
        if part:
            chunk.directives = (Directive("end" if part is Part.END else "context", span, part),)
        if not self._can_judge(part):
            return None
        if (part or fault or reader.is_doubtful) and (problem := self._judge(chunk, part, fault)):
            chunk.problems = (problem,)
            return None
        if part is Part.ROOT and element is not None:
            chunk.directives += tuple(self._root_directives(element))
        return None if part else element

    def _part_at(self, text: str, start: int) -> Part | None:
        found = _TAG_NAME.match(text, start)
        if found and found[1].upper() == "!DOCTYPE":
            return Part.DOCTYPE
        if found and found[1].rpartition(":")[2] == self.root_name:
            return Part.END if text[start + 1] == "/" else Part.ROOT
        return None

    def _read_part(self, part: Part | None) -> Element | None:
        reader, prolog = self._reader, self.prolog
        text, start = reader.text, reader.at
        if part is Part.ROOT:
            return reader.start_tag(prolog.outer, "")
        if part:
            found = (_DOCTYPE if part is Part.DOCTYPE else _END_TAG).match(text, start)
            if found is None:
                reader.reach = len(text)
                raise Malformed(start)
            reader.at = found.end()
        if part or start == len(text):
            return None
        if text[start] != "<":
            raise Malformed(start, "Text cannot stand here, outside any element.")
        return reader.element(prolog.scope, prolog.language)

    def _can_judge(self, part: Part | None) -> bool:
        """A fault in the prolog gets one error, and not one in every chunk that rests on it."""
        if part is Part.ROOT:
            return self.prolog.has_sound_doctype
        return part is Part.DOCTYPE or self.prolog.is_sound

    def _judge(self, chunk: Chunk, part: Part | None, fault: Malformed | None) -> Problem | None:
        prolog = self.prolog
        text = _DECLARATION.sub(lambda found: " " * len(found[0]), chunk.text)
        start = self.first_token(text)
        if _WEB_PAGE.match(text, start):
            return _on_token(text, start, "This is a web page, not an ontology.")
        if self._reader.allowance_left < 0:
            return _on_token(text, start, TOO_LARGE)
        if fault and fault.message and fault.offset < len(text.rstrip()):
            return _on_token(text, fault.offset, fault.message)
        if part is Part.DOCTYPE:
            problem = read_doctype(text, self._allowance)[1]
        elif part is Part.ROOT:
            is_empty = text.endswith("/>", 0, chunk.directives[0].span.end)
            closing = "" if is_empty else f"</{_TAG_NAME.findall(text, start)[0]}>"
            problem = fault_in(text, prolog.doctype, closing)
        elif part is Part.END:
            problem = fault_in(text, prolog.opening) if prolog.root else None
        else:
            problem = fault_in(text, prolog.opening, prolog.closing)
        if problem is not None and problem.code == "unknown-prefix":
            return _on_prefix(text, problem, prolog.scope.namespaces)
        if problem is None and fault is not None:
            return _on_token(text, start, "This is not well-formed XML.")
        return problem

    def _header_changed(self) -> list[Chunk]:
        earlier, heads = self.prolog, [place.chunk for _, place in self._parts()]
        ruling = filter(None, map(self.part, (Part.DOCTYPE, Part.ROOT)))
        is_being_typed = any(place.chunk in self._remembering for place in ruling)
        if is_being_typed or not self._take_prolog(heads, lambda: self.text):
            return []
        if self.prolog.only_adds_to(earlier):
            return [*heads, *self._troubled]
        return list(self.chunks())

    def _take_prolog(self, chunks: Iterable[Chunk], whole: Callable[[], str]) -> bool:
        """Returns whether it has changed."""
        texts: dict[str | None, str] = {}
        for chunk in chunks:
            texts.setdefault(_part_of(chunk), chunk.text[slice(*chunk.directives[0].span)])
        doctype, root_tag = texts.get(Part.DOCTYPE, ""), texts.get(Part.ROOT, "")
        if (doctype, root_tag) == (self.prolog.doctype, self.prolog.root_tag):
            return False
        self.prolog = Prolog(doctype, root_tag, self.options.base, self._allowance, whole)
        return True

    def _parts(self) -> list[tuple[str, Place]]:
        return [
            (part, Place(chunk, *chunk.directives[0].span))
            for chunk in sorted(self._header_chunks, key=self.offset_of)
            if (part := _part_of(chunk))
        ]

    def _shape_problems(self) -> Iterator[tuple[Place, Problem]]:
        parts, root = self._parts(), self.prolog.root
        first, last = self.chunk_at(0), self.chunk_at(self.length)
        if self.prolog.expands_too_far:
            yield self._at(parts[0][1].chunk if parts else first, TOO_LARGE)
        if not self.prolog.is_sound:
            return
        if _part_of(first) == Part.DOCTYPE:
            first = self.chunk_at(parts.pop(0)[1].chunk.length)
        for part, (chunk, _, _) in parts:
            if chunk.is_broken or first.is_broken:
                continue
            if part == Part.END and (chunk is not last or root is None):
                yield self._at(chunk, "The root element is not open here, or more follows it.")
            elif part == Part.DOCTYPE or (part == Part.ROOT and chunk is not first):
                yield self._at(chunk, "This must stand at the start of the file, and only once.")
        if first.is_broken or last.is_broken:
            return
        if root is None and first is not last and not parts:
            yield self._at(first, f"Several elements need a root, <{self.root_name}>, around them.")
        elif root and root.end > root.start and first is not last:
            yield self._at(last, "The root element is closed already.")
        elif root and root.end == root.start and not self.header.closings:
            yield self._at(last, f"Expected </{root.tag}> after this.")

    def _at(self, chunk: Chunk, message: str) -> tuple[Place, Problem]:
        problem = _on_token(chunk.text, self.first_token(chunk.text), message)
        return Place(chunk, problem.start, problem.end), problem


def _part_of(chunk: Chunk) -> str | None:
    is_part = chunk.directives and chunk.directives[0].kind in ("context", "end")
    return chunk.directives[0].name if is_part else None


def _on_prefix(text: str, problem: Problem, known: Mapping[str, str]) -> Problem:
    """Expat points at the whole tag."""
    declared = {"xml", "xmlns", *known, *re.findall(r"xmlns:([^\s=]+)", text)}
    for found in _PREFIXED.finditer(text, problem.start):
        if found[2] and found[2] not in declared:
            message = f"The prefix {cite(found[2] + ':')} is not declared."
            return Problem(*found.span(1), message, problem.code)
    return problem


def _on_token(text: str, start: int, message: str) -> Problem:
    found = _TOKEN.match(text, start)
    return Problem(start, found.end() if found else start, message)
