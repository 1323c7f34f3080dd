cimport cython

from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.links cimport Links

cdef int AT_MOST, CHOSEN, NO_CONCEPT, NO_PREMISE


@cython.final
cdef class SaturationTrace:
    cdef public set sources, suppositions
    cdef public dict used_cores
    cdef Contexts _contexts
    cdef Links _links
    cdef Concepts _concepts
    cdef list _todo
    cdef set _seen
    cdef dict _crossed

    cdef void _visit(self, int fact) except *
    cdef list _far_premises(self, int fact)
    @cython.locals(premise=int)
    cdef bint _rests_on_successors_choice(self, int fact) except -1
    @cython.locals(premise=int)
    cdef int _suppose_successor(self, int fact, int link) except -1
    cdef int _use_core(self, int context, int concept) except -1
    cdef int _cross(self, int link) except -1
    cdef int _follow(self, int link, int concept) except -1
