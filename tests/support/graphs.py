"""Generated ontologies in the ways that RDF is written, and reading one in a line."""

import warnings

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES
from owl_ls.rdf.to_triples import graph_of
from owl_ls.rdf.writing import rdflib_graph, write
from owl_ls.syntax.document import Options
from owl_ls.syntax.formats import parse

NS = "http://example.org/zoo#"
BASE = "file:///zoo"
PREFIXES = "".join(f"@prefix {n}: <{iri}> .\n" for n, iri in {**STANDARD_PREFIXES, "": NS}.items())
RDF_XML = (
    f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:owl="{OWL}" xmlns:rdfs="{RDFS}" xmlns="{NS}"'
    f' xml:base="{NS[:-1]}">{{}}</rdf:RDF>'
)
STYLES = {"turtle": "turtle", "nt": "turtle", "flat": "rdfxml"}
"""Each with its format."""


def read(text, format, **options):
    return parse(text, format, Options(BASE, **options))


def messages(document):
    return [problem.message for _, problem in document.problems()]


def written(generator, style, size=12):
    ontology = generator.ontology(size)
    if style in ("turtle", "flat"):
        return write(ontology, STYLES[style])
    graph = rdflib_graph(graph_of(ontology))
    if style == "nt":
        lines = sorted(graph.serialize(format="nt").split("\n"))
        generator.random.shuffle(lines)
        return "\n".join(lines) + "\n"
    with warnings.catch_warnings(action="ignore"):
        return graph.serialize(format="pretty-xml", max_depth=9)


def unlabelled(field):
    """With all anonymous individuals made one, since their labels rest on the text."""
    if isinstance(field, owl.AnonymousIndividual):
        return owl.AnonymousIndividual("")
    if isinstance(field, tuple):
        return tuple(map(unlabelled, field))
    return type(field)(*unlabelled(field.args)) if isinstance(field, owl.Term) else field
