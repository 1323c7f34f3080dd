import re

import pytest

from owl_ls import model as owl
from owl_ls.analysis.arguments import parse_axiom
from owl_ls.analysis.consequences import baseline, findings, listing
from owl_ls.analysis.consequences.comparison import WasInconsistent
from owl_ls.model.vocabulary import BOTTOM_OBJECT_PROPERTY, NOTHING, THING
from owl_ls.reasoner.budget import UNLIMITED, Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.reasoner.subsumers import Subsumers
from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester
from tests.support.edits import random_edits

FARM = manchester("""
    ObjectProperty: eats
    Class: Animal DisjointWith: Plant
    Class: Cow SubClassOf: Animal, eats only Plant
    Class: Calf SubClassOf: Cow
    Individual: dolly Types: Animal, eats only Plant
    # end
""")
GRAZER = "Class: Grazer EquivalentTo: Animal and eats only Plant\n"


def opened(text, *, is_given_time=True):
    draft = Draft(text)
    baseline.mark_opening(draft.analysis, draft.workspace)
    if is_given_time:
        assert marks(draft) == []
    return draft


def marks(draft, budget=UNLIMITED):
    found = findings.findings(draft.analysis, budget)
    return [(draft.covered(each.location), each.message) for each in found]


def changes(draft):
    found = listing.changes(draft.analysis, UNLIMITED)
    return [[change.why.text for change in each.changes] for each in (found.gained, found.lost)]


@pytest.mark.parametrize("is_given_time", [True, False])
def test_only_direct_links_that_are_not_stated_are_marked(is_given_time):
    draft = opened(FARM, is_given_time=is_given_time)
    draft.replace("# end", GRAZER)
    assert marks(draft) == [
        ("Grazer", "Grazer now includes Cow and dolly."),
        ("Cow", "Newly inferred: Cow SubClassOf Grazer."),
        ("dolly", "Newly inferred: dolly Type Grazer."),
    ]
    draft.analysis.forget()
    assert len(marks(draft)) == 3
    draft.replace(GRAZER, "")
    assert marks(draft) == []


def test_an_edit_to_an_ontology_that_was_at_rest_needs_no_second_reasoner(monkeypatch):
    draft = opened(FARM + GRAZER)
    monkeypatch.setattr(baseline, "Reasoner", None)
    draft.replace("# end", "Class: Browser EquivalentTo: eats only Plant and Animal")
    assert ("Browser", "Newly inferred: Browser EquivalentTo Grazer.") in marks(draft)


@pytest.mark.parametrize(
    ("old", "new", "names"),
    [
        ("# end", "Class: Kid SubClassOf: Pet", {"Kid", "Pet"}),
        ("Calf SubClassOf: Cow", "Calf SubClassOf: Pet", {"Calf", "Pet"}),
        ("# end", "Individual: ewe7 Types: Pet", {"ewe7", "Pet"}),
        ("# end", "Individual: ewe7 Facts: eats rue", {"ewe7", "rue"}),
        ("# end", "ObjectProperty: p SubPropertyOf: q", {"ObjectProperty:p", "ObjectProperty:q"}),
    ],
)
def test_an_edit_costs_only_the_names_that_it_can_move(monkeypatch, old, new, names):
    flock = "".join([f"Individual: ewe{number} Types: Animal\n" for number in range(30)])
    horn = (FARM + GRAZER).replace("eats only", "eats some")
    draft, asked, compute = opened(horn + flock), set(), Subsumers._compute

    def spy(subsumers, concept, budget):
        if name := subsumers._concepts.meaning(concept):
            asked.add(re.sub(".*internal:|http.*#", "", name.iri))
        return compute(subsumers, concept, budget)

    monkeypatch.setattr(Subsumers, "_compute", spy)
    draft.replace(old, new)
    marks(draft)
    assert asked == names


def test_an_edit_that_no_individual_can_reach_asks_about_none(monkeypatch):
    draft = opened(FARM + GRAZER + "Individual: rex Types: Animal")
    monkeypatch.setattr(Subsumers, "_types", None)
    draft.replace("Calf SubClassOf: Cow", "Calf SubClassOf: Animal, eats only Nothing")
    assert changes(draft) == [[], ["Calf SubClassOf Cow"]]


