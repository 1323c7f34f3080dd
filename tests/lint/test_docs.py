import re
from pathlib import Path

import pytest

from owl_ls.analysis.lints import reasoned
from owl_ls.lint import linter
from tests.support.analyses import Draft
from tests.support.commands import functional, manchester
from tests.support.lints import fixed

DOCS = Path(__file__).parents[2] / "docs"
SECTIONS = (DOCS / "diagnostics.md").read_text(encoding="utf-8").split("\n## ")[1:]
EXAMPLES = {
    section.split("`")[1]: example[1]
    for section in SECTIONS
    if section.startswith("`")
    and (example := re.search(r"(?s)```(?:omn|ofn|ttl)\n(.*?)```", section))
}


def test_every_lint_has_an_example():
    assert {lint.code for lint in (*linter.LINTS, *reasoned.LINTS)} <= EXAMPLES.keys()


@pytest.mark.parametrize("code", EXAMPLES)
def test_an_example_gives_its_code(code):
    text = EXAMPLES[code]
    has_header = text.startswith("@prefix") or "Ontology:" in text
    settings = {"profile": "EL", "severity": {code: "hint"}}
    wrapped = functional(text) if text.startswith("Declaration(") else manchester(text)
    assert Draft(text if has_header else wrapped, **settings).found(code)


def test_the_lint_that_the_manual_adds(monkeypatch):
    page = (DOCS / "extending.md").read_text(encoding="utf-8").partition("## Adding a lint")[2]
    namespace = {}
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], namespace)
    monkeypatch.setattr(linter, "LINTS", (namespace["ThingAsParent"],))
    assert "SubClassOf: B\n" in fixed(
        "thing-as-parent", "Class: A SubClassOf: «Thing», B", "Remove it"
    )
