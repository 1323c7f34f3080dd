cimport cython

from owl_ls.model.term cimport intern
from owl_ls.rdf.expressions cimport Expressions
from owl_ls.rdf.kinds cimport Kinds
from owl_ls.rdf.triples cimport Resource, Triple

cdef frozenset _MEANINGLESS_TYPES
cdef str _SUBCLASS, _RDFS_CLASS

@cython.final
cdef class Axioms:
    cdef Kinds _kinds
    cdef Expressions _read
    cdef bint _with_annotations

    cpdef of_triple(self, Triple triple)
    cdef _rarer(self, Triple triple)
    cdef bint _defines_datatype(self, Resource subject, Resource value) except -1
    @cython.locals(name=str)
    cdef _typing(self, Resource subject, Resource value)
    cdef _assertion(self, Resource subject, str predicate, Resource value)
