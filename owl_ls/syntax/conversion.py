"""An ontology as the text of any format. No format's writer is loaded before it is needed."""

from owl_ls import model as owl
from owl_ls.syntax.caveats import caveats
from owl_ls.syntax.detect import Format
from owl_ls.syntax.printing import Written, write_ontology


def write(ontology: owl.Ontology, format: Format) -> Written:
    """Raises `CannotEdit` if the format cannot hold it at all."""
    match format:
        case "manchester" | "functional":
            text = write_ontology(ontology, format)
        case "obo":
            from owl_ls.syntax.obo.writer import write_obo

            return write_obo(ontology)
        case "owlxml":
            from owl_ls.syntax.owlxml.writer import write_owlxml

            text = write_owlxml(ontology)
        case "turtle":
            from owl_ls.syntax.turtle.writer import write_turtle

            text = write_turtle(ontology)
        case "rdfxml":
            from owl_ls.syntax.rdfxml.writer import write_rdfxml

            text = write_rdfxml(ontology)
    return Written(text, list(caveats(ontology, format)))
