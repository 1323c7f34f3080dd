cimport cython

from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.containers cimport Heap, PairMap, Stack
from owl_ls.reasoner.inline cimport complement, inverse, is_tag

cdef int ALL, AT_MOST, NO_AXIOM, NOMINAL, OR, SOME, TOP, BLOCKABLE, DONE, INDIVIDUAL, NO_PREMISE
cdef int QUEUED, VALUE, WAITING, _SAVED_COLUMNS, _MARKS_PER_LEVEL, _MOST_STEPS, _LAST_TICK, _PRUNED


@cython.final
cdef class CompletionGraph:
    cdef public int[::1] node, concept, left, right, source, level, next_in_label, next_of_sort
    cdef public int[::1] next_with_concept, done, seen, start, end, role, edge_reason, next_edge
    cdef public int[::1] next_parallel, parent, sort, merged, merge_reason, origin, agenda
    cdef public int[::1] blocker, changed_at, checked_at, label, size, universals, tasks, tags
    cdef public int[::1] edges, visited, stored, multiplicity, _newest, _count
    cdef public Concepts concepts
    cdef public int steps, edge_count, nodes, clock, clash, oldest_touched, _next_waiting
    cdef public int _step_capacity, _edge_capacity, _node_capacity, _concept_capacity
    cdef public tuple shortage
    cdef public Heap _queue
    cdef public PairMap _facts, _between
    cdef public Stack _saved_nodes, _toggled, _checkpoints

    cpdef int find(self, int node, int concept) except -1
    cpdef int kind(self, int fact) except -1
    cpdef int newest_with(self, int concept) except -1
    cpdef int count_with(self, int concept) except -1
    cpdef int between(self, int start, int end) except -1
    cpdef int holder(self, int nominal) except -1
    cpdef int home(self, int nominal) except -1
    cpdef bint is_value_restriction(self, int concept) except -1
    cpdef bint is_enumeration(self, int disjunction) except -1
    cpdef list enumerations(self)
    @cython.locals(level=int)
    cpdef tuple survivor(self, int node)
    cpdef bint is_safe(self, int node, int neighbour) except -1
    cpdef int shared_tag(self, int first, int second) except -1
    cpdef int inequality(self, int first, int second) except -1
    cpdef int weight(self, int node) except -1
    cpdef list facts_of(self, int node)
    cpdef list tasks_of(self, int node)
    cpdef list tags_of(self, int node)
    cpdef list edges_between(self, int start, int end)
    cdef list _listed(self, int row, int[::1] following)
    cpdef bint has_values(self, int node) except -1
    cpdef int first_edge(self, int node) except -1
    cpdef list edges_of(self, int node)
    cpdef bint breaks_rule(self, int trigger, int partner, int head) except -1
    cpdef bint is_worn(self) except -1
    cpdef int tick(self) except -1
    cpdef int step(self, int left, int right, int source) except -1
    cpdef int join(self, int left, int right) except -1
    @cython.locals(reason=int)
    cpdef int join_all(self, list evidence) except -1
    cpdef int fail(self, int reason) except -1
    cpdef int fail_for_room(self, int proxy, int room, int evidence) except -1
    cpdef int add(self, int node, int concept, int reason) except -1
    cpdef void infer(self, int node, int concept, int left, int right, int source) except *
    cpdef int apply_rule(self, int trigger, int partner, int head, int source) except -1
    cpdef int new_node(self, int parent, int sort, int reason) except -1
    cpdef int new_successor(self, int node, int fact, int sort) except -1
    cpdef int make_proxy(self, int node, int count, int reason) except -1
    cpdef int link(self, int start, int end, int role, int reason) except -1
    cdef int _add_edge(self, int start, int end, int role, int reason) except -1
    cdef int _touch_through_edge(self, int node) except -1
    cpdef int new_tag(self) except -1
    cpdef int separate(self, int first, int second, int reason) except -1
    cpdef void merge(self, int into, int node, int reason) except *
    cpdef int prune(self, int node) except -1
    cdef int _retire(self, int node, int into) except -1
    cdef int _prune_below(self, int node) except -1
    cpdef int touch(self, int node) except -1
    cdef int _note_change(self, int node) except -1
    cpdef int next_node(self) except -1
    cpdef int finish(self, int node) except -1
    cpdef int toggle_done(self, int fact) except -1
    cpdef int save(self, int node) except -1
    cdef int _restore(self) except -1
    cpdef int depth(self) except -1
    cpdef int checkpoint(self) except -1
    cpdef tuple begin_extension(self)
    cpdef int steps_before(self, int level) except -1
    cpdef tuple size_before(self, int level)
    cpdef int undo(self, int level) except -1
    cdef int _remove_last_edge(self) except -1
    cdef void _remove_fact(self, int fact) except *
