cimport cython

from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.labels cimport Labels

cdef int ATOM


@cython.final
cdef class Models:
    cdef public int[::1] needs_parent, portable, model, _next_in_model, _withdrawn
    cdef public Labels labels
    cdef public object lender
    cdef public list unwitnessed
    cdef public Concepts _concepts
    cdef public dict _dependents
    cdef public int _fact_capacity, _node_capacity

    cpdef bint is_valid(self, int model) except -1
    cpdef bint can_lend(self, int node) except -1
    cpdef int begin(self) except -1
    cpdef int rest_on(self, int model, set foundations) except -1
    cpdef int add_node(self, int model, bint portable) except -1
    cpdef int add_fact(self, int node, int concept, bint needs_parent) except -1
    @cython.locals(node=int)
    cpdef int add_rule(self, int trigger, int partner, int head, int spared) except -1
    cpdef int withdraw(self, int model) except -1
    @cython.locals(node=int)
    cpdef int discard(self, int model) except -1
    cpdef int clear(self, int node) except -1
    cpdef list companions(self, int concept, list candidates)
