"""Whatever has been typed, the editor ends up showing what `check` reports."""

import os
import random

import pytest

from tests.support.commands import functional, manchester, owl_ls, write
from tests.support.samples import POND

SEEDS = range(int(os.environ.get("OWL_LS_FUZZ_SEEDS", "2")))
UPPER = functional("Declaration(Class(:Lung))\nDeclaration(DataProperty(:depth))", "upper")
LOWER = POND.replace("ObjectProperty", "Import: <http://example.org/upper>\nObjectProperty")
TYPED = [
    *"()'\"<>:#\n\r ",
    "\ud83d",
    "🐟",
    "Class: ",
    "Import: ",
    "Ontology(",
    "@prefix ",
    " some ",
]
TURTLE = "@prefix : <urn:a#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n:A a owl:Class .\n"


def shown(buffer):
    return sorted(
        (d["code"], d["range"]["start"]["line"] + 1, d["message"])
        for d in buffer.editor.diagnostics[buffer.uri]
    )


def reported(path):
    (report,) = owl_ls("check", path, "--format", "json").json["files"]
    own = [d for d in report["diagnostics"] if d["path"] == str(path)]
    return sorted((d["code"], d["line"], d["message"]) for d in own)


@pytest.mark.parametrize("seed", SEEDS)
def test_after_any_typing_the_editor_agrees_with_check(editor, tmp_path, seed):
    rng = random.Random(seed)
    upper, lower = editor.open("upper.ofn", UPPER), editor.open("lower.omn", LOWER)
    for _ in range(60):
        buffer = rng.choice([upper, lower])
        line, character = rng.randrange(12), rng.randrange(30)
        start = {"line": line, "character": character}
        end = {"line": line + (rng.random() < 0.1), "character": character + rng.randrange(3)}
        buffer.send_changes({"range": {"start": start, "end": end}, "text": rng.choice(TYPED)})
        if rng.random() < 0.3:
            buffer.wait()
            buffer.ask("hover", position=start)
            buffer.ask(
                "codeAction", range={"start": start, "end": end}, context={"diagnostics": []}
            )
    for buffer, name, text in ((upper, "upper.ofn", UPPER), (lower, "lower.omn", LOWER)):
        buffer.send_changes({"text": write(tmp_path / name, text).read_text(encoding="utf-8")})
    lower.wait()
    assert shown(lower) == reported(tmp_path / "lower.omn")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["pond.obo", "pond.owx"])
def test_after_any_typing_in_obo_or_owl_xml_the_editor_agrees(editor, tmp_path, name, seed):
    rng, path = random.Random(seed), tmp_path / name
    assert owl_ls("convert", write(tmp_path / "source.omn", POND), "-o", path).code == 0
    text = path.read_text(encoding="utf-8")
    buffer = editor.open(name, text)
    for _ in range(30):
        start = rng.randrange(len(buffer.text))
        buffer.splice(start, start + rng.randrange(3), rng.choice([*'[]<>"!{/: \n', "[Term]\n"]))
        if rng.random() < 0.3:
            here = buffer.position(start)
            buffer.wait()
            buffer.ask("hover", position=here)
            buffer.ask("completion", position=here)
            buffer.ask(
                "codeAction", range={"start": here, "end": here}, context={"diagnostics": []}
            )
    buffer.send_changes({"text": text})
    assert len(buffer.wait()["unsatisfiable"]) == 1
    assert shown(buffer) == reported(path)


def test_an_open_rdf_file_follows_edits(editor):
    file = editor.open("a.ttl", TURTLE)
    assert file.wait()["unsatisfiable"] == []
    file.replace("Class .", "Class ; owl:disjointWith :A ( .")
    file.wait()
    assert file.found("syntax-error")
    file.replace("( .", ".")
    assert file.wait()["unsatisfiable"] == ["urn:a#A"]
    file.replace(file.text, manchester("Class: B SubClassOf: Nothing"))
    file.wait()
    assert file.marked("unsatisfiable") == ["B"]
