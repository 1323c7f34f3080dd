"""Finds the file that an import's IRI stands for. Nothing here reaches the network."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from owl_ls.workspace.cache import cache_path, is_on_the_web
from owl_ls.workspace.catalog import CATALOG_FILE, Catalog
from owl_ls.workspace.configuration import Settings, files_above
from owl_ls.workspace.files import TEXT_SUFFIXES, ontology_files, shown_path
from owl_ls.workspace.headers import ontology_iris
from owl_ls.workspace.settings import IMPORTS
from owl_ls.workspace.uris import canonical, path_of

# A file may lie in a home folder, which is not to be searched to its ends.
_MOST_ENTRIES_SEARCHED = 20_000


class Resolution(NamedTuple):
    path: Path | None
    url: str
    """Where a download would come from: the IRI, unless a catalog redirects it."""
    remark: str = ""
    """For an import that was not found, what else the user should know."""

    @property
    def can_be_downloaded(self) -> bool:
        return self.path is None and is_on_the_web(self.url)


class Resolver:
    """It remembers what it has read of catalogs and folders: make a new one when they change."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self._folders = folders
        self._catalogs: dict[Path, Catalog] = {}
        self._found_under: dict[Path, dict[str, list[Path]]] = {}

    def resolve(self, iri: str, askers: Sequence[Path], settings: Settings) -> Resolution:
        """`askers` are the file whose closure is wanted, and the file that has the import."""
        url, remark = iri, ""
        for origin, target in self._mappings(iri, askers, settings):
            if (path := path_of(target)) is None:
                url = target if url == iri else url
            elif _is_file(path):
                return Resolution(canonical(path), url)
            else:
                remark = remark or f"{origin} names {shown_path(path)}, which is not there"
        for find in (self._named_outright, self._in_workspace):
            if path := find(iri, askers, settings):
                return Resolution(canonical(path), url)
        cached = cache_path(url)
        return Resolution(canonical(cached) if _is_file(cached) else None, url, remark)

    def catalogs(self, askers: Sequence[Path]) -> list[Catalog]:
        """Those beside or above `askers`, nearest first."""
        files = [file for asker in askers for file in files_above(asker.parent, CATALOG_FILE)]
        for file in files:
            if file not in self._catalogs:
                self._catalogs[file] = Catalog(file)
        return [self._catalogs[file] for file in dict.fromkeys(files)]

    @property
    def catalog_files(self) -> list[Path]:
        return [file for catalog in self._catalogs.values() for file in catalog.files]

    def _mappings(
        self, iri: str, askers: Sequence[Path], settings: Settings
    ) -> list[tuple[str, str]]:
        mappings = []
        if askers and (file := settings[IMPORTS].get(iri)):
            folder = (settings.file or askers[0]).parent
            mappings.append(("the setting `imports`", (folder / file).as_uri()))
        for catalog in self.catalogs(askers):
            if target := catalog.lookup(iri):
                mappings.append((shown_path(catalog.files[0]), target))
        return mappings

    def _named_outright(self, iri: str, askers: Sequence[Path], _: Settings) -> Path | None:
        try:
            path = path_of(urljoin(askers[-1].as_uri(), iri) if askers else iri)
        except ValueError:
            return None
        # On Windows, merely looking at another machine's share would sign the user in to it.
        return path if path and not path.drive.startswith("\\\\") and _is_file(path) else None

    def _in_workspace(self, iri: str, askers: Sequence[Path], settings: Settings) -> Path | None:
        scopes = [asker.parent for asker in reversed(askers)]
        scopes += [settings.file.parent] if settings.file else []
        for scope in dict.fromkeys([*scopes, *self._folders]):
            if found := self._ontologies_under(scope).get(iri.rstrip("/#")):
                # Of one ontology in several formats, prefer the one that can be edited.
                return min(found, key=lambda path: path.suffix.lower() not in TEXT_SUFFIXES)
        return None

    def _ontologies_under(self, folder: Path) -> dict[str, list[Path]]:
        if folder not in self._found_under:
            found = self._found_under[folder] = {}
            for path in ontology_files(folder, _MOST_ENTRIES_SEARCHED):
                for iri in ontology_iris(path):
                    found.setdefault(iri.rstrip("/#"), []).append(path)
        return self._found_under[folder]


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False
