import pytest

from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.suggest.proposer import Proposer
from owl_ls.syntax.printing import short_name
from tests.support.analyses import Draft
from tests.support.commands import manchester

GARAGE = """
    ObjectProperty: carries
    Class: Car SubClassOf: Vehicle, carries some Load
    Class: Van SubClassOf: Vehicle, carries some Load
    Class: Bike SubClassOf: Vehicle
    Class: Mule SubClassOf: Animal, carries some Load
    Class: Camel SubClassOf: Animal, carries only Load
    Class: Cat SubClassOf: Animal
"""


def proposed(body, method="auto", beta=0.5):
    proposer = Proposer(method, beta)
    proposer.update(list(Draft(manchester(body)).closure.axioms))
    return {
        f"{short_name(end.property.iri)} {end.kind}": " or ".join(
            short_name(name.iri) for name in proposal.disjuncts
        )
        for end, proposal in proposer.proposals(UNLIMITED).items()
    }


@pytest.mark.parametrize(
    ("method", "beta", "domain"),
    [
        ("disjunction", 0.5, "Camel or Car or Mule or Van"),
        ("lcns", 0.5, None),
        ("vivify", 0.5, "Animal or Vehicle"),
        ("vivify", 2 / 3, "Animal or Vehicle"),
        ("vivify", 0.7, "Camel or Car or Mule or Van"),
        ("auto", 0.5, "Animal or Vehicle"),
        ("auto", 0.7, None),
    ],
)
def test_each_method_sums_up_in_its_own_way(method, beta, domain):
    found = proposed(GARAGE, method, beta)
    assert (found.get("carries domain"), found["carries range"]) == (domain, "Load")


def test_the_common_subsumer_is_the_least():
    body = GARAGE + "Class: Mover SuperClassOf: Animal, Vehicle SubClassOf: Object"
    assert proposed(body, "lcns")["carries domain"] == "Mover"


def test_a_parent_does_not_replace_a_single_disjunct():
    body = """
        Class: Person SubClassOf: Organism, owns some Thing
        Class: Company SubClassOf: owns some Thing
    """
    assert proposed(body, "vivify") == {"owns domain": "Company or Person"}


@pytest.mark.parametrize(
    "idle",
    [
        "SubClassOf: not (carries some Thing)",
        "SubClassOf: carries max 0",
        "SubClassOf: carries exactly 0 Thing",
        "SubClassOf: carries only Nothing",
        "EquivalentTo: carries some Load",
    ],
)
def test_what_says_nothing_of_use_is_no_evidence(idle):
    body = f"Class: Van SubClassOf: carries some Load\nClass: Idle {idle}"
    assert proposed(body, "disjunction") == {"carries domain": "Van", "carries range": "Load"}


@pytest.mark.parametrize(
    "use",
    [
        "Class: Van SubClassOf: carries min 2 Load",
        "Class: Van EquivalentTo: Car and not (carries some Load)",
        "Class: Van SubClassOf: carries max 0 Load",
        "Class: Van SubClassOf: carries only (not Load)",
        "Class: Load SubClassOf: inverse carries some Van",
        "Class: Load SubClassOf: on some Van ObjectProperty: on InverseOf: carries",
        "Class: Van SubClassOf: tows some Load ObjectProperty: tows SubPropertyOf: carries",
        "ObjectProperty: tows SubPropertyOf: carries Domain: Van Range: Load",
        "Class: Firm SubClassOf: owns some (Van and carries some Load)",
        "Individual: van Types: Van Facts: carries box Individual: box Types: Load",
        "Class: Van SubClassOf: carries value box Individual: box Types: Load",
        "Rule: Van(?x), Load(?y), near(?x, ?y) -> carries(?x, ?y)",
    ],
)
def test_every_kind_of_use_is_evidence(use):
    found = proposed(f"ObjectProperty: carries\n{use}", "disjunction")
    assert (found["carries domain"], found["carries range"]) == ("Van", "Load")


def test_an_individual_of_several_classes_counts_for_one():
    body = """
        Individual: ann Types: Driver, Vegan Facts: drives van
        Individual: bob Types: Driver, Baker Facts: drives van
    """
    assert proposed(body, "disjunction") == {"drives domain": "Driver"}


def test_a_cycle_of_classes_gives_one_of_them():
    body = "Class: A SubClassOf: B, p some C\nClass: B SubClassOf: A, p some C"
    for method in ("auto", "vivify", "lcns", "disjunction"):
        assert proposed(body, method)["p domain"] == "A"


@pytest.mark.parametrize(
    ("uses", "method", "expected"),
    [
        (["value 3", "some xsd:int[> 0]"], "auto", "integer"),
        (["value 3", "value 2.5"], "auto", "decimal"),
        (["some xsd:byte", "some xsd:unsignedInt"], "lcns", "integer"),
        (["some xsd:byte", "some xsd:unsignedInt"], "disjunction", "byte or unsignedInt"),
        (['value "a"', 'value "b"@en'], "auto", "PlainLiteral"),
        (["value 3", 'only {"a", "b"}'], "vivify", "integer or string"),
        (["value 3", 'value "a"'], "lcns", None),
        (["min 1"], "auto", None),
    ],
)
def test_a_data_range_comes_from_literals_and_restrictions(uses, method, expected):
    body = "DataProperty: size\nClass: Box SubClassOf: " + ", ".join(f"size {use}" for use in uses)
    assert proposed(body, method).get("size range") == expected


def test_a_name_points_to_a_class_unless_use_says_otherwise():
    body = """
        Class: SpareWheel
        Class: Engine
        ObjectProperty: has_spare_wheel
        ObjectProperty: isEngineOf
        ObjectProperty: hasEngine
        Class: Boat SubClassOf: hasEngine some Sail
    """
    assert proposed(body) == {
        "has_spare_wheel range": "SpareWheel",
        "isEngineOf domain": "Engine",
        "hasEngine domain": "Boat",
        "hasEngine range": "Sail",
    }


def test_a_lone_definition_speaks_for_its_genus():
    assert proposed("Class: Tanker EquivalentTo: Lorry and carries some Oil") == {
        "carries domain": "Lorry",
        "carries range": "Oil",
    }


def test_one_use_deep_in_the_hierarchy_is_too_thin():
    chain = "\n".join(f"Class: C{n + 1} SubClassOf: C{n}" for n in range(5))
    body = f"{chain}\nClass: C5 SubClassOf: p some Thing"
    assert (proposed(body), proposed(body, "lcns")) == ({}, {"p domain": "C5"})
