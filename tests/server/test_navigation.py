"""Navigation over the protocol, and across files."""

import pytest

from tests.support.commands import NS, functional, manchester, write
from tests.support.editor import Editor, Refused

FARM = manchester("""
    Class: Animal Annotations: rdfs:label "🐄 beast" SubClassOf: Being
    Class: Herbivore EquivalentTo: Animal and eats only Plant
    Class: C_001
        Annotations: rdfs:label "cow"
        SubClassOf: Animal, eats only Plant
    Class: MadCow SubClassOf: C_001, eats some (not Plant)
""")
TURTLE = f"""@prefix owl: <http://www.w3.org/2002/07/owl#> .
<http://example.org/graph> a owl:Ontology ; owl:imports <http://example.org/test> .
<{NS}Animal> a owl:Class .
"""
OPAQUE = manchester('Class: C_001 Annotations: rdfs:label "cow"', "upper")


def files_of(locations):
    return [location["uri"].rpartition("/")[2] for location in locations]


def test_places_count_in_utf_16(editor):
    farm = editor.open("farm.omn", FARM)
    here = farm.at("SubClassOf: |Being")
    (place,) = farm.ask("definition", position=here)
    (use,) = farm.ask("documentHighlight", position=here)
    (selection,) = farm.ask("selectionRange", positions=[here])
    ranges = [place["range"], use["range"], selection["range"], selection["parent"]["range"]]
    assert list(map(farm.covered, ranges)) == ["Being"] * 3 + ["SubClassOf: Being"]


def test_symbols_are_flat_for_an_editor_that_does_not_say_otherwise(editor):
    farm = editor.open("farm.omn", FARM)
    symbols = farm.ask("documentSymbol")
    assert [symbol["name"] for symbol in symbols] == ["Animal", "Herbivore", "cow", "MadCow"]
    assert farm.covered(symbols[0]["location"]["range"]).endswith("SubClassOf: Being")
    (fold,) = farm.ask("foldingRange")
    assert fold == {
        "startLine": farm.at("Class: |C_001")["line"],
        "endLine": farm.at("Animal, |")["line"],
    }


def test_tokens_come_whole_then_as_a_difference(editor):
    farm = editor.open("farm.omn", FARM)
    whole = farm.ask("semanticTokens/full")
    farm.replace("not Plant", "not Plant or Weed")
    (edit,) = farm.ask("semanticTokens/full/delta", previousResultId=whole["resultId"])["edits"]
    whole["data"][edit["start"] : edit["start"] + edit["deleteCount"]] = edit["data"]
    assert whole["data"] == farm.ask("semanticTokens/full/delta", previousResultId="lost")["data"]
    everything = {"start": farm.position(0), "end": farm.position(len(farm.text))}
    assert whole["data"] == farm.ask("semanticTokens/range", range=everything)["data"]


def test_an_import_is_a_link_and_leads_to_its_file(editor):
    write(editor.folder / "upper.omn", OPAQUE)
    lower = editor.open("lower.omn", manchester("Class: A", imports=["upper", "missing"]))
    targets = [link["target"] for link in lower.ask("documentLink")]
    assert targets == [(editor.folder / "upper.omn").as_uri(), "http://example.org/missing"]
    assert files_of(lower.ask("definition", position=lower.at("org/|upper"))) == ["upper.omn"]


def test_rename_reaches_the_closed_files_that_import_this_one_and_no_others(editor):
    texts = {
        "far/direct.ofn": functional(
            'SubClassOf(Annotation(rdfs:label "🐄") :X :Animal)', "direct", ["test"]
        ),
        "top.omn": manchester("Class: Y SubClassOf: Animal, 'cow'", "top", ["direct", "sibling"]),
        "sibling.omn": manchester("Class: Z SubClassOf: Animal", "sibling"),
        "stranger.omn": manchester(
            "# Import: <http://example.org/test>\nClass: Animal", "stranger"
        ),
    }
    for name, text in texts.items():
        write(editor.folder / name, text)
    write(editor.folder / "owl-ls.toml", "")
    farm = editor.open("farm.omn", FARM)
    here = farm.at("Class: |Animal")
    uses = farm.ask("references", position=here, context={"includeDeclaration": False})
    assert sorted(set(files_of(uses))) == ["direct.ofn", "farm.omn", "sibling.omn", "top.omn"]
    assert files_of(s["location"] for s in editor.request("workspace/symbol", query="Z")) == [
        "sibling.omn"
    ]
    editor.apply(farm.ask("rename", position=here, newName="Beast"))
    del texts["stranger.omn"]
    expected = [text.replace("Animal", "Beast") for text in (FARM, *texts.values())]
    assert sorted(buffer.text for buffer in editor.buffers.values()) == sorted(expected)


def test_a_closed_file_is_read_again_when_it_or_a_label_has_changed(editor):
    farm = editor.open("farm.omn", FARM)

    def uses():
        context = {"includeDeclaration": True}
        found = farm.ask("references", position=farm.at("Class: |C_001"), context=context)
        return files_of(found).count("lower.omn")

    write(editor.folder / "lower.omn", manchester("Class: A SubClassOf: 'cow'", "lower", ["test"]))
    assert uses() == 1
    write(
        editor.folder / "lower.omn",
        manchester("Class: A SubClassOf: 'ox', p some 'ox'", "lower", ["test"]),
    )
    assert uses() == 0
    farm.replace('"cow"', '"ox"')
    assert uses() == 2


