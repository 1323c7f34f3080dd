"""The cursor is at `|`."""

import re

import pytest

from owl_ls.analysis.completing.completion import MOST_NAMES, Completer
from owl_ls.syntax.spans import TextEdit, apply_edits
from tests.support.analyses import Draft
from tests.support.commands import functional, manchester, owl_ls, write

NAMES = """Prefix: skos: <http://www.w3.org/2004/02/skos/core#>
ObjectProperty: eats
DataProperty: age
Individual: daisy
Class: Plant
Class: X_001 Annotations: rdfs:label "wing vein", skos:altLabel "costa"
"""


def offered(marked):
    draft = Draft(marked.replace("|", ""))
    found = Completer(draft.closure).complete(draft.closure, marked.index("|"))
    return found and [item.text for item in found if not item.text.startswith("owl:")]


@pytest.mark.parametrize(
    ("marked", "texts"),
    [
        ("Cl|", ["Class:"]),
        ("Class: Plant\n  Su|", ["SubClassOf:"]),
        (
            "Class: Plant SubClassOf: eats some |",
            ["Plant", "X_001", "eats", "age", "inverse", "not"],
        ),
        (
            "Class: Plant SubClassOf: eats |",
            ["some", "only", "value", "Self", "min", "max", "exactly"],
        ),
        ("Class: Plant SubClassOf: Plant o|", ["or", "Ontology:", "ObjectProperty:"]),
        ("Class: Plant SubClassOf: eats value |", ["daisy"]),
        ("Class: Plant SubClassOf: age value |", ["true", "false"]),
        ("Class: Plant SubClassOf: age some (xsd:int or not boo|)", ["xsd:boolean"]),
        ("Class: Plant SubClassOf: age some xsd:int and Pl|", ["Plant"]),
        ("Class: Plant SubClassOf: inverse |", ["eats"]),
        ("Class: Plant SubClassOf: vei|", ["X_001"]),
        ("Class: Plant SubClassOf: cos|", ["X_001"]),
        ("Class: Plant SubClassOf: 'wing v|", ["X_001"]),
        ("Class: Plant SubClassOf: 'wing v|'", ["X_001"]),
        ("Class: Plant SubClassOf: eats some wing ve|", ["X_001"]),
        ("Class: Plant SubClassOf: X:001|", ["X_001"]),
        ("Class: Pla|", ["Pla", "Plant"]),
        ("Class: Plant SubClassOf: ) DisjointWith: Pl|", ["Plant"]),
        ("Class: Plant Annotations: rdfs:l|", ["rdfs:label"]),
        ("Individual: daisy Facts: eats |", ["daisy"]),
        ("ObjectProperty: eats Characteristics: Tr|", ["Transitive"]),
        ("Class: Plant SubClassOf: Pl|umb", ["Plant"]),
        ("Import: |", []),
        ("Class: Plant # a |", None),
        ('Class: Plant Annotations: rdfs:label "a |"', None),
    ],
)
def test_manchester(marked, texts):
    assert offered(manchester(NAMES + marked)) == texts


@pytest.mark.parametrize(
    ("marked", "texts"),
    [
        ("SubC|", ["SubClassOf"]),
        ("SubClassOf(:A pl|)", [":Plant"]),
        ("SubClassOf(:Pl| :A)", [":Plant"]),
        ("SubClassOf(:A ObjectSomeValuesFrom(|))", [":eats", "ObjectInverseOf"]),
    ],
)
def test_functional(marked, texts):
    names = "Declaration(Class(:Plant))\nDeclaration(ObjectProperty(:eats))\n"
    assert offered(functional(names + marked)) == texts


def test_the_index_follows_edits_and_a_long_list_is_cut():
    many = "".join(f"Class: Cow{number}\n" for number in range(600))
    draft = Draft(manchester(NAMES + many + "Class: A SubClassOf: co"))
    completer = Completer(draft.closure)

    def labels():
        return [item.label for item in completer.complete(draft.closure, len(draft.text) - 1)]

    assert MOST_NAMES - 1 <= len(labels()) <= MOST_NAMES
    draft.replace(many, "Class: Colt\n")
    assert labels() == ["Colt", "wing vein"]
    draft.replace("costa", "rib")
    assert labels() == ["Colt"]


VEINS = """
    Class: X_001 Annotations: rdfs:label "wing vein cell"
    Class: X_002 Annotations: rdfs:label "wing vein base", owl:deprecated true
    Class: X_003 SubClassOf: Slot
"""


@pytest.mark.parametrize("suffix", ["omn", "ofn", "ttl", "rdfxml", "owx"])
def test_a_label_of_several_words_completes_in_every_syntax(suffix, tmp_path):
    path = write(tmp_path / "veins.omn", manchester(VEINS))
    text = owl_ls("convert", path, "--to", suffix).out
    uses = re.finditer(r'[^\s(">]*Slot', text)
    use = next(u for u in uses if "subclassof" in text[u.start() - 120 : u.start()].lower())
    draft = Draft(text[: use.start()] + "wing vein" + text[use.end() :])
    offset = use.start() + len("wing vein")
    live, obsolete = Completer(draft.closure).complete(draft.closure, offset)
    assert (live.label, live.match, live.is_obsolete) == ("wing vein cell", "wing vein cell", False)
    assert (obsolete.label, obsolete.is_obsolete) == ("wing vein base", True)
    done = Draft(apply_edits(draft.text, [TextEdit(*live.span, live.text)]))
    assert not done.closure.root.problems()
    assert "wing vein" not in done.text[use.start() : offset]
