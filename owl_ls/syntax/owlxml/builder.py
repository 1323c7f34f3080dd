"""Turns the elements of OWL/XML into terms."""

import re
from typing import Any

from owl_ls import model as owl
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import OWL, RDFS_LITERAL, STANDARD_PREFIXES, THING, XSD_STRING
from owl_ls.rdf.triples import literal
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.disguised import PROPERTY_KINDS, DisguisedFacts
from owl_ls.syntax.iris import is_absolute, resolve
from owl_ls.syntax.owlxml.schema import FIELDS, HEADER_ELEMENTS, KINDS, OTHER_ELEMENTS
from owl_ls.syntax.spans import Directive, ParseError, Problem, Span
from owl_ls.syntax.words import MOST_DIGITS, cite, nearest
from owl_ls.syntax.xml.elements import Attribute, Element

_DEEPEST = owl.MAX_NESTING + 3
_FILLERS = {owl.ClassExpression: THING, owl.DataRange: RDFS_LITERAL}
_BY_NAME = KINDS | {OWL + name: kind for name, kind in KINDS.items()}
_NAMES = frozenset([kind for kind in KINDS.values() if issubclass(kind, owl.Entity | owl.Variable)])
_ANNOTATED = frozenset([k for k in KINDS.values() if issubclass(k, owl.Axiom | owl.Annotation)])
_MAY_HOLD_ONE = (owl.ObjectOneOf, owl.DataOneOf, owl.DatatypeRestriction, owl.BuiltInAtom)

# Copies that compile to C variables.
_FIELDS: Any = {kind: tuple(map(tuple, fields)) for kind, fields in FIELDS.items()}
_Annotation, _Literal, _IRI = owl.Annotation, owl.Literal, owl.IRI
_Assertion, _Atom, _Axiom = owl.AnnotationAssertion, owl.Atom, owl.Axiom
_Declaration, _Inverses = owl.Declaration, owl.InverseObjectProperties


