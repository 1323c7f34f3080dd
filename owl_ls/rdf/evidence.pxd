cimport cython

from owl_ls.rdf.kinds cimport Kinds
from owl_ls.rdf.triples cimport Description, Resource, Triple, Verb

cdef dict _SAID_BY_TYPES
cdef frozenset _LINKS, _FILLERS, _REFERRING, _TO_LISTS, _JOINING_TYPES
cdef frozenset _DATA_TYPES, _DATA_MARKS, _TO_MEMBERS
cdef str _CLASS, _ON_PROPERTY, _RANGE, _INVERSE, _CHAIN, _ONTOLOGY, _ATOM_LIST
cdef int _WITH_LITERALS, _MOST_STEPS

@cython.locals(triple=Triple, verb=Verb, is_rule=bint, is_list=bint)
cpdef note_named_joints(Description description)
@cython.locals(facts=dict, triple=Triple, other=Triple, what=int)
cpdef dict facts_of(Description description, Kinds kinds)
cdef _note_referred(Triple triple, Kinds kinds, dict facts)
@cython.locals(other=Triple)
cdef _note_property(Triple triple, Kinds kinds, dict facts)
@cython.locals(triple=Triple, member=Resource)
cpdef str telling_name(Resource node)
