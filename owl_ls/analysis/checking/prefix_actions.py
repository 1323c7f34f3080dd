"""Declares an unknown prefix, if an import or common usage tells its namespace."""

from collections.abc import Iterator
from contextlib import suppress

from owl_ls.analysis.findings import Action
from owl_ls.model.vocabulary import LS, SWRLB
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Location
from owl_ls.workspace.rewriting import Rewriting

_WELL_KNOWN = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dct": "http://purl.org/dc/terms/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "ls": LS,
    "obo": "http://purl.obolibrary.org/obo/",
    "oboInOwl": "http://www.geneontology.org/formats/oboInOwl#",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "https://schema.org/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "swrlb": SWRLB,
    "time": "http://www.w3.org/2006/time#",
}


def declaring_prefix(closure: Closure, location: Location) -> Iterator[Action]:
    """For the name at `location`, whose prefix is unknown."""
    written = closure.root.slice(location.start, location.end)
    name = written.rpartition("^^")[2].partition(":")[0]
    imported = [source.prefixes.get(name) for source in closure.sources[1:]] if name else []
    for namespace in dict.fromkeys(filter(None, [*imported, _WELL_KNOWN.get(name)])):
        rewriting = Rewriting(closure)
        with suppress(CannotEdit):
            rewriting.of(closure.root).add_prefix(name, namespace)
            yield Action(f"Declare {name}: as <{namespace}>", rewriting.edits())
