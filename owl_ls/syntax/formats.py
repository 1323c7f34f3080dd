"""A text as the document of its format. No format's code is loaded before a file needs it."""

from owl_ls.syntax.detect import Format
from owl_ls.syntax.document import Document, Options

_PLAINLY = Options()


def parse(text: str, format: Format, options: Options = _PLAINLY) -> Document:
    """It never raises: what is wrong with the text is among the document's problems."""
    match format:
        case "manchester":
            from owl_ls.syntax.grammar.formats import ManchesterDocument

            return ManchesterDocument(text, options)
        case "functional":
            from owl_ls.syntax.grammar.formats import FunctionalDocument

            return FunctionalDocument(text, options)
        case "obo":
            from owl_ls.syntax.obo.document import OboDocument

            return OboDocument(text, options)
        case "owlxml":
            from owl_ls.syntax.owlxml.document import OwlXmlDocument

            return OwlXmlDocument(text, options)
        case "turtle":
            from owl_ls.syntax.turtle.document import TurtleDocument

            return TurtleDocument(text, options)
        case "rdfxml":
            from owl_ls.syntax.rdfxml.document import RdfXmlDocument

            return RdfXmlDocument(text, options)
