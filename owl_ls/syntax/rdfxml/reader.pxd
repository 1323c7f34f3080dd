cimport cython

from owl_ls.rdf.evidence cimport note_named_joints
from owl_ls.rdf.triples cimport Description, Resource, Triple, new_resource
from owl_ls.syntax.chunk cimport Chunk
from owl_ls.syntax.xml.elements cimport Attribute, Element

cdef int _ABOUT, _ID, _NODE_ID, _RESOURCE, _DATATYPE, _PARSE_TYPE
cdef dict _SYNTAX
cdef frozenset _NO_PROPERTIES
cdef str _DESCRIPTION, _ITEM, _XML_LITERAL

@cython.final
cdef class TripleReader:
    cdef Chunk _chunk
    cdef Description _description

    cpdef Description read(self, Chunk chunk, Element element)
    @cython.locals(node=Resource, attribute=Attribute, meaning=int)
    cdef Resource _subject(self, Element element)
    @cython.locals(triple=Triple, start=int)
    cdef _describe(self, Resource node, Element element)
    cdef Resource _named(self, Attribute attribute, int meaning, Element element)
    @cython.locals(attribute=Attribute, value=Resource, triple=Triple)
    cdef _add_attributes(self, Resource node, Element element)
    @cython.locals(child=Element, predicate=str)
    cdef _add_properties(self, Resource node, Element element)
    @cython.locals(
        attribute=Attribute, meaning=int, value=Resource, datatype=Resource, statement=Resource,
        has_properties=bint,
    )
    cdef _add_property(self, Resource node, str predicate, Element element)
    @cython.locals(value=Resource)
    cdef Resource _add_parsed(self, Resource node, str predicate, Element element, str how)
    @cython.locals(child=Element, item=Resource, rest=Resource)
    cdef _add_items(self, Resource cell, Element element)
    @cython.locals(triple=Triple)
    cdef Triple _add(self, Resource node, str predicate, Resource value, Element element)

cdef str _absolute(str iri, Element element)
cdef _require_no_text(Element element)
