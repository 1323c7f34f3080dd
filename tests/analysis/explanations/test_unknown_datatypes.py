import pytest

from tests.support.commands import manchester, owl_ls, write

TRIPS = """
    DataProperty: lasts Range: xsd:duration Characteristics: Functional
    Class: Trip SubClassOf: lasts some xsd:duration
    Class: Long EquivalentTo: lasts some xsd:duration[> "P1D"^^xsd:duration]
    Class: Endless EquivalentTo: lasts some xsd:duration[> "P1Y"^^xsd:duration]
    Class: Meal
    Individual: crossing Facts: lasts "P3D"^^xsd:duration
"""


@pytest.mark.parametrize(
    ("axiom", "turns_on_it"),
    [
        ("crossing Type Long", True),
        ('crossing lasts "PT72H"^^xsd:duration', True),
        ("lasts Range not xsd:integer", True),
        ("crossing Type Long and not Endless", True),
        ("Trip SubClassOf Meal", False),
        ("crossing Type Meal", False),
        ("Meal SubClassOf Trip", False),
    ],
)
def test_a_does_not_follow_says_when_it_turns_on_an_unknown_datatype(tmp_path, axiom, turns_on_it):
    path = write(tmp_path / "trips.omn", manchester(TRIPS))
    for outcome in (owl_ls("entails", path, axiom), owl_ls("explain", path, "--axiom", axiom)):
        assert "does not follow" in outcome.out
        assert ("turns on the meaning of duration" in outcome.out) is turns_on_it


def test_a_file_that_merely_uses_one_is_clean(tmp_path):
    outcome = owl_ls("check", write(tmp_path / "trips.omn", manchester(TRIPS)), "--format", "json")
    assert outcome.code == 0
    assert "undecided" not in [each["code"] for each in outcome.json["files"][0]["diagnostics"]]
