import json
import subprocess
import sys

import pytest

from owl_ls.analysis import runner
from owl_ls.cli import check
from owl_ls.reasoner.budget import Budget
from tests.support.commands import NS, functional, iris, manchester, owl_ls, write
from tests.support.samples import POND, too_hard

SOUND = manchester("Class: B\nClass: A SubClassOf: B")
PLAIN = POND.replace("🐟", "é")


def report(path, *flags):
    return owl_ls("check", path, "--format", "json", *flags).json["files"][0]


def test_a_sound_file_gets_one_line(tmp_path):
    path = write(tmp_path / "a.omn", SOUND)
    assert owl_ls("check", path) == (0, f"{path}: consistent, every class is satisfiable\n", "")


def test_an_error_is_shown_with_its_source_marked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "pond.omn", POND.replace("Class: Lungfish", "Class:\tLungfish"))
    code, out, _ = owl_ls("check", "pond.omn")
    assert code == 1
    assert "pond.omn:9:8: error: Lungfish " in out
    assert "     9 | Class:    Lungfish\n       |           ^^^^^^^^\n" in out
    assert "pond.omn: consistent, 1 unsatisfiable class; 1 error" in out


def test_each_step_of_the_reason_has_its_source_beneath_it_once(tmp_path):
    lines = owl_ls("check", write(tmp_path / "pond.omn", POND)).out.splitlines()
    (step,) = [n for n, line in enumerate(lines) if "DisjointWith " in line and ". " in line]
    assert lines[step + 1 : step + 3] == [
        "     6 |     DisjointWith: Lung",
        "       |                   ^^^^",
    ]


def test_a_flood_of_warnings_gets_a_line_each(tmp_path):
    path = write(tmp_path / "a.omn", manchester("Class: A SubClassOf: B, C, D, E, F, G"))
    out = owl_ls("check", path).out
    assert (out.count("[undeclared-entity]"), out.count("^")) == (6, 0)


def test_json_counts_lines_and_characters_from_one(tmp_path):
    found = report(write(tmp_path / "a.omn", manchester("# 🐟\nClass: A SubClassOf: Nothing")))
    assert (found["consistent"], found["roots"], found["undecided"]) == (True, iris("A"), [])
    (error,) = [d for d in found["diagnostics"] if d["code"] == "unsatisfiable"]
    assert [error[key] for key in ("line", "column", "end_line", "end_column")] == [4, 8, 4, 9]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        PLAIN.encode("cp1252"),
        PLAIN.replace("\n", "\r\n").encode(),
        PLAIN.replace("\n", "\r").encode(),
    ],
    ids=["bom", "utf-16", "windows-1252", "crlf", "cr"],
)
def test_however_it_was_saved_a_file_gives_the_same_report(tmp_path, content):
    path = tmp_path / "a b" / "#ü.OWL"
    assert report(write(path, content)) == report(write(path, PLAIN))


def test_the_rest_of_a_file_is_reasoned_with_despite_a_syntax_error(tmp_path):
    found = report(write(tmp_path / "a.omn", POND + "Class: Eel SubClassOf: (Fish or"))
    assert "syntax-error" in [d["code"] for d in found["diagnostics"]]
    assert found["unsatisfiable"] == iris("Lungfish")


def test_a_verdict_on_a_part_says_so(tmp_path):
    path = write(tmp_path / "a.omn", manchester("Class: A", imports=["gone"]))
    assert "is satisfiable, as far as it could be read; 1 warning" in owl_ls("check", path).out


def test_unreadable_rdf_is_an_error_with_its_place_and_no_verdict(tmp_path):
    found = report(write(tmp_path / "a.rdf", '<rdf:RDF\nxmlns:rdf="urn:open>'))
    assert [(d["code"], d["line"]) for d in found["diagnostics"]] == [("syntax-error", 2)]
    assert found["consistent"] is None


def test_depth_can_be_chosen(tmp_path):
    path = write(tmp_path / "a.omn", POND)
    assert owl_ls("check", path, "--no-reasoning").code == 0
    assert report(path, "--no-reasoning")["consistent"] is None
    code, out, _ = owl_ls("check", path, "--verdict-only")
    assert (code, out.splitlines()[0]) == (1, f"unsatisfiable: {iris('Lungfish')[0]}")


def test_inconsistency_is_an_error_on_the_header(tmp_path):
    found = report(write(tmp_path / "a.ofn", functional("ClassAssertion(owl:Nothing :x)")))
    assert found["consistent"] is False
    assert [d["line"] for d in found["diagnostics"] if d["code"] == "inconsistent"] == [2]


