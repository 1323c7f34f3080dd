cimport cython

from owl_ls.reasoner.containers cimport Queue
from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.local_rules cimport LocalRules
from owl_ls.reasoner.saturation.contexts cimport Contexts
from owl_ls.reasoner.saturation.overlays cimport Overlays

cdef int BOTTOM, NO_AXIOM, NOMINAL, OR, CHOSEN, CLASH, NO_PREMISE
cdef int _COST_OF_FAILING


@cython.final
cdef class Choices:
    cdef public Queue to_resolve
    cdef public set have_failed
    cdef Queue _to_choose
    cdef Contexts _contexts
    cdef Overlays _overlays
    cdef LocalRules _local
    cdef Concepts _concepts
    cdef int _in_hand

    cpdef bint is_satisfied(self, int context, int disjunction) except -1
    cpdef int resolve(self, int fact) except -1
    @cython.locals(fact=int, operand=int)
    cpdef bint or_rule(self) except -1
    @cython.locals(best=int, left=int)
    cdef int _operand_to_try(self, int fact) except -1
    cdef int _resolution_rule(self, int fact, int conclusion) except -1
    @cython.locals(cost=int)
    cdef int _cost(self, int concept) except -1
    @cython.locals(fact=int)
    cdef int _probe(self, int context, int operand) except -1
