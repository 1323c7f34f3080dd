"""Seeded edits that move classes, properties and individuals about in a small hierarchy."""

import random

from tests.support.commands import functional

_SHAPES = [
    *["SubClassOf({} {})"] * 5,
    *["EquivalentClasses({} ObjectIntersectionOf({} ObjectSomeValuesFrom(:r {})))"] * 2,
    *["SubClassOf({} ObjectSomeValuesFrom(:r {}))"] * 2,
    "SubClassOf({} ObjectUnionOf({} {}))",
    "SubClassOf({} ObjectHasValue(:r :a))",
    "ObjectPropertyDomain(:r {})",
    "DisjointClasses({} {})",
    "ClassAssertion({} :a)",
    "ClassAssertion(ObjectSomeValuesFrom(:r {}) :b)",
    "ClassAssertion({} :c)",
    "ObjectPropertyAssertion({p} :c :a)",
    *["SubObjectPropertyOf({p} {q})"] * 3,
    "InverseObjectProperties({p} {q})",
    "ObjectPropertyRange({p} {})",
]


def random_edits(draft, seed, count=20):
    """Adds or removes an axiom of a draft in Functional syntax, and yields after each edit."""
    chance, names, axioms = random.Random(seed), [f":C{n}" for n in range(7)], []
    for _ in range(count):
        if len(axioms) > 5 and chance.random() < 0.5:
            axioms.pop(chance.randrange(len(axioms)))
        else:
            p, q = chance.sample([":r", ":s", ":t", ":u"], 2)
            axioms.append(chance.choice(_SHAPES).format(*chance.sample(names, 3), p=p, q=q))
        draft.replace(draft.text, functional("\n".join(axioms)))
        yield
