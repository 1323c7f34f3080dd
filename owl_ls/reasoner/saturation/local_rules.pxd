cimport cython

from owl_ls.reasoner.inline cimport inverse
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.overlays cimport Overlays

cdef int AND, NO_AXIOM, SOME, NO_PREMISE


@cython.final
cdef class LocalRules:
    cdef Contexts _contexts
    cdef Overlays _overlays
    cdef RuleBase _rules
    cdef Concepts _concepts

    cpdef int apply(self, int context, int fact, int concept) except -1
    cdef int _unfolding_rule(self, int context, int fact, int concept) except -1
    cpdef int binary_unfolding_rule(self, int fact) except -1
    @cython.locals(index=int)
    cdef int _meet_in(self, int owner, int context, int fact) except -1
    cdef int _and_rule(self, int context, int fact, int concept) except -1
    cpdef int domain_rule(self, int fact) except -1
    cpdef int loop_rule(self, int loop) except -1
    cpdef int forall_loop_rule(self, int universal, int loop) except -1
