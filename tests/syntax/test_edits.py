"""Edits leave text as its author would have written it. Bodies are given without a header."""

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS_KEEP, XSD_BOOLEAN
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.syntax.formats import parse
from owl_ls.syntax.fragments import parse_axiom
from owl_ls.syntax.spans import apply_edits
from tests.support.commands import NS, functional, manchester

KEEP = owl.Annotation(LS_KEEP, owl.Literal("true", XSD_BOOLEAN, ""), ())


def edited(text, old, *new):
    """With `old` None the new axioms are added."""
    document = parse(text, "functional" if text.startswith("Prefix(") else "manchester")
    edits = Edits(document)
    axioms = [parse_axiom(axiom, document.prefixes, document.symbols).term for axiom in new]
    if old is None:
        for axiom in axioms:
            edits.add(axiom)
    else:
        edits.replace(*place(document, old), axioms)
    return apply_edits(text, edits.text_edits())


def place(document, written):
    axiom = parse_axiom(written, document.prefixes, document.symbols).term
    return next(chunk for chunk in document.chunks() if axiom in chunk.axioms), axiom


MANCHESTER = [
    ("Class: A SubClassOf: B, C", ["A SubClassOf B"], "Class: A SubClassOf: C"),
    ("Class: A SubClassOf: B, C", ["A SubClassOf C"], "Class: A SubClassOf: B"),
    ('Class: A SubClassOf: Annotations: n "x" B, C', ["A SubClassOf B"], "Class: A SubClassOf: C"),
    ("Class: A\n\tSubClassOf: B\nClass: B", ["A SubClassOf B"], "Class: A\nClass: B"),
    (
        "Class: A\n\n  SubClassOf:\n    B\n  \n  DisjointWith:\n    C",
        ["A SubClassOf B"],
        "Class: A\n\n  DisjointWith:\n    C",
    ),
    (
        "Class: A\n  SubClassOf:\n    B, # Why.\n    C",
        ["A SubClassOf C"],
        "Class: A\n  SubClassOf:\n    B # Why.",
    ),
    ("Class: A SubClassOf: # Why.\nB Class: C", ["A SubClassOf B"], "Class: A # Why.\nClass: C"),
    ("Class: A\n\nDisjointClasses: A, B\n\nClass: B", ["A DisjointWith B"], "Class: A\n\nClass: B"),
    (
        "Class: A EquivalentTo: Z and p some B",
        ["A EquivalentTo Z and p some B", "A SubClassOf Z and p some B"],
        "Class: A SubClassOf: Z and p some B",
    ),
    (
        "Class: A\n  SubClassOf:\n    B\n     and (p some C)\n     and (q only D),\n    E",
        ["A SubClassOf B and p some C and q only D", "A SubClassOf B and q only D"],
        "Class: A\n  SubClassOf:\n    B\n     and (q only D),\n    E",
    ),
    (
        "Class: A SubClassOf: B and (p some C)",
        ["A SubClassOf B and p some C", "A SubClassOf p some C"],
        "Class: A SubClassOf: p some C",
    ),
    (
        "Class: A SubClassOf: p only C",
        ["A SubClassOf p only C", "A SubClassOf p only (C or D)"],
        "Class: A SubClassOf: p only (C or D)",
    ),
    (
        "Class: A SubClassOf: p max 1 'b'\nClass: B Annotations: rdfs:label \"b\"",
        ["A SubClassOf p max 1 B", "A SubClassOf p max 2 B"],
        "Class: A SubClassOf: p max 2 'b'\nClass: B Annotations: rdfs:label \"b\"",
    ),
    (
        "DisjointClasses: C, B, A",
        ["DisjointClasses: A, B, C", "A DisjointWith C"],
        "DisjointClasses: C, A",
    ),
    (
        "ObjectProperty: p\n  Domain: A\nClass: B\n  SubClassOf: C",
        ["p Domain A", "B SubClassOf p only A"],
        "ObjectProperty: p\nClass: B\n  SubClassOf: C, p only A",
    ),
    (
        "ObjectProperty: p # Note.\nClass: B\n\tSubClassOf: C",
        [None, "p Domain B", "p Range B"],
        "ObjectProperty: p # Note.\n\tDomain: B\n\tRange: B\nClass: B\n\tSubClassOf: C",
    ),
    (
        "Class: A\n  SubClassOf:\n    B # Why.",
        [None, "A SubClassOf C"],
        "Class: A\n  SubClassOf:\n    B, # Why.\n    C",
    ),
    (
        f"Prefix: k: <{NS}>\nClass: k:B\nClass: <{NS}C>\nClass: A SubClassOf: D",
        [None, "A SubClassOf B or C"],
        f"Prefix: k: <{NS}>\nClass: k:B\nClass: <{NS}C>\nClass: A SubClassOf: D, k:B or <{NS}C>",
    ),
    ("Class: A", [None, "B SubClassOf A"], "Class: A\n\nClass: B\n    SubClassOf: A"),
    (
        "Individual: i",
        [None, "DifferentIndividuals: j, k, l"],
        "Individual: i\n\nClass: owl:Thing\n\nDifferentIndividuals: j, k, l",
    ),
]
FUNCTIONAL = [
    ("SubClassOf(:A :B)\n  SubClassOf(:B :C)", ["B SubClassOf C"], "SubClassOf(:A :B)"),
    ("SubClassOf(:A :B) # Why.", ["A SubClassOf B"], "# Why."),
    (
        'EquivalentClasses(Annotation(:n  "x") :A :B)',
        ["A EquivalentTo B", "A SubClassOf B", "A SubClassOf C"],
        'SubClassOf(Annotation(:n  "x") :A :B)\nSubClassOf(Annotation(:n "x") :A :C)',
    ),
    (
        "DisjointClasses(:C :B :A)",
        ["DisjointClasses: A, B, C", "A DisjointWith C"],
        "DisjointClasses(:C :A)",
    ),
    (
        "ObjectPropertyRange(:p :A)\nSubClassOf(:A :B)",
        [None, "p Domain B"],
        "ObjectPropertyRange(:p :A)\nObjectPropertyDomain(:p :B)\nSubClassOf(:A :B)",
    ),
]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("whole", "before", "change", "after"),
    [(manchester, *case) for case in MANCHESTER] + [(functional, *case) for case in FUNCTIONAL],
)
def test_edits(whole, before, change, after, newline):
    before, after = [whole(body).replace("\n", newline) for body in (before, after)]
    assert edited(before, *change) == after


def test_an_annotation_of_ours_brings_its_prefix_and_declaration():
    document = parse(manchester("Class: A\n  SubClassOf: B"), "manchester")
    edits = Edits(document)
    edits.annotate(*place(document, "A SubClassOf B"), KEEP)
    assert apply_edits(document.text, edits.text_edits()) == (
        f"Prefix: : <{NS}>\nPrefix: ls: <urn:owl-ls:>\nOntology: <http://example.org/test>\n"
        "Class: A\n  SubClassOf: Annotations: ls:keep true B\n\nAnnotationProperty: ls:keep\n"
    )


def test_a_prefix_is_removed_with_its_line():
    document = parse("Prefix: a: <urn:a>\nPrefix: b: <urn:b>\nOntology:", "manchester")
    edits = Edits(document)
    edits.remove_prefix("b")
    edits.add_prefix("c", "urn:c")
    after = apply_edits(document.text, edits.text_edits())
    assert after == "Prefix: a: <urn:a>\nPrefix: c: <urn:c>\nOntology:"


def test_a_broken_frame_is_not_edited():
    with pytest.raises(CannotEdit):
        edited(manchester("Class: A SubClassOf: B DisjointWith: ("), "A SubClassOf B")
