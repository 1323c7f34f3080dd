"""Small additions that would make an axiom follow (chapter 8.1.4).

The form of the axioms proposes them: what is wanted is taken apart along its definitions, until a
piece is left that nothing provides. The caller must check each proposal.
"""

from collections.abc import Iterator
from itertools import islice

from owl_ls import model as owl
from owl_ls.explain.inclusions import Inclusion, conjuncts, inclusions
from owl_ls.explain.rule_premises import missing_premises
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner

Addition = tuple[owl.LogicalAxiom, ...]

_DEEPEST = 6
_DEEPEST_RULE = 3
_MOST_FOR_A_CONJUNCT = 3


def proposals(axiom: owl.LogicalAxiom, reasoner: Reasoner, budget: Budget) -> Iterator[Addition]:
    """Those that mend the deepest cause come first. The axiom itself is the last."""
    yield from _Abduction(reasoner, budget).for_all(inclusions(axiom), 0)
    yield (axiom,)


class _Abduction:
    def __init__(self, reasoner: Reasoner, budget: Budget) -> None:
        self._reasoner = reasoner
        self._budget = budget
        self._rules = [axiom for axiom in reasoner.axioms if isinstance(axiom, owl.DLSafeRule)]

    def for_all(self, wanted: list[Inclusion], depth: int) -> Iterator[Addition]:
        missing = [found for found in wanted if not self._holds(*found)]
        if len(missing) == 1:
            yield from self._for_one(*missing[0], depth)
        elif missing:
            ways = [list(islice(self._for_one(*m, depth), _MOST_FOR_A_CONJUNCT)) for m in missing]
            for rank in range(max(map(len, ways)) if all(ways) else 0):
                chosen = [axiom for way in ways for axiom in way[min(rank, len(way) - 1)]]
                yield tuple(dict.fromkeys(chosen))

    def _for(
        self, sub: owl.ClassExpression, sup: owl.ClassExpression, depth: int
    ) -> Iterator[Addition]:
        if depth < _DEEPEST:
            yield from self.for_all([Inclusion(sub, one) for one in conjuncts(sup)], depth + 1)

    def _for_one(
        self, sub: owl.ClassExpression, sup: owl.ClassExpression, depth: int
    ) -> Iterator[Addition]:
        if isinstance(sub, owl.ObjectOneOf):
            yield from self._by_rule(Inclusion(sub, sup).axiom, depth)
        match sup:
            case owl.Class() if sup is not NOTHING:
                yield from self._by_definition(sub, sup, depth)
            case owl.ObjectSomeValuesFrom(link, filler):
                yield from self._by_successor(sub, link, filler, depth)
            case owl.ObjectHasValue(link, individual):
                yield from self._by_successor(sub, link, owl.ObjectOneOf((individual,)), depth)
            case owl.ObjectAllValuesFrom(link, filler):
                for told in self._told_of(sub):
                    if isinstance(told, owl.ObjectAllValuesFrom) and told.property is link:
                        yield from self._for(told.filler, filler, depth)
            case owl.ObjectMinCardinality():
                yield from self._by_difference(sub, sup)
            case owl.ObjectUnionOf(operands):
                for operand in operands:
                    yield from self._for(sub, operand, depth)
        for subject in conjuncts(sub):
            is_named = isinstance(subject, owl.Class | owl.ObjectOneOf) and subject is not THING
            # Turning an inclusion round would merge two classes, which is seldom meant.
            is_sensible = not isinstance(sup, owl.ObjectOneOf) and sup is not NOTHING
            if is_named and is_sensible and not self._holds(sup, subject):
                yield (Inclusion(subject, sup).axiom,)
        if isinstance(sup, owl.Class) and sup is not NOTHING:
            yield from self._by_parent(sub, sup)

    def _by_parent(self, sub: owl.ClassExpression, sup: owl.Class) -> Iterator[Addition]:
        """What is wanted of one may hold of its whole kind."""
        parents = {found.sup: None for found in self._near(sub) if found.sub is sub}
        for parent in parents:
            if isinstance(parent, owl.Class) and not self._holds(sup, parent):
                yield (owl.SubClassOf(parent, sup),)

    def _by_rule(self, wanted: owl.LogicalAxiom, depth: int) -> Iterator[Addition]:
        for rule in self._rules if depth < _DEEPEST_RULE else ():
            for premise in missing_premises(wanted, rule, self._reasoner, self._budget):
                yield (premise,)
                yield from self.for_all(inclusions(premise), depth + 1)

    def _by_difference(
        self, sub: owl.ClassExpression, wanted: owl.ObjectMinCardinality
    ) -> Iterator[Addition]:
        """There are enough values, but nothing says that they are not one and the same."""
        count, link, filler = wanted.cardinality, wanted.property, wanted.filler
        values = [
            told.filler
            for told in self._told_of(sub)
            if isinstance(told, owl.ObjectSomeValuesFrom) and isinstance(told.filler, owl.Class)
            if self._holds(sub, owl.ObjectSomeValuesFrom(link, told.filler))
            and self._holds(told.filler, filler)
        ]
        if 1 < count <= len(values):
            yield (owl.DisjointClasses(tuple(values[:count])),)
        if isinstance(sub, owl.ObjectOneOf):
            linked = self._reasoner.related(sub.individuals[0], link, self._budget)
            unfit = [one for one in linked if not self._holds(owl.ObjectOneOf((one,)), filler)]
            chosen = sorted(linked, key=unfit.__contains__)[:count]
            if len(chosen) == count:
                types = [owl.ClassAssertion(filler, one) for one in chosen if one in unfit]
                apart = [owl.DifferentIndividuals(tuple(chosen))] if count > 1 else []
                new = [axiom for axiom in apart if not self._reasoner.entails(axiom, self._budget)]
                yield (*new, *types)

    def _by_definition(
        self, sub: owl.ClassExpression, named: owl.Class, depth: int
    ) -> Iterator[Addition]:
        near = self._near(named) + self._near(sub)
        for condition in dict.fromkeys([found.sub for found in near if found.sup is named]):
            if not isinstance(condition, owl.Class | owl.ObjectOneOf):
                yield from self._for(sub, condition, depth)
        # The commonest cause: conditions that were meant as a definition are only necessary.
        necessary = owl.intersection_of([found.sup for found in near if found.sub is named])
        if not isinstance(necessary, owl.Class) and self._holds(sub, necessary):
            yield (owl.EquivalentClasses((named, necessary)),)

    def _by_successor(
        self,
        sub: owl.ClassExpression,
        link: owl.ObjectPropertyExpression,
        filler: owl.ClassExpression,
        depth: int,
    ) -> Iterator[Addition]:
        for told in self._told_of(sub):
            if isinstance(told, owl.ObjectHasValue):
                told = owl.ObjectSomeValuesFrom(told.property, owl.ObjectOneOf((told.individual,)))
            is_counted = isinstance(told, owl.ObjectMinCardinality | owl.ObjectExactCardinality)
            if not isinstance(told, owl.ObjectSomeValuesFrom) and not (is_counted and told.args[0]):
                continue
            other, successor = told.args[-2:]
            if self._holds(sub, owl.ObjectSomeValuesFrom(link, successor)):
                if self._holds(successor, owl.ObjectSomeValuesFrom(link, filler)):
                    yield (owl.TransitiveObjectProperty(link),)
                yield from self._for(successor, filler, depth)
            elif self._holds(successor, filler) and filler is not THING:
                yield (owl.SubObjectPropertyOf(other, link),)

    def _told_of(self, sub: owl.ClassExpression) -> list[owl.ClassExpression]:
        """The restrictions that it has or inherits."""
        sides = [*conjuncts(sub), *[found.sup for found in self._near(sub)]]
        restrictions = [side for side in dict.fromkeys(sides) if not isinstance(side, owl.Class)]
        return [restriction for restriction in restrictions if self._holds(sub, restriction)]

    def _near(self, expression: owl.ClassExpression) -> list[Inclusion]:
        near = self._reasoner.module(owl.signature(expression))
        self._budget.check()
        return [found for axiom in near for found in inclusions(axiom)]

    def _holds(self, sub: owl.ClassExpression, sup: owl.ClassExpression) -> bool:
        self._budget.check()
        return self._reasoner.entails(owl.SubClassOf(sub, sup), self._budget)
