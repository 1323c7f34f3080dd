"""The header's `owl-axioms`: Functional syntax, escaped onto one line, for what no tag can say."""

from bisect import bisect_left
from collections.abc import Iterator

from owl_ls.syntax.chunk import Block, Chunk
from owl_ls.syntax.nodes import Node, Outline
from owl_ls.syntax.obo.clauses import ESCAPE, Stanza, Word
from owl_ls.syntax.spans import Problem, Span, line_start


class Embedded:
    """The value of one such clause. The offsets that it gives are into the header."""

    def __init__(self, word: Word, header_text: str) -> None:
        from owl_ls.syntax.functional.reader import FunctionalReader

        self._reader = reader = FunctionalReader(True)
        self._start = word.start
        escapes = ESCAPE.finditer(header_text[word.start : word.end])
        self._escapes = [found.start() - count for count, found in enumerate(escapes)]
        """Where the characters that are written as two stand in the value."""
        self.chunks: list[Chunk] = []
        block, start = Block(word.text, []), 0
        while start < len(word.text):
            self.chunks.append(chunk := reader.read(block, start))
            start = chunk.end
            if chunk.directives and (directive := chunk.directives[0]).kind == "prefix":
                reader.set_prefixes(reader.prefixes | {directive.name: directive.iri or ""})

    def span(self, chunk: Chunk, start: int, end: int) -> Span:
        offsets = chunk.start + start, chunk.start + end
        return Span(*[self._start + at + bisect_left(self._escapes, at) for at in offsets])

    def problems(self) -> Iterator[Problem]:
        for chunk in self.chunks:
            for problem in chunk.problems:
                start, end = self.span(chunk, problem.start, problem.end)
                yield problem._replace(start=start, end=end)

    def outlines(self) -> Iterator[Outline]:
        """One for each axiom."""
        for chunk in self.chunks:
            if chunk.axioms:
                outline = self._reader.outline(chunk)
                notes = [note for node in outline.statements for note in node.annotations]
                tops: list[Node] = [*outline.statements, *notes, *outline.names]
                for node in {node for top in tops for node in top.walk()}:
                    node.start, node.end = node.outer = self.span(chunk, node.start, node.end)
                yield outline


def embedded_in(header: Stanza, header_text: str) -> list[Embedded]:
    return [Embedded(c.values[0], header_text) for c in header.clauses if c.tag == "owl-axioms"]


def is_embedded(text: str, offset: int) -> bool:
    """Whether an offset into a chunk lies in such a clause."""
    start = line_start(text, offset)
    return not text.startswith("[") and text[start:offset].lstrip().startswith("owl-axioms:")
