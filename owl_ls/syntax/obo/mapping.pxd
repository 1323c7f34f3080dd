cimport cython

from owl_ls.model.term cimport intern
from owl_ls.syntax.obo.clauses cimport Clause, Stanza, Word

cdef object _Class, _ObjectProperty, _AnnotationProperty, _IRI, _Literal, _Annotation
cdef object _SubClassOf, _Assertion, _XREF
cdef dict _CLASS_PAIRS

@cython.final
cdef class Mapping:
    cdef readonly Stanza stanza
    cdef readonly object scope, subject, iri
    cdef bint wants_annotations
    cdef readonly Clause id
    cdef readonly list axioms, annotations, origins
    cdef readonly tuple other_names

    @cython.locals(stanza=Stanza, clause=Clause, clauses=list, groups=dict, has_namespace=bint)
    cpdef read(self)
    @cython.locals(stanza=Stanza, clause=Clause, clauses=list, position=Py_ssize_t)
    cdef list _own_clauses(self)
    @cython.locals(word=Word)
    cdef void _declare(self, Clause clause)
    cdef bint _is_logical(self, Clause clause)
    cdef object _fact(self, Clause clause)
    cdef object _class_axiom(self, Clause clause)
    cdef object _left_side(self, Clause clause)
    cdef object _operand(self, Clause clause)
    cdef object _some(self, Word relation, Word target)
    @cython.locals(word=Word, tag=str, annotations=tuple)
    cdef void _describe(self, Clause clause)
    @cython.locals(word=Word)
    cdef object _scope_of(self, Clause clause)
    @cython.locals(word=Word, key=Word)
    cpdef tuple notes(self, Clause clause)
    cpdef object text(self, Word word)
    cpdef object name(self, object kind, Word word)
    cpdef str iri_of(self, Word word)
    cpdef state(self, object axiom, tuple annotations, object origin)
