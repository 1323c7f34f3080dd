"""`owl-ls learn`."""

import json

import pytest

from owl_ls.learn.learner import Learner
from owl_ls.reasoner.budget import OutOfTime
from tests.support.commands import NS, iris, manchester, owl_ls, write
from tests.support.corpus import CORPUS, needs_corpus

NAMES = """
    ObjectProperty: has
    DataProperty: size
    Class: Goal
    Class: A
    Class: B
    Class: C
"""


@pytest.fixture
def ontology(tmp_path):
    def written(members, others, more=""):
        """Each member and each other individual is given by the rest of its frame."""
        frames = [f"Individual: yes{n} Types: Goal {rest}" for n, rest in enumerate(members)]
        frames += [f"Individual: no{n} {rest}" for n, rest in enumerate(others)]
        things = [f"Individual: {c.lower()}{n} Types: {c}" for c in "AB" for n in (1, 2, 3)]
        body = "\n".join([NAMES, *frames, *things, more])
        return write(tmp_path / "test.omn", manchester(body))

    return written


def learned(path, *flags):
    outcome = owl_ls("learn", path, *(flags or ["Goal"]), "--format", "json")
    assert outcome.code == 0, outcome.err
    return outcome.json


def expressions(answer):
    return [definition["expression"] for definition in answer["definitions"]]


def sizes(*values):
    return [f"Facts: size {value}" for value in values]


@pytest.mark.parametrize(
    ("expected", "members", "others", "more"),
    [
        ("A and B", ["Types: A, B"] * 3, [], ""),
        ("has some A", ["Facts: has a1", "Facts: has a2"], ["Facts: has b1"], ""),
        ("has some A", ["Types: has some A"] * 2, ["Types: has some B"], ""),
        (
            "has some A",
            ["Facts: holds a1", "Facts: holds a2"],
            ["Facts: holds b1"],
            "ObjectProperty: holds EquivalentTo: has",
        ),
        (
            "C or (has some A)",
            ["Types: C", "Types: C", "Facts: has a1", "Facts: has a2"],
            ["Facts: has b1"],
            "",
        ),
        (
            "has some (has some A)",
            ["Facts: has no0", "Facts: has no1"],
            ["Facts: has a1", "Facts: has a2", "Facts: has b1", "Facts: has no2"],
            "",
        ),
        (
            "has some (A and B)",
            ["Facts: has no0", "Facts: has no1"],
            ["Types: A, B", "Types: A, B", "Facts: has a1, has b1"],
            "",
        ),
        ("inverse has some C", ["", ""], ["Types: C Facts: has yes0, has yes1"], ""),
        (
            "has min 2 A",
            ["Facts: has a1, has a2", "Facts: has a2, has a3"],
            ["Facts: has a2", "Facts: has a1, has b1"],
            "DifferentIndividuals: a1, a2, a3, b1",
        ),
        ("size some xsd:integer[>= 18]", sizes(18, 40), sizes(3, 17), ""),
        ("size some xsd:decimal[<= 2.25]", sizes(1, 2.25), sizes(2.5, 17), ""),
        ("size some xsd:integer[<= 7, >= 5]", sizes(5, 6, 7), sizes(1, 4, 8, 9), ""),
        ("size value true", sizes("true", "true"), sizes("false"), ""),
    ],
)
def test_an_exact_definition_is_found(ontology, expected, members, others, more):
    path = ontology(members, others, more)
    best = learned(path)["definitions"][0]
    assert owl_ls("entails", path, f"({best['expression']}) EquivalentTo ({expected})").code == 0
    assert len(best["expression"]) <= len(expected) + 4
    everyone = [f"{NS}yes{n}" for n in range(len(members))]
    assert (best["covered"], best["missed"], best["extra"]) == (everyone, [], [])
    assert (
        owl_ls("query", path, best["expression"], "--format", "json").json["instances"] == everyone
    )


def test_it_says_whom_it_misses_and_whom_else_it_takes_in(ontology):
    path = ontology(["Types: C", "Types: C", ""], ["Types: C"])
    assert owl_ls("learn", path, "Goal", "--count", 1).out.splitlines()[:4] == [
        "1. C",
        "     covers 2 of 3: yes0, yes1",
        "     misses 1: yes2",
        "     also takes in 1: no0",
    ]


def test_a_class_is_not_defined_by_itself_or_by_one_beneath_it(ontology):
    path = ontology(["Types: C Facts: has a1"], [], "Class: C SubClassOf: Goal")
    assert not [text for text in expressions(learned(path)) if "Goal" in text or "C" in text]


@pytest.mark.parametrize(
    "conflict", ["Individual: no0 Types: C, not Goal", "Class: D SubClassOf: C DisjointWith: Goal"]
)
def test_a_definition_that_would_break_the_ontology_is_not_offered(ontology, conflict):
    members = ["Types: C"] * 5
    assert expressions(learned(ontology(members, [""])))[0] == "C"
    assert "C" not in expressions(learned(ontology(members, [""], conflict)))


