cimport cython

from owl_ls.reasoner.inline cimport is_tag
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.tableau.graph cimport CompletionGraph

cdef int NO_AXIOM, NOMINAL, BLOCKABLE, INDIVIDUAL, VALUE


@cython.final
cdef class Named:
    cdef CompletionGraph _graph
    cdef RuleBase _rules
    cdef set _nominals
    cdef dict _names

    @cython.locals(name=int)
    cpdef int name(self, int node) except -1
    cpdef int node(self, int nominal) except -1
    cpdef list everyone(self)
    cpdef list members(self, int concept)
    cpdef dict along(self, int node, int role)
    cpdef dict detected(self, int node, dict link_detectors)
    cpdef set nominals_of(self, int node)
    @cython.locals(step=int, edge=int)
    cpdef set changed(self, int steps, int edges, set read)
