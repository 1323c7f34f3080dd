cimport cython

from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.containers cimport PairMap, Stack

cdef int ATOM, BOTTOM, NO_AXIOM, TOP, _NONE_YET, _KNOWN_EMPTY, _WORD, _KNOWN, _DATA, _DISJOINT


@cython.final
cdef class RuleBase:
    cdef public int[::1] trigger, head, source, next_rule, member, partner, meet, next_pair
    cdef public int[::1] effect, effect_source, next_effect, _first_rule, _first_pair
    cdef public int[::1] _pair_count, _goals_of
    cdef Stack _goals
    cdef public Concepts concepts
    cdef public object roles, paths, watches
    cdef public list sources
    cdef public int rules, pairs, _effects, _rule_capacity, _pair_capacity, _effect_capacity
    cdef public int _concept_capacity, _role_capacity
    cdef public PairMap _meets, _effect_lists, _inclusions, _conflicts, _traits
    cdef public dict _shared_sources

    cpdef int forget_role_tables(self, list roles, list steps) except -1
    cpdef int new_source(self, object support) except -1
    cpdef int shared_source(self, object support) except -1
    cpdef object axioms_of(self, set sources)
    cpdef int first_rule(self, int trigger) except -1
    cpdef int first_pair(self, int member) except -1
    cpdef int pair_count(self, int member) except -1
    cpdef int add(self, int trigger, int head, int source) except -1
    cpdef int remove(self, int rule) except -1
    cpdef int find_meet(self, int first, int second) except -1
    cpdef int define_meet(self, int first, int second) except -1
    cdef int _add_pair(self, int member, int partner, int meet) except -1
    cdef int _make_room(self, int concept) except -1
    cpdef int inclusion(self, int sub, int sup) except -1
    cpdef int conflict(self, int first, int second) except -1
    cpdef bint is_data(self, int role) except -1
    cpdef bint has_disjoint(self, int role) except -1
    cdef int _traits_of(self, int role) except -1
    cdef int _optional_source(self, object support) except -1
    @cython.locals(row=int, word=int)
    cpdef int across(self, int universal, int role) except -1
    @cython.locals(goal=int)
    cdef int _list_goals(self, int role) except -1
    cpdef int entering(self, int role) except -1
    cpdef int looping(self, int role) except -1
    cpdef bint has_effects(self) except -1
    cpdef int forget_edge_effects(self, int role) except -1
    cdef int _effect_list(self, int cause, int role) except -1
