"""An ontology as text, in a syntax that the user names."""

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.syntax.conversion import write
from owl_ls.syntax.detect import Format
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.printing import Written

SYNTAXES: dict[str, Format] = {
    "omn": "manchester",
    "ofn": "functional",
    "ttl": "turtle",
    "rdfxml": "rdfxml",
    "owx": "owlxml",
    "obo": "obo",
}
SYNTAX_BY_SUFFIX = {f".{name}": name for name in SYNTAXES} | {".rdf": "rdfxml", ".owl": "rdfxml"}


def written(ontology: owl.Ontology, syntax: str) -> Written:
    """Raises `InputError` if the syntax cannot hold it at all."""
    try:
        return write(ontology, SYNTAXES[syntax])
    except CannotEdit as reason:
        raise InputError(f"this ontology cannot be written as {syntax}: {reason}") from None
