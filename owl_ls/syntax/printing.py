"""Terms and ontologies as text."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.functional.writer import FunctionalWriter, write_functional
from owl_ls.syntax.manchester.layout import write_manchester
from owl_ls.syntax.manchester.writer import ManchesterWriter
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import Syntax
from owl_ls.syntax.spelling import Speller, bracketed, in_quotes, may_stand_bare, prefixes_to_write


class Written(NamedTuple):
    text: str
    warnings: list[str]
    """What the text lacks of the ontology, or what other tools will not read in it."""


def write_ontology(ontology: owl.Ontology, syntax: Syntax) -> str:
    ontology = ontology._replace(prefixes=prefixes_to_write(ontology.prefixes))
    return write_manchester(ontology) if syntax == "manchester" else write_functional(ontology)


def write_term(term: owl.Term, syntax: Syntax, prefixes: Mapping[str, str]) -> str:
    """A name, expression or axiom on one line, as `fragments` reads it back."""
    name = Speller(prefixes, syntax)
    if syntax == "functional":
        return FunctionalWriter(name).term(term)
    return ManchesterWriter(name).text([term])


def canonical(term: owl.Term) -> str:
    """Functional syntax with full IRIs: the form of an axiom in JSON."""
    return FunctionalWriter(bracketed).term(term)


def short_name(iri: str) -> str:
    """What follows the last `#`, `/` or `:`."""
    trimmed = iri.rstrip("#/:")
    return trimmed.rpartition("/")[2].rpartition("#")[2].rpartition(":")[2] or iri


def quoted(label: str) -> str:
    """A label as a name in Manchester syntax: bare if it is one plain word, else in quotes."""
    return label if may_stand_bare(label) else in_quotes(label, "'")


def display(term: owl.Term, name: Callable[[str], str] = short_name) -> str:
    """As Protégé shows it: `Cow SubClassOf eats only Plant`. `name` renders an IRI."""
    return ManchesterWriter(name, for_display=True).text([term])


def display_with_spans(term: owl.Term, name: Callable[[str], str] = short_name) -> tuple[str, Node]:
    """`display`, and where each subterm stands in it."""
    return ManchesterWriter(name, for_display=True).with_spans(term)
