"""What is kept across edits of individuals' types and of the hierarchy of properties."""

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.property_hierarchy import PropertyHierarchy
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.reasoner.subsumers import Subsumers
from tests.support.generated import SEEDS, Ontologies
from tests.support.reasoning import Asking, names


def edits(ontologies, reasoner):
    """Most only add, so that the model of the individuals is mended rather than built again."""
    chance = ontologies.random
    for _ in range(10):
        fact = owl.ClassAssertion(*map(chance.choice, (ontologies.classes, ontologies.individuals)))
        more = chance.choice([[], [], [fact], ontologies.facts()[:1], [ontologies.rule()]])
        added = [a for a in dict.fromkeys([ontologies.axiom(), *more]) if a not in reasoner.axioms]
        removed = [chance.choice(list(reasoner.axioms))] if chance.random() < 0.3 else []
        reasoner.update(added, removed)
        yield added, removed


@pytest.mark.parametrize("logic", ["Horn", "SROIQ(D)"])
def test_each_class_and_individual_that_moves_is_reported(logic):
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        reasoner, told = Reasoner([ontologies.axiom()]), {}
        for _ in edits(ontologies, reasoner):
            fresh = Reasoner(reasoner.axioms)
            if fresh.inconsistency() is None:
                told |= {name: set(reasoner.types(name)) for name in reasoner.retyped("a reader")}
                for name in fresh.individuals():
                    assert told[name] == fresh.types(name), seed
                moved = reasoner.reclassified("a reader")
                told |= {named: reasoner.superclasses(named) for named in moved}
                for named in fresh.classes():
                    above = fresh.superclasses(named)
                    assert told[named] == above or NOTHING in told[named] & above, seed


def test_classes_that_need_a_search_get_none_after_an_edit_beyond_their_reach(monkeypatch):
    kinds = [f"Class: {name} SubClassOf: Pet, owner value ann\n" for name in ("Cat", "Dog", "Pug")]
    asking, searched = Asking("".join(kinds) + "# end"), []
    compute = Subsumers._compute

    def spy(subsumers, concept, budget):
        searched.append(subsumers._concepts.meaning(concept))
        return compute(subsumers, concept, budget)

    asking.verdict()
    asking.reasoner.reclassified("a reader")
    monkeypatch.setattr(Subsumers, "_compute", spy)
    asking.draft.replace("# end", "Class: Pug SubClassOf: Dog")
    assert names(asking.reasoner.reclassified("a reader")) == names(searched) == "Pug"


def superproperties(reasoner, member, properties):
    is_data = isinstance(member, owl.DataProperty)
    some, filler, link = (
        (owl.DataSomeValuesFrom, RDFS_LITERAL, owl.SubDataPropertyOf)
        if is_data
        else (owl.ObjectSomeValuesFrom, THING, owl.SubObjectPropertyOf)
    )
    if reasoner.refute(some(member, filler)) is not None:
        return None
    alike = [other for other in properties if type(other) is type(member)]
    return {other for other in alike if reasoner.entails(link(member, other))}


@pytest.mark.parametrize("logic", ["Horn", "SROIQ(D)"])
def test_each_property_that_moves_is_reported_with_the_superproperties_that_follow(logic):
    for seed in SEEDS[::5]:
        ontologies = Ontologies(seed, logic)
        properties = ontologies.simple + ontologies.composite + ontologies.attributes
        reasoner, told = Reasoner([ontologies.axiom()]), {}
        hierarchy = PropertyHierarchy(lambda kept=reasoner: kept, properties)
        for added, removed in edits(ontologies, reasoner):
            hierarchy.follow(added, removed)
            fresh = Reasoner(reasoner.axioms)
            if fresh.inconsistency() is None:
                moved = hierarchy.moved("a reader", UNLIMITED)
                told |= {member: hierarchy.above(member, UNLIMITED) for member in moved}
                assert told == {p: superproperties(fresh, p, properties) for p in properties}, seed


@pytest.mark.parametrize(
    "body",
    [
        "DataProperty: q DataProperty: p Range: boolean Domain: q min 2 boolean",
        "ObjectProperty: p Domain: {a} Range: {b} ObjectProperty: q Individual: a Facts: q b",
        "ObjectProperty: p Domain: s Self ObjectProperty: q SubPropertyChain: s o p",
    ],
)
def test_a_superproperty_that_no_axiom_of_the_hierarchy_gives(body):
    reasoner = Asking(body).reasoner
    used = {name for axiom in reasoner.axioms for name in owl.signature(axiom)}
    (lower,) = [name for name in used if name.iri.endswith("#p")]
    found = PropertyHierarchy(lambda: reasoner, []).above(lower, UNLIMITED)
    assert names(found) == "p q"
