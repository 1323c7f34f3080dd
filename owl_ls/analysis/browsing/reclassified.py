"""Which classes an edit may have moved, for each reader that keeps answers across edits."""

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided


class Backlog:
    """The classes that a reader has yet to look at. It discards each when it is done with it."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        self._changes = analysis.closure.watch_axioms(from_now=True)
        self.classes: set[owl.Class] = set()

    def catch_up(self, budget: Budget) -> None:
        reasoner = self._analysis.reasoner
        try:
            self.classes.update(reasoner.reclassified(self, budget))
        except OutOfTime:
            raise
        except Undecided:  # One class without an answer must not hide those of the others.
            self.classes.update(reasoner.classes())
        # A class also comes and goes with the axioms that name it.
        added, removed = self._changes.take()
        names = [name for axiom in (*added, *removed) for name in owl.signature(axiom)]
        self.classes.update([name for name in names if isinstance(name, owl.Class)])
        self.classes -= {THING, NOTHING}
