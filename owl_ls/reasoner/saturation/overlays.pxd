cimport cython

from owl_ls.reasoner.containers cimport Agenda, Lists, PairMap, Stack
from owl_ls.reasoner.labels cimport Labels
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.links cimport Links

cdef int ALL, NO_AXIOM, NOTHING_CROSSED, CLOSED, DORMANT, OPEN, NO_PREMISE


@cython.final
cdef class Overlays:
    cdef public int[::1] _holders
    cdef public Agenda to_cross, to_relink
    cdef Contexts _contexts
    cdef Links _links
    cdef RuleBase _rules
    cdef Lists _lists
    cdef PairMap _by_effects
    cdef Labels _pools
    cdef Stack _spare
    cdef int _pool_capacity

    @cython.locals(link=int)
    cpdef int cross(self, int context) except -1
    cpdef int cross_again(self, int link) except -1
    @cython.locals(overlay=int)
    cdef void _forall_rule(self, int link, int cause, int effects) except *
    cdef bint _holds_all(self, int context, int effect) except -1
    cdef int _overlay(self, int link, int effects) except -1
    cdef void _add_to_core(self, int link, int cause, int effect) except *
    @cython.locals(user=int)
    cpdef int spread_status(self, int overlay) except -1
    cpdef void inverse_forall_rule(self, int universal) except *
    cpdef int gather_outputs(self, int overlay) except -1
    cdef bint _uses(self, int link, int cause, int overlay) except -1
    @cython.locals(index=int)
    cpdef int meet_siblings(self, int fact) except -1
    cdef int _open_if_met(self, int overlay, int holder) except -1
    @cython.locals(index=int)
    cpdef int meet_overlays(self, int fact) except -1
    @cython.locals(probe=int)
    cpdef int new_probe(self, int context) except -1
    cpdef int keep(self, int overlay) except -1
    cpdef int discard(self, int overlay) except -1
    @cython.locals(link=int)
    cpdef int restart(self, int context) except -1
