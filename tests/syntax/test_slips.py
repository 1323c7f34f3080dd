"""Syntax errors that name their likely cause, and the fixes that come with them."""

import pytest

from tests.support.analyses import Draft
from tests.support.commands import functional, manchester


@pytest.mark.parametrize(
    ("broken", "message", "mended"),
    [
        ("Class: A SubClassOf: B\n  p some C", "A comma is missing after 'B'.", "B,\n"),
        ("Class: A SubClassOf: B C", "A comma is missing", "B, C"),
        ("Individual: a Facts: p b\n  p c", "A comma is missing", "b,\n"),
        ('Class: A Annotations: n "a" n "b"', "A comma is missing", '"a", n'),
        ("Class: A SubClassOf: eats Grass", "such as 'some'", "eats some Grass"),
        ("Class: A SubClassOf: legs 4", "such as 'value'", "legs value 4"),
        ("Class: A SubClassOf: p some (B C)", "such as 'and'", "(B and C)"),
        ("Class: A SubClassOf: B & C", "says 'and'", "B and C"),
        ("Class: A SubClassOf: p all C", "says 'only'", "p only C"),
        ("Class: A SubClassOf: B,\n  DisjointWith: C", "Nothing follows this comma", "B\n"),
        ("Class: A SubClassOf: B,\nClass: C", "Nothing follows this comma", "B\n"),
        ("Class: A SubClassOf: p some (q some (B or C\nClass: D", "closing '))'", "C))"),
        ("Class: A EquivalentTo: {a, b", "closing '}'", "b}"),
        ("Class: A SubClassOf: p some B)", "closes no '('", "some B\n"),
        ("Class: Power plant", "cannot hold a space", "PowerPlant"),
        ("ObjectProperty: r SubPropertyChain: p q", "An 'o' is missing", "p o q"),
        ("SubClassOf(ObjectSomeValuesFrom(:p :A :B)\nSubClassOf(:A :C)", "closing ')'", ":A) :B"),
        ("SubClassOf :A :B)", "opening '('", "SubClassOf( :A"),
        ("SubClassOf(:A , :B)", "no commas", ":A  :B"),
    ],
)
def test_a_slip_is_named_and_mended(broken, message, mended):
    draft = Draft((functional if broken.startswith("Sub") else manchester)(broken))
    (finding,) = draft.found("syntax-error", reasoning=False)
    assert message in finding.message
    draft.apply(finding.actions[0])
    assert mended in draft.text
    assert draft.found("syntax-error", reasoning=False) == []


def test_commas_that_are_missing_on_several_lines():
    draft = Draft(manchester("Class: A SubClassOf: B\n  C\n  D"))
    assert "comma" in draft.found("syntax-error", reasoning=False)[0].message


@pytest.mark.parametrize(
    "text",
    [
        "Ontology: <http://example.org/sea>\nClass: Boat\nClass: Canoe SubClassOf: Boat\n",
        "Ontology(<http://example.org/sea>\nDeclaration(Class(:Boat))\nSubClassOf(:Boat :B)\n)",
    ],
)
def test_a_missing_default_prefix_is_one_finding(text):
    draft = Draft(text)
    (finding,) = draft.found("unknown-prefix")
    assert finding.fixes == ["Declare : as <http://example.org/sea#>"]
    draft.apply(finding.actions[0])
    assert not draft.report().has_errors


OBO = "format-version: 1.2\nontology: x\n\n[Term]\nid: X:1\n{}\n"
CONFLICTS = [
    (manchester("Class: Boat\n{}\nClass: Raft SubClassOf: Boat"), "Class: {} SubClassOf: Boat"),
    (manchester("Class: Boat\n{}"), '    Annotations: rdfs:comment "{}"'),
    (functional("Declaration(Class(:Boat))\n{}"), "Declaration(Class(:{}))"),
    (OBO, 'synonym: "{}" EXACT []'),
]


@pytest.mark.parametrize(("whole", "line"), CONFLICTS)
@pytest.mark.parametrize("base", ["", "||||||| base\nold\n"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_merge_conflict_is_one_finding(whole, line, base, ending):
    ours, theirs = line.format("Canoe"), line.format("Kayak")
    conflict = f"<<<<<<< HEAD\n{ours}\n{base}=======\n{theirs}\n>>>>>>> topic"
    text = whole.format(conflict).replace("\n", ending)
    (finding,) = Draft(text).report(reasoning=False).findings
    assert (finding.code, text[finding.location.start : finding.location.end]) == (
        "merge-conflict",
        "<<<<<<< HEAD",
    )
    for action, kept in zip(finding.actions, [f"{ours}\n{theirs}", ours, theirs], strict=True):
        draft = Draft(text)
        draft.apply(action)
        assert draft.text == whole.format(kept).replace("\n", ending)


def test_a_marker_that_was_left_behind():
    draft = Draft(functional("Declaration(Class(:A))\n=======\nDeclaration(Class(:B))"))
    assert draft.found("merge-conflict")[0].fixes == ["Remove it"]


def test_a_conflict_inside_a_string():
    text = 'Class: A Annotations: rdfs:comment "It\n<<<<<<< HEAD\nis\n=======\nwas\n>>>>>>> b\nso."'
    assert Draft(manchester(text)).marked("merge-conflict") == ["<<<<<<< HEAD"]
