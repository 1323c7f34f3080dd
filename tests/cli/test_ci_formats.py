import json
import re

import pytest

from owl_ls.analysis.checking.codes import DESCRIPTIONS
from owl_ls.analysis.findings import Finding
from owl_ls.cli import github, sarif
from owl_ls.workspace.location import Location
from tests.support.commands import manchester, owl_ls, write
from tests.support.docs import ROOT
from tests.support.samples import POND

TEXT = manchester("Class: Animal\nClass: Cow SubClassOf: Aminal")


def test_github_annotations(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "a,b.omn", TEXT)
    assert owl_ls("check", "a,b.omn", "--format", "github").out == (
        "::warning file=a%2Cb.omn,line=4,endLine=4,col=24,endColumn=30,"
        "title=owl-ls undeclared-entity::The class Aminal is not declared. Did you mean Animal?"
        "%0A%0AFix: Change to Animal\n"
    )


def test_sarif_has_places_and_fixes_that_apply(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "my farm.omn", TEXT)
    (run,) = owl_ls("check", "my farm.omn", "--format", "sarif").json["runs"]
    (result,) = run["results"]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "undeclared-entity"
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "my%20farm.omn"},
        "region": {"startLine": 4, "startColumn": 24, "endLine": 4, "endColumn": 30},
    }
    (change,) = result["fixes"][0]["artifactChanges"][0]["replacements"]
    start, length = change["deletedRegion"]["charOffset"], change["deletedRegion"]["charLength"]
    assert (TEXT[start : start + length], change["insertedContent"]["text"]) == ("Aminal", "Animal")


def test_users_text_stays_text(tmp_path):
    place = Location(str(tmp_path / "a.ttl"), 0, 0, 1, 1, 1, 1)
    finding = Finding("duplicate-label", "hint", "50%0A\n::error::[x](1) {0}", place)
    (line,) = github.render([finding]).splitlines()
    assert line.endswith("::50%250A ::error::[x](1) {0}")
    (result,) = json.loads(sarif.render([finding]))["runs"][0]["results"]
    assert result["message"]["text"] == r"50%0A ::error::\[x\](1) {{0}}"


def test_the_argument_is_given_once_and_not_on_each_culprit(tmp_path):
    path = write(tmp_path / "a.omn", POND)
    lines = owl_ls("check", path, "--format", "github").out.splitlines()
    assert len([line for line in lines if "title=owl-ls culprit" in line]) > 1
    assert ["unsatisfiable::" in line for line in lines if "%0A1. " in line] == [True]


def test_sarif_says_how_lines_are_counted(tmp_path):
    path = write(tmp_path / "a.omn", TEXT.replace("\n", "\r").encode())
    (run,) = owl_ls("check", path, "--format", "sarif").json["runs"]
    assert run["results"][0]["locations"][0]["physicalLocation"]["region"]["startLine"] == 4
    assert "\r" in run["newlineSequences"]


@pytest.mark.parametrize(
    ("text", "severity", "flags", "code"),
    [
        (TEXT, "", (), 0),
        (TEXT, "", ("--fail-on", "warning"), 1),
        (TEXT, "", ("--fail-on", "hint"), 1),
        (TEXT, 'undeclared-entity = "error"', (), 1),
        (TEXT, 'undeclared-entity = "hint"', ("--fail-on", "information"), 0),
        (POND, 'unsatisfiable = "warning"', (), 0),
        (POND, 'unsatisfiable = "warning"', ("--verdict-only", "--fail-on", "warning"), 1),
    ],
)
def test_what_fails_a_build(tmp_path, text, severity, flags, code):
    write(tmp_path / "owl-ls.toml", f"[severity]\n{severity}")
    assert owl_ls("check", write(tmp_path / "a.omn", text), *flags).code == code


def test_an_error_that_weighs_less_keeps_its_fixes(tmp_path):
    write(tmp_path / "owl-ls.toml", '[severity]\nunsatisfiable = "hint"')
    (report,) = owl_ls("check", write(tmp_path / "a.omn", POND), "--format", "json").json["files"]
    (found,) = [found for found in report["diagnostics"] if found["code"] == "unsatisfiable"]
    assert (found["severity"], bool(found["fixes"])) == ("hint", True)


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        ('culprit = "fatal"', "error, warning, information or hint"),
        ('undeclared-entities = "error"', "did you mean `undeclared-entity`"),
    ],
)
def test_a_wrong_severity_is_named(tmp_path, entry, complaint):
    write(tmp_path / "owl-ls.toml", f"[severity]\n{entry}")
    assert complaint in owl_ls("check", write(tmp_path / "a.omn", TEXT)).out


def test_every_code_in_the_manual_is_described():
    manual = (ROOT / "docs/diagnostics.md").read_text("utf-8")
    codes = set(re.findall(r"(?m)^## `([\w-]+)`", manual))
    assert codes - DESCRIPTIONS.keys() == set(), "add it to analysis/checking/codes.py"


def test_a_refused_file_does_not_look_clean(tmp_path):
    path = write(tmp_path / "a.omn", "")
    (run,) = owl_ls("check", path, "--format", "sarif").json["runs"]
    assert "is empty" in run["results"][0]["message"]["text"]
    assert "not checked" in run["tool"]["driver"]["rules"][0]["shortDescription"]["text"]
    assert run["invocations"][0]["executionSuccessful"] is False
    assert owl_ls("check", path, "--format", "github").out.startswith("::error file=")


def test_a_bare_verdict_does_not_look_clean(tmp_path):
    path = write(tmp_path / "a.omn", POND)
    (run,) = owl_ls("check", path, "--format", "sarif", "--verdict-only").json["runs"]
    assert [result["ruleId"] for result in run["results"]] == ["unsatisfiable"]


def test_a_finding_in_a_shared_import_is_listed_once(tmp_path):
    write(tmp_path / "pond.omn", POND)
    write(tmp_path / "lower.omn", manchester("", "lower", imports=["test"]))
    assert owl_ls("check", tmp_path, "--format", "github").out.count("owl-ls unsatisfiable::") == 1


def test_sarif_keeps_to_the_limit_with_the_errors_and_the_rare_codes(tmp_path, monkeypatch):
    monkeypatch.setattr(sarif, "MOST_RESULTS", 4)
    place = Location(str(tmp_path / "a.ttl"), 0, 0, 1, 1, 1, 1)
    kinds = [*[("common", "hint")] * 5, ("rare", "hint"), ("grave", "error")]
    report = json.loads(sarif.render([Finding(*kind, "", place) for kind in kinds]))
    results = report["runs"][0]["results"]
    assert [result["ruleId"] for result in results] == [
        "grave",
        "common",
        "rare",
        "too-many-findings",
    ]
    assert results[-1]["message"]["text"].startswith("4 more findings")
