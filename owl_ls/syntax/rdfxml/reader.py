"""Reads the triples of an element by the grammar of RDF/XML."""

import re

from owl_ls.model.vocabulary import RDF
from owl_ls.rdf.evidence import note_named_joints
from owl_ls.rdf.triples import Description, Identifier, Resource, Triple, new_resource
from owl_ls.rdf.vocabulary import FIRST, NIL, REST, TYPE
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.iris import resolve
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.syntax.words import cite
from owl_ls.syntax.xml.elements import Attribute, Element

_ABOUT, _ID, _NODE_ID, _RESOURCE, _DATATYPE, _PARSE_TYPE = range(1, 7)
_SYNTAX = {
    prefix + name: meaning
    for name, meaning in (
        ("about", _ABOUT),
        ("ID", _ID),
        ("nodeID", _NODE_ID),
        ("resource", _RESOURCE),
        ("datatype", _DATATYPE),
        ("parseType", _PARSE_TYPE),
    )
    for prefix in (RDF, "")  # The first RDF had them without a prefix.
}
_NO_PROPERTIES = frozenset([RDF + "Description", RDF + "RDF", *[n for n in _SYNTAX if ":" in n]])
_DESCRIPTION, _ITEM, _XML_LITERAL = RDF + "Description", RDF + "li", RDF + "XMLLiteral"
_WITH_LANGUAGE = (RDF + "PlainLiteral", RDF + "langString")
_XML_NAME = re.compile(r"[^\W\d][\w.\u00b7\u0300-\u036f-]*")


