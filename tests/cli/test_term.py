"""Making a term obsolete, merging two, and renaming a namespace."""

import pytest

from tests.cli.test_frame import FORMATS, said, saved_as
from tests.support.commands import NS, manchester, owl_ls, write

FARM = """
    AnnotationProperty: <http://www.w3.org/2004/02/skos/core#altLabel>
    ObjectProperty: eats
    Class: Animal
    Class: Cattle Annotations: rdfs:label "cattle" SubClassOf: Animal
    Class: Cow
        Annotations: rdfs:label "cow"@en, <http://www.w3.org/2004/02/skos/core#altLabel> "kine"
        SubClassOf: Cattle, eats some Grass
    Class: Calf SubClassOf: Cow
    Class: Wolf SubClassOf: eats some Cow
    Class: Grass
    DisjointClasses: Cow, Wolf, Grass
"""


def frame(path, name):
    return " ".join(owl_ls("frame", path, name).out.split())


def test_an_obsolete_term_loses_its_axioms_and_its_children_move_up(tmp_path):
    path = write(tmp_path / "farm.omn", manchester(FARM))
    assert owl_ls("term", path, "--obsolete", "Cow", "--consider", "Cattle").code == 0
    assert frame(path, "Cow") == (
        'Class: Cow Annotations: rdfs:label "obsolete cow"@en, oboInOwl:consider Cattle, '
        'owl:deprecated true, skos:altLabel "kine"'
    )
    assert frame(path, "Calf") == "Class: Calf SubClassOf: Cattle"
    assert frame(path, "Wolf").endswith("SubClassOf: eats some 'obsolete cow' DisjointWith: Grass")
    assert "obsolete already" in owl_ls("term", path, "--obsolete", "Cow").err


def test_a_merge_moves_uses_and_synonyms(tmp_path):
    path = write(tmp_path / "farm.omn", manchester(FARM))
    assert owl_ls("term", path, "--merge", "Cow", "Cattle").code == 0
    assert frame(path, "Cow") == (
        'Class: Cow Annotations: rdfs:label "obsolete cow"@en, obo:IAO_0100001 Cattle, '
        "owl:deprecated true"
    )
    cattle = frame(path, "Cattle")
    assert 'skos:altLabel "cow"@en' in cattle
    assert 'skos:altLabel "kine"' in cattle
    assert cattle.endswith("SubClassOf: Animal, eats some Grass")
    assert "eats some Cattle" in frame(path, "Wolf")
    assert "obsolete itself" in owl_ls("term", path, "--merge", "Calf", "Cow").err


@pytest.mark.parametrize("to", FORMATS)
def test_a_merge_in_any_format(to, tmp_path):
    path = saved_as(to, tmp_path)
    assert owl_ls("term", path, "--merge", "organ", "gland").code == 0
    assert "SubClassOf" not in frame(path, "obsolete organ")
    assert '"organ"' in frame(path, "gland")
    assert frame(path, "gland").endswith("SubClassOf: 'part of' some 'body'")


@pytest.mark.parametrize("to", FORMATS)
def test_a_namespace_is_renamed_in_any_format(to, tmp_path):
    path = saved_as(to, tmp_path)
    old, new = "http://purl.obolibrary.org/obo/XX_", "http://purl.obolibrary.org/obo/YY_"
    expected = {axiom.replace(old, new).replace('"XX:', '"YY:') for axiom in said(path)}
    assert owl_ls("term", path, "--namespace", old, new).err == ""
    assert said(path) == expected


def test_the_ids_that_obo_holds_as_text_follow_their_namespace(tmp_path):
    text = "ontology: xx\n\n[Term]\nid: XX:1\nalt_id: XX:2\n\n[Term]\nid: XX:3\nconsider: XX:1\n"
    path, obo = write(tmp_path / "xx.obo", text), "http://purl.obolibrary.org/obo/"
    assert owl_ls("term", path, "--namespace", obo + "XX_", obo + "YY_").err == ""
    assert path.read_text() == text.replace("XX:", "YY:")


def test_a_property_that_is_an_xml_tag_gets_a_prefix_for_its_new_namespace(tmp_path):
    path = saved_as("rdfxml", tmp_path)
    old, new = "http://purl.obolibrary.org/obo/IAO_", "http://example.org/notes/N_"
    expected = {axiom.replace(old, new) for axiom in said(path)}
    assert owl_ls("term", path, "--namespace", old, new).err == ""
    assert said(path) == expected


def test_short_names_stay_and_importers_follow(tmp_path):
    body = 'Class: Cow Annotations: <urn:owl-ls:entails> "Cow SubClassOf Thing"'
    base = write(tmp_path / "base.omn", text := manchester(body, "base"))
    user = write(
        tmp_path / "user.ofn",
        f"Ontology(Import(<http://example.org/base>)\nSubClassOf(<urn:Calf> <{NS}Cow>))",
    )
    assert owl_ls("term", base, "--namespace", ":", "https://example.com/farm/").code == 0
    assert base.read_text() == text.replace(NS, "https://example.com/farm/")
    assert "<https://example.com/farm/Cow>" in user.read_text()
    assert "No name starts" in owl_ls("term", base, "--namespace", NS, "urn:x:").err
