"""Sets of concepts, as the saturation and the store of models keep them."""

from owl_ls.reasoner.containers import Column, Wide, allocate, widen

_FACTS = "owner concept next_in_label next_with_concept _previous_with_concept"
_OWNERS = "label size _digest _table _mask"
_CONCEPTS = "_newest _count"
_MOST_UNINDEXED = 24
"""A set up to this size lies close together, and is searched as quickly as a hash table."""


class Labels:
    """Sets of concepts, each with an owner. A fact, one concept in one set, is found by either."""

    owner: Column
    concept: Column
    next_in_label: Column
    next_with_concept: Column
    _previous_with_concept: Column
    label: Column
    size: Column
    _digest: Column
    """A bit for each concept in the set, which rules most others out at a glance."""
    _table: Column
    """Where a large set's own hash table starts in `_slots`. One for all would miss the cache."""
    _mask: Column
    _slots: Column
    _newest: Column
    _count: Column

    owners: int
    fact_capacity: int
    owner_capacity: int
    _concept_capacity: int
    _facts: int
    _free: int
    _slots_used: int
    _slot_capacity: int
    _spare_tables: dict[int, list[int]]

    def __init__(self) -> None:
        self.fact_capacity = allocate(self, _FACTS, 256)
        self.owner_capacity = allocate(self, _OWNERS, 64)
        self._concept_capacity = allocate(self, _CONCEPTS, 256)
        self._slot_capacity = allocate(self, "_slots", 256)
        self.owners = self._facts = self._free = self._slots_used = 0
        self._spare_tables = {}

    def new_owner(self) -> int:
        self.owners += 1
        if self.owners == self.owner_capacity:
            self.owner_capacity = widen(self, _OWNERS, self.owners)
        return self.owners

    def find(self, owner: int, concept: int) -> int:
        if self._mask[owner]:
            return self._slots[self._slot(owner, concept)]
        fact = self.label[owner] if self._digest[owner] >> (concept % 31) & 1 else 0
        while fact and self.concept[fact] != concept:
            fact = self.next_in_label[fact]
        return fact

    def _slot(self, owner: int, concept: int) -> int:
        table, mask = self._table[owner], self._mask[owner]
        mixed: Wide = concept
        place: int = (mixed * 1_327_217_885 >> 13) & mask
        while self._slots[table + place] and self.concept[self._slots[table + place]] != concept:
            place = (place + 1) & mask
        return table + place

    def newest_with(self, concept: int) -> int:
        return self._newest[concept] if concept < self._concept_capacity else 0

    def count_with(self, concept: int) -> int:
        return self._count[concept] if concept < self._concept_capacity else 0

    def add(self, owner: int, concept: int) -> int:
        """Records a fact that is not there yet."""
        fact = self._free
        if fact:
            self._free = self.next_in_label[fact]
        else:
            self._facts += 1
            fact = self._facts
            if fact == self.fact_capacity:
                self.fact_capacity = widen(self, _FACTS, fact)
        if concept >= self._concept_capacity:
            self._concept_capacity = widen(self, _CONCEPTS, concept)
        self.owner[fact] = owner
        self.concept[fact] = concept
        self.next_in_label[fact] = self.label[owner]
        self.label[owner] = fact
        self.size[owner] += 1
        self.next_with_concept[fact] = self._newest[concept]
        self._previous_with_concept[self._newest[concept]] = fact
        self._previous_with_concept[fact] = 0
        self._newest[concept] = fact
        self._count[concept] += 1
        self._digest[owner] |= 1 << (concept % 31)
        if 2 * self.size[owner] < self._mask[owner]:
            self._slots[self._slot(owner, concept)] = fact
        elif self.size[owner] > _MOST_UNINDEXED:
            self._index(owner, 2 * (self._mask[owner] + 1) if self._mask[owner] else 128)
        return fact

    def _index(self, owner: int, slots: int) -> None:
        self._give_up_table(owner)
        if spare := self._spare_tables.get(slots):
            self._table[owner] = spare.pop()
        else:
            self._table[owner] = self._slots_used
            self._slots_used += slots
            if self._slots_used > self._slot_capacity:
                self._slot_capacity = widen(self, "_slots", self._slots_used)
        self._mask[owner] = slots - 1
        fact = self.label[owner]
        while fact:
            self._slots[self._slot(owner, self.concept[fact])] = fact
            fact = self.next_in_label[fact]

    def _give_up_table(self, owner: int) -> None:
        table, mask = self._table[owner], self._mask[owner]
        if mask:
            for slot in range(table, table + mask + 1):
                self._slots[slot] = 0
            self._spare_tables.setdefault(mask + 1, []).append(table)
            self._mask[owner] = 0

    def clear(self, owner: int) -> None:
        """Empties a set. The rows of its facts are used again."""
        while self.label[owner]:
            fact = self.label[owner]
            concept = self.concept[fact]
            before, after = self._previous_with_concept[fact], self.next_with_concept[fact]
            if before:
                self.next_with_concept[before] = after
            else:
                self._newest[concept] = after
            self._previous_with_concept[after] = before
            self._count[concept] -= 1
            self.label[owner] = self.next_in_label[fact]
            self.owner[fact] = 0
            self.next_in_label[fact] = self._free
            self._free = fact
        self.size[owner] = self._digest[owner] = 0
        self._give_up_table(owner)

    def concepts_of(self, owner: int) -> list[int]:
        concepts = []
        fact = self.label[owner]
        while fact:
            concepts.append(self.concept[fact])
            fact = self.next_in_label[fact]
        return concepts

    def holders(self, concept: int, partner: int) -> list[int]:
        """The owners of the sets that hold `concept`, and `partner` too unless that is none."""
        if partner and self.count_with(partner) < self.count_with(concept):
            concept, partner = partner, concept
        owners = []
        fact = self.newest_with(concept)
        while fact:
            if not partner or self.find(self.owner[fact], partner):
                owners.append(self.owner[fact])
            fact = self.next_with_concept[fact]
        return owners
