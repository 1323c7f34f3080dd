"""What each syntax means, with the dialects that tools and people write."""

import pytest

from owl_ls import model as owl
from owl_ls.syntax.detect import detect
from owl_ls.syntax.document import Options
from owl_ls.syntax.formats import parse
from owl_ls.syntax.names import NameTable
from owl_ls.syntax.printing import write_term
from tests.support.commands import NS, functional, manchester
from tests.support.grammar import sound


def logic(document):
    return [
        write_term(axiom, "functional", document.prefixes).replace(":", "").replace("xsd", "xsd:")
        for axiom, _ in document.ontology().statements
        if isinstance(axiom, owl.LogicalAxiom)
    ]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("p SOME B", "ObjectSomeValuesFrom(p B)"),
        ("B that p some C", "ObjectIntersectionOf(B ObjectSomeValuesFrom(p C))"),
        ("B or C and D", "ObjectUnionOf(B ObjectIntersectionOf(C D))"),
        ("p some not B", "ObjectSomeValuesFrom(p ObjectComplementOf(B))"),
        ("p some q some B", "ObjectSomeValuesFrom(p ObjectSomeValuesFrom(q B))"),
        ("p some Self", "ObjectHasSelf(p)"),
        ("inverse p min 1", "ObjectMinCardinality(1 ObjectInverseOf(p))"),
        ("inverse (p) only Nothing", "ObjectAllValuesFrom(ObjectInverseOf(p) owlNothing)"),
        (
            "p onlysome [B]",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(p B) ObjectAllValuesFrom(p B))",
        ),
        ("value value value", "ObjectHasValue(value value)"),
        ("min some Domain", "ObjectSomeValuesFrom(min Domain)"),
        ("Not and Inverse", "ObjectIntersectionOf(Inverse Not)"),
        ("p value 5", 'DataHasValue(p "5"^^xsd:integer)'),
        ("p value 5.0", 'DataHasValue(p "5.0"^^xsd:decimal)'),
        ("p value -5f", 'DataHasValue(p "-5"^^xsd:float)'),
        ("p value true", 'DataHasValue(p "true"^^xsd:boolean)'),
        ('p value "a@en"^^rdf:PlainLiteral', 'DataHasValue(p "a"@en)'),
        ("p some string", "DataSomeValuesFrom(p xsd:string)"),
        (
            "p some (int or byte and short)",
            "DataSomeValuesFrom(p DataUnionOf(xsd:int DataIntersectionOf(xsd:byte xsd:short)))",
        ),
        (
            "p some xsd:double[>1]",
            "DataSomeValuesFrom(p "
            'DatatypeRestriction(xsd:double xsd:minExclusive "1"^^xsd:double))',
        ),
        (
            "p some xsd:byte[<200]",
            "DataSomeValuesFrom(p "
            'DatatypeRestriction(xsd:byte xsd:maxExclusive "200"^^xsd:integer))',
        ),
    ],
)
def test_manchester_expressions(written, meant):
    document = sound(manchester(f"Class: A SubClassOf: {written}"), "manchester")
    assert logic(document) == [f"SubClassOf(A {meant})"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("class: A subclassof: B", ["SubClassOf(A B)"]),
        ("Class:\u00a0A\u00a0SubClassOf:\u202fB# note", ["SubClassOf(A B)"]),
        ("Class: p some A SubClassOf: B", ["SubClassOf(ObjectSomeValuesFrom(p A) B)"]),
        ("Class: A SuperClassOf: B Individuals: i", ["SubClassOf(B A)", "ClassAssertion(A i)"]),
        (
            "Class: A DisjointClasses: B, C SubClassOf: D",
            ["DisjointClasses(B C)", "SubClassOf(A D)"],
        ),
        ("Class: A HasKey: p d\nDataProperty: d", ["HasKey(A (p) (d))"]),
        ("ObjectProperty: inverse p Domain: A", ["ObjectPropertyDomain(ObjectInverseOf(p) A)"]),
        (
            "Individual: i Facts: not inverse p j",
            ["NegativeObjectPropertyAssertion(ObjectInverseOf(p) i j)"],
        ),
        ("Individual: i Facts: p 1999\nObjectProperty: p", ["ObjectPropertyAssertion(p i 1999)"]),
        ("Individual: i\nDifferentIndividuals: i, j", ["DifferentIndividuals(i j)"]),
        ("Individual: i\nDifferentIndividuals: j, k", ["DifferentIndividuals(i j k)"]),
        ("Class: A\nDifferentIndividuals: j, k", ["DifferentIndividuals(j k)"]),
        (
            "Class: A SubClassOf: p min 1\nDataProperty: p",
            ["SubClassOf(A DataMinCardinality(1 p))"],
        ),
        (
            "Class: A SubClassOf: p min 1\nIndividual: i Facts: p 1",
            [
                "SubClassOf(A DataMinCardinality(1 p))",
                'DataPropertyAssertion(p i "1"^^xsd:integer)',
            ],
        ),
        ("Class: A SubClassOf: range:B\nPrefix: range: = <urn:r#>", ["SubClassOf(A rangeB)"]),
        (
            "Class: A SubClassOf: 'it\\'s B'\nClass: B Annotations: rdfs:label \"it's B\"@en",
            ["SubClassOf(A B)"],
        ),
    ],
)
def test_manchester_frames(written, meant):
    assert logic(sound(manchester(written), "manchester")) == meant


