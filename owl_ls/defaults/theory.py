"""The outcome of default rules over a whole ontology."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from math import prod
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.defaults.groups import Group, Shape, groups
from owl_ls.defaults.rules import DefaultRule
from owl_ls.defaults.solution import Account, Obstacle, Solution
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.modules import ModuleIndex
from owl_ls.reasoner.reasoner import Reasoner


class Conclusion(NamedTuple):
    individual: owl.NamedIndividual
    named: owl.Class
    is_skeptical: bool
    """Whether it holds in every extension, and not only in some."""


class Outcome:
    def __init__(self, solved: Sequence[tuple[Group, Solution]] = ()) -> None:
        self._solved = solved
        self._places = {
            individual: (stand_in, solution)
            for group, solution in solved
            for individual, stand_in in zip(group.individuals, group.shape.individuals, strict=True)
        }
        self.factors = Counter(solution.count for _, solution in solved)
        """For each number of extensions, how many groups have it."""
        self.has_extension = not self.factors[0]

    @property
    def extensions(self) -> int:
        return prod(count**groups for count, groups in self.factors.items())

    def conclusions(self) -> Iterator[Conclusion]:
        for individual, (stand_in, solution) in self._places.items() if self.has_extension else ():
            for named, is_skeptical in solution.conclusions(stand_in):
                yield Conclusion(individual, named, is_skeptical)

    def account(self, individual: owl.NamedIndividual, budget: Budget) -> Account:
        if individual not in self._places or not self.has_extension:
            return Account([], [])
        stand_in, solution = self._places[individual]
        return solution.account(stand_in, budget)

    def obstacles(self) -> Iterator[Obstacle]:
        """One for each group that has no extension."""
        for group, solution in self._solved if not self.has_extension else ():
            if obstacle := solution.obstacle:
                position = group.shape.individuals.index(obstacle.individual)
                yield obstacle._replace(individual=group.individuals[position])


class Solver:
    """It keeps the solution of each shape of group, while the rules and terminology stay."""

    def __init__(self) -> None:
        self._setting: Hashable = None
        self._solutions: dict[Shape, Solution] = {}

    def solve(
        self,
        rules: Iterable[DefaultRule],
        individuals: Iterable[owl.NamedIndividual],
        reasoner: Reasoner,
        budget: Budget,
        definitions: Sequence[owl.LogicalAxiom] = (),
    ) -> Outcome:
        """`reasoner` has a consistent ontology. `definitions` give it fresh classes to ask for."""
        outlines = {_outline(rule, n): rule for n, rule in enumerate(dict.fromkeys(rules))}
        if not outlines:
            return Outcome()
        mentioned = [name for axiom in outlines for name in owl.signature(axiom)]
        everyone = [*individuals, *[n for n in mentioned if isinstance(n, owl.NamedIndividual)]]
        mentioned += [name for axiom in definitions for name in owl.signature(axiom)]
        relevant = reasoner.module(mentioned)
        facts = [axiom for axiom in relevant if isinstance(axiom, owl.Assertion)]
        terminology = [axiom for axiom in relevant if not isinstance(axiom, owl.Assertion)]
        terminology += (*definitions, *outlines)
        if (setting := (frozenset(terminology), tuple(outlines.values()))) != self._setting:
            self._setting, self._solutions = setting, {}
        modules = ModuleIndex(terminology)
        solved = []
        for group in groups(list(dict.fromkeys(everyone)), terminology, facts, reasoner, budget):
            if group.shape not in self._solutions:
                self._solutions[group.shape] = _solution(group.shape, modules, outlines, budget)
            solved.append((group, self._solutions[group.shape]))
        self._solutions = {group.shape: solution for group, solution in solved}
        return Outcome(solved)


def _outline(rule: DefaultRule, number: int) -> owl.LogicalAxiom:
    """An axiom that is never believed. It shows where a rule can apply, and what it can touch."""
    mark = owl.Class(f"{INTERNAL}rule{number}")
    touched = owl.intersection_of([mark, *rule.justifications, rule.consequent])
    return owl.SubClassOf(rule.prerequisite, touched)


def _solution(
    shape: Shape,
    modules: ModuleIndex,
    outlines: dict[owl.LogicalAxiom, DefaultRule],
    budget: Budget,
) -> Solution:
    facts = sorted(shape.facts, key=owl.order)
    module = dict.fromkeys(modules.module(name for fact in facts for name in owl.signature(fact)))
    rules = [rule for outline, rule in outlines.items() if outline in module]
    axioms = [axiom for axiom in module if axiom not in outlines]
    return Solution([*axioms, *facts], rules, shape.individuals, budget)
