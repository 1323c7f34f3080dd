cimport cython

@cython.final
cdef class Block:
    cdef public str text
    cdef public list chunks
    cdef public Py_ssize_t index
    cdef list _line_starts

    @cython.locals(text=str, starts=list, start=Py_ssize_t)
    cpdef list line_starts(self)

@cython.final
cdef class Chunk:
    cdef public Block block
    cdef public int start, end
    cdef public tuple axioms, annotations, problems, directives, other_names
    cdef public object links

@cython.locals(head=Chunk, chunk=Chunk, first=Py_ssize_t, after=Py_ssize_t, start=Py_ssize_t)
cpdef list pack(str text, list chunks)
@cython.locals(chunk=Chunk)
cpdef move(list chunks, Block block, int shift)
