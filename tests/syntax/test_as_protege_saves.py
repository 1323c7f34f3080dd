"""Edits to a file that Protégé saved leave it as Protégé would."""

import pytest

from owl_ls import model as owl
from owl_ls.analysis.findings import Action
from owl_ls.analysis.renaming.rename import renamable_at, rename
from owl_ls.syntax.edits import Edits
from owl_ls.syntax.formats import parse
from owl_ls.syntax.spans import apply_edits
from tests.support.analyses import Draft

FUNCTIONAL = """Prefix(:=<http://example.org/x#>)
Prefix(xml:=<http://www.w3.org/XML/1998/namespace>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)


Ontology(<http://example.org/x>

Declaration(Class(:A))
Declaration(Class(:B))
Declaration(Class(:C))
Declaration(ObjectProperty(:p))
Declaration(NamedIndividual(:i))

############################
#   Object Properties
############################

# Object Property: :p (:p)

TransitiveObjectProperty(:p)



############################
#   Classes
############################

# Class: :A (ant)

AnnotationAssertion(rdfs:comment :A "small")
AnnotationAssertion(rdfs:label :A "ant")
EquivalentClasses(:A ObjectIntersectionOf(:B ObjectComplementOf(:C) ObjectSomeValuesFrom(:p :C)))
SubClassOf(:A :B)
SubClassOf(:A ObjectSomeValuesFrom(:p :B))
DisjointClasses(:A :C)

# Class: :B (bee)

AnnotationAssertion(rdfs:label :B "bee")

# Class: :C (:C)

SubClassOf(:C :B)


############################
#   Named Individuals
############################

# Individual: :i (:i)

ClassAssertion(:A :i)


SubClassOf(ObjectSomeValuesFrom(:p :A) :B)
DisjointClasses(:A :B :C)
SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p)
)"""
AXIOMS = [axiom for axiom, _ in parse(FUNCTIONAL, "functional").ontology().statements]


def edited(text, format, *, add=(), remove=()):
    document = parse(text, format)
    edits = Edits(document)
    for axiom in remove:
        edits.remove(next(chunk for chunk in document.chunks() if axiom in chunk.axioms), axiom)
    for axiom in add:
        edits.add(axiom)
    return apply_edits(text, edits.text_edits())


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("axiom", AXIOMS, ids=range(len(AXIOMS)))
def test_each_axiom_goes_back_to_where_it_stood(axiom, newline):
    text = FUNCTIONAL.replace("\n", newline)
    without = edited(text, "functional", remove=[axiom])
    assert len(without) < len(text)
    assert edited(without, "functional", add=[axiom]) == text


def test_a_heading_goes_with_the_last_axiom_and_follows_the_label():
    labels = [a for a in AXIOMS if isinstance(a, owl.AnnotationAssertion)][1:]
    text = edited(FUNCTIONAL, "functional", remove=labels)
    assert "# Class: :A (:A)\n" in text
    assert "DisjointClasses(:A :C)\n\n# Class: :C (:C)\n" in text


@pytest.mark.parametrize(
    ("at", "new", "heading"),
    [(":C)", "Cow", "# Class: :Cow (:Cow)"), ('"ant"', "emmet", "# Class: :A (emmet)")],
)
def test_a_heading_follows_a_rename(at, new, heading):
    draft = Draft(FUNCTIONAL)
    old = renamable_at(draft.closure, FUNCTIONAL.index(at) + 1)
    draft.apply(Action("", tuple(rename(draft.closure, old, new))))
    assert f"\n{heading}\n" in draft.text


def test_formatting_changes_nothing():
    assert parse(FUNCTIONAL, "functional").format_edits() == []
    assert parse(MANCHESTER, "manchester").format_edits() == []


MANCHESTER = """Prefix: : <http://example.org/x#>
Prefix: xml: <http://www.w3.org/XML/1998/namespace>



Ontology: <http://example.org/x>


ObjectProperty: p

____
Class: A

    Annotations:_
        rdfs:comment "small",
        rdfs:label "ant"
____
    EquivalentTo:_
        B
         and (p some C)
____
    SubClassOf:_
        B,
        C,
        p some B
____
____
Class: B

    SubClassOf:_
        C
____
____
Class: C

____
""".replace("_", " ")


def test_each_item_of_a_frame_goes_back_to_where_it_stood():
    for axiom, _ in parse(MANCHESTER, "manchester").ontology().statements:
        if not isinstance(axiom, owl.Declaration):
            without = edited(MANCHESTER, "manchester", remove=[axiom])
            assert len(without) < len(MANCHESTER)
            assert edited(without, "manchester", add=[axiom]) == MANCHESTER


def test_a_new_frame_stands_among_the_sorted_ones():
    b, c = [owl.Class(f"http://example.org/x#{name}") for name in "BC"]
    without = (
        MANCHESTER[: MANCHESTER.index("Class: B")] + MANCHESTER[MANCHESTER.index("Class: C") :]
    )
    assert (
        edited(without, "manchester", add=[owl.Declaration(b), owl.SubClassOf(b, c)]) == MANCHESTER
    )


RDF_XML = """<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
     xmlns:owl="http://www.w3.org/2002/07/owl#"
     xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#">
    <owl:Ontology rdf:about="http://example.org/x"/>
____


    <!-- http://example.org/x#A -->

    <owl:Class rdf:about="http://example.org/x#A">
        <rdfs:comment>an ant&apos;s</rdfs:comment>
        <rdfs:label>ant</rdfs:label>
    </owl:Class>
</rdf:RDF>
""".replace("_", " ")


def test_rdf_xml_keeps_its_escapes_and_its_heading_follows_a_rename():
    comment = parse(RDF_XML, "rdfxml").ontology().statements[1].axiom
    without = edited(RDF_XML, "rdfxml", remove=[comment])
    assert edited(without, "rdfxml", add=[comment]) == RDF_XML
    draft = Draft(RDF_XML)
    old = renamable_at(draft.closure, RDF_XML.index('#A"'))
    draft.apply(Action("", tuple(rename(draft.closure, old, "Ant"))))
    assert draft.text == RDF_XML.replace("#A", "#Ant")


def test_new_axioms_of_owl_xml_are_sorted_among_themselves():
    empty = '<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n</Ontology>\n'
    text = edited(empty, "owlxml", add=AXIOMS[2::-1])
    assert [axiom for axiom, _ in parse(text, "owlxml").ontology().statements] == AXIOMS[:3]
