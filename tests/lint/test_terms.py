"""The lints on how terms are described: labels, obsoletion, parents and namespaces."""

import pytest

from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester, owl_ls, write
from tests.support.lints import fixed, linted, message

REPLACED_BY = "<http://purl.obolibrary.org/obo/IAO_0100001>"
CHAIN = f"""
    Class: Gland
    Class: Organ Annotations: owl:deprecated true, {REPLACED_BY} Gland
    Class: Body Annotations: owl:deprecated true, {REPLACED_BY} """


def test_a_replacement_that_is_itself_deprecated_is_passed_over():
    assert "Ear SubClassOf: Gland" in fixed(
        "deprecated-in-use", CHAIN + "Organ\n    Class: Ear SubClassOf: «Body»", "Change to Gland"
    )
    text = fixed("deprecated-replacement", CHAIN + "«Organ»", "Change to Gland")
    assert text.endswith("Gland>\n")


def test_replacements_in_a_circle_offer_nothing():
    text = manchester(CHAIN.replace("> Gland", "> Body") + "Organ")
    assert [each.actions for each in Draft(text).found("deprecated-replacement")] == [(), ()]


def test_a_deprecated_term_that_keeps_its_axioms():
    body = """
        Class: Wax
        Class: Old Annotations: owl:deprecated true EquivalentTo: «makes some Wax» SubClassOf: Organ
        Class: Binned Annotations: owl:deprecated true SubClassOf: ObsoleteClass, owl:Thing, Old
        Class: Mapped Annotations: owl:deprecated true EquivalentTo: Wax
    """
    text = fixed("deprecated-with-axioms", body, "Remove the logical axioms of Old")
    assert "makes" not in text
    assert "Organ" not in text


@pytest.mark.parametrize("link", ["rdfs:label", "<http://purl.obolibrary.org/obo/IAO_0000115>"])
def test_one_id_with_two_labels_or_definitions(link):
    body = f'Class: X_001 Annotations: {link} "curl", {link} "Rollung"@de, {link} «"club root"@en»'
    assert "X_001 already has the " in message("several-labels", body)
    assert "'curl'" in message("several-labels", body)
    title = f"Remove this {'label' if link == 'rdfs:label' else 'definition'}"
    assert "club" not in fixed("several-labels", body, title)


@pytest.mark.parametrize("label", ["flow rate ", " flow rate", "flow  rate", "flow\trate"])
def test_stray_spaces(label):
    body = f'Class: A Annotations: rdfs:label «"{label}"@en», rdfs:comment "{label}"'
    assert 'label "flow rate"@en' in fixed("label-spaces", body, "Remove the stray space")


def test_an_annotation_on_a_name_that_does_not_exist():
    body = """
        Declaration(Class(:Boat))
        AnnotationAssertion(rdfs:label «:Baot» "boat")
        AnnotationAssertion(rdfs:label «:Zeppelin» "airship")
        AnnotationAssertion(rdfs:label <https://orcid.org/0000-0000-0000-0000> "a person")
        AnnotationAssertion(rdfs:label <http://example.org/test> "the ontology")
    """
    assert 'rdfs:label :Boat "boat"' in fixed("stray-annotation", body, "Change to Boat")


@pytest.mark.parametrize(
    ("body", "title", "left"),
    [
        ("Class: A SubClassOf: «A», B", "Remove it", "SubClassOf: B\n"),
        ("Class: A SubClassOf: «A and B»", "Leave A out", "SubClassOf: B\n"),
        ("Class: A EquivalentTo: «A and p some B»", "Leave A out", "SubClassOf: p some B"),
        ("ObjectProperty: p SubPropertyOf: q, «p»", "Remove it", "SubPropertyOf: q\n"),
    ],
)
def test_a_name_beneath_itself(body, title, left):
    assert left in fixed("own-parent", body, title)


@pytest.mark.parametrize(
    "body",
    [
        "Class: A SubClassOf: Top, B, «Top»",
        "Class: A SubClassOf: Top\nClass: B\nClass: A SubClassOf: «Top»",
        'SubClassOf(:A :Top)\n«SubClassOf(Annotation(rdfs:comment "why") :A :Top)»',
    ],
)
def test_a_parent_that_is_stated_twice(body):
    text = fixed("repeated-parent", body, "State it once")
    assert (text.count("Top"), "why" in text) == (1, "why" in body)


def test_a_parent_with_two_sources_is_meant():
    body = "\n".join(f'SubClassOf(Annotation(rdfs:comment "{why}") :A :B)' for why in "xy")
    linted("repeated-parent", body)


def test_a_quoted_label():
    body = """
        Class: E_01 Annotations: rdfs:label "power plant", rdfs:comment "it's 'big'"
        Class: E_02 SubClassOf: E_01, feeds some «'power plant'»
    """
    assert "E_01, feeds some E_01" in fixed("quoted-label", body, "Change to E_01")


@pytest.mark.parametrize(
    ("prefix", "written", "meant"),
    [
        ("rdfs", "https://www.w3.org/2000/01/rdf-schema#", "http://www.w3.org/2000/01/rdf-schema#"),
        ("rdfs", "http://www.w3.org/2000/01/rdfschema#", "http://www.w3.org/2000/01/rdf-schema#"),
        ("s", "http://www.w3.org/2004/02/skos/core", "http://www.w3.org/2004/02/skos/core#"),
    ],
)
def test_a_standard_prefix_that_is_slightly_off(prefix, written, meant):
    text = f'«Prefix: {prefix}: <{written}>»\nClass: <urn:x:A> Annotations: {prefix}:label "a"\n'
    draft = Draft(text.replace("«", "").replace("»", ""))
    assert draft.marked("wrong-namespace") == [f"Prefix: {prefix}: <{written}>"]
    draft.apply(draft.found("wrong-namespace")[0].actions[0])
    assert meant in draft.text


