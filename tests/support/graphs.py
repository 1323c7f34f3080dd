"""Generated ontologies in the ways that RDF is written, and reading one in a line."""

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES
from owl_ls.rdf.to_triples import graph_of
from owl_ls.rdf.writing import rdflib_graph
from owl_ls.syntax.conversion import write
from owl_ls.syntax.document import Options
from owl_ls.syntax.formats import parse
from owl_ls.syntax.spans import TextEdit

NS = "http://example.org/zoo#"
BASE = "file:///zoo"
PREFIXES = "".join(f"@prefix {n}: <{iri}> .\n" for n, iri in {**STANDARD_PREFIXES, "": NS}.items())
RDF_XML = (
    f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:owl="{OWL}" xmlns:rdfs="{RDFS}" xmlns="{NS}"'
    f' xml:base="{NS[:-1]}">{{}}</rdf:RDF>'
)
STYLES = {
    "turtle": "turtle",
    "nt": "turtle",
    "flat": "rdfxml",
    "aligned": "turtle",
    "nested": "rdfxml",
}
"""Each with its format. rdflib writes the first three, and we write the others."""
_SCRAPS = {
    "turtle": [
        *".;,[]()<>\"'#\\\n\r :@_é",
        *('"""', "^^", " a ", "_:b0000001", "owl:Class", "rdfs:Datatype", "owl:DatatypeProperty"),
        *("\n@prefix : <urn:other#> .\n", "\n@base <urn:base/> .\n", "\n: a owl:Ontology .\n"),
    ],
    "rdfxml": [
        *"<>/\"'&;:=\n\r é",
        *("<!--", "-->", "<owl:Class>", "</rdf:Description>", ' rdf:ID="1"', "b0000001"),
        *(' rdf:parseType="Literal"', ' xml:base="urn:base"', ' xmlns:owl="urn:other#"'),
    ],
}


def read(text, format, **options):
    return parse(text, format, Options(BASE, **options))


def messages(document):
    return [problem.message for _, problem in document.problems()]


def written(generator, style, size=12):
    ontology = generator.ontology(size)
    if style in ("aligned", "nested"):
        return write(ontology, STYLES[style]).text
    text = rdflib_graph(graph_of(ontology)).serialize(format=style.replace("flat", "xml"))
    if style == "nt":
        generator.random.shuffle(lines := sorted(text.split("\n")))
        text = "\n".join(lines) + "\n"
    return text


def damage(rng, text, format):
    """Half of the edits move or drop whole lines, and so leave much that still parses."""
    start = rng.randrange(len(text) + 1)
    if rng.random() < 0.5:
        return TextEdit(start, start + rng.choice((0, 0, 1, 5)), rng.choice([*_SCRAPS[format], ""]))
    start = text.rfind("\n", 0, start) + 1
    end = rng.choice((start, text.find("\n", start) + 1 or start))
    return TextEdit(start, end, rng.choice(("", rng.choice(text.split("\n")) + "\n")))


def can_be_added(statement):
    axiom, annotations = statement
    return not any(_is_lost(term) for top in (axiom, *annotations) for term in owl.subterms(top))


def _is_lost(term):
    """Reading drops a repeated operand, and the editor makes no labels for blank nodes."""
    if isinstance(term, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
        return len(set(term.operands)) < len(term.operands)
    is_nested = isinstance(term, owl.Annotation) and term.annotations
    return is_nested or isinstance(term, owl.AnonymousIndividual)
