"""The stages that add quick fixes. A file without errors never loads the code that finds them."""

from collections.abc import Iterator

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Finding
from owl_ls.analysis.repairs.recent_axioms import RecentAxioms
from owl_ls.reasoner.budget import Budget


def note_edits(analysis: Analysis, _: Budget) -> Iterator[Finding]:
    """It finds nothing. It runs first, so that it sees the edits that overtake later stages."""
    analysis.service(RecentAxioms).catch_up()
    return iter(())


def for_errors(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if _has_an_error(analysis, "errors"):
        from owl_ls.analysis.repairs import quick_fixes

        yield from quick_fixes.for_errors(analysis, budget, in_depth=False)


def substitutions(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    """A stage of its own, so that the fixes that only weaken never wait for it."""
    if _has_an_error(analysis, "errors"):
        from owl_ls.analysis.repairs import quick_fixes

        yield from quick_fixes.for_errors(analysis, budget, in_depth=True)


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
