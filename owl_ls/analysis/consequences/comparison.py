"""Keeps, across edits, each name whose place in its hierarchy differs from the baseline's."""

from collections.abc import Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import (
    BOTTOMS,
    EMPTY,
    RANKED_KINDS,
    Ancestors,
    Ancestry,
    ancestry,
)
from owl_ls.analysis.browsing.backlog import Backlog
from owl_ls.analysis.browsing.stated import link_axiom, same_axiom
from owl_ls.analysis.consequences.baseline import baseline_of
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.reasoner import Inconsistent


class Link(NamedTuple):
    """To a direct parent or type, or to an equivalent. What is unsatisfiable has the bottom one."""

    lower: owl.Entity
    upper: owl.Entity
    is_mutual: bool = False

    @property
    def axiom(self) -> owl.LogicalAxiom:
        return (same_axiom if self.is_mutual else link_axiom)(self.lower, self.upper)


class _Shift(NamedTuple):
    above: Ancestors
    gained: list[Link]


class WasInconsistent(Undecided):
    def __init__(self) -> None:
        super().__init__("the earlier version is inconsistent, so everything followed from it")


class Comparison:
    """A service of an analysis. An edit costs it the names that it moves."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self.baseline = baseline_of(analysis)
        self.undecided: set[owl.Entity] = set()
        self._backlog = Backlog(analysis, *RANKED_KINDS)
        self._shifts: dict[owl.Entity, _Shift] = {}
        self._pending: set[owl.Entity] = set()
        self._edition, self._revision = self.baseline.edition, -1

    def catch_up(self, budget: Budget) -> None:
        """Raises `Undecided`. What it has found by then is kept, and is right."""
        analysis, baseline, pending = self._analysis, self.baseline, self._pending
        baseline.follow_commits(budget)
        now = ancestry(analysis, budget)
        self._backlog.catch_up(budget)
        if (self._edition, self._revision) != (baseline.edition, analysis.revision):
            pending |= self._take_suspects()
        for member in sorted(pending, key=lambda member: member not in self._shifts):
            self._shifts.pop(member, None)
            self.undecided.discard(member)
            try:
                self._compare(member, now, budget)
            except Inconsistent:
                raise WasInconsistent from None
            except OutOfTime:
                raise
            except Undecided:
                self.undecided.add(member)
            pending.remove(member)

    def gained(self) -> list[Link]:
        if self._revision != self._analysis.revision:
            return []
        settled = [shift for member, shift in self._shifts.items() if member not in self._pending]
        return [link for shift in settled for link in shift.gained]

    def lost(self, budget: Budget) -> Iterator[Link]:
        for member, shift in self._shifts.items():
            yield from _links_beyond(member, self.baseline, shift.above, budget)

    def _take_suspects(self) -> set[owl.Entity]:
        baseline, moved = self.baseline, self._backlog.names
        suspects: set[owl.Entity] = set()
        if self._edition != baseline.edition:
            self._backlog.add_all()
        if self._edition != baseline.edition or not baseline.changes:
            for each in (self._shifts, self._pending, self.undecided):
                each.clear()
        if baseline.changes:
            # Which of a name's ancestors are nearest turns on where those stand.
            shifts = self._shifts.items()
            suspects = moved | {name for name, shift in shifts if not moved.isdisjoint(shift.above)}
        moved.clear()
        self._edition, self._revision = baseline.edition, self._analysis.revision
        return suspects

    def _compare(self, member: owl.Entity, now: Ancestry, budget: Budget) -> None:
        if self._analysis.names.declares(member):
            above, before = now.above(member, budget), self.baseline.above(member, budget)
            if above != before:
                self._shifts[member] = _Shift(above, _links_beyond(member, now, before, budget))


def _links_beyond(
    member: owl.Entity, known: Ancestry, other: Ancestors, budget: Budget
) -> list[Link]:
    """Its links in one version that do not follow in another, where `other` stands above it."""
    if other is EMPTY or known.above(member, budget) <= other:
        return []
    if (nearest := known.nearest(member, budget)) is None:
        return [Link(member, BOTTOMS[type(member)])]
    links = [Link(member, parent) for parent in nearest.parents]
    links += [Link(member, equal, is_mutual=True) for equal in nearest.equivalents]
    return [link for link in links if link.upper not in other]
