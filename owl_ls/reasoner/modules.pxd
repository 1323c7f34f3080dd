cimport cython

cdef list _ALWAYS, _NEVER


@cython.final
cdef class ModuleIndex:
    cdef public dict _watchers

    @cython.locals(way=tuple, watchers=dict)
    cpdef object add(self, object axiom)
    @cython.locals(way=tuple, watchers=dict)
    cpdef object remove(self, object axiom)
    cpdef list module(self, object entities)
    @cython.locals(watchers=dict)
    cpdef list widen(self, set names, object entities)


@cython.locals(way=tuple)
cdef bint _holds(list ways, set names) except -1
@cython.locals(count=int)
cdef bint _has_two(tuple operands, set names) except -1
@cython.locals(fields=tuple)
cdef list _not_local(object axiom)
@cython.locals(fields=tuple)
cdef list _not_empty(object term)
@cython.locals(fields=tuple)
cdef list _not_full(object term)
cdef list _none_empty(tuple terms)
cdef list _any_not_empty(tuple terms)
cdef list _any_not_full(tuple terms)
cdef list _both(list first, list second)
