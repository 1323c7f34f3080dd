cimport cython

from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.saturation cimport Saturation
from owl_ls.reasoner.tableau.graph cimport CompletionGraph
from owl_ls.reasoner.tableau.models cimport Models
from owl_ls.reasoner.tableau.tableau cimport Tableau

cdef int ALL, AT_MOST, BOTTOM, TOP, CLASH, CLOSED, BLOCKABLE, GIVEN


@cython.final
cdef class Borrowing:
    cdef public dict loans
    cdef public int nodes_to_expand
    cdef Saturation _saturation
    cdef Contexts _contexts
    cdef RuleBase _rules
    cdef Models _models

    @cython.locals(stored=int)
    cpdef int recall_changed(self) except -1
    @cython.locals(edge=int, fact=int)
    cpdef bint lend(self, Tableau tableau, int node, object budget) except -1
    @cython.locals(edge=int, filler=int)
    cdef int _plain_context(self, CompletionGraph graph, int node, object budget) except -1
    cdef list _unmet(self, Tableau tableau, int node, int context)
    @cython.locals(fact=int, has_taken=bint)
    cdef bint _take_facts(self, Tableau tableau, int node, int context) except -1
    @cython.locals(reason=int)
    cdef int _import(self, CompletionGraph graph, int node, int fact) except -1
    @cython.locals(fact=int)
    cdef bint _suppose(self, Tableau tableau, int node, int context) except -1
    @cython.locals(concept=int, stored=int)
    cdef int _stored(self, int context) except -1
