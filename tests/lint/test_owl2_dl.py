import re

import pytest

from tests.support.commands import functional, owl_ls, write
from tests.support.lints import fixed, linted, message

CODE = "not-owl2-dl"


def test_a_counted_property_gets_the_path_that_makes_it_non_simple():
    body = """
        ObjectProperty: inside Characteristics: Transitive SubPropertyOf: near
        ObjectProperty: near InverseOf: by
        Class: A SubClassOf: by some A, «by max 1», other max 1
    """
    (finding,) = (draft := linted(CODE, body)).found(CODE)
    assert [draft.covered(each.location) for each in finding.related] == [
        "Transitive",
        "near",
        "by",
    ]
    assert "inside SubPropertyOf near" in finding.message
    assert "Reasoning goes on" in finding.message
    assert "Transitive" not in fixed(CODE, body, finding.actions[0].title)


@pytest.mark.parametrize(
    "axiom",
    [
        "«FunctionalObjectProperty(ObjectInverseOf(:r))»",
        "«AsymmetricObjectProperty(:r)»",
        "«DisjointObjectProperties(:p :r)»",
        "SubClassOf(«ObjectHasSelf(:r)» :A)",
        "FunctionalObjectProperty(:p)",
        "SymmetricObjectProperty(:r)",
    ],
)
def test_where_a_property_must_be_simple(axiom):
    linted(CODE, f"SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)\n{axiom}")


def test_a_cause_here_of_a_fault_in_an_import(tmp_path):
    write(tmp_path / "upper.ofn", functional("FunctionalObjectProperty(:p)", "upper"))
    path = write(tmp_path / "a.ofn", functional("TransitiveObjectProperty(:p)", imports=["upper"]))
    found = owl_ls("check", path, "--no-reasoning", "--format", "json").json["files"][0]
    assert [each["line"] for each in found["diagnostics"] if each["code"] == CODE] == [4]


@pytest.mark.parametrize(
    "body",
    [
        "ObjectProperty: r SubPropertyChain: r o r, r o p, p o r SuperPropertyOf: p",
        "ObjectProperty: r SubPropertyChain: «p o r o p»",
        "ObjectProperty: r SubPropertyChain: «inverse r o p»",
        "ObjectProperty: r SubPropertyChain: «p o q» SubPropertyOf: q",
        "ObjectProperty: r SubPropertyChain: «p o q»\nObjectProperty: p SubPropertyChain: «r o q»",
    ],
)
def test_regularity(body):
    linted(CODE, body)


def test_a_reserved_iri():
    assert "owl:Thing" in fixed(CODE, "Class: A SubClassOf: «owl:thing»", "Change to owl:Thing")
    assert "reserved" in message(CODE, "SubClassOf(:A «rdf:List») SubClassOf(:B rdf:List)")


def test_punning():
    linted(CODE, "Declaration(Class(:p)) Declaration(ObjectProperty(:p)) ClassAssertion(:p :p)")
    body = "Declaration(ObjectProperty(:p))\nFunctionalDataProperty(«:p»)"
    assert "is an object property, but is used here as a data property" in message(CODE, body)
    linted(CODE, "Declaration(Datatype(:T))\nSubClassOf(«:T» :A)")


@pytest.mark.parametrize(
    "body",
    [
        "«DatatypeDefinition(:S :T)»\n«DatatypeDefinition(:T DataComplementOf(:S))»",
        "«DatatypeDefinition(:S xsd:int)»\n«DatatypeDefinition(:S xsd:long)»",
        "«DatatypeDefinition(xsd:int xsd:long)»",
        "DatatypeDefinition(:S :T) DatatypeDefinition(:T xsd:int)",
        "SameIndividual(:a «_:x») ClassAssertion(:A _:x)",
        "SubDataPropertyOf(:d owl:topDataProperty) FunctionalDataProperty(«owl:topDataProperty»)",
    ],
)
def test_other_restrictions(body):
    linted(CODE, body)


@pytest.mark.parametrize(
    "links",
    [
        "p _:x _:y, p _:y _:z, p _:y _:w, p :a _:x, p _:x :b",
        "«p _:x _:x»",
        "p _:x _:y, «q _:y _:x»",
        "p _:x _:y, p _:y _:z, «p _:x _:z»",
        "p :a _:x, «p _:x :b»",
        "p _:x _:y, p :a _:x, p :b _:x, p _:y :a, «p _:y :b», p :a _:z",
    ],
)
def test_anonymous_individuals_must_form_trees(links):
    linted(
        CODE, re.sub(r"([pq] [_:\w]+ [_:\w]+)(»?),?", r"ObjectPropertyAssertion(:\1)\2\n", links)
    )


def test_an_edit_elsewhere_opens_a_cycle_of_anonymous_individuals():
    draft = linted(
        CODE, "ObjectPropertyAssertion(:p _:x _:y)\n«ObjectPropertyAssertion(:p _:y _:x)»"
    )
    draft.replace("_:x _:y", "_:z _:y")
    assert draft.found(CODE) == []
