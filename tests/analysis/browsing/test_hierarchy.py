import random
from itertools import product

import pytest

from owl_ls.analysis.browsing import hierarchy, inferred, trees
from owl_ls.analysis.browsing.ancestry import Ancestry, ancestry
from owl_ls.analysis.frames import trial
from owl_ls.analysis.hovering import name_hover
from owl_ls.analysis.prose import as_markdown, as_text
from owl_ls.analysis.querying import relatives
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import UNLIMITED, OutOfTime
from owl_ls.reasoner.reasoner import Inconsistent
from tests.support.analyses import Draft
from tests.support.commands import NS, functional, manchester
from tests.support.edits import random_edits

FARM = manchester("""
    ObjectProperty: eats SubPropertyOf: touches InverseOf: eatenBy
    ObjectProperty: chews SubPropertyOf: eats, touches
    ObjectProperty: grazedBy SubPropertyOf: inverse chews
    DataProperty: weight SubPropertyOf: measure
    DataProperty: mass EquivalentTo: weight
    Class: Plant DisjointWith: Animal
    Class: Herbivore EquivalentTo: Animal and eats only Plant
    Class: Cow SubClassOf: Animal, eats only Plant
    Class: Kine EquivalentTo: Cow
    Class: MadCow SubClassOf: Cow, eats some Animal
    Class: MadCalf SubClassOf: MadCow
    Individual: daisy Types: Cow Facts: chews clover
""")


def hover(draft, context):
    return as_text(inferred.hover(draft.analysis, draft.cursor(context), UNLIMITED))


@pytest.mark.parametrize(
    ("context", "text"),
    [
        ("Class: |Herbivore", "Subclass of: Animal"),
        ("Class: |Cow", "Equivalent to: Kine\n\nSubclass of: Herbivore (inferred)"),
        ("chews |clover", "Types: Plant (inferred)\n\nInferred facts:\n\n- eatenBy daisy"),
        ("Property: |chews", "Subproperty of: eats"),
        ("Property: |grazedBy", "Subproperty of: eatenBy (inferred)"),
        ("Property: |mass", "Equivalent to: weight\n\nSubproperty of: measure (inferred)"),
        ("Class: |Plant", ""),
        ("Class: |MadCow", ""),
    ],
)
def test_hover(context, text):
    assert hover(Draft(FARM), context) == text


def test_a_hover_does_not_classify(monkeypatch):
    draft = Draft(FARM)
    monkeypatch.setattr(draft.analysis.reasoner, "taxonomy", None)
    assert "Herbivore" in hover(draft, "Class: |Cow")


def test_without_an_answer_the_hover_gives_the_stated_parents_and_says_so(monkeypatch):
    def too_slow(*_):
        raise OutOfTime

    draft = Draft(FARM)
    monkeypatch.setattr(draft.analysis.reasoner, "superclasses", too_slow)
    text = hover(draft, "Class: |Herbivore")
    assert text == "Subclass of: Animal (as stated; what follows is not known yet)"
    draft.replace("Types: Cow", "Types: MadCow")
    assert hover(draft, "Class: |Herbivore").endswith("the ontology is inconsistent)")


def test_each_parent_has_a_link_that_asks_why():
    draft = Draft(FARM)
    types, *_ = inferred.hover(draft.analysis, draft.cursor("chews |clover"), UNLIMITED)
    assert f"ClassAssertion(<{NS}Plant> <{NS}clover>)" in str(types.line[-1].link.arguments)


@pytest.mark.parametrize(
    ("context", "axiom"),
    [
        ("Class: |Cow", "Cow SubClassOf Herbivore"),
        ("Individual: |daisy", "daisy Type Kine"),
        ("Property: |grazedBy", "grazedBy SubPropertyOf eatenBy"),
    ],
)
def test_an_action_asserts_what_is_inferred(context, axiom):
    draft = Draft(FARM)
    assertion, why = inferred.actions(draft.analysis, draft.cursor(context), UNLIMITED)
    assert (assertion.title, why.title) == (f"Assert {axiom}", f"Explain why {axiom}")
    before = set(draft.closure.axioms)
    draft.apply(assertion)
    assert [draft.closure.names.show(new) for new in draft.closure.axioms - before] == [axiom]
    assert not list(inferred.actions(draft.analysis, draft.cursor(context), UNLIMITED))


def test_a_hover_prefers_the_definition_and_keeps_text_as_text():
    draft = Draft(
        manchester("""
            Class: C_001
                Annotations: rdfs:label "[x](command:y)", rdfs:comment "A remark."@en,
                    <http://purl.obolibrary.org/obo/IAO_0000115> "A *cow*.", owl:deprecated true
            Class: Calf SubClassOf: C_001
        """)
    )
    text = as_markdown(name_hover.hover(draft.closure, draft.cursor("Class: |C_001")))
    assert text == rf"**\[x\](command:y)** (deprecated class) `{NS}C_001`" + "\n\n" + r"A \*cow\*."
    parents = inferred.hover(draft.analysis, draft.cursor("Class: |Calf"), UNLIMITED)
    assert as_markdown(parents).startswith(r"Subclass of: [\[x\](command:y)](untitled:")


