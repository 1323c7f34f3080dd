import pytest

from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester, owl_ls, write
from tests.support.lints import fixed, linted, message

UNDECLARED = "undeclared-entity"


def test_an_undeclared_name_is_marked_at_its_first_use_only():
    linted(
        UNDECLARED,
        """
        Class: Cow SubClassOf: «Animal», «eats» only owl:Thing
        Class: Cat SubClassOf: Animal Annotations: rdfs:label "cat"
        """,
    )


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("Aminal", "Animal"), ("animal", "Animal"), ("Cwo", "Cow"), ("Nimal", "Animal")],
)
def test_did_you_mean(typed, meant):
    body = f"Class: Animal\nClass: Cow\nClass: Calf SubClassOf: «{typed}»"
    assert f"SubClassOf: {meant}\n" in fixed(UNDECLARED, body, f"Change to {meant}")


def test_a_code_is_not_like_its_neighbour_but_is_found_by_its_label():
    body = 'Class: X_0001 Annotations: rdfs:label "wind farm"\nClass: A SubClassOf: «{}»'
    assert "mean" not in message(UNDECLARED, body.format("X_0002"))
    assert "X_0001\n" in fixed(UNDECLARED, body.format("Wind_farm"), "Change to 'wind farm'")


def test_declaring():
    text = fixed(UNDECLARED, "Declaration(Class(:A))\nSubClassOf(:A «:B»)", "Declare the class B")
    assert "Declaration(Class(:B))" in text


def test_individuals_need_declaring_only_where_some_are_declared():
    linted(UNDECLARED, "SameIndividual(:ann :bob)")
    linted(UNDECLARED, "Declaration(NamedIndividual(:ann))\nSameIndividual(:ann «:bob»)")


def test_an_import_declares_and_is_not_itself_linted(tmp_path):
    write(tmp_path / "upper.ofn", functional("Declaration(Class(:A)) SubClassOf(:A :B)", "upper"))
    path = write(tmp_path / "a.omn", manchester("Class: C SubClassOf: A", imports=["upper"]))
    assert owl_ls("check", path, "--no-reasoning").out.endswith("no findings\n")


def test_a_finding_in_rdf_has_its_place(tmp_path):
    text = f"""@prefix : <{NS}> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :age a owl:DatatypeProperty . :ann :age "x"^^<http://www.w3.org/2001/XMLSchema#int> ."""
    outcome = owl_ls("check", write(tmp_path / "a.ttl", text), "--no-reasoning")
    assert outcome.code == 1
    assert "a.ttl:2:49: error" in outcome.out


def test_a_deprecated_name_is_marked_except_in_its_own_description():
    body = """
        Class: Beast
        Class: Brute
            Annotations: owl:deprecated true, <http://purl.obolibrary.org/obo/IAO_0100001> Beast
            SubClassOf: Beast
        Class: Cow SubClassOf: eats only (not «Brute»)
    """
    assert "(not Beast)" in fixed("deprecated-in-use", body, "Change to Beast")


def test_duplicate_labels_are_of_one_kind_and_language():
    body = """
        Class: A Annotations: rdfs:label «"bank"@en»
        Class: B Annotations: rdfs:label «"bank"@en»
        Class: C Annotations: rdfs:label "bank"@nl
        Class: D Annotations: rdfs:label "bank"@en, owl:deprecated true
        ObjectProperty: p Annotations: rdfs:label "bank"@en
    """
    assert message("duplicate-label", body) == '"bank" is also the label of B.'


def test_an_unused_prefix():
    text = """Prefix: : <urn:x:>
«Prefix: a: <urn:a:>»
Prefix: data: <urn:data:>
Prefix: b: <urn:b:>
Prefix: xsd: <http://www.w3.org/2001/XMLSchema#>
Ontology: <urn:x>
Class: data:A Annotations: rdfs:comment "see b:B"
"""
    assert "urn:a:" not in fixed("unused-prefix", text, "Remove the prefix a:")


def test_a_well_known_prefix_can_be_declared():
    draft = Draft(manchester("Class: A SubClassOf: skos:Concept"))
    draft.apply(draft.found("unknown-prefix")[0].actions[0])
    assert "Prefix: skos: <http://www.w3.org/2004/02/skos/core#>" in draft.text
    assert draft.found("unknown-prefix") == []


def test_a_lint_can_be_switched_off():
    linted(UNDECLARED, "Class: A SubClassOf: B", disable=[UNDECLARED])


def test_while_an_import_is_missing_only_a_likely_slip_is_a_warning():
    draft = Draft(manchester("Class: Animal SubClassOf: Object, Aminal", imports=["upper"]))
    assert [each.severity for each in draft.found(UNDECLARED)] == ["hint", "warning"]


def test_the_many_names_that_a_missing_import_may_declare_share_one_hint():
    borrowed = ", ".join(f"<http://elsewhere.org/T{n}>" for n in range(100, 112))
    draft = Draft(manchester(f"Class: Animal SubClassOf: {borrowed}, Object", imports=["upper"]))
    assert draft.marked(UNDECLARED) == ["<http://example.org/upper>", "Object"]
    assert "12 are not declared, such as T100, T101" in draft.found(UNDECLARED)[0].message
    draft.replace("<http://elsewhere.org/T100>, ", "")
    assert "11 are not declared, such as T101, T102" in draft.found(UNDECLARED)[0].message
    draft.replace("Import: <http://example.org/upper>", "")
    assert [each.severity for each in draft.found(UNDECLARED)] == ["warning", "warning"]


def test_many_names_of_projects_that_are_not_imported_are_one_finding():
    mappings = [f"Class: C{n} EquivalentTo: <http://other.example/C{n}>" for n in range(30)]
    draft = Draft(manchester("\n".join([*mappings, "Class: Dog SubClassOf: Beast"])))
    summary, own = draft.found(UNDECLARED, reasoning=False)
    assert "30 are not declared" in summary.message
    assert own.message == "The class Beast is not declared."


def test_a_name_is_not_reported_while_an_error_may_hide_its_declaration():
    draft = Draft(
        functional("Declaration(Class(:A))\nDeclaration(Clas(:Boat))\nSubClassOf(:A :Boat)")
    )
    assert draft.found(UNDECLARED) == []
    draft.replace("Declaration(Clas(:Boat))", "")
    assert draft.marked(UNDECLARED) == [":Boat"]


@pytest.mark.parametrize(("other", "severity"), [("X_002", "warning"), ("Y_001", "hint")])
def test_a_label_that_another_id_space_has_is_only_a_hint(other, severity):
    body = "\n".join(f'Class: {name} Annotations: rdfs:label "cell"' for name in ("X_001", other))
    assert {each.severity for each in Draft(manchester(body)).found("duplicate-label")} == {
        severity
    }
