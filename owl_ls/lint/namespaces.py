"""The namespaces that a file may mean, and the ones that are slightly off."""

import re

from owl_ls import model as owl
from owl_ls.model.vocabulary import STANDARD_PREFIXES, WELL_KNOWN_PREFIXES
from owl_ls.workspace.closure import Closure

_OPENING = re.compile(r"\Ahttps?:/*(www\.)?", re.IGNORECASE)
# schema.org is published under both schemes.
_STANDARD = {*STANDARD_PREFIXES.values(), *WELL_KNOWN_PREFIXES.values()} - {"https://schema.org/"}


def _stem(iri: str) -> str:
    """What is left without the parts that people get wrong."""
    return _OPENING.sub("", iri).rstrip("#/").lower()


_STANDARD_BY_STEM = {_stem(namespace): namespace for namespace in _STANDARD}


def standard_meant(prefix: str, namespace: str) -> str | None:
    """The standard namespace that a prefix was to have, if it has nearly that."""
    if namespace in _STANDARD:
        return None
    meant = _STANDARD_BY_STEM.get(_stem(namespace))
    if meant is None and (usual := STANDARD_PREFIXES.get(prefix)):
        from difflib import SequenceMatcher

        return usual if SequenceMatcher(None, namespace, usual).ratio() > 0.85 else None
    return meant


class Namespaces:
    """As the headers of a file's imports have them now."""

    def __init__(self, closure: Closure) -> None:
        self._closure = closure
        headers = [source.header for source in closure.sources[1:]]
        self.known = _STANDARD | {prefix.namespace for h in headers for prefix in h.prefixes}
        self.known |= {h.iri.rstrip("#/") + end for h in headers if h.iri for end in "#/"}
        self._by_stem: dict[str, list[str]] = {}
        for namespace in sorted(self.known):
            self._by_stem.setdefault(_stem(namespace), []).append(namespace)
        self._stems, self._standard = tuple(self._by_stem), tuple(_STANDARD)

    def like(self, namespace: str) -> list[str]:
        """The others that differ from it only in what people get wrong."""
        return [each for each in self._by_stem.get(_stem(namespace), ()) if each != namespace]

    def meant(self, entity: owl.Entity) -> owl.Entity | None:
        """The standard or imported name that it misses by a slip in its namespace."""
        if entity.iri.startswith(self._standard) or self._is_imported(entity):
            return None
        rest = _OPENING.sub("", entity.iri)
        for known in filter(rest.lower().startswith, self._stems):
            local = rest[len(known) :].lstrip("#/")
            for namespace in self._by_stem[known] if local else ():
                other = type(entity)(namespace + local)
                if (namespace in _STANDARD and local.isidentifier()) or self._is_imported(other):
                    return other
        return None

    def _is_imported(self, entity: owl.Entity) -> bool:
        places = self._closure.places(owl.Declaration(entity))
        return any(place.source is not self._closure.root for place in places)
