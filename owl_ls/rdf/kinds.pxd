cimport cython

@cython.final
cdef class Name:
    cdef str iri
    cdef int said
    cdef bint is_stale
    cdef dict facts, answers

@cython.final
cdef class Fact:
    cdef Name name, other
    cdef int what
    cdef Py_ssize_t count

@cython.final
cdef class Answer:
    cdef int value
    cdef Py_ssize_t count

@cython.final
cdef class Kinds:
    cdef object _declared_outside
    cdef dict _names, _stale, _guessed, _typed_ontologies
    cdef bint _guesses_are_stale
    cdef list _outdated
    cdef readonly frozenset ontologies
    cdef public dict given

    @cython.locals(name=Name, fact=Fact)
    cpdef Fact fact(self, str iri, int what, str other)
    @cython.locals(name=Name)
    cpdef count(self, Fact fact, int change)
    @cython.locals(name=Name, answer=Answer)
    cpdef int ask(self, str iri, int question) except -1
    @cython.locals(name=Name)
    cpdef bint is_said(self, str iri, int what) except -1
    @cython.locals(answer=Answer)
    cpdef list take_outdated(self)
    @cython.locals(name=Name)
    cdef Name _name(self, str iri)
    cdef _mark_stale(self, Name name)
    @cython.locals(answer=Answer)
    cdef _refresh(self, Name name)
    @cython.locals(name=Name)
    cdef _choose_ontologies(self, Name changed)
    cdef int _answer(self, Name name, int question) except -1
    cdef int _declared(self, Name name, int kind) except -1
    cdef bint _is_datatype(self, Name name) except -1
    cdef int _nearest(self, Name start, bint is_weak) except -1
    @cython.locals(fact=Fact)
    cdef int _evident(self, Name name, bint is_weak) except -1
    @cython.locals(f=Fact)
    cdef list _others(self, Name name, int what)
