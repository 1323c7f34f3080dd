"""A file together with all that it imports, and where each axiom stands."""

from collections.abc import Callable, Iterable, Iterator, KeysView, Sequence
from itertools import chain
from typing import NamedTuple
from weakref import WeakSet

from owl_ls import model as owl
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace import indexes
from owl_ls.workspace.changes import Changes
from owl_ls.workspace.configuration import Settings
from owl_ls.workspace.imports import Resolution
from owl_ls.workspace.indexes import ChunkIndex, Keys
from owl_ls.workspace.location import Location
from owl_ls.workspace.names import NameIndex
from owl_ls.workspace.source import Occurrence, Source

_MOST_UNINDEXED = 32
"""Edits. Each holds on to the text that it has replaced."""


class Import(NamedTuple):
    importer: Source
    iri: str
    target: Source | None
    resolution: Resolution
    """Its remark says why there is no target, where more is known than that none was found."""

    @property
    def location(self) -> Location:
        places = [found.place for found in self.importer.header.imports if found.iri == self.iri]
        return self.importer.locate(places[0].chunk, places[0])


class Closure:
    """`Workspace` makes these and keeps them in step with their files.

    Each index is built when it is first needed. From then on an edit costs it what it touches.
    """

    def __init__(self, root: Source, settings: Settings) -> None:
        self.root = root
        self.settings = settings
        self.sources: list[Source] = []
        """The root, then its imports, nearest first."""
        self.imports: list[Import] = []
        self.catalog_problems: list[str] = []
        self.edition = 0
        """Rises with every change to its text, its imports or its settings."""
        self.names = NameIndex(self)
        self._indexes: dict[Keys, ChunkIndex] = {}
        self._strict_index: ChunkIndex | None = None
        self._unindexed: list[tuple[Sequence[Chunk], Sequence[Chunk]]] = []
        """The chunks that have come and gone. Only the index that a verdict needs has them yet."""
        self._axiom_watchers: WeakSet[Changes[owl.Axiom]] = WeakSet()
        self._chunk_watchers: WeakSet[Changes[tuple[Source, Chunk]]] = WeakSet()

    @property
    def axioms(self) -> KeysView[owl.Axiom]:
        """What a reasoner is given: declarations and logical axioms, without the defaults."""
        return self._strict.keys()

    def defaults(self) -> list[Occurrence]:
        """The axioms marked `ls:default`, in the order of the files and their text."""
        index = self.index(indexes.default_axioms)
        chunks = self.in_order({chunk for axiom in index.keys() for chunk in index.get(axiom)})  # noqa: SIM118
        return [
            Occurrence(source, chunk, axiom)
            for source, chunk in chunks
            for axiom in indexes.default_axioms(chunk)
        ]

    def places(self, axiom: owl.Axiom) -> list[Occurrence]:
        """Each chunk that states a logical axiom or declaration, the root's first."""
        chunks = self._strict.get(axiom) or self.index(indexes.default_axioms).get(axiom)
        return [Occurrence(source, chunk, axiom) for source, chunk in self.in_order(chunks)]

    def ways_in(self) -> dict[Source, Import]:
        """For each imported file, the root's own import that leads to it."""
        ways: dict[Source, Import] = {}
        for link in self.imports:
            if link.target is not None and link.target is not self.root:
                ways.setdefault(link.target, ways.get(link.importer, link))
        return ways

    def watch_axioms(self, *, from_now: bool = False) -> Changes[owl.Axiom]:
        """Follows `axioms` while the result is kept. `from_now` leaves out those already there."""
        present = self.axioms
        self._axiom_watchers.add(changes := Changes(() if from_now else present))
        return changes

    def watch_chunks(self, *, from_now: bool = False) -> Changes[tuple[Source, Chunk]]:
        """Like `watch_axioms`, for every chunk."""
        self._chunk_watchers.add(changes := Changes(() if from_now else self.chunks()))
        return changes

    def index(self, keys: Keys, among: Callable[[], Iterable[Chunk]] | None = None) -> ChunkIndex:
        """The chunks by the keys that a module-level function gives for each.

        `among` gives all the chunks that have any, which spares a new index a call for each other.
        Ask for it again after an edit.
        """
        if self._unindexed:
            self._catch_up()
        if keys not in self._indexes:
            index = ChunkIndex(keys)
            index.add(dict.fromkeys(among()) if among else self._bare_chunks())
            self._indexes[keys] = index
        return self._indexes[keys]

    def index_of_terms(self, keys: Keys, *kinds: type) -> ChunkIndex:
        """For keys that only logical axioms with a term of these kinds give."""
        return self.index(keys, lambda: indexes.holding(self._bare_chunks(), frozenset(kinds)))

    def chunks(self) -> Iterator[tuple[Source, Chunk]]:
        return ((source, chunk) for source in self.sources for chunk in source.chunks())

    def source(self, file: str) -> Source | None:
        return next((source for source in self.sources if source.file == file), None)

    def source_of(self, chunk: Chunk) -> Source:
        return next(source for source in self.sources if chunk in source)

    def in_order(self, chunks: Iterable[Chunk]) -> list[tuple[Source, Chunk]]:
        """Sorted by file, the root's first, and by place."""
        found = [(self.source_of(chunk), chunk) for chunk in chunks]
        if len(found) > 1:
            rank = {source: number for number, source in enumerate(self.sources)}
            found.sort(key=lambda pair: (rank[pair[0]], pair[0].offset_of(pair[1])))
        return found

    def update(self, source: Source, added: Sequence[Chunk], removed: Sequence[Chunk]) -> None:
        """For `Workspace`: these chunks of a source have come and gone."""
        self.edition += 1
        if self._strict_index is not None:
            # Adding first, so that an axiom that only moved to a new chunk is no change.
            new, gone = self._strict_index.add(added), self._strict_index.remove(removed)
            for axiom_watcher in self._axiom_watchers if new or gone else ():
                axiom_watcher.note(new, gone)
        self._unindexed.append((added, removed))
        if len(self._unindexed) > _MOST_UNINDEXED:
            self._catch_up()
        for watcher in self._chunk_watchers:
            watcher.note([(source, c) for c in added], [(source, c) for c in removed])

    def relink(self, sources: list[Source], imports: list[Import]) -> None:
        """For `Workspace`: these are now its files."""
        before, self.sources = self.sources, sources
        if imports != self.imports:
            self.edition += 1
        self.root, self.imports = sources[0], imports
        is_followed = bool(self._indexes or self._strict_index or self._chunk_watchers)
        for source in sources:
            if source not in before:
                self.update(source, list(source.chunks()) if is_followed else (), ())
        for source in before:
            if source not in sources:
                self.update(source, (), list(source.chunks()) if is_followed else ())

    def _bare_chunks(self) -> Iterator[Chunk]:
        return chain(*[source.chunks() for source in self.sources])

    def _catch_up(self) -> None:
        for added, removed in self._unindexed:
            for index in self._indexes.values():
                index.add(added)
                index.remove(removed)
        self._unindexed = []

    @property
    def _strict(self) -> ChunkIndex:
        if self._strict_index is None:
            self._strict_index = ChunkIndex(indexes.strict_axioms)
            self._strict_index.add(self._bare_chunks())
        return self._strict_index
