cimport cython

from owl_ls.reasoner.normal.absorption cimport Absorber
from owl_ls.reasoner.inline cimport complement, inverse
from owl_ls.reasoner.normal.concepts cimport Concepts
from owl_ls.reasoner.containers cimport Stack
from owl_ls.reasoner.normal.rulebase cimport RuleBase
from owl_ls.reasoner.normal.translation cimport Translator

cdef int TOP


@cython.final
cdef class NormalForm:
    cdef public RuleBase rules
    cdef public Concepts concepts
    cdef public Translator translator
    cdef public Absorber absorber
    cdef public object definitions
    cdef public dict grounded, _positions
    cdef public Stack _spans

    cpdef bint has(self, object axiom) except -1
    cpdef int add_new(self, list axioms) except -1
    cdef int _add(self, object axiom) except -1
    cdef int _state(self, object axiom, int source) except -1
    @cython.locals(at=int)
    cpdef list rules_of(self, object axiom)
    cpdef int remove(self, object axiom) except -1
    cdef int _equate(self, list members, int source) except -1
    cdef bint _class_axiom(self, object axiom, int source) except -1
    cdef bint _assertion(self, object axiom, int source) except -1
    cdef bint _property_axiom(self, object axiom, int source) except -1
    cdef int _restrict_ends(self, int role, int concept, int source) except -1