def tree(draft, iri=None, depth=0, **which):
    lines = []
    for branch in hierarchy.level(draft.analysis, UNLIMITED, hierarchy.Spot(iri, **which)):
        marks = {"inferred": branch.why, "deprecated": branch.entry.is_deprecated}
        notes = [branch.unsatisfiable, *[mark for mark, holds in marks.items() if holds]]
        notes += [f"={other.title}" for other in branch.equivalents]
        lines.append("  " * depth + " ".join([branch.entry.title, *filter(None, notes)]))
        if branch.has_children and depth < 9:
            below = tree(draft, branch.entry.iri, depth + 1, **which)
            assert below
            lines += below
    return lines


def test_the_stated_tree_needs_no_consistent_ontology_and_puts_deprecated_names_last():
    text = (
        FARM.replace("Types: Cow", "Types: MadCow")
        + "Class: Aurochs Annotations: owl:deprecated true"
    )
    assert tree(Draft(text), is_stated=True) == [
        "Animal",
        "  Cow =Kine",
        "    MadCow",
        "      MadCalf",
        "  Herbivore",
        "Kine =Cow",
        "Plant",
        "Aurochs deprecated",
    ]


def test_a_class_of_owls_own_may_be_a_parent():
    draft = Draft(manchester("Class: Old SubClassOf: owl:DeprecatedClass, owl:Thing"))
    assert tree(draft, is_stated=True) == tree(draft) == ["DeprecatedClass", "  Old"]


def test_a_frame_is_tried_with_its_own_hierarchy_of_properties():
    draft = Draft(FARM)
    before = tree(draft, tree="properties")
    text = "ObjectProperty: crops InverseOf: grazedBy SuperPropertyOf: chews"
    found = trial.tried(draft.analysis, UNLIMITED, text, "owl-frame:").findings
    assert found[0].message == "Saving will make this follow: crops SubPropertyOf eats."
    assert tree(draft, tree="properties") == before


def test_a_frame_does_not_announce_what_it_states():
    text = "Class: Ox EquivalentTo: Bull and chews some Plant SuperClassOf: Steer"
    found = trial.tried(Draft(FARM).analysis, UNLIMITED, text, "owl-frame:")
    assert [each.message for each in found.findings] == []


def test_a_stated_circle_is_in_the_tree():
    text = "".join([f"Class: {a} SubClassOf: {b}\n" for a, b in ("BC", "CD", "DB", "AD")])
    draft, spot = Draft(manchester(text)), hierarchy.Spot(NS + "B", is_stated=True)
    assert tree(draft, is_stated=True)[:4] == ["D", "  A", "  C", "    B"]
    assert hierarchy.way_to(draft.analysis, UNLIMITED, spot) == [NS + name for name in "DCB"]


def test_the_trees_of_properties_and_individuals():
    draft = Draft(FARM + "AnnotationProperty: gloss SubPropertyOf: note")
    assert tree(draft, tree="properties") == [
        "eatenBy",
        "  grazedBy inferred",
        "touches",
        "  eats",
        "    chews",
        "measure",
        "  mass inferred =weight",
        "  weight =mass",
        "note",
        "  gloss",
    ]
    by_type = ["Cow", "  daisy", "Kine", "  daisy inferred", "Plant", "  clover inferred"]
    assert tree(draft, tree="individuals") == by_type
    assert tree(draft, tree="individuals", is_stated=True) == [
        "Cow",
        "  daisy",
        "Thing",
        "  clover",
    ]


@pytest.mark.parametrize(
    ("name", "way"),
    [("Cow", "Animal Herbivore Cow"), ("MadCalf", "MadCow MadCalf"), ("clover", "Plant clover")],
)
def test_the_way_to_a_name(name, way):
    draft = Draft(FARM)
    spot = hierarchy.Spot(NS + name, hierarchy.tree_of(draft.closure, NS + name))
    assert hierarchy.way_to(draft.analysis, UNLIMITED, spot) == [NS + each for each in way.split()]


