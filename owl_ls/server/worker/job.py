"""What remains to be done for one open file."""

from collections.abc import Iterator
from enum import Enum, auto

from owl_ls.analysis import stages
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.stages import Stage
from owl_ls.reasoner.answers import Verdict
from owl_ls.workspace.closure import Closure

_QUICK_VERDICT_SECONDS = 0.5


class Milestone(Enum):
    VERDICT = auto()
    DONE = auto()


class Job:
    def __init__(self, closure: Closure) -> None:
        self.file = closure.root.file
        self.analysis = Analysis(closure)
        self.is_new = True
        self.is_given_up = False
        self._is_quick = False
        self.step: Stage | Milestone | None = None
        self._settings = closure.settings
        self.start_over()

    @property
    def is_urgent(self) -> bool:
        """Whether its next step is a verdict that is likely to be quick."""
        return self._is_quick and self.step is Milestone.VERDICT

    def note_reasoning(self, seconds: float, verdict: Verdict | None) -> None:
        """Without a verdict it was cancelled, and would have taken longer than that."""
        if verdict is None:
            self._is_quick &= seconds < _QUICK_VERDICT_SECONDS
        elif self.is_new:  # The time of a first load says nothing of the time of an edit.
            self._is_quick = verdict.consistent is not None and not verdict.undecided
        else:
            self._is_quick = seconds < _QUICK_VERDICT_SECONDS

    def start_over_if_changed(self) -> None:
        if self.edition != self.analysis.closure.edition:
            self.start_over()

    def start_over(self) -> None:
        analysis = self.analysis
        self.edition = analysis.closure.edition
        analysis.drop_findings()
        if self.is_given_up or analysis.settings is not self._settings:
            analysis.forget()
        self.is_given_up, self._settings = False, analysis.settings
        self._steps = self._all_steps()
        self.advance()

    def advance(self) -> None:
        self.step = next(self._steps, None)

    def _all_steps(self) -> Iterator[Stage | Milestone]:
        # Nothing may delay a quick verdict, and a slow one must not hold up the lints.
        if self._is_quick:
            yield Milestone.VERDICT
            yield from stages.linting()
        else:
            yield from stages.linting()
            yield Milestone.VERDICT
        yield from stages.reasoning()
        yield Milestone.DONE
