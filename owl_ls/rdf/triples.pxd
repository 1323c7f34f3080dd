cimport cython

from owl_ls.model.term cimport intern

cdef list _NO_TRIPLES
cdef dict _VERBS
cdef Verb _PLAIN
cdef str _PLAIN_LITERAL

@cython.final
cdef class Verb:
    cdef public bint is_type, is_part, is_defining, is_field, is_axiom, is_plain

@cython.final
cdef class Resource:
    cdef public str iri, label, lexical, language
    cdef public Resource datatype
    cdef public int start, end, name_start, name_end
    cdef public list triples
    cdef public object term, origin

    cpdef bint is_blank(self) noexcept
    @cython.locals(triple=Triple)
    cpdef Triple find(self, str predicate)
    @cython.locals(triple=Triple)
    cpdef bint has_type(self, str iri) except -1
    @cython.locals(triple=Triple, found=Resource)
    cpdef Resource take(self, str predicate)
    @cython.locals(triple=Triple)
    cpdef take_types(self, frozenset types)
    cpdef bint is_same(self, Resource other) except -1
    cpdef literal(self)
    cpdef str name(self)

@cython.final
cdef class Triple:
    cdef readonly Resource subject, value
    cdef readonly str predicate
    cdef readonly Verb verb
    cdef public int start, end, predicate_start, predicate_end
    cdef public object origin, term, fault
    cdef public tuple annotations
    cdef public bint is_used, is_in_header

    cpdef bint is_anchor(self) except -1

@cython.final
cdef class Description:
    cdef public list triples, joints, identifiers

    @cython.locals(triple=Triple)
    cpdef Triple add(self, Resource subject, str predicate, Resource value)
    @cython.locals(node=Resource)
    cpdef Resource labelled(self, str label, int start, int end)
    @cython.locals(triple=Triple)
    cpdef release(self)

@cython.locals(node=Resource)
cpdef Resource new_resource(str iri, int start, int end)
@cython.locals(triple=Triple)
cpdef Triple new_triple(Resource subject, str predicate, Resource value)
@cython.locals(about=dict, description=Description, triple=Triple, shared=list)
cpdef join(list descriptions)
cpdef literal(str lexical, str datatype, str language)
