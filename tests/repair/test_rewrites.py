import pytest

from owl_ls import model as owl
from owl_ls.analysis.repairs.planning import planner
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.rewrites import REWRITES
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.told import Told
from tests.support.generated import LOGICS, Ontologies
from tests.support.repairs import draft, in_words


def offers(body):
    """Every rewrite that mends the first error on its own."""
    text = draft(body)
    planning = planner(text.analysis, UNLIMITED)
    fault = planning.situation.faults[0]
    found = planning.propose([fault], 20, UNLIMITED).plans
    found = [v for p in found for v in planning.with_variants([p], 20, UNLIMITED, substitute=False)]
    return {(plan.changes[0].rewrite, *in_words(text, plan)) for plan in found}


@pytest.mark.parametrize(
    ("rewrite", "body", "change"),
    [
        ("remove-axiom", "Class: A SubClassOf: B, not B", "A SubClassOf B"),
        (
            "drop-part",
            "Class: A SubClassOf: p some (B and C and D), p only (not C)",
            "A SubClassOf p some (B and C and D) => A SubClassOf p some (B and D)",
        ),
        (
            "drop-part",
            "Class: A SubClassOf: B, not (B or C)",
            "A SubClassOf not (B or C) => A SubClassOf not C",
        ),
        (
            "drop-part",
            "Class: A EquivalentTo: B and p some Nothing",
            "A EquivalentTo B and (p some Nothing) => A SubClassOf B",
        ),
        (
            "equivalence-to-subclass",
            "Class: A EquivalentTo: p some C Class: B SubClassOf: p some C DisjointWith: A",
            "A EquivalentTo p some C => A SubClassOf p some C",
        ),
        (
            "equivalence-to-subclass",
            "Class: A EquivalentTo: B Class: C SubClassOf: B, not A",
            "A EquivalentTo B => A SubClassOf B",
        ),
        (
            "and-to-or",
            "Class: A SubClassOf: B, C Class: B DisjointWith: C",
            "A SubClassOf B; A SubClassOf C => A SubClassOf B or C",
        ),
        (
            "and-to-or",
            "ObjectProperty: p Domain: A, B, C Class: B DisjointWith: C",
            "p Domain B; p Domain C => p Domain B or C",
        ),
        (
            "and-to-or",
            "ObjectProperty: p Range: B and C Class: B DisjointWith: C",
            "p Range B and C => p Range B or C",
        ),
        (
            "local-restriction",
            "ObjectProperty: p Domain: B Range: C Class: A SubClassOf: p some Thing, not B",
            "p Domain B; p Range C => B SubClassOf p only C",
        ),
        (
            "local-restriction",
            "ObjectProperty: p Range: C Class: A SubClassOf: p some (not C) "
            "Class: B SubClassOf: p some D",
            "p Range C => B SubClassOf p only C",
        ),
        (
            "take-member",
            "Class: A SubClassOf: B DisjointClasses: A, B, C",
            "DisjointClasses: A, B, C => B DisjointWith C",
        ),
        (
            "loosen-number",
            "Class: A SubClassOf: p max 2, p min 7",
            "A SubClassOf p max 2 => A SubClassOf p max 7",
        ),
        (
            "loosen-number",
            "Class: A SubClassOf: p exactly 1, p min 2",
            "A SubClassOf p exactly 1 => A SubClassOf p min 1",
        ),
        (
            "loosen-number",
            "DataProperty: age Range: integer[<= 99] Class: A SubClassOf: age value 104",
            "age Range integer[<= 99] => age Range integer[<= 104]",
        ),
        (
            "generalise-filler",
            "Class: A SubClassOf: p only B, p some (not B) Class: B SubClassOf: C",
            "A SubClassOf p only B => A SubClassOf p only C",
        ),
        (
            "generalise-parent",
            "Class: A SubClassOf: B DisjointWith: B Class: B SubClassOf: C",
            "A SubClassOf B => A SubClassOf C",
        ),
        (
            "generalise-property",
            "ObjectProperty: p SubPropertyOf: q Domain: B Class: A SubClassOf: p some C, not B",
            "A SubClassOf p some C => A SubClassOf q some C",
        ),
        (
            "and-to-or",
            "Class: A SubClassOf: p some B, p some C DisjointClasses: p some B, p some C",
            "A SubClassOf p some B; A SubClassOf p some C => A SubClassOf p some (B or C)",
        ),
        (
            "admit-values",
            "ObjectProperty: p Domain: B Class: A SubClassOf: C, p some D Class: B DisjointWith: C",
            "p Domain B => p Domain B or C",
        ),
        (
            "admit-values",
            "ObjectProperty: p Range: B Class: A SubClassOf: p some C Class: B DisjointWith: C",
            "p Range B => p Range B or C",
        ),
        (
            "admit-values",
            'DataProperty: d Range: string Individual: i Facts: d "Hafen"@de',
            "d Range string => d Range PlainLiteral",
        ),
    ],
)
def test_a_rewrite_is_offered_where_it_mends_the_error(rewrite, body, change):
    assert (rewrite, change) in offers(body)


def test_a_filler_is_not_generalised_to_what_the_range_says_already():
    body = """
        ObjectProperty: p Range: C
        Class: A SubClassOf: p only B, p some (not B)
        Class: B SubClassOf: C
    """
    assert not any(change.endswith("p only C") for _, change in offers(body))


@pytest.mark.parametrize("logic", LOGICS)
def test_whatever_a_rewrite_adds_followed_before(logic):
    """From the axioms that it replaces, and from the told hierarchy that it may climb."""
    checked = 0
    for seed in range(4):
        axioms = Ontologies(seed, logic).axioms()
        told = Told(lambda name, axioms=axioms: [a for a in axioms if name in owl.signature(a)])
        hierarchy = [
            owl.SubClassOf(name, parent)
            for axiom in axioms
            for name in owl.signature(axiom)
            if isinstance(name, owl.Class)
            for parent in told.parents(name)
        ]
        hierarchy += [axiom for axiom in axioms if isinstance(axiom, owl.SubObjectPropertyOf)]
        for change in {
            c for a in axioms for r in REWRITES for c in r(RewriteSite(a, axioms, told))
        }:
            if change.added and not any(map(_names_an_individual, change.removed)):
                climbed = hierarchy if change.rewrite.startswith("generalise") else []
                before = Reasoner([*change.removed, *climbed])
                assert all(map(before.entails, change.added)), change
                checked += 1
    assert checked > 10


def _names_an_individual(axiom):
    return any(isinstance(name, owl.NamedIndividual) for name in owl.signature(axiom))
