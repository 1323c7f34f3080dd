"""Which classes an edit may have moved, for each reader that keeps answers across edits."""

from weakref import WeakSet

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget


class Backlog:
    """The classes that a reader has yet to look at. It discards each when it is done with it."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._news = analysis.service(_News)
        self._news.backlogs.add(self)
        self.classes: set[owl.Class] = set()

    def catch_up(self, budget: Budget) -> None:
        self._news.spread(self._analysis, budget)


class _News:
    """The reasoner tells each change once, so this passes it on to all."""

    def __init__(self, analysis: Analysis) -> None:
        self.backlogs: WeakSet[Backlog] = WeakSet()
        self._changes = analysis.closure.watch_axioms(from_now=True)
        self._revision = -1

    def spread(self, analysis: Analysis, budget: Budget) -> None:
        if self._revision == analysis.revision:
            return
        moved = set(analysis.reasoner.classes())
        # A class also comes and goes with the axioms that name it.
        added, removed = self._changes.take()
        names = [name for axiom in (*added, *removed) for name in owl.signature(axiom)]
        moved.update([name for name in names if isinstance(name, owl.Class)])
        for backlog in self.backlogs:
            backlog.classes |= moved - {THING, NOTHING}
        self._revision = analysis.revision
