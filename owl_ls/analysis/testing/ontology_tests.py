"""The tests in an ontology: `ls:entails "AXIOM"` and `ls:notEntails "AXIOM"`."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.model.vocabulary import LS_ENTAILS, LS_NOT_ENTAILS, is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.nodes import Node
from owl_ls.syntax.spans import ParseError, Problem
from owl_ls.workspace.location import Location
from owl_ls.workspace.marks import Mark, marks


class OntologyTest(NamedTuple):
    mark: Mark
    must_follow: bool
    axiom: owl.LogicalAxiom | None
    """None if the text is no logical axiom; `problem` then says why."""
    node: Node | None = None
    problem: Problem | None = None

    @property
    def location(self) -> Location:
        return self.mark.location

    def within(self, span: Node | Problem) -> Location:
        """Where a piece of the string's value stands in the file."""
        return self.mark.locate(span.start, span.end) if span.start < span.end else self.location


def tests(analysis: Analysis) -> Sequence[OntologyTest]:
    """Those of the imports too."""
    return analysis.service(_Tests).current()


class _Tests:
    """Reads them once for each edition of the text."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._edition = -1
        self._tests: list[OntologyTest] = []

    def current(self) -> Sequence[OntologyTest]:
        closure = self._analysis.closure
        if self._edition != closure.edition:
            self._tests = [
                _read(self._analysis, mark, must_follow=kind is LS_ENTAILS)
                for kind in (LS_ENTAILS, LS_NOT_ENTAILS)
                for mark in marks(closure, kind)
            ]
            self._edition = closure.edition
        return self._tests


def problems(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """Mistakes inside the strings. A misspelt name would let an `ls:notEntails` pass unseen."""
    for test in tests(analysis):
        if (problem := test.problem) is not None:
            yield Finding(problem.code, "error", problem.message, test.within(problem))
        for node in test.node.walk() if test.node else ():
            name = node.term
            if not isinstance(name, owl.Entity) or is_reserved(name.iri):
                continue
            if not analysis.names.declares(name):
                message = f"The ontology says nothing of {analysis.names.show(name)}."
                yield Finding("undeclared-entity", "warning", message, test.within(node), name.iri)


def _read(analysis: Analysis, mark: Mark, *, must_follow: bool) -> OntologyTest:
    from owl_ls.syntax.fragments import parse_axiom

    if not isinstance(mark.value, owl.Literal):
        problem = Problem(0, 0, 'Expected an axiom in quotes, such as "Cow SubClassOf Animal".')
        return OntologyTest(mark, must_follow, None, problem=problem)
    try:
        node = parse_axiom(mark.value.lexical, mark.source.prefixes, analysis.names)
    except ParseError as error:
        return OntologyTest(mark, must_follow, None, problem=error.problem)
    if not isinstance(node.term, owl.LogicalAxiom):
        problem = Problem(0, 0, "Expected a logical axiom: this one only declares or annotates.")
        return OntologyTest(mark, must_follow, None, problem=problem)
    return OntologyTest(mark, must_follow, node.term, node)
