"""An ontology as text, in any syntax that can be written."""

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.printing import Written, write_ontology

SYNTAXES = ("omn", "ofn", "ttl", "rdfxml", "owx", "obo")
SYNTAX_BY_SUFFIX = {f".{name}": name for name in SYNTAXES} | {".rdf": "rdfxml", ".owl": "rdfxml"}


def written(ontology: owl.Ontology, syntax: str) -> Written:
    """Raises `InputError` if the syntax cannot hold it at all."""
    if syntax == "obo":
        from owl_ls.syntax.obo.writer import write_obo

        return write_obo(ontology)
    from owl_ls.analysis.converting.caveats import caveats

    return Written(_text(ontology, syntax), list(caveats(ontology, syntax)))


def _text(ontology: owl.Ontology, syntax: str) -> str:
    if syntax in ("omn", "ofn"):
        return write_ontology(ontology, "manchester" if syntax == "omn" else "functional")
    if syntax == "owx":
        from owl_ls.syntax.owlxml.writer import write_owlxml

        try:
            return write_owlxml(ontology)
        except CannotEdit as reason:
            raise InputError(f"this ontology cannot be written as OWL/XML: {reason}") from None
    from owl_ls.rdf.writing import write

    return write(ontology, "turtle" if syntax == "ttl" else "rdfxml")
