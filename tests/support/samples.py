"""Ontologies that the tests of several packages use."""

from itertools import combinations

from tests.support.commands import functional, manchester

POND = manchester("""
    ObjectProperty: breathesWith
    Class: Lung
    Class: Gill
        DisjointWith: Lung
    Class: Fish
        Annotations: rdfs:label "🐟 fish"@en SubClassOf: breathesWith only Gill
    Class: Lungfish
        SubClassOf: Fish, breathesWith some Lung
""")
"""Lungfish is unsatisfiable."""


def too_hard(holes=18, besides=""):
    """Whether `Hard` is satisfiable is the pigeonhole problem, which no test has time for."""
    pigeons = range(holes + 1)
    axioms = [
        f"SubClassOf(:Hard ObjectUnionOf({' '.join(f':P{p}in{h}' for h in range(holes))}))"
        for p in pigeons
    ]
    axioms += [
        f"DisjointClasses(:P{p}in{h} :P{q}in{h})"
        for h in range(holes)
        for p, q in combinations(pigeons, 2)
    ]
    return functional("\n".join([*axioms, besides]).strip())
