"""Which names an edit has moved, for each reader that keeps answers across edits."""

from collections.abc import Iterable

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import BOTTOMS, TOPS, property_hierarchy
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.growing_module import GrowingModule

_ENDS = {*TOPS.values(), *BOTTOMS.values()}


class Backlog:
    """The names that a reader has yet to look at. It discards each when it is done with it."""

    def __init__(self, analysis: Analysis, *kinds: type[owl.Entity]) -> None:
        self._analysis, self._kinds = analysis, kinds
        self._changes = analysis.closure.watch_axioms(from_now=True)
        self._asker = object()
        self._is_behind = self._are_types_behind = True
        self._assertions: GrowingModule | None = None
        self.names: set[owl.Entity] = set()
        self.add_all()

    def add_all(self) -> None:
        self._add(self._analysis.names.entities())

    def catch_up(self, budget: Budget) -> None:
        if self._changes or self._is_behind:
            self._is_behind = True
            self._take_edits()
            try:
                self._ask(budget)
            except OutOfTime:
                raise
            except Undecided:  # One name without an answer must not hide those of the others.
                self.add_all()
                self._asker, self._are_types_behind = object(), True
            self._is_behind = False

    def _take_edits(self) -> None:
        added, removed = self._changes.take()
        # A name comes and goes with the axioms that hold it.
        named = {name for axiom in (*added, *removed) for name in owl.signature(axiom)}
        self._add(named)
        if owl.NamedIndividual not in self._kinds:
            return
        if self._assertions is None:
            self._assertions = GrowingModule(lambda: self._analysis.reasoner)
            self._assertions.widen(())
            return
        joined, left = self._assertions.follow(added, removed)
        # Rules range over the individuals that are named, if only in a declaration.
        if joined or left or any(isinstance(name, owl.NamedIndividual) for name in named):
            self._are_types_behind = True

    def _ask(self, budget: Budget) -> None:
        reasoner = self._analysis.reasoner
        if owl.Class in self._kinds:
            self._add(reasoner.reclassified(self._asker, budget))
        if owl.ObjectProperty in self._kinds:
            self._add(property_hierarchy(self._analysis).moved(self._asker, budget))
        if owl.NamedIndividual in self._kinds and self._are_types_behind:
            self._add(reasoner.retyped(self._asker, budget))
            self._are_types_behind = False

    def _add(self, names: Iterable[owl.Entity]) -> None:
        self.names.update([n for n in names if isinstance(n, self._kinds) and n not in _ENDS])
