"""The action "Suggest a definition"."""

import pytest

from tests.support.commands import manchester
from tests.support.editor import Editor, Refused

PETS = manchester("""
    ObjectProperty: keeps
    Class: Keeper
    Class: Dog
    Class: Stone
    Individual: rex Types: Dog
    Individual: ann Types: Keeper Facts: keeps rex
    Individual: bob
""")
CHOICE = "window/showMessageRequest"


@pytest.fixture(scope="module")
def shared_editor(tmp_path_factory):
    capabilities = {"window": {"workDoneProgress": True}}
    with Editor(tmp_path_factory.mktemp("pets"), capabilities) as editor:
        yield editor


@pytest.fixture
def pets(shared_editor, tmp_path):
    shared_editor.folder = tmp_path
    shared_editor.received.clear()
    shared_editor.replies = {CHOICE: {"title": "Add 1"}, "workspace/applyEdit": {"applied": True}}
    buffer = shared_editor.open("pets.omn", PETS)
    buffer.wait()
    yield buffer
    buffer.close()


def commands(buffer, context):
    return [a["command"] for a in buffer.actions(context) if a["title"] == "Suggest a definition"]


def start(buffer):
    (command,) = commands(buffer, "Class: Kee|per")
    del command["title"]
    return buffer.editor.start_request("workspace/executeCommand", **command)


def sent(editor, method):
    return [message["params"] for message in editor.received if message.get("method") == method]


def test_a_class_without_members_has_no_such_action(pets):
    assert commands(pets, "Class: Sto|ne") == []


def test_the_chosen_definition_is_written(pets):
    editor = pets.editor
    editor.answer_to(start(pets))
    best = "keeps some Dog (covers 1 of 1: ann; misses none; takes in no other)"
    assert sent(editor, CHOICE)[0]["message"].startswith(f"Definitions of Keeper:\n1. {best}")
    *_, last, end = [params["value"] for params in sent(editor, "$/progress")]
    assert (last, end) == ({"kind": "report", "message": best, "percentage": 100}, {"kind": "end"})
    editor.apply(sent(editor, "workspace/applyEdit")[0]["edit"])
    assert "Class: Keeper EquivalentTo: keeps some Dog Class: Dog" in " ".join(pets.text.split())


def test_nothing_is_written_unless_one_is_chosen(pets):
    pets.editor.replies[CHOICE] = None
    pets.editor.answer_to(start(pets))
    assert sent(pets.editor, CHOICE)
    assert not sent(pets.editor, "workspace/applyEdit")


def test_a_definition_is_not_written_into_a_text_that_has_changed(pets):
    request = start(pets)
    pets.replace("Class: Stone", "Class: Stone DisjointWith: Keeper")
    with pytest.raises(Refused, match="has changed meanwhile"):
        pets.editor.answer_to(request)
    assert not sent(pets.editor, "workspace/applyEdit")


def test_cancelling_gives_the_best_so_far(pets):
    editor = pets.editor
    # Examples that follow no rule keep the later steps busy.
    crowd = [
        f"Individual: p{n} Facts: keeps p{n * 7 % 600}, keeps p{n * n % 599}"
        + (" Types: Keeper" if n * n % 23 < 9 else "")
        for n in range(600)
    ]
    pets.replace("Individual: bob", "\n".join(crowd))
    pets.wait()
    request = start(pets)
    report = editor.expect(lambda m: m.get("method") == "$/progress" and "covers" in str(m))
    editor.notify("window/workDoneProgress/cancel", token=report["params"]["token"])
    editor.answer_to(request)
    assert sent(editor, CHOICE)[0]["message"].startswith("The best definitions of Keeper so far:")
