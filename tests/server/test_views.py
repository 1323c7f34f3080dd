import subprocess

import pytest

from tests.support.commands import NS, manchester
from tests.support.editor import Refused

FARM = manchester("""
    ObjectProperty: eats
    Class: Animal DisjointWith: Plant
    Class: Cow SubClassOf: Animal, eats only Plant
    Class: Calf SubClassOf: Cow
    Individual: dolly Types: Animal, eats only Plant
    # end
""")
GRAZER = "Class: Grazer EquivalentTo: Animal and eats only Plant\n"


def test_in_a_repository_it_goes_by_the_last_commit(editor):
    def commit():
        for words in (["add", "."], ["commit", "-m", "More"]):
            identity = ["-c", "user.name=A", "-c", "user.email=a@example.org"]
            subprocess.run(["git", *identity, *words], cwd=editor.folder, check=True)

    subprocess.run(["git", "init", "-q"], cwd=editor.folder, check=True)
    (path := editor.folder / "farm.omn").write_text(FARM)
    commit()
    path.write_text(FARM + GRAZER)
    farm = editor.open("farm.omn")
    farm.wait()
    assert farm.marked("newly-inferred") == ["Grazer", "Cow", "dolly"]
    assert "Explain why Cow SubClassOf Grazer" in [a["title"] for a in farm.actions("Class: |Cow")]
    found = editor.request("owl/changes", textDocument={"uri": farm.uri})
    assert (found["since"], found["gained"]["total"], found["lost"]["total"]) == ("commit", 3, 0)
    commit()
    assert editor.request("owl/changes", textDocument={"uri": farm.uri})["gained"]["total"] == 0
    farm.replace("# end", "# ending")
    farm.wait()
    assert farm.marked("newly-inferred") == []


def test_a_name_is_found_and_revealed(editor):
    farm = editor.open("farm.omn", FARM + GRAZER)

    def ask(method, **params):
        return editor.request(f"owl/{method}", textDocument={"uri": farm.uri}, **params)

    (found,) = ask("names", position=farm.at("Class: |Cow"))
    assert ask("names", text="cow") == [found]
    assert ask("path", iri=found["iri"])["path"] == [NS + "Animal", NS + "Grazer", NS + "Cow"]
    assert ask("path", iri=found["iri"], stated=True)["path"] == [NS + "Animal", NS + "Cow"]
    assert ask("path", iri=NS + "eats") == {"tree": "properties", "path": [NS + "eats"]}
    (grazer,) = ask("hierarchy", parent=NS + "Animal")
    assert (grazer["defined"], grazer["inferred"]) == (True, False)
    (table,) = ask("ask", text="SELECT ?x { ?x a :Grazer }")["tables"]
    assert table["rows"][0]["why"][0]["text"] == "dolly Type Grazer"
    assert ask("completeQuery", text="eats some Gr")["items"][0]["text"] == "Grazer"
    for method, params in (("hierarchy", {"tree": []}), ("names", {"position": 3}), ("path", {})):
        with pytest.raises(Refused, match="must"):
            ask(method, **params)
