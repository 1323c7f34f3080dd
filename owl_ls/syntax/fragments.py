"""A lone axiom, class expression or name, in either syntax. Each raises `ParseError`.

People type these by hand, so a bare name that the default namespace lacks is also looked for
among the labels and under the other prefixes.
"""

import re
from collections.abc import Mapping

from owl_ls import model as owl
from owl_ls.syntax.detect import BLANK
from owl_ls.syntax.errors import explain
from owl_ls.syntax.functional.builder import TermBuilder
from owl_ls.syntax.functional.reader import statement_node
from owl_ls.syntax.manchester.frames import Frames
from owl_ls.syntax.manchester.lone import as_frame, misspelt_relation
from owl_ls.syntax.manchester.symbols import Symbols
from owl_ls.syntax.manchester.tree import Tree, TreeBuilder
from owl_ls.syntax.manchester.vocabulary import FRAMES
from owl_ls.syntax.names import NO_NAMES, Names
from owl_ls.syntax.nodes import Node, StatementNode
from owl_ls.syntax.parser import Parser
from owl_ls.syntax.spans import ParseError, Problem, Span
from owl_ls.syntax.tables import tables
from owl_ls.syntax.words import (
    BARE_CLASSES,
    UNDECLARED_PREFIXES,
    cite,
    either,
    expand,
    nearest,
    unknown_prefix,
    unquote,
)


def parse_axiom(text: str, prefixes: Mapping[str, str], names: Names = NO_NAMES) -> StatementNode:
    """Functional syntax, a frame with one axiom, or Protégé's `Cow SubClassOf eats only Plant`."""
    if _is_functional(text):
        node = _functional(text, prefixes, "chunk")
        if not isinstance(node.term, owl.Axiom):
            raise ParseError(Problem(0, len(text), "Expected an axiom."))
        return statement_node(node)
    scope, tree = _manchester(text, prefixes, names, "axiom")
    scope.read(as_frame(scope, tree))
    _raise_first_error(scope.problems)
    found = [s for s in scope.statements if s.section is not None] or scope.statements
    if len(found) != 1:
        where = found[1].span if found else (tree.start, tree.end)
        raise ParseError(Problem(*where, "Expected exactly one axiom."))
    statement = found[0]
    statement.start, statement.end = statement.outer = Span(tree.start, tree.end)
    statement.children = sorted(statement.children, key=lambda child: child.start)
    return statement


def parse_class_expression(text: str, prefixes: Mapping[str, str], names: Names = NO_NAMES) -> Node:
    if _is_functional(text):
        return _functional(text, prefixes, "expression")
    scope, tree = _manchester(text, prefixes, names, "expression")
    scope.class_expression(tree)
    return scope.nodes[0]


def parse_name(text: str, prefixes: Mapping[str, str], names: Names = NO_NAMES) -> str:
    """The IRI for a full IRI with or without its brackets, a prefixed or short name, or a label."""
    prefixes, name = _all(prefixes), text.strip()
    if len(name) > 1 and name[0] + name[-1] == "<>":
        return name[1:-1]
    is_quoted = len(name) > 1 and name[0] == name[-1] and name[0] in "'\""
    if name in BARE_CLASSES:
        return BARE_CLASSES[name].iri
    if not is_quoted and re.fullmatch(r"[^\s<]\S*", name):
        if ":" not in name:
            iri = _short_name(name, 0, prefixes, names) or expand(name, prefixes)
        elif re.match(r"[a-z][\w+.-]*://", name):
            iri = name
        else:
            iri = expand(name, prefixes) or _only(sorted(names.labelled(name)), name, 0)
            iri = iri or (name if _is_known(name, names) or name.startswith("urn:") else None)
            if iri is None:
                raise ParseError(unknown_prefix(name, 0, prefixes))
    else:
        iri = _only(sorted(names.labelled(unquote(name) if is_quoted else name)), name, 0)
    if iri is None:
        raise ParseError(Problem(0, len(text), f"Nothing has the name or label {cite(name)}."))
    return iri


def _all(prefixes: Mapping[str, str]) -> dict[str, str]:
    return UNDECLARED_PREFIXES["manchester"] | dict(prefixes)


def _is_functional(text: str) -> bool:
    found = re.match(rf"{BLANK}([A-Za-z]{{4,}}){BLANK}\(", text)
    if found is None or re.search(r"\)\s*->", text):
        return False
    words = tables("functional", "chunk").words
    if found[1].lower() in words:
        return True
    return found[0][-2].isalpha() and nearest(found[1], tuple(words)) is not None


def _functional(text: str, prefixes: Mapping[str, str], start: str) -> Node:
    parser = Parser("functional", start)
    builder = TermBuilder(parser.tables, _all(prefixes), True)
    builder.begin(0, True)
    if not parser.parse(builder, text):
        raise ParseError(explain(parser, text))
    _raise_first_error(builder.problems)
    if not isinstance(parser.result, owl.Term):
        raise ParseError(Problem(0, len(text), "Expected an axiom."))
    return builder.nodes[0]


def _manchester(
    text: str, prefixes: Mapping[str, str], names: Names, start: str
) -> tuple[Frames, Tree]:
    parser, prefixes = Parser("manchester", start), _all(prefixes)
    if not parser.parse(TreeBuilder(parser.tables), text):
        problem = explain(parser, text)
        second = re.match(r"\s*(?:'[^']*'|\S+)\s+([A-Za-z]+:?)\s", text)
        slip = start == "axiom" and second and misspelt_relation(second[1], second.start(1))
        raise ParseError(slip or problem)
    scope = Frames(prefixes, Symbols(names))
    scope.begin(text, 0, True)
    pending = [parser.result]
    while pending:
        tree = pending.pop()
        pending += tree.children if tree.rule != "variable" else ()
        is_bare = tree.rule == "NAME" and ":" not in tree.text and tree.text not in BARE_CLASSES
        if is_bare and (iri := _short_name(tree.text, tree.start, prefixes, names)):
            scope.iris[tree.text] = iri
    return scope, parser.result


def _short_name(name: str, start: int, prefixes: Mapping[str, str], names: Names) -> str | None:
    default = expand(name, prefixes)
    if default is not None and _is_known(default, names):
        return default
    elsewhere = {namespace + name for namespace in prefixes.values()}
    known = [iri for iri in sorted(elsewhere) if _is_known(iri, names)]
    return _only(known or sorted(names.labelled(name)), name, start)


def _is_known(iri: str, names: Names) -> bool:
    return any(names.declares(kind(iri)) for kind in FRAMES)


def _only(iris: list[str], name: str, start: int) -> str | None:
    if len(iris) > 1:
        named = either([f"<{iri}>" for iri in iris[:5]])
        raise ParseError(Problem(start, start + len(name), f"{cite(name)} could mean {named}."))
    return iris[0] if iris else None


def _raise_first_error(problems: list[Problem]) -> None:
    for problem in problems:
        if problem.is_error:
            raise ParseError(problem)
