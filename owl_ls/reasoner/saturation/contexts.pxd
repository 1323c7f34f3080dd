cimport cython

from owl_ls.reasoner.containers cimport Agenda, Queue, Stack
from owl_ls.reasoner.inline cimport complement
from owl_ls.reasoner.labels cimport Labels
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase

cdef int BOTTOM, NO_AXIOM, TOP, CLOSED, ENTAILED, SUPPOSED, _NOT_APPLIED, _MANY, _SPARE_CORES
cdef int NO_PREMISE


@cython.final
cdef class Contexts:
    cdef public int[::1] left, right, source, via, supposed, next_of_sort, link_of
    cdef public int[::1] status, core, room, universals, existentials, bounds, loops, links_out
    cdef public int[::1] ports, overlays, base, port, effects, users, outputs, next_overlay
    cdef public int[::1] _by_concept, _editions
    cdef public Agenda relabelled, changed_values
    cdef public Labels labels
    cdef public Queue todo
    cdef public Stack finished, changed, meets
    cdef RuleBase _rules
    cdef Concepts _concepts
    cdef dict _by_core, _cores, _many_premises
    cdef int _fact_capacity, _context_capacity, _concept_capacity

    cpdef int context(self, int concept) except -1
    @cython.locals(context=int)
    cpdef int context_of_all(self, tuple core, int room) except -1
    cpdef int new_context(self) except -1
    cdef int _start(self, int context) except -1
    cpdef int restart(self, int context) except -1
    cpdef int finish(self, int context, int status) except -1
    cpdef int conclude(self, int context, int status) except -1
    cdef int _set_status(self, int context, int status) except -1
    cpdef tuple edition(self, int context)
    cpdef int home(self, int context) except -1
    @cython.locals(fact=int)
    cpdef int find(self, int context, int concept) except -1
    cpdef int derive(self, int context, int concept, int left, int right, int source) except -1
    cpdef int assume(self, int context, int concept) except -1
    @cython.locals(premise=int)
    cpdef int derive_from_all(self, int context, int concept, list premises, int source) except -1
    cpdef int derive_effects(self, int context, int effect, int left, int right) except -1
    cpdef list premises_of(self, int fact)
    cpdef bint begin_applying(self, int fact) except -1
    cpdef bint is_applied(self, int fact, int kind) except -1
    cdef inline bint _is_in_closed_context(self, int fact) noexcept
    cpdef int role_of(self, int fact) except -1
    cpdef tuple read(self, int context, set wanted)
    cpdef bint has_counter_example(self, int concept, int atom) except -1
    cpdef int find_meets(self, Labels labels, int owner, int concept) except -1
    cdef inline int _note_meet(self, int fact, int meet) except -1
