"""The files that import those in use, though they are not open: a rename must reach them too.

They are read into closures of their own here, so that the reasoner never hears of them.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path

from owl_ls.errors import InputError
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.files import ontology_files, read_file
from owl_ls.workspace.formats import NoOntology, format_of
from owl_ls.workspace.import_lines import glance_at_imports
from owl_ls.workspace.imports import Resolver
from owl_ls.workspace.source import Source
from owl_ls.workspace.uris import canonical
from owl_ls.workspace.workspace import Workspace

_MOST_ENTRIES_SEARCHED = 20_000
_MOST_CLOSURES_KEPT = 4

_Stamp = tuple[int, int] | None


class Project:
    """What it has read is kept until the file changes. It never changes `workspace`."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._resolver = Resolver()
        self._stamps: dict[Path, _Stamp] = {}
        self._catalog_stamps: dict[Path, _Stamp] = {}
        self._glances: dict[str, list[str]] = {}
        self._read: dict[str, Source | None] = {}
        self._resolved: dict[tuple[str, str], str | None] = {}
        self._state: object = None
        self._linked: set[Source] = set()
        self._closures: dict[tuple[Source, ...], Closure] = {}

    def around(
        self,
        closure: Closure,
        folders: Sequence[Path],
        concerned: Callable[[Closure], Iterable[Source]],
    ) -> Closure:
        """`closure`, widened by whatever imports a file that is `concerned`, and by its imports.

        The result is for looking up names, not for reasoning, and holds until the next edit.
        """
        path = closure.root.path
        if path is not None and not any(path.is_relative_to(folder) for folder in folders):
            folders = [*folders, path.parent]
        self._look(folders)
        wide = closure
        while True:
            wanted = {source.file for source in concerned(wide)}
            sources = dict.fromkeys(wide.sources)
            for file in [*self._workspace.closures, *self._glances]:
                if not wanted.isdisjoint(self._reached(file, closure, parsing=False)):
                    reached = self._reached(file, closure, parsing=True)
                    if not wanted.isdisjoint(reached):  # A glance also sees imports in comments.
                        sources.update(dict.fromkeys(filter(None, map(self._source, reached))))
            if len(sources) == len(wide.sources):
                return wide
            wide = self._joined(closure, tuple(sources))

    def _look(self, folders: Sequence[Path]) -> None:
        """Forgets whatever rests on a file, a catalog or a text that has changed."""
        listed = [p for folder in folders for p in ontology_files(folder, _MOST_ENTRIES_SEARCHED)]
        stamps = {path: _stamp(path) for path in [*map(canonical, listed), *map(Path, self._read)]}
        changed = [path for path in self._stamps if self._stamps[path] != stamps.get(path)]
        for path in changed:
            self._read.pop(str(path), None)
            self._glances.pop(str(path), None)
        for path in stamps:
            if str(path) not in self._glances:
                self._glances[str(path)] = glance_at_imports(path)
        is_recatalogued = any(_stamp(p) != stamp for p, stamp in self._catalog_stamps.items())
        if stamps != self._stamps or is_recatalogued:
            self._resolver, self._catalog_stamps = Resolver(folders), {}
        self._stamps = stamps
        editions = [(c, c.edition) for c in self._workspace.closures.values()]
        if (state := (editions, self._resolver)) != self._state:
            self._state = state
            self._resolved, self._linked, self._closures = {}, set(), {}

    def _reached(self, start: str, closure: Closure, *, parsing: bool) -> Collection[str]:
        reached = {start: None}
        for file in (queue := [start]):
            source = self._source(file) if parsing else self._workspace.sources.get(file)
            written = [found.iri for found in source.header.imports] if source else None
            for iri in self._glances.get(file, ()) if written is None else written:
                target = self._resolve(iri, file, closure)
                if target is not None and target not in reached:
                    reached[target] = None
                    queue.append(target)
        return reached

    def _resolve(self, iri: str, importer: str, closure: Closure) -> str | None:
        key = iri, importer
        if key not in self._resolved:
            self._resolved[key] = self._already_followed(iri, importer)
            if self._resolved[key] is None and Path(importer).is_absolute():
                path = self._resolver.resolve(iri, [Path(importer)], closure.settings).path
                self._resolved[key] = str(path) if path else self._open_as(iri)
                for catalog in self._resolver.catalog_files:
                    self._catalog_stamps.setdefault(catalog, _stamp(catalog))
        return self._resolved[key]

    def _already_followed(self, iri: str, importer: str) -> str | None:
        for closure in self._workspace.closures.values():
            for link in closure.imports:
                if link.target and (link.iri, link.importer.file) == (iri, importer):
                    return link.target.file
        return None

    def _open_as(self, iri: str) -> str | None:
        """An open file may have an IRI that is not on the disk yet."""
        headers = {file: c.root.header for file, c in self._workspace.closures.items()}
        return next((f for f, h in headers.items() if iri in (h.iri, h.version_iri)), None)

    def _source(self, file: str) -> Source | None:
        if file in self._workspace.sources:
            return self._workspace.sources[file]
        if file not in self._read:
            self._stamps.setdefault(Path(file), _stamp(Path(file)))
            self._read[file] = _parsed(file)
        return self._read[file]

    def _joined(self, closure: Closure, sources: tuple[Source, ...]) -> Closure:
        if sources not in self._closures:
            self._link([s for s in sources if s.file not in self._workspace.sources], closure)
            self._closures[sources] = wide = Closure(closure.root, closure.settings)
            wide.relink(list(sources), [])
            if len(self._closures) > _MOST_CLOSURES_KEPT:
                del self._closures[next(iter(self._closures))]
        return self._closures[sources]

    def _link(self, sources: list[Source], closure: Closure) -> None:
        """Tells them the names of their imports, which an edit may have changed meanwhile."""
        imports = {s: list(self._reached(s.file, closure, parsing=True))[1:] for s in sources}
        unlinked = [source for source in sources if source not in self._linked]
        for source in sorted(unlinked, key=lambda source: len(imports[source])):  # Imports first.
            parts = [found.exports for found in map(self._source, imports[source]) if found]
            source.outside.parts = parts
            delta = source.names_changed()
            source.exports.update(delta.added, delta.removed)
        self._linked.update(unlinked)


def _parsed(file: str) -> Source | None:
    """None for a file that is no ontology, and so can hold no name."""
    try:
        text, _ = read_file(Path(file))
        found = format_of(text, Path(file).name)
    except (InputError, NoOntology):
        return None
    return Source(file, text, found, editing=False)


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
