"""What the clauses of a [Term] or a [Typedef] mean in OWL."""

from typing import Any

from owl_ls import model as owl
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import LS, XSD_STRING
from owl_ls.syntax.obo.clauses import Clause, Stanza, Word
from owl_ls.syntax.obo.grammar import BOOLEAN, FORMER_SYNONYMS, SCOPES, TERM
from owl_ls.syntax.obo.scope import Scope
from owl_ls.syntax.obo.vocabulary import (
    CHARACTERISTICS,
    COUNTS,
    FALSE,
    LOGICAL_QUALIFIERS,
    PROPERTIES,
    REVERSIBLE,
    TRUE,
    merged,
    property_of,
)
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.syntax.words import MOST_DIGITS, cite

CONNECTIVES = {"intersection_of": owl.intersection_of, "union_of": owl.union_of}
NAMING_TAGS = frozenset(["alt_id", "replaced_by", "consider"])
"""Their value is an ID, though OWL has it as a string."""

_PROPERTY_PAIRS = {
    "disjoint_from": owl.DisjointObjectProperties,
    "equivalent_to": owl.EquivalentObjectProperties,
    "inverse_of": owl.InverseObjectProperties,
}
_CLASS_PAIRS = {"disjoint_from": owl.DisjointClasses, "equivalent_to": owl.EquivalentClasses}
_ENDS = {"domain": owl.ObjectPropertyDomain, "range": owl.ObjectPropertyRange}

# Copies that compile to C variables.
_Class, _ObjectProperty, _AnnotationProperty = owl.Class, owl.ObjectProperty, owl.AnnotationProperty
_IRI, _Literal, _Annotation = owl.IRI, owl.Literal, owl.Annotation
_SubClassOf, _Assertion = owl.SubClassOf, owl.AnnotationAssertion
_XREF = PROPERTIES["xref"]


