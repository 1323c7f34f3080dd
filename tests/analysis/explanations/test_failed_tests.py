import pytest

from owl_ls.analysis import at_cursor
from owl_ls.analysis.prose import as_text
from owl_ls.reasoner.budget import UNLIMITED
from tests.support.analyses import Draft
from tests.support.commands import manchester

TOWNS = """
    ObjectProperty: in
    Class: Province SubClassOf: in some Country
    Class: Town SubClassOf: Place, in some Province
    Class: Domestic EquivalentTo: Place and in some Country
"""


def draft_with(body, entails=(), not_entails=()):
    notes = [f'<urn:owl-ls:entails> "{axiom}"' for axiom in entails]
    notes += [f'<urn:owl-ls:notEntails> "{axiom}"' for axiom in not_entails]
    return Draft(manchester(f"{body}\n    Class: Tests Annotations: {', '.join(notes)}"))


def fixes(body, axiom, not_entails=()):
    (finding,) = draft_with(body, [axiom], not_entails).found("test-failed")
    return [action.title.removeprefix("Add “").removesuffix("”") for action in finding.actions]


def test_only_the_failing_tests_are_marked():
    draft = draft_with(
        TOWNS,
        ["Town SubClassOf Place", "Town SubClassOf Domestic"],
        ["Place SubClassOf Town", "Domestic SubClassOf Place"],
    )
    assert draft.marked("test-failed") == [
        '"Town SubClassOf Domestic"',
        '"Domestic SubClassOf Place"',
    ]


def test_what_does_not_follow_gets_a_counter_example():
    (finding,) = draft_with(TOWNS, ["Town SubClassOf Domestic"]).found("test-failed")
    assert as_text(finding.detail).split("\n\n")[1].splitlines() == [
        "- x is Town, but not Domestic; x in y.",
        "- y is Province; y in z.",
        "- z is Country.",
    ]


def test_a_missing_link_is_the_counter_example_for_a_property():
    (finding,) = draft_with(TOWNS, ["Transitive: in"]).found("test-failed")
    assert "- x in y, y in z, but not x in z." in as_text(finding.detail)


def test_what_should_not_follow_gets_its_argument():
    (finding,) = draft_with(TOWNS, (), ["Domestic SubClassOf Place"]).found("test-failed")
    assert "1. Domestic EquivalentTo Place [~and (in some Country)~]" in as_text(finding.detail)


def test_each_fix_makes_the_test_pass():
    titles = fixes(TOWNS, "Town SubClassOf Domestic")
    assert titles[:2] == ["Transitive: in", "Province SubClassOf Country"]
    for number in range(len(titles)):
        draft = draft_with(TOWNS, ["Town SubClassOf Domestic"])
        draft.apply(draft.found("test-failed")[0].actions[number])
        assert not draft.report().has_errors


def test_no_fix_causes_an_error_or_fails_another_test():
    body = TOWNS + "    Class: Country DisjointWith: Province"
    assert fixes(body, "Town SubClassOf Domestic", ["Transitive: in"]) == [
        "Town SubClassOf in some Country",
        "Town SubClassOf Domestic",
    ]
    assert fixes(body, "Country SubClassOf Province") == []


def test_conditions_that_were_meant_as_a_definition():
    body = """
    ObjectProperty: p
    Class: A SubClassOf: B, p some C
    Class: D SubClassOf: B, p some C
    """
    assert fixes(body, "D SubClassOf A")[0] == "A EquivalentTo B and (p some C)"


def test_fixes_for_an_individual():
    body = TOWNS + "    Individual: oslo Types: Place Facts: in norway\n    Individual: norway"
    assert fixes(body, "oslo Type Domestic")[0] == "norway Type Country"


def test_trying_fixes_leaves_the_reasoner_as_it_was():
    draft = draft_with(TOWNS, ["Town SubClassOf Domestic"])
    before = list(draft.analysis.reasoner.axioms)
    assert draft.found("test-failed")[0].actions
    assert set(draft.analysis.reasoner.axioms) == set(before)


@pytest.mark.parametrize(
    ("axiom", "code", "marked"),
    [
        ("Town SubClassOf in some and Place", "syntax-error", "and"),
        (r"Town SubClassOf size value \"a\" )", "syntax-error", ")"),
        ("Town SubClassOf nope:Place", "unknown-prefix", "nope:Place"),
        ("Class: Town", "syntax-error", '"Class: Town"'),
        ("Town SubClassOf Plaice", "undeclared-entity", "Plaice"),
    ],
)
def test_a_mistake_is_located_inside_the_string(axiom, code, marked):
    assert marked in draft_with(TOWNS, (), [axiom]).marked(code, reasoning=False)


def test_a_passing_test_says_why_on_hover():
    draft = draft_with(TOWNS, ["Town SubClassOf Place"])
    hover = at_cursor.reasoned_hover(draft.analysis, UNLIMITED, draft.cursor('"Town |Sub').start)
    assert as_text(hover).startswith("Town SubClassOf Place follows from:")


CREW = "Class: Crewed EquivalentTo: crew min 2 Sailor Class: Sailor ObjectProperty: crew "
DRIVING = """
    ObjectProperty: owns ObjectProperty: mayDrive Class: Adult Class: Car Class: Van
    Rule: Adult(?p), owns(?p, ?v), Car(?v) -> mayDrive(?p, ?v)
    Rule: owns(?p, ?v), Car(?v) -> Motorist(?p)
"""


@pytest.mark.parametrize(
    ("body", "axiom", "missing"),
    [
        (
            CREW + "Individual: a Types: Sailor Individual: b Types: Sailor "
            "Individual: gull Facts: crew a, crew b",
            "gull Type Crewed",
            "a DifferentFrom b",
        ),
        (
            CREW + "Individual: a Types: Sailor DifferentFrom: b Individual: b "
            "Individual: gull Facts: crew a, crew b",
            "gull Type Crewed",
            "b Type Sailor",
        ),
        (
            CREW + "Class: Cook SubClassOf: Sailor Class: Mate SubClassOf: Sailor "
            "Class: Ketch SubClassOf: crew some Cook, crew some Mate",
            "Ketch SubClassOf Crewed",
            "Cook DisjointWith Mate",
        ),
        ("Class: Boat Individual: gull Types: Ketch", "gull Type Boat", "Ketch SubClassOf Boat"),
        (
            DRIVING + "Individual: v Types: Van Individual: ann Types: Adult Facts: owns v",
            "ann mayDrive v",
            "Van SubClassOf Car",
        ),
        (
            DRIVING + "Individual: v Types: Car Individual: ann Types: Adult",
            "ann mayDrive v",
            "ann owns v",
        ),
        (
            DRIVING + "Individual: v Individual: ann Facts: owns v",
            "ann Type Motorist",
            "v Type Car",
        ),
    ],
)
def test_what_is_missing_is_proposed(body, axiom, missing):
    assert missing in fixes(body, axiom)
