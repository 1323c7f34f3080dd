cimport cython

from owl_ls.reasoner.inline cimport complement, inverse
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.normal.rulebase cimport RuleBase

cdef int AT_MOST, ATOM, BOTTOM, DATA, NO_AXIOM, NOMINAL, TOP, _LARGEST_COUNT


@cython.final
cdef class Translator:
    cdef public RuleBase rules
    cdef public Concepts concepts
    cdef public list classes, individuals
    cdef public set class_set, _safeguarded
    cdef public object _definitions
    cdef public dict _known, _roles

    @cython.locals(concept=int)
    cpdef int concept(self, object expression) except -1
    @cython.locals(concept=int)
    cpdef int nominal(self, object individual) except -1
    @cython.locals(concept=int)
    cpdef int data(self, object data_range) except -1
    cpdef int literal(self, object literal) except -1
    @cython.locals(role=int)
    cpdef int role(self, object expression) except -1
    @cython.locals(filler=int)
    cpdef int has_value(self, object link, object value) except -1
    cpdef int at_most(self, int count, int role, int filler) except -1
    @cython.locals(concept=int)
    cpdef int loop(self, int role) except -1
    cpdef int require_simple(self, int role, int concept) except -1
    cdef int _connect_everything(self) except -1
    cdef int _at_least(self, int count, int role, int filler) except -1
    cdef int _compound(self, object expression) except -1
    cdef int _cardinality(self, object expression) except -1
    cdef int _filler(self, object filler) except -1
