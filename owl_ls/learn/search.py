"""Unions of conjunctions of features: a beam search for each conjunction, given the others."""

from collections.abc import Sequence
from functools import reduce
from heapq import nsmallest
from math import sqrt
from operator import and_, or_

from owl_ls import model as owl
from owl_ls.learn.examples import Examples
from owl_ls.learn.features import Feature, all_of, distinct
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget

_MOST_DISJUNCTS = 5
_MOST_CONJUNCTS = 4
_BEAM = 5
_MOST_FEATURES = 200
"""This many are taken for being short, and as many for each strictness."""
_STRICTNESSES = (1, 3, 10)
"""A strict start finds the exact parts of a union, which one loose conjunction would hide."""
_MOST_SINGLES = 10

_Conjunction = frozenset[int]
"""Positions in the pool of features."""
_Union = list[_Conjunction]


class UnionSearch:
    def __init__(self, features: Sequence[Feature], examples: Examples, budget: Budget) -> None:
        self._examples, self._budget = examples, budget
        useful = [
            Feature(expression, members & examples.all, length)
            for expression, members, length in features
            if members & examples.positive and expression is not THING
        ]
        # Those that fit alike are one to the search, but each is a choice for the author.
        self._singles = nsmallest(_MOST_SINGLES, useful, key=lambda f: examples.cost(*f[1:]))
        different = distinct(useful, examples.all)
        pool = different[:_MOST_FEATURES]
        for strictness in _STRICTNESSES:
            costs = {f: examples.cost(f.members, f.length, strictness) for f in different}
            pool += nsmallest(_MOST_FEATURES, different, key=costs.__getitem__)
        self._pool = list(dict.fromkeys(pool))

    def candidates(self) -> list[Feature]:
        """The best that it finds, and those that it passes on the way."""
        unions: list[_Union] = []
        for strictness in _STRICTNESSES:
            union: _Union = []
            while len(union) < _MOST_DISJUNCTS and (more := self._additions(union, strictness)):
                unions += [[*union, conjunction] for conjunction in more]
                union = [*union, more[0]]
            unions.append(self._polished(union))
        return self._singles + [self._joined(union) for union in unions if union]

    def _polished(self, union: _Union) -> _Union:
        """Drops, replaces or adds one conjunction, for as long as that lowers the cost."""
        while True:
            rests = [[other for other in union if other is not one] for one in union]
            bases = [*rests, union] if len(union) < _MOST_DISJUNCTS else rests
            changed = [[*base, *self._additions(base, 1)[:1]] for base in bases]
            best = min([union, *changed], key=self._cost)
            if best is union:
                return union
            union = best

    def _additions(self, union: _Union, strictness: int) -> list[_Conjunction]:
        """The conjunctions that lower the cost of a union most, best first."""
        examples, taken = self._examples, self._members(union)
        open_positive = examples.positive & ~taken
        open_negative = examples.all & ~examples.positive & ~taken
        had = (taken & examples.positive).bit_count()
        base = examples.wanted + had + strictness * (taken.bit_count() - had)
        # What each conjunction has already is written once, outside the union.
        shared = frozenset.intersection(*union) if union else frozenset()
        options = [
            (position, members, examples.word_cost * (length / 2 if position in shared else length))
            for position, (_, members, length) in enumerate(self._pool)
            if members & open_positive
        ]
        costs: dict[int, tuple[float, float, _Conjunction]] = {}
        beam: list[tuple[int, float, _Conjunction]] = [(examples.all & ~taken, 0, frozenset())]
        for _ in range(_MOST_CONJUNCTS):
            level: dict[int, tuple[float, float, _Conjunction]] = {}
            for so_far, spent, conjunction in beam:
                self._budget.check()
                for position, members, price in options:
                    both = so_far & members
                    if both in costs or not (covered := (both & open_positive).bit_count()):
                        continue
                    # This is `Examples.cost`, unrolled for the innermost loop.
                    extra = strictness * (both.bit_count() - covered)
                    cost = sqrt(1 - 2 * (had + covered) / (base + covered + extra)) + spent + price
                    if both not in level or cost < level[both][0]:
                        level[both] = cost, spent + price, conjunction | {position}
            costs |= level
            impure = [members for members in level if members & open_negative]
            best = nsmallest(_BEAM, impure, key=lambda members: level[members][0])
            beam = [(members, *level[members][1:]) for members in best]
        before = examples.cost(taken, 0, strictness)
        cheapest = nsmallest(_BEAM, costs.values(), key=lambda entry: entry[0])
        return [conjunction for cost, _, conjunction in cheapest if cost < before or not union]

    def _members(self, union: _Union) -> int:
        parts = [reduce(and_, [self._pool[p].members for p in each]) for each in union]
        return reduce(or_, parts, 0)

    def _cost(self, union: _Union) -> float:
        return self._examples.cost(*self._joined(union)[1:]) if union else float("inf")

    def _joined(self, union: _Union) -> Feature:
        """`(A and B) or (A and C)` becomes `A and (B or C)`."""
        shared = frozenset.intersection(*union)
        outside = [self._pool[position] for position in shared]
        if shared not in union:
            parts = [all_of([self._pool[p] for p in each - shared]) for each in union]
            either = owl.union_of([part.expression for part in parts])
            length = sum([part.length for part in parts])
            outside.append(Feature(either, self._members(union), length))
        return all_of(outside)
