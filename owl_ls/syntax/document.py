"""A text that is parsed again only where it is edited. Each format is a subclass."""

import gc
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.chunk import Block, Chunk, Links, Place
from owl_ls.syntax.delta import Delta, Run
from owl_ls.syntax.detect import BLANK
from owl_ls.syntax.editor import CannotEdit, Editor
from owl_ls.syntax.header import Header
from owl_ls.syntax.names import NO_NAMES, Names
from owl_ls.syntax.nodes import Outline
from owl_ls.syntax.rescan import Cutter, Rescan
from owl_ls.syntax.spans import Problem, Span, TextEdit
from owl_ls.syntax.text import ChunkedText

if TYPE_CHECKING:
    from owl_ls.syntax.context import Context
    from owl_ls.syntax.strings import WrittenString

_OUTLINES_KEPT = 64
_WORTH_A_PAUSE = 100_000
"""In characters. Ending a pause of the collector counts all the objects that are frozen."""


class Options(NamedTuple):
    base: str = ""
    """The IRI that relative ones start from."""
    outside: Names = NO_NAMES
    """The names of the imports."""
    keep_last_good: bool = False
    """Whether a chunk that an edit breaks keeps the axioms that it had."""
    annotations: bool = True
    """Without them, those outside the `ls:` namespace may be left out, which is faster."""
    prefixes: Mapping[str, str] = {}
    """Those that a text in Manchester or Functional syntax may use without declaring them."""


