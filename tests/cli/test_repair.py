import io

import pytest

from tests.support.commands import NS, functional, iris, manchester, owl_ls, write
from tests.support.repairs import ZOO, with_marks

MENDED = manchester(ZOO).replace("Goat, eats some Mouse", "Goat")


@pytest.fixture
def zoo(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return write(tmp_path / "zoo.omn", manchester(ZOO))


def test_a_plan_is_shown_as_a_diff_and_nothing_is_written(zoo):
    outcome = owl_ls("repair", zoo, "--plans", 1)
    assert outcome.code == 0
    assert outcome.out.split("\n")[1:] == [
        "  zoo.omn:13:23: remove “WildGoat SubClassOf eats some Mouse”",
        "  mends: WildGoat, WildKid",
        "  loses: “WildGoat SubClassOf eats some Mouse”",
        "",
        "--- zoo.omn",
        "+++ zoo.omn",
        "@@ -11,5 +11,5 @@",
        " Class: WildGoat",
        "     # Seen once.",
        "-    SubClassOf: Goat, eats some Mouse",
        "+    SubClassOf: Goat",
        " Class: WildKid",
        "     SubClassOf: WildGoat",
        "",
        "",
    ]
    assert zoo.read_text() == manchester(ZOO)


def test_json_gives_ranked_plans(zoo):
    first, second = owl_ls("repair", zoo, "--plans", 2, "--format", "json").json["plans"]
    axiom = f"SubClassOf(<{NS}WildGoat> ObjectSomeValuesFrom(<{NS}eats> <{NS}Mouse>))"
    place = {"path": "zoo.omn", "line": 13}
    assert first["changes"] == [
        {"remove": axiom, "add": [], **place, "rewrite": "remove-axiom", "slip": None}
    ]
    assert (first["lost"], first["mends"]) == ([axiom], iris("WildGoat WildKid"))
    assert first["cost"] <= second["cost"]


def test_check_prints_the_best_fix(zoo):
    assert "  fix: Remove “WildGoat SubClassOf eats some Mouse”" in owl_ls("check", zoo).out


def test_write_changes_only_what_the_plan_says(zoo):
    write(zoo, manchester(ZOO).replace("\n", "\r\n").encode("utf-16"))
    outcome = owl_ls("repair", zoo, "--write")
    assert (outcome.code, zoo.read_bytes()) == (0, MENDED.replace("\n", "\r\n").encode("utf-16"))
    assert outcome.out.endswith("Wrote zoo.omn.\nzoo.omn: consistent, every class is satisfiable\n")
    assert owl_ls("repair", zoo, "--format", "json").json["plans"] == []


def test_write_for_one_class_leaves_the_other_errors(zoo):
    write(zoo, manchester(ZOO) + "Class: Void SubClassOf: Nothing\n")
    assert (
        owl_ls("repair", zoo, "WildKid", "--write", "--keep", "WildKid SubClassOf WildGoat").code
        == 0
    )
    assert zoo.read_text() == MENDED + "Class: Void SubClassOf: Nothing\n"


def test_write_reaches_into_an_import(zoo):
    upper = write(zoo.with_name("upper.ofn"), functional("DisjointClasses(:A :B)", "upper"))
    write(zoo, manchester("Class: A SubClassOf: B DisjointWith: B", imports=["upper"]))
    outcome = owl_ls("repair", zoo, "--write", "--keep", "A SubClassOf B", "--format", "json")
    assert outcome.json["written"] == ["zoo.omn", "upper.ofn"]
    assert "Disjoint" not in zoo.read_text() + upper.read_text()


def test_what_cannot_be_mended_is_named(zoo):
    write(zoo, with_marks("Class: Void SubClassOf: Annotations: ls:keep true Nothing"))
    outcome = owl_ls("repair", zoo, "--write")
    assert outcome.code == 1
    assert outcome.out.startswith("No plan mends Void")


def test_a_test_that_needs_a_new_axiom_is_pointed_out(zoo):
    write(zoo, with_marks('Class: A Annotations: ls:entails "A SubClassOf B" Class: B'))
    assert "no plan meets the test “A SubClassOf B”" in owl_ls("repair", zoo).err


@pytest.mark.parametrize("suffix", ["ttl", "rdfxml", "owx"])
def test_other_formats_are_mended_too(zoo, suffix):
    other = zoo.with_suffix(f".{suffix}")
    owl_ls("convert", zoo, "--to", suffix, "-o", other)
    assert owl_ls("repair", other, "--write").code == 0
    assert owl_ls("entails", other, "WildGoat SubClassOf eats some Mouse").code == 1
    assert owl_ls("entails", other, "WildGoat SubClassOf Goat").code == 0


def test_a_file_with_a_syntax_error_is_not_written(zoo):
    write(zoo, text := manchester(ZOO) + "Class: Broken SubClassOf: (\n")
    outcome = owl_ls("repair", zoo, "--write")
    assert (outcome.code, zoo.read_text()) == (2, text)
    assert "a file with errors is not rewritten" in outcome.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["WildGot"], "did you mean WildGoat?"),
        (["WildGoat", "--roots"], "not both"),
        (["--keep", "Mouse SubClassOf Plant"], "is not an axiom of the ontology"),
        (["--retain", "Mouse SubClassOf Goat"], "does not follow"),
        (["--keep-hierarchy", "2"], "from 0 to 1"),
        (["--plans", "0"], "above 0"),
        (["--keep", "Mouse SubClassOf Animal", "--remove", "Mouse SubClassOf Animal"], "both"),
    ],
)
def test_wrong_arguments_are_refused(zoo, words, message):
    outcome = owl_ls("repair", zoo, *words)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_another_project_s_axiom_is_the_last_resort(zoo):
    (zoo.parent / "imports").mkdir()
    write(zoo.parent / "imports/upper.ofn", functional("DisjointClasses(:A :B)", "upper"))
    body = "Class: C SubClassOf: A, not (not B) Class: D SubClassOf: B, not (not A)"
    write(zoo, manchester(body, imports=["upper"]))
    plan = owl_ls("repair", zoo, "--format", "json").json["plans"][0]
    assert [change["path"] for change in plan["changes"]] == ["zoo.omn", "zoo.omn"]


