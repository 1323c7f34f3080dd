"""What the header and the typedefs say about the rest of a file: above all, what its IDs mean."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from owl_ls.model.vocabulary import STANDARD_PREFIXES
from owl_ls.syntax.obo.clauses import Clause, Stanza
from owl_ls.syntax.obo.vocabulary import OBO

_SCHEMES = ("http", "https", "ftp", "urn")
_NEEDS_ENCODING = re.compile(r"[^\w.*\x80-\U0010ffff-]")
_ENCODED = re.compile(r"%([0-7][0-9A-F])")
_OBO_IRI = re.compile(re.escape(OBO) + r"(?:([^/#]+)#_(.+)|([^/#]+)_([^_/#]+))")


class Settings(NamedTuple):
    ontology: str = "TEMP"
    """The space of the IDs that have no prefix."""
    namespace: str | None = None
    view_relation: str | None = None
    """Each logical definition stands under a restriction on it."""
    idspaces: tuple[tuple[str, str], ...] = ()


class Typedef(NamedTuple):
    id: str
    meaning: str
    """The ID that it is short for, or itself."""
    is_metadata: bool = False
    is_class_level: bool = False


def settings_of(header: Stanza) -> Settings:
    first = {clause.tag: clause.values[0].text for clause in reversed(header.clauses)}
    idspaces = [(c.values[0].text, c.values[1].text) for c in header.clauses if c.tag == "idspace"]
    return Settings(
        first.get("ontology") or Settings().ontology,
        first.get("default-namespace"),
        first.get("logical-definition-view-relation"),
        tuple(idspaces),
    )


def typedef_of(clauses: Sequence[Clause]) -> Typedef:
    first = {clause.tag: clause.values[0].text for clause in reversed(clauses)}
    xrefs = [clause.values[0].text for clause in clauses if clause.tag == "xref"]
    id = first.get("id", "")
    flags = [first.get(tag) == "true" for tag in ("is_metadata_tag", "is_class_level")]
    return Typedef(id, meaning_of(id, xrefs), *flags)


def meaning_of(id: str, xrefs: Sequence[str]) -> str:
    """A relation is its first xref into RO. A bare ID is short for an xref, at best BFO's."""
    xrefs = [xref for xref in xrefs if " " not in xref]
    if in_ro := [xref for xref in xrefs if xref.startswith("RO:")]:
        return in_ro[0]
    others = [] if ":" in id else [xref for xref in xrefs if xref != id]
    preferred = [xref for xref in others if xref.startswith(("RO", "BFO"))]
    return preferred[-1] if preferred else next(iter(others), id)


class Scope:
    def __init__(self, settings: Settings, typedefs: Iterable[Typedef]) -> None:
        self.settings = settings
        self.typedefs = {typedef.id: typedef for typedef in sorted(typedefs)}
        self.idspaces = STANDARD_PREFIXES | dict(settings.idspaces)
        self.default_space = f"{OBO}{settings.ontology}#"
        self.seen_spaces: dict[str, str] = {}
        """The namespace of each prefix that an ID has had."""
        self.metadata = {self.iri(id) for id, known in self.typedefs.items() if known.is_metadata}
        """The IRIs of the relations that are annotation properties."""
        self.class_level = {id for id, known in self.typedefs.items() if known.is_class_level}
        """The IDs of the relations that lead to a term itself, not to an instance of it."""
        self._ids = {self.iri(id): id for id in self.typedefs}
        self.relations = self._ids.keys() - self.metadata
        """The IRIs of the object properties that have a typedef."""

    def iri(self, id: str) -> str:
        if id in self.typedefs:
            id = self.typedefs[id].meaning
        prefix, colon, local = id.partition(":")
        if not colon:
            return self.default_space + _encoded(id)
        if prefix in _SCHEMES:
            return id
        if prefix in self.idspaces:
            return self.idspaces[prefix] + local
        if "_" in local:
            return f"{OBO}{prefix}#_{_encoded(local)}"
        return self.seen_spaces.setdefault(prefix, f"{OBO}{prefix}_") + _encoded(local)

    def id(self, iri: str) -> str | None:
        """The ID that is read as `iri`, if there is one."""
        candidates = [self._ids.get(iri, "")]
        for prefix, namespace in sorted(self.settings.idspaces, key=lambda pair: -len(pair[1])):
            if iri.startswith(namespace):
                candidates.append(f"{prefix}:{iri.removeprefix(namespace)}")
        if found := _OBO_IRI.fullmatch(iri):
            candidates.append(_decoded(":".join(filter(None, found.groups()))))
        if iri.startswith(self.default_space):
            candidates.append(_decoded(iri.removeprefix(self.default_space)))
        usable = [id for id in (*candidates, iri) if id.split() == [id]]
        return next((id for id in usable if self.iri(id) == iri), None)

    def is_short(self, id: str) -> bool:
        """Whether it stands for another ID."""
        return id in self.typedefs and self.typedefs[id].meaning != id


def _encoded(local: str) -> str:
    if local.isalnum():
        return local
    return _NEEDS_ENCODING.sub(lambda found: f"%{ord(found[0]):02X}", local)


def _decoded(local: str) -> str:
    return _ENCODED.sub(lambda found: chr(int(found[1], 16)), local)
