"""OBO as text in and text out. Expected axioms are in Functional syntax, with `XX:` declared."""

import re
from textwrap import dedent

import pytest

from owl_ls import model as owl
from owl_ls.syntax.detect import detect
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.formats import parse
from owl_ls.syntax.fragments import parse_axiom
from owl_ls.syntax.obo.vocabulary import OBO, OBO_IN_OWL
from owl_ls.syntax.obo.writer import write_obo
from owl_ls.syntax.spans import apply_edits
from tests.support.grammar import sound
from tests.support.navigation import marked
from tests.support.tagged import EVERY_TAG

PREFIXES = {"": OBO + "xx#", "XX": OBO + "XX_", "obo": OBO, "oio": OBO_IN_OWL}
TERM, TYPEDEF = "[Term]\nid: XX:1\n", "[Typedef]\nid: p\n"


def statements(body):
    header = "".join(f"Prefix({name}:=<{iri}>)" for name, iri in PREFIXES.items())
    return sound(f"{header}Ontology({body})", "functional").ontology().statements


def content(found):
    return {(axiom, frozenset(annotations)) for axiom, annotations in found}


def read(text):
    return sound(f"ontology: xx\n{text}", "obo").ontology().statements


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (TERM + "is_a: XX:2 {a=b} ! c", 'SubClassOf(Annotation(oio:a "b") XX:1 XX:2)'),
        (TERM + "is_a: YY:a_b", "SubClassOf(XX:1 obo:YY#_a_b)"),
        (TERM + "is_a: YY:a/b", "SubClassOf(XX:1 obo:YY_a%2Fb)"),
        (TERM + "is_a: https://a.org/b", "SubClassOf(XX:1 <https://a.org/b>)"),
        (TERM + "is_a: owl:Thing", "SubClassOf(XX:1 owl:Thing)"),
        ("idspace: YY urn:y#\n" + TERM + "is_a: YY:2", "SubClassOf(XX:1 <urn:y#2>)"),
        (TERM + "relationship: p XX:2", "SubClassOf(XX:1 ObjectSomeValuesFrom(:p XX:2))"),
        (
            TERM + "relationship: p XX:2\n" + TYPEDEF + "xref: YY:1\nxref: BFO:5",
            "SubClassOf(XX:1 ObjectSomeValuesFrom(obo:BFO_5 XX:2))",
        ),
        (
            TERM + "relationship: p XX:2\n" + TYPEDEF + "is_class_level: true",
            "SubClassOf(XX:1 ObjectHasValue(:p XX:2))",
        ),
        (
            TERM + "relationship: p XX:2\n" + TYPEDEF + "is_metadata_tag: true",
            "AnnotationAssertion(:p XX:1 XX:2)",
        ),
        (TERM + "property_value: p XX:2\n" + TYPEDEF, "ObjectPropertyAssertion(:p XX:1 XX:2)"),
        (
            TERM + 'relationship: p XX:2 {maxCardinality="0"}',
            "SubClassOf(XX:1 ObjectAllValuesFrom(:p ObjectComplementOf(XX:2)))",
        ),
        (
            TERM + 'is_a: XX:2 {gci_relation="p", gci_filler="XX:3"}',
            "SubClassOf(ObjectIntersectionOf(XX:1 ObjectSomeValuesFrom(:p XX:3)) XX:2)",
        ),
        (
            TERM + 'intersection_of: XX:2\nname: x\nintersection_of: p XX:3 {cardinality="2"}',
            "EquivalentClasses(XX:1 ObjectIntersectionOf(XX:2 ObjectExactCardinality(2 :p XX:3)))",
        ),
        (TYPEDEF + "transitive_over: q", "SubObjectPropertyOf(ObjectPropertyChain(:p :q) :p)"),
        (TYPEDEF + "is_symmetric: true", "SymmetricObjectProperty(:p)"),
        (
            TYPEDEF + "is_symmetric: false",
            'AnnotationAssertion(oio:is_symmetric :p "false"^^xsd:boolean)',
        ),
        (TERM + "alt_id: XX:2", "AnnotationAssertion(obo:IAO_0100001 XX:2 XX:1)"),
        (TERM + "name: a\\! \\{b\\} ! c", 'AnnotationAssertion(rdfs:label XX:1 "a! {b}")'),
        (
            TERM + 'exact_synonym: "a" [u:x,y, v:1 "z"]',
            'AnnotationAssertion(Annotation(oio:hasDbXref "u:x,y") Annotation(oio:hasDbXref "v:1")'
            ' oio:hasExactSynonym XX:1 "a")',
        ),
        ("default-namespace: n\n" + TERM, 'AnnotationAssertion(oio:hasOBONamespace XX:1 "n")'),
        (
            "owl-axioms: Ontology(\\nSubClassOf(<urn:a> owl:Nothing)\\n)",
            "SubClassOf(<urn:a> owl:Nothing)",
        ),
    ],
)
def test_what_a_line_means(text, expected):
    assert content(statements(expected)) <= content(read(text))


