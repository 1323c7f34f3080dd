cimport cython

from owl_ls.model.term cimport Structure
from owl_ls.syntax.chunk cimport Chunk

cdef object _Assertion, _Literal, _LABEL, _STRING, _WITH_LANGUAGE
cdef str _OWN
cdef frozenset _ENTITY_KINDS, _NAME_KINDS
cdef Py_ssize_t _PROPERTY, _SUBJECT, _VALUE

cdef class ChunkIndex:
    cdef object _keys_of
    cdef dict _held

    @cython.locals(keys=list, several=list, is_first=bint)
    cpdef list add(self, chunks)

cpdef list strict_axioms(Chunk chunk)
cdef bint _is_default(object axiom, tuple annotations) except -1
cpdef list names_used(Chunk chunk)
@cython.locals(members=tuple)
cdef _collect_names(object field, list found)
cpdef list annotated_subjects(Chunk chunk)
cpdef list labels(Chunk chunk)
@cython.locals(annotations=tuple)
cpdef list own_properties(Chunk chunk)
@cython.locals(iri=str)
cdef _collect_own(object annotation, list found)
@cython.locals(chunk=Chunk)
cpdef list holding(chunks, frozenset kinds)
@cython.locals(members=tuple)
cdef bint _holds(object field, frozenset kinds) except -1
@cython.locals(chunk=Chunk, found=dict, group=tuple, holders=list, axioms=list)
cpdef dict by_kind(chunks)
cdef tuple _args(Structure term)
