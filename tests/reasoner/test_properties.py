"""What must hold of the reasoner on any ontology, tried on generated ones."""

from itertools import count
from random import Random

import pytest

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING
from owl_ls.reasoner.budget import Budget, Cancelled
from owl_ls.reasoner.modules import module
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.reasoner.tableau.finder import FoundModel
from tests.support.generated import LOGICS, NS, SEEDS, Ontologies, apart

each_logic = pytest.mark.parametrize("logic", LOGICS)


def verdict_of(reasoner):
    verdict = reasoner.verdict(Budget(20))
    assert verdict.consistent is not None and not verdict.undecided
    return verdict.consistent, set(verdict.unsatisfiable)


@each_logic
def test_a_verdict_survives_renaming_and_reordering(logic):
    for seed in SEEDS:
        random, axioms = Random(seed), Ontologies(seed, logic).axioms()
        names = {e: None for axiom in axioms for e in owl.signature(axiom) if e.iri.startswith(NS)}
        renaming = {name: type(name)(f"urn:renamed:{random.random()}") for name in names}
        renamed = [
            owl.substitute(axiom, renaming.get) for axiom in random.sample(axioms, len(axioms))
        ]
        consistent, unsatisfiable = verdict_of(Reasoner(axioms))
        wanted = consistent, {renaming[named] for named in unsatisfiable}
        assert verdict_of(Reasoner(renamed)) == wanted, seed


@each_logic
def test_each_trace_alone_gives_its_result(logic):
    traces = 0
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        axioms = ontologies.axioms()
        reasoner = Reasoner(axioms)
        questions = [owl.SubClassOf(named, NOTHING) for named in ontologies.classes]
        for question in questions + [ontologies.axiom() for _ in range(10)]:
            if (
                not isinstance(question, owl.HasKey)
                and (trace := reasoner.prove(question)) is not None
            ):
                traces += 1
                assert trace <= set(axioms)
                names = [owl.Declaration(individual) for individual in reasoner.individuals()]
                assert Reasoner([*trace, *names]).entails(question), (seed, question)
    assert traces


@each_logic
def test_after_any_edits_the_answers_are_those_of_a_fresh_run(logic):
    for seed in SEEDS:
        random, ontologies = Random(seed), Ontologies(seed, logic)
        reasoner, gone = Reasoner(ontologies.axioms()), []
        for edit in range(12):
            present = list(reasoner.axioms)
            removed = random.sample(present, min(len(present), random.choice([0, 1, 1, 2])))
            added = [
                random.choice([*gone[-2:], ontologies.axiom()]) for _ in range(random.randint(0, 2))
            ]
            gone += removed
            reasoner.update(added, removed)
            fresh = Reasoner(reasoner.axioms)
            if random.random() < 0.8:
                assert verdict_of(reasoner) == verdict_of(fresh), (seed, edit)
            question = owl.SubClassOf(ontologies.expression(1), ontologies.expression(1))
            trace = reasoner.prove(question)
            assert (trace is not None) == fresh.entails(question), (seed, edit)
            assert trace is None or trace <= reasoner.axioms
            if random.random() < 0.3 and fresh.inconsistency() is None:
                named = random.choice(ontologies.classes)
                assert reasoner.superclasses(named) == fresh.superclasses(named), (seed, edit)


@pytest.mark.parametrize("logic", ["ALC", "SHIQ", "SROIQ"])
def test_the_model_of_the_individuals_follows_edits_to_their_facts(logic):
    for seed in SEEDS:
        random, ontologies = Random(seed), Ontologies(seed, logic)
        reasoner = Reasoner(a for a in ontologies.axioms() if not isinstance(a, owl.HasKey))
        facts = []
        for edit in range(15):
            ontologies.individuals.append(owl.NamedIndividual(f"{NS}new{edit // 3}"))
            member = owl.ClassAssertion(
                ontologies.expression(), random.choice(ontologies.individuals)
            )
            added = [random.choice([member, member, ontologies.axiom(), *ontologies.facts()])]
            facts += added
            reasoner.update(added, random.sample(facts[:-1], min(len(facts) - 1, edit % 2)))
            verdict = verdict_of(reasoner)
            assert verdict == verdict_of(Reasoner(reasoner.axioms)), (seed, edit)
            if not verdict[0]:
                reasoner.update(removed=added)


@each_logic
def test_all_ways_to_ask_agree(logic):
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        axioms = ontologies.axioms()
        reasoner, other = Reasoner(axioms), Reasoner(axioms)
        consistent, unsatisfiable = verdict_of(Reasoner(axioms))
        if not consistent:
            continue
        taxonomy, link = reasoner.taxonomy(), ontologies.composite[0]
        assert set(taxonomy.unsatisfiable) == unsatisfiable, seed
        for sub in taxonomy.classes:
            wanted = {sup for sup in taxonomy.classes if other.entails(owl.SubClassOf(sub, sup))}
            assert taxonomy.ancestors(sub) == wanted, seed
        expression = ontologies.expression()
        members = [owl.ClassAssertion(expression, one) for one in reasoner.individuals()]
        assert reasoner.instances(expression) == [m.individual for m in members if other.entails(m)]
        for one in reasoner.individuals():
            types = {c for c in taxonomy.classes if other.entails(owl.ClassAssertion(c, one))}
            assert reasoner.types(one) == types, seed
            facts = [owl.ObjectPropertyAssertion(link, one, two) for two in reasoner.individuals()]
            assert set(reasoner.related(one, link)) == {f.target for f in facts if other.entails(f)}


@pytest.mark.parametrize("logic", ["EL", "Horn", "SHIQ"])
def test_saturation_and_the_tableau_agree(logic):
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        axioms = ontologies.axioms()
        reasoner, engine = Reasoner(axioms), Reasoner(axioms)._loaded(Budget())
        engine.finder.models.lender = None
        for sub in ontologies.classes:
            for sup in [NOTHING, *ontologies.classes]:
                counter = owl.ObjectIntersectionOf((sub, owl.ObjectComplementOf(sup)))
                concept = engine.form.translator.concept(counter)
                engine.catch_up(Budget())
                with engine.finder.search(concept, Budget(20)) as outcome:
                    assert isinstance(outcome, FoundModel) != reasoner.entails(
                        owl.SubClassOf(sub, sup)
                    ), seed


@each_logic
def test_a_module_keeps_what_follows_of_its_class(logic):
    for seed in SEEDS:
        ontologies = Ontologies(seed, logic)
        axioms = ontologies.axioms()
        whole = Reasoner(axioms)
        for sub in ontologies.classes[:3]:
            part = Reasoner(module(axioms, [sub]))
            for sup in [NOTHING, *ontologies.classes]:
                question = owl.SubClassOf(sub, sup)
                assert part.entails(question) == whole.entails(question), seed


@each_logic
def test_work_that_is_cancelled_again_and_again_ends_with_the_same_verdict(logic):
    axioms = [
        axiom
        for seed in range(150)
        for axiom in apart(Ontologies(seed, logic).axioms(), seed)
        if isinstance(axiom, owl.SubClassOf) and isinstance(axiom.sub, owl.Class)
    ]
    reasoner = Reasoner(axioms)
    for cancellations in count():
        polls = count()
        try:
            verdict = reasoner.verdict(
                Budget(cancelled=lambda p=polls, n=cancellations: next(p) >= n)
            )
            break
        except Cancelled:
            continue
    assert cancellations
    assert (verdict.consistent, set(verdict.unsatisfiable)) == verdict_of(Reasoner(axioms))
