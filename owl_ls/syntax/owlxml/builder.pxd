cimport cython

from owl_ls.model.term cimport intern
from owl_ls.syntax.chunk cimport Chunk
from owl_ls.syntax.xml.elements cimport Attribute, Element

cdef object _Annotation, _Literal, _IRI, _Assertion, _Atom, _Axiom, _Declaration, _Inverses
cdef dict _BY_NAME, _FIELDS
cdef frozenset _NAMES, _ANNOTATED
cdef int _DEEPEST

@cython.final
cdef class TermBuilder:
    cdef public dict prefixes
    cdef readonly tuple annotations, warnings
    cdef dict _seen
    cdef object _disguised

    cpdef bint fill(self, Chunk chunk, Element element)
    cpdef object unmasked(self, object axiom)
    cpdef object build(self, Element element, dict seen)
    cdef object _term(self, Element element, int depth)
    @cython.locals(datatype=Attribute)
    cdef object _leaf(self, object kind, Element element)
    @cython.locals(child=Element, elements=list, terms=list, fields=list, annotations=tuple)
    cdef object _compound(self, object kind, Element element, int depth)
    @cython.locals(fields=list, at=Py_ssize_t, first=Py_ssize_t, count=Py_ssize_t)
    cdef list _fields(self, object kind, Element element, list elements, list terms)
    @cython.locals(brief=Attribute)
    cpdef str iri_of(self, Element element)
    cdef str _expanded(self, str name, Py_ssize_t start, Py_ssize_t end)

cpdef str resolved(str base, str iri)
@cython.locals(attribute=Attribute)
cpdef Attribute required(Element element, str name)
