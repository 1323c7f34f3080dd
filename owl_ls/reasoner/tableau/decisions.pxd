cimport cython

from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.containers cimport PairMap, Stack
from owl_ls.reasoner.tableau.graph cimport CompletionGraph

cdef int NO_AXIOM, DIFFERENT, HOLDS, SAME, _FAILURE_COST, NO_PREMISE


@cython.final
cdef class Decisions:
    cdef public int[::1] form, node, other
    cdef public CompletionGraph _graph
    cdef public PairMap _failures
    cdef public Stack _todo, _frontier
    cdef public int _capacity, _stamp
    cdef public long long backjumps, earlier_backjumps

    cpdef int open(self, int form, int node, int other) except -1
    cpdef int assumption(self) except -1
    cpdef int assume_concept(self, int node, int concept) except -1
    @cython.locals(best=int)
    cpdef int choose_disjunct(self, int node, int disjunction) except -1
    cdef int _cost(self, int concept) except -1
    cpdef int assume_different(self, int first, int second) except -1
    cpdef int open_merge(self, int first, int second) except -1
    @cython.locals(reason=int)
    cpdef int take_back(self, int level) except -1
    cpdef set sources_behind(self, int step, int boundary)
    cpdef bint was_met(self, int step) except -1
