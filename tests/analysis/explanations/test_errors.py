from textwrap import dedent

import pytest

from owl_ls.analysis import at_cursor, runner
from owl_ls.analysis.explanations import errors
from owl_ls.analysis.prose import as_text
from owl_ls.reasoner.budget import UNLIMITED, Budget
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.analyses import Draft
from tests.support.commands import functional, manchester

FARM = """
    ObjectProperty: eats
    Class: Cow SubClassOf: Animal and eats only Plant
    Class: Sheep SubClassOf: Animal
    Class: Animal DisjointWith: Plant
    Class: MadCow SubClassOf: Cow, eats some Sheep
    Class: MadCalf SubClassOf: MadCow
"""


def hover(body, code="unsatisfiable"):
    (finding,) = Draft(manchester(body)).found(code)
    return as_text(finding.detail)


def test_the_hover_is_an_argument():
    assert hover(FARM) == dedent("""\
        MadCow can have no members: each would be linked by eats to something that is both \
Animal and Plant, which are disjoint.

        1. MadCow SubClassOf eats some Sheep (line 7)
        2. Sheep SubClassOf Animal (line 5) — so MadCow SubClassOf eats some Animal
        3. MadCow SubClassOf Cow (line 7)
        4. Cow SubClassOf [~Animal and~] (eats only Plant) (line 4) — so MadCow SubClassOf \
eats only Plant
        5. Animal DisjointWith Plant (line 6)""")


@pytest.mark.parametrize(
    ("body", "clash"),
    [
        (
            "Class: A SubClassOf: B DisjointWith: B",
            "each would also be B, which is disjoint with A",
        ),
        ("Class: A SubClassOf: B and not B", "each would be both B and not B"),
        ("Class: A SubClassOf: owl:Nothing", "each would be A, which nothing can be"),
        (
            "ObjectProperty: p\nClass: A SubClassOf: p min 3, p max 2",
            "each would have 3 or more p values, where at most 2 are allowed",
        ),
        (
            "DataProperty: d Characteristics: Functional\n"
            "Class: A SubClassOf: d value 6, d value 8",
            "each would have the d values 6 and 8, where at most 1 is allowed",
        ),
        (
            "DataProperty: d Range: xsd:string\nClass: A SubClassOf: d value 6",
            "each would have the d value 6, which is not in string",
        ),
        (
            "ObjectProperty: p Characteristics: Irreflexive\nClass: A SubClassOf: p Self",
            "each would be linked to itself by p, which is ruled out",
        ),
        (
            "ObjectProperty: p Characteristics: Asymmetric\nClass: A SubClassOf: p Self",
            "if it had one, something would have to break Asymmetric: p",
        ),
    ],
)
def test_the_clash_in_a_sentence(body, clash):
    assert hover(body).splitlines()[0] == f"A can have no members: {clash}."


def test_an_inconsistency_names_the_individual():
    text = hover("Class: A DisjointWith: B\nIndividual: i Types: A, B", "inconsistent")
    assert text.startswith("The ontology contradicts itself: i would be both A and B, which are")


def test_a_class_that_holds_everything_is_pointed_out():
    text = hover("""
        ObjectProperty: grows Domain: Farm
        Class: Orchard EquivalentTo: grows only Tree SubClassOf: Farm
        Class: City DisjointWith: Farm
    """)
    assert "so whatever has no grows counts as Farm" in text
    assert "so everything counts as Farm" in text


def test_opaque_names_get_their_labels():
    assert hover(
        'Class: X_0001 Annotations: rdfs:label "red cell" SubClassOf: owl:Nothing'
    ).startswith("'red cell' can have no members")


def test_a_derived_class_names_its_root_and_the_way_there():
    draft = Draft(manchester(FARM))
    assert draft.marked("unsatisfiable") == ["MadCow"]
    assert draft.marked("unsatisfiable-derived") == ["MadCalf"]
    assert hover(FARM, "unsatisfiable-derived") == (
        "MadCalf can have no members because of the fault in MadCow (line 7). Mend that first.\n\n"
        "- MadCalf SubClassOf MadCow (line 8), and MadCow can have no members"
    )


def test_a_class_derived_through_a_definition_is_argued_on_hover():
    draft = Draft(
        manchester("Class: A EquivalentTo: B and C SubClassOf: not B\nClass: D SubClassOf: B, C")
    )
    assert draft.marked("unsatisfiable-derived") == ["D"]
    text = as_text(
        at_cursor.reasoned_hover(draft.analysis, UNLIMITED, draft.cursor("|D Sub").start)
    )
    assert "D can have no members: each would be both B and not B." in text


