"""What an author does with a file in OBO or OWL/XML, from finding an error to renaming."""

import pytest

from owl_ls.analysis.completing.completion import Completer
from owl_ls.analysis.converting.conversion import written
from owl_ls.analysis.findings import Action
from owl_ls.analysis.navigation.definitions import definitions_at
from owl_ls.analysis.outline.folding import folds
from owl_ls.analysis.outline.hints import hints
from owl_ls.analysis.outline.overview import Overview
from owl_ls.analysis.outline.symbols import document_symbols
from owl_ls.analysis.renaming.rename import renamable_at, rename
from owl_ls.syntax.formats import parse
from tests.support.analyses import Draft
from tests.support.commands import functional, owl_ls, write

SEA = """format-version: 1.4
ontology: xx

[Term]
id: XX:0000001
name: bony fish
disjoint_from: XX:0000002 ! mammal

[Term]
id: XX:0000002
name: mammal

[Term]
id: XX:0000003
name: whale
intersection_of: XX:0000002
intersection_of: lives_in XX:0000004 ! sea
is_a: XX:0000001 ! bony fish

[Term]
id: XX:0000004
name: sea

[Term]
id: XX:0000005
name: obsolete ocean
is_obsolete: true
replaced_by: XX:0000004

[Typedef]
id: lives_in
"""
SEA_IN_XML = written(parse(SEA, "obo").ontology(), "owx").text
each_format = pytest.mark.parametrize("text", [SEA, SEA_IN_XML], ids=["obo", "owlxml"])


def test_only_the_guilty_line_of_a_definition_is_marked():
    draft = Draft(SEA)
    assert draft.marked("unsatisfiable") == ["XX:0000003"]
    assert draft.marked("culprit") == [
        "disjoint_from: XX:0000002",
        "XX:0000002",
        "is_a: XX:0000001",
    ]
    assert {finding.code for finding in draft.report().findings if finding.severity != "hint"} == {
        "unsatisfiable",
        "culprit",
    }


@each_format
def test_every_plan_can_be_written_and_mends_the_error(tmp_path, text):
    path = write(tmp_path / "sea.owl", text.replace("intersection_of: XX:", "is_a: XX:"))
    plans = owl_ls("repair", path, "--format", "json").json["plans"]
    assert len(plans) > 1
    assert owl_ls("repair", path).out.count("\n+++ ") == len(plans)
    assert owl_ls("repair", path, "--write").code == 0
    assert owl_ls("check", path).code == 0


@each_format
def test_an_id_is_renamed_everywhere(text):
    draft = Draft(text)
    old = renamable_at(draft.closure, text.index("0000004"))
    draft.apply(Action("", rename(draft.closure, old, old.placeholder.replace("4", "9"))))
    # In OWL the values of `id` and `replaced_by` are strings.
    assert draft.text.replace("XX:0000004<", "XX:0000009<") == text.replace("0000004", "0000009")


@each_format
def test_a_label_is_renamed_with_its_escapes(text):
    draft = Draft(text)
    old = renamable_at(draft.closure, text.index("whale"))
    draft.apply(Action("", rename(draft.closure, old, "<big> {whale}!")))
    assert draft.closure.names.labelled("<big> {whale}!")


def test_a_comment_follows_the_name_that_a_fix_changes():
    draft = Draft(SEA.replace("XX:0000004 ! sea", "XX:0000005 ! obsolete ocean"))
    draft.apply(draft.found("deprecated-in-use")[0].actions[0])
    assert draft.text == SEA


def test_a_use_leads_to_its_stanza():
    (place,) = definitions_at(Draft(SEA).closure, SEA.index("XX:0000004 ! sea"))
    assert place.start == SEA.index("XX:0000004\nname")


def test_a_hint_gives_a_label_that_is_not_at_hand():
    found = hints(Overview(Draft(SEA).closure, "utf-32"), 0, len(SEA))
    lines = SEA.split("\n")
    assert [(lines[hint.position.line], hint.text) for hint in found] == [
        ("intersection_of: XX:0000002", "mammal"),
        ("replaced_by: XX:0000004", "sea"),
    ]


def test_each_stanza_is_a_symbol_and_a_fold():
    overview = Overview(Draft(SEA).closure, "utf-32")
    assert [symbol.caption.label for symbol in document_symbols(overview)][:2] == [
        "bony fish",
        "mammal",
    ]
    assert [(fold.first, fold.last) for fold in folds(overview)][:2] == [(0, 1), (3, 6)]


def in_xml(element):
    return SEA_IN_XML.replace("</Ontology>", f"{element}\n</Ontology>")


@pytest.mark.parametrize(
    ("marked", "first"),
    [
        (SEA + "domain: bony f|", "XX:0000001"),
        (SEA + "domain: XX:0000004|", "XX:0000004"),
        (SEA + "is_tr|", "is_transitive:"),
        (SEA + "is_transitive: t|", "true"),
        (SEA + "\n[Term]\nid: XX:6\nrelationship: liv|", "lives_in"),
        (SEA + "\n[Term]\nid: XX:6\nrelationship: lives_in se|", "XX:0000004"),
        (SEA + 'synonym: "a" EX|', "EXACT"),
        (SEA + 'def: "se|', None),
        (in_xml('<SubClassOf><Class abbreviatedIRI="bony|"/>'), "obo:XX_0000001"),
        (in_xml('<SubClassOf><Class IRI="wha|'), "http://purl.obolibrary.org/obo/XX_0000003"),
        (in_xml("<SubClassOf><ObjectSo|"), "ObjectSomeValuesFrom"),
        (in_xml("<Disj|"), "DisjointClasses"),
        (in_xml("<!-- <Disj| -->"), None),
    ],
    ids=lambda value: str(value).replace("\n</Ontology>\n", "")[-20:],
)
def test_completion(marked, first):
    closure = Draft(marked.replace("|", "")).closure
    found = Completer(closure).complete(closure, marked.index("|"))
    assert (found and found[0].text) == first


def test_an_obo_file_is_found_as_an_import_and_its_error_is_placed(tmp_path):
    write(tmp_path / "any name.obo", SEA)
    importer = functional("Import(<http://purl.obolibrary.org/obo/xx.owl>)")
    report = owl_ls("check", write(tmp_path / "main.ofn", importer), "--format", "json").json
    (error,) = [d for d in report["files"][0]["diagnostics"] if d["code"] == "unsatisfiable"]
    assert (error["path"], error["line"]) == (str(tmp_path / "any name.obo"), 14)


def test_a_verdict_without_the_instances_says_so(tmp_path):
    outcome = owl_ls("check", write(tmp_path / "a.obo", "[Instance]\nid: i\ninstance_of: XX:1"))
    assert "[unmapped-clause]" in outcome.out
    assert "as far as it could be read" in outcome.out


def test_suggestions_that_obo_cannot_hold_are_left_out_and_named(tmp_path):
    text = SEA.replace("is_a: XX:0000001 ! bony fish\n", "").replace(
        "name: bony fish\n", "name: bony fish\nrelationship: lives_in XX:0000004\n"
    )
    path = write(tmp_path / "sea.obo", text)
    outcome = owl_ls("suggest", path, "--write", "--method", "disjunction")
    assert "left out: OBO has no tag" in outcome.err
    assert path.read_text(encoding="utf-8") == text + "range: XX:0000004 ! sea\n"
