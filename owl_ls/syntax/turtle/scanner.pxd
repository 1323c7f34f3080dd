cimport cython

from owl_ls.syntax.inline cimport skip

cdef bytes _SPACE, _IN_IRI, _IN_STRING, _PLAIN_WORD
cdef Py_ssize_t _LONGEST_STRING
cdef int _END, _BAD, _WORD, _IRI, _STRING, _AT_WORD, _NUMBER, _CARETS, _MARK

cdef bint _is_in_word(Py_UCS4 c) noexcept

@cython.final
cdef class Scanner:
    cdef readonly str text
    cdef readonly int kind
    cdef readonly Py_ssize_t start, end, previous_start, previous_end, reach
    cdef readonly Py_UCS4 mark
    cdef readonly bint has_escapes

    cpdef reset(self, str text, Py_ssize_t offset)
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4)
    cpdef int advance(self) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, is_closed=bint)
    cdef int _iri(self) except -1
    @cython.locals(
        text=str, size=Py_ssize_t, at=Py_ssize_t, line_end=Py_ssize_t, c=Py_UCS4, is_long=bint
    )
    cdef int _string(self, Py_UCS4 quote) except -1
    cdef int _number(self) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4)
    cdef int _at_word(self) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4)
    cdef int _word(self) except -1