def test_what_runs_out_of_time_is_undecided(tmp_path):
    path = write(tmp_path / "a.ofn", too_hard())
    outcome = owl_ls("check", path, "--timeout", "0.5", "--format", "json")
    assert outcome.code == 3
    assert "undecided" in [d["code"] for d in outcome.json["files"][0]["diagnostics"]]


@pytest.mark.parametrize(
    ("flags", "error"),
    [
        ((), "Easy is unsatisfiable: it"),
        (("--format", "json"), "Easy is unsatisfiable: it"),
        (("--verdict-only",), f"unsatisfiable: {NS}Easy"),
    ],
)
def test_an_easy_error_is_printed_while_a_hard_class_is_open(tmp_path, monkeypatch, flags, error):
    def show_then_run_out(self, report):
        show(self, report)
        budget._deadline = 0

    show, budget = check._EarlyErrors.show, Budget()
    monkeypatch.setattr(runner, "_SECONDS_OF_A_SLOW_VERDICT", 0)
    monkeypatch.setattr(check, "budget_for", lambda *_: budget)
    monkeypatch.setattr(check._EarlyErrors, "show", show_then_run_out)
    path = write(tmp_path / "a.ofn", too_hard(besides="SubClassOf(:Easy owl:Nothing)"))
    _, out, err = owl_ls("check", path, *flags)
    if "json" in flags:
        diagnostics = json.loads(out)["files"][0]["diagnostics"]
        assert [bool(d["fixes"]) for d in diagnostics if d["severity"] == "error"] == [True]
        assert error in err
    else:
        assert out.index(error) < out.index(" is undecided: the time ran out")
        assert out.count(error if flags else "fix: ") == 1


@pytest.mark.parametrize("jobs", [1, 2])
def test_files_come_in_the_order_of_the_arguments(tmp_path, jobs):
    paths = [write(tmp_path / name, SOUND) for name in ("z.omn", "in/a.omn", "in/b.ofn")]
    outcome = owl_ls("check", paths[0], "lost.omn", tmp_path / "in", "-j", jobs, "--format", "json")
    assert [file["path"] for file in outcome.json["files"]] == list(map(str, paths))
    assert outcome.code == 2
    assert outcome.err == "owl-ls: error: cannot read lost.omn: no such file or directory\n"


@pytest.mark.parametrize(
    ("content", "what"),
    [("<!DOCTYPE html><html></html>", "is a web page"), ("", "is empty"), ("{}", "is JSON")],
)
def test_what_is_no_ontology_is_named(tmp_path, content, what):
    code, _, err = owl_ls("check", write(tmp_path / "a.owl", content))
    assert code == 2
    assert f"a.owl {what}" in err


def test_settings_switch_warnings_off_but_not_errors(tmp_path):
    path = write(tmp_path / "a.omn", manchester("Class: A SubClassOf: Nothing", imports=["gone"]))
    write(tmp_path / "owl-ls.toml", 'disable = ["unresolved-import", "unsatisfiable"]\nspeed = 1')
    codes = {d["code"] for d in report(path)["diagnostics"]}
    assert {"unsatisfiable", "wrong-setting"} <= codes
    assert "unresolved-import" not in codes


def test_users_text_cannot_steer_the_terminal(tmp_path):
    body = 'Class: X_001 Annotations: rdfs:label "\x1b[2J\x9b" SubClassOf: Nothing # \x1b]0;x\x07'
    out = owl_ls("check", write(tmp_path / "a.omn", manchester(body))).out
    assert r"\x1b[2J" in out
    assert not set(out) & set("\x1b\x9b\x07")


def test_a_long_line_is_cut_around_its_fault(tmp_path):
    body = "Declaration(Class(:B)) " * 500 + "Declaration(Class(:A)) SubClassOf(:A owl:Nothing)"
    out = owl_ls("check", write(tmp_path / "a.ofn", functional(body))).out
    assert max(len(line) for line in out.splitlines() if " | " in line) < 200


def test_a_bare_verdict_imports_nothing_heavy(tmp_path):
    script = (
        "import sys; from owl_ls.cli.main import run;"
        "run(['check', '--verdict-only', sys.argv[1]]);"
        "print([m for m in ('lark', 'rdflib', 'rich', 'pygls', 'pysat') if m in sys.modules])"
    )
    command = [sys.executable, "-c", script, write(tmp_path / "a.omn", POND)]
    subprocess.run(command, check=True, capture_output=True)  # It may have tables to build.
    assert subprocess.check_output(command, text=True).endswith("[]\n")
