cimport cython
from libc.stdint cimport int64_t

from owl_ls.reasoner.containers cimport Agenda
from owl_ls.reasoner.inline cimport complement, inverse
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.links cimport Links

cdef int ATOM, TOP, CLOSED, OPEN, NO_CONCEPT


@cython.final
cdef class Bounds:
    cdef public int[::1] _is_qualifier
    cdef public Agenda to_count, to_announce
    cdef Contexts _contexts
    cdef Links _links
    cdef RuleBase _rules
    cdef Concepts _concepts
    cdef int _concept_capacity

    @cython.locals(holder=int)
    cpdef int add_bound(self, int bound) except -1
    cpdef bint is_qualifier(self, int concept) except -1
    cpdef bint is_functional(self, int bound) except -1
    cpdef bint is_firm(self, int existential) except -1
    cpdef int inclusion(self, int fact, int bound) except -1
    cdef bint _is_twin(self, int existential, int bound) except -1
    @cython.locals(link=int)
    cpdef int announce(self, int context) except -1
    @cython.locals(link=int)
    cdef int _recount(self, int context) except -1
    @cython.locals(bound=int, link=int)
    cpdef int count(self, int context) except -1
    cdef int _count_predecessor(self, int link) except -1
    cdef bint _merges_all(self, int bound) except -1
    cdef bint _loops_under(self, int bound) except -1
    @cython.locals(possible=int64_t, certain=int64_t, asked=int64_t)
    cdef bint _has_room(self, int bound, int predecessor) except -1
    cdef bint _may_be_in(self, int context, int filler) except -1
    cdef bint _is_witness(self, int link, int filler) except -1
    cdef int _merge_with_predecessor_rule(self, int link, int bound, int back) except -1
