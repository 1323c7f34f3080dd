"""classify, entails, query, and check --second-opinion."""

from textwrap import dedent

import pytest

from owl_ls import load
from owl_ls.analysis.checking import hermit
from owl_ls.reasoner.answers import Verdict
from tests.support.commands import NS, functional, iris, manchester, owl_ls, write
from tests.support.java import needs_hermit

PETS = """
    ObjectProperty: owns
    Class: Cat SubClassOf: Pet DisjointWith: Dog
    Class: Dog SubClassOf: Pet EquivalentTo: Hound
    Class: Owner EquivalentTo: owns some Pet
    Class: CatLover SubClassOf: owns some Cat
    Class: Chimera SubClassOf: Cat, Dog
    Individual: ann Facts: owns tom
    Individual: tom Types: Cat
"""


@pytest.fixture
def pets(tmp_path):
    return write(tmp_path / "pets.omn", manchester(PETS))


def test_classify_draws_a_tree(pets):
    assert owl_ls("classify", pets).out == dedent("""\
        owl:Thing
        ├── Owner
        │   └── CatLover
        └── Pet
            ├── Cat
            └── Dog ≡ Hound
        owl:Nothing (unsatisfiable)
        └── Chimera
    """)


def test_classify_lists_parents_and_equivalents(pets):
    lines = owl_ls("classify", pets, "--format", "tsv").out.replace(NS, "").splitlines()
    assert lines == [
        "Cat\tPet",
        "CatLover\tOwner",
        "Dog\tPet",
        "Dog\tHound",
        "Hound\tPet",
        "Hound\tDog",
    ]
    assert owl_ls("classify", pets, "--format", "json").json["unsatisfiable"] == iris("Chimera")


def test_an_inconsistent_ontology_is_not_classified(tmp_path):
    outcome = owl_ls(
        "classify", write(tmp_path / "a.omn", manchester("Individual: a Types: Nothing"))
    )
    assert outcome.code == 2
    assert "inconsistent" in outcome.err


def test_entails_answers_by_its_exit_code(pets):
    assert owl_ls("entails", pets, "ann Type Owner")[:2] == (0, "follows: ann Type Owner\n")
    assert owl_ls("entails", pets, "ann Type CatLover").code == 1
    assert owl_ls("entails", pets, "ann Type").code == 2
    assert owl_ls("entails", pets).code == 2


@pytest.mark.parametrize(("kind", "code"), [(":Pet", 0), (":Dog", 1)])
def test_an_anonymous_individual_in_a_conclusion_is_anything_that_fits(pets, tmp_path, kind, code):
    body = f"ObjectPropertyAssertion(:owns :ann _:x) ClassAssertion({kind} _:x)"
    assert (
        owl_ls("entails", pets, "--from", write(tmp_path / "c.ofn", functional(body))).code == code
    )


def test_a_conclusion_with_a_syntax_error_is_refused(pets, tmp_path):
    broken = write(tmp_path / "c.ofn", functional("SubClassOf(:Pet"))
    assert owl_ls("entails", pets, "--from", broken).code == 2


def test_query_lists_what_lies_around_an_expression(pets):
    answer = owl_ls("query", pets, "owns some (Cat or Dog)", "--format", "json").json
    assert (answer["superclasses"], answer["subclasses"]) == (iris("Owner"), iris("CatLover"))
    assert answer["instances"] == iris("ann")
    assert "unsatisfiable" in owl_ls("query", pets, "Cat and Hound").out


@needs_hermit
def test_hermit_confirms_a_verdict(pets):
    assert "HermiT confirms the verdict." in owl_ls("check", pets, "--second-opinion").out


@needs_hermit
def test_a_disagreement_is_an_error(pets, monkeypatch):
    monkeypatch.setattr(hermit, "verdict", lambda *_: Verdict(True, (), {}))
    assert (
        "error: HermiT disagrees: it finds Chimera satisfiable"
        in owl_ls("check", pets, "--second-opinion").out
    )


@needs_hermit
def test_a_missing_java_is_named(pets, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    outcome = owl_ls("check", pets, "--second-opinion")
    assert outcome.code == 2
    assert "needs Java" in outcome.err


def test_types_lists_all_or_the_most_specific(pets):
    assert owl_ls("types", pets).out == "ann: Owner\ntom: Cat, Pet\n"
    answer = owl_ls("types", pets, "tom", "--direct", "--format", "json").json
    assert answer == {"individuals": [{"individual": NS + "tom", "types": iris("Cat")}]}
    assert load(pets).types("tom") == tuple(iris("Cat Pet"))
