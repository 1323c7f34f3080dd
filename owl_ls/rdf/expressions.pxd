cimport cython

from owl_ls.model.term cimport intern
from owl_ls.rdf.evidence cimport telling_name
from owl_ls.rdf.kinds cimport Kinds
from owl_ls.rdf.triples cimport Resource, Triple

cdef frozenset _STRUCTURAL_TYPES, _RESTRICTION_TYPES, _LIST_TYPES
cdef str _ON_PROPERTY, _HAS_VALUE, _HAS_SELF, _COMPLEMENT, _ONE_OF, _UNION

@cython.final
cdef class Expressions:
    cdef Kinds _kinds
    cdef str _document, _fingerprint
    cdef list _triples
    cdef set _open
    cdef Py_ssize_t _depth, _steps_left
    cdef dict _numbers

    cpdef begin(self, list triples)
    cpdef recover(self)
    cpdef list members(self, Resource node)
    cpdef tuple classes(self, Resource list_node)
    cpdef individual(self, Resource node)
    cpdef annotation_value(self, Resource node)
    cpdef object_property(self, Resource node)
    cpdef class_expression(self, Resource node)
    cpdef bint is_data_range(self, Resource node) except -1
    cpdef bint restricts_data(self, Resource name) except -1
    cdef _enter(self, Resource node)
    cdef _leave(self, Resource node, term)
    cdef _class(self, Resource node)
    cdef _connective(self, str predicate, Resource value)
    @cython.locals(name=Resource, filler=Resource)
    cdef _restriction(self, Resource node)