class TermBuilder:
    def __init__(self, disguised: DisguisedFacts) -> None:
        self._disguised = disguised
        self.prefixes = dict(STANDARD_PREFIXES)
        self.annotations: tuple[owl.Annotation, ...] = ()
        """Those of the axiom that was built."""
        self.warnings: tuple[Problem, ...] = ()
        self._seen: dict[Element, Any] | None = None

    def fill(self, chunk: Chunk, element: Element) -> bool:
        """Returns whether it is more than an axiom that concerns no other. Raises `ParseError`."""
        term = self.build(element, None)
        if type(term) is _Annotation:
            span = Span(element.start, element.end)
            chunk.directives = (Directive("annotation", span, annotation=term),)
        elif isinstance(term, _Axiom):
            chunk.axioms = (self.unmasked(term),)
            if self.annotations:
                chunk.annotations = (self.annotations,)
        else:
            raise fault(element, f"Expected an axiom, but found <{local_name(element)}>.")
        chunk.problems = self.warnings
        declares_property = type(term) is _Declaration and type(term.entity) in PROPERTY_KINDS
        return declares_property or len(chunk.directives) > 0 or len(chunk.problems) > 0

    def unmasked(self, axiom: Any) -> Any:
        """The fact that an annotation stands for, if it does."""
        if type(axiom) is not _Assertion:
            return axiom
        self._disguised.annotating.add(iri := axiom.property.iri)
        return self._disguised.as_fact(axiom) if iri in self._disguised.kinds else axiom

    def build(self, element: Element, seen: dict[Element, Any] | None) -> Any:
        """`seen` is given the term of each element. Raises `ParseError`."""
        self.annotations, self.warnings, self._seen = (), (), seen
        return self._term(element, 0)

    def _term(self, element: Element, depth: int) -> Any:
        kind = _BY_NAME.get(element.name)
        if depth > _DEEPEST:
            raise fault(element, f"This nests more than {owl.MAX_NESTING} deep.")
        if kind is None:
            term = self._other(element, depth)
        elif kind in _NAMES or kind is _Literal or kind is _IRI:
            term = self._leaf(kind, element)
        else:
            term = self._compound(kind, element, depth)
        if self._seen is not None:
            self._seen[element] = term
        return term

    def _leaf(self, kind: Any, element: Element) -> Any:
        if element.children:
            raise fault(element.children[0], f"<{kind.__name__}> can hold no element.")
        if kind is _IRI:
            return intern(_IRI, (resolved(element.scope.base, element.text.strip()),))
        if kind is not _Literal:
            return intern(kind, (self.iri_of(element),))
        datatype = element.attribute("datatypeIRI")
        if datatype is None and not element.language:
            return intern(_Literal, (element.text, XSD_STRING, ""))
        if datatype is None:
            return literal(element.text, None, element.language)
        # A language that the root gives is not meant for numbers.
        is_own = element.declarations or datatype.value.endswith(("#PlainLiteral", "#langString"))
        return literal(element.text, datatype.value, element.language if is_own else None)

    def _other(self, element: Element, depth: int) -> Any:
        name = local_name(element)
        if name == "AbbreviatedIRI" and not element.children:
            start, end = trimmed(element)
            return intern(_IRI, (self._expanded(element.text.strip(), start, end),))
        if name in ("Body", "Head"):
            atoms = tuple([self._term(child, depth + 1) for child in element.children])
            for child, atom in zip(element.children, atoms, strict=True):
                if not isinstance(atom, owl.Atom):
                    raise fault(child, f"<{name}> holds atoms, and this is none.")
            return atoms
        if name != element.tag.rpartition(":")[2]:
            raise fault(element, f"{cite(element.tag)} is not in the namespace of OWL 2.")
        if name in (*HEADER_ELEMENTS, *OTHER_ELEMENTS, "Ontology"):
            raise fault(element, f"<{name}> cannot stand here in this form.")
        message = f"OWL/XML has no element {cite(name)}."
        if meant := nearest(name, (*KINDS, *HEADER_ELEMENTS, *OTHER_ELEMENTS)):
            message += f" Did you mean '{meant}'?"
        problem = fault(element, message).problem
        if meant and element.end == element.content_end:  # Otherwise its end tag must change too.
            problem = problem._replace(replacement=element.tag.removesuffix(name) + meant)
        raise ParseError(problem)

    def _compound(self, kind: Any, element: Element, depth: int) -> Any:
        if element.is_mixed or (element.text and not element.text.isspace()):
            raise fault(element, f"<{kind.__name__}> can hold no text.")
        elements, terms = [], []
        annotations: tuple[owl.Annotation, ...] = ()
        for child in element.children:
            term = self._term(child, depth + 1)
            if type(term) is _Annotation and kind in _ANNOTATED:
                annotations += (term,)
            else:
                elements.append(child)
                terms.append(term)
        fields = self._fields(kind, element, elements, terms)
        if kind is _Annotation:
            fields.append(annotations)
        self.annotations = annotations
        return intern(kind, tuple(fields))

    def _fields(self, kind: Any, element: Element, elements: list[Any], terms: list[Any]) -> Any:
        fields: list[Any] = []
        at, count = 0, len(terms)
        for name, sort, is_many in _FIELDS[kind]:
            if sort is str or sort is int:
                fields.append(self._from_attribute(element, name))
            elif sort is _Atom and at < count and type(terms[at]) is tuple:
                fields.append(terms[at])
                at += 1
            elif is_many and sort is not _Atom:
                first = at
                while at < count and isinstance(terms[at], sort):
                    at += 1
                if at == first and kind is not owl.HasKey:
                    raise _lacking(element, name, sort, elements[at] if at < count else None)
                if at == first + 1 and kind is not owl.HasKey and kind not in _MAY_HOLD_ONE:
                    self._warn_of_one(kind, element)
                fields.append(tuple(terms[first:at]))
            elif at < count and not is_many and isinstance(terms[at], sort):
                fields.append(terms[at])
                at += 1
            elif at == count and name == "filler" and kind.__name__.endswith("Cardinality"):
                fields.append(_FILLERS[sort])
            else:
                raise _lacking(element, name, sort, elements[at] if at < count else None)
        if at < count:
            raise fault(elements[at], f"This cannot stand here in <{kind.__name__}>.")
        if kind is _Inverses and count != 2:
            raise fault(element, "<InverseObjectProperties> takes two properties.")
        return fields

    def _warn_of_one(self, kind: Any, element: Element) -> None:
        problem = fault(element, f"<{kind.__name__}> should have two operands or more.").problem
        self.warnings += (problem._replace(code="syntax-warning"),)

    def _from_attribute(self, element: Element, field: str) -> Any:
        if field == "iri":
            return self.iri_of(element)
        attribute = required(element, "nodeID" if field == "node_id" else field)
        if field != "cardinality":
            return attribute.value.removeprefix("_:")
        digits = attribute.value.strip()
        if not (digits.isascii() and digits.isdigit() and len(digits) <= MOST_DIGITS):
            message = "A cardinality must be a whole number."
            raise ParseError(Problem(attribute.start, attribute.end, message))
        return int(digits)

    def iri_of(self, element: Element) -> str:
        brief = element.attribute("abbreviatedIRI")
        if brief is None:
            return resolved(element.scope.base, required(element, "IRI").value)
        if "://" in brief.value and brief.value.partition(":")[0] not in self.prefixes:
            message = "A full IRI stands in the attribute IRI."
            end = brief.tag_start + len(brief.tag)
            raise ParseError(Problem(brief.tag_start, end, message, "unknown-prefix", "IRI"))
        return self._expanded(brief.value, brief.start, brief.end)

    def _expanded(self, name: str, start: int, end: int) -> str:
        prefix, colon, local = name.partition(":")
        if not colon:
            prefix, local = "", name
        if prefix in self.prefixes:
            return self.prefixes[prefix] + local
        message = f"The prefix {cite(prefix + ':')} is not declared."
        if meant := prefix and nearest(prefix, tuple(sorted(self.prefixes))):
            message += f" Did you mean '{meant}:'?"
        replacement = f"{meant}:{local}" if meant and end - start == len(name) else None
        raise ParseError(Problem(start, end, message, "unknown-prefix", replacement))


