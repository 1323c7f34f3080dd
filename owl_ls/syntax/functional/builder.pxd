cimport cython

from owl_ls.model.term cimport intern
from owl_ls.syntax.parser cimport Builder

cdef int _FIELDS, _NAME, _LITERAL, _LIST, _LIST_LAST, _COUNT, _ANNOTATION, _OTHER, _MOST_NAMES_CACHED
cdef object _Annotation, _AnnotationProperty, _Literal

cdef class TermBuilder(Builder):
    cdef list rules, kinds, caches
    cdef bytearray shapes, is_axiom
    cdef object prefixes
    cdef readonly object disguised
    cdef dict fact_properties
    cdef readonly list problems, nodes, names
    cdef readonly tuple annotations
    cdef Py_ssize_t origin, token_start, token_end, built_start, built_end
    cdef bint wants_annotations, skipping, with_spans

    cpdef void begin(self, Py_ssize_t origin, bint with_spans)
    cdef object token(self, int kind, str text, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(shape=int)
    cdef object reduce(self, int rule, tuple children, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(known=dict)
    cdef object _name(self, int rule, object kind, str token, Py_ssize_t start)
    cdef object _literal(self, tuple children)
    cdef object _annotation(self, object kind, tuple children)
    @cython.locals(count=Py_ssize_t)
    cdef tuple _without_annotations(self, tuple children)
    cdef object _list(self, object kind, tuple members, Py_ssize_t start, Py_ssize_t end)
