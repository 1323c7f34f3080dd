"""Splits the individuals into groups whose rules cannot bear on one another.

The theory's extensions are then all the ways to pick one for each group.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.defaults.coupling import Coupling, individuals_in
from owl_ls.model.vocabulary import RDFS_LITERAL
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.reasoner import Reasoner


class Shape(NamedTuple):
    """A group with stand-ins for its names, so that groups which are alike are solved once."""

    individuals: tuple[owl.NamedIndividual, ...]
    facts: frozenset[owl.LogicalAxiom]


class Group(NamedTuple):
    individuals: tuple[owl.NamedIndividual, ...]
    """In the order of their stand-ins."""
    shape: Shape


def groups(
    individuals: Sequence[owl.NamedIndividual],
    terminology: Iterable[owl.LogicalAxiom],
    facts: Sequence[owl.LogicalAxiom],
    reasoner: Reasoner,
    budget: Budget,
) -> Iterator[Group]:
    """`terminology` must show the rules too. `reasoner` has the consistent ontology."""
    coupling = Coupling(terminology, _polled(facts, budget))
    if coupling.is_total:
        yield Group(tuple(individuals), Shape(tuple(individuals), frozenset(facts)))
        return
    partition = _UnionFind()
    pieces = list(_pieces(_polled(facts, budget), coupling, partition, reasoner, budget))
    members: dict[owl.Individual, list[owl.NamedIndividual]] = {}
    for individual in individuals:
        members.setdefault(partition.leader(individual), []).append(individual)
    owned: dict[owl.Individual, list[owl.LogicalAxiom]] = {}
    for fact in _polled(pieces, budget):
        for leader, piece in _owners(fact, partition):
            owned.setdefault(leader, []).append(piece)
    for leader, named in members.items():
        budget.check()
        own = owned.get(leader, [])
        if partition.is_alone(leader):
            own = [_without_value(fact, coupling) for fact in own]
        yield Group(tuple(named), _shape(named, own))


class _UnionFind:
    def __init__(self) -> None:
        self._above: dict[owl.Individual, owl.Individual] = {}

    def leader(self, individual: owl.Individual) -> owl.Individual:
        above = self._above
        while (next_up := above.get(individual, individual)) is not individual:
            above[individual] = above[next_up]
            individual = above[next_up]
        return individual

    def join(self, individuals: Iterable[owl.Individual]) -> None:
        leaders = list(dict.fromkeys(map(self.leader, individuals)))
        if len(leaders) > 1:
            self._above.update(dict.fromkeys(leaders, leaders[0]))

    def is_alone(self, individual: owl.Individual) -> bool:
        return individual not in self._above


def _pieces(
    facts: Iterable[owl.LogicalAxiom],
    coupling: Coupling,
    partition: _UnionFind,
    reasoner: Reasoner,
    budget: Budget,
) -> Iterator[owl.LogicalAxiom]:
    """The facts, with each harmless link cut in two. The others join their individuals."""
    follows = cache(lambda axiom: reasoner.entails(axiom, budget))
    for fact in facts:
        if isinstance(fact, owl.ObjectPropertyAssertion) and (cut := _cut(fact, coupling)):
            needed, stubs = cut
            is_joined = partition.leader(fact.source) is partition.leader(fact.target)
            if not is_joined and all(map(follows, needed)):
                yield from (*needed, *stubs)
                continue
        if not isinstance(fact, owl.DifferentIndividuals):
            partition.join(individuals_in(fact))
        yield fact


def _cut(
    fact: owl.ObjectPropertyAssertion, coupling: Coupling
) -> tuple[list[owl.ClassAssertion], list[owl.ClassAssertion]] | None:
    """What must be known of its ends for a link to be cut, and what each end then keeps of it."""
    needed, stubs = [], []
    for link, near, far in (fact.args, (owl.inverse_of(fact.property), fact.target, fact.source)):
        conditions = coupling.conditions(link)
        if conditions is None:
            return None
        needed += [owl.ClassAssertion(condition, far) for condition in conditions]
        stub = owl.ObjectSomeValuesFrom(link, owl.intersection_of(conditions))
        stubs.append(owl.ClassAssertion(stub, near))
    return needed, stubs


def _owners(
    fact: owl.LogicalAxiom, partition: _UnionFind
) -> Iterator[tuple[owl.Individual, owl.LogicalAxiom]]:
    if not isinstance(fact, owl.DifferentIndividuals):
        yield partition.leader(individuals_in(fact)[0]), fact
        return
    # Those of different groups differ anyway, where models are laid side by side.
    together: dict[owl.Individual, list[owl.Individual]] = {}
    for individual in fact.operands:
        together.setdefault(partition.leader(individual), []).append(individual)
    for leader, individuals in together.items():
        if len(individuals) > 1:
            yield leader, owl.DifferentIndividuals(tuple(individuals))


def _without_value(fact: owl.LogicalAxiom, coupling: Coupling) -> owl.LogicalAxiom:
    """So that individuals who differ in name and age alone have one shape."""
    if isinstance(fact, owl.DataPropertyAssertion) and not coupling.values_matter(fact.property):
        return owl.ClassAssertion(owl.DataSomeValuesFrom(fact.property, RDFS_LITERAL), fact.source)
    return fact


def _shape(named: Sequence[owl.NamedIndividual], facts: Iterable[owl.LogicalAxiom]) -> Shape:
    stand_ins = [owl.NamedIndividual(f"{INTERNAL}member{number}") for number in range(len(named))]
    renaming: dict[owl.Term, owl.Term] = dict(zip(named, stand_ins, strict=True))
    return Shape(tuple(stand_ins), frozenset(owl.substitute(f, renaming.get) for f in facts))


def _polled(axioms: Iterable[owl.LogicalAxiom], budget: Budget) -> Iterator[owl.LogicalAxiom]:
    for axiom in axioms:
        budget.check()
        yield axiom
