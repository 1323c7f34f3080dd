"""Completion and formatting over the protocol."""

from tests.support.commands import manchester
from tests.support.editor import Editor


def test_completion_and_formatting(tmp_path):
    text = manchester("""
        Class:   X_001 Annotations: rdfs:label "🐄 cow"
        Class: Calf Annotations: rdfs:label "🐄" SubClassOf: co
        Class:   Broken SubClassOf:
    """)
    with Editor(tmp_path) as editor:
        farm = editor.open("farm.omn", text)
        (item,) = farm.ask("completion", position=farm.at("SubClassOf: co|"))["items"]
        assert (item["label"], item["filterText"]) == ("🐄 cow", "cow")
        editor.apply({"changes": {farm.uri: [item["textEdit"]]}})
        options = {"tabSize": 4, "insertSpaces": True}
        here = farm.at("Class: |Calf")
        edits = farm.ask("rangeFormatting", range={"start": here, "end": here}, options=options)
        editor.apply({"changes": {farm.uri: edits}})
        assert "\n    SubClassOf: X_001\n" in farm.text
        assert "Class:   X_001" in farm.text
        editor.apply({"changes": {farm.uri: farm.ask("formatting", options=options)}})
        assert "Class: X_001" in farm.text
        assert "Class:   Broken" in farm.text


def test_completion_uses_only_kinds_that_every_editor_knows(tmp_path):
    text = manchester("Datatype: Age\nDataProperty: age Range: Ag")
    with Editor(tmp_path) as editor:
        farm = editor.open("farm.omn", text)
        items = farm.ask("completion", position=farm.at("Range: Ag|"))["items"]
        assert "Age" in [item["label"] for item in items]
        assert all(1 <= item["kind"] <= 18 for item in items)
