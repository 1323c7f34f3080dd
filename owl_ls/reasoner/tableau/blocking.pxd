cimport cython

from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.containers cimport PairMap
from owl_ls.reasoner.tableau.counting cimport Counting
from owl_ls.reasoner.tableau.graph cimport CompletionGraph
from owl_ls.reasoner.tableau.models cimport Models
from owl_ls.reasoner.normal.rulebase cimport RuleBase

cdef int ALL, AT_MOST, SOME, BLOCKABLE, INDIRECTLY_BLOCKED, INDIVIDUAL, STORED, _MOST_STORED_TRIES


@cython.final
cdef class Blocking:
    cdef public CompletionGraph _graph
    cdef public RuleBase _rules
    cdef public Concepts _concepts
    cdef public Counting _counting
    cdef public Models _models
    cdef public PairMap _last_blockers
    cdef int _offered

    cpdef bint update(self, int node) except -1
    @cython.locals(found=bint)
    cpdef bint reopen_stale(self, int first) except -1
    cpdef bint depends_on_parent(self, int node, int fact) except -1
    @cython.locals(digest=int)
    cdef int _live_blocker(self, int node) except -1
    cdef bint _blocks(self, int blocker, int node) except -1
    cpdef bint offer(self, int stored, int node) except -1
    @cython.locals(tries=int)
    cdef int _stored_blocker(self, int node) except -1
    cdef bint _stored_blocks(self, int stored, int node) except -1
    cpdef bint meets_b2(self, int node, int universal) except -1
    cdef bint _meets_b3_b4(self, int node, int concept) except -1
    cdef bint _is_witness(self, int node, int other, int concept) except -1
