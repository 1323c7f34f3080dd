from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from tests.support.commands import iris, manchester
from tests.support.editor import Editor, Refused

ZOO = manchester("""
    Class: Fish DisjointWith: Mammal
    Class: Whale SubClassOf: Fish and Large, Mammal
    Class: Large
    Class: Mammal
""")


def test_the_report_as_data(editor):
    file = editor.open("zoo.omn", ZOO)
    answer = file.ask("owl/explain", position=file.at("Class: Wh|ale"))
    (found,) = answer["explanations"]
    assert answer["markdown"].startswith("**`Whale`** **can have no members")
    assert [found["subject"]] == iris("Whale")
    (steps,) = found["justifications"]
    assert sorted(file.covered(step["places"][0]["range"]) for step in steps) == [
        "Fish",
        "Mammal",
        "Mammal",
    ]
    assert [run["text"] for s in steps for run in s["runs"] if run["struck"]] == [" and Large"]


def test_a_suggestion_carries_its_edit(editor):
    file = editor.open("zoo.omn", ZOO)
    (found,) = file.ask("owl/explain", axiom="Mammal SubClassOf Large")["explanations"]
    editor.apply(found["suggestions"][0]["edit"])
    assert file.ask("owl/explain", axiom="Mammal SubClassOf Large")["explanations"][0]["follows"]


@pytest.mark.parametrize("asked", [{"subject": "Nemo"}, {"axiom": 7}, {"position": {"row": 1}}])
def test_a_wrong_question_is_refused(editor, asked):
    with pytest.raises(Refused, match=r"has no name Nemo|must"):
        editor.open("zoo.omn", ZOO).ask("owl/explain", **asked)


def test_the_action_opens_the_report(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    with Editor(tmp_path, {"window": {"showDocument": {"support": True}}}) as editor:
        file = editor.open("zoo.omn", ZOO)
        file.wait()
        actions = file.actions(file.found("unsatisfiable")[0])
        (command,) = [action["command"] for action in actions if "in full" in action["title"]]
        del command["title"]
        markdown = editor.request("workspace/executeCommand", **command)
        shown = editor.expect(lambda message: message.get("method") == "window/showDocument")
        report = Path(url2pathname(urlparse(shown["params"]["uri"]).path))
        assert report.read_text("utf-8") == markdown + "\n"
        assert "which are disjoint" in markdown
