"""The stages that add quick fixes. A file without errors never loads the code that finds them."""

from collections.abc import Iterator
from math import inf

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.repairs.recent_axioms import RecentAxioms
from owl_ls.reasoner.budget import Budget

_MOST_HURRIED = 3
_SECONDS_FOR_FIRST_FIXES = 3.0


def note_edits(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    """It finds nothing. It runs first, so that it sees the edits that overtake later stages."""
    analysis.service(RecentAxioms).catch_up()
    return iter(())


def for_new_errors(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """In a large ontology, one fix for what an edit has just broken, ahead of the whole choice."""
    if not analysis.is_large:
        return
    known = analysis.service(_known_errors)
    errors = {(f.code, f.subject): f for f in analysis.findings["errors"] if f.severity == "error"}
    new = [finding for key, finding in errors.items() if key not in known]
    known.clear()
    known.update(errors)
    if new:
        from owl_ls.analysis.repairs import quick_fixes

        share = budget.within(_SECONDS_FOR_FIRST_FIXES)
        yield from quick_fixes.first_for(new[:_MOST_HURRIED], analysis, share)


def _known_errors(_: Analysis) -> set[object]:
    return set()


def for_errors(
    analysis: Analysis, budget: Budget, *, is_patient: bool, in_depth: bool = False
) -> Iterator[Finding]:
    """An editor can be patient, as it shows each fix when it comes. `check` waits for the last.

    `in_depth` is for a later stage, so that fixes which only weaken never wait for substitutions.
    """
    if _has_an_error(analysis, "errors"):
        from owl_ls.analysis.repairs import quick_fixes

        spare = inf if is_patient else analysis.spare_seconds
        yield from quick_fixes.for_errors(analysis, budget, spare, in_depth=in_depth)


def for_tests(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if _has_an_error(analysis, "tests"):
        from owl_ls.analysis.repairs import quick_fixes

        yield from quick_fixes.for_tests(analysis, budget)


def for_equivalences(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    from owl_ls.analysis.explanations.equivalences import CODES

    if any(found.code in CODES for found in analysis.findings.get("reasoned-lints", ())):
        from owl_ls.analysis.repairs import quick_fixes

        yield from quick_fixes.for_equivalences(analysis, budget)


def _has_an_error(analysis: Analysis, slot: str) -> bool:
    return any(found.severity == "error" for found in analysis.findings.get(slot, ()))