def test_a_rule_tells_data_from_objects_by_its_variables():
    text = manchester("Rule: p(?x, ?y), d(?x, ?n), lessThan(?n, 3) -> SameAs(?x, ?y)")
    ((rule, _),) = sound(text, "manchester").ontology().statements
    assert [type(atom) for atom in rule.body + rule.head] == [
        owl.ObjectPropertyAtom,
        owl.DataPropertyAtom,
        owl.BuiltInAtom,
        owl.SameIndividualAtom,
    ]


def test_kinds_come_from_imports():
    outside = NameTable([owl.Declaration(owl.DataProperty(NS + "p"))])
    document = parse(
        manchester("Class: A SubClassOf: p min 1"), "manchester", Options(outside=outside)
    )
    assert logic(document) == ["SubClassOf(A DataMinCardinality(1 p))"]


def test_functional_dialects():
    text = f"""Prefix( : = <{NS}> ) # A comment.
        ontology(SubClassOf(:a/b#c ObjectUnionOf(:B))\u00a0
        SUBOBJECTPROPERTYOF(ObjectPropertyChain(:p) :q))"""
    document = sound(text, "functional")
    assert logic(document) == [
        f"SubClassOf(<{NS.replace(':', '')}a/b#c> B)",
        "SubObjectPropertyOf(p q)",
    ]
    assert [problem.code for _, problem in document.problems()] == ["syntax-warning"] * 2


def test_without_annotations_ours_stay_and_the_rest_are_still_checked():
    text = functional("""
        AnnotationAssertion(rdfs:label :A "a")
        SubClassOf(Annotation(rdfs:comment "b") Annotation(<urn:owl-ls:keep> "true") :A :B)
        AnnotationAssertion(rdfs:label no:A "a")
    """)
    document = parse(text, "functional", Options(annotations=False))
    ((_, annotations),) = document.ontology().statements
    assert [annotation.property.iri for annotation in annotations] == ["urn:owl-ls:keep"]
    assert [problem.code for _, problem in document.problems()] == ["unknown-prefix"]


@pytest.mark.parametrize(
    ("text", "name", "found"),
    [
        ("\ufeff# Title\n\nprefix: : <a>", "x.owl", "manchester"),
        ("Prefix (:=<a>)", "x.omn", "functional"),
        ("Prefx: : <a>\nOntology:", "x.owl", "manchester"),
        ("", "X.OFN", "functional"),
        ("PREFIX ex: <a>", "x.owl", "turtle"),
        ("<http://a/b> a <http://a/c> .", "x.owl", "turtle"),
        ('<?xml version="1.0"?><!DOCTYPE x [<!ENTITY a "b">]><rdf:RDF>', "x.owl", "rdfxml"),
        ("<!-- a --><Ontology xmlns='x'>", "x.owl", "owlxml"),
        ("<!DOCTYPE html><html>", "x.owl", None),
        ("<a> <p> <b> .", "x.owl", "turtle"),
        ('<> <p> "b"@en ;', "x.owl", "turtle"),
        ("[] a <urn:c> .", "x.owl", "turtle"),
        ("<a> ex:p ex:b .", "x.ttl", "turtle"),
        ("<project><name>x</name></project>", "x.owl", None),
    ],
)
def test_the_syntax_is_told_from_the_content(text, name, found):
    assert detect(text, name) == found
