import pytest

from tests.support.commands import NS, functional, iris, manchester, owl_ls, write

ZOO = """
    Class: Fish DisjointWith: Mammal
    Class: Whale SubClassOf: Fish and Large, Mammal, Cetacean
    Class: Cetacean SubClassOf: Mammal
    Class: Calf SubClassOf: Whale
    Class: Large
    Class: Mammal
"""


@pytest.fixture
def zoo(tmp_path):
    return write(tmp_path / "zoo.omn", manchester(ZOO))


def explanations(*words):
    return owl_ls("explain", *words, "--format", "json").json["explanations"]


def test_without_a_class_each_root_gets_one_justification(zoo):
    (found,) = explanations(zoo)
    assert [found["subject"]] == iris("Whale")
    assert (len(found["justifications"]), found["complete"]) == (1, False)


def test_all_come_smallest_first_with_lines_and_parts(zoo):
    (found,) = explanations(zoo, "Whale", "--all", "--precise")
    assert found["complete"]
    assert [sorted(s["line"] for s in steps) for steps in found["justifications"]] == [
        [3, 4, 4],
        [3, 4, 4, 5],
    ]
    assert [f"SubClassOf(<{NS}Whale> <{NS}Fish>)"] in [
        s["parts"] for s in found["justifications"][0]
    ]


def test_precise_shows_what_whole_axioms_mask(tmp_path):
    path = write(tmp_path / "a.omn", manchester("Class: A SubClassOf: B and not B and C and not C"))
    assert len(explanations(path, "--all")[0]["justifications"]) == 1
    assert len(explanations(path, "--all", "--precise")[0]["justifications"]) == 2


def test_exponentially_many_stop_at_the_limit_and_say_so(tmp_path):
    forks = [
        f"SubClassOf(:A{n} :{way}{n}) SubClassOf(:{way}{n} :A{n + 1})"
        for n in range(20)
        for way in "PQ"
    ]
    path = write(tmp_path / "a.ofn", functional("\n".join(forks)))
    outcome = owl_ls("explain", path, "--axiom", "A0 SubClassOf A20", "--all", "--limit", 3)
    assert outcome.code == 0
    assert "The search stopped at 3 reasons: there are more than 3." in outcome.out


def test_a_derived_class_names_its_root(zoo):
    assert "It inherits the fault in Whale." in owl_ls("explain", zoo, "Calf").out


def test_what_is_not_wrong_is_said_to_be_so(zoo, tmp_path):
    assert owl_ls("explain", zoo, "Fish")[:2] == (0, "Fish is satisfiable.\n")
    assert explanations(write(tmp_path / "a.omn", manchester("Class: A"))) == []


def test_a_tautology_needs_no_axiom(zoo):
    (found,) = explanations(zoo, "--axiom", "Fish SubClassOf Fish or Large", "--all")
    assert (found["justifications"], found["complete"]) == ([[]], True)


def test_why_not(zoo):
    (found,) = explanations(zoo, "--axiom", "Cetacean SubClassOf Large")
    assert (found["follows"], found["justifications"]) == (False, [])
    assert found["counter_example"] == ["x is Cetacean, but not Large."]
    assert found["suggestions"][0]["axioms"] == [f"SubClassOf(<{NS}Cetacean> <{NS}Large>)"]


def test_a_rule_that_applies_to_an_individual_that_is_only_declared(tmp_path):
    rule = "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))"
    body = f"Declaration(NamedIndividual(:i))\nSubClassOf(owl:Thing :A)\n{rule}"
    (found,) = explanations(write(tmp_path / "a.ofn", functional(body)), "--all")
    assert found["subject"] is None
    assert [len(steps) for steps in found["justifications"]] == [2]


def test_an_axiom_in_rdf_has_its_line(zoo, tmp_path):
    owl_ls("convert", zoo, "--to", "ttl", "-o", tmp_path / "zoo.ttl")
    lines = (tmp_path / "zoo.ttl").read_text().splitlines()
    (line,) = [number for number, text in enumerate(lines, 1) if "disjointWith" in text]
    assert f"Fish DisjointWith Mammal (line {line})" in owl_ls("explain", tmp_path / "zoo.ttl").out
    assert line in [a["line"] for a in explanations(tmp_path / "zoo.ttl")[0]["justifications"][0]]


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["Wale"], "did you mean Whale?"),
        (["Whale", "--axiom", "Whale SubClassOf Fish"], "not both"),
        (["--axiom", "Whale SubClassOf"], "at character"),
        (["--axiom", "Class: Whale"], "only a logical axiom"),
    ],
)
def test_wrong_arguments(zoo, words, complaint):
    outcome = owl_ls("explain", zoo, *words)
    assert outcome.code == 2
    assert complaint in outcome.err
