"""Cuts a text into chunks as it parses them. An error stays in its chunk."""

from operator import itemgetter
from typing import Any

from owl_ls.syntax import tables
from owl_ls.syntax.chunk import Block, Chunk
from owl_ls.syntax.disguised import DisguisedFacts
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.parser import Builder, Parser
from owl_ls.syntax.spans import Syntax
from owl_ls.syntax.words import UNDECLARED_PREFIXES

_END, _BAD = tables.END, tables.BAD  # Copies that compile to C integers.


class Reader:
    """A subclass for each syntax says what a parsed chunk means."""

    def __init__(self, syntax: Syntax, builder: Builder) -> None:
        self.builder = builder
        self.parser = Parser(syntax)
        self.lone_parser = Parser(syntax)
        self.prefixes = dict(UNDECLARED_PREFIXES[syntax])
        self.disguised = DisguisedFacts()
        self.reach = 0
        """How far into its block the last chunk's parse had to look."""
        self.looked_far = False
        """Whether that was past the next chunk's first token, as an open quote makes it."""
        table = self.parser.tables
        row = table.first_state * len(table.symbols)
        self.openings = {kind for kind in table.words.values() if table.actions[row + kind]}
        # These also stand inside chunks.
        self.margin_only = {table.words.get(word) for word in ("annotation", "disjointclasses:")}
        self.openings.discard(table.words.get("annotations:", _END))

    def set_prefixes(self, prefixes: dict[str, str]) -> None:
        self.prefixes = prefixes
        self.forget()

    def forget(self) -> None:
        """Drops caches, and with them the last text read."""
        self.parser.scanner.reset("", 0)

    def read_until_notable(self, block: Block, start: int, chunks: list[Chunk]) -> Chunk:
        """Appends chunks up to the last, or one that has more to it than axioms, and returns it."""
        size = len(block.text)
        while True:
            chunk = self.read(block, start)
            chunks.append(chunk)
            start = chunk.end
            if start == size or chunk.problems or chunk.directives or chunk.links is not None:
                return chunk

    def read(self, block: Block, start: int) -> Chunk:
        """The chunk at `start`."""
        parser, text = self.parser, block.text
        scanner = parser.scanner
        if scanner.text is not text or scanner.start != start or scanner.kind <= _BAD:
            scanner.reset(text, start)
            scanner.advance()
        self.begin(start, False)
        if scanner.kind == _END:
            chunk = Chunk(block, start, len(text))
        elif parser.run(self.builder, True, len(text) + 1):
            chunk = Chunk(block, start, scanner.start)
            self.fill(chunk, parser.result)
        else:
            self._skip_to_next_chunk()
            chunk = Chunk(block, start, scanner.start)
            self.read_alone(chunk, False)
        self.reach = scanner.reach
        self.looked_far = scanner.reach > scanner.end and len(chunk.problems) > 0
        return chunk

    def _skip_to_next_chunk(self) -> None:
        parser = self.parser
        scanner = parser.scanner
        # A string just before the fault may have run from an open quote into a later chunk.
        offset = parser.previous_start if parser.previous_kind == tables.STRING else scanner.start
        if parser.previous_kind == _END:
            offset = scanner.start + 1
        while True:
            kind = scanner.next_line(offset)
            if kind == _END:
                return
            opens = kind in self.openings and (kind not in self.margin_only or scanner.at_margin())
            if opens and scanner.start >= offset:
                return
            offset = scanner.end

    def read_alone(self, chunk: Chunk, with_spans: bool) -> None:
        """Fills `chunk` from its own text."""
        parser, text = self.lone_parser, chunk.text
        self.begin(0, with_spans)
        if parser.parse(self.builder, text):
            self.fill(chunk, parser.result)
            return
        if parser.previous_kind == _END and parser.scanner.kind == _END:
            return
        from owl_ls.syntax.recovery import recover

        problems, readable = recover(parser, text)
        self.begin(0, with_spans)
        if readable is not None and parser.parse(self.builder, readable):
            self.fill(chunk, parser.result)
        chunk.problems = tuple(sorted([*problems, *chunk.problems], key=itemgetter(0)))

    def outline(self, chunk: Chunk) -> Outline:
        twin = Chunk(chunk.block, chunk.start, chunk.end)
        self.read_alone(twin, True)
        scanner, end = self.lone_parser.scanner, self.lone_parser.previous_end
        if twin.problems:
            scanner.reset(twin.text, 0)
            while scanner.advance() != _END:
                end = scanner.end
        return self.spans(twin, end)

    def begin(self, origin: int, with_spans: bool) -> None:
        """Readies the builder for a chunk at offset `origin` of the text being parsed."""
        raise NotImplementedError

    def fill(self, chunk: Chunk, value: Any) -> None:
        """Gives `chunk` the content of the builder's `value`."""
        raise NotImplementedError

    def spans(self, chunk: Chunk, end: int) -> Outline:
        """What was gathered for `chunk` since `begin` asked for spans."""
        raise NotImplementedError
