import pytest

from tests.support.lints import fixed, linted, message

CODE = "wrong-kind"
NAMES = """
Declaration(Class(:Port)) Declaration(Class(:Harbour)) Declaration(Class(:Route))
Declaration(ObjectProperty(:from)) Declaration(ObjectProperty(:via))
Declaration(DataProperty(:depth)) Declaration(AnnotationProperty(:note))
Declaration(NamedIndividual(:dover)) Declaration(NamedIndividual(:calais))
"""


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("SubClassOf(«:from» «:via»)", "from SubPropertyOf via"),
        ("EquivalentClasses(«:from» «:via»)", "from EquivalentTo via"),
        ("SubClassOf(«:from» :Route)", "from Domain Route"),
        ("SubClassOf(:Route «:via»)", "Route SubClassOf via some Thing"),
        ("SubClassOf(«:dover» :Port)", "dover Type Port"),
        ("SubClassOf(:Route ObjectHasValue(:from «:Port»))", "Route SubClassOf from some Port"),
        (
            "SubClassOf(:Route ObjectSomeValuesFrom(:from «:dover»))",
            "Route SubClassOf from value dover",
        ),
        (
            "SubClassOf(:Route ObjectAllValuesFrom(:from «:dover»))",
            "Route SubClassOf from only {dover}",
        ),
        ("SubClassOf(:Route ObjectOneOf(«:Port» «:Harbour»))", "Route SubClassOf Harbour or Port"),
        ("SameIndividual(«:Port» «:Harbour»)", "Harbour EquivalentTo Port"),
        ("DifferentIndividuals(«:Port» «:Route»)", "Port DisjointWith Route"),
        ("EquivalentClasses(«:dover» «:calais»)", "calais SameAs dover"),
        ("ClassAssertion(:Port «:Harbour»)", "Harbour SubClassOf Port"),
        ("ObjectPropertyAssertion(:via :dover «:Port»)", "dover Type via some Port"),
        ("SubObjectPropertyOf(«:Harbour» «:Port»)", "Harbour SubClassOf Port"),
    ],
)
def test_a_name_of_the_wrong_kind_gets_what_was_meant(written, meant):
    assert linted(CODE, NAMES + written).found("undeclared-entity") == []
    linted(CODE, fixed(CODE, NAMES + written, f"Change to {meant}"))


def test_it_says_what_the_name_is():
    body = "Class: Port\nObjectProperty: from\nClass: Route SubClassOf: from value «Port»"
    assert message(CODE, body) == "Port is a class, but is used here as an individual."
    assert "Individual: Port" in fixed(CODE, body, "Declare Port as an individual too")


def test_a_frame_of_the_wrong_kind():
    body = "Class: Car\nClass: Auto\nIndividual: Car SameAs: «Auto»"
    assert "EquivalentTo:" in fixed(CODE, body, "Change to Auto EquivalentTo Car")


def test_a_declared_pun_is_meant_but_for_same_as():
    puns = "Class: Car\nClass: Auto\nClass: Kind\nIndividual: Auto Types: Kind\nIndividual: "
    linted(CODE, puns + "Car Types: Kind")
    linted(CODE, puns + "«Car» SameAs: Auto")


def test_a_property_of_the_wrong_kind():
    body = NAMES + 'DataPropertyAssertion(«:note» :dover "busy")'
    draft = linted("not-owl2-dl", body)
    assert draft.found("undeclared-entity") == []
    draft.apply(draft.found("not-owl2-dl")[0].actions[0])
    assert 'AnnotationAssertion(:note :dover "busy")' in draft.text


def test_a_built_in_name_is_always_of_its_kind():
    linted(CODE, "Declaration(NamedIndividual(xsd:int)) DataPropertyRange(:depth xsd:int)")
