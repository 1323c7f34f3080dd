"""An ontology as text, in any syntax that can be written."""

from owl_ls import model as owl
from owl_ls.syntax.printing import write_ontology

SYNTAXES = ("omn", "ofn", "ttl", "rdfxml")


def written(ontology: owl.Ontology, syntax: str) -> str:
    """Raises `InputError` if the syntax cannot hold it."""
    if syntax in ("omn", "ofn"):
        return write_ontology(ontology, "manchester" if syntax == "omn" else "functional")
    from owl_ls.rdf.writing import write

    return write(ontology, "turtle" if syntax == "ttl" else "rdfxml")