def test_every_tag_is_written_back():
    ontology = sound(EVERY_TAG.read_text(encoding="utf-8"), "obo").ontology()
    text, warnings = write_obo(ontology)
    again = sound(text, "obo").ontology()
    lost = content(ontology.statements) - content(again.statements)
    # One relation is written by its ID in RO, and another's `alt_id` as a stanza with a string.
    assert {axiom.value.args[0] for axiom, _ in lost} == {"XX:overlaps", OBO + "BFO_0000050"}
    assert (again.iri, again.version_iri) == (OBO + "xx.owl", OBO + "xx/releases/2024-05-01/xx.owl")
    assert set(again.annotations) == set(ontology.annotations)
    assert len(warnings) == 1
    assert "intersection_of: has_part XX:0000004 {" in text


@pytest.mark.parametrize(
    ("text", "message", "is_error"),
    [
        (TERM + "«isa»: XX:2", "Did you mean 'is_a'?", True),
        (TERM + "«is_a» XX:2", "Expected a tag and a ':'", True),
        (TERM + "is_a: XX:2 «XX:3»", "Expected the end of the line", True),
        (TERM + "relationship: «p»", "Expected an ID after this.", True),
        (TERM + "is_obsolete: «yes»", "Expected 'true' or 'false'", True),
        (TERM + "def: «words»", "Expected a text in double quotes", True),
        (TERM + "comment: a «{»set}", "In a text, write \\{", True),
        (TERM + 'relationship: p XX:2 {cardinality=«"two"»}', "whole number", True),
        (TERM + "«id: XX:2»", "Is a [Term] or a [Typedef] missing", True),
        ("«[Trem]»\nid: XX:1", "Expected [Term] or [Typedef]", True),
        ("«[Term]»\nname: a", "has no 'id:'", True),
        ("owl-axioms: Ontology(\\nSubClassOf(«no:a» <urn:b>)\\n)", "'no:' is not declared", True),
        ("«[Instance]»\nid: XX:1", "Protégé reads nothing from here", False),
        (TERM + "«colour»: red", "It is read as an annotation.", False),
        (TERM + "«created_in»: 1.0", "Did you mean 'created_by'? It is read as", False),
        (TERM + 'synonym: "a" «EXACT»', "no list of references", False),
        (TERM + "«intersection_of: XX:2»", "A lone 'intersection_of'", False),
        (TERM + "[Term]\n«id: XX:1»", "The stanza at line 1 has this ID too.", False),
    ],
)
def test_a_fault_has_its_place(text, message, is_error):
    document = parse(re.sub("[«»]", "", text), "obo")
    ((place, problem),) = document.problems()
    assert marked(document.text, [document.span_of(place)]) == text
    assert message in problem.message
    assert problem.is_error == is_error


def test_a_broken_line_costs_itself_and_any_definition_that_it_may_belong_to():
    lines = "is_a: XX:2\nintersection_of: XX:2\nintersection_of: p XX:3\nintersection_of p XX:4"
    axioms = [axiom for axiom, _ in parse(TERM + lines, "obo").ontology().statements]
    assert [type(a) for a in axioms if isinstance(a, owl.LogicalAxiom)] == [owl.SubClassOf]


