cimport cython

from owl_ls.reasoner.containers cimport Stack
from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.tableau.concrete cimport Concrete
from owl_ls.reasoner.tableau.counting cimport Counting
from owl_ls.reasoner.tableau.graph cimport CompletionGraph

cdef int ALL, AND, DATA, NO_AXIOM, NOMINAL, SELF, SOME, TOP, NO_PREMISE
cdef int BLOCKABLE, DONE, VALUE, _STEPS_BETWEEN_POLLS


@cython.final
cdef class ExpansionRules:
    cdef CompletionGraph _graph
    cdef RuleBase _rules
    cdef Concepts _concepts
    cdef Counting _counting
    cdef Concrete _concrete
    cdef Stack _changed_values
    cdef int _next_step, _next_edge

    cpdef int resume(self) except -1
    cpdef int propagate(self, object budget) except -1
    cdef int _apply_to_fact(self, int node, int fact, int concept) except -1
    cdef void _apply_to_edge(self, int edge) except *
    cdef int _unfolding_rule(self, int node, int fact, int concept) except -1
    cdef int _binary_unfolding_rule(self, int node, int fact, int concept) except -1
    cdef int _and_rule(self, int node, int fact, int conjunction) except -1
    @cython.locals(left=int, last=int)
    cdef bint or_rule(self, int node, int fact) except -1
    cdef void exists_rule(self, int node, int fact) except *
    cdef int _has_value_rule(self, int node, int fact, int concept) except -1
    cdef int _forall_rule(self, int fact, int edge) except -1
    cdef int _range_rule(self, int edge) except -1
    cdef int _self_rule(self, int node, int fact, int concept) except -1
    cdef int _loop_rule(self, int edge) except -1
    cdef int _send(self, int effect, int edge, int cause) except -1
    cdef int _o_rule(self, int nominal) except -1
    cdef int _disjoint_roles_clash(self, int edge) except -1
