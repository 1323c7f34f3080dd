"""Generated ontologies get the verdict that HermiT gives."""

from itertools import islice

import pytest

from owl_ls import model as owl
from owl_ls.analysis.checking import hermit
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from tests.support.generated import LOGICS, SEEDS, Ontologies, apart
from tests.support.java import needs_hermit


def says_something_of_everything(axioms):
    """Such an ontology would slow HermiT's work on all the others."""
    return any(
        isinstance(axiom, owl.ReflexiveObjectProperty | owl.EquivalentClasses)
        or (isinstance(axiom, owl.SubClassOf) and not isinstance(axiom.sub, owl.Class))
        for axiom in axioms
    )


@needs_hermit
@pytest.mark.parametrize("logic", LOGICS)
def test_the_unsatisfiable_classes_are_hermits(logic):
    joined, ours = [], set()
    for seed in range(SEEDS.start, SEEDS.start + 3 * len(SEEDS)):
        axioms = apart(Ontologies(seed, logic).axioms(), seed)
        verdict = Reasoner(axioms).verdict()
        if verdict.consistent and not says_something_of_everything(axioms):
            joined += axioms
            ours.update(verdict.unsatisfiable)
    assert ours
    assert set(hermit.verdict(joined, Budget(120)).unsatisfiable) == ours


@needs_hermit
def test_what_is_inconsistent_is_so_for_hermit():
    def with_rules(seed):
        ontologies = Ontologies(seed, "SROIQ(D)")
        return [*ontologies.axioms(), *ontologies.facts(), ontologies.rule(), ontologies.rule()]

    traces = (Reasoner(with_rules(seed)).inconsistency() for seed in range(SEEDS.start, 10**6))
    for trace in islice(filter(None, traces), len(SEEDS) // 8):
        assert hermit.verdict(trace, Budget(60)).consistent is False
