cimport cython

from owl_ls.reasoner.containers cimport PairMap, Stack
from owl_ls.reasoner.inline cimport complement, is_complement, pair_of

cdef int ALL, AND, AT_MOST, ATOM, BOTTOM, DATA, GAP, NEGATED
cdef int OR, SELF, SOME, TOP


@cython.final
cdef class Concepts:
    cdef public int[::1] kind, role, filler, count, _first_operand
    cdef public int size, _capacity
    cdef public Stack _operands
    cdef public list gaps, _meanings
    cdef public PairMap _existentials
    cdef public dict _compounds, _edge_makers

    cpdef object meaning(self, int concept)
    cpdef int operand(self, int concept, int index) except -1
    cpdef list operands(self, int concept)
    cpdef int burden(self, int concept) except -1
    cpdef dict edge_makers(self)
    cpdef int atom(self, int kind, object meaning) except -1
    cpdef int gap(self, object reason) except -1
    cpdef int loop(self, int role) except -1
    @cython.locals(concept=int, result=int)
    cpdef int conjunction(self, list concepts) except -1
    cpdef int disjunction(self, list concepts) except -1
    cpdef int some(self, int role, int filler) except -1
    cpdef int only(self, int role, int filler) except -1
    cpdef int at_least(self, int count, int role, int filler) except -1
    cdef int _restriction(self, int count, int role, int filler) except -1
