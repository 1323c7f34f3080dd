"""The lines that state an axiom. Only what reads back as the same axiom is written."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import LS, XSD, XSD_STRING
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.obo.escaping import as_id, as_quoted, as_text, as_xref, is_trimmed
from owl_ls.syntax.obo.grammar import BOOLEAN, DEFINITION, SCOPES, TERM, TEXT, TYPEDEF, Grammar
from owl_ls.syntax.obo.scope import Scope, meaning_of
from owl_ls.syntax.obo.vocabulary import (
    CHARACTERISTICS,
    FALSE,
    LOGICAL_QUALIFIERS,
    PROPERTIES,
    REVERSIBLE,
    TRUE,
    tag_of,
)
from owl_ls.syntax.printing import display

_CHARACTERISTIC_TAGS: dict[object, str] = {kind: tag for tag, kind in CHARACTERISTICS.items()}
_PAIR_TAGS: dict[type, str] = {
    owl.EquivalentClasses: "equivalent_to",
    owl.DisjointClasses: "disjoint_from",
    owl.EquivalentObjectProperties: "equivalent_to",
    owl.DisjointObjectProperties: "disjoint_from",
    owl.InverseObjectProperties: "inverse_of",
}
_COUNT_KEYS: dict[type, str] = {
    owl.ObjectExactCardinality: "cardinality",
    owl.ObjectMinCardinality: "minCardinality",
    owl.ObjectMaxCardinality: "maxCardinality",
}
_OUTSIDE_OWL_2 = re.compile(re.escape(XSD) + r"(?:date|time|g[A-Z]\w+|\w*[dD]uration)")
_WORD_TAGS = ("namespace", "alt_id", "replaced_by", "consider", "created_by", "creation_date")
ONLY_ONE = ("intersection_of", "union_of", "name", "def", "comment")
"""A second definition would run into the first, and Protégé cannot save two of the others."""

Qualifiers = tuple[tuple[str, str], ...]


class Line(NamedTuple):
    tag: str
    value: str
    """As it is written."""
    named: tuple[str, ...] = ()
    """The IRIs whose labels make its comment."""
    qualifiers: Qualifiers = ()
    operand: owl.Term | None = None
    """Of a line of a definition."""

    @property
    def text(self) -> str:
        block = ", ".join([f"{key}={as_quoted(value)}" for key, value in self.qualifiers])
        return f"{self.tag}: {self.value}" + (f" {{{block}}}" if block else "")

    def comment(self, label: Callable[[str], str | None]) -> str:
        """As the OWL API writes it, with the space before it."""
        words = " ".join(filter(None, map(label, self.named))).split()
        return " ".join([" !", *words]) if words else ""


class Placing(NamedTuple):
    subject: owl.Entity
    lines: list[Line]


def grammar_of(subject: owl.Entity) -> Grammar:
    return TERM if isinstance(subject, owl.Class) else TYPEDEF


def heading_of(subject: owl.Entity) -> str:
    return "[Term]" if isinstance(subject, owl.Class) else "[Typedef]"


def with_qualifiers(line: Line, annotations: Sequence[owl.Annotation]) -> Line:
    return line._replace(qualifiers=line.qualifiers + tuple(map(_qualifier, annotations)))


class LineWriter:
    """Each method raises `CannotEdit` for what no tag can say."""

    def __init__(self, scope: Scope, subject_of: Callable[[str], owl.Entity | None]) -> None:
        """`subject_of` says whose stanza takes the annotations of an IRI."""
        self._scope = scope
        self._subject_of = subject_of

    def placing(
        self, axiom: owl.Axiom, annotations: Sequence[owl.Annotation], home: owl.Term | None = None
    ) -> Placing:
        """An axiom that says the same of two names goes to `home`, if that is one of them."""
        try:
            if isinstance(axiom, owl.AnnotationAssertion):
                return self._assertion(axiom, list(annotations))
            subject, lines = self._logical(axiom, home)
            self.id(subject)
            if lines[0].tag == "holds_over_chain" and REVERSIBLE in annotations:
                annotations = [each for each in annotations if each is not REVERSIBLE]
                lines = [lines[0]._replace(tag="equivalent_to_chain")]
            elif lines[0].tag == "holds_over_chain" and lines[0].named[0] == subject.iri:
                lines = [self._naming("transitive_over", axiom.args[0].properties[1])]
        except _NoTag:
            raise CannotEdit(f"OBO has no tag for {display(axiom)}") from None
        return Placing(subject, [with_qualifiers(lines[0], annotations), *lines[1:]])

    def id(self, name: owl.Entity | owl.IRI) -> str:
        return as_id(self._raw_id(name))

    def typed(self, literal: owl.Literal) -> str:
        """The end of a `property_value`."""
        if literal.language or not literal.datatype.iri.startswith(XSD):
            raise CannotEdit("a value in OBO has no language, and only a datatype of XML Schema")
        return f"{as_quoted(literal.lexical)} xsd:{as_id(literal.datatype.iri.removeprefix(XSD))}"

    def property_value(self, property: owl.AnnotationProperty, value: owl.Term) -> Line:
        if isinstance(value, owl.Literal) and _OUTSIDE_OWL_2.fullmatch(value.datatype.iri):
            raise CannotEdit("the OWL API refuses a datatype in OBO that OWL 2 lacks")
        if isinstance(value, owl.IRI) and property.iri in self._scope.relations:
            raise CannotEdit("a relation's value would be read as a fact")
        if isinstance(value, owl.Literal):
            return Line("property_value", f"{self.id(property)} {self.typed(value)}")
        if isinstance(value, owl.IRI):
            return Line("property_value", f"{self.id(property)} {self.id(value)}")
        raise CannotEdit("OBO has no anonymous individuals")

    def _raw_id(self, name: owl.Entity | owl.IRI) -> str:
        if (id := self._scope.id(name.iri)) is None:
            raise CannotEdit(f"OBO has no ID for <{name.iri}>")
        return id

    def _logical(self, axiom: owl.Axiom, home: owl.Term | None) -> Placing:
        match axiom:
            case owl.SubClassOf(sub, sup):
                return self._about(sub, self._operand("is_a", "relationship", sup))
            case _ if type(axiom) in _PAIR_TAGS and len(axiom.args[0]) == 2:
                first, second = axiom.args[0]
                if second is home and isinstance(first, owl.Entity):
                    first, second = second, first
                return self._pair(_PAIR_TAGS[type(axiom)], first, second)
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain((first, second)), sup):
                return self._about(sup, self._naming("holds_over_chain", first, second))
            case owl.SubObjectPropertyOf(sub, sup):
                return self._about(sub, self._naming("is_a", sup))
            case owl.ObjectPropertyDomain(property, domain):
                return self._about(property, self._naming("domain", domain))
            case owl.ObjectPropertyRange(property, range):
                return self._about(property, self._naming("range", range))
            case _ if type(axiom) in _CHARACTERISTIC_TAGS:
                return self._about(axiom.args[0], Line(_CHARACTERISTIC_TAGS[type(axiom)], "true"))
        raise _NoTag

    def _pair(self, tag: str, first: owl.Term, second: owl.Term) -> Placing:
        if isinstance(second, owl.Entity):
            return self._about(first, self._naming(tag, second))
        if tag != "equivalent_to" or not isinstance(first, owl.Class):
            return self._about(second, self._naming(tag, first))
        if self._scope.settings.view_relation:
            raise _NoTag
        match second:
            case owl.ObjectIntersectionOf((_, _, *_) as operands):
                lines = [self._operand("intersection_of", "intersection_of", o) for o in operands]
            case owl.ObjectUnionOf((_, _, *_) as operands):
                lines = [self._naming("union_of", operand) for operand in operands]
            case _:
                raise _NoTag
        if len(set(operands)) < len(operands):
            raise _NoTag
        pairs = zip(lines, operands, strict=True)
        return Placing(first, [line._replace(operand=operand) for line, operand in pairs])

    def _about(self, subject: owl.Term, line: Line) -> Placing:
        match subject:
            case owl.ObjectProperty(iri) if iri not in self._scope.metadata:
                return Placing(subject, [line])
            case owl.Class():
                return Placing(subject, [line])
            case owl.ObjectIntersectionOf((owl.Class() as named, condition)):
                (relation, filler), qualifiers = self._restriction(condition)
                if not qualifiers:
                    given = (("gci_relation", relation), ("gci_filler", filler))
                    gci = tuple([(key, self._raw_id(name)) for key, name in given])
                    return Placing(named, [line._replace(qualifiers=line.qualifiers + gci)])
        raise _NoTag

    def _naming(self, tag: str, *terms: owl.Term) -> Line:
        names = [term for term in terms if isinstance(term, owl.Entity)]
        if len(names) < len(terms):
            raise _NoTag
        return Line(tag, " ".join(map(self.id, names)), tuple([name.iri for name in names]))

    def _operand(self, tag_for_a_class: str, tag: str, expression: owl.Term) -> Line:
        if isinstance(expression, owl.Class):
            return self._naming(tag_for_a_class, expression)
        names, qualifiers = self._restriction(expression)
        return self._naming(tag, *names)._replace(qualifiers=qualifiers)

    def _restriction(self, term: owl.Term) -> tuple[tuple[owl.Entity, owl.Entity], Qualifiers]:
        qualifiers: Qualifiers = ()
        relation: owl.Term
        filler: owl.Term
        match term:
            case owl.ObjectSomeValuesFrom(relation, filler) | owl.ObjectHasValue(relation, filler):
                pass
            case owl.ObjectAllValuesFrom(relation, owl.ObjectComplementOf(filler)):
                qualifiers = (("cardinality", "0"),)
            case owl.ObjectAllValuesFrom(relation, filler):
                qualifiers = (("all_only", "true"),)
            case owl.ObjectIntersectionOf(
                (owl.ObjectSomeValuesFrom(relation, filler), owl.ObjectAllValuesFrom() as only)
            ) if only.args == (relation, filler):
                qualifiers = (("all_some", "true"), ("all_only", "true"))
            case owl.ObjectIntersectionOf(
                (owl.ObjectMinCardinality(least, relation, filler), owl.ObjectMaxCardinality() as m)
            ) if m.cardinality and m.args[1:] == (relation, filler):
                qualifiers = (("minCardinality", str(least)), ("maxCardinality", str(m.args[0])))
            case _ if type(term) in _COUNT_KEYS:
                count, relation, filler = term.args
                if not count and not isinstance(term, owl.ObjectMinCardinality):
                    raise _NoTag
                qualifiers = ((_COUNT_KEYS[type(term)], str(count)),)
            case _:
                raise _NoTag
        if not isinstance(relation, owl.ObjectProperty) or not isinstance(filler, owl.Entity):
            raise _NoTag
        takes_term = not qualifiers and self._raw_id(relation) in self._scope.class_level
        if relation.iri in self._scope.metadata or takes_term == isinstance(filler, owl.Class):
            raise _NoTag
        return (relation, filler), qualifiers

    def _assertion(self, axiom: owl.AnnotationAssertion, notes: list[owl.Annotation]) -> Placing:
        subject = isinstance(axiom.subject, owl.IRI) and self._subject_of(axiom.subject.iri)
        if not subject:
            raise CannotEdit("OBO annotates only terms and relations")
        self.id(subject)
        line = self._tagged(subject, tag_of(axiom.property) or "", axiom.value, notes)
        line = line or self.property_value(axiom.property, axiom.value)
        return Placing(subject, [with_qualifiers(line, notes)])

    def _tagged(
        self, subject: owl.Entity, tag: str, value: owl.Term, notes: list[owl.Annotation]
    ) -> Line | None:
        """It takes out of `notes` those that have a place of their own in the line."""
        parts = grammar_of(subject).get(tag)
        if parts is BOOLEAN and isinstance(value, owl.Literal) and value in (TRUE, FALSE):
            return (
                None if value is TRUE and self._decides(subject, tag) else Line(tag, value.lexical)
            )
        if isinstance(value, owl.IRI) and tag in ("subset", "replaced_by", "consider"):
            return Line(tag, self.id(value))
        if (text := _plain(value)) is None:
            return None
        if tag in SCOPES:
            kinds = [n for n in notes if n.property is PROPERTIES["has_synonym_type"]]
            words = [as_quoted(text), tag]
            if kinds and isinstance(kinds[0].value, owl.IRI) and not kinds[0].annotations:
                words.append(self.id(kinds[0].value))
                notes.remove(kinds[0])
            return Line("synonym", " ".join([*words, _references(notes)]))
        if parts is DEFINITION:
            return Line(tag, f"{as_quoted(text)} {_references(notes)}")
        if not is_trimmed(text) or (tag == "alt_id" and not isinstance(subject, owl.Class)):
            return None
        if tag == "xref" and not self._renames(subject, text):
            return Line(tag, " ".join([as_xref(text), *map(as_quoted, _take(notes, "name", 1))]))
        if parts is TEXT and (tag != "created_by" or isinstance(subject, owl.Class)):
            return Line(tag, as_text(text))
        return Line(tag, as_id(text)) if tag in _WORD_TAGS and text.split() == [text] else None

    def _decides(self, subject: owl.Entity, tag: str) -> bool:
        """Whether `tag: true` would say more than the annotation does."""
        if tag == "is_metadata_tag":
            return subject.iri not in self._scope.metadata
        if tag == "is_class_level":
            return self._raw_id(subject) not in self._scope.class_level
        return tag in CHARACTERISTICS

    def _renames(self, subject: owl.Entity, xref: str) -> bool:
        """Whether a typedef would come to stand for this reference."""
        if isinstance(subject, owl.Class):
            return False
        id = self._raw_id(subject)
        own = [self._scope.typedefs[id].meaning] if self._scope.is_short(id) else []
        meanings = {meaning_of(id, xrefs) for xrefs in (own, [*own, xref], [xref, *own])}
        return len(meanings) > 1


class _NoTag(Exception):
    pass


def _plain(value: owl.Term) -> str | None:
    is_plain = isinstance(value, owl.Literal) and value.datatype is XSD_STRING
    return value.args[0] if is_plain else None


def _take(notes: list[owl.Annotation], tag: str, most: int | None = None) -> list[str]:
    """Takes out those of a tag that are plain texts, and returns the texts."""
    taken = [
        note
        for note in notes
        if note.property is PROPERTIES[tag] and not note.annotations
        if is_trimmed(_plain(note.value) or "")
    ][:most]
    notes[:] = [note for note in notes if note not in taken]
    return [note.value.args[0] for note in taken]


def _references(notes: list[owl.Annotation]) -> str:
    return f"[{', '.join(map(as_xref, _take(notes, 'xref')))}]"


def _qualifier(annotation: owl.Annotation) -> tuple[str, str]:
    key, text = tag_of(annotation.property), _plain(annotation.value)
    if annotation.property.iri.startswith(LS) and isinstance(annotation.value, owl.Literal):
        text = annotation.value.lexical
    if not key or key in LOGICAL_QUALIFIERS or set(key) & set('=}\\ \t"'):
        raise CannotEdit(f"OBO cannot annotate an axiom with <{annotation.property.iri}>")
    if text is None or annotation.annotations:
        raise CannotEdit("OBO annotates an axiom only with plain text")
    return key, text
