# cython: wraparound=False
"""Reads one statement or directive of Turtle, by recursive descent."""

import re
import unicodedata

from owl_ls.model import MAX_NESTING
from owl_ls.model.vocabulary import XSD
from owl_ls.rdf.evidence import note_named_joints
from owl_ls.rdf.triples import Description, Resource, new_resource
from owl_ls.rdf.vocabulary import FIRST, NIL, REST, TYPE
from owl_ls.syntax.spans import Directive, ParseError, Problem, Span
from owl_ls.syntax.turtle import scanner as tokens
from owl_ls.syntax.turtle.scanner import Scanner
from owl_ls.syntax.turtle.words import PREFIX, Scope, unescaped
from owl_ls.syntax.words import cite

MAX_DEPTH = 3 * MAX_NESTING
"""Of brackets. A level of an expression takes up to two."""

# Copies that compile to C integers.
_END, _BAD, _WORD, _IRI, _STRING = tokens.END, tokens.BAD, tokens.WORD, tokens.IRI, tokens.STRING
_AT_WORD, _NUMBER, _CARETS = tokens.AT_WORD, tokens.NUMBER, tokens.CARETS

_LANGUAGE = re.compile(r"[A-Za-z]+(?:-[A-Za-z0-9]+)*")
_LABEL = re.compile(r"_:[^:%\\.-][^:%\\]*")
_UNCLOSED = {
    "<": "This IRI has no closing '>' on its line.",
    '"': "This string is never closed.",
    "'": "This string is never closed.",
}


