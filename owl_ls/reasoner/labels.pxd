cimport cython
from libc.stdint cimport int64_t

cdef int _MOST_UNINDEXED


@cython.final
cdef class Labels:
    cdef public int[::1] owner, concept, next_in_label, next_with_concept, _previous_with_concept
    cdef public int[::1] label, size, _digest, _table, _mask, _slots, _newest, _count
    cdef public int owners, fact_capacity, owner_capacity, _concept_capacity, _facts, _free
    cdef public int _slots_used, _slot_capacity
    cdef public dict _spare_tables

    cpdef int new_owner(self) except -1
    cpdef int find(self, int owner, int concept) except -1
    @cython.locals(mixed=int64_t, place=int)
    cdef inline int _slot(self, int owner, int concept) noexcept
    cpdef int newest_with(self, int concept) except -1
    cpdef int count_with(self, int concept) except -1
    cpdef int add(self, int owner, int concept) except -1
    cdef int _index(self, int owner, int slots) except -1
    @cython.locals(slot=int)
    cdef int _give_up_table(self, int owner) except -1
    cpdef int clear(self, int owner) except -1
    cpdef list concepts_of(self, int owner)
    cpdef list holders(self, int concept, int partner)
