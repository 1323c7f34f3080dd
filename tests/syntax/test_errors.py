"""A fault gets a place, marked here with « and », and a message that names its cause."""

import pytest

from owl_ls import model as owl
from owl_ls.syntax.formats import parse
from owl_ls.syntax.printing import display
from tests.support.commands import functional, manchester


def check(marked, syntax, message, replacement):
    document = parse(marked.replace("«", "").replace("»", ""), syntax)
    ((place, problem),) = document.problems()
    assert document.span_of(place) == (marked.index("«"), marked.index("»") - 1)
    assert message in problem.message
    assert problem.replacement == replacement


@pytest.mark.parametrize(
    ("marked", "message", "replacement"),
    [
        ("Class: A SubClassOf: p «some»", "Expected a class expression after 'some'.", None),
        ("DataProperty: d Range: (int «or»", "Expected a data range after 'or'.", None),
        ("Class: A SubClassOf: p «som» B", "Did you mean 'some'?", "some"),
        ("Class: A «SubClasOf:» B", "'SubClasOf:' is not a keyword.", "SubClassOf:"),
        ("Class: A «SubClassOf» B", "Did you mean 'SubClassOf:'?", "SubClassOf:"),
        ("«Clas:» A", "is not a keyword", "Class:"),
        ("«Class:A»", "A space is missing", "Class: A"),
        ("Class: A «SubClassOf:B»", "A space is missing", "SubClassOf: B"),
        ("Class: A «Domain:» B", "does not belong in this frame", None),
        ("Class: A SubClassOf: B and «and» C", "Expected a class expression, not 'and'.", None),
        ("Class: A SubClassOf: (B or «C»\nClass: D", "A closing ')' is missing", "C)"),
        ("Class: A Annotations: rdfs:label «“a b”»", "Curly quotes", '"a b"'),
        ("Class: A SubClassOf: «‘a b’»", "Curly quotes", "'a b'"),
        ('Class: A Annotations: rdfs:label «"a”»', "The curly quote ” does not close it.", None),
        ('Class: A Annotations: n «"a»\nClass: B Annotations: n "b"', "no closing", None),
        ("Class: A SubClassOf: «\x01»", "U+0001", None),
        ("Class: A SubClassOf: «rdsf:B»", "'rdsf:' is not declared", "rdfs:B"),
        ("Class: «http://e/x»", "angle brackets", "<http://e/x>"),
        ("Class: A SubClassOf: «'b'»", "Nothing has the label 'b'.", None),
        (
            'Class: A Annotations: rdfs:label "a"\n'
            "Class: B Annotations: rdfs:label \"a\"\nClass: «'a'»",
            "test#A> or <http://example.org/test#B>",
            None,
        ),
        ("ObjectProperty: p Range: «xsd:string»", "is a datatype", None),
        ("DataProperty: d\nClass: A SubClassOf: d some «A»", "is a class", None),
        (
            "Individual: i\n«DifferentIndividuals:» j, k",
            "this list includes 'i'",
            "Class: owl:Thing DifferentIndividuals:",
        ),
        ("«Ontology:»", "a second", None),
    ],
)
def test_manchester(marked, message, replacement):
    check(manchester(marked), "manchester", message, replacement)


@pytest.mark.parametrize(
    ("marked", "message", "replacement"),
    [
        ("SubClassOf(:A«)»", "Expected a class expression, not ')'.", None),
        ("«SubClasOf»(:A :B)", "Expected an axiom", "SubClassOf"),
        ("SubClassOf(«A» :B)", "needs a prefix", ":A"),
        ("SubClassOf(«:A,» :B)", "part of the name", ":A"),
        ("SubClassOf(:A «:B»\nSubClassOf(:A :C)", "A closing ')' is missing after ':B'.", ":B)"),
        ("SubClassOf(:A :B)«)»\nSubClassOf(:A :C)", "closes the ontology", None),
        ("«SubClassOf(:A :B»", "closing ')'", None),
        ("SubClassOf(:A «<urn:x :B)»", "no closing '>'", None),
        (f"SubClassOf(:A ObjectMinCardinality(«{'9' * 5000}» :p))", "too large", None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_functional(marked, message, replacement):
    check(functional(marked), "functional", message, replacement)


def test_a_broken_section_is_dropped_whole_and_the_others_stay():
    text = manchester("""
        Class: A
            DisjointWth: F
            SubClassOf: B
            EquivalentTo: C and D ) and E
            DisjointWith: G
        Class: H SubClassOf: no:I, J
    """)
    document = parse(text, "manchester")
    axioms = [a for a, _ in document.ontology().statements if isinstance(a, owl.LogicalAxiom)]
    assert list(map(display, axioms)) == ["A SubClassOf B", "A DisjointWith G", "H SubClassOf J"]
    assert len(document.problems()) == 3


@pytest.mark.parametrize(
    ("wrap", "syntax", "opening", "closing"),
    [
        (lambda e: functional(f"SubClassOf(:A {e})"), "functional", "ObjectComplementOf(", ")"),
        (lambda e: manchester(f"Class: A SubClassOf: {e}"), "manchester", "p min 1 (", ")"),
        (lambda e: manchester(f"Class: A SubClassOf: {e}"), "manchester", "not ", ""),
    ],
)
def test_nesting_is_limited(wrap, syntax, opening, closing):
    def messages(depth):
        document = parse(wrap(opening * depth + ":B" + closing * depth), syntax)
        return [problem.message for _, problem in document.problems()]

    assert messages(owl.MAX_NESTING) == []
    assert (
        messages(owl.MAX_NESTING + 1) == messages(20_000) == ["This is nested more than 500 deep."]
    )
