"""An axiom outside OWL 2 DL costs only the answers that it can affect, and gets the blame."""

import pytest

from tests.support.commands import NS, functional, owl_ls, write

REST = """
SubClassOf(:Choice ObjectUnionOf(:X :Y)) SubClassOf(:Choice DataSomeValuesFrom(:age xsd:integer))
SubClassOf(:Empty ObjectIntersectionOf(:Choice ObjectComplementOf(ObjectUnionOf(:X :Y))))
ClassAssertion(:Choice :a) DataPropertyAssertion(:age :a "7"^^xsd:integer)
"""
TOP = "owl:topDataProperty"
USE = "SubClassOf(:A DataSomeValuesFrom(:code :Code))"
STEP = "TransitiveObjectProperty(:t) SubClassOf(:B ObjectSomeValuesFrom(:t :X))"
STEPS = f"{STEP} SubClassOf(:A ObjectSomeValuesFrom(:t :B))"
ONE_MEMBER = "SubClassOf(:A ObjectExactCardinality(1 :member :X))"
MEMBERS = """ReflexiveObjectProperty(:part) TransitiveObjectProperty(:part)
SubObjectPropertyOf(ObjectPropertyChain(:part :member) :member)"""
OTHER = "DisjointClasses(:A :Other) SubClassOf(:Other ObjectSomeValuesFrom(:member :X))"

# The odd axiom, what else is said, the unsatisfiable classes, and the undecided ones.
CASES = [
    ("DatatypeDefinition(xsd:integer xsd:string)", "", "", ""),
    ("DatatypeDefinition(:Code xsd:string)", f"DatatypeDefinition(:Code xsd:int) {USE}", "", "A"),
    ("DatatypeDefinition(:Code DataComplementOf(:Code))", USE, "", "A"),
    (
        "DatatypeDefinition(:Loop DataComplementOf(:Loop))",
        f"DatatypeDefinition(:Code :Loop) {USE}",
        "",
        "A",
    ),
    ("FunctionalObjectProperty(:t)", STEPS, "", ""),
    ("FunctionalObjectProperty(:t)", f"{STEPS} DisjointClasses(:B :X)", "", "A"),
    ("InverseFunctionalObjectProperty(:t)", f"{STEPS} DisjointClasses(:A :B)", "", "A"),
    ("AsymmetricObjectProperty(:t)", STEPS, "", "A"),
    ("IrreflexiveObjectProperty(:t)", STEPS, "", ""),
    (
        "IrreflexiveObjectProperty(:t)",
        f"{STEP} SubClassOf(:A ObjectSomeValuesFrom(:t :A))",
        "",
        "A",
    ),
    ("DisjointObjectProperties(:t :u)", STEPS, "", "A"),
    ("AsymmetricObjectProperty(:t)", f"{STEP} ObjectPropertyAssertion(:t :a :b)", "", ""),
    ("SubClassOf(:A ObjectUnionOf(ObjectMaxCardinality(1 :t) ObjectHasSelf(:u)))", STEPS, "", ""),
    ("SubClassOf(:A ObjectMaxCardinality(1 :t :B))", STEPS, "", ""),
    (ONE_MEMBER, MEMBERS, "", ""),
    (ONE_MEMBER, f"{MEMBERS} SubClassOf(:A ObjectSomeValuesFrom(:part :Other)) {OTHER}", "", ""),
    ("SubClassOf(:A ObjectMinCardinality(3000000000 :r))", "", "", "A"),
    (
        "SubClassOf(:A ObjectMaxCardinality(3000000000 :r))",
        "SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing))",
        "",
        "A",
    ),
    (f'DataPropertyAssertion({TOP} :a "x")', "", "", ""),
    (f"DataPropertyDomain({TOP} :X)", "DisjointClasses(:A :X)", "A", ""),
    (f"SubClassOf(:A DataAllValuesFrom({TOP} xsd:string))", "", "A", ""),
    (f"SubClassOf(:A DataExactCardinality(2 {TOP} xsd:boolean))", "", "", ""),
    (f"SubClassOf(:A DataMinCardinality(3 {TOP} xsd:boolean))", "", "A", ""),
]


def checked(tmp_path, *lines):
    path = write(tmp_path / "a.ofn", functional("\n".join(lines)))
    return path, owl_ls("check", path, "--verdict-only", "--format", "json").json["files"][0]


@pytest.mark.parametrize(("odd", "besides", "unsatisfiable", "undecided"), CASES)
def test_the_rest_is_decided(tmp_path, odd, besides, unsatisfiable, undecided):
    _, report = checked(tmp_path, odd, besides, REST)
    assert report["consistent"]
    assert report["unsatisfiable"] == [NS + name for name in [*unsatisfiable.split(), "Empty"]]
    assert report["undecided"] == [NS + name for name in undecided.split()]
    messages = [d["message"] for d in report["diagnostics"] if d["code"] == "undecided"]
    assert [message.endswith("a.ofn:3).") for message in messages] == [True for _ in undecided]


def test_a_range_of_the_top_data_property_is_a_contradiction(tmp_path):
    assert checked(tmp_path, f"DataPropertyRange({TOP} xsd:string)")[1]["consistent"] is False


def test_undecided_consistency_is_marked_on_its_cause(tmp_path):
    path, report = checked(tmp_path, STEPS, "ClassAssertion(:A :a)", "AsymmetricObjectProperty(:t)")
    (finding,) = report["diagnostics"]
    assert (report["consistent"], finding["code"], finding["line"]) == (None, "undecided", 5)
    assert owl_ls("classify", path).err.endswith("a.ofn:5)\n")
