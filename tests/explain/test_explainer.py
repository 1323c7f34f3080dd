from random import Random

import pytest

from owl_ls import model as owl
from owl_ls.explain.descent import descent_of
from owl_ls.explain.explainer import Explainer
from owl_ls.explain.goals import INCONSISTENCY, entailment, unsatisfiability
from owl_ls.explain.recent import Recent
from owl_ls.explain.subsets import Subsets
from owl_ls.model.vocabulary import NOTHING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.generated import LOGICS, Ontologies
from tests.support.reasoning import Asking

LINK = owl.ObjectProperty("urn:link")


def chain(length):
    classes = [owl.Class(f"urn:C{number}") for number in range(length + 1)]
    steps = [owl.ObjectSomeValuesFrom(LINK, named) for named in classes[1:]]
    return classes, list(map(owl.SubClassOf, classes, [*steps, NOTHING]))


@pytest.fixture
def proofs(monkeypatch):
    """Counts the subsets that are reasoned over."""
    tried, over = [], Subsets.over
    monkeypatch.setattr(Subsets, "over", lambda self, axioms: tried.append(1) or over(self, axioms))
    return tried


def test_a_long_chain_costs_few_proofs(proofs):
    classes, axioms = chain(500)
    reasoner = Reasoner(axioms)
    explainer = Explainer(lambda: reasoner)
    roots = explainer.exact_roots(reasoner.verdict().unsatisfiable)
    assert (list(roots.roots), len(roots.derived), roots.exact) == ([classes[-1]], 500, True)
    assert explainer.justification(unsatisfiability(classes[0])) == set(axioms)
    assert len(proofs) < 20


def test_a_long_justification_is_still_minimal():
    classes, axioms = chain(60)
    shortcut = owl.SubClassOf(classes[30], classes[50])
    reasoner = Reasoner([*axioms, shortcut])
    found = Explainer(lambda: reasoner).justifications(unsatisfiability(classes[0]))
    assert found.justifications == ({*axioms[:30], shortcut, *axioms[50:]}, set(axioms))


def test_justifications_last_while_their_axioms_stand_and_return_on_undo(proofs):
    classes, axioms = chain(3)
    reasoner, goal = Reasoner(axioms), unsatisfiability(classes[0])
    explainer = Explainer(lambda: reasoner)
    found = explainer.justifications(goal)
    proofs.clear()
    reasoner.update(added=[owl.SubClassOf(owl.Class("urn:Other"), classes[1])])
    assert explainer.justifications(goal) == found
    reasoner.update(removed=axioms[:1])
    assert explainer.justifications(goal).justifications == ()
    reasoner.update(added=axioms[:1])
    assert explainer.justifications(goal) == found
    assert not proofs


def test_out_of_time_nothing_is_claimed():
    classes, axioms = chain(3)
    reasoner = Reasoner(axioms)
    explainer = Explainer(lambda: reasoner)
    assert explainer.justifications(unsatisfiability(classes[0]), Budget(0)) == (
        (),
        "the time ran out",
    )
    roots = explainer.exact_roots(classes, Budget(0))
    assert (roots.roots, set(roots.unexplained), roots.exact) == ({}, set(classes), False)


def test_a_cache_forgets_what_was_used_longest_ago():
    cache = Recent(4)
    cache.put("a", 1, weight=2)
    cache.put("b", 2, weight=2)
    cache.get("a")
    cache.put("c", 3)
    assert [cache.get(key) for key in "abc"] == [1, None, 3]


@pytest.mark.parametrize("logic", LOGICS)
def test_each_conclusion_follows_from_the_steps_before_it(logic):
    conclusions = 0
    for seed in range(25):
        reasoner = Reasoner(Ontologies(seed, logic).axioms())
        explainer, verdict = Explainer(lambda reasoner=reasoner: reasoner), reasoner.verdict()
        goals = [unsatisfiability(named) for named in verdict.unsatisfiable]
        for named in reasoner.classes() if verdict.coherent else ():
            goals += [
                entailment(owl.SubClassOf(named, sup)) for sup in reasoner.superclasses(named)
            ]
        for goal in goals if verdict.consistent else [INCONSISTENCY]:
            justification = explainer.justification(goal)
            steps, told = explainer.argument(goal, justification).steps, []
            assert {step.axiom for step in steps} == justification
            for step in steps:
                told += step.pieces
                if step.conclusion is not None:
                    conclusions += 1
                    assert Reasoner(told).entails(step.conclusion)
            assert Reasoner(told).entails(goal.axiom)
    assert conclusions


@pytest.mark.parametrize("seed", range(6))
def test_what_a_class_inherits_does_not_depend_on_the_order_of_edits(seed):
    """Each of A and B has a fault of its own. One proof for B also runs through A's."""
    asking = Asking("""
        Class: A SubClassOf: P, not P
        Class: B SubClassOf: Q, not Q, r only A, r min 1
        Class: C SubClassOf: r only A, s only B, r min 1, s min 1
    """)
    axioms = list(asking.reasoner.axioms)

    def shown(explainer, reasoner):
        found = explainer.exact_roots(reasoner.verdict().unsatisfiable)
        errors, heirs = descent_of(found, reasoner.axioms)
        return list(errors), {named: heir.roots for named, heir in heirs.items()}

    edited = Reasoner()
    explainer = Explainer(lambda: edited)
    for axiom in Random(seed).sample(axioms, len(axioms)):
        edited.update([axiom])
        last = shown(explainer, edited)
    assert last == shown(Explainer(lambda: asking.reasoner), asking.reasoner)
