"""What a lint is: a check for each key, and a way to tell which keys an edit affects."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain
from typing import Any

from owl_ls import model as owl
from owl_ls.lint.issues import Issue
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.header import Header
from owl_ls.syntax.printing import short_name
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.configuration import Settings
from owl_ls.workspace.names import LABEL_PROPERTIES
from owl_ls.workspace.ownership import own_projects, project_of
from owl_ls.workspace.settings import DISABLE, SEVERITY
from owl_ls.workspace.source import Source

_MOST_SEARCHED = 100


class Change:
    """The chunks that have come and gone since the lints last ran. At first, all have come."""

    def __init__(
        self,
        added: list[tuple[Source, Chunk]],
        removed: list[tuple[Source, Chunk]],
        closure: Closure,
        is_first: bool,
    ) -> None:
        root, self._names = closure.root, closure.names
        self.is_first = is_first
        self.added = [chunk for source, chunk in added if source is root]
        """In the file itself."""
        self.removed = [chunk for source, chunk in removed if source is root]
        self._in_imports = [chunk for source, chunk in added + removed if source is not root]
        self._come, self._gone = [chunk for _, chunk in added], [chunk for _, chunk in removed]
        if is_first:  # Straight from the files, which spares a pair for each chunk.
            self.added, self.removed, self._gone = list(root.chunks()), [], []
            self._in_imports = [chunk for each in closure.sources[1:] for chunk in each.chunks()]
            self._come = self.added + self._in_imports
        self.chunks = self._come + self._gone
        """Come or gone, in the file or its imports."""

    @cached_property
    def entities(self) -> list[owl.Entity]:
        """Those that `chunks` mention."""
        if self.is_first:
            return list(self._names.entities())
        names = {name: None for chunk in self.chunks for name in indexes.names_used(chunk)}
        return [name for name in names if isinstance(name, owl.Entity)]

    @cached_property
    def undeclared(self) -> list[owl.Entity]:
        """Those of `entities` that `chunks` do not declare."""
        declared = {axiom.entity for axiom in self.axioms(owl.Declaration)}
        return [entity for entity in self.entities if entity not in declared]

    @cached_property
    def may_hide_declarations(self) -> bool:
        """See `Lint.may_be_declared`."""
        return any(chunk.problems or chunk.other_names for chunk in self.chunks)

    @cached_property
    def touches_header(self) -> bool:
        return any(chunk.directives for chunk in self.chunks)

    @cached_property
    def has_new_label(self) -> bool:
        return any(
            axiom.property in LABEL_PROPERTIES for axiom in self.net(owl.AnnotationAssertion)
        )

    def axioms(self, *kinds: type) -> list[Any]:
        """Those of these kinds in `chunks`, other than annotation assertions."""
        return self._in_all_files(kinds)

    def annotations(self, *properties: owl.AnnotationProperty) -> list[Any]:
        """The assertions with these properties in `chunks`."""
        return self._in_all_files(properties)

    def own(self, *kinds: type) -> Iterator[tuple[Chunk, Any]]:
        """Like `axioms`, for the file itself, and each with its chunk."""
        return self._in_the_file(kinds)

    def own_annotations(self, *properties: owl.AnnotationProperty) -> Iterator[tuple[Chunk, Any]]:
        """Like `own`, for the assertions with these properties, or with any."""
        return self._in_the_file(properties or [k for k in self._own if not isinstance(k, type)])

    def _in_the_file(self, keys: Iterable[object]) -> Iterator[tuple[Chunk, Any]]:
        return chain(*[zip(*self._own[key], strict=True) for key in keys if key in self._own])

    def _in_all_files(self, keys: Iterable[object]) -> list[Any]:
        groups = [each[key] for key in keys for each in (self._own, self._imported) if key in each]
        return list(chain(*[axioms for _, axioms in groups]))

    @cached_property
    def _own(self) -> dict[object, tuple[list[Chunk], list[Any]]]:
        return indexes.by_kind(self.added + self.removed)

    @cached_property
    def _imported(self) -> dict[object, tuple[list[Chunk], list[Any]]]:
        return indexes.by_kind(self._in_imports)

    def net(self, kind: type) -> list[Any]:
        """The axioms of a kind that have come or gone, and not merely moved to a new chunk."""
        come, gone = [
            {axiom for chunk in chunks for axiom in chunk.axioms if type(axiom) is kind}
            for chunks in (self._come, self._gone)
        ]
        return list(come ^ gone)


class Lint:
    """It lives as long as its file is open, and reports on that file alone, not its imports."""

    code: str
    is_optional = False
    """Whether it runs only where the settings ask for it."""

    def __init__(self, closure: Closure) -> None:
        self.closure, self.names, self.root = closure, closure.names, closure.root
        self.watched: set[Any] = set()
        """The keys without an issue that `check` wants to see again once the lint is outdated."""
        self._projects: tuple[Header, set[str]] | None = None

    def affected(self, change: Change) -> Iterable[Any]:
        """The keys whose issues may have changed. It must cost no more than the change."""
        raise NotImplementedError

    def check(self, key: Any) -> Iterable[Issue]:
        raise NotImplementedError

    def is_outdated_by(self, change: Change) -> bool:
        """Whether what it has found must be checked again, whatever the keys."""
        return False

    def own(self, chunks: Iterable[Chunk]) -> list[Chunk]:
        """Those that are in the file itself, in order."""
        return sorted([chunk for chunk in chunks if chunk in self.root], key=self.root.offset_of)

    def uses(self, entity: owl.Entity) -> list[Chunk]:
        return self.own(self.closure.index(indexes.names_used).get(entity))

    def is_borrowed(self, iri: str) -> bool:
        """Whether it is a term of another project."""
        if self._projects is None or self._projects[0] is not self.root.header:
            self._projects = self.root.header, own_projects(self.closure)
        return bool(self._projects[1]) and project_of(iri) not in self._projects[1]

    def may_be_declared(self, entity: owl.Entity) -> bool:
        """Whether a file declares it without its kind, or a syntax error may hide that."""
        if any(source.document.declares_loosely(entity) for source in self.closure.sources):
            return True
        troubled = (place.chunk for s in self.closure.sources for place, _ in s.document.problems())
        broken = self.closure.index(_unread, lambda: troubled).get(None)
        return any(short_name(entity.iri) in chunk.text for chunk in broken[:_MOST_SEARCHED])


def _unread(chunk: Chunk) -> list[None]:
    return [None] if chunk.problems and not chunk.axioms else []


class ChunkLint(Lint):
    """A lint that needs to see only one chunk at a time."""

    def affected(self, change: Change) -> Iterable[Chunk]:
        return change.added + change.removed

    def check(self, key: Chunk) -> Iterable[Issue]:
        return self.check_chunk(key)

    def check_chunk(self, chunk: Chunk) -> Iterator[Issue]:
        raise NotImplementedError


class DataLint(ChunkLint):
    """A lint for the chunks that hold a datatype, or a literal other than a string."""

    def affected(self, change: Change) -> Iterable[Chunk]:
        datatypes = [entity for entity in change.entities if type(entity) is owl.Datatype]
        if not datatypes:
            return ()
        if change.is_first:
            uses = self.closure.index(indexes.names_used)
            return {
                chunk: None for each in datatypes for chunk in uses.get(each) if chunk in self.root
            }
        return [
            chunk
            for chunk in change.added + change.removed
            if owl.Datatype in map(type, indexes.names_used(chunk))
        ]


def is_wanted(code: str, is_optional: bool, settings: Settings) -> bool:
    """An optional lint runs once its code is given a severity."""
    return code not in settings[DISABLE] and (not is_optional or code in settings[SEVERITY])


def logical_axioms(chunk: Chunk) -> list[owl.LogicalAxiom]:
    return [axiom for axiom in chunk.axioms if isinstance(axiom, owl.LogicalAxiom)]


def is_plain(axiom: owl.Axiom) -> bool:
    """Most axioms are `A SubClassOf B` or `A SubClassOf p some B`, and need no walk."""
    if type(axiom) is not owl.SubClassOf or type(axiom.sub) is not owl.Class:
        return False
    sup = axiom.sup
    return type(sup.filler if type(sup) is owl.ObjectSomeValuesFrom else sup) is owl.Class
