cimport cython

from owl_ls.reasoner.tableau.graph cimport CompletionGraph
from owl_ls.reasoner.tableau.models cimport Models
from owl_ls.reasoner.tableau.tableau cimport Tableau

cdef int AT_MOST, GAP, NOMINAL, SOME, BLOCKABLE, INDIVIDUAL, STORED, VALUE, FIRST_NODE


@cython.final
cdef class Recording:
    cdef public list nodes, _superseded
    cdef public int gap, _first
    cdef public Tableau _tableau
    cdef public CompletionGraph _graph
    cdef public Models _models
    cdef public set older, changed, _foundations

    cdef int _collect(self, int since) except -1
    cdef bint _is_only_linked(self, int node) except -1
    cdef bint _is_named(self, int node) except -1
    cdef int _look_for_gap(self, int node) except -1
    cpdef int store(self, int older) except -1
    cpdef int store_to_be_amended(self) except -1
    cpdef int amend(self, int model) except -1
    @cython.locals(node=int, stored=int)
    cdef int _copy_into(self, int model, bint remember) except -1
    cdef int _note_need_for_parent(self, int node, int stored) except -1
    @cython.locals(node=int, changed=bint)
    cdef int _mark_anchored(self) except -1
    cdef bint _reaches_anchor(self, int node, int stamp) except -1
