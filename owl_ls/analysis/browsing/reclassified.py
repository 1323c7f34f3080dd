"""Which classes an edit may have moved, for each reader that keeps answers across edits."""

from weakref import WeakSet

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.lint.affected_classes import AffectedClasses
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget

_MOST_TRACED = 2000
"""An edit that affects more names than this is taken to affect every class."""


class Backlog:
    """The classes that a reader has yet to look at. It discards each when it is done with it."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._news = analysis.service(_News)
        self._news.backlogs.add(self)
        self.classes: set[owl.Class] = set()

    def catch_up(self, budget: Budget) -> None:
        """Call it only while the ontology is consistent."""
        self._news.spread(self._analysis, budget)


class _News:
    """Traces each edit once, for all the readers."""

    def __init__(self, analysis: Analysis) -> None:
        self.backlogs: WeakSet[Backlog] = WeakSet()
        self._changes = analysis.closure.watch_axioms(from_now=True)
        self._affected = AffectedClasses(analysis.closure)
        self._affected.update(analysis.closure.axioms, ())

    def spread(self, analysis: Analysis, budget: Budget) -> None:
        if not self._changes:
            return
        added, removed = self._changes.peek()
        self._affected.update(added, removed)
        # A class can lose by a removal only where it could gain by adding that axiom back.
        affected = self._affected.by([*added, *removed], _MOST_TRACED, budget)
        moved = set(analysis.reasoner.classes() if affected is None else affected)
        # A class also comes and goes with the axioms that name it.
        names = [name for axiom in (*added, *removed) for name in owl.signature(axiom)]
        moved.update([name for name in names if isinstance(name, owl.Class)])
        self._changes.take()
        for backlog in self.backlogs:
            backlog.classes |= moved - {THING, NOTHING}
