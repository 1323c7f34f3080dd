"""Tidies layout. It changes only white space and the letter case of keywords.

Frames, sections and items get lines of their own. Inside an axiom or an item, the author's line
breaks stay and are indented by depth. Comments stay where they are among the tokens.
"""

import re
from bisect import bisect
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.grammar.document import GrammarDocument
from owl_ls.syntax.manchester.layout import INDENT
from owl_ls.syntax.manchester.sections import LISTS, SUBJECTS
from owl_ls.syntax.manchester.tree import Tree, TreeBuilder
from owl_ls.syntax.parser import Parser
from owl_ls.syntax.spans import TextEdit
from owl_ls.syntax.tokens import Token, tokens

_LINE_END = re.compile(r"\r\n?|\n")
_OPENERS, _CLOSERS = ("(", "[", "{"), (")", "]", "}")
_NO_SPACE_AFTER = (*_OPENERS, "?", "^^")
_NO_SPACE_BEFORE = (*_CLOSERS, ",", "^^", "LANGUAGE")
_ONE_LINE = ("prefix", "ontology", "import")
_ONE_AXIOM = (*LISTS, "rule", "has_key", "disjoint_union_of")


class _Start(NamedTuple):
    """The first token of a section or item."""

    level: int
    on_new_line: bool


def format_edits(
    document: GrammarDocument, start: int = 0, end: int | None = None
) -> list[TextEdit]:
    """For the chunks that a span touches. A chunk with an error is left as it is."""
    formatter, edits = _Formatter(document), []
    for chunk in document.chunks(start, end):
        offset = document.offset_of(chunk)
        after = offset + chunk.length
        following = document.chunk_at(after) if after < document.length else None
        if not chunk.is_broken and (text := formatter.chunk(chunk, following)) != chunk.text:
            edits.append(TextEdit(offset, after, text))
    return edits


class _Formatter:
    def __init__(self, document: GrammarDocument) -> None:
        self._syntax, self._newline = document.syntax, document.newline
        self._manchester = document.syntax == "manchester"
        self._parser = Parser(document.syntax)

    def chunk(self, chunk: Chunk, following: Chunk | None) -> str:
        text = chunk.text
        found = tokens(text, self._syntax)
        head = self._gap("\n" + text[: found[0].start if found else None], 0, True).lstrip()
        if not found:
            return head
        body = "".join(self._body(text, found, is_header=_kind(chunk) in _ONE_LINE))
        tail = self._tail(text[found[-1].end :], self._wants_blank_line(chunk, following))
        return head + body + (tail if following else tail.rstrip() + self._newline)

    def _body(self, text: str, found: list[Token], is_header: bool) -> Iterator[str]:
        starts: dict[int, _Start] = {}
        is_rule = False
        if self._manchester and self._parser.parse(TreeBuilder(self._parser.tables), text):
            tree = self._parser.result
            starts, is_rule = dict(_layout(tree, text, found)), tree.rule == "rule"
            names = {leaf.start for leaf in _leaves(tree) if leaf.rule == "NAME"}
            found = [t._replace(kind="NAME") if t.start in names else t for t in found]
        level = depth = 0
        for index, token in enumerate(found):
            depth -= token.kind in _CLOSERS
            if index:
                previous = found[index - 1]
                gap = text[previous.end : token.start]
                if start := starts.get(token.start):
                    level, breaks, indent = start.level, start.on_new_line, start.level
                else:
                    breaks = not is_header and _breaks(gap, token)
                    continues = self._manchester and not (previous.kind == "," and not depth)
                    indent = level + max(depth, continues and token.kind not in _CLOSERS)
                if breaks or "#" in gap:
                    is_frame = start is not None and not start.level
                    yield self._gap(
                        gap, indent if is_frame else max(indent, self._manchester), is_frame
                    )
                elif self._wants_space(previous.kind, token.kind, is_rule):
                    yield " "
            depth += token.kind in _OPENERS
            yield token.kind if token.is_fixed else text[token.start : token.end]

    def _wants_space(self, left: str, right: str, is_rule: bool) -> bool:
        if left in _NO_SPACE_AFTER or right in _NO_SPACE_BEFORE:
            return False
        is_after_name = left in ("NAME", "IRI", "LABEL", *_CLOSERS)
        if not self._manchester:
            return "=" not in (left, right) and (right != "(" or is_after_name)
        return not (is_after_name and (right == "[" or (right == "(" and is_rule)))

    def _gap(self, gap: str, level: int, keeps_blank_lines: bool) -> str:
        """The comments in `gap`, and then a new line."""
        first, *lines = [_comment(line) for line in _LINE_END.split(gap)]
        kept = ["  " + first if first else ""]
        for line in lines[:-1] + [line for line in lines[-1:] if line]:
            if line or (keeps_blank_lines and (len(kept) == 1 or kept[-1])):
                kept.append(line and INDENT * level + line)
        return self._newline.join([*kept, INDENT * level])

    def _tail(self, gap: str, wants_blank_line: bool) -> str:
        """Comments that are indented right under a frame are its own. The rest lead the next."""
        lines = _LINE_END.split(gap)
        own = 1
        while self._manchester and own < len(lines) and re.match(r"\s+#", lines[own]):
            own += 1
        closing = self._gap("\n".join(lines[:own]), 1, False).removesuffix(INDENT)
        leading = self._gap(
            ("\n\n" if wants_blank_line else "\n") + "\n".join(lines[own:]), 0, True
        )
        return closing + leading.removeprefix(self._newline)

    def _wants_blank_line(self, chunk: Chunk, following: Chunk | None) -> bool:
        if not self._manchester or following is None:
            return False
        return (_kind(chunk), _kind(following)) not in (
            ("prefix", "prefix"),
            ("ontology", "import"),
            ("import", "import"),
            ("declaration", "declaration"),
        )


