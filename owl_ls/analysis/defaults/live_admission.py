"""Axioms on trial beside the strict ones of a file that is being edited."""

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.defaults.admission import Admission
from owl_ls.workspace.changes import Changes


class LiveAdmission:
    """An `Admission` that follows the edits. Its reasoner is built only when it is needed."""

    def __init__(self, analysis: Analysis) -> None:
        self._closure = analysis.closure
        self._state: tuple[Admission, Changes[owl.Axiom]] | None = None

    def admission(self) -> Admission:
        closure = self._closure
        if self._state is None:
            self._state = Admission(closure.axioms), closure.watch_axioms(from_now=True)
        admission, changes = self._state
        if changes:
            admission.update(*changes.take())
        return admission

    def release(self) -> None:
        self._state = None
