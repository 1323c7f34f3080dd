"""Finds the file that an import's IRI stands for. Nothing here reaches the network."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from owl_ls.syntax.detect import edition_rank
from owl_ls.workspace.cache import cache_path, is_on_the_web
from owl_ls.workspace.configuration import Settings
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.encodings import decode_head
from owl_ls.workspace.files import shown_path
from owl_ls.workspace.settings import IMPORTS
from owl_ls.workspace.uris import is_foreign_share, path_of

MOST_ENTRIES_SEARCHED = 5_000
"""Folders and ontologies. A file may lie in a home folder, which is not searched to its ends."""
_BYTES_FOR_IRIS = 128 * 1024
_BYTES_FOR_IMPORTS = 2 * 1024 * 1024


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
    """It indexes the folders that it has searched: make a new one when the disk has changed."""

    def __init__(self, folders: Sequence[Path], disk: Disk) -> None:
        self._folders, self._disk = folders, disk
        self._found_under: dict[Path, dict[str, list[Path]]] = {}

    def resolve(self, iri: str, askers: Sequence[Path], settings: Settings) -> Resolution:
        """`askers` are the file whose closure is wanted, and the file that has the import."""
        url, remark = iri, ""
        for origin, target in self._mappings(iri, askers, settings):
            if (path := path_of(target)) is None:
                url = target if url == iri else url
            elif is_foreign_share(path, askers[0]):
                remark = remark or f"{origin} names {path}, which is on another machine"
            elif file := self._disk.file_at(path):
                return Resolution(file, url)
            else:
                remark = remark or f"{origin} names {shown_path(path)}, which is not there"
        path = self._named_outright(iri, askers) or self._in_workspace(iri, askers, settings)
        file = self._disk.file_at(path or cache_path(url))
        return Resolution(file, url, "" if path else remark)

    def catalog_problems(self, askers: Sequence[Path]) -> list[str]:
        from owl_ls.workspace import catalog

        return catalog.problems(askers, self._disk)

    def _mappings(
        self, iri: str, askers: Sequence[Path], settings: Settings
    ) -> Iterator[tuple[str, str]]:
        from owl_ls.workspace import catalog

        if askers and (file := settings[IMPORTS].get(iri)):
            yield "the setting `imports`", ((settings.file or askers[0]).parent / file).as_uri()
        for origin, target in catalog.lookups(iri, askers, self._disk):
            yield shown_path(origin), target

    def _named_outright(self, iri: str, askers: Sequence[Path]) -> Path | None:
        try:
            path = path_of(urljoin(askers[-1].as_uri(), iri) if askers else iri)
        except ValueError:
            return None
        if path is None or is_foreign_share(path, askers[0] if askers else Path()):
            return None
        return self._disk.file_at(path)

    def _in_workspace(self, iri: str, askers: Sequence[Path], settings: Settings) -> Path | None:
        scopes = [asker.parent for asker in reversed(askers)]
        scopes += [settings.file.parent] if settings.file else []
        for scope in dict.fromkeys([*scopes, *self._folders]):
            if found := self._ontologies_under(scope).get(iri.rstrip("/#")):
                return min(found, key=lambda path: edition_rank(path.name))
        return None

    def _ontologies_under(self, folder: Path) -> dict[str, list[Path]]:
        if folder not in self._found_under:
            found = self._found_under[folder] = {}
            for path in self._disk.ontology_files(folder, MOST_ENTRIES_SEARCHED):
                for iri in self._disk.look(ontology_iris, path):
                    found.setdefault(iri.rstrip("/#"), []).append(path)
        return self._found_under[folder]


def ontology_iris(path: Path) -> list[str]:
    """The ontology IRI and the version IRI that a file seems to have."""
    from owl_ls.syntax import glance

    return glance.ontology_iris(_head(path, _BYTES_FOR_IRIS), path.name)


def imported_iris(path: Path) -> list[str]:
    """Those that a file seems to import."""
    from owl_ls.syntax import glance

    return glance.imported_iris(_head(path, _BYTES_FOR_IMPORTS), path.name)


def _head(path: Path, size: int) -> str:
    try:
        with path.open("rb") as file:
            return decode_head(file.read(size))
    except OSError:
        return ""