def test_interactive_asks_until_one_plan_is_left_and_writes_that(zoo, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("what?\ny\ny\nn\nn\n"))
    outcome = owl_ls("repair", zoo, "--interactive", "--write")
    assert outcome.err.startswith(
        "Is this true?\n  WildGoat SubClassOf eats some Mouse  (zoo.omn:13:23)\n"
        "[y]es, [n]o, [q]uit: \n[y]es, [n]o, [q]uit: \nIs this true?\n"
    )
    assert outcome.code == 0
    assert zoo.read_text() == manchester(ZOO).replace("Goat, eats", "eats")


def test_interactive_writes_nothing_if_the_answers_end(zoo, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(""))
    outcome = owl_ls("repair", zoo, "--interactive", "--write")
    assert (outcome.code, zoo.read_text()) == (1, manchester(ZOO))
    assert outcome.out.endswith("More than one plan is left, so nothing was written.\n")


def test_the_suspects_are_listed_and_one_can_be_removed(zoo):
    lines = owl_ls("repair", zoo, "--suspects").out.split("\n")
    assert lines[0].split() == ["Errors", "Impact", "Usage", "Cost", "Axiom"]
    assert lines[1].endswith("WildGoat SubClassOf eats some Mouse  (zoo.omn:13:23)")
    assert owl_ls("repair", zoo, "--remove", "Mouse SubClassOf Animal", "--write").code == 0
    assert "Class: Mouse\nClass: WildGoat" in zoo.read_text()
