cimport cython

from owl_ls.model.term cimport intern
from owl_ls.rdf.axioms cimport Axioms
from owl_ls.rdf.expressions cimport Expressions
from owl_ls.rdf.kinds cimport Kinds
from owl_ls.rdf.triples cimport Resource, Triple, Verb, new_triple

cdef frozenset _PART_TYPES, _BLANK_PART_TYPES, _HOLDER_TYPES

@cython.final
cdef class Mapper:
    cdef Kinds _kinds
    cdef bint _with_annotations
    cdef Expressions _read
    cdef Axioms _axioms
    cdef dict _holders

    @cython.locals(triple=Triple, anchors=list)
    cpdef map(self, list triples)
    @cython.locals(may_be_header=bint, is_named=bint)
    cdef _map_triple(self, Triple triple)
    cdef bint _is_ontology(self, Resource node) except -1
    @cython.locals(anchor=Triple)
    cdef _map_nodes(self, list anchors)
    cdef _map_holder(self, Triple anchor)
    @cython.locals(triple=Triple, inner=tuple)
    cdef tuple _annotations(self, Resource node, int depth)
    @cython.locals(anchor=Triple)
    cdef tuple _inner_annotations(self, Triple triple, int depth)
    cdef _annotation(self, Triple triple, tuple inner)

@cython.locals(verb=Verb, is_blank=bint)
cdef bint _is_part(Triple triple) except -1
@cython.locals(triple=Triple)
cdef bint _has_annotations(Resource node) except -1
cdef Triple _take_held(Resource holder)
