import shutil
import subprocess
from contextlib import chdir

import pytest

from tests.support.commands import NS, functional, manchester, owl_ls, write

OLD = """
    Class: Grazer EquivalentTo: eats some Plant
    Class: Grass SubClassOf: Plant
    Class: Cow SubClassOf: eats some Grass, Animal
    Class: Calf SubClassOf: Cow, Animal
    Class: Wolf DisjointWith: Cow
    Individual: daisy Types: Cow
"""


@pytest.fixture
def diff(tmp_path):
    old = write(tmp_path / "old.omn", manchester(OLD))

    def run(before, after, *flags):
        new = write(tmp_path / "new.omn", manchester(OLD.replace(before, after)))
        return owl_ls("diff", old, new, *flags)

    return run


def test_a_removal_shows_what_goes_with_it(diff):
    outcome = diff("Grass SubClassOf: Plant", "Grass")
    assert outcome.code == 0
    assert outcome.out.splitlines() == [
        "Axioms removed (1)",
        "- Grass SubClassOf Plant",
        "",
        "Entailments lost (2)",
        "- Cow SubClassOf Grazer",
        "- daisy Type Grazer",
    ]


def test_a_redundant_axiom_is_said_to_be(diff):
    assert diff("Cow, Animal", "Cow").out.endswith("- Calf SubClassOf Animal  (still follows)\n")


def test_new_errors_are_entailments_gained(diff):
    outcome = diff("Cow, Animal", "Cow, Animal, Wolf", "--format", "json", "--exit-code")
    nothing = "<http://www.w3.org/2002/07/owl#Nothing>"
    assert outcome.code == 1
    assert outcome.json["added"]["entailments"] == [f"SubClassOf(<{NS}Calf> {nothing})"]
    assert outcome.json["removed"]["entailments"] == []
    assert "+ the ontology is inconsistent" in diff("Types: Cow", "Types: Cow, Wolf").out


def test_annotations_count(diff):
    out = diff("Types: Cow", 'Types: Annotations: rdfs:comment "seen" Cow', "--no-reasoning").out
    assert "- daisy Type Cow\n" in out
    assert '"seen"]' in out


def test_syntax_makes_no_difference(tmp_path):
    old = write(tmp_path / "old.omn", manchester("Class: A\nIndividual: _:x Types: A"))
    new = write(tmp_path / "new.ttl", owl_ls("convert", old, "--to", "ttl").out)
    assert owl_ls("diff", old, new, "--exit-code")[:2] == (0, "No differences.\n")


def test_a_syntax_error_is_refused(diff):
    assert diff("some Grass", "some").code == 2


def test_a_changed_axiom_stands_beside_what_it_was(diff):
    change = ("eats some Grass, Animal", "Beast, eats only Grass, Pet", "--no-reasoning")
    assert diff(*change).out.splitlines()[:6] == [
        "Axioms changed (1)",
        "- Cow SubClassOf eats some Grass",
        "+ Cow SubClassOf eats only Grass",
        "",
        "Axioms removed (1)",
        "- Cow SubClassOf Animal",
    ]
    (pair,) = diff(*change, "--format", "json").json["changed"]
    assert "SomeValues" in pair["old"]["axiom"]
    assert "AllValues" in pair["new"]["axiom"]


def test_names_that_look_alike_get_their_ids(tmp_path):
    labels = " ".join(f'AnnotationAssertion(rdfs:label :{n}_001 "cell")' for n in "XY")
    old, new = [
        write(tmp_path / f"{n}.ofn", functional(f"{labels} SubClassOf(:Neuron :{n}_001)"))
        for n in "XY"
    ]
    assert owl_ls("diff", old, new).out.splitlines()[1:] == [
        "- Neuron SubClassOf cell (X_001)",
        "+ Neuron SubClassOf cell (Y_001)",
    ]


MAIN = "Ontology(<urn:x:a> Import(<urn:x:upper>) SubClassOf(<urn:x:Cow> <urn:x:Beast>))"
UPPER = "Ontology(<urn:x:upper> SubClassOf(<urn:x:Beast> <urn:x:Animal>))"


def test_a_copy_has_the_imports_of_the_project(tmp_path):
    write(tmp_path / "repo" / "upper.ofn", UPPER)
    files = [write(tmp_path / folder / "a.ofn", MAIN) for folder in ("copy", "repo")]
    for pair in (files, files[::-1]):
        assert owl_ls("diff", *pair, "--exit-code") == (0, "No differences.\n", "")


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_a_git_revision_has_the_imports_of_its_time(tmp_path):
    write(tmp_path / "src" / "a.ofn", MAIN)
    upper = write(tmp_path / "src" / "upper.ofn", UPPER)
    for command in ("init", "add .", "-c user.name=a -c user.email=a@example.org commit -m first"):
        subprocess.run(["git", *command.split()], cwd=tmp_path, check=True, capture_output=True)
    with chdir(tmp_path / "src"):
        assert owl_ls("diff", "HEAD", "a.ofn").out == "No differences.\n"
        write(upper, UPPER.replace("Animal", "Plant"))
        for old in ("HEAD", "HEAD:a.ofn", "HEAD:src/a.ofn"):
            assert "- Beast SubClassOf Animal" in owl_ls("diff", old, "a.ofn").out
        wrong = owl_ls("diff", "nowhere", "a.ofn")
    assert (wrong.code, "no git revision of a.ofn" in wrong.err) == (2, True)
