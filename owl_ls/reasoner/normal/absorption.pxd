cimport cython

from owl_ls.reasoner.inline cimport complement, inverse
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase

cdef int AND, ATOM, BOTTOM, DATA, NO_AXIOM, NOMINAL, OR, SELF, SOME
cdef int TOP, _MOST_PAIRWISE


@cython.final
cdef class Absorber:
    cdef public RuleBase _rules
    cdef public Concepts _concepts
    cdef public dict _triggers, _detectors, _exact

    cpdef int absorb(self, int sub, int sup, int source) except -1
    cpdef int separate(self, list members, int source) except -1
    cpdef int detector(self, int concept) except -1
    cdef int _imply(self, int trigger, int head, int source) except -1
    @cython.locals(disjunct=int)
    cdef int _clause(self, int trigger, list disjuncts, int head, int source) except -1
    cdef list _disjuncts(self, int concept)
    cdef bint _is_exact(self, int concept) except -1
    @cython.locals(trigger=int)
    cdef int _trigger(self, int concept) except -1
    cdef int _existential(self, int concept) except -1
    @cython.locals(trigger=int)
    cdef int _boolean(self, int concept) except -1
    cdef int _watch(self, int role, int data_range, int trigger) except -1
