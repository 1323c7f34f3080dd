"""Declares an unknown prefix, if the header, an import or common usage tells its namespace."""

from collections.abc import Iterator
from contextlib import suppress

from owl_ls.analysis.findings import Action
from owl_ls.model.vocabulary import STANDARD_PREFIXES, WELL_KNOWN_PREFIXES
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.rewriting import Rewriting


def declaring_prefix(closure: Closure, location: Location) -> Iterator[Action]:
    """For the name at `location`, whose prefix is unknown."""
    written = closure.root.slice(location.start, location.end)
    name, colon, _ = written.rpartition("^^")[2].partition(":")
    name = name if colon else ""
    imported = [source.prefixes.get(name) for source in closure.sources[1:]]
    usual = (STANDARD_PREFIXES | WELL_KNOWN_PREFIXES).get(name)
    likely = [*imported, usual] if name else [_own(closure), *imported[:2]]
    for namespace in dict.fromkeys(filter(None, likely)):
        rewriting = Rewriting(closure)
        with suppress(CannotEdit):
            rewriting.of(closure.root).add_prefix(name, namespace)
            yield Action(f"Declare {name}: as <{namespace}>", rewriting.edits())


def _own(closure: Closure) -> str:
    iri = closure.root.header.iri or "http://example.org/ontology"
    return iri if iri.endswith(("#", "/")) else iri + "#"
