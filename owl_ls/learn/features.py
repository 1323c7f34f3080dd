"""The parts that definitions are made of: names, ranges, counts and nested restrictions."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from functools import reduce
from heapq import nsmallest
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.learn.examples import Examples
from owl_ls.learn.facts import Facts, bits_of, chosen, conjuncts
from owl_ls.model.vocabulary import THING, XSD
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.datatypes import names
from owl_ls.reasoner.datatypes.values import value_of

_Role = owl.ObjectPropertyExpression
_NUMBERS = (names.INTEGER, names.DECIMAL, names.FLOAT, names.DOUBLE)
_MOST_CUTS = 48
_HIGHEST_COUNT = 12
_WORK_OF_A_LEVEL = 2_000_000
"""Restrictions tried, times the things that each is tried on."""
_FEWEST_FILLERS = 100
_MOST_NARROWED = 8


class Feature(NamedTuple):
    expression: owl.ClassExpression
    members: int
    length: int
    """In words: about one for each name, number, `inverse` and `not`."""


class Features:
    """In a closed world, what is not known is false and names differ."""

    def __init__(
        self, facts: Facts, examples: Examples, banned: Container[owl.Class], *, is_closed: bool
    ) -> None:
        self._facts, self._examples, self._is_closed = facts, examples, is_closed
        self._targets = {role: bits_of(sources) for role, sources in facts.sources.items()}
        self._countable = facts.countable if is_closed else facts.openly_countable
        self._fillers: dict[owl.ClassExpression, Feature] = {}
        classes = [Feature(c, bits, 1) for c, bits in facts.members.items() if c not in banned]
        classes.sort(key=lambda feature: -feature.members.bit_count())
        if is_closed:
            classes += [self._not(feature) for feature in classes]
        self._classes = [*classes, Feature(THING, facts.everything, 1)]
        self._newest = [*self._classes, *self._values(), *self._neighbours()]
        self.all = list(self._newest)

    def deepen(self, budget: Budget) -> None:
        """Adds restrictions that nest one level deeper."""
        roles = self._facts.sources
        allowance = _WORK_OF_A_LEVEL // (len(self._facts.things) * len(roles) or 1)
        allowance = max(allowance, _FEWEST_FILLERS)
        found: list[Feature] = []
        for role in roles:
            for filler in distinct(self._newest, self._targets[role])[:allowance]:
                budget.check()
                found += self._restrictions(role, filler)
        # A restriction that only repeats a named class is kept, as it says what the class means.
        older = [feature for feature in self.all if feature.length > 1]
        known = set(older)
        found = [f for f in distinct([*older, *found], self._facts.everything) if f not in known]
        found += self._narrowed_best(found, allowance, budget)
        self._newest = found
        self.all += found

    def _restrictions(self, role: _Role, filler: Feature) -> Iterator[Feature]:
        yield (some := self._some(role, filler))
        if self._is_closed and filler.expression is not THING:
            others = self._some(role, self._not(filler))
            only = owl.ObjectAllValuesFrom(role, filler.expression)
            yield Feature(only, self._facts.everything & ~others.members, some.length)
        if self._is_closed:
            yield self._not(some)
        if role in self._countable and filler.length <= 2:
            for count, members in enumerate(self._counts(role, filler)[1:], 2):
                at_least = owl.ObjectMinCardinality(count, role, filler.expression)
                yield Feature(at_least, members, some.length + 1)
                if self._is_closed:
                    at_most = owl.ObjectMaxCardinality(count - 1, role, filler.expression)
                    yield Feature(at_most, self._facts.everything & ~members, some.length + 1)

    def _some(self, role: _Role, filler: Feature) -> Feature:
        self._fillers[filler.expression] = filler
        sources = chosen(self._facts.sources[role], filler.members & self._targets[role])
        some = owl.ObjectSomeValuesFrom(role, filler.expression)
        return Feature(some, reduce(or_, sources, 0), _words(role) + filler.length)

    def _not(self, feature: Feature) -> Feature:
        others = self._facts.everything & ~feature.members
        return Feature(owl.ObjectComplementOf(feature.expression), others, feature.length + 1)

    def _counts(self, role: _Role, filler: Feature) -> list[int]:
        """Those with at least one such successor, with at least two, and so on."""
        at_least = [0] * _HIGHEST_COUNT
        targets = filler.members & self._targets[role] & self._facts.individuals
        for carry in chosen(self._facts.sources[role], targets):
            for count, members in enumerate(at_least):
                at_least[count] |= carry
                if not (carry := carry & members):
                    break
        return [members for members in at_least if members]

    def _narrowed_best(self, found: list[Feature], allowance: int, budget: Budget) -> list[Feature]:
        """Conjunctions inside a filler are too many to list, so only the best get them."""
        examples = self._examples

        def best(features: Iterable[Feature]) -> list[Feature]:
            different = distinct(features, examples.all)
            return nsmallest(_MOST_NARROWED, different, key=lambda f: examples.cost(*f[1:]))

        short = [feature for feature in (*self.all, *found) if feature.length <= 2]
        partners = {
            role: distinct(short, targets)[: max(allowance // _MOST_NARROWED, _FEWEST_FILLERS)]
            for role, targets in self._targets.items()
        }

        def narrowed(feature: Feature) -> Iterator[Feature]:
            if isinstance(some := feature.expression, owl.ObjectSomeValuesFrom):
                filler = self._fillers[some.filler]
                for narrower in narrowed(filler):
                    yield self._some(some.property, narrower)
                targets = filler.members & self._targets[some.property]
                for other in distinct(partners[some.property], targets):
                    budget.check()
                    if not other.members & self._targets[some.property] & ~filler.members:
                        yield self._some(some.property, other)  # It implies the filler here.
                    elif targets & ~other.members:
                        yield self._some(some.property, all_of([filler, other]))

        # The others have no negative example to lose.
        promising = [f for f in found if f.members & examples.all & ~examples.positive]
        once = best(new for feature in best(promising) for new in narrowed(feature))
        return once + best(new for feature in once[:2] for new in narrowed(feature))

    def _neighbours(self) -> Iterator[Feature]:
        """Links to one individual that several share, unless it is an example itself."""
        for role, sources in self._facts.sources.items():
            targets = self._targets[role] & ~self._examples.positive
            for target, members in chosen(zip(self._facts.things, sources, strict=True), targets):
                is_shared = (members & self._examples.positive).bit_count() > 1
                if is_shared and isinstance(target, owl.NamedIndividual):
                    yield Feature(owl.ObjectHasValue(role, target), members, _words(role) + 2)

    def _values(self) -> Iterator[Feature]:
        for attribute, holders in self._facts.holders.items():
            numbers: dict[str, dict[owl.Literal, int]] = defaultdict(dict)
            has_decimals = any(value_of(literal).family == names.DECIMAL for literal in holders)
            for literal, members in holders.items():
                family = value_of(literal).family
                if family in _NUMBERS and literal.lexical.strip() != "NaN":
                    is_decimal = has_decimals and family == names.INTEGER
                    numbers[names.DECIMAL if is_decimal else family][literal] = members
                elif members.bit_count() > 1 or family == names.BOOLEAN:
                    yield Feature(owl.DataHasValue(attribute, literal), members, 2)
            for family, alike in numbers.items():
                yield from self._ranges(attribute, owl.Datatype(XSD + family), alike)

    def _ranges(
        self, attribute: owl.DataProperty, datatype: owl.Datatype, holders: dict[owl.Literal, int]
    ) -> Iterator[Feature]:
        """Cut at even steps, and at the farthest value of a positive example."""
        rising = sorted(holders, key=lambda literal: value_of(literal).key)
        step = -(-len(rising) // _MOST_CUTS)
        for facet, literals in (("maxInclusive", rising), ("minInclusive", rising[::-1])):
            ours = [literal for literal in literals if holders[literal] & self._examples.positive]
            cuts = {*literals[::step], *ours[-1:]}
            reached = accumulate([holders[literal] for literal in literals], or_)
            for literal, members in zip(literals, reached, strict=True):
                if literal in cuts:
                    bound = owl.FacetRestriction(XSD + facet, literal)
                    within = owl.DatatypeRestriction(datatype, (bound,))
                    yield Feature(owl.DataSomeValuesFrom(attribute, within), members, 2)


def distinct(features: Iterable[Feature], among: int) -> list[Feature]:
    """The shortest for each set of members `among` some things, shortest first. None is empty."""
    shortest: dict[int, Feature] = {}
    for feature in sorted(features, key=lambda feature: feature.length):
        shortest.setdefault(feature.members & among, feature)
    shortest.pop(0, None)
    return list(shortest.values())


def all_of(features: Iterable[Feature]) -> Feature:
    operands: list[owl.ClassExpression] = []
    members, length = -1, 0
    for feature in features:
        operands += conjuncts(feature.expression)
        members, length = members & feature.members, length + feature.length
    return Feature(owl.intersection_of(operands), members, length)


def with_intervals(expression: owl.ClassExpression, facts: Facts) -> owl.ClassExpression:
    """Writes two bounds as one range, where nothing has two values to meet one each."""

    def joined(term: owl.Term) -> owl.Term | None:
        if not isinstance(term, owl.ObjectIntersectionOf):
            return None
        others: list[owl.ClassExpression] = []
        bounds: dict[tuple[owl.DataProperty, owl.Datatype], list[owl.FacetRestriction]] = {}
        for operand in term.operands:
            match operand:
                case owl.DataSomeValuesFrom(
                    attribute, owl.DatatypeRestriction(datatype, facets)
                ) if sum(holders := facts.holders[attribute].values()) == reduce(or_, holders):
                    bounds.setdefault((attribute, datatype), []).extend(facets)
                case _:
                    others.append(owl.substitute(operand, joined))
        for (attribute, datatype), both in bounds.items():
            within = owl.DatatypeRestriction(datatype, tuple(both))
            others.append(owl.DataSomeValuesFrom(attribute, within))
        return owl.intersection_of(others)

    return owl.substitute(expression, joined)


def _words(role: _Role) -> int:
    return 2 if isinstance(role, owl.ObjectInverseOf) else 1
