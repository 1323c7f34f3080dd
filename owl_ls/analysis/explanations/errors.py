"""The findings for logical errors: each with its argument, and the parts of axioms to blame.

`first` shows what one justification for each root gives. `with_properties` adds the unsatisfiable
properties. `more` looks for hidden roots and further justifications. Both show the same findings
again with what they have found.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.causes import undecided_finding
from owl_ls.analysis.explanations.blame import Blame
from owl_ls.analysis.explanations.shared import explainer
from owl_ls.analysis.findings import Finding
from owl_ls.explain.descent import Descent, Heir, descent_of
from owl_ls.explain.explainer import roots_without_individuals
from owl_ls.explain.goals import INCONSISTENCY, Goal, unsatisfiability
from owl_ls.explain.justifications import Justification
from owl_ls.explain.roots import RootFault, Roots
from owl_ls.reasoner.budget import Budget, Undecided

_DERIVED = "unsatisfiable-derived"
_MOST_REASONS_SOUGHT = 12
_SECONDS_FOR_MORE_REASONS = 0.5
_SECONDS_FOR_FIRST_ROOTS = 2.0
_SECONDS_OF_GRACE = 0.5


class _Known:
    """What has been found out for one revision, so that an edit to a label costs no reasoning."""

    def __init__(self) -> None:
        self.roots: Roots | None = None
        self.is_searched = False
        self.without_individuals: Roots | None = None
        """In an inconsistent ontology: those that there are without its individuals."""
        self.properties: list[Goal] = []
        self.doubt = ""
        """Why it is undecided whether all the other properties are satisfiable."""
        self.counts: dict[Goal, tuple[int, bool]] = {}
        """How many justifications were found, and whether those are all."""


def roots(analysis: Analysis, budget: Budget, *, exact: bool = False) -> Roots:
    """Of the verdict's classes. With `exact`, it spends up to half of the budget on hidden ones."""
    known, verdict = analysis.remember(_Known, _Known), analysis.verdict(budget)
    classes, undecided = verdict.unsatisfiable, verdict.undecided
    if known.roots is None:
        share = budget.within(_SECONDS_FOR_FIRST_ROOTS)
        if budget.seconds_left <= 0:
            share = Budget(_SECONDS_OF_GRACE)  # The verdict took it all, but a root must be shown.
        known.roots = explainer(analysis).roots(classes, share, undecided)
    if exact and not known.is_searched:
        share = budget.within(budget.seconds_left / 2)
        found = explainer(analysis).exact_roots(classes, share, undecided)
        if len(found.unexplained) <= len(known.roots.unexplained):
            known.roots = found
        known.is_searched = True
    return known.roots


def descent(analysis: Analysis, found: Roots) -> Descent:
    """How these roots and their derived classes are shown."""
    latest: list[tuple[Roots, Descent]] = analysis.remember(descent, list)
    if not latest or latest[0][0] is not found:
        latest[:] = [(found, descent_of(found, analysis.reasoner.axioms))]
    return latest[0][1]


def roots_despite_inconsistency(analysis: Analysis, budget: Budget) -> Roots:
    """Of an inconsistent ontology: those that it has without its individuals, as time allows."""
    known = analysis.remember(_Known, _Known)
    if known.without_individuals is None:
        share = budget.within(min(_SECONDS_FOR_FIRST_ROOTS, budget.seconds_left / 4))
        known.without_individuals = roots_without_individuals(analysis.reasoner.axioms, share)
    return known.without_individuals


def empty_properties(analysis: Analysis, budget: Budget) -> list[Goal]:
    known = analysis.remember(_Known, _Known)

    def find() -> None:
        try:
            empty = analysis.reasoner.unsatisfiable_properties(budget)
            known.properties = [unsatisfiability(name) for name in empty]
        except Undecided as reason:
            known.doubt = str(reason)

    if analysis.verdict(budget).consistent:
        analysis.remember(empty_properties, find)
    return known.properties


