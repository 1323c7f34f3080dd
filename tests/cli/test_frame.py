"""Frames, printed and applied."""

import subprocess

import pytest

from owl_ls.analysis.frames.frame import Frame
from owl_ls.analysis.frames.reading import hints
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.workspace import Workspace
from tests.support.commands import NS, functional, manchester, owl_ls, write

GLANDS = """Prefix: obo: <http://purl.obolibrary.org/obo/>
Prefix: oio: <http://www.geneontology.org/formats/oboInOwl#>
Ontology: <http://purl.obolibrary.org/obo/xx.owl>
AnnotationProperty: obo:IAO_0000115 Annotations: rdfs:label "definition"
AnnotationProperty: oio:hasDbXref
ObjectProperty: obo:RO_0000001 Annotations: rdfs:label "part of"
Class: obo:XX_0000001 Annotations: rdfs:label "organ" SubClassOf: obo:RO_0000001 some obo:XX_0000002
Class: obo:XX_0000002 Annotations: rdfs:label "body"
Class: obo:XX_0000007
    Annotations: Annotations: oio:hasDbXref "B:1" obo:IAO_0000115 "It secretes.", rdfs:label "gland"
    SubClassOf: obo:XX_0000001
"""
RANGES = """Prefix: : <http://purl.obolibrary.org/obo/>
Ontology: <http://purl.obolibrary.org/obo/xx/idranges.owl>
Annotations: IAO_0000599 "http://purl.obolibrary.org/obo/XX_", IAO_0000596 7
Datatype: first Annotations: IAO_0000597 "Editor One" EquivalentTo: xsd:integer[>= 1, <= 7]
Datatype: second Annotations: IAO_0000597 "Editor Two" EquivalentTo: xsd:integer[> 500, < 600]
"""
FORMATS = ["omn", "ofn", "ttl", "rdfxml", "owx", "obo"]


def saved_as(to, folder):
    text = owl_ls("convert", write(folder / "source.omn", GLANDS), "--to", to).out
    return write(folder / "project" / f"xx-edit.{to.replace('rdfxml', 'owl')}", text)


def said(path):
    statements = Workspace().load(path).root.ontology().statements
    return {" ".join(map(canonical, (axiom, *notes))) for axiom, notes in statements}


def apply(path, frame):
    return owl_ls("frame", path, "--apply", write(path.parent.parent / "frame.omn", frame))


def test_a_frame_has_labels_and_ends_with_its_own_name(tmp_path):
    text = GLANDS + "Class: obo:RO_0000001 some obo:XX_0000007 SubClassOf: obo:XX_0000001"
    assert owl_ls("frame", write(tmp_path / "xx.omn", text), "XX:0000007").out == (
        "Class: 'part of' some 'gland'\n"
        "    SubClassOf: 'organ'\n"
        "\n"
        "Class: obo:XX_0000007\n"
        "    Annotations:\n"
        '        rdfs:label "gland",\n'
        '        Annotations: oio:hasDbXref "B:1"\n'
        "        'definition' \"It secretes.\"\n"
        "    SubClassOf: 'organ'\n"
    )


@pytest.mark.parametrize("to", FORMATS)
def test_a_frame_edits_any_format(to, tmp_path):
    path = saved_as(to, tmp_path)
    text, before = path.read_bytes(), said(path)
    frame = owl_ls("frame", path, "gland").out
    assert apply(path, frame).out == "Nothing changes.\n"
    assert path.read_bytes() == text
    edited = frame.replace("secretes", "oozes").replace("B:1", "B:2").replace("'organ'", "'body'")
    assert apply(path, edited).code == 0
    assert owl_ls("frame", path, "gland").out == edited
    assert apply(path, frame).code == 0
    assert said(path) == before


@pytest.mark.parametrize("to", FORMATS)
def test_a_new_term_in_any_format(to, tmp_path):
    path = saved_as(to, tmp_path)
    frame = owl_ls("frame", path, "--new", "wax gland", "--beside", "gland").out
    expected = [
        "Class: obo:XX_0000008",
        'Annotations: rdfs:label "wax gland"',
        "SubClassOf: 'organ'",
    ]
    assert [line.strip() for line in frame.replace("XX:", "obo:XX_").splitlines()] == expected
    assert apply(path, frame).code == 0
    assert apply(path, frame).out == "Nothing changes.\n"
    assert "SubClassOf: 'organ'" in owl_ls("frame", path, "wax gland").out


def test_an_id_comes_from_the_users_range(tmp_path):
    path = saved_as("ofn", tmp_path)
    write(path.with_name("xx-idranges.owl"), RANGES)

    def new(*flags):
        return owl_ls("frame", path, "--new", "duct", *flags)

    assert "XX_0000501\n" in new("--id-range", "editor two").out
    assert "XX_0000003\n" in new("--id-range", "One").out
    assert "It names Editor One, Editor Two" in new("--id-range", "Editor").err
    assert "XX_0000008\n" in new().out
    assert "--id-range" in new().err
    for words in (["init", "-q"], ["config", "user.name", "Editor Two"]):
        subprocess.run(["git", "-C", path.parent, *words], check=True)
    assert "XX_0000501\n" in new().out


def test_a_space_in_the_name_of_a_range_is_forgiven(tmp_path):
    path = saved_as("ofn", tmp_path)
    ranges = "Prefix: idrange: <urn:range:>\n" + RANGES.replace("second", "idrange: 2")
    write(path.with_name("xx-idranges.owl"), ranges)
    assert "XX_0000501\n" in owl_ls("frame", path, "--new", "duct", "--id-range", "Two").out


