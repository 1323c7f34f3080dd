"""Gives the names and literals of a neutral tree their meaning, and notes what that rested on."""

from collections.abc import Mapping
from typing import Any

from owl_ls import model as owl
from owl_ls.model import vocabulary as words
from owl_ls.model.term import intern
from owl_ls.syntax.manchester.symbols import Symbols
from owl_ls.syntax.manchester.tree import Tree
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.syntax.words import (
    BARE_CLASSES,
    BARE_DATATYPES,
    KEYWORD_DATATYPES,
    OTHER_DATATYPES,
    cite,
    either,
    expand,
    typed_literal,
    unknown_prefix,
    unquote,
)

NAMES = ("NAME", "IRI", "LABEL")
_NUMERALS = ("INTEGER", "NUMBER")
_BUILT_IN_PROPERTIES = (
    words.TOP_OBJECT_PROPERTY,
    words.BOTTOM_OBJECT_PROPERTY,
    words.TOP_DATA_PROPERTY,
    words.BOTTOM_DATA_PROPERTY,
)


def fault(tree: Tree, message: str) -> ParseError:
    return ParseError(Problem(tree.start, tree.end, message))


def is_literal(tree: Tree) -> bool:
    if tree.rule == "NAME":
        return tree.text.lower() in ("true", "false")
    return tree.rule == "literal" or tree.rule in _NUMERALS


def is_built_in_datatype(iri: str) -> bool:
    return iri.startswith(words.XSD) or iri in OTHER_DATATYPES


class Scope:
    """Its methods raise `ParseError`."""

    def __init__(self, prefixes: Mapping[str, str], symbols: Symbols) -> None:
        self.symbols = symbols
        self.forget(prefixes)
        self.begin("", 0, False)

    def forget(self, prefixes: Mapping[str, str]) -> None:
        self.prefixes = prefixes
        self.iris: dict[str, str] = {}
        self.source = ""

    def begin(self, source: str, origin: int, with_spans: bool) -> None:
        """Readies for a tree whose offsets count from `origin` in `source`."""
        self.source, self.origin = source, origin
        self.gives: dict[Any, None] = {}
        self.needs: dict[Any, None] = {}
        self.with_spans = with_spans
        self.nodes: list[Node] = []
        """The nodes that have no parent yet."""
        self.names: list[Node] = []

    def text_of(self, tree: Tree) -> str:
        return self.source[self.origin + tree.start : self.origin + tree.end]

    def made(self, term: Any, tree: Tree) -> Any:
        """Notes that `tree` stands for `term`."""
        if self.with_spans:
            self.nodes.append(Node(term, tree.start, tree.end, self.take_nodes(tree.start)))
        return term

    def take_nodes(self, start: int) -> list[Node]:
        first = len(self.nodes)
        while first and self.nodes[first - 1].start >= start:
            first -= 1
        taken = self.nodes[first:]
        del self.nodes[first:]
        return taken

    def iri(self, tree: Tree) -> str:
        token = tree.text
        iri = self.iris.get(token)
        if iri is not None:
            return iri
        if tree.rule == "LABEL":
            return self._labelled(tree)
        if not token or token.startswith("_:"):
            raise fault(tree, f"Expected a name, not {cite(self.text_of(tree))}.")
        iri = expand(token, self.prefixes)
        if iri is None:
            raise ParseError(unknown_prefix(token, tree.start, self.prefixes))
        self.iris[token] = iri
        return iri

    def _labelled(self, tree: Tree) -> str:
        label = unquote(tree.text)
        self.needs[(label,)] = None
        iris = sorted(self.symbols.labelled(label))
        if not iris:
            raise fault(tree, f"Nothing has the label {cite(tree.text)}.")
        if len(iris) > 1:
            named = either([f"<{iri}>" for iri in iris[:5]])
            raise fault(tree, f"The label {cite(tree.text)} could mean {named}.")
        return iris[0]

    def declares(self, kind: Any, iri: str) -> bool:
        self.needs[iri] = None
        entity = intern(kind, (iri,))
        return self.symbols.declares(entity) or entity in _BUILT_IN_PROPERTIES

    def name(self, kind: Any, iri: str, tree: Tree) -> Any:
        term = intern(kind, (iri,))
        if self.with_spans:
            self.names.append(Node(term, tree.start, tree.end))
            self.nodes.append(self.names[-1])
        return term

    def entity(self, kind: Any, tree: Tree) -> Any:
        return self.name(kind, self.iri(tree), tree)

    def class_iri(self, tree: Tree) -> str:
        bare = BARE_CLASSES.get(tree.text)
        return self.iri(tree) if bare is None else bare.iri

    def datatype_iri(self, tree: Tree) -> str:
        built_in = BARE_DATATYPES.get(tree.text)
        if built_in is None:
            return self.iri(tree)
        if tree.text not in KEYWORD_DATATYPES and "" in self.prefixes:
            own = self.iri(tree)
            if self.declares(owl.Datatype, own):
                return own
        return built_in

    def individual(self, tree: Tree) -> Any:
        if tree.text.startswith("_:"):
            return self.name(owl.AnonymousIndividual, tree.text[2:], tree)
        if not tree.text:
            raise fault(tree, f"Expected an individual, not {cite(self.text_of(tree))}.")
        return self.entity(owl.NamedIndividual, tree)

    def literal(self, tree: Tree) -> Any:
        if tree.rule == "literal":
            return self.made(self._quoted_literal(tree), tree)
        if not is_literal(tree):
            raise fault(tree, f"Expected a literal, not {cite(self.text_of(tree))}.")
        lexical = tree.text
        if tree.rule == "NAME":
            lexical, datatype = lexical.lower(), words.XSD_BOOLEAN
        elif lexical[-1] in "fF":
            lexical, datatype = lexical[:-1], words.XSD_FLOAT
        elif "e" in lexical.lower():
            datatype = words.XSD_DOUBLE
        else:
            datatype = words.XSD_DECIMAL if "." in lexical else words.XSD_INTEGER
        return self.made(intern(owl.Literal, (lexical, datatype, "")), tree)

    def _quoted_literal(self, tree: Tree) -> Any:
        string = tree.children[0]
        lexical = unquote(string.text)
        if len(tree.children) == 1:
            return intern(owl.Literal, (lexical, words.XSD_STRING, ""))
        suffix = tree.children[1]
        if suffix.rule == "LANGUAGE":
            return intern(owl.Literal, (lexical, words.RDF_PLAIN_LITERAL, suffix.text[1:]))
        return typed_literal(lexical, self.name(owl.Datatype, self.datatype_iri(suffix), suffix))

    def annotation_value(self, tree: Tree) -> Any:
        if is_literal(tree):
            return self.literal(tree)
        if tree.text.startswith("_:"):
            return self.individual(tree)
        return self.entity(owl.IRI, tree)

    def annotations(self, tree: Tree) -> tuple[owl.Annotation, ...]:
        found = []
        for annotation in tree.children:
            parts = annotation.children
            nested = self.annotations(parts[0]) if len(parts) == 3 else ()
            property = self.entity(owl.AnnotationProperty, parts[-2])
            fields = (property, self.annotation_value(parts[-1]), nested)
            found.append(self.made(intern(owl.Annotation, fields), annotation))
        return tuple(found)
