"""A failure inside owl-ls is a finding that says so, and never looks like a clean result."""

import pytest

from owl_ls.analysis.lints import structural
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.commands import manchester, owl_ls, write


def fail(*_, **__):
    raise KeyError("unforeseen")


@pytest.mark.parametrize(
    ("owner", "name", "code"),
    [(structural, "findings", "internal-error"), (Reasoner, "verdict", "undecided")],
)
def test_a_fault_is_a_finding(tmp_path, monkeypatch, owner, name, code):
    monkeypatch.setattr(owner, name, fail)
    outcome = owl_ls("check", write(tmp_path / "a.omn", manchester("Class: A")), "--format", "json")
    (finding,) = outcome.json["files"][0]["diagnostics"]
    assert (outcome.code, finding["code"]) == (3, code)
    assert "KeyError in fail" in finding["message"]


def test_the_other_stages_go_on(tmp_path, monkeypatch):
    monkeypatch.setattr(structural, "findings", fail)
    outcome = owl_ls("check", write(tmp_path / "a.omn", manchester("Class: A SubClassOf: not A")))
    assert (outcome.code, "[unsatisfiable]" in outcome.out) == (1, True)
