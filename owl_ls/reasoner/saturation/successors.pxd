cimport cython

from owl_ls.reasoner.containers cimport Stack
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.bounds cimport Bounds
from owl_ls.reasoner.saturation.links cimport Links
from owl_ls.reasoner.saturation.overlays cimport Overlays

cdef int NO_AXIOM, SOME, TOP, OPEN, _MOST_LINKS_TRIED, NO_CONCEPT


@cython.final
cdef class Successors:
    cdef Contexts _contexts
    cdef Links _links
    cdef Overlays _overlays
    cdef Bounds _bounds
    cdef RuleBase _rules
    cdef Concepts _concepts
    cdef Stack _arrived, _pending, _group

    cpdef int add(self, int existential) except -1
    cpdef int take(self) except -1
    cpdef int reconsider(self, int context, int link) except -1
    @cython.locals(end=int)
    cpdef void exists_rule(self, int existential) except *
    cdef int _own_link(self, int existential) except -1
    cdef bint _is_met_by_another(self, int existential) except -1
    @cython.locals(index=int)
    cdef int _at_most_one_rule(self, int existential) except -1
    @cython.locals(index=int)
    cdef int _join_all_under(self, int bound) except -1
    cdef bint _can_share(self) except -1
    @cython.locals(premises=int)
    cdef int _premises_of_group(self) except -1
    @cython.locals(room=int)
    cdef int _end_of_group(self, int premise) except -1
    @cython.locals(is_exact=bint)
    cdef void _link(self, int existential, int end, int premises) except *
