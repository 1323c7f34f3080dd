"""Reads Manchester and Functional syntax, which share a scanner and a parser."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar

from owl_ls import model as owl
from owl_ls.syntax.chunk import Block, Chunk, Links, Place
from owl_ls.syntax.delta import Delta
from owl_ls.syntax.document import Document, Options
from owl_ls.syntax.grammar.shape import shape_problems
from owl_ls.syntax.manchester.symbols import Symbols
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.reader import Reader
from owl_ls.syntax.spans import Problem, Span, Syntax
from owl_ls.syntax.words import UNDECLARED_PREFIXES

if TYPE_CHECKING:
    from owl_ls.syntax.strings import WrittenString


class GrammarDocument(Document):
    syntax: ClassVar[Syntax]

    def __init__(self, text: str, options: Options) -> None:
        self.symbols = Symbols(options.outside)
        """What a Manchester document and its imports declare."""
        self._reader = self._new_reader(options)
        self._given = UNDECLARED_PREFIXES[self.syntax] | dict(options.prefixes)
        self._reader.set_prefixes(self._given)
        self._cutter = self._reader
        self._late_prefixes: set[str] = set()
        """Those that the first reading met only after chunks that may use them."""
        super().__init__(text, options)

    @property
    def prefixes(self) -> Mapping[str, str]:
        return self._reader.prefixes

    def respelt(self, chunk: Chunk, span: Span, iri: str) -> str:
        from owl_ls.syntax.spelling import respelt

        return respelt(chunk.text[span.start : span.end], iri, self.prefixes)

    def string_at(self, chunk: Chunk, span: Span) -> "WrittenString | None":
        from owl_ls.syntax.spelling import QUOTING
        from owl_ls.syntax.strings import WrittenString

        written = chunk.text[span.start : span.end]
        if not written.startswith('"'):
            return None
        return WrittenString(span.start + 1, written[1 : written.rfind('"')], QUOTING)

    def names_changed(
        self, entities: Iterable[owl.Entity] | None = None, labels: Iterable[str] = ()
    ) -> Delta:
        keys = [*[entity.iri for entity in entities or ()], *[(label,) for label in labels]]
        stale = self.symbols.dependents(None if entities is None and not keys else keys)
        return self._settle([], [], stale, {})

    def outline_of(self, text: str, prefixes: Mapping[str, str]) -> Outline:
        """The spans in the text of one chunk, as if it stood here and these prefixes held."""
        own = self._reader.prefixes
        self._reader.set_prefixes(dict(prefixes))
        try:
            return self._reader.outline(Chunk(Block(text, []), 0, len(text)))
        finally:
            self._reader.set_prefixes(own)

    def _new_reader(self, options: Options) -> Reader:
        raise NotImplementedError

    def _read_all(self, block: Block) -> tuple[list[Chunk], list[Chunk]]:
        reader, prefix_count = self._reader, 0
        chunks: list[Chunk] = []
        stale: list[Chunk] = []
        while not chunks or chunks[-1].end < len(block.text):
            chunk = reader.read_until_notable(block, chunks[-1].end if chunks else 0, chunks)
            stale += self._take_in(chunk)
            if chunk.directives and (directive := chunk.directives[0]).kind == "prefix":
                reader.set_prefixes(reader.prefixes | {directive.name: directive.iri or ""})
                prefix_count += 1
                if prefix_count < len(chunks):
                    self._late_prefixes.add(directive.name)
        return chunks, stale

    def _read_alone(self, chunk: Chunk) -> None:
        self._reader.read_alone(chunk, False)

    def _outline(self, chunk: Chunk) -> Outline:
        return self._reader.outline(chunk)

    def _index(self, removed: Sequence[Chunk], added: Sequence[Chunk]) -> list[Chunk]:
        if self.syntax == "functional":
            self._reader.disguised.update(removed, added)
        return self.symbols.update(removed, added)

    def _relink(self, chunk: Chunk, links: Links | None) -> list[Chunk]:
        return self.symbols.relink(chunk, links)

    def _late_stale(self) -> Iterable[Chunk]:
        """Annotations that a declaration has made facts, or the reverse: rare, so all are read."""
        return self.chunks() if self._reader.disguised.take_staleness() else ()

    def _shape_problems(self) -> Iterable[tuple[Place, Problem]]:
        return shape_problems(self, self.header, self.syntax)

    def _header_changed(self) -> list[Chunk]:
        declared = {prefix.name: prefix.namespace for prefix in self.header.prefixes}
        old, new = self._reader.prefixes, self._given | declared
        self._reader.set_prefixes(new)
        changed = {name for name, _ in old.items() ^ new.items()} | self._late_prefixes
        self._late_prefixes = set()
        if "" in changed:
            return list(self.chunks())
        using = [chunk for prefix in sorted(changed) for chunk in self.chunks_with(prefix + ":")]
        # Their messages suggest the nearest prefix.
        return using + list(self._troubled) if changed else []
