"""What remains to be done for one open file."""

from collections.abc import Iterator
from enum import Enum, auto

from owl_ls.analysis import stages
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.runner import pauses
from owl_ls.analysis.stages import Stage
from owl_ls.reasoner.answers import Pause, Verdict
from owl_ls.workspace.closure import Closure

_QUICK_VERDICT_SECONDS = 0.5
_FIRST_PAUSE = Pause(0.3, errors=0)
"""With no errors too: an edit may have mended those that the editor still shows."""


class Milestone(Enum):
    RESUMED = auto()
    DONE = auto()


Step = Stage | Pause | Milestone
"""A `Pause` stands for work on the verdict, up to that pause."""


class Job:
    def __init__(self, closure: Closure) -> None:
        self.file = closure.root.file
        self.analysis = Analysis(closure)
        self.is_new = True
        self.is_given_up = False
        self._is_quick = False
        self.step: Step | None = None
        self._settings = closure.settings
        self.start_over()

    @property
    def is_urgent(self) -> bool:
        """Whether its next step is a verdict that is likely to be quick."""
        return self._is_quick and isinstance(self.step, Pause)

    def note_reasoning(self, seconds: float, verdict: Verdict | None) -> None:
        """Without a final verdict it was cut short, and would have taken longer than that."""
        self.seconds_reasoned += seconds
        if verdict is None or not verdict.is_final:
            self._is_quick &= self.seconds_reasoned < _QUICK_VERDICT_SECONDS
        elif self.is_new:  # The time of a first load says nothing of the time of an edit.
            self._is_quick = verdict.consistent is not None and not verdict.undecided
        else:
            self._is_quick = self.seconds_reasoned < _QUICK_VERDICT_SECONDS

    def start_over_if_changed(self) -> None:
        if self.edition != self.analysis.closure.edition:
            self.start_over()

    def start_over(self) -> None:
        analysis = self.analysis
        self.edition = analysis.closure.edition
        self.seconds_reasoned = 0.0
        analysis.drop_findings()
        if self.is_given_up or analysis.settings is not self._settings:
            analysis.forget()
        self.is_given_up, self._settings = False, analysis.settings
        self._steps = self._all_steps()
        self.advance()

    def advance(self) -> None:
        self.step = next(self._steps, None)

    def _all_steps(self) -> Iterator[Step]:
        # Nothing may delay a quick verdict, and a slow one must not hold up the lints.
        analysis, is_quick = self.analysis, self._is_quick
        if not is_quick:
            yield from stages.linting()
        yield _FIRST_PAUSE
        if analysis.early_verdict:
            yield from stages.glimpse()
        if is_quick:
            yield from stages.linting()
        for pause in pauses(analysis) if analysis.early_verdict else ():
            yield pause
            if analysis.early_verdict:
                yield from stages.meanwhile()
                yield Milestone.RESUMED
        yield from stages.reasoning(is_watched=True)
        yield Milestone.DONE
