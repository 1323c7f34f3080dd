"""Repairs as actions on the errors that they mend, and on the culprits that they change."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations.equivalences import unintended
from owl_ls.analysis.findings import Action, Finding
from owl_ls.analysis.repairs.menus import MOST_PLANS, Menus
from owl_ls.analysis.repairs.planning import edits_for, planner
from owl_ls.analysis.repairs.wording import Title, in_one_menu, title
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.reasoner.budget import Budget
from owl_ls.repair.plan import INCONSISTENCY, Fault, Plan, emptiness, removed_by
from owl_ls.repair.situation import Wishes
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.location import Edit, Location

_SECONDS_FOR_EQUIVALENCES = 3.0
"""A healthy ontology may have many, and most are meant."""

_Error = tuple[Finding, Sequence[Fault]]
_Menu = Callable[[Sequence[Sequence[Fault]], Budget], Iterable[tuple[int, list[Plan]]]]


def first_for(findings: Iterable[Finding], analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    errors = [(f, faults) for f in findings if (faults := _faults_of(analysis, f, budget))]
    menus = Menus.of(planner(analysis, budget))
    for finding, actions in _Fixes(analysis).on(errors, menus.first, budget):
        yield finding._replace(actions=actions)


def for_errors(
    analysis: Analysis, budget: Budget, spare: float, *, in_depth: bool
) -> Iterator[Finding]:
    """With `in_depth` they come again, with substitutions and with slips mended everywhere."""
    found = analysis.findings["errors"]
    errors = [(f, _faults_of(analysis, f, budget)) for f in found]
    own = [
        (finding, faults) for finding, faults in errors if faults and finding.severity == "error"
    ]
    fixes, menus = _Fixes(analysis), Menus.of(planner(analysis, budget))
    menu = menus.in_depth if in_depth else partial(menus.at_once, spare=spare)
    for finding, actions in fixes.on(own, menu, budget.within(spare) if in_depth else budget):
        yield finding._replace(actions=actions)
    for finding, faults in errors:
        if faults and finding.severity != "error":
            yield finding._replace(actions=fixes.mending(*faults))
        elif finding.code == "culprit":
            yield finding._replace(actions=fixes.changing(finding.location))


def for_tests(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    unwanted = {test.location: test.axiom for test in tests(analysis) if not test.must_follow}
    errors = [
        (finding, [axiom])
        for finding in analysis.findings["tests"]
        if finding.code == "test-failed" and (axiom := unwanted.get(finding.location))
    ]
    if errors:
        menus = Menus.of(planner(analysis, budget))
        for finding, actions in _Fixes(analysis).on(errors, menus.at_once, budget):
            yield finding._replace(actions=actions)


def for_equivalences(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """Fixes that cut a cycle of parents, or whatever else makes classes one."""
    budget = budget.within(min(_SECONDS_FOR_EQUIVALENCES, analysis.spare_seconds))
    if errors := list(unintended(analysis, budget)):
        denied = tuple([axiom for _, axioms in errors for axiom in axioms])
        menus = Menus.of(planner(analysis, budget, Wishes(denied=denied)))
        for finding, actions in _Fixes(analysis).on(errors, menus.at_once, budget):
            cuts = [cut._replace(preferred=False) for cut in actions if cut.kind == "quickfix"]
            yield finding._replace(actions=(*cuts, *finding.actions))


class _Fix(NamedTuple):
    rank: tuple[bool, float]
    title: Title
    edits: tuple[Edit, ...]
    kind: str


class _Fixes:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._fixes: dict[object, _Fix] = {}
        self._mended: dict[Fault, list[_Fix]] = {}
        self._changed: list[tuple[Location, _Fix]] = []

    def on(
        self, errors: Sequence[_Error], menu: _Menu, budget: Budget
    ) -> Iterator[tuple[Finding, tuple[Action, ...]]]:
        """The errors that there was time for, each with its fixes."""
        targets = [faults for _, faults in errors]
        for number, plans in menu(targets, budget):
            yield errors[number][0], _offered(list(self._made(plans)))

    def mending(self, fault: Fault) -> tuple[Action, ...]:
        """Of the fixes for other errors, those that mend this one too."""
        return _offered(_best(self._mended.get(fault, ())))

    def changing(self, place: Location) -> tuple[Action, ...]:
        """Of the fixes for errors, those that change the axiom in this place."""
        fixes = [
            fix
            for whole, fix in self._changed
            if whole.file == place.file and whole.start <= place.start and place.end <= whole.end
        ]
        return tuple([action._replace(preferred=False) for action in _offered(_best(fixes))])

    def _made(self, plans: Iterable[Plan]) -> Iterator[_Fix]:
        closure = self._analysis.closure
        for plan in plans:
            key = (plan.changes, plan.retained)
            if key not in self._fixes:
                try:
                    edits = edits_for(closure, plan)
                except CannotEdit:
                    continue
                kind = "refactor.rewrite" if plan.retained else "quickfix"
                self._fixes[key] = _Fix(plan.rank, title(plan, closure.names), edits, kind)
                if not plan.retained:
                    self._note(plan, self._fixes[key])
            yield self._fixes[key]

    def _note(self, plan: Plan, fix: _Fix) -> None:
        for fault in plan.mended:
            self._mended.setdefault(fault, []).append(fix)
        for axiom in removed_by(plan.changes):
            places = self._analysis.closure.places(axiom)
            self._changed += [(place.location, fix) for place in places]


def _best(fixes: Iterable[_Fix]) -> list[_Fix]:
    return sorted(fixes, key=lambda fix: fix.rank)[:MOST_PLANS]


def _offered(fixes: Sequence[_Fix]) -> tuple[Action, ...]:
    """The first is the preferred one."""
    actions = []
    for rank, text in in_one_menu([fix.title for fix in fixes]).items():
        _, _, edits, kind = fixes[rank]
        actions.append(Action(text, edits, kind, preferred=not rank and kind == "quickfix"))
    return tuple(actions)


def _faults_of(analysis: Analysis, finding: Finding, budget: Budget) -> list[Fault]:
    if finding.code == "inconsistent":
        return [INCONSISTENCY]
    if finding.code in ("unsatisfiable", "unsatisfiable-derived") and finding.subject:
        return [emptiness(owl.Class(finding.subject))]
    if finding.code == "unsatisfiable-property" and finding.subject:
        faults = planner(analysis, budget).situation.faults
        kinds = (owl.ObjectProperty, owl.DataProperty)
        return [f for kind in kinds if (f := emptiness(kind(finding.subject))) in faults][:1]
    return []