def test_a_stray_id_at_the_end_of_the_numbers_adds_no_digit(tmp_path):
    path = write(tmp_path / "xx.omn", GLANDS + "Class: obo:XX_9999999 Class: obo:XX_9999998")
    assert "XX_0000008\n" in owl_ls("frame", path, "--new", "duct").out


def test_a_new_term_joins_its_parent_where_the_file_only_gathers_modules(tmp_path):
    module = write(tmp_path / "p" / "part.ofn", functional("SubClassOf(:A :B)", "part"))
    path = write(tmp_path / "p" / "main.ofn", text := functional("", imports=["part"]))
    assert apply(path, "Class: C SubClassOf: A").code == 0
    assert ("SubClassOf(:C :A)" in module.read_text(), path.read_text()) == (True, text)


def test_many_annotations_do_not_push_the_axioms_out_of_sight(tmp_path):
    notes = "".join([f', rdfs:comment "{number}"' for number in range(6)])
    path = write(tmp_path / "p" / "xx.omn", text := GLANDS.replace('"gland"', '"gland"' + notes))
    frame = owl_ls("frame", path, "gland").out
    assert "secretes.\"\n    SubClassOf: 'organ'\n    Annotations:\n        rdfs:comment" in frame
    assert (apply(path, frame).code, path.read_text()) == (0, text)


def test_a_new_name_is_a_word_where_the_others_are(tmp_path):
    path = write(tmp_path / "farm.omn", manchester('Class: Cow Annotations: rdfs:label "cow"@en'))
    expected = 'Class: DairyCow\n    Annotations: rdfs:label "dairy cow"@en\n'
    assert owl_ls("frame", path, "--new", "dairy cow").out == expected
    assert "Cow is taken" in owl_ls("frame", path, "--new", "cow").err


@pytest.mark.parametrize(
    ("frame", "reason"),
    [
        ("Class: A SubClassOf: (B", "frame.omn:1"),
        ("Class: A SubClassOf: Bee", "no class Bee"),
        ("Class: A SubClassOf: 'bee'", "Nothing has the label"),
        ("Class: A SubClassOf: B some B", "B is no object property"),
        ("Import: <urn:x>\nClass: A", "header"),
        ("", "starts with the name"),
    ],
)
def test_a_faulty_frame_changes_nothing(frame, reason, tmp_path):
    path = write(tmp_path / "p" / "a.ofn", text := functional("SubClassOf(:A :B)"))
    outcome = apply(path, frame)
    assert (outcome.code, path.read_text()) == (2, text)
    assert reason in outcome.err


def test_an_axiom_is_changed_in_its_own_file_but_not_in_a_generated_one(tmp_path):
    module = write(tmp_path / "p" / "part.ofn", functional("SubClassOf(:A :B)", "part"))
    write(tmp_path / "p" / "x_import.ofn", functional("DisjointClasses(:A :D)", "x_import"))
    text = functional("Declaration(Class(:C))", imports=["part", "x_import"])
    path = write(tmp_path / "p" / "main.ofn", text)
    frame = owl_ls("frame", path, "A").out
    assert apply(path, frame.replace("B", "C")).code == 0
    assert ("SubClassOf(:A :C)" in module.read_text(), path.read_text()) == (True, text)
    assert "comes from another project" in apply(path, "Class: A SubClassOf: C").err


def test_what_manchester_syntax_cannot_tell_apart_is_left_alone(tmp_path):
    text = functional("SubClassOf(:A ObjectUnionOf(:B))\nAnnotationAssertion(rdfs:seeAlso :A _:x)")
    path = write(tmp_path / "p" / "a.ofn", text)
    assert apply(path, owl_ls("frame", path, NS + "A").out).out == "Nothing changes.\n"


def test_inferred_and_inherited_facts_are_comments(tmp_path):
    text = GLANDS + "Class: obo:XX_0000009 EquivalentTo: obo:RO_0000001 some obo:XX_0000002\n"
    text += "Class: obo:XX_0000010 EquivalentTo: obo:XX_0000001 and obo:XX_0000009 and not {obo:i}"
    path = write(tmp_path / "p" / "xx.omn", text)
    frame = owl_ls("frame", path, "organ", "--inferred").out
    assert "# Inferred\n#     SubClassOf: obo:XX_0000009\n" in frame
    inherited = "# Inherited from 'organ'\n#     SubClassOf: 'part of' some 'body'\n"
    assert inherited in owl_ls("frame", path, "gland", "--inferred").out
    assert apply(path, frame).out == "Nothing changes.\n"


def test_a_bare_word_is_no_name_where_there_is_no_default_prefix(tmp_path):
    path = write(tmp_path / "p" / "xx.omn", GLANDS)
    assert "Did you mean 'organ'?" in apply(path, "Class: obo:XX_0000007 SubClassOf: orgn").err
    assert "a name with its prefix" in apply(path, "Class: Duct").err
    assert "double quotes" in apply(path, "Class: obo:XX_0000002 Annotations: rdfs:label x").err
    assert path.read_text() == GLANDS


def test_a_hint_names_the_import_once_where_the_file_itself_has_nothing(tmp_path):
    write(tmp_path / "part.ofn", functional("SubClassOf(:A :B) SubClassOf(:A :C)", "part"))
    write(tmp_path / "more.ofn", functional("SubClassOf(:A :D) SubClassOf(:E :B)", "more"))
    path = write(tmp_path / "main.ofn", functional("SubClassOf(:E :C)", imports=["part", "more"]))

    def hinted(text):
        found = hints(Frame(Workspace().load(path), text))
        return [f"{text[offset - 1]} {hint}" for offset, hint in found]

    assert hinted("Class: A SubClassOf: B, C, D, E") == ["A in part.ofn", "D in more.ofn"]
    assert hinted("Class: E SubClassOf: B, C") == ["B in more.ofn"]
