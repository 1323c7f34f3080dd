import re
from pathlib import Path

import pytest

from owl_ls import model as owl
from owl_ls.errors import InputError
from owl_ls.rdf.writing import write
from owl_ls.syntax.formats import parse
from tests.support.graphs import messages, read

EVERY_CONSTRUCT = Path(__file__).with_name("every_construct.ofn").read_text(encoding="utf-8")


def ontology_of(text):
    document = parse(text, "functional")
    assert not document.problems()
    return document.ontology()


def content(ontology):
    """Without bare declarations, which writing adds, and the labels of blank nodes."""
    return {
        re.sub(
            r"AnonymousIndividual\(.*?\)", "_", repr((axiom, sorted(annotations, key=owl.order)))
        )
        for axiom, annotations in ontology.statements
        if annotations or not isinstance(axiom, owl.Declaration)
    }


@pytest.mark.parametrize("format", ["turtle", "rdfxml"])
def test_every_construct_comes_back(format):
    ontology = ontology_of(EVERY_CONSTRUCT)
    document = read(write(ontology, format), format)
    back = document.ontology()
    assert messages(document) == []
    assert content(back) == content(ontology)
    assert (back.iri, back.version_iri) == (ontology.iri, ontology.version_iri)
    assert list(back.imports) == list(ontology.imports)
    assert list(back.annotations) == list(ontology.annotations)


@pytest.mark.parametrize("format", ["turtle", "rdfxml"])
def test_the_deepest_expression_comes_back(format):
    expression = owl.Class("urn:x:A")
    for _ in range(owl.MAX_NESTING - 1):
        expression = owl.ObjectIntersectionOf((owl.Class("urn:x:B"), expression))
    statement = owl.Statement(owl.SubClassOf(owl.Class("urn:x:C"), expression))
    text = write(owl.Ontology([statement], {}), format)
    assert statement in read(text, format).ontology().statements


@pytest.mark.parametrize(
    ("format", "value", "reason"),
    [
        ("rdfxml", owl.Literal("\x07", owl.Datatype("urn:x:text"), ""), "holds U\\+0007"),
        ("turtle", owl.IRI("urn:x:two words"), "not a valid IRI"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(format, value, reason):
    annotation = owl.Annotation(owl.AnnotationProperty("http://example.org/note"), value, ())
    with pytest.raises(InputError, match=reason):
        write(owl.Ontology([], {}, annotations=[annotation]), format)


def test_a_data_property_is_not_also_declared_an_annotation_property():
    axioms = 'Declaration(DataProperty(:age)) AnnotationAssertion(:age :ann "3")'
    text = write(ontology_of(f"Prefix(:=<http://example.org/>) Ontology({axioms})"), "turtle")
    assert "owl:DatatypeProperty" in text
    assert "owl:AnnotationProperty" not in text
