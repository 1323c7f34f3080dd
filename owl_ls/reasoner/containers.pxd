cimport cython
from libc.stdint cimport int64_t


cdef int _FEWEST_ROWS_MAPPED


@cython.final
cdef class Stack:
    cdef public int[::1] items
    cdef public int size, _capacity

    cpdef int push(self, int item) except -1
    cpdef int pop(self) except -1
    cpdef list drain(self)


@cython.final
cdef class Queue:
    cdef public Stack _items
    cdef public int _taken

    cpdef int push(self, int item) except -1
    cpdef int take(self) except -1


@cython.final
cdef class Agenda:
    cdef public Stack _items
    cdef public int[::1] _is_held
    cdef public int _capacity

    cpdef int push(self, int item) except -1
    @cython.locals(item=int)
    cpdef int take(self) except -1


@cython.final
cdef class Lists:
    cdef public int[::1] first, second, rest
    cdef public int cells, _free, _capacity

    cpdef int prepend(self, int first, int second, int rest) except -1
    cpdef int release(self, int cell) except -1


@cython.final
cdef class Heap:
    cdef public Stack _items

    cpdef int least(self) except -1
    cpdef int push(self, int item) except -1
    @cython.locals(place=int, child=int)
    cpdef int drop_least(self) except -1


@cython.final
cdef class PairMap:
    cdef public int size, _mask
    cdef public int[::1] _cells

    cpdef int get(self, int first, int second) except -1
    cpdef int put(self, int first, int second, int value) except -1
    cpdef int remove(self, int first, int second) except -1
    @cython.locals(mixed=int64_t)
    cdef int _home(self, int64_t first, int64_t second) except -1
    cdef int _slot(self, int first, int second) except -1
    cdef int _double(self) except -1
