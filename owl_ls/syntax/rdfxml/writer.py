"""Writes RDF/XML as Protégé does: typed nodes, with each expression nested where it is used."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from owl_ls import model as owl
from owl_ls.model.vocabulary import (
    OWL,
    RDF,
    RDFS,
    STANDARD_PREFIXES,
    SWRL,
    WELL_KNOWN_PREFIXES,
    XML,
    XSD_STRING,
)
from owl_ls.rdf.sketches import Sketch, Value, as_cells, has_literals
from owl_ls.rdf.vocabulary import TYPE
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.graphs.layout import Headings, Layout
from owl_ls.syntax.rdfxml.spelling import as_tag, as_value
from owl_ls.syntax.spelling import prefixes_to_write
from owl_ls.syntax.xml.elements import Scope
from owl_ls.syntax.xml.writing import in_attribute, in_text

HEADINGS = Headings("\n    \n\n\n    ", "<!-- {} -->", "\n    ", "\n\n    ")
INDENT = "    "

_LAST_NAME = re.compile(r"[^\W\d][\w.-]*\Z")
_USUAL_PREFIXES = {
    iri: name for name, iri in {**WELL_KNOWN_PREFIXES, **STANDARD_PREFIXES, "swrl": SWRL}.items()
}


@dataclass(frozen=True)
class RdfXmlWriter:
    """For the children of one element. A method raises `CannotEdit` for what XML cannot hold.

    A `margin` is the indentation of the line on which the text will start.
    """

    scope: Scope
    label: Callable[[owl.AnonymousIndividual], str]
    language: str = ""
    """That a literal would inherit."""
    newline: str = "\n"
    step: str = INDENT
    manners: Sequence[str] = ()
    """The ways to shorten an IRI, each as the character that it then starts with."""
    escapes_quotes: bool = True
    """Protégé does, and would do so to ours at its next save."""

    def node(self, value: Value, margin: str) -> str:
        if isinstance(value, owl.Literal | list):
            raise CannotEdit("a collection in RDF/XML cannot hold a literal")
        if isinstance(value, str):
            value = Sketch([], value)
        elif isinstance(value, owl.AnonymousIndividual):
            value = Sketch([], None, value)
        properties, sort = value.properties, RDF + "Description"
        first = properties[0][1] if properties and properties[0][0] == TYPE else None
        if isinstance(first, str) and first.startswith((OWL, RDF, RDFS)):
            sort, properties = first, properties[1:]
        tag, attributes = self.tag(sort)
        if value.iri is not None:
            attributes += self._attribute("about", self._iri(value.iri))
        elif isinstance(value.term, owl.AnonymousIndividual):
            attributes += self._attribute("nodeID", self.label(value.term))
        children = [self.property(*pair, margin + self.step) for pair in properties]
        return self._element(tag, attributes, children, margin)

    def property(self, predicate: str, value: Value, margin: str) -> str:
        tag, attributes = self.tag(predicate)
        if isinstance(value, list) and (not value or has_literals(value)):
            value = as_cells(value)
        nodes: list[Value] = []
        if isinstance(value, owl.Literal):
            return f"<{tag}{attributes}{self._kind_of(value)}>{self.text(value.lexical)}</{tag}>"
        if isinstance(value, str):
            attributes += self._attribute("resource", self._iri(value))
        elif isinstance(value, owl.AnonymousIndividual):
            attributes += self._attribute("nodeID", self.label(value))
        elif isinstance(value, Sketch):
            nodes = [value]
        else:
            attributes += self._attribute("parseType", "Collection")
            nodes = value
        children = [self.node(node, margin + self.step) for node in nodes]
        return self._element(tag, attributes, children, margin)

    def text(self, text: str) -> str:
        written = in_text(text).replace("\n", self.newline)
        if self.escapes_quotes:
            return written.replace('"', "&quot;").replace("'", "&apos;")
        return written

    def tag(self, iri: str) -> tuple[str, str]:
        """With the declaration of its namespace, if the file has none."""
        if tag := as_tag(iri, self.scope):
            return tag, ""
        prefix, namespace = _new_prefix(iri, self.scope.namespaces)
        return f"{prefix}:{iri[len(namespace) :]}", " " + declaration(prefix, namespace)

    def _kind_of(self, literal: owl.Literal) -> str:
        if literal.language or (self.language and literal.datatype is XSD_STRING):
            return f' xml:lang="{in_attribute(literal.language)}"'
        if literal.datatype is XSD_STRING:
            return ""
        return self._attribute("datatype", self._iri(literal.datatype.iri))

    def _element(self, tag: str, attributes: str, children: list[str], margin: str) -> str:
        if not children:
            return f"<{tag}{attributes}/>"
        lines = "".join([f"{self.newline}{margin}{self.step}{child}" for child in children])
        return f"<{tag}{attributes}>{lines}{self.newline}{margin}</{tag}>"

    def _attribute(self, name: str, value: str) -> str:
        tag = as_tag(RDF + name, self.scope, needs_prefix=True)
        if tag is None:
            raise CannotEdit("the file has no prefix for RDF's own attributes")
        return f' {tag}="{value}"'

    def _iri(self, iri: str) -> str:
        full = in_attribute(iri)
        spellings = [as_value(iri, self.scope, like) for like in self.manners]
        return next((each for each in spellings if each != full and each[:1] in ("#", "&")), full)


def write_rdfxml(ontology: owl.Ontology) -> str:
    """Raises `CannotEdit` for what RDF/XML cannot hold."""
    layout = Layout(ontology, lists_hold_literals=False)
    namespaces = {
        name: iri
        for name, iri in prefixes_to_write(ontology.prefixes).items()
        if iri not in ("", XML) and not name.lower().startswith("xml")
    }
    scope = Scope(namespaces, "", {})
    for predicate in layout.predicates:
        if as_tag(predicate, scope) is None:
            namespaces.update([_new_prefix(predicate, namespaces)])
    writer = RdfXmlWriter(scope, layout.label)
    root = "\n     ".join([declaration(*pair) for pair in namespaces.items()])
    body = layout.text(HEADINGS, lambda sketch: writer.node(sketch, INDENT))
    return f'<?xml version="1.0"?>\n<rdf:RDF {root}>\n{INDENT}{body}\n</rdf:RDF>\n'


def declaration(prefix: str, namespace: str) -> str:
    return f'xmlns{prefix and ":"}{prefix}="{in_attribute(namespace)}"'


def _new_prefix(iri: str, taken: Mapping[str, str]) -> tuple[str, str]:
    """With its namespace, which leaves an XML name of the IRI."""
    local = _LAST_NAME.search(iri)
    if local is None or local.start() == 0:
        raise CannotEdit(f"RDF/XML cannot write <{iri}> as a tag")
    namespace = iri[: local.start()]
    prefix, numbers = _USUAL_PREFIXES.get(namespace, "ns"), count(1)
    while prefix in taken:
        prefix = f"ns{next(numbers)}"
    return prefix, namespace