def test_an_edit_reads_again_only_the_stanzas_whose_meaning_it_changes():
    text = f"{TERM}relationship: p XX:2\n[Term]\nid: XX:2\n{TYPEDEF}"
    document = parse(text, "obo")
    assert len(document.edit(len(text), len(text), "name: p\n").added) == 1
    delta = document.edit(len(text), len(text), "xref: RO:1\n")
    assert sorted(chunk.text.split("\n")[1] for chunk in delta.added) == ["id: XX:1", "id: p"]


@pytest.mark.parametrize(
    ("text", "name", "format"),
    [
        ("ontology: xx\n\n[Term]\nid: XX:1", "a.owl", "obo"),
        ("! A note\nformat-version: 1.2", "a", "obo"),
        ("import: http://a.org/b.obo", "a.obo", "obo"),
        ("ontology: \n\n[Term]\nid: XX:1", "a.obo", "obo"),
        ("ontology: <urn:a>\nClass: A", "a.obo", "manchester"),
        ("prefix: : <urn:a#>\nClass: A", "a.obo", "manchester"),
    ],
)
def test_obo_is_told_from_manchester_syntax(text, name, format):
    assert detect(text, name) == format


FISH = "\n[Term]\nid: XX:2\nname: fish\n\n[Term]\nid: XX:4\nname: sea\n"


def edited(lines, old, *new):
    """The lines of XX:1, and any new stanzas. With `old` None the new axioms are added."""
    document = sound(f"ontology: xx\n\n{TERM}{dedent(lines).strip()}\n{FISH}", "obo")
    edits = Edits(document)
    axioms = [parse_axiom(axiom, PREFIXES).term for axiom in new]
    if old is None:
        for axiom in axioms:
            edits.add(axiom)
    else:
        axiom = parse_axiom(old, PREFIXES).term
        edits.replace(next(c for c in document.chunks() if axiom in c.axioms), axiom, axioms)
    text = apply_edits(document.text, edits.text_edits())
    return text.partition(TERM)[2].replace(FISH, "").strip()


IS_FISH, IN_SEA = "SubClassOf(XX:1 XX:2)", "SubClassOf(XX:1 ObjectSomeValuesFrom(:in XX:4))"
DEFINED = "EquivalentClasses(XX:1 ObjectIntersectionOf(XX:2 ObjectSomeValuesFrom(:in XX:{})))"


@pytest.mark.parametrize(
    ("before", "change", "after"),
    [
        ('name: a\nis_a: XX:2 {b="c"} ! fish\n! Stays.', [IS_FISH], "name: a\n! Stays."),
        ("is_a: XX:2 ! fish, says Aristotle", [IS_FISH], "! fish, says Aristotle"),
        (
            'is_a: XX:2 {b="c"} ! fish',
            [IS_FISH, "SubClassOf(XX:1 XX:4)"],
            'is_a: XX:4 {b="c"} ! sea',
        ),
        (
            "is_a: XX:2\nis_a: XX:3\ncreated_by: me",
            [IS_FISH, IN_SEA],
            "is_a: XX:3\nrelationship: in XX:4 ! sea\ncreated_by: me",
        ),
        (
            'intersection_of:  XX:2 {b="c"}\nintersection_of: in XX:3',
            [DEFINED.format(3), DEFINED.format(4)],
            'intersection_of:  XX:2 {b="c"}\nintersection_of: in XX:4 ! sea',
        ),
        (
            "name: a",
            [None, "ObjectPropertyRange(:in XX:4)"],
            "name: a\n\n[Typedef]\nid: in\nrange: XX:4 ! sea",
        ),
    ],
)
def test_an_edit_is_written_as_a_curator_would(before, change, after):
    assert edited(before, *change) == after


@pytest.mark.parametrize(
    ("lines", "change", "reason"),
    [
        ("is_a: XX:2", [IS_FISH, "SubClassOf(XX:1 ObjectUnionOf(XX:2 XX:4))"], "no tag"),
        ("intersection_of: XX:2\nintersection_of: XX:3", [None, DEFINED.format(4)], "only one"),
        ("name: a", ["Declaration(Class(XX:1))"], "no line states it"),
    ],
)
def test_what_no_tag_can_say_is_refused(lines, change, reason):
    with pytest.raises(CannotEdit, match=reason):
        edited(lines, *change)
