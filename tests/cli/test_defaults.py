import pytest

from tests.support.commands import NS, iris, manchester, owl_ls, write

DIAMOND = """
Class: Bat Annotations: ls:defaultRule "if Mammal then Walker",
        ls:defaultRule "if Winged then Flier"
    SubClassOf: Mammal, Winged
Class: Mover SuperClassOf: Walker, Flier
Class: Walker DisjointWith: Flier
"""
CLASH = """
Class: Bird SubClassOf: Annotations: ls:default true Flier, Annotations: ls:default true Singer
Individual: kiwi Types: Bird, not Flier
"""


@pytest.fixture
def file(tmp_path):
    return lambda body: write(tmp_path / "a.omn", "Prefix: ls: <urn:owl-ls:> " + manchester(body))


def answer(path):
    found = owl_ls("defaults", path, "--format", "json").json
    for key in ("skeptical", "credulous"):
        found[key] = [" ".join(pair).replace(NS, "") for pair in found[key]]
    return found


def bats(count, more=""):
    return "".join(f"Individual: b{n} Types: Bat {more.format(n + 1)}\n" for n in range(count))


def test_skeptical_and_credulous_conclusions(file):
    assert answer(file(DIAMOND + bats(1))) == {
        "extensions": 2,
        "skeptical": ["b0 Mover"],
        "credulous": ["b0 Flier", "b0 Mover", "b0 Walker"],
        "values": [],
        "retracted": [],
    }


def test_what_holds_either_way_names_both_rules(file):
    (line,) = [
        line
        for line in owl_ls("defaults", file(DIAMOND + bats(1)), "--why").out.splitlines()
        if "Mover" in line
    ]
    assert all(words in line for words in ("then Walker", " or from ", "then Flier"))


@pytest.mark.parametrize(
    ("terminology", "facts"),
    [
        ("", ""),
        (
            "ObjectProperty: follows Domain: Mammal Characteristics: Transitive",
            "Facts: follows b{}",
        ),
        (
            "Class: Social EquivalentTo: follows some Mammal\n"
            "Individual: b60 Types: Mammal, not Walker",
            "Facts: follows b{}",
        ),
        ("DataProperty: ring Characteristics: Functional", "Facts: ring {}"),
    ],
)
def test_independent_choices_are_counted_and_not_listed(file, terminology, facts):
    path = file(f"{DIAMOND}{terminology}\n{bats(60, facts)}")
    assert answer(path)["extensions"] == 2**60
    assert owl_ls("defaults", path).out.startswith("2^60 extensions")


@pytest.mark.parametrize(
    "tie",
    [
        "Class: Flier SubClassOf: follows only Flier\nIndividual: b0 Facts: follows b1",
        "Class: Flier SubClassOf: follows value b1, follows only Flier",
    ],
)
def test_choices_that_bear_on_each_other_are_not_counted_apart(file, tie):
    assert answer(file(f"{DIAMOND}{bats(2)}{tie}"))["extensions"] == 3


def test_a_retracted_default_is_listed_with_its_line(file):
    found = answer(file(CLASH))
    assert found["skeptical"] == ["kiwi Singer"]
    assert [(each["axiom"], each["line"]) for each in found["retracted"]] == [
        (f"SubClassOf(<{NS}Bird> <{NS}Flier>)", 3)
    ]


def test_a_faulty_rule_is_named_and_the_rest_go_on(file):
    outcome = owl_ls("defaults", file(DIAMOND.replace("Winged then", "Winged than") + bats(1)))
    assert "a.omn:4:" in outcome.err
    assert (outcome.code, outcome.out.split()[-3:]) == (0, ["b0:", "Mover,", "Walker"])


def test_convert_can_leave_out_the_retracted(file):
    converted = owl_ls("convert", file(CLASH), "--to", "ofn", "--drop-retracted").out
    assert ":Bird :Singer" in converted
    assert ":Bird :Flier" not in converted
    assert ":Bird :Flier" in owl_ls("convert", file(CLASH), "--to", "ofn").out


def test_a_query_marks_what_holds_by_default(file):
    path = file(DIAMOND + CLASH + bats(1))
    assert (
        "Subclasses (1)\n  Bird (by default)\nInstances (1)\n  kiwi (by default)"
        in owl_ls("query", path, "Singer").out
    )
    assert "b0 (by default, in some extensions)" in owl_ls("query", path, "not Flier").out
    found = owl_ls("query", path, "Walker or Flier", "--format", "json").json
    assert (found["instances"], found["by_default"]["instances"]) == ([], iris("b0"))


def test_a_query_keeps_its_strict_answer_where_the_defaults_are_undecided(file, tmp_path):
    write(tmp_path / "owl-ls.toml", "detail-timeout = 1e-9")
    outcome = owl_ls("query", file(DIAMOND + bats(1)), "Mammal", "--format", "json")
    assert (outcome.code, outcome.json["by_default"]) == (3, None)
    assert outcome.json["instances"] == iris("b0")


CARS = """
DataProperty: wheels Characteristics: Functional
ObjectProperty: burns Characteristics: Functional
Class: Car Annotations: ls:defaultRule "if Car then wheels value 4",
        ls:defaultRule "if Car then Petrol", ls:defaultRule "if Car then burns value diesel"
    SubClassOf: Annotations: ls:default true seats value 5, Annotations: ls:default true Insured
Class: Insured SubClassOf: Registered
Class: Petrol SubClassOf: burns value petrol
Individual: petrol DifferentFrom: diesel
Individual: saloon Types: Car
Individual: trike Types: Car Facts: wheels 3, seats 5, burns diesel,
    Annotations: ls:default true tows saloon
"""


def test_default_values_are_listed(file):
    assert owl_ls("defaults", file(CARS)).out.splitlines()[2:] == [
        "By default",
        "  saloon: Insured, Registered, seats value 5, wheels value 4",
        "  trike: Insured, Registered, tows value saloon",
        "",
        "In some extensions only",
        "  saloon: Petrol, burns value diesel, burns value petrol",
    ]
    tows = {"individual": NS + "trike", "property": NS + "tows", "value": NS + "saloon"}
    assert answer(file(CARS))["values"][-1] == {**tows, "skeptical": True}
    assert "seats value 5 by default, from Car" in owl_ls("defaults", file(CARS), "--why").out


def test_what_holds_in_every_extension_can_be_written(file):
    path = file(CARS)
    assert "Added 5 axioms" in owl_ls("defaults", path, "--write").err
    assert "By default" not in owl_ls("defaults", path).out
    for axiom, code in (
        ("saloon wheels 4", 0),
        ("trike Type Insured", 0),
        ("saloon Type Petrol", 1),
    ):
        assert owl_ls("entails", path, axiom).code == code
