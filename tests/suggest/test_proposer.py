import sys
from contextlib import suppress
from itertools import count
from random import Random

import pytest

from owl_ls import model as owl
from owl_ls.reasoner.budget import UNLIMITED, Budget, Cancelled
from owl_ls.suggest import proposer as proposer_module
from owl_ls.suggest import usage
from owl_ls.suggest.proposals import METHODS
from owl_ls.suggest.proposer import Proposer
from tests.support.generated import NS, Ontologies


def fresh(axioms, method):
    proposer = Proposer(method, 0.5)
    proposer.update(list(axioms))
    return proposer.proposals(UNLIMITED)


@pytest.mark.parametrize(("method", "many"), [*((m, 100) for m in METHODS), ("auto", 1)])
def test_after_any_edits_and_cancellations_it_equals_a_fresh_run(method, many, monkeypatch):
    monkeypatch.setattr(usage, "MANY_USES", many)
    proposals = 0
    for seed in range(6):
        source = Ontologies(seed, "SROIQ(D)")
        axioms, proposer = source.axioms(), Proposer(method, 0.5)
        proposer.update(list(axioms))
        for _ in range(15):
            polls = count(source.random.randrange(-60, 0))
            with suppress(Cancelled):
                proposer.proposals(Budget(cancelled=lambda polls=polls: next(polls) > 0))
            if (new := source.axiom()) not in axioms:
                proposer.update([new], [axioms.pop(source.random.randrange(len(axioms)))])
                axioms.append(new)
            assert proposer.proposals(UNLIMITED) == fresh(reversed(axioms), method)
            proposals += len(proposer.proposals(UNLIMITED))
    assert proposals


def test_an_edit_redoes_only_the_ends_that_it_reaches(monkeypatch):
    def use(name):
        filler = owl.ObjectSomeValuesFrom(owl.ObjectProperty(NS + name), owl.Class(NS + "Filler"))
        return owl.SubClassOf(owl.Class(NS + name.upper()), filler)

    proposer = Proposer("auto", 0.5)
    proposer.update([use("p"), use("q")])
    proposer.proposals(UNLIMITED)
    redone = []
    monkeypatch.setattr(proposer_module, "propose", lambda end, *_: redone.append(end))
    proposer.update([owl.SubClassOf(owl.Class(NS + "P"), owl.Class(NS + "Parent"))])
    proposer.proposals(UNLIMITED)
    assert redone == [(owl.ObjectProperty(NS + "p"), "domain")]


LINK = owl.ObjectProperty(NS + "p")
USED = owl.ObjectSomeValuesFrom(LINK, owl.Class(NS + "Filler"))


def test_a_digest_follows_any_change_to_the_hierarchy(monkeypatch):
    monkeypatch.setattr(usage, "MANY_USES", 1)
    classes, results = [owl.Class(f"{NS}C{n}") for n in range(8)], set()
    individuals = [owl.NamedIndividual(f"{NS}i{n}") for n in range(2)]
    for random in map(Random, range(20)):
        possible = [owl.SubClassOf(named, USED) for named in classes[4:]]
        possible += [
            owl.SubClassOf(classes[n], classes[n - up]) for n in range(2, 8) for up in (1, 2)
        ]
        possible += [
            owl.ClassAssertion(kind, i) for kind in (USED, classes[3]) for i in individuals
        ]
        axioms, proposer = random.sample(possible, 14), Proposer("auto", 0.5)
        proposer.update(list(axioms))
        for axiom in random.choices(possible, k=25):
            if axiom in axioms:
                axioms.remove(axiom)
                proposer.update([], [axiom])
            else:
                axioms.append(axiom)
                proposer.update([axiom])
            assert proposer.proposals(UNLIMITED) == fresh(reversed(axioms), "auto")
            results.add(proposer.proposals(UNLIMITED).get((LINK, "domain")))
    assert len(results) > 4


def test_an_edit_does_not_look_at_every_use_of_a_much_used_property():
    classes, top = [owl.Class(f"{NS}C{n}") for n in range(2000)], owl.Class(NS + "Top")
    proposer = Proposer("auto", 0.5)
    proposer.update([owl.SubClassOf(named, parent) for named in classes for parent in (top, USED)])
    proposer.proposals(UNLIMITED)
    proposer.update([owl.SubClassOf(classes[900], classes[7])], [owl.SubClassOf(classes[900], top)])
    lookups = count()
    found = proposer.proposals(Budget(cancelled=lambda: next(lookups) > 200))
    assert found[LINK, "domain"].disjuncts == (top,)


def test_nothing_is_kept_of_a_property_that_is_gone():
    proposer, name = Proposer("auto", 0.5), owl.ObjectProperty(NS + "halfTyped")
    declaration = owl.Declaration(name)
    unused = sys.getrefcount(name)
    for change in (([declaration], []), ([], [declaration])):
        proposer.update(*change)
        proposer.proposals(UNLIMITED)
    assert sys.getrefcount(name) == unused
