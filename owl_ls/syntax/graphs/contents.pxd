cimport cython

from owl_ls.rdf.evidence cimport facts_of
from owl_ls.rdf.from_triples cimport Mapper
from owl_ls.rdf.kinds cimport Answer, Fact, Kinds
from owl_ls.rdf.triples cimport Description, Resource, Triple, new_resource
from owl_ls.syntax.chunk cimport Chunk

cdef frozenset _OF_DATA
cdef object _IS_OWL

@cython.final
cdef class Contents:
    cdef readonly Kinds kinds
    cdef Mapper _mapper
    cdef readonly dict holders, repeats
    cdef dict _introductions, _defaults, _waiting, _shared_links
    cdef readonly Py_ssize_t owl_chunk_count
    cdef set _outdated
    cdef frozenset _ontologies

    @cython.locals(facts=dict, shown_by_mapping=list, key=tuple)
    cpdef load(self, Chunk chunk, Description description)
    @cython.locals(chunk=Chunk, outdated=set, has_terms=bint, rests=bint)
    cpdef list take_stale(self, chunks)
    @cython.locals(chunk=Chunk)
    cpdef list stating(self, axiom, chunks)
    cdef dict _facts(self, Description description)
    @cython.locals(answer=Answer)
    cdef _rest_on(self, needs, int change)
    cdef _give(self, Chunk chunk, gives, int change)
    @cython.locals(triple=Triple, is_owl=bint, is_annotated=bint, has_other_names=bint)
    cdef list _assemble(self, Chunk chunk, Description description)

@cython.locals(triple=Triple, node=Resource)
cpdef list names(Description description)
cdef bint _may_name_alone(Triple triple) except -1
cdef bint _is_concerned(Chunk chunk, set outdated, frozenset subjects) except -1