def resolved(base: str, iri: str) -> str:
    if iri.startswith("http://") or is_absolute(iri):
        return iri
    # The OWL API writes what follows the base, which is not always a relative IRI.
    is_tail = not iri.startswith("#") and (base.endswith("#") or "//" in iri)
    return base + iri if is_tail else resolve(base, iri)


def local_name(element: Element) -> str:
    return element.name.removeprefix(OWL)


def required(element: Element, name: str) -> Attribute:
    attribute = element.attribute(name)
    if attribute is None:
        raise fault(element, f"<{local_name(element)}> lacks the attribute {name}.")
    return attribute


def trimmed(element: Element) -> Span:
    """Of its text, without the white space around it."""
    text, start, end = element.text, element.content_start, element.content_end
    if end - start != len(text):  # Then entities or line ends have changed its length.
        return Span(start, end)
    start += len(text) - len(text.lstrip())
    return Span(start, start + len(text.strip()))


def fault(element: Element, message: str) -> ParseError:
    return ParseError(Problem(element.start + 1, element.start + 1 + len(element.tag), message))


def _lacking(parent: Element, field: str, sort: Any, found: Element | None) -> ParseError:
    sorts = getattr(sort, "__args__", (sort,))
    words = [re.sub("(?<=[a-z])(?=[A-Z])", " ", each.__name__) for each in sorts]
    wanted = " or ".join([word if word.isupper() else word.lower() for word in words])
    if sort is owl.Atom:
        wanted = f"<{field.title()}>"
    article = "an" if wanted[0] in "aeiouI" else "a"
    if found is None:
        return fault(parent, f"<{local_name(parent)}> lacks {article} {wanted}.")
    return fault(found, f"Expected {article} {wanted}, but found <{local_name(found)}>.")