def test_a_root_that_also_inherits_a_fault_waits_beneath_the_other():
    draft = Draft(manchester("Class: A SubClassOf: owl:Nothing\nClass: B SubClassOf: A, C, not C"))
    assert (draft.marked("unsatisfiable"), draft.marked("unsatisfiable-derived")) == (["A"], ["B"])
    assert [root[-1] for root in draft.report().roots] == ["A", "B"]
    draft.replace("owl:Nothing", "owl:Thing")
    assert draft.marked("unsatisfiable") == ["B"]


def test_roots_that_need_each_other_are_both_errors():
    body = "Class: A SubClassOf: Nothing, p some B Class: B SubClassOf: C, not C, p some A"
    assert Draft(manchester(body)).marked("unsatisfiable") == ["A", "B"]


def test_a_derived_class_names_all_its_roots():
    body = """
        Class: Oar SubClassOf: Nothing
        Class: Sail SubClassOf: Nothing
        Class: Yawl SubClassOf: has some Oar, has some Sail
        Class: OldYawl SubClassOf: Yawl
    """
    assert [found.message for found in Draft(manchester(body)).found("unsatisfiable-derived")] == [
        f"{name} is unsatisfiable because of the faults in Oar and Sail."
        for name in ("Yawl", "OldYawl")
    ]


def test_an_error_stands_where_the_class_is_described_and_not_where_it_is_declared():
    draft = Draft(functional("Declaration(Class(:A))\n\nSubClassOf(:A owl:Nothing)"))
    (error,) = draft.found("unsatisfiable")
    assert draft.text[error.location.start :].startswith(":A owl:Nothing")


def test_an_inconsistent_file_shows_the_classes_that_are_empty_without_its_individuals():
    body = "Class: Fossil SubClassOf: Stone, not Stone Individual: moby Types: Fish, not Fish"
    draft = Draft(manchester(body))
    report = draft.report()
    assert (report.consistent, report.roots) == (False, ())
    assert draft.marked("unsatisfiable") == ["Fossil"]


def test_further_reasons_are_counted():
    text = hover("Class: A SubClassOf: B, C DisjointWith: B, C")
    assert text.endswith("This is one of 2 reasons, and each must be mended.")


def test_a_property_has_its_own_argument_or_names_the_root():
    own = hover(
        "ObjectProperty: p Domain: A, B\nClass: A DisjointWith: B", "unsatisfiable-property"
    )
    assert own.startswith("p can never be used: anything that had it would be both A and B")
    body = "ObjectProperty: p Range: A\nClass: A SubClassOf: owl:Nothing"
    assert "because of the fault in A" in hover(body, "unsatisfiable-property")


def test_a_long_list_is_left_out_of_the_hover():
    members = " ".join(f":Kind{letter}" for letter in "abcdefghijklmnopqrstuvwxyz")
    body = f"DisjointClasses({members})\nSubClassOf(:X :Kinda)\nSubClassOf(:X :Kindz)"
    (finding,) = Draft(functional(body)).found("unsatisfiable")
    assert "DisjointClasses: Kinda[~, …~], Kindz (line 3)" in as_text(finding.detail)


def test_an_edit_that_leaves_the_logic_alone_moves_the_lines_without_reasoning(monkeypatch):
    draft = Draft(manchester(FARM))
    list(errors.first(draft.analysis, UNLIMITED))
    list(errors.more(draft.analysis, UNLIMITED))
    draft.replace("Class: Cow", "\n\nClass: Cow")
    for method in ("prove", "refute", "inconsistency", "unsatisfiable_properties"):
        monkeypatch.delattr(Reasoner, method)
    list(errors.first(draft.analysis, UNLIMITED))
    root, *_ = errors.more(draft.analysis, UNLIMITED)
    assert "Animal DisjointWith Plant (line 8)" in as_text(root.detail)


def test_a_root_is_shown_even_when_the_verdict_took_all_the_time():
    draft = Draft(manchester(FARM))
    draft.analysis.verdict()
    assert [name[-7:] for name in runner.report(draft.analysis, "", Budget(0)).roots] == ["#MadCow"]


def test_a_range_concludes_what_is_in_it_and_does_not_restate_itself():
    body = """
        ObjectProperty: p InverseOf: q
        ObjectProperty: q Range: D or O
        Class: F DisjointWith: D, O
        Class: A SubClassOf: p some B, F
    """
    assert "so A SubClassOf D or O" in hover(body)
