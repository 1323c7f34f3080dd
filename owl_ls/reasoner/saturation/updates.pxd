cimport cython

from owl_ls.reasoner.inline cimport inverse, pair_of
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.local_rules cimport LocalRules
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.links cimport Links
from owl_ls.reasoner.saturation.overlays cimport Overlays

cdef int SELF, SOME, CLOSED, NO_CONCEPT, NO_PREMISE


@cython.final
cdef class Updates:
    cdef Contexts _contexts
    cdef Links _links
    cdef Overlays _overlays
    cdef LocalRules _local
    cdef RuleBase _rules
    cdef object _lemmas

    cpdef int add_rule(self, int trigger, int head, int source) except -1
    cpdef int add_pair(self, int member, int partner) except -1
    cpdef int add_edge_effects(self, int edge_maker) except -1
    @cython.locals(rule=int, context=int)
    cpdef int remove(self, list axioms, list rows) except -1
    @cython.locals(holder=int, link=int, port=int, role=int)
    cpdef int redo_edges(self, list edge_makers, list steps) except -1
    cdef bint _loops_by(self, int context, int role) except -1
    @cython.locals(context=int, link=int)
    cpdef int restart(self, list first) except -1
