"""Axioms on trial beside the strict ones, and the words for why one is turned away."""

from collections.abc import Iterable

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import Items, Line, code, link_to
from owl_ls.defaults.admission import Admission, Clash
from owl_ls.explain.justifications import Justifier
from owl_ls.explain.subsets import in_order
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.workspace.changes import Changes

_SECONDS_TO_SHRINK = 0.2
_MOST_AXIOMS_SHOWN = 12


class Trial:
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


def harm(analysis: Analysis, clash: Clash) -> str:
    """What completes "It would …"."""
    subject = clash.goal.subject
    if subject is not None:
        return f"make {analysis.names.name(subject.iri)} unsatisfiable"
    if clash.goal.is_error:
        return "make the ontology inconsistent"
    return f"fail the test against {analysis.names.show(clash.goal.axiom)}"


def shrunk(clash: Clash, budget: Budget) -> Clash:
    """With a minimal trace, if one is found quickly."""
    try:
        minimal = Justifier(clash.goal, budget.within(_SECONDS_TO_SHRINK)).minimal(clash.trace)
    except Undecided:
        return clash
    return clash._replace(trace=minimal or clash.trace)


def axiom_list(
    analysis: Analysis, axioms: Iterable[owl.LogicalAxiom], unwritten: str = ""
) -> Items:
    """Each with a link to its line, or else the remark for one that is in no file."""
    ordered = in_order(axioms)
    lines = [axiom_line(analysis, axiom, unwritten) for axiom in ordered[:_MOST_AXIOMS_SHOWN]]
    more = len(ordered) - len(lines)
    return Items([*lines, (f"and {more} more",)] if more else lines)


def axiom_line(analysis: Analysis, axiom: owl.Axiom, unwritten: str = "") -> Line:
    places = analysis.closure.places(axiom)
    where = link_to(places[0].location, analysis.source.file) if places else unwritten
    is_default = bool(places) and axiom not in analysis.closure.axioms
    return code(analysis.names.show(axiom)), " ", where, " (a default)" if is_default else ""
