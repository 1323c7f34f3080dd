cimport cython

from owl_ls.rdf.evidence cimport note_named_joints
from owl_ls.rdf.triples cimport Description, Resource, Triple, new_resource
from owl_ls.syntax.turtle.scanner cimport Scanner

cdef int _END, _BAD, _WORD, _IRI, _STRING, _AT_WORD, _NUMBER, _CARETS

@cython.final
cdef class Parser:
    cdef readonly Scanner scanner
    cdef readonly Description description
    cdef readonly object directive, wrong_name
    cdef set _languages
    cdef Py_ssize_t _origin, _depth
    cdef object _scope
    cdef dict _iris

    cpdef begin(self, str text, Py_ssize_t start, scope)
    @cython.locals(scanner=Scanner, subject=Resource, is_bracket=bint)
    cpdef read(self)
    @cython.locals(scanner=Scanner)
    cdef bint _is_keyword(self) except -1
    @cython.locals(
        scanner=Scanner, origin=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t, predicate=str,
        is_first=bint, value=Resource, triple=Triple,
    )
    cdef _read_properties(self, Resource subject)
    @cython.locals(scanner=Scanner, start=Py_ssize_t, end=Py_ssize_t, first=Py_UCS4)
    cdef Resource _begin_node(self)
    @cython.locals(scanner=Scanner, is_list=bint)
    cdef _finish_node(self, Resource node)
    @cython.locals(scanner=Scanner, item=Resource, rest=Resource, triple=Triple)
    cdef _read_items(self, Resource cell)
    @cython.locals(
        scanner=Scanner, origin=Py_ssize_t, text=str, start=Py_ssize_t, end=Py_ssize_t,
        quotes=Py_ssize_t, node=Resource,
    )
    cdef Resource _string(self)
    cdef str _name(self)
    cdef str _token(self)
    cdef _pass(self, Py_UCS4 mark, str wanted)
