import pytest

from tests.support.repairs import best, draft, in_words, plans, shown

ORCHARD = """
    Class: Body DisjointWith: Annotations: ls:keep true Quality
    Class: Body SubClassOf: Annotations: ls:keep true hasPart only Body
    Class: Sweet SubClassOf: Quality
    Class: Sour SubClassOf: Quality
    Class: Lemon SubClassOf: Body, hasQuality some Sour
    Class: Pear SubClassOf: Body, hasPart some Sweet
"""
PRINTERS = """
    ObjectProperty: writes Range: Data
    Class: Data DisjointWith: Format
    Class: PDF SubClassOf: Format
    Class: SVG SubClassOf: Format
    Class: Drawer SubClassOf: writes some (Data and hasFormat some SVG)
    Class: Tracer SubClassOf: writes some Data
    Class: Plotter SubClassOf: writes some PDF
"""
KITCHEN = """
    ObjectProperty: holds Range: Role
    Class: Role DisjointWith: Activity
    Class: Cooking SubClassOf: Activity
    Class: CookingRole SubClassOf: Role
    Class: Host SubClassOf: holds some Role
    Class: Chef SubClassOf: holds some Cooking
"""
TRAITS = """
    Class: GrowthTrait DisjointWith: ShapeTrait
    Class: LeafGrowthTrait SubClassOf: GrowthTrait
    Class: LeafShapeTrait SubClassOf: ShapeTrait
    Class: LeafLength SubClassOf: LeafGrowthTrait, measures some Thing
    ObjectProperty: measures Domain: ShapeTrait
"""
CLUBS = """
    Class: Rower DisjointWith: Club
    ObjectProperty: rowsFor Domain: Rower Range: Club
    ObjectProperty: fields InverseOf: rowsFor Domain: Rower Range: Club
    Individual: ida Facts: rowsFor otters
"""


def offered(body, **request):
    text = draft(body)
    return [
        change for plan in plans(text, most_plans=20, **request) for change in in_words(text, plan)
    ]


@pytest.mark.parametrize(
    ("body", "change"),
    [
        (ORCHARD, "Pear SubClassOf hasPart some Sweet => Pear SubClassOf hasQuality some Sweet"),
        (
            PRINTERS,
            "Plotter SubClassOf writes some PDF => "
            "Plotter SubClassOf writes some (hasFormat some PDF)",
        ),
        (
            'DataProperty: oars Range: integer Individual: gig Facts: oars "6"',
            'gig oars "6" => gig oars 6',
        ),
        (
            "DataProperty: oars Range: int Individual: gig Facts: oars 6.0f",
            'gig oars "6.0"^^float => gig oars "6"^^int',
        ),
        (
            CLUBS,
            "fields Domain Rower; fields Range Club => fields Range Rower; fields Domain Club",
        ),
    ],
)
def test_a_well_attested_substitution_comes_first(body, change):
    assert best(body) == [change]
    assert change not in offered(body, substitute=False)


@pytest.mark.parametrize(
    ("body", "change"),
    [
        (KITCHEN, "Chef SubClassOf holds some Cooking => Chef SubClassOf holds some CookingRole"),
        (TRAITS, "LeafLength SubClassOf LeafGrowthTrait => LeafLength SubClassOf LeafShapeTrait"),
    ],
)
def test_a_class_with_a_like_name_is_offered(body, change):
    assert change in offered(body)


@pytest.mark.parametrize(
    "elsewhere",
    [
        "Class: Crate SubClassOf: holds some Pear, holds only (hasQuality only Nothing)",
        'Class: Pear Annotations: ls:notEntails "Pear SubClassOf hasQuality some Thing"',
    ],
)
def test_a_substitution_that_breaks_something_else_is_not_offered(elsewhere):
    changes = offered(ORCHARD + elsewhere)
    assert "Pear SubClassOf hasPart some Sweet" in changes
    assert not any(change.endswith("Pear SubClassOf hasQuality some Sweet") for change in changes)


def test_a_value_that_the_datatype_cannot_hold_is_not_retyped():
    changes = offered("DataProperty: oars Range: integer Individual: gig Facts: oars 6.5")
    assert "gig oars 6.5" in changes
    assert not any("=> gig" in change for change in changes)


def test_one_slip_in_many_places_is_one_change():
    text = draft(ORCHARD + "Class: Fig SubClassOf: Body, hasPart some Sweet")
    (slip,) = plans(text)[0].changes
    assert (len(slip.removed), slip.rewrite) == (2, "other-property")
    for error in text.found("unsatisfiable"):
        assert error.fixes[0].startswith("In 2 axioms, change “hasPart” to “hasQuality” (mends 2")


def test_trying_substitutions_leaves_the_reasoner_as_it_was():
    text = draft(ORCHARD)
    before = set(text.analysis.reasoner.axioms)
    assert plans(text)[0].changes[0].is_substitution
    assert set(text.analysis.reasoner.axioms) == before


def test_a_substitution_that_defines_a_class_as_another_says_so():
    text = draft(
        ORCHARD.replace("Pear SubClassOf: Body,", "Pear EquivalentTo: Body and")
        + "Class: Dessert EquivalentTo: Body and hasQuality some Sweet"
    )
    (plan,) = [p for p in plans(text, most_plans=20) if p.changes[0].rewrite == "other-property"]
    assert shown(text, plan.mergers) == ["Dessert EquivalentTo Pear"]
    assert not plans(text)[0].mergers
