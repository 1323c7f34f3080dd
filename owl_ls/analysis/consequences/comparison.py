"""Keeps, across edits, each class and individual whose place differs from the baseline's."""

from collections.abc import Iterator
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import EMPTY, Ancestry, Member, ancestry
from owl_ls.analysis.browsing.reclassified import Backlog
from owl_ls.analysis.browsing.stated import link_axiom, same_axiom
from owl_ls.analysis.consequences.baseline import baseline_of
from owl_ls.model.vocabulary import NOTHING
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.reasoner import Inconsistent


class Link(NamedTuple):
    """To a direct parent or type, or to an equivalent. An unsatisfiable class has owl:Nothing."""

    lower: Member
    upper: owl.Class
    is_mutual: bool = False

    @property
    def axiom(self) -> owl.LogicalAxiom:
        return (same_axiom if self.is_mutual else link_axiom)(self.lower, self.upper)


class _Shift(NamedTuple):
    above: frozenset[owl.Class]
    gained: list[Link]


class WasInconsistent(Undecided):
    def __init__(self) -> None:
        super().__init__("the earlier version is inconsistent, so everything followed from it")


class Comparison:
    """A service of an analysis. An edit costs it the classes that it moves, and the individuals."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self.baseline = baseline_of(analysis)
        self.undecided: set[Member] = set()
        self._backlog = Backlog(analysis)
        self._shifts: dict[Member, _Shift] = {}
        self._pending: set[Member] = set()
        self._edition = self._revision = -1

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

    def _take_suspects(self) -> set[Member]:
        analysis, moved = self._analysis, self._backlog.classes
        suspects: set[Member] = set()
        if not self.baseline.changes or self._edition != self.baseline.edition:
            for each in (self._shifts, self._pending, self.undecided):
                each.clear()
        if self.baseline.changes:
            is_fresh = self._edition != self.baseline.edition
            suspects.update(analysis.reasoner.classes() if is_fresh else moved)
            suspects.update(analysis.reasoner.individuals())
            for member, shift in self._shifts.items():
                # Which of its superclasses are nearest turns on where those stand.
                if isinstance(member, owl.NamedIndividual) or not moved.isdisjoint(shift.above):
                    suspects.add(member)
        moved.clear()
        self._edition, self._revision = self.baseline.edition, analysis.revision
        return suspects

    def _compare(self, member: Member, now: Ancestry, budget: Budget) -> None:
        if self._analysis.names.declares(member):
            above, before = now.above(member, budget), self.baseline.above(member, budget)
            if above != before:
                self._shifts[member] = _Shift(above, _links_beyond(member, now, before, budget))


def _links_beyond(
    member: Member, known: Ancestry, other: frozenset[owl.Class], budget: Budget
) -> list[Link]:
    """Its links in one version that do not follow in another, where `other` stands above it."""
    if other is EMPTY or (above := known.above(member, budget)) <= other:
        return []
    if above is EMPTY:
        return [Link(member, NOTHING)]
    parents, same = known.nearest(member, budget)
    links = [Link(member, each) for each in parents] + [Link(member, each, True) for each in same]
    return [link for link in links if link.upper not in other]
