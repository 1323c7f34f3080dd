"""The files in use, from the editor or the disk, and their imports closures, kept in step."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from owl_ls.errors import InputError
from owl_ls.syntax.delta import Delta
from owl_ls.syntax.detect import Format, detect
from owl_ls.workspace.closure import Closure, Import
from owl_ls.workspace.configuration import Settings, find_settings
from owl_ls.workspace.files import read_file, shown_path
from owl_ls.workspace.formats import NoOntology, format_of
from owl_ls.workspace.imports import Resolution, Resolver
from owl_ls.workspace.source import Source
from owl_ls.workspace.uris import canonical

if TYPE_CHECKING:
    from owl_ls.syntax.spans import Syntax

_OPENING = 4096
"""An edit this near to the start of a file may change its format."""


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
        self._resolver = Resolver(folders)
        self._unreadable: dict[str, str] = {}

    def load(self, path: Path, *, annotations: bool = True) -> Closure:
        """Reads a file and its imports. Raises `InputError` if the file itself cannot be used.

        Without `annotations`, labels and comments may be left out, which is faster.
        """
        file = str(canonical(path))
        return self._add_root(self.sources.get(file) or self._read(path, file, annotations))

    def open(self, file: str, text: str, fallback: "Syntax" = "manchester") -> Closure:
        """Takes a file's text from the editor. `fallback` is for a text that shows no syntax."""
        return self._add_root(Source(file, text, detect(text, file) or fallback, editing=True))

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
            self._add_root(Source(file, source.slice(0, source.length), found, editing=True))
        elif delta.header_changed and _links_of(source) != before:
            self._link()

    def refresh(self, changed: Iterable[str] = ()) -> None:
        """Reads settings, catalogs and folders again, and the `changed` files that are not open."""
        for file in changed:
            if file in self.sources and file not in self.closures:
                del self.sources[file]
        self._resolver = Resolver(self._folders)
        self._unreadable.clear()
        for closure in self.closures.values():
            if not closure.settings.is_like(settings := self._settings(closure.root)):
                closure.settings = settings
            closure.edition += 1
        self._link()

    def configure(self, folders: Sequence[Path], overrides: Mapping[str, Any]) -> None:
        self._folders, self._overrides = folders, overrides
        self.refresh()

    def files_relied_on(self) -> list[Path]:
        """What was read from the disk: imports, settings and catalogs."""
        paths = [source.path for source in self.sources.values() if source.saved]
        paths += [closure.settings.file for closure in self.closures.values()]
        return [*filter(None, paths), *map(Path, self._unreadable), *self._resolver.catalog_files]

    def _add_root(self, source: Source) -> Closure:
        self.sources[source.file] = source
        if source.file not in self.closures:
            self.closures[source.file] = Closure(source, self._settings(source))
        self._link()
        return self.closures[source.file]

    def _settings(self, source: Source) -> Settings:
        folder = source.path.parent if source.path else next(iter(self._folders), None)
        settings = find_settings(folder)
        settings.override(self._overrides, self._origin)
        return settings

    def _read(self, path: Path, file: str, annotations: bool = True) -> Source:
        text, saved = read_file(path)
        try:
            found = format_of(text, path.name)
        except NoOntology as error:
            raise InputError(f"{shown_path(path)} {error}") from None
        if self.before_parsing is not None:
            self.before_parsing(len(text))
        # What it imports may import it in turn, and refer to its names by their labels.
        annotations = annotations or bool(re.search(r"(?i)\bimport\s*[:(]", text[:65536]))
        source = Source(file, text, found, editing=False, annotations=annotations)
        source.saved = saved
        return source

    def _new_format(self, source: Source) -> Format | None:
        found = detect(source.slice(0, _OPENING))
        return found if found != source.format else None

    def _link(self) -> None:
        """Resolves all imports again, and lets go of the files that nothing needs."""
        direct: dict[Source, dict[Source, None]] = {}
        for file, closure in self.closures.items():
            root = self.sources[file]
            sources, imports = [root], []
            for source in sources:  # It grows on the way.
                direct.setdefault(source, {})
                for iri in dict.fromkeys([found.iri for found in source.header.imports]):
                    imports.append(link := self._follow(iri, source, root, closure.settings))
                    if link.target is not None:
                        direct[source][link.target] = None
                        if link.target not in sources:
                            sources.append(link.target)
            askers = [source.path for source in sources if source.path] if imports else []
            catalogs = self._resolver.catalogs(askers)
            closure.catalog_problems = [p for catalog in catalogs for p in catalog.problems]
            closure.relink(sources, imports)
        self.sources = {source.file: source for source in direct}
        reached = {source: _reached(source, direct) for source in direct}
        for source in sorted(direct, key=lambda source: len(reached[source])):  # Imports first.
            parts = [other.exports for other in reached[source]]
            if parts != source.outside.parts:
                source.outside.parts = parts
                self._spread(source, source.names_changed())

    def _follow(self, iri: str, importer: Source, root: Source, settings: Settings) -> Import:
        if iri in (root.header.iri, root.header.version_iri):
            return Import(importer, iri, root, Resolution(root.path, iri))
        askers = [source.path for source in (root, importer) if source.path]
        resolution = self._resolver.resolve(iri, askers, settings)
        if resolution.path is None:
            return Import(importer, iri, self._open_as(iri), resolution)
        file = str(resolution.path)
        if file not in self.sources and file not in self._unreadable:
            try:
                self.sources[file] = self._read(resolution.path, file)
            except InputError as error:
                self._unreadable[file] = str(error)
        if file not in self.sources:
            resolution = resolution._replace(remark=self._unreadable[file])
        return Import(importer, iri, self.sources.get(file), resolution)

    def _open_as(self, iri: str) -> Source | None:
        """An open file may have an IRI that is not on the disk yet."""
        sources = [self.sources[file] for file in self.closures]
        return next((s for s in sources if iri in (s.header.iri, s.header.version_iri)), None)

    def _spread(self, source: Source, delta: Delta, came_through: Sequence[Source] = ()) -> None:
        """Passes a change on to the indexes, and to importers that must read their names again."""
        for closure in self.closures.values():
            if source in closure.sources:
                closure.update(source, delta.added, delta.removed)
        entities, labels = source.exports.update(delta.added, delta.removed)
        if entities or labels:
            for other in self.sources.values():
                # Once round a cycle of imports is enough.
                if source.exports in other.outside.parts and came_through.count(other) < 2:
                    again = other.names_changed(entities, labels)
                    if again.added or again.removed:
                        self._spread(other, again, (*came_through, source))


def _links_of(source: Source) -> list[str | None]:
    header = source.header
    return [header.iri, header.version_iri, *[found.iri for found in header.imports]]


def _reached(start: Source, direct: Mapping[Source, Iterable[Source]]) -> list[Source]:
    reached = [start]
    for source in reached:
        reached += [target for target in direct[source] if target not in reached]
    return reached[1:]
