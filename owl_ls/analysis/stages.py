"""Everything that contributes findings, in the order in which it runs.

A stage's module is imported when its turn comes, so that it delays nothing before it.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.checking import (
    syntax_errors,
    unresolved_imports,
    verdict_findings,
    wrong_settings,
)
from owl_ls.analysis.findings import Finding
from owl_ls.reasoner.budget import Budget


class Stage(NamedTuple):
    """Between two of the findings that `find` yields, it may be dropped or paused.

    What it yields replaces what is in its slot, so that a later stage can refine an earlier one,
    whose findings it sees in `analysis.findings[slot]`. If it `amends`, or raises `Undecided`,
    the earlier findings stay but for those that it has yielded again.
    """

    slot: str
    find: Callable[[Analysis, Budget], Iterable[Finding]]
    amends: bool = False


def reading() -> Iterator[Stage]:
    """These cost next to nothing. The editor has them at once, without the reasoning process."""
    yield Stage("syntax", syntax_errors.findings)
    yield Stage("imports", unresolved_imports.findings)
    yield Stage("settings", wrong_settings.findings)


def linting() -> Iterator[Stage]:
    """These do not reason."""
    from owl_ls.analysis.defaults import stated_rules
    from owl_ls.analysis.lints import structural
    from owl_ls.analysis.repairs import stages as repairs
    from owl_ls.analysis.testing import ontology_tests

    yield Stage("recent edits", repairs.note_edits)
    yield Stage("lints", structural.findings)
    yield Stage("test syntax", ontology_tests.problems)
    yield Stage("rule syntax", stated_rules.findings)


def bare_verdict() -> Iterator[Stage]:
    """These stand in for `reasoning` where nothing is to be explained."""
    yield Stage("undecided", verdict_findings.undecided_in_brief)
    yield Stage("errors", verdict_findings.inconsistency)


def glimpse() -> Iterator[Stage]:
    """When a verdict first proves slow. They take little time from it."""
    from owl_ls.analysis.explanations import errors

    yield Stage("errors", errors.first)


def meanwhile() -> Iterator[Stage]:
    """While a hard class is open: all the errors that do not need it, with their fixes."""
    from owl_ls.analysis.explanations import errors, failed_tests
    from owl_ls.analysis.repairs import stages as repairs

    yield Stage("errors", errors.first)
    yield Stage("errors", errors.with_properties)
    yield Stage("tests", failed_tests.findings)
    yield Stage("errors", partial(repairs.for_errors, is_patient=False), amends=True)
    yield Stage("tests", repairs.for_tests, amends=True)


def reasoning(*, is_watched: bool = False) -> Iterator[Stage]:
    """After the verdict, in order of cost. Each has `detail-timeout` seconds.

    Where someone watches the findings come in, some are worth sending before they are complete.
    """
    yield Stage("undecided", verdict_findings.undecided)
    from owl_ls.analysis.explanations import errors

    yield Stage("errors", errors.first)
    yield Stage("errors", errors.with_properties)
    from owl_ls.analysis.explanations import failed_tests
    from owl_ls.analysis.repairs import stages as repairs

    if is_watched:
        yield Stage("errors", repairs.for_new_errors, amends=True)
    yield Stage("tests", failed_tests.findings)
    yield Stage("errors", errors.more)
    yield Stage("errors", partial(repairs.for_errors, is_patient=is_watched), amends=True)
    yield Stage("tests", repairs.for_tests, amends=True)
    in_depth = partial(repairs.for_errors, is_patient=is_watched, in_depth=True)
    yield Stage("errors", in_depth, amends=True)
    if is_watched:
        from owl_ls.analysis.consequences import findings as consequences

        yield Stage("consequences", consequences.findings)
    from owl_ls.analysis.checking import errors_in_imports
    from owl_ls.analysis.defaults import findings as defaults
    from owl_ls.analysis.lints import reasoned
    from owl_ls.analysis.suggestions import hints

    yield Stage("reasoned-lints", reasoned.findings)
    yield Stage("errors in imports", errors_in_imports.findings)
    yield Stage("defaults", defaults.findings)
    yield Stage("suggestions", hints.findings)
    from owl_ls.analysis.explanations import equivalences

    yield Stage("reasoned-lints", equivalences.explained, amends=True)
    yield Stage("reasoned-lints", repairs.for_equivalences, amends=True)
