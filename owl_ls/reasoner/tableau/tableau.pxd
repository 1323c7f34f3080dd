cimport cython

from owl_ls.reasoner.containers cimport Stack
from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.tableau.blocking cimport Blocking
from owl_ls.reasoner.tableau.concrete cimport Concrete
from owl_ls.reasoner.tableau.counting cimport Counting
from owl_ls.reasoner.tableau.decisions cimport Decisions
from owl_ls.reasoner.tableau.expansion cimport ExpansionRules
from owl_ls.reasoner.tableau.graph cimport CompletionGraph

cdef int AT_MOST, OR, SOME, BLOCKABLE, HOLDS, INDIVIDUAL, PARTITION, SAME
cdef int FIRST_NODE, GIVEN, NO_NODE, _TURNS_BETWEEN_POLLS


@cython.final
cdef class Tableau:
    cdef public CompletionGraph graph
    cdef public Decisions decisions
    cdef public Counting counting
    cdef public Blocking blocking
    cdef public Concrete concrete
    cdef ExpansionRules _expansion
    cdef Stack _preferences, _suggestions
    cdef int _next_preference, _current, _turns
    cdef long long _counted_pigeons_at, _patience
    cdef object _rules, _models, _arithmetic, _watching

    cpdef int add_individuals(self, list nominals) except -1
    cpdef int add_root(self, int concept) except -1
    cpdef int prefer(self, int nominal, int concept) except -1
    cpdef int suggest(self, int node, int concept) except -1
    cpdef int undo(self, int level) except -1
    cdef int _resume(self) except -1
    cpdef object search(self, int first_node, object ground, object budget)
    cdef bint _decide_by_preference(self) except -1
    cdef bint _assume_if_open(self, int node, int concept) except -1
    cdef void _backjump(self, int level) except *
    cdef int _visit(self, int node, object budget) except -1
    cdef bint _see_to_values(self, int node, object budget) except -1
    @cython.locals(disjunction=int, existential=int, has_at_most=bint)
    cdef bint _expand(self, int node, object budget) except -1
    cdef bint _count_by_choice(self, int node, object budget) except -1
    cdef object _arithmetic_rules(self)
    cdef bint _overflows(self, int node, int fact, object budget) except -1