class Document(ChunkedText):
    """All that the rest of owl-ls knows of a format.

    A subclass sets `_cutter` before it calls `__init__`, and writes the methods that raise
    `NotImplementedError`. It has at least one chunk even if the text is empty.
    """

    title: ClassVar[str]
    """What messages call the format."""
    has_frames: ClassVar[bool] = False
    """Whether one chunk holds all that is said of a name. If not, neighbours are grouped."""
    guesses_kinds: ClassVar[bool] = False
    """Whether importers may trust only the kinds that it declares, not those that it uses."""
    holds_any_axiom: ClassVar[bool] = True
    """If not, a change must be tried on its editor before it is planned with."""
    declares_by_use: ClassVar[tuple[type[owl.Entity], ...]] = ()
    """The kinds of name that need no declaration."""
    restates_annotated: ClassVar[bool] = False
    """Whether an axiom with annotations is written twice: once with them, and once without."""
    reads_labels: ClassVar[bool] = False
    """Whether a label in quotes may stand for a name."""
    blank: ClassVar[str] = BLANK
    """A pattern for white space and comments."""
    comment_runs: ClassVar[str] = r"(?<![^\r\n])[ \t]*#[^\r\n]*+(?:(?:\r\n?|\n)[ \t]*#[^\r\n]*+)+"
    """A pattern for comments of several lines, which can be folded."""
    _cutter: Cutter

    def __init__(self, text: str, options: Options) -> None:
        self.options = options
        self._header_chunks: dict[Chunk, None] = {}
        self._troubled: dict[Chunk, None] = {}
        self._remembering: set[Chunk] = set()
        self._reaches: dict[Chunk, int] = {}
        self._outlines: dict[Chunk, Outline] = {}
        self.header = Header(())
        with _collector_paused() if len(text) > _WORTH_A_PAUSE else nullcontext():
            chunks, stale = self._read_all(Block(text, []))
            super().__init__(text, chunks)
            self._settle([], [], stale + self._read_header(), {})

    # What each format answers in its own way.

    @property
    def prefixes(self) -> Mapping[str, str]:
        """All in force, without their colons, with those that need no declaration."""
        raise NotImplementedError

    @property
    def is_unreadable(self) -> bool:
        """Whether a fault has left nothing to reason with."""
        return False

    @property
    def is_plain_data(self) -> bool:
        """Whether it only states facts, and shows no sign of being meant as an ontology."""
        return False

    def editor(self) -> Editor:
        """A new one. `Edits` is the way to use it."""
        raise NotImplementedError

    def respelt(self, chunk: Chunk, span: Span, iri: str) -> str:
        """What to write for `iri` in place of a name, in the same form. Raises `CannotEdit`."""
        raise NotImplementedError

    def echoes(self, chunk: Chunk, span: Span) -> list[Span]:
        """The other places that must be spelt as the name at `span` is, such as an end tag."""
        return []

    def string_at(self, chunk: Chunk, span: Span) -> "WrittenString | None":
        """The characters of the literal at `span`. None for a bare one, such as a number."""
        raise NotImplementedError

    def context_at(self, offset: int) -> "Context | None":
        """What could be completed there. None in a comment or a string."""
        raise NotImplementedError

    def format_edits(self, start: int = 0, end: int | None = None) -> list[TextEdit]:
        """Tidies the layout of the chunks that a span touches. Raises `CannotEdit`."""
        raise CannotEdit(f"owl-ls does not lay out {self.title}")

    def after_relabelling(self, iri: str, old: str, new: str) -> Iterable[TextEdit]:
        """Brings up to date the comments in which the format's tools repeat a label."""
        return ()

    def likely_slip(self, place: Place, problem: Problem) -> tuple[Place, Problem] | None:
        """The slip behind one of `problems`, with its fix, where the reader has named none."""
        return None

    def word_meant(self, iri: str) -> str | None:
        """The IRI of the format's own vocabulary that `iri` is probably a slip for."""
        return None

    def declares_loosely(self, entity: owl.Entity) -> bool:
        """Whether it does so in a way that OWL has no axiom for, as by rdf:Property."""
        return False

    def names_changed(
        self, entities: Iterable[owl.Entity] | None = None, labels: Iterable[str] = ()
    ) -> Delta:
        """Reads again what rests on these answers of `outside`. With no arguments, on any."""
        return Delta()

    def _read_alone(self, chunk: Chunk) -> None:
        """Fills an empty chunk from its own text, with what is now known of the others."""
        raise NotImplementedError

    def _outline(self, chunk: Chunk) -> Outline:
        raise NotImplementedError

    def _index(self, removed: Sequence[Chunk], added: Sequence[Chunk]) -> list[Chunk]:
        """Notes what these chunks say of others, and returns those that must be read again."""
        return []

    def _relink(self, chunk: Chunk, links: Links | None) -> list[Chunk]:
        """Like `_index`, for a chunk that was read again and differs at most in its links."""
        return []

    def _header_changed(self) -> list[Chunk]:
        """Takes up `header`, and returns the chunks that must be read again."""
        return []

    def _late_stale(self) -> Iterable[Chunk]:
        """The chunks that turn out to be stale once all the others are settled."""
        return ()

    def _shape_problems(self) -> Iterable[tuple[Place, Problem]]:
        """What is wrong with the whole, though each chunk may be sound."""
        return ()

    # What all formats share.

    def edit(self, start: int, end: int, text: str) -> Delta:
        """Replaces a span, which is clamped to the document."""
        start = max(0, min(start, self.length))
        edit = TextEdit(start, max(start, min(end, self.length)), text)
        rescan = Rescan(self, self._cutter, self._first_to_rescan(start), edit)
        kept = rescan.kept()
        untouched = set(kept.values())
        removed = [chunk for chunk in rescan.old if chunk not in untouched]
        added = [chunk for chunk in rescan.new if chunk not in kept]
        moves = {chunk: list(rescan.runs(chunk)) for chunk in removed}
        if self.options.keep_last_good:
            self._inherit(moves)
        for chunk in rescan.old:
            self._reaches.pop(chunk, None)
        self._reaches.update({kept.get(c, c): reach for c, reach in rescan.reaches.items()})
        self._splice(rescan.old, rescan.text, rescan.new, kept)
        return self._settle(removed, added, self._register(removed, added), moves)

    def set_text(self, text: str) -> Delta:
        """Replaces the whole text, as one edit of the part that differs."""
        old = self.text
        start = _shared_start(old, text)
        shared_end = _shared_start(old[start:][::-1], text[start:][::-1])
        return self.edit(start, len(old) - shared_end, text[start : len(text) - shared_end])

    @property
    def remembering(self) -> Set[Chunk]:
        """The broken chunks that still have the axioms that they last could be read as."""
        return self._remembering

    def forget_last_good(self) -> Delta:
        """From now on those chunks say only what can be read of them."""
        stale, self._remembering = list(self._remembering), set()
        return self._settle([], [], stale, {})

    def problems(self) -> list[tuple[Place, Problem]]:
        """Those of the chunks and of the document's shape, in order. Costs what it returns."""
        found = [(Place(c, p.start, p.end), p) for c in self._troubled for p in c.problems]
        found += self._shape_problems()
        return sorted(found, key=lambda pair: self.span_of(pair[0]))

    def outline(self, chunk: Chunk) -> Outline:
        """The spans in a chunk, found by parsing it again. The last few are cached."""
        outline = self._outlines.pop(chunk, None) or self._outline(chunk)
        self._outlines[chunk] = outline
        if len(self._outlines) > _OUTLINES_KEPT:
            del self._outlines[next(iter(self._outlines))]
        return outline

    def first_token(self, text: str) -> int:
        """Where the text of a chunk starts, after any white space and comments."""
        found = re.match(self.blank, text)
        return found.end() if found else 0

    def ontology(self) -> owl.Ontology:
        header = self.header
        return owl.Ontology(
            [statement for chunk in self.chunks() for statement in chunk.statements],
            {prefix.name: prefix.namespace for prefix in header.prefixes},
            header.iri,
            header.version_iri,
            [imported.iri for imported in header.imports],
            [annotation for annotation, _ in header.annotations],
        )

    def _read_all(self, block: Block) -> tuple[list[Chunk], list[Chunk]]:
        """All the chunks of a new document, and those of them that must be read again."""
        chunks: list[Chunk] = []
        stale: list[Chunk] = []
        while not chunks or chunks[-1].end < len(block.text):
            chunks.append(chunk := self._cutter.read(block, chunks[-1].end if chunks else 0))
            stale += self._take_in(chunk)
        return chunks, stale

    def _take_in(self, chunk: Chunk) -> list[Chunk]:
        """For `_read_all`: registers the chunk that the cutter has just read."""
        if self._cutter.looked_far:
            self._reaches[chunk] = self._cutter.reach - chunk.start
        return self._register((), (chunk,))

    def _first_to_rescan(self, offset: int) -> Chunk:
        """The chunk before the one at `offset`, or an earlier one whose open quote looked here."""
        first = self.chunk_at(self.offset_of(self.chunk_at(offset)) - 1)
        looked = [c for c, reach in self._reaches.items() if offset <= self.offset_of(c) + reach]
        return min([first, *looked], key=self.offset_of)

    def _inherit(self, moves: dict[Chunk, list[Run]]) -> None:
        """Gives each broken chunk the content of the sound ones whose text it has taken over."""
        donors: dict[Chunk, list[Chunk]] = {}
        for old, runs in moves.items():
            heir = next((new for a, b, new, _ in runs if not old.text[a:b].isspace()), None)
            if heir and heir.is_broken and (not old.is_broken or old in self._remembering):
                donors.setdefault(heir, []).append(old)
        for heir, olds in donors.items():
            self._remember(heir, olds)

    def _remember(self, heir: Chunk, olds: Sequence[Chunk]) -> None:
        statements = [statement for old in olds for statement in old.statements]
        heir.axioms = tuple([statement.axiom for statement in statements])
        heir.annotations = tuple([statement.annotations for statement in statements])
        heir.directives = tuple(
            [
                directive._replace(span=directive.span.clamped(heir.length))
                for old in olds
                for directive in old.directives
            ]
        )
        gives = {fact: None for old in olds if old.links for fact in old.links.gives}
        heir.links = Links(tuple(gives), heir.links.needs if heir.links else ())
        self._remembering.add(heir)

    def _register(self, removed: Sequence[Chunk], added: Sequence[Chunk]) -> list[Chunk]:
        """Brings the indexes up to date, and returns the chunks that must be read again."""
        for chunk in removed:
            for index in (self._header_chunks, self._troubled, self._outlines):
                index.pop(chunk, None)
            self._remembering.discard(chunk)
        for chunk in added:
            if chunk.directives:
                self._header_chunks[chunk] = None
            if chunk.problems:
                self._troubled[chunk] = None
        return self._index(removed, added)

    def _settle(
        self,
        removed: list[Chunk],
        added: list[Chunk],
        stale: list[Chunk],
        moves: dict[Chunk, list[Run]],
    ) -> Delta:
        """Reads stale chunks again until none is left."""
        if any(chunk.directives for chunk in removed + added):
            stale += self._read_header()
        successors: dict[Chunk, Chunk] = {}
        queue = dict.fromkeys(stale)
        header_is_stale = False
        while queue or (queue := dict.fromkeys(self._late_stale())) or header_is_stale:
            if not queue:
                header_is_stale, queue = False, dict.fromkeys(self._read_header())
            elif (chunk := queue.popitem()[0]) in self:
                queue.update(dict.fromkeys(self._read_again(chunk, successors)))
                if (new := successors.get(chunk)) and (chunk.directives or new.directives):
                    header_is_stale = True
        self._cutter.forget()
        return Delta(removed, added, moves, successors)

    def _read_again(self, old: Chunk, successors: dict[Chunk, Chunk]) -> list[Chunk]:
        self._outlines.pop(old, None)
        new = Chunk(old.block, old.start, old.end)
        self._read_alone(new)
        if new.is_broken and old in self._remembering:
            self._remember(new, [old])
        if _content(new) == _content(old):
            # Only what it rests on can differ, and that need not cost it its identity.
            self._remembering.discard(new)
            return self._relink(old, new.links)
        successors[old] = new
        if old in self._reaches:
            self._reaches[new] = self._reaches.pop(old)
        self._exchange(old, new)
        return self._register([old], [new])

    def _read_header(self) -> list[Chunk]:
        self.header = Header(sorted(self._header_chunks, key=self.offset_of))
        return self._header_changed()


def _content(chunk: Chunk) -> tuple[object, ...]:
    return chunk.axioms, chunk.annotations, chunk.problems, chunk.directives, chunk.other_names


def _shared_start(first: str, second: str) -> int:
    """The length of the common prefix, compared in strides so that it runs at the speed of C."""
    done, limit = 0, min(len(first), len(second))
    for stride in (65536, 256, 1):
        while done < limit and first[done : done + stride] == second[done : done + stride]:
            done += stride
    return min(done, limit)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Loading makes millions of objects and no garbage."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if not gc.get_freeze_count():
                # Moves them to the oldest generation, which spares three walks over them.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
