import pytest

from tests.support.analyses import Draft
from tests.support.commands import functional, manchester, owl_ls, write


def check_culprits(body, document=manchester):
    """What stands in «» is underlined, and nothing else."""
    marked = document(body)
    text = marked.replace("«", "").replace("»", "")
    spans = {(f.location.start, f.location.end) for f in Draft(text).found("culprit")}
    for start, end in sorted(spans, reverse=True):
        text = f"{text[:start]}«{text[start:end]}»{text[end:]}"
    assert text == marked


def test_only_the_guilty_conjunct_is_underlined():
    check_culprits("""
        ObjectProperty: eats
        ObjectProperty: hasLeg
        Class: Cow SubClassOf: «eats only Plant» and hasLeg exactly 4
        Class: MadCow SubClassOf: «Cow», «eats some (not Plant)», Famous
    """)


def test_an_idle_conjunct_inside_a_restriction_is_spared():
    check_culprits("""
        ObjectProperty: eats
        Class: Cow SubClassOf: «eats only Plant», «eats some» (Fresh and «not Plant»)
    """)


def test_a_filler_that_does_not_matter_is_spared():
    check_culprits("""
        ObjectProperty: teaches Domain: «Person»
        Class: Book SubClassOf: «teaches some» Cookery DisjointWith: «Person»
    """)


def test_only_the_members_that_clash_are_underlined():
    check_culprits("""
        DisjointClasses: «Fish», Bird, «Mammal»
        Class: Whale SubClassOf: «Fish», «Mammal»
    """)


def test_an_axiom_is_underlined_wherever_it_stands():
    check_culprits("""
        Class: Fish DisjointWith: «Mammal»
        Class: Mammal DisjointWith: «Fish»
        Class: Whale SubClassOf: «Fish», «Mammal»
    """)


def test_every_reason_is_underlined():
    check_culprits("""
        Class: Fish DisjointWith: «Mammal», «WarmBlooded»
        Class: Whale SubClassOf: «Fish», «Mammal», «WarmBlooded», Large
    """)


def test_the_way_from_a_derived_class_to_its_root_is_not_blamed():
    check_culprits("""
        Class: Unicorn SubClassOf: «owl:Nothing»
        Class: Foal SubClassOf: Unicorn
    """)


def test_in_functional_syntax():
    check_culprits(
        """
        SubClassOf(:Cow ObjectIntersectionOf(:Animal «ObjectAllValuesFrom(:eats :Plant)»))
        «SubClassOf(:MadCow :Cow)»
        SubClassOf(:MadCow «ObjectSomeValuesFrom(:eats» ObjectIntersectionOf(«:Sheep» :Old)))
        DisjointClasses(«:Plant» :Rock «:Sheep»)
        """,
        functional,
    )


@pytest.mark.parametrize(
    "body",
    [
        "Class: Pet DisjointUnionOf: «Cat», Fish, «Dog»\nClass: CatDog SubClassOf: «Cat», «Dog»",
        "Class: A DisjointWith: «B»\nIndividual: i Types: «A» and C, «B»",
        "ObjectProperty: p Range: «A», «not A» and B",
        "DataProperty: age Range: «xsd:integer[>= 0]»\nClass: A SubClassOf: «age value -1», B",
    ],
)
def test_other_errors_and_kinds_of_axiom(body):
    check_culprits(body)


def test_blame_crosses_files(tmp_path):
    write(tmp_path / "upper.ofn", functional("DisjointClasses(:Fish :Mammal)", "upper"))
    lower = manchester("Class: Whale SubClassOf: Fish, Mammal", imports=["upper"])
    (report,) = owl_ls("check", write(tmp_path / "a.omn", lower), "--format", "json").json["files"]
    culprits = [found for found in report["diagnostics"] if found["code"] == "culprit"]
    assert [found["path"][-3:] for found in culprits] == ["omn", "omn", "ofn"]
    assert "Fish DisjointWith Mammal (upper.ofn:3)" in owl_ls("explain", tmp_path / "a.omn").out
