"""OWL/XML as text in and text out. Bodies are given without their header."""

import re
from textwrap import dedent, indent

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_KEEP, OWL, XSD_BOOLEAN
from owl_ls.syntax.edits import Edits
from owl_ls.syntax.formats import parse
from owl_ls.syntax.fragments import parse_axiom
from owl_ls.syntax.spans import apply_edits
from tests.support.commands import NS, functional
from tests.support.grammar import sound
from tests.support.navigation import marked

HEAD = f'<Ontology xmlns="{OWL}" xml:base="{NS[:-1]}">\n\t<Prefix name="" IRI="{NS}"/>\n'


def whole(body):
    return HEAD + indent(dedent(body).strip("\n").replace("    ", "\t"), "\t") + "\n</Ontology>\n"


def test_each_way_to_write_a_name_and_each_odd_element():
    body = """
        <Import> urn:x:up </Import>
        <SubClassOf>
            <Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/>
                <Literal xml:lang="en">x</Literal></Annotation>
            <Class IRI="#A"/>
            <ObjectMinCardinality cardinality="2">
                <ObjectInverseOf><ObjectProperty abbreviatedIRI=":p"/></ObjectInverseOf>
            </ObjectMinCardinality>
        </SubClassOf>
        <HasKey><Class abbreviatedIRI="A"/><DataProperty IRI="#d"/></HasKey>
        <AnnotationAssertion><AnnotationProperty IRI="#n"/>
            <IRI>#A</IRI><AbbreviatedIRI>:B</AbbreviatedIRI></AnnotationAssertion>
        <AnnotationAssertion><AnnotationProperty IRI="#d"/>
            <IRI>#i</IRI><Literal>a fact</Literal></AnnotationAssertion>
        <Declaration><DataProperty IRI="#d"/></Declaration>
        <DLSafeRule><Body/>
            <Head><ClassAtom><Class IRI="#A"/><Variable IRI="#x"/></ClassAtom></Head></DLSafeRule>
    """
    expected = """
        SubClassOf(Annotation(rdfs:label "x"@en) :A ObjectMinCardinality(2 ObjectInverseOf(:p)))
        HasKey(:A () (:d))
        AnnotationAssertion(:n :A :B)
        DataPropertyAssertion(:d :i "a fact")
        Declaration(DataProperty(:d))
        DLSafeRule(Body() Head(ClassAtom(:A Variable(:x))))
    """
    ontology = sound(whole(body), "owlxml").ontology()
    assert ontology.imports == ["urn:x:up"]
    assert ontology.statements == sound(functional(expected), "functional").ontology().statements


A, B = '<Class IRI="#A"/>', '<Class IRI="#B"/>'
DEEP = "<ObjectComplementOf>" * 503


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (f"<«SubClassOf»>{A}</SubClassOf>", "<SubClassOf> lacks a class expression."),
        (f'<SubClassOf>{A}<«DataProperty» IRI="#d"/></SubClassOf>', "Expected a class expression"),
        (f'<SubClassOf>{A}{B}<«Class» IRI="#C"/></SubClassOf>', "cannot stand here"),
        (f"<«SubclassOf»>{A}{B}</SubclassOf>", "Did you mean 'SubClassOf'?"),
        ("<Declaration><«Class»/></Declaration>", "lacks the attribute IRI"),
        ('<Declaration><Class abbreviatedIRI="«ow:A»"/></Declaration>', "Did you mean 'owl:'?"),
        ('<«Class» IRI="#A"/>', "Expected an axiom"),
        (
            f"<SubClassOf>{A}{DEEP}<«Class» IRI='#B'/>{DEEP.replace('<', '</')}</SubClassOf>",
            "nests more than 500 deep",
        ),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_has_its_place_and_costs_one_axiom(body, message):
    text = whole(f"{body}\n<SubClassOf>{B}{A}</SubClassOf>")
    document = parse(re.sub("[«»]", "", text), "owlxml")
    ((place, problem),) = document.problems()
    assert marked(document.text, [document.span_of(place)]) == text
    assert message in problem.message
    assert [axiom.sub.iri for axiom, _ in document.ontology().statements] == [NS + "B"]


def edited(body, change):
    document = sound(whole(body), "owlxml")
    edits = Edits(document)
    chunk = next(chunk for chunk in document.chunks() if chunk.axioms)
    change(edits, chunk, chunk.axioms[0])
    return apply_edits(document.text, edits.text_edits())


def axiom(text):
    return parse_axiom(text, {"": NS}).term


DISJOINT = """
    <DisjointClasses>
        <Class abbreviatedIRI=":Z"/>
        <Class IRI="#B"/> <!-- Doubtful. -->
        <Class IRI="#A"/>
    </DisjointClasses>
"""


def test_a_removal_leaves_the_comments():
    assert edited(DISJOINT, Edits.remove) == whole("<!-- Doubtful. -->")
    one = f"<SubClassOf>{A}{B}</SubClassOf>"
    assert edited(f"{one}\n<!-- Next. -->", Edits.remove) == whole("<!-- Next. -->")


def test_a_replacement_keeps_spelling_order_and_indentation():
    new = axiom("DisjointClasses(:A :C :Z)")
    assert edited(DISJOINT, lambda edits, *old: edits.replace(*old, [new])) == whole("""
        <!-- Doubtful. -->
        <DisjointClasses>
            <Class abbreviatedIRI=":Z"/>
            <Class IRI="#A"/>
            <Class IRI="#C"/>
        </DisjointClasses>
    """)


def test_an_axiom_is_added_where_protege_would_sort_it():
    body = f"<SubClassOf>{A}{B}</SubClassOf>\n<SubClassOf><Class IRI='#C'/>{B}</SubClassOf>"
    lines = edited(body, lambda edits, *_: edits.add(axiom("SubClassOf(:B :D)"))).split("\n")
    assert lines[3:7] == ["\t<SubClassOf>", f"\t\t{B}", '\t\t<Class IRI="#D"/>', "\t</SubClassOf>"]


def test_a_mark_brings_its_prefix_and_declaration():
    keep = owl.Annotation(LS_KEEP, owl.Literal("true", XSD_BOOLEAN, ""), ())
    text = edited(DISJOINT, lambda edits, *old: edits.annotate(*old, keep))
    declaration, marked_axiom = sound(text, "owlxml").ontology().statements
    assert (declaration.axiom.entity, marked_axiom.annotations) == (LS_KEEP, (keep,))
    assert text.count('abbreviatedIRI="ls:keep"') == 2
