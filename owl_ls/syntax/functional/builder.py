"""Builds terms straight from the parser's reductions, with no tree between."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from owl_ls import model as owl
from owl_ls.model.term import intern, is_kind
from owl_ls.model.vocabulary import LS, RDF_PLAIN_LITERAL, RDFS_LITERAL, THING, XSD_STRING
from owl_ls.syntax.disguised import DisguisedFacts
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.parser import Builder
from owl_ls.syntax.spans import Directive, Problem, Span
from owl_ls.syntax.tables import Tables
from owl_ls.syntax.words import (
    MOST_DIGITS,
    camel_case,
    expand,
    typed_literal,
    unknown_prefix,
    unquote,
)

# How a rule's children become the fields of its term.
_FIELDS, _NAME, _LITERAL, _LIST, _LIST_LAST, _COUNT, _ANNOTATION, _OTHER = 0, 1, 2, 3, 4, 5, 6, 7

_IRREGULAR_KINDS = {
    "iri": owl.IRI,
    "facet": owl.IRI,
    "built_in": owl.IRI,
    "variable_name": owl.Variable,
    "dl_safe_rule": owl.DLSafeRule,
}
_IRREGULAR_RULES = ("variable", "anonymous_individual", "facet_restriction", "built_in_atom")
_MOST_NAMES_CACHED = 40_000
"""A larger table is slower to search than a name is to expand again."""
_LISTS = ("operands", "properties", "individuals", "literals", "restrictions")


def _shape(rule: str, kind: Any) -> int:
    if kind is None or rule in _IRREGULAR_RULES:
        return _OTHER
    if kind is owl.Literal:
        return _LITERAL
    if kind is owl.Annotation or kind is owl.AnnotationAssertion:
        return _ANNOTATION
    fields = kind.__match_args__
    if fields == ("iri",):
        return _NAME
    if fields[-1] in _LISTS:
        return _LIST if len(fields) == 1 else _LIST_LAST
    return _COUNT if fields[0] == "cardinality" else _FIELDS


@cache
def _meaning(rule: str) -> tuple[Any, int, bool]:
    """The kind of term that a rule builds, its shape, and whether it is an axiom."""
    kind = _IRREGULAR_KINDS.get(rule) or getattr(owl, camel_case(rule), None)
    if rule.startswith("_") or not is_kind(kind):
        kind = None
    return kind, _shape(rule, kind), kind is not None and issubclass(kind, owl.Axiom)


class TermBuilder(Builder):
    def __init__(self, tables: Tables, prefixes: Mapping[str, str], annotations: bool) -> None:
        self.rules = tables.rule_names
        kinds, shapes, is_axiom = zip(*map(_meaning, self.rules), strict=True)
        self.kinds: list[Any] = list(kinds)
        self.shapes, self.is_axiom = bytearray(shapes), bytearray(is_axiom)
        self.wants_annotations = annotations
        self.disguised = DisguisedFacts()
        self.fact_properties = self.disguised.kinds
        self.problems: list[Problem] = []
        self.token_start = self.token_end = self.built_start = self.built_end = 0
        self.forget(prefixes)
        self.begin(0, False)

    def forget(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = prefixes
        by_kind: dict[Any, dict[str, Any]] = {}
        self.caches = [by_kind.setdefault(kind, {}) for kind in self.kinds]
        """For each rule that reads a name, from its token to its term."""

    def begin(self, origin: int, with_spans: bool) -> None:
        self.origin = origin
        if self.problems:
            self.problems = []
        self.annotations: tuple[owl.Annotation, ...] = ()
        """Those of the axiom that was built."""
        self.skipping = False
        """Whether we are in an annotation that nobody wants."""
        self.with_spans = with_spans
        if with_spans:
            self.nodes: list[Node] = []
            self.names: list[Node] = []

    def token(self, kind: int, text: str, start: int, end: int) -> Any:
        self.token_start, self.token_end = start, end
        return text

    def reduce(self, rule: int, children: tuple[Any, ...], start: int, end: int) -> Any:
        shape, kind = self.shapes[rule], self.kinds[rule]
        if self.is_axiom[rule] and (children[0] is None or type(children[0]) is _Annotation):
            children = self._without_annotations(children)
        if shape == _NAME:
            value = self._name(rule, kind, children[0], start)
        elif shape == _FIELDS:
            value = intern(kind, children)
        elif shape == _LITERAL:
            value = None if self.skipping else self._literal(children)
        elif shape == _ANNOTATION:
            value = self._annotation(kind, children)
        elif shape == _LIST:
            value = self._list(kind, children, start, end)
        elif shape == _LIST_LAST:
            value = intern(kind, (children[0], children[1:]))
        elif shape == _COUNT:
            filler = RDFS_LITERAL if type(children[1]) is owl.DataProperty else THING
            value = intern(kind, (*children, filler)[:3])
        else:
            value = self._other(self.rules[rule], children, start - self.origin, end - self.origin)
        self.built_start, self.built_end = start, end
        if self.with_spans and isinstance(value, owl.Term):
            self._note(value, start, end)
        return value

    def _name(self, rule: int, kind: Any, token: str, start: int) -> Any:
        known = self.caches[rule]
        term = known.get(token)
        if term is None:
            iri = token[1:-1] if token[0] == "<" else expand(token, self.prefixes)
            if iri is None:
                self.problems.append(unknown_prefix(token, start - self.origin, self.prefixes))
                return intern(kind, ("",))
            term = intern(kind, (iri,))
            if kind is _AnnotationProperty:
                self.disguised.annotating.add(iri)
            if token.endswith(","):
                message = "This comma is part of the name: only space separates operands."
                span = start - self.origin, start - self.origin + len(token)
                self.problems.append(Problem(*span, message, "syntax-warning", token[:-1]))
            else:
                if len(known) == _MOST_NAMES_CACHED:
                    known.clear()
                known[token] = term
        if kind is _AnnotationProperty and not self.wants_annotations and not self.with_spans:
            self.skipping = not term.iri.startswith(LS) and term.iri not in self.fact_properties
        return term

    def _literal(self, children: tuple[Any, ...]) -> Any:
        lexical = unquote(children[0])
        if len(children) == 1:
            return intern(_Literal, (lexical, XSD_STRING, ""))
        if type(children[1]) is str:
            return intern(_Literal, (lexical, RDF_PLAIN_LITERAL, children[1][1:]))
        return typed_literal(lexical, children[1])

    def _annotation(self, kind: Any, children: tuple[Any, ...]) -> Any:
        if self.skipping:
            self.skipping = False
            return None
        if kind is _Annotation:
            return intern(kind, (children[-2], children[-1], tuple(filter(None, children[:-2]))))
        assertion = intern(kind, children)
        if children[0].iri not in self.fact_properties:
            return assertion
        fact = self.disguised.as_fact(assertion)
        if self.with_spans:
            for node, term in zip(self.nodes[-3:], fact.args, strict=True):
                node.term = term
        return fact

    def _without_annotations(self, children: tuple[Any, ...]) -> tuple[Any, ...]:
        count = 0
        while children[count] is None or type(children[count]) is _Annotation:
            count += 1
        self.annotations = tuple(filter(None, children[:count]))
        return children[count:]

    def _list(self, kind: Any, members: tuple[Any, ...], start: int, end: int) -> Any:
        if len(members) == 1 and kind is not owl.ObjectOneOf and kind is not owl.DataOneOf:
            message = f"{kind.__name__} should have at least two operands."
            span = start - self.origin, end - self.origin
            self.problems.append(Problem(*span, message, "syntax-warning"))
            if not issubclass(kind, owl.Axiom):
                return members[0]
        return intern(kind, (members,))

    def _other(self, rule: str, children: tuple[Any, ...], start: int, end: int) -> Any:
        if rule == "cardinality":
            if len(children[0]) <= MOST_DIGITS:
                return int(children[0])
            self.problems.append(Problem(start, end, "This number is too large."))
            return 0
        if rule == "list":
            return children
        if rule == "anonymous_individual":
            return owl.AnonymousIndividual(children[0][2:])
        if rule == "facet_restriction":
            return owl.FacetRestriction(children[0].iri, children[1])
        if rule == "built_in_atom":
            return owl.BuiltInAtom(children[0].iri, children[1:])
        if rule == "prefix_name" and children[0].index(":") != len(children[0]) - 1:
            self.problems.append(Problem(start, end, "A prefix ends with its only colon."))
        if rule in ("prefix", "ontology", "import", "end"):
            return self._directives(rule, children, Span(start, end))
        return children[0]

    def _directives(self, rule: str, children: tuple[Any, ...], span: Span) -> list[Directive]:
        if rule == "prefix":
            return [Directive(rule, span, children[0][:-1], children[1].iri)]
        if not children:
            return [Directive(rule, span)]
        last = Span(self.token_start - self.origin, self.token_end - self.origin)
        first = Directive(rule, last if rule == "import" else span, iri=children[0].iri)
        return [first, Directive("version", last, iri=children[1].iri)] if children[1:] else [first]

    def _note(self, term: owl.Term, start: int, end: int) -> None:
        nodes, first = self.nodes, len(self.nodes)
        while first and nodes[first - 1].start >= start:
            first -= 1
        children = nodes[first:]
        if len(children) == 1 and children[0].term is term:
            children[0].outer = Span(start, end)
            return
        nodes[first:] = [Node(term, start, end, children)]
        if not children and not isinstance(term, owl.Literal | owl.Axiom) and term.args != ("",):
            self.names.append(nodes[-1])


# Looked up for each reduction.
_Annotation, _AnnotationProperty, _Literal = owl.Annotation, owl.AnnotationProperty, owl.Literal