class Mapping:
    """The axioms of one stanza. It notes on each word what that was taken for."""

    def __init__(self, stanza: Stanza, scope: Scope, wants_annotations: bool) -> None:
        self.stanza = stanza
        self.scope = scope
        self.wants_annotations = wants_annotations
        self.id: Clause | None = None
        self.subject: Any = None
        self.iri: Any = None
        self.axioms: list[owl.Axiom] = []
        self.annotations: list[tuple[owl.Annotation, ...]] = []
        self.origins: list[Any] = []
        """The clause of each axiom, or the list of those that make a definition."""
        self.other_names: tuple[owl.IRI, ...] = ()

    def read(self) -> None:
        stanza = self.stanza
        clauses = self._own_clauses()
        if self.id is None:
            return
        groups: dict[str, list[Clause]] = {}
        has_namespace = False
        for clause in clauses:
            try:
                if type(self.subject) is _Class and clause.tag in CONNECTIVES:
                    clause.term = self._operand(clause)
                    groups.setdefault(clause.tag, []).append(clause)
                elif not self._is_logical(clause):
                    has_namespace = has_namespace or clause.tag == "namespace"
                    self._describe(clause)
            except ParseError as error:
                stanza.problems.append(error.problem)
                stanza.lost_tags += (clause.tag,)
        for tag, group in groups.items():
            # What is left of a definition says something else than the whole.
            if tag not in stanza.lost_tags and "" not in stanza.lost_tags:
                self._define(tag, group)
        if self.wants_annotations and not has_namespace and self.scope.settings.namespace:
            value = intern(_Literal, (self.scope.settings.namespace, XSD_STRING, ""))
            axiom = intern(_Assertion, (PROPERTIES["namespace"], self.iri, value))
            self.state(axiom, (), self.id)

    def _own_clauses(self) -> list[Clause]:
        """Finds the subject. A second ID means that a heading is missing, and ends them."""
        stanza = self.stanza
        clauses = stanza.clauses
        for position in range(len(clauses)):
            clause = clauses[position]
            if clause.tag != "id":
                continue
            if self.id is not None:
                message = "A stanza has one ID. Is a [Term] or a [Typedef] missing above this one?"
                stanza.problems.append(Problem(clause.start, clause.values_end, message))
                return clauses[:position]
            if position:
                self.warn(clause, "Protégé refuses a stanza that does not open with its ID.")
            try:
                self._declare(clause)
            except ParseError as error:
                stanza.problems.append(error.problem)
                return []
        if self.id is None and not stanza.lost_tags:
            end = len("[Term]" if stanza.grammar is TERM else "[Typedef]")
            stanza.problems.append(Problem(0, end, "This stanza has no 'id:'."))
        return clauses

    def _declare(self, clause: Clause) -> None:
        word = clause.values[0]
        iri = self.iri_of(word)
        kind: Any = _Class
        if self.stanza.grammar is not TERM:
            kind = _AnnotationProperty if iri in self.scope.metadata else _ObjectProperty
        self.id, self.iri = clause, intern(_IRI, (iri,))
        self.subject = word.term = intern(kind, (iri,))
        self.state(intern(owl.Declaration, (self.subject,)), (), clause)
        if kind is not _Class and ":" not in word.text and self.scope.is_short(word.text):
            value = owl.Literal(word.text, XSD_STRING, "")
            self.state(_Assertion(PROPERTIES["shorthand"], self.iri, value), (), clause)

    def _is_logical(self, clause: Clause) -> bool:
        """States the clause, unless it is an annotation."""
        kind = type(self.subject)
        if kind is _AnnotationProperty:
            if clause.tag == "is_a":
                self.name(_AnnotationProperty, clause.values[0])
                self.other_names += (owl.IRI(self.iri_of(clause.values[0])),)
            return clause.tag == "is_a"  # The OWL API drops it.
        if clause.tag == "relationship" and self.iri_of(clause.values[0]) in self.scope.metadata:
            property = self.name(_AnnotationProperty, clause.values[0])
            axiom = _Assertion(property, self.iri, self.name(_IRI, clause.values[1]))
        elif clause.tag == "property_value":
            axiom = self._fact(clause)
        elif kind is _Class:
            axiom = self._class_axiom(clause)
        elif clause.tag in CONNECTIVES or clause.tag == "relationship":
            message = f"OWL has no '{clause.tag}' between relations, so it is left out."
            problem = Problem(clause.start, clause.values_end, message, "unmapped-clause")
            self.stanza.problems.append(problem)
            return True
        else:
            axiom = self._property_axiom(clause)
        if axiom is not None:
            annotations = self.notes(clause)
            if clause.tag == "equivalent_to_chain":
                annotations += (REVERSIBLE,)
            self.state(axiom, annotations, clause)
        return axiom is not None

    def _fact(self, clause: Clause) -> Any:
        """The OWL API takes a `property_value` of a relation for a link between individuals."""
        if len(clause.values) > 2 or self.iri_of(clause.values[0]) not in self.scope.relations:
            return None
        relation, word = clause.values
        if word.is_quoted:
            return None
        property, target = (
            self.name(_ObjectProperty, relation),
            self.name(owl.NamedIndividual, word),
        )
        return owl.ObjectPropertyAssertion(property, owl.NamedIndividual(self.iri.iri), target)

    def _class_axiom(self, clause: Clause) -> Any:
        tag = clause.tag
        if tag == "is_a" or tag == "relationship":
            return intern(_SubClassOf, (self._left_side(clause), self._operand(clause)))
        if tag in _CLASS_PAIRS:
            return _CLASS_PAIRS[tag]((self._left_side(clause), self._operand(clause)))
        return None

    def _property_axiom(self, clause: Clause) -> Any:
        tag, subject, words = clause.tag, self.subject, clause.values
        if tag in CHARACTERISTICS:
            return CHARACTERISTICS[tag](subject) if words[0].text == "true" else None
        if tag in _ENDS:
            return _ENDS[tag](subject, self.name(_Class, words[0]))
        if tag in _PROPERTY_PAIRS:
            return _PROPERTY_PAIRS[tag]((subject, self.name(_ObjectProperty, words[0])))
        if tag == "is_a":
            return owl.SubObjectPropertyOf(subject, self.name(_ObjectProperty, words[0]))
        if tag in ("transitive_over", "holds_over_chain", "equivalent_to_chain"):
            links = [self.name(_ObjectProperty, word) for word in words]
            chain = owl.ObjectPropertyChain(tuple([subject, *links][-2:]))
            return owl.SubObjectPropertyOf(chain, subject)
        return None

    def _define(self, tag: str, group: list[Clause]) -> None:
        operands: list[Any] = [clause.term for clause in group]
        expression = CONNECTIVES[tag](operands)
        if len(group) == 1:
            self.warn(group[0], f"A lone '{tag}' makes the term equivalent to this. Add another.")
        if view := self.scope.settings.view_relation:
            expression = owl.ObjectSomeValuesFrom(_ObjectProperty(self.scope.iri(view)), expression)
        annotations = {note: None for clause in group for note in self.notes(clause)}
        self.state(owl.EquivalentClasses((self.subject, expression)), tuple(annotations), group)

    def _left_side(self, clause: Clause) -> Any:
        if not clause.qualifiers:
            return self.subject
        given = _given(clause)
        if "gci_relation" not in given or not given["gci_relation"].text:
            return self.subject
        if "gci_filler" not in given:
            raise _error(given["gci_relation"], "A gci_relation needs a gci_filler beside it.")
        condition = self._some(given["gci_relation"], given["gci_filler"])
        return owl.ObjectIntersectionOf((self.subject, condition))

    def _operand(self, clause: Clause) -> Any:
        if len(clause.values) == 1:
            return self.name(_Class, clause.values[0])
        relation, target = clause.values
        if clause.qualifiers and (counted := self._qualified(relation, target, _given(clause))):
            return counted
        return self._some(relation, target)

    def _some(self, relation: Word, target: Word) -> Any:
        property = self.name(_ObjectProperty, relation)
        if relation.text in self.scope.class_level:
            return owl.ObjectHasValue(property, self.name(owl.NamedIndividual, target))
        return intern(owl.ObjectSomeValuesFrom, (property, self.name(_Class, target)))

    def _qualified(self, relation: Word, target: Word, given: dict[str, Word]) -> Any:
        """The restriction that qualifiers make of a relationship, if they change it."""
        property, filler = self.name(_ObjectProperty, relation), self.name(_Class, target)
        exactly, least, most = [_count(given.get(key)) for key in COUNTS]
        if exactly:
            return owl.ObjectExactCardinality(exactly, property, filler)
        if exactly == 0 or most == 0:
            return owl.ObjectAllValuesFrom(property, owl.ObjectComplementOf(filler))
        parts: list[Any] = []
        if least is not None:
            parts.append(owl.ObjectMinCardinality(least, property, filler))
        if most is not None:
            parts.append(owl.ObjectMaxCardinality(most, property, filler))
        if not parts and _is_set(given.get("all_only")):
            parts.append(owl.ObjectAllValuesFrom(property, filler))
            if _is_set(given.get("all_some")):
                parts.append(owl.ObjectSomeValuesFrom(property, filler))
        return owl.intersection_of(parts) if parts else None

    def _describe(self, clause: Clause) -> None:
        tag, word = clause.tag, clause.values[0]
        if tag == "alt_id" and type(self.subject) is not _AnnotationProperty:
            for axiom in merged(intern(type(self.subject), (self.iri_of(word),)), self.iri):
                self.state(axiom, (), clause)
            if type(self.subject) is _ObjectProperty:  # The OWL API says no more of a relation.
                return
        if not self.wants_annotations and not (tag == "property_value" and LS in word.text):
            return
        annotations, value = self.notes(clause), None
        if tag == "property_value":
            property, value = self.name(_AnnotationProperty, word), self.property_value(clause)
        elif tag == "synonym":
            property = self._scope_of(clause)
            if len(clause.values) > 2:
                kind = self.name(_IRI, clause.values[2])
                annotations += (_Annotation(PROPERTIES["has_synonym_type"], kind, ()),)
        elif tag in FORMER_SYNONYMS:
            property = PROPERTIES[FORMER_SYNONYMS[tag]]
        else:
            property = property_of(tag)
            if tag == "subset":
                value = self.name(_IRI, word)
            elif tag == "id":
                value = intern(_Literal, (word.text, XSD_STRING, ""))
            elif tag == "xref" and len(clause.values) > 1:
                annotations += (_Annotation(PROPERTIES["name"], self.text(clause.values[1]), ()),)
            elif tag in NAMING_TAGS:
                self.other_names += (owl.IRI(self.scope.iri(word.text)),)
            elif self.stanza.grammar is not None and self.stanza.grammar.get(tag) is BOOLEAN:
                value = word.term = TRUE if word.text == "true" else FALSE
        if value is None:
            value = self.text(word)
        self.state(intern(_Assertion, (property, self.iri, value)), annotations, clause)

    def _scope_of(self, clause: Clause) -> Any:
        if len(clause.values) == 1:
            return PROPERTIES["RELATED"]
        word = clause.values[1]
        if word.text in SCOPES:
            return PROPERTIES[word.text]
        message = f"{cite(word.text)} is not EXACT, BROAD, NARROW or RELATED."
        meant = word.text.upper() if word.text.upper() in SCOPES else None
        self.stanza.problems.append(Problem(word.start, word.end, message, "syntax-warning", meant))
        return self.name(_AnnotationProperty, word)

    def property_value(self, clause: Clause) -> Any:
        word = clause.values[1]
        if len(clause.values) > 2:
            datatype = self.name(owl.Datatype, clause.values[2])
            word.term = intern(_Literal, (word.text, datatype, ""))
            return word.term
        is_text = word.is_quoted and (" " in word.text or ":" not in word.text)
        return self.text(word) if is_text else self.name(_IRI, word)

    def notes(self, clause: Clause) -> tuple[owl.Annotation, ...]:
        """The annotations that a clause's references and qualifiers give its axiom."""
        if not clause.xrefs and not clause.qualifiers:
            return ()
        found = [intern(_Annotation, (_XREF, self.text(word), ())) for word in clause.xrefs]
        for key, word in clause.qualifiers:
            if key.text not in LOGICAL_QUALIFIERS:
                found.append(intern(_Annotation, (property_of(key.text), self.text(word), ())))
        return tuple(found)

    def text(self, word: Word) -> Any:
        word.term = intern(_Literal, (word.text, XSD_STRING, ""))
        return word.term

    def name(self, kind: Any, word: Word) -> Any:
        word.term = intern(kind, (self.iri_of(word),))
        return word.term

    def iri_of(self, word: Word) -> str:
        if " " in word.text or not word.text:
            raise _error(word, "An ID must be one word.")
        return self.scope.iri(word.text)

    def state(self, axiom: Any, annotations: tuple[owl.Annotation, ...], origin: Any) -> None:
        self.axioms.append(axiom)
        self.annotations.append(annotations)
        self.origins.append(origin)

    def warn(self, clause: Clause, message: str) -> None:
        problem = Problem(clause.start, clause.values_end, message, "syntax-warning")
        self.stanza.problems.append(problem)


def _given(clause: Clause) -> dict[str, Word]:
    return {key.text: value for key, value in reversed(clause.qualifiers)}


def _count(word: Word | None) -> int | None:
    if word is None:
        return None
    if not (word.text.isascii() and word.text.isdigit() and len(word.text) <= MOST_DIGITS):
        raise _error(word, "A cardinality must be a whole number.")
    return int(word.text)


def _is_set(word: Word | None) -> bool:
    return word is not None and word.text.lower() == "true"


def _error(word: Word, message: str) -> ParseError:
    return ParseError(Problem(word.start, word.end, message))
