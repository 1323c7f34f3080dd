"""Deterministic automata over ranges of characters, to intersect patterns and count their words."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from math import inf
from typing import TYPE_CHECKING

from owl_ls import model as owl
from owl_ls.model.vocabulary import XSD
from owl_ls.reasoner.budget import Reason, Undecided
from owl_ls.reasoner.datatypes.intervals import Cuts, Operation, spans
from owl_ls.walks import reachable

if TYPE_CHECKING:
    from owl_ls.reasoner.datatypes.patterns import Pattern

MAX_STATES = 20_000
_MAX_STEPS = 2_000_000

Move = tuple[int, int, int]
"""The first code point, the one after the last, and the state that they lead to."""


def _too_large() -> Undecided:
    def blames(term: owl.Term) -> bool:
        return isinstance(term, owl.FacetRestriction) and term.facet == XSD + "pattern"

    clause = "the patterns and lengths on a string are too large to compare"
    return Undecided(Reason(clause, blames))


class Automaton:
    """It starts in state 0, and can reach acceptance from every state that a move leads to."""

    def __init__(self, moves: list[list[Move]], accepting: set[int]) -> None:
        self.moves, self.accepting = moves, accepting

    def accepts(self, word: str) -> bool:
        state = 0
        for character in word:
            moves, code = self.moves[state], ord(character)
            index = bisect_right(moves, (code, inf)) - 1
            if index < 0 or code >= moves[index][1]:
                return False
            state = moves[index][2]
        return state in self.accepting

    def count(self, shortest: int, beyond: float, cap: int) -> int:
        """How many words have `shortest ≤ length < beyond`, or `cap` if that is less."""
        if beyond == inf and self._is_infinite:
            return cap
        if len(self.moves) == 1 and self._widths[0][0] > 1 and shortest >= cap.bit_length():
            return cap
        total, length, steps = 0, 0, 0
        ways = {0: 1}
        while ways and length < beyond and total < cap:
            if length >= shortest:
                total += sum([ways[state] for state in ways if state in self.accepting])
            following: dict[int, int] = {}
            for state, count in ways.items():
                steps += len(self._widths[state])
                for target, width in self._widths[state].items():
                    following[target] = min(cap, following.get(target, 0) + count * width)
            if steps > _MAX_STEPS:
                raise _too_large()
            ways, length = following, length + 1
        return min(cap, total)

    def words(self, shortest: int, beyond: float) -> Iterator[str]:
        """Those with `shortest ≤ length < beyond`, shortest first."""
        finishing = [self.accepting]  # By index n, the states that can accept after n more.
        while finishing[-1] and len(finishing) <= beyond:
            if len(finishing) > shortest and 0 in finishing[-1]:
                yield from self._words_of_one_length(finishing)
            last = finishing[-1]
            finishing.append({s for s, to in enumerate(self._widths) if not last.isdisjoint(to)})

    def _words_of_one_length(self, finishing: list[set[int]]) -> Iterator[str]:
        def longer(word: str, state: int) -> Iterator[tuple[str, int]]:
            for start, end, target in self.moves[state]:
                if target in finishing[-2 - len(word)]:
                    yield from ((word + chr(code), target) for code in range(start, end))

        stack: list[Iterator[tuple[str, int]]] = [iter([("", 0)])]
        while stack:
            step = next(stack[-1], None)
            if step is None:
                stack.pop()
            elif len(stack) == len(finishing):
                yield step[0]
            else:
                stack.append(longer(*step))

    @cached_property
    def _widths(self) -> list[Counter[int]]:
        """For each state, how many characters lead to each other state."""
        widths: list[Counter[int]] = [Counter() for _ in self.moves]
        for width, moves in zip(widths, self.moves, strict=True):
            for start, end, target in moves:
                width[target] += end - start
        return widths

    @cached_property
    def _is_infinite(self) -> bool:
        from graphlib import CycleError, TopologicalSorter

        try:
            TopologicalSorter(dict(enumerate(self._widths))).prepare()
        except CycleError:
            return True
        return False


NO_WORDS = Automaton([[]], set())


def any_word(alphabet: Cuts) -> Automaton:
    return Automaton([[(start, end, 0) for start, end in spans(alphabet)]], {0})


@lru_cache(maxsize=256)
def combine_automata(first: Automaton, second: Automaton, operation: Operation) -> Automaton:
    if first is second:
        return first if operation(True, True) else NO_WORDS
    if second is NO_WORDS:
        return first if operation(True, False) else NO_WORDS
    if first is NO_WORDS:
        return second if operation(False, True) else NO_WORDS
    shift = len(first.moves)
    moves = first.moves + [[(a, b, to + shift) for a, b, to in row] for row in second.moves]
    accepting = {state + shift for state in second.accepting}
    return _determinise(
        frozenset({0, shift}),
        moves,
        frozenset,
        lambda now: operation(not now.isdisjoint(first.accepting), not now.isdisjoint(accepting)),
    )


@lru_cache(maxsize=256)
def automaton_of(pattern: str) -> Automaton:
    """For a regular expression of XML Schema. Raises `IllFormed` or `Undecided`."""
    from owl_ls.reasoner.datatypes.patterns import read_pattern

    builder = _Nondeterministic()
    last = builder.follow(read_pattern(pattern), builder.state())
    return _determinise(
        builder.closure([0]), builder.moves, builder.closure, lambda now: last in now
    )


class _Nondeterministic:
    """Thompson's construction."""

    def __init__(self) -> None:
        self.moves: list[list[Move]] = []
        self._skips: list[list[int]] = []

    def state(self, *after: int) -> int:
        """A new state, reached without reading from each of `after`."""
        if len(self.moves) > 5 * MAX_STATES:
            raise _too_large()
        for earlier in after:
            self._skips[earlier].append(len(self.moves))
        self.moves.append([])
        self._skips.append([])
        return len(self.moves) - 1

    def follow(self, pattern: "Pattern", start: int) -> int:
        """Adds the states that read `pattern` from `start`, and gives the last."""
        from owl_ls.reasoner.datatypes.patterns import Choice, OneOf, Repeat

        if isinstance(pattern, OneOf):
            end = self.state()
            self.moves[start] += [(*span, end) for span in spans(pattern.characters)]
            return end
        if isinstance(pattern, Choice):
            ends = []
            for branch in pattern.branches:
                end = start
                for item in branch:
                    end = self.follow(item, end)
                ends.append(end)
            return self.state(*ends)
        assert isinstance(pattern, Repeat), "only XPath has anchors"
        for _ in range(pattern.least):
            start = self.follow(pattern.body, start)
        if pattern.most is None:
            loop = self.state(start)
            self._skips[self.follow(pattern.body, loop)].append(loop)
            return self.state(loop)
        ends = [start]
        for _ in range(pattern.most - pattern.least):
            ends.append(self.follow(pattern.body, ends[-1]))
        return self.state(*ends)

    def closure(self, states: Iterable[int]) -> frozenset[int]:
        return frozenset(reachable(states, self._skips.__getitem__))


