import pytest

from owl_ls.analysis.completing.name_search import NameSearch
from owl_ls.analysis.explanations.at_cursor import Question, answer
from owl_ls.analysis.prose import as_text
from owl_ls.analysis.querying import panel
from owl_ls.analysis.querying.proposals import propose
from owl_ls.reasoner.budget import UNLIMITED
from tests.support.analyses import Draft
from tests.support.commands import manchester

FARM = manchester("""
    ObjectProperty: eats
    DataProperty: age
    Class: Plant DisjointWith: Animal
    Class: P_0001 Annotations: rdfs:label "red clover" SubClassOf: Plant
    Class: Cow SubClassOf: Animal, eats some P_0001
    Class: Select
    Individual: daisy Types: Cow Facts: age 3
    ObjectProperty: follows
    Individual: ann Facts: follows bea
        Annotations: Annotations: rdfs:seeAlso ann rdfs:label "A"@en-GB
    Individual: bea Facts: follows cleo, follows dot
""")


def asked(text):
    """Each row with its reasons, which must be explained as they are sent."""
    draft, lines = Draft(FARM), []
    for table in panel.answer(draft.analysis, UNLIMITED, text).tables:
        for row in table.rows:
            for claim in row.why:
                _, (report,) = answer(draft.analysis, UNLIMITED, Question(claim.axiom, every=False))
                assert report["follows"]
            cells = " ".join([cell if isinstance(cell, str) else cell.title for cell in row.cells])
            why = "; ".join([claim.text for claim in row.why]) or row.note
            lines.append(f"{table.title}: {cells} | {why}")
    return lines


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (
            "eats some\n Plant",
            [
                "Subclasses: Cow | Cow SubClassOf eats some Plant",
                "Instances: daisy | daisy Type eats some Plant",
            ],
        ),
        (
            "Cow and Plant",
            ["Unsatisfiable: It can have no members. | Cow and Plant SubClassOf Nothing"],
        ),
        ("Select", []),
        (
            "# Who?\nSELECT ?x ?n { ?x a :Animal ; :eats [ a :Plant ] ; :age ?n }",
            ["Results: daisy 3 | daisy Type eats some Plant; daisy Type Animal; daisy age 3"],
        ),
        (
            "SELECT ?x { { ?x a :Plant } UNION { ?x a :Animal } }",
            ["Results: daisy | daisy Type Animal"],
        ),
        (
            "select ?c { ?c rdfs:subClassOf :Plant }",
            ["Results: red clover | 'red clover' SubClassOf Plant"],
        ),
        ("ASK { :daisy a :Animal }", ["Answer: Yes | daisy Type Animal"]),
        ("ASK { :daisy a :Plant }", ["Answer: No | "]),
        (
            "CONSTRUCT WHERE { ?x a :Animal }",
            ["Triples: daisy rdf:type Animal | daisy Type Animal"],
        ),
        (
            "SELECT ?x { :ann :follows+ ?x FILTER(?x != :dot) }",
            ["Results: bea | ann follows bea", "Results: cleo | ann follows bea; bea follows cleo"],
        ),
        (
            "SELECT ?x { :dot (:eats|^:follows)/^:follows? ?x }",
            ["Results: bea | bea follows dot", "Results: ann | bea follows dot; ann follows bea"],
        ),
        ("SELECT ?x { :cleo :follows* ?x }", ["Results: cleo | needs no axiom"]),
        ("ASK { :ann !(:eats|a) :bea }", ["Answer: Yes | ann follows bea"]),
        (
            "SELECT ?name { ?c rdfs:subClassOf :Plant ; rdfs:label ?name }",
            [
                "Results: red clover | 'red clover' SubClassOf Plant; "
                "'red clover' label \"red clover\""
            ],
        ),
        (
            "SELECT ?x { [] owl:annotatedTarget ?x ; rdfs:seeAlso :ann }",
            ['Results: A | ann label "A"@en-GB'],
        ),
        (
            "SELECT ?food { :Cow rdfs:subClassOf [ owl:someValuesFrom ?food ] }",
            ["Results: red clover | Cow SubClassOf eats some 'red clover'"],
        ),
        ("SELECT ?p { ?p a owl:DatatypeProperty }", ["Results: age | DataProperty: age"]),
        (
            "SELECT ?x { ?x :follows ?y FILTER(?y = :dot) FILTER NOT EXISTS { ?x a :Cow } }",
            ["Results: bea | bea follows dot"],
        ),
        (
            "SELECT ?x (COUNT(*) AS ?n) { ?x :follows ?y } GROUP BY ?x HAVING (COUNT(*) > 1)",
            ["Results: bea 2 | bea follows cleo; bea follows dot"],
        ),
        (
            "SELECT ?x { { SELECT ?x { ?x :follows :dot } } FILTER EXISTS { ?y :follows ?x } }",
            ["Results: bea | ann follows bea; bea follows dot"],
        ),
        (
            "CONSTRUCT { ?y :leads :ann } WHERE { :ann :follows ?y }",
            ["Triples: bea :leads ann | ann follows bea"],
        ),
        (
            "DESCRIBE :cleo",
            [
                "Triples: cleo rdf:type owl:NamedIndividual | bea follows cleo",
                "Triples: cleo rdf:type owl:Thing | cleo Type Thing",
            ],
        ),
    ],
)
def test_each_result_says_why_it_is_one(text, rows):
    assert asked(text) == rows


def test_an_annotation_is_explained_by_its_place():
    draft = Draft(FARM)
    (table,) = panel.answer(draft.analysis, UNLIMITED, "ASK { :P_0001 rdfs:label ?text }").tables
    prose, (report,) = answer(draft.analysis, UNLIMITED, Question(table.rows[0].why[0].axiom))
    ((step,),) = report["justifications"]
    assert draft.covered(step["places"][0]) == 'rdfs:label "red clover"'
    assert as_text(prose).endswith(f"is stated (line {step['line']}).")


@pytest.mark.parametrize(
    ("before", "typed", "texts"),
    [
        ("ea", "ea", ["eats"]),
        ("eats o", "o", ["only"]),
        ("Cow o", "o", ["or"]),
        ("eats some 'red cl", "'red cl", ["'red clover'"]),
        ("eats some (clov", "clov", ["'red clover'"]),
        ("eats value d", "d", ["daisy", "dot"]),
        ("age some integ", "integ", ["xsd:integer"]),
        ("SELECT ?cow { ?c", "?c", ["?cow"]),
        ("SELECT * { ?x a clov", "clov", [":P_0001"]),
        ("SELECT * { ?x rdfs:subC", "rdfs:subC", ["rdfs:subClassOf"]),
    ],
)
def test_completion(before, typed, texts):
    closure = Draft(FARM).closure
    found = propose(closure, NameSearch(closure), before)
    assert (found[0], [proposal.text for proposal in found[1]][: len(texts)]) == (typed, texts)
