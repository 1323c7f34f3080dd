import re

import pytest

from tests.support.commands import functional, manchester, owl_ls, write


def test_manchester_is_written_so_that_the_owl_api_reads_it(tmp_path):
    body = """
        SubClassOf(:value ObjectSomeValuesFrom(:p ObjectComplementOf(:B)))
        SubClassOf(ObjectHasValue(:p :i) :B)
        DifferentIndividuals(:i :j :k)
    """
    out = owl_ls("convert", write(tmp_path / "a.ofn", functional(body)), "--to", "omn").out
    assert out.split("\n\n")[2:-3] == [
        "ObjectProperty: p",
        "Class: :value\n    SubClassOf: p some (not B)",
        "Class: B\n    SuperClassOf: p value i",
        "DifferentIndividuals: i, j, k",
    ]


def test_the_extension_of_the_output_names_the_syntax(tmp_path):
    source = write(tmp_path / "a.omn", manchester("Class: A SubClassOf: B"))
    assert owl_ls("convert", source, "-o", tmp_path / "a.ttl").code == 0
    assert "SubClassOf(:A :B)" in owl_ls("convert", tmp_path / "a.ttl", "--to", "ofn").out
    assert owl_ls("convert", source).code == 2


def test_a_label_from_an_import_is_resolved_but_the_import_is_not_written(tmp_path):
    write(tmp_path / "up.omn", manchester('Class: B Annotations: rdfs:label "b"', "up"))
    source = write(tmp_path / "a.omn", manchester("Class: A SubClassOf: 'b'", imports=["up"]))
    out = owl_ls("convert", source, "--to", "ofn").out
    assert "SubClassOf(:A :B)" in out
    assert "rdfs:label" not in out


def test_an_annotation_with_a_data_property_becomes_a_fact(tmp_path):
    body = 'Declaration(DataProperty(:d))\nAnnotationAssertion(:d :i "x")'
    outcome = owl_ls("convert", write(tmp_path / "a.ofn", functional(body)), "--to", "ofn")
    assert 'DataPropertyAssertion(:d :i "x")' in outcome.out


def test_a_broken_file_is_refused_with_its_place(tmp_path):
    source = write(tmp_path / "a.omn", manchester("Class: A SubClassOf:"))
    outcome = owl_ls("convert", source, "--to", "ofn")
    assert (outcome.code, outcome.out) == (2, "")
    assert "a.omn:3:10" in outcome.err


@pytest.mark.parametrize(
    ("syntax", "body", "warning"),
    [
        ("omn", "SubClassOf(ObjectHasSelf(:p) ObjectHasSelf(:q))", "Protégé will not read"),
        ("omn", "TransitiveObjectProperty(ObjectInverseOf(:p))", "Protégé will not read"),
        ("omn", 'Declaration(Annotation(rdfs:comment "x") Class(:A))', "annotated declaration"),
        ("ttl", "SameIndividual(:a :b :c)", "became pairs"),
        ("rdfxml", "ObjectPropertyAssertion(ObjectInverseOf(:p) :a :b)", "became the converse"),
        ("ttl", "InverseObjectProperties(:p ObjectInverseOf(:q))", "Protégé will misread"),
        ("owx", "DLSafeRule(Body() Head(ClassAtom(:A :a)))", "Protégé will misread"),
        ("owx", "SubClassOf(:A <urn:a b>)", "an IRI has a space"),
        (
            "obo",
            "SubClassOf(:A ObjectUnionOf(:B :C))",
            "'A SubClassOf B or C' (1 in all, 1 logical)",
        ),
        (
            "obo",
            'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a"@en)',
            "@en is dropped",
        ),
    ],
)
def test_what_a_syntax_cannot_hold_is_said(tmp_path, syntax, body, warning):
    outcome = owl_ls("convert", write(tmp_path / "a.ofn", functional(body)), "--to", syntax)
    assert outcome.code == 0
    assert warning in outcome.err


@pytest.mark.parametrize("syntax", ["omn", "ofn", "ttl", "rdfxml", "owx", "obo"])
def test_the_header_comes_first_and_a_plain_ontology_comes_back(tmp_path, syntax):
    body = "AnnotationAssertion(rdfs:seeAlso :A <http://example.org/zz>)\nSubClassOf(:A :B)"
    source, target = write(tmp_path / "a.ofn", functional(body, "zz")), tmp_path / "b.owl"
    assert owl_ls("convert", source, "--to", syntax, "-o", target) == (0, "", "")
    text = target.read_text(encoding="utf-8")
    assert text.index("example.org/zz") < re.search(r"[:# ]A\b", text).start()
    assert re.search(r"SubClassOf\(\S+A>? \S+B>?\)", owl_ls("convert", target, "--to", "ofn").out)


def test_a_character_that_xml_lacks_is_refused(tmp_path):
    source = write(tmp_path / "a.ofn", functional('AnnotationAssertion(rdfs:label :A "\x01")'))
    outcome = owl_ls("convert", source, "--to", "owx")
    assert (outcome.code, outcome.out) == (2, "")
    assert "U+0001" in outcome.err