def test_a_standard_name_in_full_that_is_slightly_off():
    body = 'Class: A Annotations: «<https://www.w3.org/2000/01/rdf-schema#label>» "a"'
    assert linted("wrong-namespace", body).found("undeclared-entity") == []
    title = "Change to <http://www.w3.org/2000/01/rdf-schema#label>"
    assert "rdfs:label" in fixed("wrong-namespace", body, title)


@pytest.mark.parametrize(
    ("namespace", "is_off"),
    [(NS, False), (NS[:-1], True), (NS[:-1] + "/", True), (NS.replace("http", "https"), True)],
)
def test_an_imported_namespace_that_is_slightly_off(tmp_path, namespace, is_off):
    write(tmp_path / "upper.ofn", functional("Declaration(Class(:Boat))", "upper"))
    text = f"""Prefix: up: <{namespace}>
        Ontology: <urn:x:a> Import: <http://example.org/upper>
        Class: <urn:x:Canoe> SubClassOf: up:Boat"""
    report = owl_ls("check", write(tmp_path / "a.omn", text), "--format", "json").json
    found = [
        (each["code"], each["line"], each["fixes"]) for each in report["files"][0]["diagnostics"]
    ]
    assert found == ([("wrong-namespace", 1, [f"Change to <{NS}>"])] if is_off else [])


def test_optional_hints_run_once_they_have_a_severity():
    body = """
        Class: Spare Annotations: rdfs:label "spare"
        Class: Boat SubClassOf: Craft
        Class: Canoe SubClassOf: Boat, Craft
        Class: Ferry EquivalentTo: Boat and carries some Car SubClassOf: Craft
        Class: Raft EquivalentTo: floats some Log SubClassOf: Craft
    """
    linted("unused-name", body)
    linted("redundant-parent", body)
    linted("unused-name", body.replace("Spare", "«Spare»"), severity={"unused-name": "hint"})
    marked = body.replace("Boat, Craft", "Boat, «Craft»").replace(
        "r SubClassOf: Craft", "r SubClassOf: «Craft»"
    )
    draft = linted("redundant-parent", marked, severity={"redundant-parent": "hint"})
    draft.replace("Boat SubClassOf: Craft", "Boat")
    assert draft.found("redundant-parent") == []
    draft.replace("Class: Boat", "Class: Boat SubClassOf: Craft")
    assert len(draft.found("redundant-parent")) == 2


def test_individuals_that_turn_out_to_be_one():
    body = """
        ObjectProperty: identifies Characteristics: InverseFunctional
        Individual: badge1 Facts: identifies ida
        Individual: «badge2» Facts: identifies ida
        Individual: ida SameAs: adi Types: wears max 2 Facts: wears hat, wears cap, wears scarf
    """
    (finding,) = linted("inferred-same", body).found("inferred-same")
    assert finding.message == "badge2 is the same as badge1, though no axiom says so."
    assert len(finding.related) == 3
    assert "SameAs" in fixed("inferred-same", body, "State that they are the same")


@pytest.mark.parametrize(
    "body",
    [
        "ObjectProperty: r InverseOf: p, «q»",
        "ObjectProperty: p SubPropertyOf: q\nObjectProperty: q SubPropertyOf: «p»",
        "DataProperty: p SubPropertyOf: q\nDataProperty: q SubPropertyOf: «p»",
        "ObjectProperty: p Characteristics: «Symmetric» InverseOf: q",
        "ObjectProperty: p SubPropertyOf: q\nClass: A SubClassOf: p some B\n"
        "ObjectProperty: q Domain: A Characteristics: «Functional»",
    ],
)
def test_properties_that_turn_out_to_be_one(body):
    assert message("inferred-same", body).startswith("p and q are equivalent")
    assert "EquivalentTo" in fixed("inferred-same", body, "State that they are equivalent")


TURTLE = """
@prefix : <http://example.org/test#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
"""


def test_an_annotated_triple_is_one_axiom():
    text = """:A a owl:Class ; rdfs:subClassOf :A .
        [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
           owl:annotatedTarget :A ; rdfs:comment "why" ."""
    assert [each.code for each in Draft(TURTLE + text).report().findings] == ["own-parent"]


def test_a_property_of_rdfs_is_declared():
    draft = Draft(
        TURTLE + ':knows a rdf:Property .\n:likes a rdf:Property ; rdfs:label "likes" .\n'
        ":loves a rdf:Property ; rdfs:subPropertyOf :knows ."
    )
    assert draft.report().findings == ()
    draft.replace(":knows a rdf:Property .", "")
    assert draft.marked("undeclared-entity") == [":knows"]


def test_no_domain_is_called_narrow_while_an_import_is_missing():
    body = "ObjectProperty: standsOn Domain: Dog\nClass: Table SubClassOf: Thin, standsOn some Leg"
    assert len(Draft(manchester(body)).found("narrow-domain")) == 1
    assert Draft(manchester(body, imports=["gone"])).found("narrow-domain") == []
