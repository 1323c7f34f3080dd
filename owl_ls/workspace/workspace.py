"""The files in use, from the editor or the disk, and their imports closures, kept in step."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urljoin

from owl_ls.errors import InputError
from owl_ls.syntax.delta import Delta
from owl_ls.syntax.detect import Format, NoOntology, detect, format_of
from owl_ls.walks import reachable
from owl_ls.workspace.bounds import is_snapshot, project_folder
from owl_ls.workspace.cache import address_of
from owl_ls.workspace.closure import Closure, Import
from owl_ls.workspace.configuration import Settings, find_settings
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.files import read_file, shown_path
from owl_ls.workspace.imports import MOST_ENTRIES_SEARCHED, Resolution, Resolver, imported_iris
from owl_ls.workspace.location import is_path
from owl_ls.workspace.source import Source
from owl_ls.workspace.uris import canonical

if TYPE_CHECKING:
    from owl_ls.syntax.spans import Syntax

_OPENING = 4096
"""An edit this near to the start of a file may change its format."""
_MOST_WIDENED_KEPT = 4


class Workspace:
    def __init__(
        self,
        folders: Sequence[Path] = (),
        overrides: Mapping[str, Any] | None = None,
        origin: str = "the editor's settings",
    ) -> None:
        """Imports are also looked for under `folders`. `overrides` outrank `owl-ls.toml`."""
        self.sources: dict[str, Source] = {}
        self.closures: dict[str, Closure] = {}
        """Of each file that was loaded or opened, as opposed to imported."""
        self.before_parsing: Callable[[int], None] | None = None
        """Is told the length of each text that has been read from the disk."""
        self._folders, self._overrides, self._origin = folders, overrides or {}, origin
        self.disk = Disk()
        self._resolver = Resolver(folders, self.disk)
        self._unreadable: dict[str, str] = {}
        self._importers: dict[str, Closure] = {}
        """Of the files that only `widened` has asked for. No reasoner hears of them."""
        self._reach: dict[str, list[str]] = {}
        self._widened: dict[tuple[Source, ...], Closure] = {}

    def blank(self) -> "Workspace":
        """One without files, that finds imports and settings as this one does."""
        return Workspace(self._folders, self._overrides, self._origin)

    def load(self, path: Path, *, annotations: bool = True) -> Closure:
        """Reads a file and its imports. Raises `InputError` if the file itself cannot be used.

        Without `annotations`, labels and comments may be left out, which is faster.
        """
        file = str(canonical(path))
        return self._add_root(self.sources.get(file) or self._read(path, file, annotations))

    def open(self, file: str, text: str, fallback: "Syntax" = "manchester") -> Closure:
        """Takes a file's text from the editor. `fallback` is for a text that shows no syntax."""
        self.disk.unwatch(Path(file))
        return self._open(file, text, detect(text, file) or fallback)

    def close(self, file: str) -> None:
        """From now on its importers read it from the disk."""
        self.closures.pop(file, None)
        self.sources.pop(file, None)
        self._link()

    def edit(self, file: str, start: int, end: int, text: str) -> None:
        source = self.sources[file]
        before = _links_of(source)
        delta = source.edit(start, end, text)
        self._spread(source, delta)
        if start < _OPENING and (found := self._new_format(source)):
            self._open(file, source.slice(0, source.length), found)
        elif delta.header_changed and _links_of(source) != before:
            self._link()

    def note_saved(self, file: str) -> None:
        """The editor must now agree with `check`, which knows no broken chunk's old meaning."""
        source = self.sources[file]
        before = _links_of(source)
        self._spread(source, source.forget_last_good())
        if _links_of(source) != before:
            self._link()

    def refresh(self, changed: Iterable[str] = ()) -> None:
        """Takes in what has changed on the disk, with what `disk.changed` has told the caller."""
        for file in {*changed, *self.disk.changed()} - self.closures.keys():
            self.sources.pop(file, None)
            self._importers.pop(file, None)
        self._resolver = Resolver(self._folders, self.disk)
        self._unreadable.clear()
        for closure in (self.closures | self._importers).values():
            if not closure.settings.is_like(settings := self._settings(closure.root.path)):
                closure.settings = settings
            closure.edition += 1
        self._link()

    def configure(self, folders: Sequence[Path], overrides: Mapping[str, Any]) -> None:
        self._folders, self._overrides = folders, overrides
        self.refresh()

    def widened(
        self, closure: Closure, concerned: Callable[[Closure], Iterable[Source]]
    ) -> Closure:
        """`closure` and whatever imports a file that is `concerned`, open or not, with its imports.

        A rename must reach all these. The result is for looking up names, not for reasoning.
        """
        folders, path = self._folders, closure.root.path
        if path is not None and not any(map(path.is_relative_to, folders)):
            folders = [*folders, path.parent]
        listed = [p for f in folders for p in self.disk.ontology_files(f, MOST_ENTRIES_SEARCHED)]
        paths, project = filter(None, map(self.disk.file_at, listed)), self._project()
        files = [file for file in self.closures if not is_snapshot(file)]
        files += [str(path) for path in paths if any(map(path.is_relative_to, project))]
        wide = closure
        while True:
            wanted = {source.file for source in concerned(wide)}
            sources = dict.fromkeys(wide.sources)
            for other in self._closures_of([f for f in files if wanted & {*self._may_reach(f)}]):
                if any(source.file in wanted for source in other.sources):
                    sources.update(dict.fromkeys(other.sources))
            if len(sources) == len(wide.sources):
                return wide
            if (key := tuple(sources)) not in self._widened:
                self._widened = dict([*self._widened.items()][1 - _MOST_WIDENED_KEPT :])
                self._widened[key] = Closure(closure.root, closure.settings)
                self._widened[key].relink(list(sources), [])
            wide = self._widened[key]

    def _may_reach(self, start: str) -> list[str]:
        """The files in its closure, as far as a glance at each of them shows."""
        if start in self.closures:
            return [source.file for source in self.closures[start].sources]
        if start not in self._reach:
            self._reach[start] = files = [start]
            settings = self._settings(Path(start))
            for file in filter(is_path, files):  # It grows on the way.
                source = self.sources.get(file)
                for iri in (
                    _imports(source) if source else self.disk.look(imported_iris, Path(file))
                ):
                    path = self._resolver.resolve(iri, [Path(start), Path(file)], settings).path
                    target = str(path) if path else (found := self._open_as(iri)) and found.file
                    if target and target not in files:
                        files.append(target)
        return self._reach[start]

    def _closures_of(self, files: Sequence[str]) -> list[Closure]:
        """Reads those that are not in use yet, and passes over any that is no ontology."""
        new = [file for file in files if file not in self.closures and file not in self._importers]
        if sources := [source for file in new if (source := self._source_at(Path(file)))]:
            self._importers |= {s.file: Closure(s, self._settings(s.path)) for s in sources}
            self._link()
        roots = self._importers | self.closures
        return [roots[file] for file in files if file in roots]

    def _open(self, file: str, text: str, found: Format) -> Closure:
        address = self.sources[file].address if file in self.sources else None
        return self._add_root(Source(file, text, found, editing=True, address=address))

    def _add_root(self, source: Source) -> Closure:
        self.sources[source.file] = source
        self._importers.pop(source.file, None)
        if source.file not in self.closures:
            self.closures[source.file] = Closure(source, self._settings(source.path))
        self._link()
        return self.closures[source.file]

    def _settings(self, path: Path | None) -> Settings:
        settings = find_settings(
            path.parent if path else next(iter(self._folders), None), self.disk
        )
        settings.override(self._overrides, self._origin)
        return settings

    def _project(self) -> set[Path]:
        """The folders in which a file may be changed although it is not open."""
        paths = filter(None, [self.sources[file].path for file in self.closures])
        return {*self._folders, *map(project_folder, {path.parent for path in paths})}

    def _source_at(self, path: Path, address: str | None = None) -> Source | None:
        file = str(path)
        if file not in self.sources and file not in self._unreadable:
            try:
                self.sources[file] = self._read(path, file, address=address)
            except InputError as error:
                self._unreadable[file] = str(error)
        return self.sources.get(file)

    def _read(
        self, path: Path, file: str, annotations: bool = True, address: str | None = None
    ) -> Source:
        self.disk.watch(Path(file))
        text, saved = read_file(path)
        try:
            found = format_of(text, path.name)
        except NoOntology as error:
            raise InputError(f"{shown_path(path)} {error}") from None
        if self.before_parsing is not None:
            self.before_parsing(len(text))
        # What it imports may import it in turn, and refer to its names by their labels.
        annotations = annotations or bool(re.search(r"(?i)\bimport\s*[:(]", text[:65536]))
        source = Source(file, text, found, editing=False, annotations=annotations, address=address)
        source.saved = saved
        return source

    def _new_format(self, source: Source) -> Format | None:
        found = detect(source.slice(0, _OPENING))
        return found if found != source.format else None

    def _link(self) -> None:
        """Resolves all imports again, and lets go of the files that nothing needs."""
        direct: dict[Source, dict[Source, None]] = {}
        self._reach, self._widened = {}, {}
        for file, closure in (self.closures | self._importers).items():
            root = self.sources[file]
            sources, imports = [root], []
            for source in sources:  # It grows on the way.
                direct.setdefault(source, {})
                for iri in _imports(source):
                    imports.append(link := self._follow(iri, source, root, closure.settings))
                    if link.target is not None:
                        direct[source][link.target] = None
                        if link.target not in sources:
                            sources.append(link.target)
            askers = [source.path for source in sources if source.path] if imports else []
            closure.catalog_problems = self._resolver.catalog_problems(askers) if askers else []
            closure.relink(sources, imports)
        self.sources = {source.file: source for source in direct}
        project = self._project() if len(direct) > len(self.closures) else ()
        for file, source in self.sources.items():
            is_within = any(Path(file).is_relative_to(folder) for folder in project)
            source.is_outside_project = not is_within and file not in self.closures
        reached = {source: reachable([source], direct.__getitem__)[1:] for source in direct}
        for source in sorted(direct, key=lambda source: len(reached[source])):  # Imports first.
            parts = [other.exports for other in reached[source]]
            if parts != source.imported_names.parts:
                source.imported_names.parts = parts
                self._spread(source, source.names_changed())

    def _follow(self, iri: str, importer: Source, root: Source, settings: Settings) -> Import:
        if iri in (root.header.iri, root.header.version_iri):
            return Import(importer, iri, root, Resolution(root.path, iri))
        wanted, askers = iri, [s.path for s in (root, importer) if s.path and not s.address]
        if importer.address:
            with suppress(ValueError):
                wanted = iri if re.match(r"[\w+.-]+:", iri) else urljoin(importer.address, iri)
        resolution = self._resolver.resolve(wanted, askers, settings)
        if resolution.path is None:
            return Import(importer, iri, self._open_as(wanted), resolution)
        address = address_of(resolution.path, resolution.url)
        if (target := self._source_at(resolution.path, address)) is None:
            resolution = resolution._replace(remark=self._unreadable[str(resolution.path)])
        return Import(importer, iri, target, resolution)

    def _open_as(self, iri: str) -> Source | None:
        """An open file may have an IRI that is not on the disk yet."""
        sources = [self.sources[file] for file in self.closures if not is_snapshot(file)]
        return next((s for s in sources if iri in (s.header.iri, s.header.version_iri)), None)

    def _spread(self, source: Source, delta: Delta, came_through: Sequence[Source] = ()) -> None:
        """Passes a change on to the indexes, and to importers that must read their names again."""
        for closure in [*self.closures.values(), *self._widened.values()]:
            if source in closure.sources:
                closure.update(source, delta.added, delta.removed)
        entities, labels = source.exports.update(delta.added, delta.removed)
        if entities or labels:
            for other in self.sources.values():
                # Once round a cycle of imports is enough.
                if source.exports in other.imported_names.parts and came_through.count(other) < 2:
                    again = other.names_changed(entities, labels)
                    if again.added or again.removed:
                        self._spread(other, again, (*came_through, source))


def _imports(source: Source) -> list[str]:
    return list(dict.fromkeys([found.iri for found in source.header.imports]))


def _links_of(source: Source) -> list[str | None]:
    return [source.header.iri, source.header.version_iri, *_imports(source)]
