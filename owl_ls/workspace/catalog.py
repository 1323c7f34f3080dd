"""OASIS XML catalogs, in which Protégé and ROBOT say which file stands for an import."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import quote, unquote_to_bytes, urljoin

from owl_ls.errors import InputError
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.files import read_file, shown_path
from owl_ls.workspace.uris import canonical, is_foreign_share, path_of

CATALOG_FILE = "catalog-v001.xml"

_Kind = Literal["exact", "rewrite", "suffix", "delegate", "next"]
_ELEMENTS: dict[str, tuple[_Kind, str, str]] = {
    "uri": ("exact", "name", "uri"),
    "system": ("exact", "systemId", "uri"),
    "rewriteURI": ("rewrite", "uriStartString", "rewritePrefix"),
    "rewriteSystem": ("rewrite", "systemIdStartString", "rewritePrefix"),
    "uriSuffix": ("suffix", "uriSuffix", "uri"),
    "systemSuffix": ("suffix", "systemIdSuffix", "uri"),
    "delegateURI": ("delegate", "uriStartString", "catalog"),
    "delegateSystem": ("delegate", "systemIdStartString", "catalog"),
    "nextCatalog": ("next", "catalog", "catalog"),
}
"""Each with its kind, the attribute that is matched, and the one that says where it leads."""


class Catalog(NamedTuple):
    """One file. A broken one keeps the entries before the fault."""

    file: Path
    entries: dict[_Kind, list[tuple[str, str]]]
    problem: str = ""

    def targets(self, kind: _Kind, fits: Callable[[str], bool]) -> list[tuple[str, str]]:
        """The longest match comes first."""
        found = [entry for entry in self.entries.get(kind, ()) if fits(entry[0])]
        return sorted(found, key=lambda entry: -len(entry[0]))

    def lookup(self, iri: str) -> str | None:
        """The absolute URI that this file alone gives for a normalised IRI."""
        for _, uri in self.targets("exact", iri.__eq__):
            return uri
        for start, prefix in self.targets("rewrite", iri.startswith):
            return prefix + iri[len(start) :]
        return next((uri for _, uri in self.targets("suffix", iri.endswith)), None)

    def files(self, entries: Iterable[tuple[str, str]]) -> list[Path]:
        paths = filter(None, [path_of(uri) for _, uri in entries])
        return [canonical(path) for path in paths if not is_foreign_share(path, self.file)]


def lookups(iri: str, askers: Iterable[Path], disk: Disk) -> Iterator[tuple[Path, str]]:
    """Each catalog that has `iri`, with its answer, in the order of the standard's section 7.2."""
    iri = _normalised(iri)

    def onward(catalog: Catalog) -> list[Path]:
        delegates = catalog.targets("delegate", iri.startswith)
        return catalog.files(delegates or catalog.entries.get("next", ()))

    for catalog in _walk(askers, disk, onward):
        if uri := catalog.lookup(iri):
            yield catalog.file, uri


def problems(askers: Iterable[Path], disk: Disk) -> list[str]:
    def onward(catalog: Catalog) -> list[Path]:
        entries = catalog.entries
        return catalog.files([*entries.get("delegate", ()), *entries.get("next", ())])

    return [catalog.problem for catalog in _walk(askers, disk, onward) if catalog.problem]


def _walk(
    askers: Iterable[Path], disk: Disk, onward: Callable[[Catalog], list[Path]]
) -> Iterator[Catalog]:
    """Those beside or above `askers`, nearest first, each followed by those that it leads to."""
    folders = dict.fromkeys([asker.parent for asker in askers])
    nearest = [file for folder in folders for file in disk.files_above(folder, CATALOG_FILE)]
    waiting, seen = [*filter(None, map(disk.file_at, reversed(nearest)))], set[Path]()
    while waiting:
        if (file := waiting.pop()) not in seen:
            seen.add(file)
            yield (catalog := disk.look(_read, file))
            waiting += reversed(onward(catalog))


def _normalised(iri: str) -> str:
    """So that `ü`, `%C3%BC` and `%c3%bc` are one, and so are `~` and `%7E`."""

    def escape(found: re.Match[str]) -> str:
        return quote(unquote_to_bytes(found[0].encode(errors="replace")), safe="")

    return re.sub(r"""%[0-9A-Fa-f]{2}|[^!-~]|["<>\\^`{|}]""", escape, iri)


def _read(file: Path) -> Catalog:
    from xml.parsers.expat import ExpatError, ParserCreate

    catalog, bases = Catalog(file, {}), [file.as_uri()]
    if os.path.exists(file) and not os.path.isfile(file):  # noqa: PTH110, PTH113
        return catalog._replace(problem=f"{shown_path(file)} is not a regular file")

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if len(bases) == 1 and tag != "catalog":
            raise ValueError(f"it starts with <{tag}>")
        bases.append(_joined(bases[-1], attributes.get("xml:base", "")))
        if tag in _ELEMENTS:
            kind, matched, target = _ELEMENTS[tag]
            if attributes.get(matched) and target in attributes:
                entry = _normalised(attributes[matched]), _joined(bases[-1], attributes[target])
                catalog.entries.setdefault(kind, []).append(entry)

    def refuse_entity(name: str, *_: object) -> None:
        raise ValueError(f"it declares the entity {name}")

    parser = ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: bases.pop()
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(read_file(file)[0].lstrip(), True)
    except InputError as error:
        return catalog._replace(problem=str(error))
    except (ExpatError, ValueError) as error:
        return catalog._replace(problem=f"{shown_path(file)} is not a valid catalog: {error}")
    return catalog


def _joined(base: str, reference: str) -> str:
    reference = reference.replace("\\", "/")
    is_on_a_drive = reference[1:3] == ":/"
    return "file:///" + reference if is_on_a_drive else urljoin(base, reference)