@pytest.mark.parametrize("seed", [*range(12), 59])
def test_the_tree_after_edits_is_that_of_a_fresh_start(seed):
    draft = Draft(functional(""))
    for _ in random_edits(draft, seed):
        fresh = Draft(draft.text)
        is_consistent = fresh.analysis.verdict().consistent
        assert not is_consistent or tree(draft) == tree(fresh)  # With what is root and derived.
        for name, is_stated in product(trees.KINDS_IN, (True, False) if is_consistent else (True,)):
            kept, new = [trees.tree(d.analysis, name, is_stated, UNLIMITED) for d in (draft, fresh)]
            assert (kept.parents, kept.equivalents) == (new.parents, new.equivalents)
            assert kept.unsatisfiable == new.unsatisfiable
            assert kept.descendants(kept.children(None)) == kept.parents.keys()
        if is_consistent:
            taxonomy = fresh.analysis.reasoner.taxonomy()
            top = {THING, *taxonomy.equivalents(THING)}
            assert trees.tree(draft.analysis, "classes", False, UNLIMITED).parents == {
                c: [p for p in taxonomy.parents(c) if p not in top] for c in taxonomy.classes
            }


@pytest.mark.parametrize(
    ("name", "typed", "placed"),
    [
        ("classes", "Class: Heifer SubClassOf: Young", {"Heifer", "Young"}),
        ("properties", "Class: Heifer SubClassOf: Cow", set()),
        ("properties", "ObjectProperty: gnaws SubPropertyOf: nips", {"gnaws", "nips"}),
        ("individuals", "Class: Heifer SubClassOf: Young", set()),
        ("individuals", "Individual: rex Types: Dog", {"rex"}),
    ],
)
def test_after_an_edit_a_tree_places_only_what_has_moved(monkeypatch, name, typed, placed):
    draft, asked, nearest = Draft(FARM + "# end"), set(), Ancestry.nearest

    def spy(known, member, budget):
        asked.add(draft.closure.names.show(member))
        return nearest(known, member, budget)

    tree(draft, tree=name)
    draft.replace("# end", typed)
    monkeypatch.setattr(Ancestry, "nearest", spy)
    tree(draft, tree=name)
    assert asked == placed


def test_the_tree_has_unsatisfiable_classes_beneath_their_roots():
    assert tree(Draft(FARM)) == [
        "Animal",
        "  Herbivore",
        "    Cow inferred =Kine",
        "    Kine inferred =Cow",
        "Plant",
        "MadCow root",
        "  MadCalf derived",
    ]


def test_a_class_equivalent_to_thing_is_in_the_tree():
    assert tree(Draft(manchester("Class: All EquivalentTo: Thing\nClass: A"))) == [
        "A",
        "All =Thing",
    ]


def test_an_inconsistent_ontology_has_no_tree():
    with pytest.raises(Inconsistent):
        tree(Draft(FARM.replace("Types: Cow", "Types: MadCow")))


@pytest.mark.parametrize(
    ("kind", "name", "below"),
    [
        ("object property", "touches", ["eats"]),
        ("object property", "eatenBy", ["grazedBy"]),
        ("data property", "measure", ["mass", "weight"]),
        ("class", "Cow", []),
        ("individual", "daisy", []),
    ],
)
def test_subtypes(kind, name, below):
    found = hierarchy.subtypes(Draft(FARM).analysis, UNLIMITED, kind, NS + name)
    assert [entry.title for entry in found] == below


def test_a_query_marks_the_nearest_classes():
    answer = relatives.answer(Draft(FARM).analysis, UNLIMITED, "eats only Plant")
    below = [(match.entry.title, match.is_direct) for match in answer.subclasses]
    assert below == [("Cow", False), ("Herbivore", True), ("Kine", False)]
    assert [match.entry.title for match in answer.instances] == ["daisy"]


def test_a_query_marks_what_holds_by_default():
    text = manchester("""
        Individual: a Types: Bird Annotations: <urn:owl-ls:defaultRule> "if Bird then Flier"
        Individual: b Types: Flier
    """)
    found = relatives.answer(Draft(text).analysis, UNLIMITED, "Flier").instances
    assert [(match.entry.title, match.by_default) for match in found] == [("a", True), ("b", False)]


def test_a_query_with_an_unknown_name_is_refused():
    with pytest.raises(InputError, match="no name Plnat"):
        relatives.answer(Draft(FARM).analysis, UNLIMITED, "eats only Plnat")


@pytest.mark.parametrize("seed", range(25))
def test_looking_upward_agrees_with_the_classification(seed):
    chance, names = random.Random(seed), [f":C{n}" for n in range(9)]
    shapes = ["SubClassOf({} {})"] * 3 + ["EquivalentClasses({} ObjectIntersectionOf({} {}))"]
    axioms = [chance.choice(shapes).format(*chance.sample(names, 3)) for _ in range(10)]
    analysis = Draft(functional("\n".join(axioms))).analysis
    taxonomy = analysis.reasoner.taxonomy()
    for named in taxonomy.classes:
        parents = [parent for parent in taxonomy.parents(named) if parent is not THING]
        found = ancestry(analysis, UNLIMITED).nearest(named, UNLIMITED)
        assert found == (parents, list(taxonomy.equivalents(named)))
