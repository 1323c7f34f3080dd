"""Linear inequations over how many things there are of each type, solved exactly.

A type settles each atom one way or the other, so there are too many to list. The simplex method
asks for one that helps when it needs one, and branching makes the counts whole: branch and price
(Vlasenko, Haarslev, Jaumard 2017). Literals are numbered in pairs, and a set of them is a bit mask.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.signs import complement

Number = int | Fraction
Solution = dict[int, Number]
"""How many things there are of each type."""


class Bound(NamedTuple):
    """On the number of things that have all the literals of a pattern."""

    pattern: int
    number: int
    is_lower: bool = False

    def holds_in(self, solution: Solution) -> bool:
        count = _count(self.pattern, solution)
        return count >= self.number if self.is_lower else count <= self.number


Clause = tuple[Bound, ...]
"""At least one of them holds."""


def none_with(pattern: int) -> Clause:
    return (Bound(pattern, number=0),)


def literals_of(mask: int) -> Iterator[int]:
    while mask:
        literal = mask.bit_length() - 1
        mask -= 1 << literal
        yield literal


class Inequations:
    def __init__(
        self, atoms: int, clauses: list[Clause], refute: Callable[[int], int], budget: Budget
    ) -> None:
        """`refute` gives a part of a type that nothing can have, or 0 if it sees none."""
        self._atoms, self._refute, self._budget = atoms, refute, budget
        self._clauses: list[Clause] = []
        self._forbidden: dict[int, list[int]] = {}
        """For each literal, the patterns with it that nothing has."""
        self._types: list[int] = []
        self.core: set[Clause] = set()
        """After a failure, the clauses that cannot all hold, with some that `solve` made up."""
        for clause in clauses:
            if len(clause) == 1 and clause[0].pattern and not clause[0].number:
                self._forbid(clause[0].pattern)
            else:
                self._clauses.append(clause)

    def solve(self) -> Solution | None:
        branches = [[clause[0] for clause in self._clauses if len(clause) == 1]]
        while branches:
            bounds = branches.pop()
            if (solution := self._solve_in_fractions(bounds)) is None:
                continue
            if (cases := self._cases(solution)) is None:
                return solution
            self.core.add(cases)
            branches += [[*bounds, case] for case in cases]
        return None

    def _cases(self, solution: Solution) -> Clause | None:
        """Bounds of which one must hold, though none does here."""
        for clause in self._clauses:
            if not any(bound.holds_in(solution) for bound in clause):
                return clause
        for pattern, count in solution.items():
            if count % 1:
                # The shorter the pattern, the more solutions that differ in detail it cuts off.
                for literal in literals_of(pattern):
                    if _count(pattern - (1 << literal), solution) % 1:
                        pattern -= 1 << literal
                whole = int(_count(pattern, solution))
                return Bound(pattern, whole), Bound(pattern, whole + 1, is_lower=True)
        return None

    def _solve_in_fractions(self, bounds: list[Bound]) -> Solution | None:
        simplex = _Simplex(bounds)
        while simplex.shortfall:
            self._budget.check()
            if not simplex.loosen():
                prices = [(bounds[row], price) for row, price in simplex.prices.items() if price]
                if (kind := self._helpful_type(prices)) is None:
                    self.core.update((bound,) for bound, _ in prices)  # Farkas's lemma
                    return None
                simplex.admit(kind)
        return simplex.solution()

    def _helpful_type(self, prices: list[tuple[Bound, Number]]) -> int | None:
        """A type whose bounds have prices that add up to over 0, with few of its atoms true."""
        for kind in self._types:
            if sum(price for bound, price in prices if _has(kind, bound.pattern)) > 0:
                return kind
        used: set[int] = set()
        todo = [(0, 0)]
        while todo:
            self._budget.check()
            if (kind_so_far := self._propagate(*todo.pop(), used)) is None:
                continue
            kind, excluded = kind_so_far, self._opposite(kind_so_far)
            missing = [(b.pattern & ~kind, p) for b, p in prices if not b.pattern & excluded]
            earned = sum(price for rest, price in missing if not rest)
            gains = [(rest, price) for rest, price in missing if rest and price > 0]
            losses = [(rest, price) for rest, price in missing if rest and price < 0]
            if earned + sum(price for _, price in gains) <= 0:
                continue
            if unsettled := self._atoms & ~(kind | excluded):
                all_false = self._opposite(unsettled)
                if earned <= 0:
                    first = _one_of(gains[0][0])
                else:
                    first = self._opposite(_one_of(losses[0][0] if losses else unsettled))
                todo += [(kind, self._opposite(first)), (kind, first)]
                if earned > 0 and not losses:
                    todo.append((kind, all_false))
            elif pattern := self._refute(kind):
                self._forbid(pattern)
                used.add(pattern)
                todo = [branch for branch in todo if not _has(branch[0], pattern)]
            else:
                self._types.append(kind)
                return kind
        self.core.update(none_with(pattern) for pattern in used)
        return None

    def _forbid(self, pattern: int) -> None:
        for literal in literals_of(pattern):
            self._forbidden.setdefault(literal, []).append(pattern)

    def _propagate(self, settled: int, new: int, used: set[int]) -> int | None:
        """Adds literals, and those that forbidden patterns then force. None on a conflict."""
        settled |= new
        excluded, todo = self._opposite(settled), list(literals_of(new))
        for literal in todo:
            for pattern in self._forbidden.get(literal, ()):
                if not pattern & excluded and (rest := pattern & ~settled).bit_count() < 2:
                    used.add(pattern)
                    if not rest:
                        return None
                    todo.append(complement(rest.bit_length() - 1))
                    settled, excluded = settled | 1 << todo[-1], excluded | rest
        return settled

    def _opposite(self, literals: int) -> int:
        return (literals & self._atoms) << 1 | (literals >> 1) & self._atoms


class _Simplex:
    """The revised method's first phase: it drives down what the lower bounds still lack."""

    def __init__(self, bounds: list[Bound]) -> None:
        self._bounds = bounds
        self._inverse: list[dict[int, Number]] = [{row: 1} for row in range(len(bounds))]
        self._values: list[Number] = [bound.number for bound in bounds]
        self._basis: dict[int, int | None] = {}
        """The type that each row's value counts; None for a slack."""
        self.prices: dict[int, Number] = {row: int(b.is_lower) for row, b in enumerate(bounds)}
        self.shortfall: Number = sum(bound.number for bound in bounds if bound.is_lower)

    def solution(self) -> Solution:
        values = self._values
        return {k: values[row] for row, k in self._basis.items() if k is not None and values[row]}

    def loosen(self) -> bool:
        """Gives a bound some slack, if that helps."""
        for row, price in self.prices.items():
            sign = -1 if self._bounds[row].is_lower else 1
            if sign * price > 0:
                self._pivot({row: sign}, None)
                return True
        return False

    def admit(self, kind: int) -> None:
        self._pivot({row: 1 for row, b in enumerate(self._bounds) if _has(kind, b.pattern)}, kind)

    def _pivot(self, column: dict[int, int], kind: int | None) -> None:
        rates = [sum(row.get(at, 0) * sign for at, sign in column.items()) for row in self._inverse]
        leaving = self._leaving(rates)
        inverse, values, rate = self._inverse, self._values, rates[leaving]
        pivot = inverse[leaving] = {at: _ratio(cell, rate) for at, cell in inverse[leaving].items()}
        values[leaving], self._basis[leaving] = _ratio(values[leaving], rate), kind
        for row, rate in enumerate(rates):
            if rate and row != leaving:
                _subtract(inverse[row], rate, pivot)
                values[row] -= rate * values[leaving]
        gain = sum(self.prices[at] * sign for at, sign in column.items())
        _subtract(self.prices, gain, pivot)
        self.shortfall -= gain * values[leaving]

    def _leaving(self, rates: list[Number]) -> int:
        """The row that runs out first. Ties are broken lexicographically, so as never to cycle."""
        limits = {row: _ratio(self._values[row], r) for row, r in enumerate(rates) if r > 0}
        for at in range(len(rates)):
            least = min(limits.values())
            tied = [row for row, limit in limits.items() if limit == least]
            if len(tied) == 1:
                return tied[0]
            limits = {row: _ratio(self._inverse[row].get(at, 0), rates[row]) for row in tied}
        return min(limits, key=limits.__getitem__)


def _has(kind: int, pattern: int) -> bool:
    return kind & pattern == pattern


def _one_of(literals: int) -> int:
    return literals & -literals


def _count(pattern: int, solution: Solution) -> Number:
    return sum(count for kind, count in solution.items() if _has(kind, pattern))


def _ratio(dividend: Number, divisor: Number) -> Number:
    """An integer where it can be, as those are much faster."""
    return Fraction(dividend, divisor) if dividend % divisor else dividend // divisor


def _subtract(row: dict[int, Number], times: Number, other: dict[int, Number]) -> None:
    for at, cell in other.items():
        row[at] = row.get(at, 0) - times * cell
