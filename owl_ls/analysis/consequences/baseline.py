"""The earlier ontology that edits are measured against: the last commit, or else as opened."""

from functools import partial
from weakref import WeakKeyDictionary

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import RANKED_KINDS, TOPS, Ancestors, Ancestry, ancestry
from owl_ls.analysis.browsing.stated import stated_parents
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.property_hierarchy import PropertyHierarchy
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.disk import Disk
from owl_ls.workspace.git import reflog_of
from owl_ls.workspace.workspace import Workspace


class Baseline(Ancestry):
    """While nothing differs, it copies the answers of the ontology's own reasoner.

    A second reasoner is made only for what it has not had the chance to copy.
    """

    def __init__(self, closure: Closure, workspace: Workspace) -> None:
        likely_parents = partial(stated_parents, closure)
        super().__init__(self._earlier_reasoner, self._earlier_hierarchy, likely_parents)
        self._closure, self._workspace = closure, workspace
        self.changes = closure.watch_axioms(from_now=True)
        """The axioms added and removed since. It is never emptied."""
        self.is_commit = False
        self.edition = 0
        """Rises when another commit takes its place."""
        self._reflog = closure.root.path and reflog_of(closure.root.path)
        self._disk: Disk | None = None
        self._earlier: Reasoner | None = None
        self._hierarchy: PropertyHierarchy | None = None
        self._is_whole = False

    def follow_commits(self, budget: Budget) -> None:
        if self._reflog is None or (self._disk is not None and not self._disk.changed()):
            return
        from owl_ls.analysis.comparing.versions import as_committed

        self._disk = None  # If this is called off, the next call looks again.
        (disk := Disk()).watch(self._reflog)
        if (committed := as_committed(self._closure, self._workspace.blank(), budget)) is not None:
            self.is_commit = True
            then, now = committed.axioms, self._closure.axioms
            added, removed = (
                (now - then, then - now) if committed is not self._closure else ((), ())
            )
            if [set(added), set(removed)] != [*map(set, self.changes.peek())]:
                self.changes.take()
                self.changes.note(added, removed)
                self._above, self._splits, self._is_whole = {}, {}, False
                self._earlier = self._hierarchy = None
                self.edition += 1
        self._disk = disk

    def copy_answers(self, analysis: Analysis, budget: Budget) -> None:
        """Raises `Undecided`, and goes on from there at the next call."""
        if not self.changes and not self._is_whole:
            now = ancestry(analysis, budget)
            for member in (*TOPS.values(), *analysis.names.entities()):
                if isinstance(member, RANKED_KINDS) and member not in self._above:
                    self._above[member] = now.above(member, budget)
            self._earlier, self._hierarchy, self._is_whole = None, None, True

    def above(self, member: owl.Entity, budget: Budget) -> Ancestors:
        if self._is_whole and member not in self._above:  # It is new.
            itself = [] if isinstance(member, owl.NamedIndividual) else [member]
            return self._above[TOPS[type(member)]].union(itself)
        return super().above(member, budget)

    def _earlier_hierarchy(self) -> PropertyHierarchy:
        if self._hierarchy is None:
            names = self._closure.names.entities()
            self._hierarchy = PropertyHierarchy(self._earlier_reasoner, names)
        return self._hierarchy

    def _earlier_reasoner(self) -> Reasoner:
        if self._earlier is None:
            added, removed = self.changes.peek()
            self._earlier = Reasoner(self._closure.axioms)
            self._earlier.update(removed, added)
        return self._earlier


# Not a service, since it must outlast a change of the settings.
_baselines: WeakKeyDictionary[Analysis, Baseline] = WeakKeyDictionary()


def mark_opening(analysis: Analysis, workspace: Workspace) -> None:
    _baselines[analysis] = Baseline(analysis.closure, workspace)


def baseline_of(analysis: Analysis) -> Baseline:
    if analysis not in _baselines:
        mark_opening(analysis, Workspace())
    return _baselines[analysis]
