"""Admitting all at once, and across edits, against admitting one by one."""

import pytest

from owl_ls.defaults.admission import Admission, StrictOntology
from owl_ls.reasoner.budget import UNLIMITED
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.generated import Ontologies


def turned_away_one_by_one(strict, candidates):
    before, admitted, rejected = Reasoner(strict).verdict(), list(strict), []
    for axiom in candidates:
        (admitted if Reasoner([*admitted, axiom]).verdict() == before else rejected).append(axiom)
    return rejected


@pytest.mark.parametrize("logic", ["EL", "ALC", "SROIQ"])
def test_each_axiom_is_admitted_unless_it_breaks_what_came_before(logic):
    rejections = 0
    for seed in range(12):
        source = Ontologies(seed, logic)
        strict, candidates = source.axioms()[:5], source.axioms()
        admission = Admission(strict)
        for _ in range(5):
            reasoner = Reasoner(strict)
            if (verdict := reasoner.verdict()).consistent:
                clashes = admission.settle(candidates, StrictOntology(reasoner, verdict), UNLIMITED)
                assert list(clashes) == turned_away_one_by_one(strict, candidates)
                for clash in clashes.values():
                    assert clash.goal.prove(Reasoner(clash.trace), UNLIMITED) is not None
                rejections += len(clashes)
            new = source.random.choice([source.axiom(), source.random.choice(candidates)])
            if new not in strict:
                admission.update([new], [strict.pop(0)])
                strict.append(new)
            source.random.shuffle(candidates)
    assert rejections
