"""Concepts in negation normal form, interned as integers."""

from owl_ls.reasoner.containers import Column, PairMap, Stack, allocate, widen
from owl_ls.reasoner.normal.kinds import (
    ALL,
    AND,
    AT_MOST,
    ATOM,
    BOTTOM,
    DATA,
    GAP,
    NEGATED,
    OR,
    SELF,
    SOME,
    TOP,
)
from owl_ls.reasoner.signs import complement, is_complement, pair_of

_COLUMNS = "kind role filler count _first_operand"


class Concepts:
    """Each concept is made together with its complement. None is ever removed."""

    kind: Column
    role: Column
    filler: Column
    count: Column
    """The number in a restriction, or how many operands there are."""
    _first_operand: Column

    size: int
    gaps: list[int]
    _capacity: int
    _operands: Stack
    _meanings: list[object]
    _existentials: PairMap
    _compounds: dict[tuple[int, ...], int]
    _edge_makers: dict[int, list[int]]

    def __init__(self) -> None:
        self._capacity = allocate(self, _COLUMNS, 256)
        self.size = 2
        self.gaps = []
        self._operands = Stack()
        self._meanings = [None]
        self._existentials = PairMap()
        self._compounds = {}
        self._edge_makers = {}
        self.atom(ATOM, None)  # TOP

    def meaning(self, concept: int) -> object:
        """What was given to `atom` for this concept or its complement."""
        return self._meanings[pair_of(concept)]

    def operand(self, concept: int, index: int) -> int:
        operand = self._operands.items[self._first_operand[concept] + index]
        return complement(operand) if is_complement(concept) else operand

    def operands(self, concept: int) -> list[int]:
        return [self.operand(concept, index) for index in range(self.count[concept])]

    def burden(self, concept: int) -> int:
        """How much it adds to a model, from 0 to 3. A union's lightest operand is tried first."""
        kind = self.kind[concept]
        if kind == NEGATED:
            return 0
        if kind == ALL or kind == AT_MOST:
            return 1
        return 2 if kind == ATOM else 3

    def edge_makers(self) -> dict[int, list[int]]:
        """For each role, the concepts that give rise to an edge of that role."""
        return self._edge_makers

    def atom(self, kind: int, meaning: object) -> int:
        """A new concept that has no parts."""
        concept = self.size
        self.size += 2
        if self.size > self._capacity:
            self._capacity = widen(self, _COLUMNS, self.size)
        self.kind[concept] = kind
        self.kind[complement(concept)] = DATA if kind == DATA else NEGATED
        self._meanings.append(meaning)
        return concept

    def gap(self, reason: str) -> int:
        self.gaps.append(concept := self.atom(GAP, reason))
        return concept

    def recurring_gap(self, reason: str) -> int:
        """For one that a search meets again and again. It blames what was met last."""
        for gap in self.gaps:
            if self.meaning(gap) == reason:
                self._meanings[pair_of(gap)] = reason
                return gap
        return self.gap(reason)

    def loop(self, role: int) -> int:
        """A new concept ∃role.Self."""
        concept = self.atom(SELF, None)
        self.role[concept] = role
        self._edge_makers.setdefault(role, []).append(concept)
        return concept

    def conjunction(self, concepts: list[int]) -> int:
        concept: int
        members = set()
        for concept in concepts:
            if self.kind[concept] == AND:
                members.update(self.operands(concept))
            elif concept != TOP:
                members.add(concept)
        for concept in members:
            if concept == BOTTOM or complement(concept) in members:
                return BOTTOM
        if len(members) < 2:
            return members.pop() if members else TOP
        key = tuple(sorted(members))
        result: int = self._compounds.get(key, 0)
        if not result:
            result = self.atom(AND, None)
            self._compounds[key] = result
            self.kind[complement(result)] = OR
            self.count[result] = self.count[complement(result)] = len(key)
            self._first_operand[result] = self._first_operand[complement(result)] = (
                self._operands.size
            )
            for concept in key:
                self._operands.push(concept)
        return result

    def disjunction(self, concepts: list[int]) -> int:
        return complement(self.conjunction([complement(concept) for concept in concepts]))

    def some(self, role: int, filler: int) -> int:
        if filler == BOTTOM:
            return BOTTOM
        concept = self._existentials.get(role, filler)
        if not concept:
            concept = self._restriction(1, role, filler)
            self._existentials.put(role, filler, concept)
        return concept

    def only(self, role: int, filler: int) -> int:
        return complement(self.some(role, complement(filler)))

    def at_least(self, count: int, role: int, filler: int) -> int:
        if count == 0:
            return TOP
        if count == 1 or filler == BOTTOM:
            return self.some(role, filler)
        key = (-count, role, filler)
        if key not in self._compounds:
            self._compounds[key] = self._restriction(count, role, filler)
        return self._compounds[key]

    def _restriction(self, count: int, role: int, filler: int) -> int:
        concept = self.atom(SOME, None)
        self.kind[complement(concept)] = ALL if count == 1 else AT_MOST
        self.role[concept] = self.role[complement(concept)] = role
        self.filler[concept] = filler
        self.filler[complement(concept)] = complement(filler) if count == 1 else filler
        self.count[concept] = count
        self.count[complement(concept)] = count - 1
        self._edge_makers.setdefault(role, []).append(concept)
        return concept
