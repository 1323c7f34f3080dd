import pytest

from owl_ls.analysis.browsing import inferred
from owl_ls.analysis.completing.completion import Completer
from owl_ls.analysis.hovering import name_hover
from owl_ls.analysis.prose import as_text
from owl_ls.reasoner.budget import UNLIMITED
from tests.support.analyses import Draft
from tests.support.commands import manchester

NAMES = """
    ObjectProperty: eats
    ObjectProperty: hasPart
    ObjectProperty: partOf
    DataProperty: age
"""


def hover(text, context, **settings):
    draft = Draft(manchester(text), **settings)
    return as_text(name_hover.hover(draft.closure, draft.cursor(context))).split("\n\n")


@pytest.mark.parametrize(
    ("expression", "english"),
    [
        ("eats some GreenPlant", "eats some green plant"),
        ("eats only (Berry or Grass)", "eats only berries or grasses, if anything"),
        ("not (eats some Animal)", "eats no animal"),
        ("eats only Nothing", "eats nothing"),
        ("not Insect", "is not an insect"),
        ("hasPart exactly 4 Leg", "has exactly 4 legs as parts"),
        ("hasPart max 1 BodyPart", "has at most one body part"),
        ("partOf value TheHerd", "is part of TheHerd"),
        ("eats Self", "eats itself"),
        ("inverse eats some Wolf", "is reached by “eats” from some wolf"),
        ("age some integer[>= 2]", "has some integer of at least 2 as age"),
        ("eats some (Plant and hasPart some Leaf)", "eats some (plant that has some leaf as part)"),
        ("Ox or eats some Thing", "is either an ox or (anything that eats something)"),
    ],
)
def test_a_restriction_in_english(expression, english):
    assert hover(f"{NAMES} Class: Cow SubClassOf: {expression}", "Class: |Cow")[1] == (
        f"Every cow {english}."
    )


def test_a_definition_is_told_apart_from_what_is_only_necessary():
    text = f"{NAMES} Class: Ox EquivalentTo: Animal and eats some Hay SubClassOf: Pet, not Calf"
    assert hover(text, "Class: |Ox")[1:] == [
        "An ox is, by definition, an animal that eats some hay. "
        "Every ox is a pet, and is not a calf.",
        "    EquivalentTo: Animal and (eats some Hay)\n    SubClassOf: not Calf",
    ]


def test_a_code_without_a_label_gets_no_english():
    assert hover(f"{NAMES} Class: Ox SubClassOf: eats some X_0001", "Class: |Ox")[1:] == [
        "    SubClassOf: eats some X_0001"
    ]


def test_a_property_has_its_domain_range_inverse_and_characteristics():
    text = """
        ObjectProperty: partOf Characteristics: Transitive, Reflexive Range: Whole Domain: Part
            SubPropertyChain: within o partOf
        ObjectProperty: hasPart InverseOf: partOf
    """
    assert [line.strip() for line in hover(text, "Property: |partOf")[1].split("\n")] == [
        "Domain: Part",
        "Range: Whole",
        "InverseOf: hasPart",
        "SubPropertyChain: within o partOf",
        "Characteristics: Transitive, Reflexive",
    ]


def test_an_individual_has_its_inferred_facts_and_other_names():
    draft = Draft(
        manchester("""
            ObjectProperty: hasMother Characteristics: Functional InverseOf: motherOf
            DataProperty: legs
            DataProperty: weight SubPropertyOf: measure
            Class: Cow SubClassOf: legs value 4
            Individual: calf Facts: hasMother daisy, hasMother bess
            Individual: daisy Types: Cow
            Individual: bess Facts: weight 600
        """)
    )
    text = as_text(inferred.hover(draft.analysis, draft.cursor("Individual: |daisy"), UNLIMITED))
    assert text.split("\n\n")[1:] == [
        "Inferred facts:",
        "- SameAs bess\n- motherOf calf\n- legs 4\n- measure 600\n- weight 600",
    ]


@pytest.mark.parametrize(
    ("name", "language", "title"),
    [("Cheese", "en", "Cheese"), ("Cheese", "pt-BR", "Queijo"), ("F_0001", "en", "Queijo")],
)
def test_a_foreign_label_stands_in_only_for_a_code(name, language, title):
    text = f'Class: {name} Annotations: rdfs:label "Queijo"@pt'
    (heading,) = hover(text, f"Class: |{name}", language=language)
    assert heading.startswith(f"{title} (class)")


def test_completion_shows_no_foreign_label():
    draft = Draft(manchester('Class: Cheese Annotations: rdfs:label "Queijo"@pt SubClassOf: Chee'))
    found = Completer(draft.closure).complete(draft.closure, draft.cursor("Of: Chee|").start)
    assert [(item.label, item.detail) for item in found] == [("Cheese", "")]