def test_a_new_parent_of_a_property_is_marked():
    draft = opened(FARM + "ObjectProperty: eatenBy InverseOf: eats\nObjectProperty: grazedBy")
    draft.replace("# end", "ObjectProperty: grazes SubPropertyOf: eats InverseOf: grazedBy")
    assert marks(draft) == [("grazedBy", "Newly inferred: grazedBy SubPropertyOf eatenBy.")]
    assert changes(draft) == [["grazedBy SubPropertyOf eatenBy", "grazes SubPropertyOf eats"], []]


def test_the_view_has_gains_losses_and_errors():
    draft = opened(FARM + GRAZER)
    draft.replace("Cow SubClassOf: Animal, eats only Plant", "Cow SubClassOf: Animal, Pet")
    draft.replace("# end", "Class: Triffid SubClassOf: Animal, Plant")
    assert changes(draft) == [
        ["Triffid SubClassOf Nothing", "Cow SubClassOf Pet"],
        ["Cow SubClassOf Grazer"],
    ]
    assert marks(draft) == []


def test_nothing_is_new_after_an_inconsistency():
    draft = opened(FARM.replace("Types: Animal", "Types: Plant, Animal"))
    draft.replace("Types: Plant, Animal", "Types: Cow")
    assert marks(draft) == []
    with pytest.raises(WasInconsistent):
        changes(draft)


def test_without_time_no_outdated_mark_is_shown():
    draft = opened(FARM)
    draft.replace("# end", GRAZER)
    assert marks(draft)
    draft.replace("Animal and eats", "Plant and eats")
    draft.analysis.verdict()
    assert marks(draft, Budget(0)) == []


def property_links(reasoner, lower, properties):
    def is_below(one, other):
        return reasoner.entails(owl.SubObjectPropertyOf(one, other))

    if is_below(lower, BOTTOM_OBJECT_PROPERTY):
        return [owl.SubObjectPropertyOf(lower, BOTTOM_OBJECT_PROPERTY)]
    above = [upper for upper in properties if upper is not lower and is_below(lower, upper)]
    strict = [upper for upper in above if not is_below(upper, lower)]
    same = [owl.EquivalentObjectProperties((lower, each)) for each in above if each not in strict]
    return same + [
        owl.SubObjectPropertyOf(lower, upper)
        for upper in strict
        if all(is_below(upper, other) for other in strict if is_below(other, upper))
    ]


@pytest.mark.parametrize("seed", range(15))
def test_after_any_edits_it_lists_the_direct_links_that_only_one_version_entails(seed):
    def only_in(one, other):
        taxonomy = one.taxonomy()
        links = [
            owl.SubClassOf(named, parent)
            for named in taxonomy.classes
            for parent in taxonomy.parents(named) + taxonomy.equivalents(named)
        ]
        links += [owl.SubClassOf(named, NOTHING) for named in taxonomy.unsatisfiable]
        links += [
            owl.ClassAssertion(named, individual)
            for individual in one.individuals()
            for named in taxonomy.most_specific(one.types(individual))
        ]
        present = {THING, *draft.closure.names.entities()}
        found = set()
        for link in links:
            lower, upper = link.args if isinstance(link, owl.SubClassOf) else link.args[::-1]
            if lower in present and not other.entails(link):
                is_mutual = upper in taxonomy.classes and lower in taxonomy.ancestors(upper)
                found.add(owl.EquivalentClasses((lower, upper)) if is_mutual else link)
        properties = [owl.ObjectProperty(NS + name) for name in "rstu"]
        for lower in present.intersection(properties):
            links = property_links(one, lower, properties)
            found.update([link for link in links if not other.entails(link)])
        return found

    draft, before = Draft(functional("")), None
    for step, _ in enumerate(random_edits(draft, seed)):
        now = Reasoner(draft.closure.axioms)
        if step < 5 or now.inconsistency() is not None:
            continue
        if before is None:
            before = now
            baseline.mark_opening(draft.analysis, draft.workspace)
        if (seed + step) % 2:
            marks(draft)
        found = listing.changes(draft.analysis, UNLIMITED)
        for listed, wanted in (
            (found.gained, only_in(now, before)),
            (found.lost, only_in(before, now)),
        ):
            axioms = {parse_axiom(draft.closure, each.why.axiom) for each in listed.changes}
            assert axioms == wanted
