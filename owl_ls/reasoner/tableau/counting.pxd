cimport cython
from libc.stdint cimport int64_t

from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.containers cimport Stack
from owl_ls.reasoner.tableau.decisions cimport Decisions
from owl_ls.reasoner.tableau.graph cimport CompletionGraph
from owl_ls.reasoner.normal.rulebase cimport RuleBase

cdef int AT_MOST, NO_AXIOM, SOME, NO_NODE, INDIVIDUAL, _MOST_SEPARATE
cdef int _FEWEST_HARD, _BACKJUMPS_PER_NEIGHBOUR


@cython.final
cdef class Counting:
    cdef public CompletionGraph _graph
    cdef public RuleBase _rules
    cdef public Concepts _concepts
    cdef public Decisions _decisions
    cdef public Stack _counted
    cdef public int _fewest_large

    cpdef bint is_neighbour(self, int node, int other, int role) except -1
    cpdef bint is_counted(self, int node, int role) except -1
    @cython.locals(total=int64_t)
    cpdef int64_t load(self, int node, int bound, int ignored) except -1
    cpdef bint is_large(self, int node, int fact) except -1
    cdef bint _is_large(self, int64_t total, int most) except -1
    @cython.locals(total=int64_t, certain=int, undecided=int)
    cpdef bint enforce(self, int node, int fact, bint may_choose) except -1
    cdef int _choose_rule(self, int neighbour, int filler) except -1
    cdef bint _ni_rule(self, int node, int filler, bint may_choose) except -1
    @cython.locals(edge=int)
    cdef int _make_individual(self, int node) except -1
    cdef bint _proxy_clash(self, int node, int fact) except -1
    cpdef bint enumeration_clash(self, int node, int fact) except -1
    @cython.locals(edge=int, fact=int)
    cpdef void split(self, int node) except *
    cdef bint _at_most_rule(self, int fact, int most, bint may_choose) except -1
    @cython.locals(bearers=dict, reason=int)
    cdef bint _at_most_clash(self, int fact, int most) except -1
    cdef int _evidence(self, int fact, int count) except -1
    cpdef int merge(self, int first, int second, int reason) except -1
