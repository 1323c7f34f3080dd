"""The public Python API, which `owl_ls` exports. Entities are full IRIs."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis import arguments, runner
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations import report, report_forms
from owl_ls.analysis.findings import Finding, Report
from owl_ls.analysis.prose import as_text, place_of
from owl_ls.analysis.querying import queries
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.configuration import check_values
from owl_ls.workspace.location import Location
from owl_ls.workspace.settings import DETAIL_TIMEOUT, TIMEOUT
from owl_ls.workspace.workspace import Workspace

__all__ = ["Explanation", "Finding", "Location", "Ontology", "Report", "Undecided", "check", "load"]


def load(path: str | os.PathLike[str], settings: Mapping[str, Any] | None = None) -> "Ontology":
    """Reads a file and its imports. `settings` are as in `owl-ls.toml`, and outrank it.

    Raises `InputError` for a file that cannot be used, or a wrong setting.
    """
    check_values(settings or {}, "settings")
    closure = Workspace((), settings).load(Path(path))
    return Ontology(os.fspath(path), Analysis(closure))


def check(path: str | os.PathLike[str], settings: Mapping[str, Any] | None = None) -> Report:
    """All that `owl-ls check` reports of a file."""
    return load(path, settings).check()


class Explanation(NamedTuple):
    """Axioms are in Functional syntax, with full IRIs."""

    subject: str | None
    """The class or property that it is about."""
    axiom: str
    follows: bool | None
    """None where that is undecided."""
    justifications: tuple[tuple[str, ...], ...]
    """Minimal sets of axioms that it follows from."""
    complete: bool
    """Whether no justification is missing."""
    text: str
    """As `owl-ls explain` prints it."""


class Ontology:
    """A file as it was when it was loaded. Later questions reuse the reasoning of earlier ones.

    Names, expressions and axioms are written as on the command line, and raise `InputError` if
    they cannot be read. A question that has no answer within `timeout` raises `Undecided`.
    """

    def __init__(self, path: str, analysis: Analysis) -> None:
        self._path, self._analysis = path, analysis

    def check(self) -> Report:
        return runner.report(self._analysis, self._path, Budget(self._analysis.settings[TIMEOUT]))

    def explain(
        self, name: str | None = None, *, axiom: str | None = None, every: bool = False
    ) -> list[Explanation]:
        """Why a class or property is unsatisfiable, or why an axiom follows or does not.

        With neither: the inconsistency, or else each root. `every` seeks all justifications.
        """
        analysis, budget = self._analysis, self._budget()
        depth = report.Depth(every, seconds=analysis.settings[DETAIL_TIMEOUT])
        if name is not None and axiom is not None:
            raise InputError("give either a name or an axiom, not both")
        if name is None and axiom is None:
            found = report.explain_errors(analysis, depth, budget)
        else:
            goal_of = report.goal_of_axiom if name is None else report.goal_of_name
            goal = goal_of(analysis, name or axiom or "")
            found = [report.explain_goal(analysis, goal, depth, budget)]
        return [self._plain(explanation) for explanation in found]

    def entails(self, axiom: str) -> bool:
        parsed = arguments.parse_axiom(self._analysis.closure, axiom)
        if not isinstance(parsed, owl.LogicalAxiom):
            raise InputError(f"{axiom!r} is not a logical axiom")
        (answer,) = queries.entailments(self._analysis, [parsed], self._budget())
        if answer.follows is None:
            raise Undecided(answer.reason)
        return answer.follows

    def classify(self) -> dict[str, tuple[str, ...]]:
        """Each satisfiable class with its direct superclasses, other than owl:Thing."""
        taxonomy = self._analysis.reasoner.taxonomy(self._budget())
        return {
            cls.iri: tuple([parent.iri for parent in taxonomy.parents(cls) if parent is not THING])
            for cls in taxonomy.classes
        }

    def query(self, expression: str, *, direct: bool = False) -> queries.ClassQuery:
        """The equivalents, superclasses, subclasses and instances of a class expression."""
        parsed = arguments.parse_class_expression(self._analysis.closure, expression)
        return queries.class_query(self._analysis, parsed, self._budget(), direct=direct)

    def types(self, individual: str, *, direct: bool = False) -> tuple[str, ...]:
        """The classes that an individual belongs to, other than owl:Thing."""
        named = arguments.parse_entity(self._analysis.closure, individual, owl.NamedIndividual)
        return queries.types(self._analysis, named.iri, self._budget(), direct=direct)

    def _plain(self, found: report.Explanation) -> Explanation:
        return Explanation(
            None if found.goal.subject is None else found.goal.subject.iri,
            canonical(found.goal.axiom),
            found.follows,
            tuple(
                tuple({canonical(step.axiom): None for step in argument.steps})
                for argument in found.arguments
            ),
            found.complete,
            as_text(report_forms.as_prose(self._analysis, [found])),
        )

    def _budget(self) -> Budget:
        """Only `check` goes on despite a syntax error, as only it has a way to tell of one."""
        for location, problem in self._analysis.source.problems():
            if problem.is_error:
                raise InputError(f"{place_of(location)}: {problem.message}")
        return Budget(self._analysis.settings[TIMEOUT])
