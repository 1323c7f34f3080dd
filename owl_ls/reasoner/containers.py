"""Flat containers of integers, on which the inner loops run at the speed of C.

Records are rows of parallel columns, and row 0 means "none". Lists are linked through a column.
"""

import mmap
from array import array
from typing import TypeAlias

Column: TypeAlias = "array[int]"
Wide: TypeAlias = int
"""An integer that needs 64 bits when compiled."""

_ZERO = array("i", [0])
_FEWEST_ROWS_MAPPED = 2**17


def _zeros(rows: int) -> "Column | memoryview":
    if rows < _FEWEST_ROWS_MAPPED:
        return _ZERO * rows
    # Mapped rows take no memory until they are written, so a column can grow in few, large steps.
    try:
        pages = mmap.mmap(-1, rows * _ZERO.itemsize, access=mmap.ACCESS_COPY)
    except OSError:
        raise MemoryError from None
    return memoryview(pages).cast("i")


def allocate(table: object, columns: str, rows: int) -> int:
    """Gives `table` the named columns, all zero, and returns their length."""
    for name in columns.split():
        setattr(table, name, _zeros(rows))
    return rows


def widen(table: object, columns: str, row: int) -> int:
    """Lengthens the named columns of `table` to well past `row`, and returns their length."""
    rows = 3 * row + 16
    for name in columns.split():
        old, new = getattr(table, name), _zeros(rows)
        memoryview(new)[: len(old)] = memoryview(old)
        setattr(table, name, new)
    return rows


class Stack:
    items: Column
    size: int
    _capacity: int

    def __init__(self) -> None:
        self.size = 0
        self._capacity = allocate(self, "items", 64)

    def push(self, item: int) -> None:
        if self.size == self._capacity:
            self._capacity = widen(self, "items", self.size)
        self.items[self.size] = item
        self.size += 1

    def pop(self) -> int:
        self.size -= 1
        return self.items[self.size]

    def drain(self) -> list[int]:
        """Empties the stack into a list."""
        items = [self.items[index] for index in range(self.size)]
        self.size = 0
        return items


class Queue:
    """First in, first out."""

    _items: Stack
    _taken: int

    def __init__(self) -> None:
        self._items = Stack()
        self._taken = 0

    def push(self, item: int) -> None:
        self._items.push(item)

    def take(self) -> int:
        """The oldest item, or 0 if there is none."""
        if self._taken == self._items.size:
            self._taken = self._items.size = 0
            return 0
        self._taken += 1
        return self._items.items[self._taken - 1]


class Agenda:
    """A stack that holds no item twice."""

    _items: Stack
    _is_held: Column
    _capacity: int

    def __init__(self) -> None:
        self._items = Stack()
        self._capacity = allocate(self, "_is_held", 64)

    def push(self, item: int) -> None:
        if item >= self._capacity:
            self._capacity = widen(self, "_is_held", item)
        if not self._is_held[item]:
            self._is_held[item] = 1
            self._items.push(item)

    def take(self) -> int:
        """The newest item, or 0 if there is none."""
        item = self._items.pop() if self._items.size else 0
        self._is_held[item] = 0
        return item


class Lists:
    """Linked lists of pairs. A list is known by its first cell."""

    first: Column
    second: Column
    rest: Column
    cells: int
    _free: int
    _capacity: int

    def __init__(self) -> None:
        self.cells = self._free = 0
        self._capacity = allocate(self, "first second rest", 64)

    def prepend(self, first: int, second: int, rest: int) -> int:
        cell = self._free
        if cell:
            self._free = self.rest[cell]
        else:
            self.cells += 1
            cell = self.cells
            if cell == self._capacity:
                self._capacity = widen(self, "first second rest", cell)
        self.first[cell] = first
        self.second[cell] = second
        self.rest[cell] = rest
        return cell

    def release(self, cell: int) -> None:
        """Gives up a list, whose cells are used again."""
        while cell:
            rest = self.rest[cell]
            self.rest[cell] = self._free
            self._free = cell
            cell = rest


class Heap:
    """A binary heap, least item first."""

    _items: Stack

    def __init__(self) -> None:
        self._items = Stack()

    def least(self) -> int:
        return self._items.items[0] if self._items.size else 0

    def push(self, item: int) -> None:
        heap = self._items
        place = heap.size
        heap.push(item)
        while place and heap.items[(place - 1) >> 1] > item:
            heap.items[place] = heap.items[(place - 1) >> 1]
            place = (place - 1) >> 1
        heap.items[place] = item

    def drop_least(self) -> None:
        heap = self._items
        item = heap.pop()
        place: int = 0
        child: int = 1
        while child < heap.size:
            if child + 1 < heap.size and heap.items[child + 1] < heap.items[child]:
                child += 1
            if heap.items[child] >= item:
                break
            heap.items[place] = heap.items[child]
            place = child
            child = 2 * place + 1
        heap.items[place] = item


class PairMap:
    """A hash table from pairs of integers to positive integers, with linear probing."""

    size: int
    _mask: int
    _cells: Column
    """Three to a slot: both halves of the key, then the value, which is 0 in a free slot."""

    def __init__(self) -> None:
        self.size = 0
        self._mask = 127
        allocate(self, "_cells", 3 * 128)

    def get(self, first: int, second: int) -> int:
        return self._cells[3 * self._slot(first, second) + 2]

    def put(self, first: int, second: int, value: int) -> None:
        cell = 3 * self._slot(first, second)
        if not self._cells[cell + 2]:
            self.size += 1
        self._cells[cell] = first
        self._cells[cell + 1] = second
        self._cells[cell + 2] = value
        if self.size > self._mask // 5 * 3:
            self._double()

    def remove(self, first: int, second: int) -> None:
        hole = self._slot(first, second)
        if self._cells[3 * hole + 2]:
            self.size -= 1
            # Later entries of the run move up, so that no tombstone is needed.
            slot = (hole + 1) & self._mask
            while self._cells[3 * slot + 2]:
                home = self._home(self._cells[3 * slot], self._cells[3 * slot + 1])
                if (slot - home) & self._mask >= (slot - hole) & self._mask:
                    for offset in range(3):
                        self._cells[3 * hole + offset] = self._cells[3 * slot + offset]
                    hole = slot
                slot = (slot + 1) & self._mask
            self._cells[3 * hole + 2] = 0

    def _home(self, first: Wide, second: Wide) -> int:
        mixed: Wide = first * 1_540_483_477 + second * 1_935_289_751
        return (mixed ^ (mixed >> 23)) & self._mask

    def _slot(self, first: int, second: int) -> int:
        slot = self._home(first, second)
        while self._cells[3 * slot + 2] and (
            self._cells[3 * slot] != first or self._cells[3 * slot + 1] != second
        ):
            slot = (slot + 1) & self._mask
        return slot

    def _double(self) -> None:
        old = self._cells
        slots = self._mask + 1
        allocate(self, "_cells", 6 * slots)
        self._mask = 2 * slots - 1
        self.size = 0
        for slot in range(slots):
            if old[3 * slot + 2]:
                self.put(old[3 * slot], old[3 * slot + 1], old[3 * slot + 2])
