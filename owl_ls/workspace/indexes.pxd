cdef class ChunkIndex:
    cdef object _keys_of
    cdef dict _held

cdef bint _is_default(object axiom, tuple annotations) except -1
cdef _collect_names(object field, list found)
cdef _collect_own(tuple annotations, list found)
cdef bint _holds(object field, frozenset kinds) except -1
