cimport cython

from owl_ls.syntax.inline cimport skip

cdef bytes _IN_IRI, _IN_QUOTES
cdef int _END, _BAD, _NAME, _IRI, _STRING, _LANGUAGE, _LABEL, _INTEGER, _NUMBER, _BLANK

cdef bint _is_space(Py_UCS4 c) noexcept

@cython.final
cdef class Scanner:
    cdef readonly dict words
    cdef readonly str text, word
    cdef readonly int kind
    cdef readonly Py_ssize_t start, end
    cdef public Py_ssize_t reach
    cdef readonly bint manchester, may_be_name
    cdef const unsigned char[::1] in_word
    cdef int open_bracket, close_bracket, prefix_keyword

    cpdef reset(self, str text, Py_ssize_t offset)
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4, kind=int)
    cpdef int advance(self) except -1
    cdef int _punctuation(self) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, is_closed=bint)
    cdef int _iri(self) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, line_end=Py_ssize_t, c=Py_UCS4)
    cdef int _quoted(self, Py_UCS4 quote, int kind, Py_ssize_t longest_multiline) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t)
    cdef int _language(self) except -1
    @cython.locals(text=str, word=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4, has_colon=bint)
    cdef int _functional_word(self) except -1
    @cython.locals(
        text=str, word=str, size=Py_ssize_t, at=Py_ssize_t, letters=Py_ssize_t, c=Py_UCS4,
        has_colon=bint,
    )
    cdef int _manchester_word(self) except -1
    cdef bint _lacks_operand(self, str word) except -1
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4, first_on_line=bint)
    cpdef int next_line(self, Py_ssize_t offset) except -1
    cpdef bint at_margin(self) except -1