class Parser:
    """The offsets that it gives count from where `read` starts."""

    def __init__(self) -> None:
        self.scanner = Scanner()
        self._languages: set[str] = set()
        self.begin("", 0, Scope({}, ""))

    def begin(self, text: str, start: int, scope: Scope) -> None:
        self.scanner.reset(text, start)
        self.scanner.advance()
        self._origin, self._scope, self._iris = start, scope, scope.iris
        self._depth = 0
        self.description = Description()
        self.directive: Directive | None = None
        self.wrong_name: Problem | None = None
        """The first that means nothing. The parse goes on, so no chunk's end rests on it."""

    def read(self) -> None:
        """Stops at the first token of the next statement. Raises `ParseError`."""
        scanner = self.scanner
        if scanner.kind == _END:
            return
        if scanner.kind == _AT_WORD or (scanner.kind == _WORD and self._is_keyword()):
            self._read_directive()
            return
        if scanner.kind != _WORD and scanner.kind != _IRI and scanner.mark not in "[(":
            raise self._expected("a subject")
        subject = self._begin_node()
        if subject.lexical is not None:
            raise ParseError(Problem(subject.start, subject.end, "A literal cannot be a subject."))
        is_bracket = scanner.mark == "[" and subject.start == subject.end
        self._finish_node(subject)
        if not (is_bracket and subject.triples and scanner.mark == "."):
            self._read_properties(subject)
        self._pass(".", "',', ';' or '.'")
        note_named_joints(self.description)

    def require_end(self) -> None:
        if self.scanner.kind != _END:
            raise self._expected("the end of the statement")

    def _is_keyword(self) -> bool:
        scanner = self.scanner
        return scanner.end - scanner.start <= len("prefix") and self._token().lower() in (
            "prefix",
            "base",
        )

    def _read_directive(self) -> None:
        scanner, keyword = self.scanner, self._token()
        start, name = scanner.start - self._origin, ""
        if scanner.kind == _AT_WORD and keyword not in ("@prefix", "@base"):
            raise self._expected("a subject, '@prefix' or '@base'")
        scanner.advance()
        is_prefix = keyword.lower().endswith("prefix")
        if is_prefix:
            name = self._token()[: scanner.end - scanner.start - 1]
            if self._token() != name + ":" or not PREFIX.fullmatch(name):
                raise self._expected("a prefix, such as 'ex:'")
            scanner.advance()
        if scanner.kind != _IRI:
            raise self._expected("an IRI in angle brackets")
        iri = self._name()
        if keyword[0] == "@":
            self._pass(".", "'.'")
        span = Span(start, scanner.previous_end - self._origin)
        self.directive = Directive("prefix" if is_prefix else "context", span, name, iri)

    def _read_properties(self, subject: Resource) -> None:
        scanner, origin = self.scanner, self._origin
        while True:
            if scanner.kind != _WORD and scanner.kind != _IRI:
                raise self._expected("a predicate")
            start, end = scanner.start - origin, scanner.end - origin
            if end - start == 1 and scanner.text[scanner.start] == "a":
                predicate = TYPE
                scanner.advance()
            else:
                predicate = self._name()
            is_first = True
            while is_first or scanner.mark == ",":
                if not is_first:
                    scanner.advance()
                value = self._begin_node()
                triple = self.description.add(subject, predicate, value)
                self._finish_node(value)
                triple.predicate_start, triple.predicate_end, triple.end = start, end, value.end
                if is_first:
                    triple.start, is_first = start, False
            if scanner.mark != ";":
                return
            while scanner.mark == ";":
                scanner.advance()
            if scanner.mark == "." or scanner.mark == "]":
                return

    def _begin_node(self) -> Resource:
        """What is in brackets is left to `_finish_node`, so that triples come outermost first."""
        scanner = self.scanner
        start, end = scanner.start - self._origin, scanner.end - self._origin
        if scanner.mark == "[" or scanner.mark == "(":
            return new_resource(None, start, start)
        if scanner.kind == _STRING:
            return self._string()
        if scanner.kind == _NUMBER:
            token = self._token()
            sort = "double" if "e" in token.lower() else "decimal" if "." in token else "integer"
            return self._bare_literal(sort)
        if scanner.kind != _WORD and scanner.kind != _IRI:
            raise self._expected("a name, a literal, '[' or '('")
        first = scanner.text[scanner.start]
        if first == "_" and _LABEL.fullmatch(token := self._token()):
            scanner.advance()
            return self.description.labelled(token[2:], start, end)
        if (first == "t" or first == "f") and self._token() in ("true", "false"):
            return self._bare_literal("boolean")
        return new_resource(self._name(), start, end)

    def _finish_node(self, node: Resource) -> None:
        if node.end > node.start:
            return
        scanner = self.scanner
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self._error(f"Brackets nest more than {MAX_DEPTH} deep.")
        is_list = scanner.mark == "("
        scanner.advance()
        if is_list:
            self._read_items(node)
        elif scanner.mark != "]":
            self._read_properties(node)
        self._pass(")" if is_list else "]", "',', ';' or ']'")
        node.end = scanner.previous_end - self._origin
        self._depth -= 1

    def _read_items(self, cell: Resource) -> None:
        scanner = self.scanner
        while scanner.mark != ")":
            if scanner.kind == _END or scanner.mark in ".,;]":
                raise self._expected("')' or the next item of the list")
            item = self._begin_node()
            triple = self.description.add(cell, FIRST, item)
            self._finish_node(item)
            triple.end, rest = item.end, new_resource(None, item.end, item.end)
            self.description.add(cell, REST, rest)
            cell = rest
        cell.iri = NIL

    def _string(self) -> Resource:
        scanner, origin = self.scanner, self._origin
        text, start, end = scanner.text, scanner.start, scanner.end
        quotes = 3 if end - start >= 6 and text[start + 1] == text[start] else 1
        node = new_resource(None, start - origin, end - origin)
        node.lexical = text[start + quotes : end - quotes]
        if scanner.has_escapes:
            node.lexical = unescaped(node.lexical, node.start + quotes)
        scanner.advance()
        if scanner.kind == _AT_WORD:
            node.language = text[scanner.start + 1 : scanner.end]
            if node.language not in self._languages:
                if not _LANGUAGE.fullmatch(node.language):
                    raise self._expected("a language, such as '@en'")
                self._languages.add(node.language)
            scanner.advance()
        elif scanner.kind == _CARETS:
            if scanner.advance() != _WORD and scanner.kind != _IRI:
                raise self._expected("a datatype")
            node.datatype = new_resource(None, scanner.start - origin, scanner.end - origin)
            node.datatype.iri = self._name()
        node.end = scanner.previous_end - origin
        return node

    def _bare_literal(self, datatype: str) -> Resource:
        scanner = self.scanner
        node = new_resource(None, scanner.start - self._origin, scanner.end - self._origin)
        node.lexical, node.datatype = self._token(), new_resource(XSD + datatype, 0, 0)
        scanner.advance()
        return node

    def _name(self) -> str:
        written = self._token()
        iri = self._iris.get(written)
        if iri is None:
            try:
                iri = self._scope.expand(written, self.scanner.start - self._origin)
                self._iris[written] = iri
            except ParseError as error:
                self.wrong_name, iri = self.wrong_name or error.problem, ""
        self.scanner.advance()
        return iri

    def _token(self) -> str:
        return self.scanner.text[self.scanner.start : self.scanner.end]

    def _pass(self, mark: str, wanted: str) -> None:
        if self.scanner.mark != mark:
            raise self._expected(wanted)
        self.scanner.advance()

    def _expected(self, wanted: str) -> ParseError:
        scanner, token = self.scanner, self._token()
        if scanner.kind == _END:
            start, end = scanner.previous_start, scanner.previous_end
            message = f"Expected {wanted} after {cite(scanner.text[start:end])}."
            return ParseError(Problem(start - self._origin, end - self._origin, message))
        if scanner.kind == _BAD and token[:1] in _UNCLOSED:
            return self._error(_UNCLOSED[token[:1]])
        if not token[:1].isprintable():
            name = unicodedata.name(token[:1], "a control character").lower()
            return self._error(f"U+{ord(token[:1]):04X}, {name}, cannot stand here.", " ")
        return self._error(f"Expected {wanted}, not {cite(token)}.")

    def _error(self, message: str, meant: str | None = None) -> ParseError:
        start, end = self.scanner.start - self._origin, self.scanner.end - self._origin
        return ParseError(Problem(start, end, message, replacement=meant))
