"""An imports closure joined with its reasoner: what every stage, hover and command is given."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar
from weakref import WeakSet

from owl_ls import model as owl
from owl_ls.analysis.findings import Finding
from owl_ls.reasoner.answers import Pause, Progress, Verdict
from owl_ls.reasoner.budget import UNLIMITED, Budget
from owl_ls.workspace.changes import Changes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.configuration import Settings
from owl_ls.workspace.location import Location
from owl_ls.workspace.names import NameIndex
from owl_ls.workspace.settings import DETAIL_TIMEOUT
from owl_ls.workspace.source import Source

if TYPE_CHECKING:
    from owl_ls.reasoner.reasoner import Reasoner

_T = TypeVar("_T")
_LARGE = 5000
"""Logical axioms and declarations."""
_SPARE_SHARE = 0.1


class Analysis:
    """It lives as long as its file is open, and catches up with edits when it is next asked."""

    def __init__(self, closure: Closure) -> None:
        self.closure = closure
        self.findings: dict[str, list[Finding]] = {}
        """What the stages have found so far for the text as it is, by slot."""
        self.most_findings: int | None = None
        """How many of one code are shown in a file. A stage may stop at one more than that."""
        self._reasoner: Reasoner | None = None
        self._changes: Changes[owl.Axiom] | None = None
        self._watchers: WeakSet[Changes[owl.Axiom]] = WeakSet()
        self._revision = 0
        self._verdict: Verdict | None = None
        self._remembered: dict[Hashable, Any] = {}
        self._outdated: dict[str, object] = {}
        self._services: dict[Callable[[Analysis], Any], Any] = {}

    @property
    def source(self) -> Source:
        """The file itself."""
        return self.closure.root

    @property
    def names(self) -> NameIndex:
        return self.closure.names

    @property
    def settings(self) -> Settings:
        return self.closure.settings

    @property
    def is_large(self) -> bool:
        """Whether a search for something better is likely to take all the time that it is given."""
        return len(self.closure.axioms) >= _LARGE

    @property
    def spare_seconds(self) -> float:
        """For such a search, when something waits for its end."""
        seconds: float = self.settings[DETAIL_TIMEOUT]
        return seconds * _SPARE_SHARE if self.is_large else seconds

    @property
    def reasoner(self) -> "Reasoner":
        """Over `closure.axioms`, which leaves out default axioms. Leave it as you found it."""
        self._catch_up()
        if self._reasoner is None:
            from owl_ls.reasoner.reasoner import Reasoner

            self._reasoner = Reasoner(self.closure.axioms)
        return self._reasoner

    @property
    def revision(self) -> int:
        """Rises when `closure.axioms` changes, and so not for layout, labels or comments."""
        self._catch_up()
        return self._revision

    def verdict(self, budget: Budget = UNLIMITED, progress: Progress | None = None) -> Verdict:
        """Reasons once for each revision: what was undecided stays so until `forget`.

        While `decide` is paused, this is the early verdict.
        """
        self._catch_up()
        return self.early_verdict or self.decide(budget, progress)

    def decide(
        self, budget: Budget, progress: Progress | None = None, pause: Pause | None = None
    ) -> Verdict:
        """Goes on towards the final verdict."""
        self._catch_up()
        if self.source.is_unreadable:
            return Verdict(None, (), {}, "the file cannot be read")
        if self._verdict is None or not self._verdict.is_final:
            early, self._verdict = self._verdict, self.reasoner.verdict(budget, progress, pause)
            if early is not None and early != self._verdict:
                self._drop_answers()
        return self._verdict

    @property
    def early_verdict(self) -> Verdict | None:
        """What is known so far, if `decide` is paused."""
        return None if self._verdict is None or self._verdict.is_final else self._verdict

    @contextmanager
    def supposing(
        self, added: Sequence[owl.Axiom], removed: Sequence[owl.Axiom], budget: Budget
    ) -> Iterator[Verdict]:
        """Within it, the reasoner and all answers are those after a change that no file has."""
        verdict, reasoner, remembered = self.verdict(budget), self.reasoner, self._remembered
        if not added and not removed:
            yield verdict
            return

        def update(new: Sequence[owl.Axiom], old: Sequence[owl.Axiom]) -> None:
            for changes in self._watchers:
                changes.note(new, old)
            reasoner.update(new, old)

        try:
            update(added, removed)
            self._remembered = {}
            self._verdict = reasoner.verdict(budget, skip=verdict.undecided)
            yield self._verdict
        finally:
            update(removed, added)
            self._verdict, self._remembered = verdict, remembered

    def watch_reasoner(self) -> Changes[owl.Axiom]:
        """Follows its axioms from now on, the supposed ones too, while the result is kept."""
        self._watchers.add(changes := self.closure.watch_axioms(from_now=True))
        return changes

    def remember(self, key: Hashable, compute: Callable[[], _T]) -> _T:
        """`compute()`, kept for this revision. It must hold no places: those move with any edit."""
        self._catch_up()
        if key not in self._remembered:
            self._remembered[key] = compute()
        value: _T = self._remembered[key]
        return value

    def service(self, make: Callable[["Analysis"], _T]) -> _T:
        """The one `make(self)`, such as an instance of a class: for state that outlives edits."""
        if make not in self._services:
            self._services[make] = make(self)
        service: _T = self._services[make]
        return service

    def forget(self) -> None:
        """Drops the answers, but not the reasoner's work: for when the settings have changed."""
        self._verdict = None
        self._remembered.clear()
        self._services.clear()

    def drop_findings(self) -> None:
        if self.findings:
            self._outdated["findings"], self.findings = self.findings, {}

    def release_outdated(self) -> None:
        """Freeing what an edit has outdated takes longer than its verdict, so it waits for this."""
        self._outdated.clear()

    def give_up(self, reason: str, *, is_faulty: bool = False) -> None:
        """Leaves what is still open undecided. After a fault the reasoner is not trusted again."""
        if is_faulty:
            self._reasoner, self._verdict = None, Verdict(None, (), {}, reason)
        elif self._verdict is None or not self._verdict.is_final:
            known = self.decide(Budget(0))
            undecided = dict.fromkeys(known.undecided, reason)
            self._verdict = known._replace(undecided=undecided, reason=known.reason and reason)

    def locate(self, entity: owl.Entity) -> Location:
        """Where to report on an entity: its name where it is defined."""
        return self.names.definition(entity) or self.source.header_location

    def _drop_answers(self) -> None:
        if self._remembered:
            self._outdated["answers"], self._remembered = self._remembered, {}

    def _catch_up(self) -> None:
        if self._changes is None:
            self._changes = self.closure.watch_axioms(from_now=True)
        elif self._changes:
            added, removed = self._changes.take()
            self._revision += 1
            self._verdict = None
            self._drop_answers()
            # If the update fails half way, the next question starts afresh.
            reasoner, self._reasoner = self._reasoner, None
            if reasoner is not None:
                reasoner.update(added, removed)
            self._reasoner = reasoner
