"""Repairs as actions on the errors that they mend, and on the culprits that they change."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Action, Finding
from owl_ls.analysis.repairs.planning import edits_for, planner
from owl_ls.analysis.repairs.wording import title
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.plan import INCONSISTENCY, Fault, Plan, emptiness, removed_by
from owl_ls.repair.planner import Planner
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.location import Location

_MOST_PLANS = 4
_MOST_VARIANTS = 2
_MOST_RETAINED = 3
_MOST_TRIED_FOR_RETAINING = 8
_MOST_ERRORS_WITH_A_FULL_CHOICE = 10
_LEAST_SECONDS_FOR_AN_ERROR = 2.0

_offers: WeakKeyDictionary[Planner, dict[Fault, list[Plan]]] = WeakKeyDictionary()
"""They hold no places, and so outlast edits to layout and comments."""


def for_errors(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    found = analysis.findings["errors"]
    errors = [(f, fault) for f in found for fault in _faults_of(analysis, f, budget)]
    fixes = _Fixes(analysis, budget)
    yield from fixes.on_errors(errors)
    for finding in found:
        if finding.code == "unsatisfiable-derived" and finding.subject:
            yield _with(finding, fixes.mending(emptiness(owl.Class(finding.subject))))
        elif finding.code == "culprit":
            yield _with(finding, fixes.changing(finding.location))


def for_tests(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    unwanted = {test.location: test.axiom for test in tests(analysis) if not test.must_follow}
    errors = [
        (finding, axiom)
        for finding in analysis.findings["tests"]
        if finding.code == "test-failed" and (axiom := unwanted.get(finding.location))
    ]
    yield from _Fixes(analysis, budget).on_errors(errors)


class _Fix(NamedTuple):
    cost: float
    action: Action


class _Fixes:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self._analysis, self._budget = analysis, budget
        self._fixes: dict[object, _Fix] = {}
        self._mended: dict[Fault, list[_Fix]] = {}
        self._changed: list[tuple[Location, _Fix]] = []

    def on_errors(self, errors: Sequence[tuple[Finding, Fault]]) -> Iterator[Finding]:
        for done, (finding, fault) in enumerate(errors):
            # A first fix for each error matters more than a choice of fixes for this one.
            patience = self._budget.seconds_left / (len(errors) - done) / 2
            share = self._budget.within(max(2 * patience, _LEAST_SECONDS_FOR_AN_ERROR))
            in_full = len(errors) <= _MOST_ERRORS_WITH_A_FULL_CHOICE
            try:
                plans = self._plans(fault, in_full, share, patience)
            except Undecided:
                self._budget.check()
                continue
            yield _with(finding, _offered(self._made(plans)))

    def mending(self, fault: Fault) -> list[Action]:
        """Of the fixes for other errors, those that mend this one too."""
        return _offered(_best(self._mended.get(fault, ())))

    def changing(self, place: Location) -> list[Action]:
        """Of the fixes for errors, those that change the axiom in this place."""
        fixes = [
            fix
            for whole, fix in self._changed
            if whole.file == place.file and whole.start <= place.start and place.end <= whole.end
        ]
        return [fix.action for fix in _best(fixes)]

    def _plans(self, fault: Fault, in_full: bool, budget: Budget, patience: float) -> list[Plan]:
        planning = planner(self._analysis, budget)
        offers = _offers.setdefault(planning, {})
        if fault not in offers:
            count = _MOST_PLANS if in_full else 2
            plans = planning.propose([fault], count, budget, patience=patience).plans
            budget = budget.within(patience / 2)
            if plans and in_full:
                with suppress(Undecided):
                    plans += islice(planning.variants(plans[0], fault, budget), _MOST_VARIANTS)
                plans.sort(key=lambda plan: plan.cost)
                retainable = planning.retainable(plans[0], _MOST_TRIED_FOR_RETAINING, budget)
                with suppress(Undecided):
                    plans += (plan for _, plan in islice(retainable, _MOST_RETAINED))
            offers[fault] = plans
        return offers[fault]

    def _made(self, plans: Iterable[Plan]) -> Iterator[_Fix]:
        """Without those that the text cannot take, as next to a syntax error."""
        closure = self._analysis.closure
        for plan in plans:
            key = (plan.changes, plan.retained)
            if key not in self._fixes:
                try:
                    edits = edits_for(closure, plan)
                except CannotEdit:
                    continue
                kind = "refactor.rewrite" if plan.retained else "quickfix"
                self._fixes[key] = _Fix(plan.cost, Action(title(plan, closure.names), edits, kind))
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
    return sorted(fixes, key=lambda fix: fix.cost)[:_MOST_PLANS]


def _offered(fixes: Iterable[_Fix]) -> list[Action]:
    """The first is the preferred one."""
    return [
        action._replace(preferred=not rank and action.kind == "quickfix")
        for rank, (_, action) in enumerate(fixes)
    ]


def _faults_of(analysis: Analysis, finding: Finding, budget: Budget) -> list[Fault]:
    if finding.code == "inconsistent":
        return [INCONSISTENCY]
    if finding.code == "unsatisfiable" and finding.subject:
        return [emptiness(owl.Class(finding.subject))]
    if finding.code == "unsatisfiable-property" and finding.subject:
        faults = planner(analysis, budget).situation.faults
        kinds = (owl.ObjectProperty, owl.DataProperty)
        return [f for kind in kinds if (f := emptiness(kind(finding.subject))) in faults][:1]
    return []


def _with(finding: Finding, actions: Sequence[Action]) -> Finding:
    return finding._replace(actions=(*actions, *finding.actions))