@pytest.mark.parametrize(
    ("expected", "members", "others"),
    [
        ("C and (not A)", ["Types: C"] * 3, ["Types: A, C"] * 3),
        (
            "C and (has only A)",
            ["Types: C Facts: has a1", "Types: C Facts: has a2", "Types: C"],
            ["Types: C Facts: has a1, has b1", "Types: C Facts: has no0", "Types: C Facts: has b2"],
        ),
        (
            "has min 2 A",
            ["Facts: has a1, has a2", "Facts: has a2, has a3", "Facts: has a1, has a3"],
            ["Facts: has a1", "Facts: has a2", "Facts: has a3, has b1"],
        ),
    ],
)
def test_what_fits_only_a_closed_world_is_set_apart(ontology, expected, members, others):
    path = ontology(members, others)
    answer = learned(path)
    assert answer["closed_world"]["expression"] == expected
    assert expected not in expressions(answer)
    assert "only in a closed world" in owl_ls("learn", path, "Goal").out


def test_a_negation_that_follows_is_offered(ontology):
    answer = learned(ontology(["Types: C, not A"] * 3, ["Types: A, C"] * 3))
    assert (expressions(answer)[0], answer["closed_world"]) == ("C and (not A)", None)


def test_a_negation_that_would_break_the_ontology_is_not_blamed_on_the_open_world(ontology):
    conflict = "Class: D SubClassOf: C, not A DisjointWith: Goal"
    answer = learned(ontology(["Types: C, not A"] * 3, ["Types: A, C"] * 3, conflict))
    assert "C and (not A)" not in str(answer)


def test_a_transitive_property_is_never_counted(ontology):
    more = "ObjectProperty: has Characteristics: Transitive\nDifferentIndividuals: a1, a2, a3"
    members = ["Facts: has a1, has a2", "Facts: has a2, has a3"]
    assert " min " not in str(learned(ontology(members, ["Facts: has a2"], more)))


def test_members_that_rules_give_by_cases_are_found(ontology):
    rules = "Rule: A(?x) -> Goal(?x)\nRule: C(?x) -> Goal(?x)\n"
    path = ontology([], ["Types: A or C"] * 22, rules)
    answer = owl_ls("query", path, "Goal", "--timeout", 30, "--format", "json").json
    assert len(answer["instances"]) == 25


def test_examples_come_from_files(ontology, tmp_path):
    positive = write(tmp_path / "yes.txt", f"# Two of the three\n{NS}a1\n\n  a2\r\n")
    negative = write(tmp_path / "no.txt", "b1")
    path = ontology([], [])
    fit = {"expression": "A", "covered": iris("a1 a2"), "missed": [], "extra": []}
    assert learned(path, "--positive", positive, "--negative", negative)["definitions"][0] == fit
    assert learned(path, "--positive", positive)["definitions"][0]["extra"] == iris("a3")


@pytest.mark.parametrize(("stop", "code"), [(OutOfTime, 0), (KeyboardInterrupt, 130)])
def test_a_search_that_is_stopped_gives_its_best_so_far(ontology, monkeypatch, stop, code):
    advance = Learner.advance

    def until_the_first(learner, budget):
        if learner.definitions():
            raise stop
        advance(learner, budget)

    monkeypatch.setattr(Learner, "advance", until_the_first)
    outcome = owl_ls("learn", ontology(["Types: C"], []), "Goal", "--format", "json")
    assert (outcome.code, expressions(outcome.json)) == (code, ["C"])
    assert not outcome.json["complete"]


def test_lack_of_time_is_not_taken_for_lack_of_a_definition(ontology):
    outcome = owl_ls("learn", ontology(["Types: C"], []), "Goal", "--timeout", "1e-9")
    assert (outcome.code, outcome.out) == (0, "No definition was found in that time.\n")


@pytest.mark.parametrize(
    ("words", "listed", "more", "message"),
    [
        ("", "", "", "there are no examples"),
        ("C", "", "", "C has no members"),
        ("Gaol", "", "", "has no class Gaol"),
        ("owl:Thing", "", "", "cannot be defined"),
        ("A", "", "Individual: a1 Types: not A", "inconsistent"),
        ("--positive list.txt", "\n", "", "no examples in list.txt"),
        ("--positive list.txt", "a1\nnobody", "", "list.txt:2: test.omn has no individual nobody"),
        ("--positive list.txt", b"\xff", "", "not text in UTF-8"),
        ("--positive absent.txt", "", "", "cannot read absent.txt"),
        ("A --negative list.txt", "a2", "", "a2 is both a positive and a negative"),
    ],
)
def test_bad_input(ontology, tmp_path, monkeypatch, words, listed, more, message):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "list.txt", listed)
    outcome = owl_ls("learn", ontology([], [], more), *words.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_range_has_the_right_members_among_many_individuals(ontology):
    path = ontology(sizes(*range(150)), ["Types: size some xsd:integer[> 200]"])
    answer = owl_ls("query", path, "size some xsd:integer[>= 148]", "--format", "json").json
    assert answer["instances"] == iris("no0 yes148 yes149")


@needs_corpus
def test_a_definition_learned_from_the_family_task_fits_unseen_members(tmp_path):
    data = CORPUS / "learning/family/data.owl"
    problems = json.loads(data.with_name("task.json").read_text("utf-8"))["problems"]
    examples, flags = next(iter(problems.values())), []
    for kind, names in examples.items():
        seen = [name for number, name in enumerate(names) if number % 5]
        flags += [f"--{kind}", write(tmp_path / f"{kind}.txt", "\n".join(seen))]
    best = owl_ls("learn", data, *flags, "--format", "json").json["definitions"][0]
    members = set(owl_ls("query", data, best["expression"], "--format", "json").json["instances"])
    assert members >= set(examples["positive"])
    assert members.isdisjoint(examples["negative"])