def first(
    analysis: Analysis, budget: Budget, ready: Mapping[str | None, Finding] = {}
) -> Iterator[Finding]:
    """`ready` has findings for derived classes that need not be made again, by IRI."""
    verdict, known = analysis.verdict(budget), analysis.remember(_Known, _Known)
    blame = Blame(analysis, budget)
    if verdict.consistent is False:
        reasons = _reasons(analysis, INCONSISTENCY, budget)
        yield blame.error(INCONSISTENCY, reasons, known.counts.get(INCONSISTENCY))
        if known.without_individuals is not None:
            # Every class is empty for now, so `Report.roots` names none.
            findings = _of_classes(analysis, known.without_individuals, blame, {})
            yield from (finding._replace(is_root=False) for finding in findings)
        yield from blame.culprits()
        return
    found = roots(analysis, budget)
    most = analysis.most_findings and analysis.most_findings + 1
    yield from _of_classes(analysis, found, blame, ready)
    for number, named in enumerate(found.unexplained[:most]):
        if len(verdict.unsatisfiable) == 1 and not verdict.undecided:  # No other is to blame.
            goal = unsatisfiability(named)
            yield blame.error(goal, explainer(analysis).known(goal), known.counts.get(goal))
        else:
            yield blame.unexplained(named, as_error=not number and not found.roots)
    for goal in known.properties[:most]:
        if (inherited := inherited_fault(analysis, goal, budget)) is not None:
            heirs = descent(analysis, found).heirs
            tops = [heirs[root].roots if root in heirs else (root,) for root in inherited.roots]
            yield blame.derived(goal, Heir(tuple({root: None for top in tops for root in top})))
        else:
            yield blame.error(goal, _reasons(analysis, goal, budget), known.counts.get(goal))
    if known.doubt and verdict.is_final and not verdict.undecided:
        message = "Whether every property is satisfiable is undecided"
        yield undecided_finding(analysis, message, known.doubt)
    yield from blame.culprits()


def _of_classes(
    analysis: Analysis, found: Roots, blame: Blame, ready: Mapping[str | None, Finding]
) -> Iterator[Finding]:
    known, shown = analysis.remember(_Known, _Known), descent(analysis, found)
    most = analysis.most_findings and analysis.most_findings + 1
    for root, fault in islice(shown.errors.items(), most):
        goal = unsatisfiability(root)
        reasons = list(dict.fromkeys([fault, *explainer(analysis).known(goal)]))
        yield blame.error(goal, reasons, known.counts.get(goal))
    for named, heir in islice(shown.heirs.items(), most):
        yield ready.get(named.iri) or blame.derived(unsatisfiability(named), heir)


def with_properties(analysis: Analysis, budget: Budget) -> Iterable[Finding]:
    shown = analysis.findings.get("errors", ())
    if not empty_properties(analysis, budget) and not analysis.remember(_Known, _Known).doubt:
        return shown
    return first(analysis, budget, {f.subject: f for f in shown if f.code == _DERIVED})


def more(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    known = analysis.remember(_Known, _Known)
    goals = []
    if analysis.verdict(budget).consistent is False:
        goals.append(INCONSISTENCY)
        roots_despite_inconsistency(analysis, budget)
    before = descent(analysis, roots(analysis, budget))
    after = descent(analysis, exact := roots(analysis, budget, exact=True))
    classes = islice(after.errors or exact.unexplained[:1], analysis.most_findings)
    searching = budget.within(min(budget.seconds_left / 2, analysis.spare_seconds))
    goals += map(unsatisfiability, classes)
    goals += [goal for goal in known.properties if not inherited_fault(analysis, goal, budget)]
    for goal in goals:
        if goal not in known.counts:
            share = searching.within(_SECONDS_FOR_MORE_REASONS)
            found = explainer(analysis).justifications(goal, share, _MOST_REASONS_SOUGHT)
            known.counts[goal] = len(found.justifications), found.complete
    same = {named.iri for named, why in before.heirs.items() if after.heirs.get(named) == why}
    shown = analysis.findings.get("errors", ())
    ready: dict[str | None, Finding]
    ready = {f.subject: f for f in shown if f.code == _DERIVED and f.subject in same}
    fixes = {(f.code, f.subject): f.actions for f in shown if f.actions}
    for finding in first(analysis, budget, ready):
        yield finding._replace(actions=fixes.get((finding.code, finding.subject), finding.actions))


def _reasons(analysis: Analysis, goal: Goal, budget: Budget) -> list[Justification]:
    """Empty if none could be found in time."""

    def find() -> None:
        with suppress(Undecided):
            explainer(analysis).justification(goal, budget)

    analysis.remember((_reasons, goal), find)
    return explainer(analysis).known(goal)


def inherited_fault(analysis: Analysis, goal: Goal, budget: Budget) -> RootFault | None:
    """The fault of a root that makes a property unsatisfiable too, if there is one."""
    found = roots(analysis, budget).roots.items()
    for reason in _reasons(analysis, goal, budget)[:1]:
        for root, fault in found:
            if fault <= reason:
                return RootFault(fault, (root,))
    return None
