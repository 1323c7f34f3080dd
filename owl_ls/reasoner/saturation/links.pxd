cimport cython

from owl_ls.reasoner.containers cimport Agenda, Lists
from owl_ls.reasoner.inline cimport inverse
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.saturation.contexts cimport Contexts

cdef int BOTTOM, NO_AXIOM, CLASH, CLOSED, OPEN, SUPPOSED, _WAITING, _TRUSTED, NO_PREMISE


@cython.final
cdef class Links:
    cdef public int[::1] start, end, fact, port, premises, wanted, is_exact, is_used, is_supposed
    cdef public int[::1] crossed, _trust, next_in, _previous_in, next_out
    cdef public int[::1] role, links_in, next_port, _outputs
    cdef public int[::1] premise_for, premise_fact, premise_source, next_premise
    cdef public Lists lists
    cdef public Agenda waiting
    cdef public int premise_count
    cdef Contexts _contexts
    cdef RuleBase _rules
    cdef int _links, _ports, _free_link, _link_capacity, _port_capacity, _premise_capacity

    cpdef bint is_current(self, int link) except -1
    cpdef int add_premise(self, int concept, int fact, int source, int rest) except -1
    cpdef int add(self, int existential, int end, int premises) except -1
    cdef int _new_link(self) except -1
    cpdef int find_port(self, int context, int role) except -1
    cdef int _port(self, int context, int role) except -1
    cpdef int gather_outputs(self, int context, int port) except -1
    cpdef int bottom_rule(self, int link) except -1
    cpdef int open_through(self, int link) except -1
    cpdef int spread_status(self, int context) except -1
    cpdef int inverse_forall_rule(self, int universal) except -1
    cdef int _offer(self, int port, int universal) except -1
    cpdef int effects_back(self, int port, int universal) except -1
    cpdef int pass_back_all(self, int link, int context, int outputs, int cause) except -1
    cpdef int pass_back(self, int link, int context, int universal, int effect, int cause) except -1
    cpdef int derive_back(
        self, int link, int context, int concept, int left, int right, int source
    ) except -1
    cpdef bint lets_through(self, int link, int supposed) except -1
    cpdef bint trust(self, int link) except -1
    cpdef list into(self, int context)
    cpdef bint leaves_by(self, int context, int role) except -1
    cpdef int drop_all_from(self, int context) except -1
