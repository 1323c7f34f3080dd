from unittest.mock import ANY

import pytest

from tests.support.commands import functional, iris, manchester, write
from tests.support.editor import Editor, Refused
from tests.support.samples import POND, too_hard
from tests.support.web import serving

LOWER = manchester("Class: P Class: Q\nClass: A SubClassOf: P, Q", "lower", imports=["upper"])
UPPER = functional("DisjointClasses(:P :Q)", "upper")


def is_coherent(status):
    return status["consistent"] and not status["unsatisfiable"] + status["undecided"]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8"])
def test_edits_and_findings_count_in_the_editors_units(tmp_path, encoding):
    with Editor(tmp_path, {"general": {"positionEncodings": [encoding]}}) as editor:
        body = 'Class: B Annotations: rdfs:label "🐟é\u2028\x0c" Class: A SubClassOf: Nothing'
        file = editor.open("a.omn", manchester(body).replace("\n", "\r\n"))
        assert editor.capabilities["positionEncoding"] == encoding
        assert file.wait()["roots"] == iris("A")
        assert file.marked("unsatisfiable") == ["A"]
        file.replace("Nothing", "B")
        assert is_coherent(file.wait())
        assert not file.found("unsatisfiable") + file.found("syntax-error")


def test_a_broken_frame_keeps_the_verdict_and_its_fix_names_the_version(tmp_path):
    with Editor(tmp_path, {"workspace": {"workspaceEdit": {"documentChanges": True}}}) as editor:
        pond = editor.open("pond.omn", POND)
        pond.replace("SubClassOf: Fish", "SubClasOf: Fish")
        assert pond.wait()["unsatisfiable"] == iris("Lungfish")
        (fix,) = pond.actions(pond.found("syntax-error")[0])[:1]
        assert fix["edit"]["documentChanges"][0]["textDocument"]["version"] == pond.version
        editor.apply(fix["edit"])
        assert pond.text == POND


def test_old_findings_move_with_the_text_and_offer_no_fix_until_the_verdict(editor):
    file = editor.open("a.ofn", functional("Declaration(Class(:A))\nSubClassOf(:A owl:Nothing)"))
    file.wait()
    file.replace("Declaration", "\n".join(too_hard().splitlines()[2:-1]) + "\nDeclaration")
    latest = {"uri": file.uri, "version": 2, "diagnostics": ANY}
    editor.expect(lambda message: message.get("params") == latest)
    assert file.wait(states=("reasoning",))["consistent"] is None
    assert file.marked("unsatisfiable") == [":A"]
    assert "not known yet" in file.hover("Class(:|A)")
    (error,) = file.found("unsatisfiable")
    params = {"range": error["range"], "context": {"diagnostics": [error]}}
    asked = editor.start_request(
        "textDocument/codeAction", textDocument={"uri": file.uri}, **params
    )
    file.splice(0, len(file.text), functional("SubClassOf(:B owl:Nothing)"))
    assert editor.answer_to(asked) == []
    assert file.wait()["unsatisfiable"] == iris("B")


def test_an_easy_error_has_its_hover_and_fix_while_a_hard_class_is_open(editor):
    easy = "SubClassOf(:Walking :Process) SubClassOf(:Walking ObjectComplementOf(:Process))"
    file = editor.open("a.ofn", too_hard(besides=easy))
    status = file.wait(lambda status: status["unsatisfiable"], states=("reasoning",))
    assert (status["unsatisfiable"], status["open"]) == (iris("Walking"), 1)
    while not file.found("unsatisfiable"):
        editor.receive()
    assert "can have no members" in file.hover("SubClassOf(:|Walking")
    fix, *_ = file.actions(file.found("unsatisfiable")[0])
    assert "each would be both" in file.ask("owl/explain")["markdown"]
    editor.apply(fix["edit"])
    while file.found("unsatisfiable"):
        editor.receive()
    assert file.wait(states=("reasoning",))["unsatisfiable"] == []


def test_a_long_verdict_shows_progress_that_can_be_cancelled(tmp_path):
    with Editor(tmp_path, {"window": {"workDoneProgress": True}}) as editor:
        file = editor.open("a.ofn", too_hard())
        begun = editor.expect(lambda m: m.get("method") == "$/progress")["params"]
        assert (begun["value"]["kind"], begun["value"]["cancellable"]) == ("begin", True)
        editor.notify("window/workDoneProgress/cancel", token=begun["token"])
        assert not is_coherent(file.wait())
        assert "undecided: the work was cancelled" in file.found("undecided")[0]["message"]
        editor.expect(lambda m: m.get("params") == {**begun, "value": {"kind": "end"}})


def test_a_large_import_shows_progress_before_it_is_parsed(tmp_path):
    write(tmp_path / "upper.ofn", UPPER + "# padding\n" * 60_000)
    with Editor(tmp_path, {"window": {"workDoneProgress": True}}) as editor:
        editor.catch_up()
        editor.open("lower.omn", LOWER)
        editor.catch_up()
        assert "$/progress" in [message.get("method") for message in editor.received]
        editor.expect(lambda m: m.get("params") == {"token": ANY, "value": {"kind": "end"}})


def test_an_edit_updates_importers_and_closing_goes_back_to_the_disk(tmp_path):
    write(tmp_path / "upper.ofn", UPPER)
    with Editor(tmp_path) as editor:
        lower = editor.open("lower.omn", LOWER)
        assert lower.wait()["unsatisfiable"] == iris("A")
        upper = editor.open("upper.ofn")
        upper.replace("Disjoint", "Equivalent")
        lower.wait(is_coherent)
        assert not lower.found("unsatisfiable")
        upper.close()
        lower.wait(lambda status: status["unsatisfiable"])
        lower.close()
        editor.catch_up()
        assert editor.diagnostics[lower.uri] == []


