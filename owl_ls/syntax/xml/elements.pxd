cimport cython

from owl_ls.syntax.chunk cimport Block, Chunk
from owl_ls.syntax.inline cimport skip

cdef bytes _SPACE, _INDENT, _NAME, _PLAIN_TEXT, _PLAIN_VALUE
cdef list _NOTHING
cdef size_t _RECENT_NAMES

@cython.final
cdef class Scope:
    cdef readonly dict namespaces, entities, names
    cdef readonly str base

@cython.final
@cython.no_gc
cdef class Attribute:
    cdef readonly str tag, name, value
    cdef readonly int tag_start, start, end

@cython.final
@cython.no_gc
cdef class Element:
    cdef readonly str tag, name, language, text
    cdef readonly Scope scope
    cdef readonly list attributes, declarations, children
    cdef readonly bint is_mixed
    cdef readonly int start, content_start, content_end, end

    @cython.locals(attribute=Attribute)
    cpdef Attribute attribute(self, str name)

@cython.locals(element=Element)
cdef Element _new_element(str tag, int start, Scope scope, str language)
cdef bint _is_allowed(long code) noexcept

@cython.final
cdef class ElementReader:
    cdef readonly str text
    cdef public Py_ssize_t origin, at, reach
    cdef public bint is_doubtful
    cdef readonly Py_ssize_t allowance_left
    cdef Py_ssize_t _allowance
    cdef str _root_name
    cdef list _recent_names

    cpdef begin(self, str text, Py_ssize_t origin)
    @cython.locals(text=str, size=Py_ssize_t, at=Py_ssize_t)
    cpdef skip_blank(self)
    @cython.locals(start=Py_ssize_t, element=Element)
    cpdef bint read_plain_chunks(self, Block block, list chunks, Scope scope, str language, fill)
    @cython.locals(element=Element)
    cpdef Element plain_element(self, str text, Py_ssize_t start, Scope scope, str language)
    cpdef Element element(self, Scope scope, str language)
    @cython.locals(
        text=str, size=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4, child=Element, ancestors=list,
        is_plain=bint,
    )
    cdef _read_content(self, Element element)
    @cython.locals(
        text=str, size=Py_ssize_t, start=Py_ssize_t, at=Py_ssize_t, c=Py_UCS4, element=Element,
        attribute=Attribute,
    )
    cpdef Element start_tag(self, Scope scope, str language)
    @cython.locals(text=str, tag=str, written=str, start=Py_ssize_t, at=Py_ssize_t)
    cdef _end_tag(self, Element element, bint is_plain)
    cdef Py_ssize_t _after_spaces(self, Py_ssize_t at) except -1
    @cython.locals(text=str, name=str, start=Py_ssize_t, at=Py_ssize_t, checksum=size_t)
    cdef str _name(self)
    @cython.locals(
        text=str, tag=str, value=str, size=Py_ssize_t, tag_start=Py_ssize_t, start=Py_ssize_t,
        at=Py_ssize_t, origin=Py_ssize_t, c=Py_UCS4, quote=Py_UCS4, is_plain=bint,
        attribute=Attribute,
    )
    cdef _add_attribute(self, Element element)
    @cython.locals(scope=Scope, attribute=Attribute)
    cdef _declare(self, Element element)
    cdef str _expanded(self, str tag, Scope scope)
    cdef _doubt_repeats(self, list names)
    @cython.locals(text=str, at=Py_ssize_t)
    cdef bint _skip_remark(self) except -1
    cdef _skip_markup(self, Element element)
    @cython.locals(found=Py_ssize_t)
    cdef bint _skip_past(self, str ending, Py_ssize_t at) except -1
    @cython.locals(at=Py_ssize_t)
    cdef _doubt_characters(self, str text, Py_ssize_t start, Py_ssize_t end)
    @cython.locals(c=Py_UCS4)
    cdef str _attribute_value(self, str written, Scope scope)
    cdef str _characters(self, str written, Scope scope)
    @cython.locals(pieces=list, done=Py_ssize_t, start=Py_ssize_t, end=Py_ssize_t)
    cdef str _dereferenced(self, str written, Scope scope, bint is_attribute)

cpdef object character_of(str reference)
