import re
from pathlib import Path

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_COMMENT, XSD_STRING
from owl_ls.syntax import conversion
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.formats import parse
from tests.support.graphs import messages, read

EVERY_CONSTRUCT = Path(__file__).with_name("every_construct.ofn").read_text(encoding="utf-8")


def write(ontology, format):
    return conversion.write(ontology, format).text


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
        ("rdfxml", owl.Literal("\x07", owl.Datatype("urn:x:text"), ""), "cannot hold U\\+0007"),
        ("turtle", owl.IRI("urn:x:two words"), "not a valid IRI"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(format, value, reason):
    annotation = owl.Annotation(owl.AnnotationProperty("http://example.org/note"), value, ())
    with pytest.raises(CannotEdit, match=reason):
        write(owl.Ontology([], {}, annotations=[annotation]), format)


def test_a_data_property_is_not_also_declared_an_annotation_property():
    axioms = 'Declaration(DataProperty(:age)) AnnotationAssertion(:age :ann "3")'
    text = write(ontology_of(f"Prefix(:=<http://example.org/>) Ontology({axioms})"), "turtle")
    assert "owl:DatatypeProperty" in text
    assert "owl:AnnotationProperty" not in text


ZOO = """Prefix(:=<http://e.org/z#>) Ontology(<http://e.org/z>
    SubClassOf(Annotation(rdfs:comment "c") :Cow :Beast)
    SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Beast))
    AnnotationAssertion(<http://purl.org/dc/terms/title> :Cow "cow"@en)
)"""
AS_PROTEGE_WRITES = {
    "rdfxml": """<!-- http://e.org/z#Cow -->

    <owl:Class rdf:about="http://e.org/z#Cow">
        <rdfs:subClassOf rdf:resource="http://e.org/z#Beast"/>
        <rdfs:subClassOf>
            <owl:Restriction>
                <owl:onProperty rdf:resource="http://e.org/z#eats"/>
                <owl:someValuesFrom rdf:resource="http://e.org/z#Beast"/>
            </owl:Restriction>
        </rdfs:subClassOf>
        <dcterms:title xml:lang="en">cow</dcterms:title>
    </owl:Class>
    <owl:Axiom>
        <owl:annotatedSource rdf:resource="http://e.org/z#Cow"/>
""",
    "turtle": """###  http://e.org/z#Cow
:Cow rdf:type owl:Class ;
     rdfs:subClassOf :Beast ,
                     [ rdf:type owl:Restriction ;
                       owl:onProperty :eats ;
                       owl:someValuesFrom :Beast
                     ] ;
     <http://purl.org/dc/terms/title> "cow"@en .

[ rdf:type owl:Axiom ;
   owl:annotatedSource :Cow ;
""",
}


@pytest.mark.parametrize("format", AS_PROTEGE_WRITES)
def test_the_layout_is_that_of_protege(format):
    text = write(ontology_of(ZOO), format)
    assert AS_PROTEGE_WRITES[format] in text
    assert re.findall(r"(?:###  |<!-- )\S+\W(\w+)", text) == ["title", "eats", "Beast", "Cow"]


@pytest.mark.parametrize("format", ["turtle", "rdfxml"])
def test_a_long_list_of_literals_is_not_nested_all_the_way(format):
    numbers = " ".join(f'"{number}"' for number in range(3000))
    ontology = ontology_of(f"Ontology(DataPropertyRange(<urn:x:d> DataOneOf({numbers})))")
    text = write(ontology, format)
    assert max(map(len, text.split("\n"))) < 400
    assert content(read(text, format).ontology()) == content(ontology)


@pytest.mark.parametrize("format", ["turtle", "rdfxml"])
def test_blank_nodes_that_are_referred_to_stay_one(format):
    note = 'Annotation(Annotation(rdfs:comment "{0}") rdfs:label "{0}")'.format
    ontology = ontology_of(
        f"Prefix(:=<urn:x:>) Ontology({note(0)} SubClassOf({note(1)} {note(2)} :A :B)"
        " ObjectPropertyAssertion(:p _:a _:b) ObjectPropertyAssertion(:p _:b _:a))"
    )
    back = read(write(ontology, format), format).ontology()
    assert content(back) == content(ontology)
    assert back.annotations == list(ontology.annotations)
    first, second = [a for a, _ in back.statements if isinstance(a, owl.ObjectPropertyAssertion)]
    assert (first.source, first.target) == (second.target, second.source)


def test_a_letter_that_turtle_lacks_gets_a_full_iri():
    text = write(ontology_of("Prefix(:=<urn:x:>) Ontology(SubClassOf(:µm :é))"), "turtle")
    assert "<urn:x:µm> rdf:type" in text
    assert ":é rdf:type" in text


def test_turtle_has_no_escape_that_the_owl_api_misreads():
    note = owl.Annotation(RDFS_COMMENT, owl.Literal('a\tb\r\n"c"', XSD_STRING, ""), ())
    text = write(owl.Ontology([], {}, annotations=[note]), "turtle")
    assert '"""a\tb\\u000D\n\\"c\\""""' in text
    assert read(text, "turtle").ontology().annotations == [note]
