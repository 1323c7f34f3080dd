"""Frames and terms over the protocol, and the calm of a line that is being typed."""

import pytest

from tests.support.commands import NS, functional, manchester
from tests.support.editor import Refused

FARM = functional("""
    Declaration(ObjectProperty(:eats))
    Declaration(Class(:Plant))
    AnnotationAssertion(rdfs:label :Plant "green plant")
    EquivalentClasses(:Grazer ObjectSomeValuesFrom(:eats :Plant))
    SubClassOf(:Grazer ObjectSomeValuesFrom(:eats owl:Thing))
    DisjointClasses(:Animal :Plant)
    SubClassOf(:Cow :Animal)
""")


def opened(editor, answer):
    return editor.open_uri(answer["uri"], answer["text"])


def facts(editor, frame):
    def fits(message):
        is_facts = message.get("method") == "owl/frameFacts"
        return is_facts and message["params"]["version"] == frame.version

    return editor.expect(fits)["params"]["text"]


def test_a_new_term_is_written_in_a_frame_and_saved(editor):
    farm = editor.open("farm.ofn", FARM)
    answer = farm.ask("owl/newClass", label="wild goat", name="Cow", relation="sibling")
    frame = opened(editor, answer)
    frame.replace("Animal", "Animal, eats some green pl")
    (item,) = frame.ask("completion", position=frame.at("green pl|"))["items"]
    editor.apply({"changes": {frame.uri: [item["textEdit"]]}})
    assert "eats some 'green plant'" in frame.text
    assert NS + "Plant" in frame.hover("'gre|en")
    assert "# Inferred\nSubClassOf: Grazer\n" in facts(editor, frame)
    assert "WildGoat SubClassOf Grazer" in frame.found("newly-inferred")[0]["message"]
    assert farm.ask("owl/query", expression="Grazer")["subclasses"] == []
    editor.apply(farm.ask("owl/saveFrame", text=frame.text, basis=answer["basis"])["edit"])
    assert "SubClassOf(:WildGoat ObjectSomeValuesFrom(:eats :Plant))" in farm.text
    assert farm.ask("owl/frame", name="WildGoat", text=frame.text)["text"] == frame.text


def test_a_name_that_only_a_frame_has_is_not_made_obsolete(editor):
    farm = editor.open("farm.ofn", FARM)
    frame = opened(editor, farm.ask("owl/frame", name="Cow"))
    frame.replace("Animal", "Animl")
    with pytest.raises(Refused, match="No file has Animl"):
        farm.ask("owl/obsolete", frame=frame.uri, position=frame.at("Ani|ml"))


def test_an_error_shows_before_it_is_saved(editor):
    farm = editor.open("farm.ofn", FARM)
    frame = opened(editor, farm.ask("owl/frame", position=farm.at("SubClassOf(:C|ow")))
    frame.replace("Animal", "Animal, 'green plant'")
    facts(editor, frame)
    assert frame.marked("unsatisfiable") == ["Cow"]
    assert frame.marked("culprit") == ["Animal", "'green plant'"]
    assert "DisjointWith" in frame.hover("Class: C|ow")
    farm.replace("DisjointClasses", "#\nDisjointClasses")
    assert farm.wait()["unsatisfiable"] == []


def test_saving_is_refused_if_the_files_say_otherwise_by_now(editor):
    farm = editor.open("farm.ofn", FARM)
    answer = farm.ask("owl/frame", name="Cow")
    mine = {"text": answer["text"].replace("Animal", "Grazer"), "basis": answer["basis"]}
    farm.replace("SubClassOf(:Cow", "SubClassOf(:Cow :Pet)\nSubClassOf(:Cow")
    assert list(farm.ask("owl/saveFrame", **mine)) == ["conflict"]
    editor.apply(farm.ask("owl/saveFrame", **mine, merge=True)["edit"])
    assert "SubClassOf(:Cow :Pet)\nSubClassOf(:Cow :Grazer)\n)" in farm.text
    with pytest.raises(Refused, match="about Cow"):
        farm.ask("owl/saveFrame", text="Class: Animal", basis=answer["basis"])


def test_terms_are_merged_and_moved(editor):
    farm = editor.open("farm.ofn", FARM)
    editor.apply(farm.ask("owl/merge", name="Cow", into="Grazer")["edit"])
    assert "SubClassOf(:Grazer :Animal)" in farm.text
    editor.apply(farm.ask("owl/renameNamespace", old=":", new="urn:farm:")["edit"])
    assert farm.text.startswith("Prefix(:=<urn:farm:>)")


def test_the_line_being_typed_is_calm_until_a_pause(editor):
    farm = editor.open("farm.omn", manchester("ObjectProperty: eats\nClass: Cow\n  "))
    farm.wait()
    before = len(editor.diagnostics[farm.uri])
    for key in "SubClassOf: eats some (Co":
        farm.splice(len(farm.text), len(farm.text), key)
        editor.catch_up()
        assert len(editor.diagnostics[farm.uri]) <= before
    farm.wait()
    assert farm.found("syntax-error")


def test_a_last_good_meaning_is_marked_and_goes_on_saving(editor):
    farm = editor.open("farm.omn", manchester("Class: Cow SubClassOf: not Cow"))
    farm.replace("not Cow", "not Cow and (")
    assert farm.wait()["unsatisfiable"] == [NS + "Cow"]
    assert "last could be read" in farm.hover("Class: C|ow")
    editor.notify("textDocument/didSave", textDocument={"uri": farm.uri})
    farm.wait(lambda status: not status["unsatisfiable"])
    assert "last could be read" not in farm.hover("Class: C|ow")


def test_a_new_frame_outdents(editor):
    farm = editor.open("farm.omn", manchester("Class: Cow\n    Class:"))
    options = {"tabSize": 4, "insertSpaces": True}
    edits = farm.ask("onTypeFormatting", position=farm.at("  Class:|"), ch=":", options=options)
    editor.apply({"changes": {farm.uri: edits}})
    assert farm.text.endswith("Class: Cow\nClass:\n")


def test_a_new_term_never_joins_one_that_took_its_name_meanwhile(editor):
    farm = editor.open("farm.ofn", FARM)
    answer = farm.ask("owl/newClass", label="goat")
    farm.replace("SubClassOf(:Cow", "SubClassOf(:Goat")
    with pytest.raises(Refused, match="Goat is in use by now"):
        farm.ask("owl/saveFrame", text=answer["text"], basis=answer["basis"], merge=True)
    assert farm.ask("owl/saveFrame", text="Class: Kid", basis=answer["basis"])["iri"] == NS + "Kid"