def test_a_rename_reaches_a_file_in_rdf(editor):
    write(editor.folder / "graph.ttl", TURTLE)
    farm = editor.open("farm.omn", FARM)
    changes = farm.ask("rename", position=farm.at("Class: |Animal"), newName="Beast")["changes"]
    (edit,) = changes[(editor.folder / "graph.ttl").as_uri()]
    assert edit["newText"] == f"<{NS}Beast>"


def test_an_open_rdf_file_is_navigated_like_any_other(editor):
    write(editor.folder / "farm.omn", FARM)
    graph = editor.open("graph.ttl", TURTLE)
    here = graph.at("#|Animal")
    assert len(graph.ask("semanticTokens/full")["data"]) == 5
    assert [symbol["name"] for symbol in graph.ask("documentSymbol")] == ["Animal"]
    assert files_of([{"uri": link["target"]} for link in graph.ask("documentLink")]) == ["farm.omn"]
    assert files_of(graph.ask("definition", position=here)) == ["farm.omn"]


def test_the_type_hierarchy_is_the_inferred_one(editor):
    farm = editor.open("farm.omn", FARM)
    (cow,) = farm.ask("prepareTypeHierarchy", position=farm.at("SubClassOf: |C_001"))
    (parent,) = editor.request("typeHierarchy/supertypes", item=cow)
    assert (cow["name"], parent["name"], parent["detail"]) == ("cow", "Herbivore", "(inferred)")
    assert farm.covered(parent["selectionRange"]) == "Herbivore"
    (child,) = editor.request("typeHierarchy/subtypes", item=parent)
    assert child["data"] == cow["data"]
    assert editor.request("typeHierarchy/subtypes", item={**cow, "data": 5}) is None


def test_the_requests_for_views(editor):
    farm = editor.open("farm.omn", FARM)
    top = [
        (n["label"], n["hasChildren"], n.get("unsatisfiable")) for n in farm.ask("owl/hierarchy")
    ]
    assert top == [("Being", True, None), ("Plant", False, None), ("MadCow", False, "root")]
    (cow,) = farm.ask("owl/hierarchy", parent=NS + "Herbivore")
    assert (farm.covered(cow["location"]["range"]), cow["inferred"]) == ("C_001", True)
    above = farm.ask("owl/query", expression="cow")["superclasses"]
    assert [name["label"] for name in above if name["direct"]] == ["Herbivore"]
    with pytest.raises(Refused, match="at character"):
        farm.ask("owl/query", expression="eats some")
    with pytest.raises(Refused, match="`expression` must be a string"):
        farm.ask("owl/query")


def test_convert_takes_the_text_of_the_editor(editor):
    farm = editor.open("farm.omn", FARM)
    farm.replace("Being", "Creature")
    assert "SubClassOf(:Animal :Creature)" in farm.ask("owl/convert", to="ofn")["text"]
    with pytest.raises(Refused, match="must be one of"):
        farm.ask("owl/convert", to="jsonld")
    farm.replace("Creature", "(")
    with pytest.raises(Refused, match=r"farm\.omn:"):
        farm.ask("owl/convert", to="ofn")


def test_an_editor_with_every_capability(tmp_path):
    capabilities = {
        "textDocument": {
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
            "rename": {"prepareSupport": True},
        },
        "workspace": {"inlayHint": {"refreshSupport": True}},
    }
    with Editor(tmp_path, capabilities) as editor:
        assert editor.capabilities["renameProvider"] == {"prepareProvider": True}
        upper = editor.open("upper.omn", OPAQUE)
        lower = editor.open(
            "lower.omn", manchester("Class: A SubClassOf: :C_001", imports=["upper"])
        )
        (symbol,) = upper.ask("documentSymbol")
        assert (symbol["name"], upper.covered(symbol["selectionRange"])) == ("cow", "C_001")
        old = lower.ask("prepareRename", position=lower.at(":|C_001"))
        assert (lower.covered(old["range"]), old["placeholder"]) == (":C_001", "C_001")
        span = {"start": lower.position(0), "end": lower.position(len(lower.text))}
        assert [hint["label"] for hint in lower.ask("inlayHint", range=span)] == ["cow"]
        upper.replace("cow", "ox")
        assert "params" not in editor.expect(
            lambda m: m.get("method") == "workspace/inlayHint/refresh"
        )
        assert [hint["label"] for hint in lower.ask("inlayHint", range=span)] == ["ox"]


def test_a_name_in_a_test_has_a_hover_of_its_own(editor):
    text = FARM + 'Class: Calf Annotations: <urn:owl-ls:notEntails> "Calf SubClassOf C_001"'
    farm = editor.open("farm.omn", text)
    answer = farm.reasoned_hover("SubClassOf |C_001")
    assert farm.covered(answer["range"]) == "C_001"
    assert "cow (class)" in answer["contents"]["value"]
    assert "Subclass of: Herbivore (inferred)" in answer["contents"]["value"]