def test_changes_on_the_disk_are_taken_in(editor, tmp_path):
    lower = editor.open("lower.omn", LOWER)
    lower.wait()
    assert lower.marked("unresolved-import") == ["<http://example.org/upper>"]
    upper = write(tmp_path / "more" / "upper.ofn", UPPER)
    editor.notify("workspace/didChangeWatchedFiles", changes=[{"uri": upper.as_uri(), "type": 1}])
    lower.wait(lambda status: status["unsatisfiable"])
    upper.unlink()
    (tmp_path / "lower.omn").unlink()
    lower.wait(is_coherent)  # With no word from the editor.
    assert lower.found("unresolved-import")


def test_the_editors_settings_outrank_the_file_and_cap_a_flood(tmp_path):
    write(tmp_path / "owl-ls.toml", "max-findings = 1")
    text = manchester("\n".join(f"Class: {name} SubClassOf: Nothing" for name in "ABCDE"))
    with Editor(tmp_path, initializationOptions={"maxFindings": 3}) as editor:
        file = editor.open("a.omn", text)
        assert len(file.wait()["unsatisfiable"]) == 5
        assert len(file.found("unsatisfiable")) == 3
        assert "kind unsatisfiable are" in str(file.found("too-many-findings"))
        editor.notify("workspace/didChangeConfiguration", settings={"owl-ls": {"timeout": "long"}})
        file.wait(lambda _: len(file.found("unsatisfiable")) == 1)
        assert "`timeout` must be a number" in file.found("wrong-setting")[0]["message"]


def test_a_label_stays_text_in_a_hover(tmp_path):
    with Editor(tmp_path, {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}) as editor:
        pond = editor.open_uri("untitled:1", POND.replace("🐟 fish", "[x](command:y) <img>"))
        assert r"**\[x\](command:y) \<img\>** (class)" in pond.hover("SubClassOf: |Fish")


def test_an_import_is_downloaded_when_its_action_is_run(tmp_path, monkeypatch):
    with serving(monkeypatch, tmp_path / "cache") as web, Editor(tmp_path / "work") as editor:
        web.pages["/upper"] = UPPER
        lower = editor.open("a.omn", LOWER.replace("http://example.org/upper", f"{web.url}/upper"))
        lower.wait()
        command = lower.actions(lower.found("unresolved-import")[0])[0]["command"]
        assert web.asked == []
        editor.request("workspace/executeCommand", **command)
        lower.wait(lambda status: status["unsatisfiable"])
        assert not lower.found("unresolved-import")


def test_an_address_stays_text_in_a_message(tmp_path, monkeypatch):
    with serving(monkeypatch, tmp_path / "cache") as web, Editor(tmp_path / "work") as editor:
        address = f"{web.url}/[x](command:y)"
        lower = editor.open("a.omn", LOWER.replace("http://example.org/upper", address))
        lower.wait()
        command = lower.actions(lower.found("unresolved-import")[0])[0]["command"]
        with pytest.raises(Refused, match=r"\[x\] \(command:y\): 404"):
            editor.request("workspace/executeCommand", **command)
        (said,) = [m for m in editor.received if m.get("method") == "window/showMessage"]
        assert said["params"]["message"] == f"Downloading {web.url}/[x] (command:y)"


def test_a_new_import_and_new_settings_need_no_watching_by_the_editor(editor):
    lower = editor.open("src/lower.omn", LOWER)
    lower.wait()
    write(editor.folder / "vendor/upper.ofn", UPPER)
    write(editor.folder / "owl-ls.toml", '[severity]\nunsatisfiable = "hint"')
    lower.wait(lambda status: status["unsatisfiable"] and status["state"] == "done")
    assert [found["severity"] for found in lower.found("unsatisfiable")] == [4]


def test_the_status_counts_what_could_not_be_read(editor):
    head = "Prefix: : <urn:x#>\nOntology: <urn:x>\nImport: <urn:gone>\n"
    status = editor.open("part.omn", head + "Class: A Range: ,\nClass: B Range: ,\n").wait()
    assert (status["consistent"], status["syntaxErrors"], status["missingImports"]) == (True, 2, 1)


def test_a_hover_beside_another_question_has_its_whole_answer(editor):
    text = "Prefix: : <urn:x#>\nOntology:\nClass: A SubClassOf: B\nClass: C SubClassOf: A, not B\n"
    file = editor.open("both.omn", text)
    file.reasoned_hover("Class: |A")
    for name, wanted in (("A", "Subclass of: B"), ("C", "can have no members")):
        editor.start_request("owl/hierarchy", textDocument={"uri": file.uri})
        hover = file.hover(f"Class: |{name}")
        assert wanted in hover
        assert "as stated" not in hover


def test_a_root_that_is_shown_as_derived_is_counted_apart(editor):
    body = """
        Class: Fish DisjointWith: Mammal, Bird
        Class: Whale SubClassOf: Fish, Mammal
        Class: Orca SubClassOf: Whale, Bird, not Bird
    """
    file = editor.open("sea.omn", manchester(body))
    status = file.wait()
    assert (status["roots"], status["waitingRoots"]) == (iris("Orca Whale"), 1)
    assert file.marked("unsatisfiable") == ["Whale"]
