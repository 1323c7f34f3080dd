"""Writes Turtle, in the OWL API's layout or in one that was learned from a file."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from owl_ls import model as owl
from owl_ls.model.vocabulary import OWL, SWRL, XSD_BOOLEAN, XSD_STRING
from owl_ls.rdf.sketches import Sketch, Value
from owl_ls.rdf.vocabulary import TYPE
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.graphs.layout import Headings, Layout
from owl_ls.syntax.spelling import Speller, bracketed, prefixes_to_write
from owl_ls.syntax.turtle.words import quoted

HEADINGS = Headings("\n\n\n", "###  {}", "\n\n", "\n")

_NOT_IN_AN_IRI = re.compile(r'[\x00-\x20<>"{}|\\^`]')
_NOT_IN_A_NAME = re.compile(r"[\xaa-\xbe\u2190-\u2bff]")
"""Such as µ and ², which are letters to Python but not to Turtle."""


@dataclass(frozen=True)
class TurtleWriter:
    """A method raises `CannotEdit` for what the file cannot hold.

    A `margin` is white space as wide as what will stand before the text on its line.
    """

    spell: Callable[[str], str]
    label: Callable[[owl.AnonymousIndividual], str]
    newline: str = "\n"
    aligns: bool = True
    """Whether each line starts below what it continues, as the OWL API writes."""
    step: str = ""
    """If not, the indentation of the lines that continue a statement."""
    says_a: bool = False
    """Whether `a` stands for rdf:type."""
    semicolon: str = " ;"
    is_n_triples: bool = False

    def statement(self, sketch: Sketch) -> str:
        if self.is_n_triples and sketch.iri is not None:
            lines = [f"<{sketch.iri}> {self.pair(*pair, '')} ." for pair in sketch.properties]
            return self.newline.join(lines)
        self._require_turtle()
        if sketch.iri is not None:
            subject = self._name(sketch.iri)
        elif isinstance(sketch.term, owl.AnonymousIndividual):
            subject = self.value(sketch.term, "")
        elif self.aligns:
            is_holder = sketch.properties[0][1] == OWL + "Axiom"  # The OWL API indents it further.
            return self.value(sketch, " " if is_holder else "") + " ."
        else:
            subject = "[]"
        margin = " " * (len(subject) + 1) if self.aligns else self.step
        text, previous = "", None
        for predicate, value in sketch.properties:
            if self.aligns and predicate == previous:
                column = margin + " " * (len(self._name(predicate)) + 1)
                text += f" ,{self.newline}{column}{self.value(value, column)}"
            else:
                text += self.semicolon + self.newline + margin if text else ""
                text += self.pair(predicate, value, margin)
            previous = predicate
        return f"{subject} {text} ."

    def pair(self, predicate: str, value: Value, margin: str) -> str:
        verb = "a" if predicate == TYPE and self.says_a else self._name(predicate)
        return f"{verb} {self.value(value, margin + ' ' * (len(verb) + 1))}"

    def value(self, value: Value, margin: str) -> str:
        if isinstance(value, str):
            return self._name(value)
        if isinstance(value, owl.Literal):
            return self._literal(value)
        if isinstance(value, owl.AnonymousIndividual):
            return "_:" + self.label(value)
        self._require_turtle()
        inner = margin + "  "
        if isinstance(value, Sketch):
            parts = [self.pair(*pair, inner) for pair in value.properties]
            return self._bracketed("[]", parts, " ;", margin)
        return self._bracketed("()", [self.value(item, inner) for item in value], "", margin)

    def _bracketed(self, brackets: str, parts: Sequence[str], separator: str, margin: str) -> str:
        inner, last = (f"{self.newline}{margin}  ", self.newline + margin) if self.aligns else "  "
        return f"{brackets[0]} {(separator + inner).join(parts)}{last}{brackets[1]}"

    def _literal(self, literal: owl.Literal) -> str:
        text = quoted(literal.lexical, None if self.is_n_triples else self.newline)
        if literal.language or literal.datatype is XSD_STRING:
            return text + (literal.language and "@" + literal.language)
        is_bare = literal.datatype is XSD_BOOLEAN and not self.aligns and not self.is_n_triples
        if is_bare and literal.lexical in ("true", "false"):
            return literal.lexical
        return f"{text}^^{self._name(literal.datatype.iri)}"

    def _name(self, iri: str) -> str:
        if _NOT_IN_AN_IRI.search(iri):
            raise CannotEdit(f"<{iri}> is not a valid IRI")
        name = self.spell(iri)
        return bracketed(iri) if _NOT_IN_A_NAME.search(name) else name

    def _require_turtle(self) -> None:
        if self.is_n_triples:
            raise CannotEdit("the file is in N-Triples, and that would take Turtle's brackets")


def write_turtle(ontology: owl.Ontology) -> str:
    """Raises `CannotEdit` for what Turtle cannot hold."""
    layout = Layout(ontology, lists_hold_literals=True)
    for_rules = {"swrl": SWRL} if SWRL + "head" in layout.predicates else {}
    prefixes = {
        name: iri
        for name, iri in (for_rules | prefixes_to_write(ontology.prefixes)).items()
        if not _NOT_IN_A_NAME.search(name) and not _NOT_IN_AN_IRI.search(iri)
    }
    writer = TurtleWriter(Speller(prefixes, "functional"), layout.label)
    head = "".join([f"@prefix {name}: <{iri}> .\n" for name, iri in prefixes.items()])
    return f"{head}\n{layout.text(HEADINGS, writer.statement)}\n"