def _kind(chunk: Chunk) -> str:
    if chunk.directives:
        return chunk.directives[0].kind
    is_bare = len(chunk.axioms) == 1 and isinstance(chunk.axioms[0], owl.Declaration)
    return "declaration" if is_bare and not chunk.annotations else "frame"


def _breaks(gap: str, token: Token) -> bool:
    may_open_line = token.kind not in (",", "^^", "LANGUAGE")
    return "#" in gap or (may_open_line and _LINE_END.search(gap) is not None)


def _comment(line: str) -> str:
    return line[line.index("#") :].rstrip() if "#" in line else ""


def _layout(tree: Tree, text: str, found: list[Token]) -> Iterator[tuple[int, _Start]]:
    # The tokens that the author, or a comment, has put on a new line.
    broken = [b.start for a, b in pairwise(found) if _breaks(text[a.end : b.start], b)]
    if tree.rule not in SUBJECTS:
        if tree.rule in (*_ONE_AXIOM, "annotations"):
            yield from _section_layout(tree, 1, broken)
        return
    sections = tree.children[1:]
    if tree.children[0].rule == "annotations":
        yield from [(part.start, _Start(1, True)) for part in tree.children[:2]]
        sections = sections[1:]
    for section in sections:
        level = int(section.rule != "different_individuals")
        yield section.start, _Start(level, True)
        yield from _section_layout(section, level + 1, broken)


def _section_layout(section: Tree, level: int, broken: list[int]) -> Iterator[tuple[int, _Start]]:
    parts = list(section.children)
    if section.rule in _ONE_AXIOM:
        del parts[2 if parts[0].rule == "annotations" else 1 :]
    starts = [part.start for part in parts]
    starts += [part.children[1].start for part in parts if _is_annotated_annotation(part)]
    is_long = len(starts) > 1 or bisect(broken, starts[0]) < bisect(broken, section.end - 1)
    yield from [(start, _Start(level, is_long)) for start in starts]


def _is_annotated_annotation(tree: Tree) -> bool:
    return tree.rule == "annotation" and len(tree.children) == 3


def _leaves(tree: Tree) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        pending += (tree := pending.pop()).children
        if tree.text:
            yield tree
