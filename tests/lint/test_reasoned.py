import pytest

from owl_ls import model as owl
from owl_ls.analysis.lints import reasoned
from owl_ls.lint.affected_classes import AffectedClasses
from owl_ls.reasoner.budget import UNLIMITED, Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.syntax.printing import canonical
from tests.support.analyses import Draft
from tests.support.generated import LOGICS, SEEDS, Ontologies
from tests.support.lints import fixed, linted, message

TWINS = """
    Class: «Calf» EquivalentTo: Cow and Young
    Class: Kid EquivalentTo: Young and Cow and Animal
    Class: Cow SubClassOf: Animal EquivalentTo: Cattle
"""


def test_classes_that_turn_out_equivalent():
    assert "Calf is equivalent to Kid" in message("inferred-equivalent", TWINS)
    fixed("inferred-equivalent", TWINS, "State that they are equivalent")


def test_equivalence_follows_the_classes_that_are_edited():
    draft = linted("inferred-equivalent", TWINS)
    draft.replace("SubClassOf: Animal", "SubClassOf: Beast")
    assert draft.marked("inferred-equivalent") == []
    draft.replace("Cow and Animal", "Cow and Beast")
    assert draft.marked("inferred-equivalent") == ["Calf"]


DISTANT = """
    Class: Calf EquivalentTo: eats some Milk
    Class: Suckling EquivalentTo: eats some Drink
    Class: Milk
    Class: Drink SubClassOf: Milk
"""


def test_equivalence_follows_an_edit_to_classes_that_it_does_not_name():
    draft = linted("inferred-equivalent", DISTANT)
    draft.replace("Class: Milk", "Class: Milk EquivalentTo: Drink")
    assert draft.marked("inferred-equivalent") == ["Calf"]
    assert draft.found("unfinished-lint") == []


def test_classes_that_cease_to_hold_everything_may_still_be_equivalent():
    text = (
        "Class: Calf SubClassOf: Kid\nClass: Kid SubClassOf: Calf\nClass: owl:Thing SubClassOf: Kid"
    )
    draft = linted("inferred-equivalent", text)
    draft.replace("owl:Thing SubClassOf: Kid", "Goat")
    assert draft.marked("inferred-equivalent") == ["Calf"]


@pytest.mark.parametrize("logic", LOGICS)
def test_no_class_gains_a_superclass_unless_it_is_affected(logic):
    spared = 0
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        axioms = ontologies.axioms()[:8]
        after = Reasoner(axioms)
        if after.inconsistency() is not None:
            continue
        closure = Draft(f"Ontology({' '.join(map(canonical, axioms))})").closure
        affected = AffectedClasses(closure)
        affected.update(axioms, ())
        for axiom in axioms:
            if (found := affected.by([axiom], 100, UNLIMITED)) is not None:
                before = Reasoner([other for other in axioms if other is not axiom])
                for named in set(ontologies.classes) - set(found):
                    spared += 1
                    for other in ontologies.classes:
                        question = owl.SubClassOf(named, other)
                        assert before.entails(question) == after.entails(question), (seed, axiom)
    assert spared


def test_lints_that_run_out_of_time_say_so():
    draft = linted("inferred-equivalent", TWINS)
    draft.analysis.forget()
    draft.analysis.verdict()
    (finding,) = reasoned.findings(draft.analysis, Budget(-1))
    assert (finding.code, finding.severity) == ("unfinished-lint", "information")
    assert "inferred-equivalent to find is undecided: the time ran out" in finding.message


def test_a_class_that_holds_everything():
    draft = linted(
        "equivalent-to-thing",
        """
        Class: «Eater» EquivalentTo: eats only Plant
        ObjectProperty: eats Domain: Eater
        Class: All EquivalentTo: owl:Thing
        """,
    )
    related = draft.found("equivalent-to-thing")[0].related
    assert sorted(draft.covered(each.location) for each in related) == ["Eater", "eats only"]


def test_several_domains_become_a_union():
    body = "ObjectProperty: owns Domain: «Firm», Person"
    assert "Domain: Firm or Person\n" in fixed(
        "several-domains", body, "Replace them with Firm or Person"
    )


def test_a_domain_that_narrows_another_is_meant():
    linted("several-domains", "ObjectProperty: p Domain: A, B\nClass: A SubClassOf: B")


def test_only_of_what_nothing_can_be():
    body = """
        Class: Ham DisjointWith: Cheese
        Class: Toast SubClassOf: «has only (Ham and Cheese)», has only (Ham and Warm)
    """
    assert "only (Ham or Cheese)" in fixed("empty-only", body, "Change to Cheese or Ham").replace(
        "Cheese or Ham", "Ham or Cheese"
    )


def test_a_definition_that_having_none_satisfies():
    body = """
        Class: Grazer EquivalentTo: Animal and «eats only Grass»
        Class: Hunter EquivalentTo: Predator and eats only Animal
        Class: Predator SubClassOf: eats some Animal
        Class: Vegetarian EquivalentTo: Animal and eats only (not Animal)
    """
    assert "eats some Grass" in fixed("only-without-some", body, "Add eats some Grass")
