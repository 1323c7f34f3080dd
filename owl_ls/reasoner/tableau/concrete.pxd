cimport cython

from owl_ls.reasoner.tableau.counting cimport Counting
from owl_ls.reasoner.tableau.graph cimport CompletionGraph
from owl_ls.reasoner.normal.rulebase cimport RuleBase

cdef int DATA, VALUE, FIRST_NODE


@cython.final
cdef class Concrete:
    cdef public CompletionGraph _graph
    cdef public RuleBase _rules
    cdef public Counting _counting
    cdef public set committed
    cdef public set _roomy

    cpdef list ranges(self, int node)
    cpdef object values(self, int node)
    @cython.locals(reason=int, fact=int)
    cpdef int evidence(self, int node) except -1
    cpdef void range_clash(self, int node) except *
    cdef bint _is_one_listing(self, tuple concepts) except -1
    cdef bint _commit(self, int node) except -1
    @cython.locals(bearers=dict)
    cpdef bint check_differences(self, int node, object budget) except -1
    cdef bint _disjoint_properties_rule(self, int first, int second) except -1
    @cython.locals(different=list, reason=int, node=int)
    cdef bint _assign(self, dict bearers, object budget) except -1
    cpdef tuple data_concepts(self, int node)
