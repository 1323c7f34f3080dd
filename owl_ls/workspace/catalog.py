"""OASIS XML catalogs, in which Protégé and ROBOT say which file stands for an import."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urljoin

from owl_ls.errors import InputError
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.files import read_file, shown_path
from owl_ls.workspace.uris import canonical, path_of

CATALOG_FILE = "catalog-v001.xml"

_EXACT = {"uri": "name", "system": "systemId"}
_REWRITE = {"rewriteURI": "uriStartString", "rewriteSystem": "systemIdStartString"}


class Catalog(NamedTuple):
    """One file. A broken one keeps the entries before the fault."""

    file: Path
    exact: dict[str, str]
    rewrites: dict[str, str]
    following: list[Path]
    problem: str = ""

    def lookup(self, iri: str) -> str | None:
        """The absolute URI that stands for `iri`."""
        if iri in self.exact:
            return self.exact[iri]
        start = max(filter(iri.startswith, self.rewrites), key=len, default=None)
        return None if start is None else self.rewrites[start] + iri[len(start) :]

    def enter(self, tag: str, attributes: dict[str, str], base: str) -> None:
        if (name := attributes.get(_EXACT.get(tag, ""))) and "uri" in attributes:
            self.exact.setdefault(name, _joined(base, attributes["uri"]))
        elif (name := attributes.get(_REWRITE.get(tag, ""))) and "rewritePrefix" in attributes:
            self.rewrites.setdefault(name, _joined(base, attributes["rewritePrefix"]))
        elif tag == "nextCatalog" and (
            path := path_of(_joined(base, attributes.get("catalog", "")))
        ):
            self.following.append(canonical(path))


def catalogs_for(askers: Iterable[Path], disk: Disk) -> list[Catalog]:
    """Those beside or above `askers`, nearest first, each followed by those that it chains to."""
    nearest = [file for asker in askers for file in disk.files_above(asker.parent, CATALOG_FILE)]
    found: dict[Path, Catalog] = {}
    waiting = [*map(canonical, reversed(nearest))]
    while waiting:
        if (file := waiting.pop()) not in found:
            found[file] = disk.look(_read, file)
            waiting += reversed(found[file].following)
    return list(found.values())


def _read(file: Path) -> Catalog:
    from xml.parsers.expat import ExpatError, ParserCreate

    catalog, bases = Catalog(file, {}, {}, []), [file.as_uri()]

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if len(bases) == 1 and tag != "catalog":
            raise ValueError(f"it starts with <{tag}>")
        bases.append(_joined(bases[-1], attributes.get("xml:base", "")))
        catalog.enter(tag, attributes, bases[-1])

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