def _determinise(
    start: frozenset[int],
    moves: list[list[Move]],
    close: Callable[[frozenset[int]], frozenset[int]],
    is_accepting: Callable[[frozenset[int]], bool],
) -> Automaton:
    """The subset construction, less the states from which nothing is accepted."""
    subsets, numbers, steps = [start], {start: 0}, 0
    targets: dict[frozenset[int], int] = {}
    rows: list[list[Move]] = []
    sources: defaultdict[int, set[int]] = defaultdict(set)
    for source, subset in enumerate(subsets):
        rows.append([])
        for first, beyond, reached in _disjoint(
            [move for state in subset for move in moves[state]]
        ):
            if reached not in targets:
                closed = close(reached)
                steps += len(closed)
                targets[reached] = numbers.setdefault(closed, len(subsets))
                if targets[reached] == len(subsets):
                    subsets.append(closed)
            rows[-1].append((first, beyond, targets[reached]))
            sources[targets[reached]].add(source)
            steps += len(reached)
        if len(subsets) > MAX_STATES or steps > _MAX_STEPS:
            raise _too_large()
    accepting = {number for number, subset in enumerate(subsets) if is_accepting(subset)}
    live = set(reachable(accepting, sources.__getitem__))
    if not live:
        return NO_WORDS
    return Automaton([[move for move in row if move[2] in live] for row in rows], accepting)


def _disjoint(moves: list[Move]) -> Iterator[tuple[int, int, frozenset[int]]]:
    """Cuts overlapping moves into ranges that do not overlap, each with all its targets."""
    events = [event for start, end, to in moves for event in ((start, 1, to), (end, -1, to))]
    open_moves: dict[int, int] = {}
    previous = 0
    for code, change, target in sorted(events):
        if open_moves and code > previous:
            yield previous, code, frozenset(open_moves)
        previous = code
        open_moves[target] = open_moves.get(target, 0) + change
        if not open_moves[target]:
            del open_moves[target]
