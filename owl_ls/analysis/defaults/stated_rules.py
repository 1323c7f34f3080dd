"""The `ls:defaultRule` annotations of a closure, and the faults in their text."""

from collections.abc import Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import unknown_names
from owl_ls.analysis.findings import Action, Finding
from owl_ls.defaults.rules import DefaultRule, expressions_in_rule, parse_rule
from owl_ls.model.vocabulary import LS_DEFAULT_RULE
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.workspace.location import Edit, Location
from owl_ls.workspace.marks import Mark, marks


class StatedRule(NamedTuple):
    mark: Mark
    text: str
    rule: DefaultRule | None
    problem: Problem | None
    """Why there is no rule."""

    def locate(self, start: int, end: int) -> Location:
        """Of offsets into its text."""
        return self.mark.locate(start, end)


class _Cache:
    def __init__(self, _: Analysis) -> None:
        self.edition = -1
        self.rules: list[StatedRule] = []


def stated_rules(analysis: Analysis) -> list[StatedRule]:
    """In the order of the files and their text."""
    closure, cache = analysis.closure, analysis.service(_Cache)
    if cache.edition != closure.edition:
        cache.rules = [_read(analysis, mark) for mark in marks(closure, LS_DEFAULT_RULE)]
        cache.edition = closure.edition
    return cache.rules


def findings(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    for stated in stated_rules(analysis):
        if stated.problem is not None:
            yield _syntax_error(stated, stated.problem)
        elif stated.mark.source is analysis.source:
            yield from _unknown_names(analysis, stated)


def _read(analysis: Analysis, mark: Mark) -> StatedRule:
    if not isinstance(mark.value, owl.Literal):
        return StatedRule(mark, "", None, Problem(0, 0, "Expected a string."))
    text = mark.value.lexical
    try:
        return StatedRule(mark, text, parse_rule(text, mark.source.prefixes, analysis.names), None)
    except ParseError as error:
        return StatedRule(mark, text, None, error.problem)


def _syntax_error(stated: StatedRule, problem: Problem) -> Finding:
    location = stated.locate(problem.start, problem.end)
    actions: tuple[Action, ...] = ()
    if (meant := problem.replacement) and stated.mark.node and not set("\"'\\<&") & set(meant):
        edit = Edit(location.file, location.start, location.end, meant)
        actions = (Action(f"Change to {meant.strip()}", (edit,), preferred=True),)
    which = "this default rule" if stated.mark.node else f"the default rule {stated.text!r}"
    message = f"{problem.message} Until that is mended, {which} is left out."
    return Finding(problem.code, "error", message, location, actions=actions)


def _unknown_names(analysis: Analysis, stated: StatedRule) -> Iterator[Finding]:
    """A misspelt name would only make the rule do nothing, in silence."""
    assert stated.rule is not None
    expressions = (stated.rule.prerequisite, *stated.rule.justifications, stated.rule.consequent)
    unknown = {name for part in expressions for name in unknown_names(analysis.closure, part)}
    prefixes = stated.mark.source.prefixes
    for top in expressions_in_rule(stated.text, prefixes, analysis.names) if unknown else ():
        for node in top.walk():
            if isinstance(name := node.term, owl.Entity) and name in unknown:
                unknown.remove(name)
                message = f"{analysis.names.name(name.iri)} is not declared, and no axiom uses it."
                location = stated.locate(node.start, node.end)
                yield Finding("undeclared-entity", "warning", message, location, name.iri)
