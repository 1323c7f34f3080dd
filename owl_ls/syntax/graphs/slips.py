"""A misspelt word of RDF or OWL, such as rdfs:subclassOf. It parses, but states no axiom."""

import re

from owl_ls.model.vocabulary import BUILT_IN_ANNOTATION_PROPERTIES, OWL, RDF, RDFS, XSD, is_reserved
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.document import Document
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.graphs.roles import PREDICATES, TYPES
from owl_ls.syntax.spans import Problem, Span, TextEdit, apply_edits
from owl_ls.syntax.words import cite, expand, nearest

_WORDS = {iri.partition("#")[2]: iri for iri in (*PREDICATES, *TYPES)}
_OTHER_WORDS = {
    RDF: "Alt Bag Description List Property Seq Statement first nil object predicate rest subject"
    " value about datatype nodeID parseType resource",
    RDFS: "Class Container Literal Resource member",
    OWL: "Annotation DataRange DeprecatedClass DeprecatedProperty NegativePropertyAssertion Nothing"
    " OntologyProperty Thing assertionProperty onProperties sourceIndividual targetIndividual"
    " targetValue topDataProperty topObjectProperty bottomDataProperty bottomObjectProperty",
}
_SOUND = {
    *_WORDS.values(),
    *[property.iri for property in BUILT_IN_ANNOTATION_PROPERTIES],
    *[namespace + word for namespace, words in _OTHER_WORDS.items() for word in words.split()],
}
_PREFIXED = re.compile(r'"(?:[^"\\]|\\.)*"|(?<![\w.-])([\w.-]*:[A-Za-z]+)\b')


def word_meant(iri: str) -> str | None:
    if not is_reserved(iri) or iri in _SOUND or iri.startswith(XSD):
        return None
    return _WORDS.get(nearest(iri.partition("#")[2], tuple(_WORDS)) or "")


def likely_slip(document: Document, chunk: Chunk, unmapped: Problem) -> Problem | None:
    """The first such word in the text of a triple that maps to nothing."""
    for found in _PREFIXED.finditer(chunk.text, unmapped.start, unmapped.end):
        if found[1] and (meant := word_meant(expand(found[1], document.prefixes) or "")):
            span = Span(*found.span())
            try:
                name = document.respelt(chunk, span, meant)
            except CannotEdit:
                return None
            places = [span, *document.echoes(chunk, span)]
            text = chunk.text[: places[-1].end]
            mended = apply_edits(text, [TextEdit(*place, name) for place in places])
            message = f"There is no {cite(found[1])}, so this is left out. Did you mean '{name}'?"
            return Problem(span.start, len(text), message, unmapped.code, mended[span.start :])
    return None
