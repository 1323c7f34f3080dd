cimport cython

from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.choices cimport Choices
from owl_ls.reasoner.saturation.local_rules cimport LocalRules
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.bounds cimport Bounds
from owl_ls.reasoner.saturation.updates cimport Updates
from owl_ls.reasoner.saturation.links cimport Links
from owl_ls.reasoner.saturation.overlays cimport Overlays
from owl_ls.reasoner.saturation.successors cimport Successors

cdef int ALL, AND, AT_MOST, ATOM, BOTTOM, DATA, NEGATED, OR, SELF, SOME
cdef int CLASH, CONFLICT, OPEN, _STEPS_BETWEEN_POLLS, _MOST_ROUNDS


@cython.final
cdef class Saturation:
    cdef public Contexts contexts
    cdef public Updates updates
    cdef public Links _links
    cdef RuleBase _rules
    cdef Concepts _concepts
    cdef Overlays _overlays
    cdef LocalRules _local
    cdef Bounds _bounds
    cdef Successors _successors
    cdef Choices _choices
    cdef public object _lemmas
    cdef object _values
    cdef list _conflicts
    cdef int _steps

    cpdef int saturate(self, list concepts, object budget) except -1
    @cython.locals(rounds=int, link=int)
    cpdef void run(self, object budget) except *
    cpdef object trace(self, int fact)
    cpdef tuple trace_with_core(self, int fact)
    @cython.locals(fact=int, context=int)
    cdef void _deduce(self, object budget) except *
    cdef int _spread_status(self, int context) except -1
    cdef int _apply(self, int fact) except -1
    cdef int _apply_in_overlay(self, int overlay, int fact, int concept) except -1
    cdef int _hand_on(self, int context, int fact, int concept) except -1
    cdef int _add_universal(self, int universal) except -1
    cdef int _add_loop(self, int context, int loop) except -1
    @cython.locals(context=int)
    cdef int _learn(self, bint may_restart) except -1
