cimport cython

from owl_ls.syntax.inline cimport skip

cdef object _ID, _MAYBE_ID, _ID_OR_QUOTED, _BOOLEAN, _TEXT, _QUOTED, _MAYBE_QUOTED, _XREF, _XREFS
cdef bytes _IN_ID, _IN_TEXT, _IN_QUOTED, _IN_XREF, _IN_KEY, _IN_BARE_VALUE, _IN_TAG

@cython.final
cdef class Word:
    cdef readonly str text
    cdef readonly Py_ssize_t start, end
    cdef readonly bint is_quoted
    cdef public object term

@cython.final
cdef class Clause:
    cdef readonly str tag
    cdef readonly Py_ssize_t start, values_end, end
    cdef readonly list values
    cdef readonly tuple xrefs, qualifiers
    cdef public object term

@cython.final
cdef class Stanza:
    cdef readonly dict grammar
    cdef readonly list clauses, problems
    cdef public tuple lost_tags
    cdef readonly Py_ssize_t length, last_token_end

@cython.locals(lexer=_Lexer)
cpdef Stanza stanza_at(str text, Py_ssize_t start)
cdef bint _is_blank(Py_UCS4 c) noexcept

@cython.final
cdef class _Lexer:
    cdef str text
    cdef Py_ssize_t origin, at, line_end, token_end
    cdef Stanza stanza

    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4, stanza=Stanza)
    cdef Stanza read(self)
    @cython.locals(stanza=Stanza, clause=Clause)
    cdef void _line(self, bint is_heading)
    @cython.locals(text=str, tag=str, start=Py_ssize_t, at=Py_ssize_t, grammar=dict, parts=tuple)
    cdef void _clause(self, Clause clause)
    @cython.locals(c=Py_UCS4, is_missing=bint, word=Word)
    cdef void _part(self, object part, Clause clause)
    cdef Word _boolean(self)
    cdef tuple _xrefs(self)
    cdef tuple _qualifiers(self)
    cdef Word _quoted(self)
    @cython.locals(start=Py_ssize_t, end=Py_ssize_t)
    cdef Word _word(self, bytes within)
    @cython.locals(text=str, start=Py_ssize_t, at=Py_ssize_t, end=Py_ssize_t, c=Py_UCS4)
    cdef str _until(self, bytes within)
    @cython.locals(c=Py_UCS4)
    cdef Py_UCS4 _next(self) noexcept
    cdef void _take(self) noexcept
    @cython.locals(c=Py_UCS4)
    cdef void _finish(self, str tag)
