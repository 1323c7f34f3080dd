import pytest

from owl_ls.analysis.arguments import parse_axiom
from owl_ls.analysis.completing.name_search import NameSearch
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
""")


def asked(text):
    """Each row with its reasons, which must follow as they are sent."""
    draft, lines = Draft(FARM), []
    for table in panel.answer(draft.analysis, UNLIMITED, text).tables:
        for row in table.rows:
            for claim in row.why:
                assert draft.analysis.reasoner.entails(parse_axiom(draft.closure, claim.axiom))
            cells = " ".join([cell if isinstance(cell, str) else cell.title for cell in row.cells])
            lines.append(f"{table.title}: {cells} | {'; '.join([c.text for c in row.why])}")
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
    ],
)
def test_each_result_says_why_it_is_one(text, rows):
    assert asked(text) == rows


@pytest.mark.parametrize(
    ("before", "typed", "texts"),
    [
        ("ea", "ea", ["eats"]),
        ("eats o", "o", ["only"]),
        ("Cow o", "o", ["or"]),
        ("eats some 'red cl", "'red cl", ["'red clover'"]),
        ("eats some (clov", "clov", ["'red clover'"]),
        ("eats value ", "", ["daisy"]),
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