class TripleReader:
    def read(self, chunk: Chunk, element: Element) -> Description:
        """It gives the chunk its problems. After an error there are no triples."""
        self._chunk, self._description = chunk, Description()
        try:
            if element.name == element.tag:
                raise _error(element, f"This is not an ontology: it has <{element.tag[:60]}>.")
            self._describe(self._subject(element), element)
        except ParseError as error:
            chunk.problems += (error.problem,)
            self._description.release()
            return Description()
        note_named_joints(self._description)
        return self._description

    def _subject(self, element: Element) -> Resource:
        """What a node element is about."""
        node, naming = None, None
        for attribute in element.attributes:
            meaning = _SYNTAX.get(attribute.name, 0)
            if meaning >= _RESOURCE:
                meant = "about" if meaning == _RESOURCE and len(element.attributes) == 1 else ""
                raise _misplaced(attribute, "it belongs on a property", meant)
            if meaning and naming is not None:
                raise _misplaced(
                    attribute, "a node has at most one of rdf:about, rdf:ID, rdf:nodeID"
                )
            if meaning:
                node, naming = self._named(attribute, meaning, element), attribute
        if node is None:
            node = new_resource(None, element.start, element.end)
        node.start, node.end, node.origin = element.start, element.end, element
        return node

    def _describe(self, node: Resource, element: Element) -> None:
        if element.name != _DESCRIPTION:
            start = element.start + 1
            sort = new_resource(_absolute(element.name, element), start, start + len(element.tag))
            triple = self._description.add(node, TYPE, sort)
            triple.start, triple.end, triple.origin = element.start, element.content_start, element
        self._add_attributes(node, element)
        self._add_properties(node, element)

    def _named(self, attribute: Attribute, meaning: int, element: Element) -> Resource:
        value, start, end = attribute.value, attribute.start, attribute.end
        if meaning == _NODE_ID:
            return self._description.labelled(value, start, end)
        if meaning != _ID:
            return new_resource(_absolute(value, element), start, end)
        iri = resolve(element.scope.base, "#" + value)
        self._description.identifiers.append(Identifier(iri, start, end))
        if not _XML_NAME.fullmatch(value):
            message = f"The ID {cite(value)} is no XML name, so strict tools refuse this file."
            self._chunk.problems += (Problem(start, end, message, "syntax-warning"),)
        return new_resource(iri, start, end)

    def _add_attributes(self, node: Resource, element: Element) -> None:
        for attribute in element.attributes:
            if attribute.name in _SYNTAX:
                continue
            value = new_resource(None, attribute.start, attribute.end)
            predicate = TYPE if attribute.name == "type" else _absolute(attribute.name, element)
            if predicate == TYPE:
                value.iri = _absolute(attribute.value, element)
            else:
                value.lexical, value.language = attribute.value, element.language
            triple = self._description.add(node, predicate, value)
            triple.start = triple.predicate_start = attribute.tag_start
            triple.predicate_end = attribute.tag_start + len(attribute.tag)
            triple.end, triple.origin = attribute.end + 1, attribute

    def _add_properties(self, node: Resource, element: Element) -> None:
        _require_no_text(element)
        items = 0
        for child in element.children:
            predicate = child.name
            if predicate in _NO_PROPERTIES:
                raise _error(child, f"A property must stand here, and <{child.tag}> is none.")
            if predicate == _ITEM:
                items += 1
                predicate = f"{RDF}_{items}"
            self._add_property(node, _absolute(predicate, child), child)

    def _add_property(self, node: Resource, predicate: str, element: Element) -> None:
        value = datatype = statement = parse_type = None
        has_properties = False
        for attribute in element.attributes:
            meaning = _SYNTAX.get(attribute.name, 0)
            if meaning == _DATATYPE:
                datatype = self._named(attribute, meaning, element)
            elif (meaning == _RESOURCE or meaning == _NODE_ID) and value is None:
                value = self._named(attribute, meaning, element)
            elif meaning == _PARSE_TYPE:
                parse_type = attribute.value
            elif meaning == _ID:
                statement = self._named(attribute, meaning, element)
            elif meaning == _ABOUT:
                meant = "resource" if len(element.attributes) == 1 and not element.children else ""
                raise _misplaced(attribute, "a property names its value by rdf:resource", meant)
            elif meaning:
                raise _misplaced(attribute, "a property has one rdf:resource or rdf:nodeID at most")
            else:
                has_properties = True
        if value is not None or has_properties:
            if element.children or parse_type is not None:
                raise _error(element, "This property has a value both in its tag and inside it.")
            _require_no_text(element)
            value = value or new_resource(None, element.start, element.end)
            self._add(node, predicate, value, element)
            if has_properties:
                self._add_attributes(value, element)
        elif parse_type is not None:
            value = self._add_parsed(node, predicate, element, parse_type)
        elif not element.children:
            value = new_resource(None, element.content_start, element.content_end)
            value.lexical, value.datatype = element.text, datatype
            if datatype is None or datatype.iri in _WITH_LANGUAGE:
                value.language = element.language
            self._add(node, predicate, value, element)
        elif datatype is not None and datatype.iri == _XML_LITERAL:
            value = self._add_parsed(node, predicate, element, "Literal")
        else:
            _require_no_text(element)
            if len(element.children) > 1:
                message = 'A property has one value. For a list, add rdf:parseType="Collection".'
                raise _error(element.children[1], message)
            value = self._subject(element.children[0])
            self._add(node, predicate, value, element)
            self._describe(value, element.children[0])
        if statement is not None:
            self._reify(statement, node, predicate, value, element)

    def _add_parsed(self, node: Resource, predicate: str, element: Element, how: str) -> Resource:
        value = new_resource(None, element.start, element.end)
        self._add(node, predicate, value, element)
        if how == "Resource":
            value.origin = element
            self._add_properties(value, element)
        elif how == "Collection":
            self._add_items(value, element)
        else:
            from owl_ls.syntax.rdfxml.xml_literals import canonical

            value.start, value.end = element.content_start, element.content_end
            value.lexical = canonical(self._chunk.text[value.start : value.end], element.scope)
            value.datatype = new_resource(_XML_LITERAL, 0, 0)
        return value

    def _add_items(self, cell: Resource, element: Element) -> None:
        _require_no_text(element)
        for child in element.children:
            item, rest = self._subject(child), new_resource(None, child.end, child.end)
            self._description.add(cell, FIRST, item)
            self._describe(item, child)
            self._description.add(cell, REST, rest)
            cell = rest
        cell.iri, cell.name_end = NIL, cell.name_start

    def _add(self, node: Resource, predicate: str, value: Resource, element: Element) -> Triple:
        triple = self._description.add(node, predicate, value)
        triple.start, triple.end, triple.origin = element.start, element.end, element
        triple.predicate_start = element.start + 1
        triple.predicate_end = element.start + 1 + len(element.tag)
        return triple

    def _reify(
        self, statement: Resource, node: Resource, predicate: str, value: Resource, element: Element
    ) -> None:
        sort, verb = new_resource(RDF + "Statement", 0, 0), new_resource(predicate, 0, 0)
        for name, part in (
            ("type", sort),
            ("subject", node),
            ("predicate", verb),
            ("object", value),
        ):
            triple = self._description.add(statement, RDF + name, part)
            triple.start, triple.end = element.start, element.end


def _absolute(iri: str, element: Element) -> str:
    return iri if iri.startswith("http://") else resolve(element.scope.base, iri)


def _require_no_text(element: Element) -> None:
    if element.is_mixed or (element.text and not element.text.isspace()):
        raise _error(element, f"Text cannot stand inside this <{element.tag[:60]}>.")


def _error(element: Element, message: str) -> ParseError:
    return ParseError(Problem(element.start, element.start + 1 + len(element.tag), message))


def _misplaced(attribute: Attribute, reason: str, meant: str = "") -> ParseError:
    """`meant` is the local name of the attribute that would do in its place."""
    start, message = attribute.tag_start, f"{attribute.tag} cannot stand here: {reason}."
    replacement = attribute.tag[: attribute.tag.find(":") + 1] + meant if meant else None
    return ParseError(Problem(start, start + len(attribute.tag), message, replacement=replacement))
