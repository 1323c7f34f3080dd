"""What `owl/repair` and `owl/keep` answer, but with our own locations and edits."""

from contextlib import suppress
from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.repairs import wording
from owl_ls.analysis.repairs.diffs import unified_diff
from owl_ls.analysis.repairs.keep_action import keeping
from owl_ls.analysis.repairs.planning import edits_for, kept_axioms
from owl_ls.analysis.repairs.report import Request, answer, stated_axiom
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.plan import Fault, Plan, empty_entity, single_changes
from owl_ls.repair.planner import Planner
from owl_ls.repair.suspects import Suspect
from owl_ls.syntax.edits import CannotEdit
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.location import Edit
from owl_ls.workspace.settings import DETAIL_TIMEOUT

_MOST_TRIED_FOR_RETAINING = 12
_MOST_SUSPECTS = 200


def view(analysis: Analysis, budget: Budget, request: Request) -> dict[str, Any]:
    budget = budget.within(2 * analysis.settings[DETAIL_TIMEOUT])
    found = answer(analysis, request, budget)
    question = None
    with suppress(Undecided):
        question = found.question(budget)
    return {
        "plans": [_plan(analysis, found.planner, plan, budget) for plan in found.plans],
        "stuck": [_fault(analysis, fault) for fault in found.stuck],
        "question": [_statement(analysis, axiom) for axiom in question or ()],
        "suspects": [_suspect(analysis, suspect) for suspect in found.suspects[:_MOST_SUSPECTS]],
    }


def keep(analysis: Analysis, _: Budget, text: str) -> tuple[Edit, ...]:
    """The edits that mark an axiom with `ls:keep`: none if it is marked already."""
    axiom, closure = stated_axiom(analysis, text), analysis.closure
    try:
        return () if axiom in kept_axioms(closure) else keeping(closure, closure.places(axiom)[0])
    except CannotEdit as error:
        raise InputError(f"the axiom cannot be marked: {error}") from None


def _plan(analysis: Analysis, planning: Planner, plan: Plan, budget: Budget) -> dict[str, Any]:
    closure, names, show = analysis.closure, analysis.names, analysis.names.show
    edits = None
    with suppress(CannotEdit):
        edits = edits_for(closure, plan)
    retainable: list[owl.LogicalAxiom] = []
    with suppress(Undecided):
        retaining = planning.assessor.retainable(plan, _MOST_TRIED_FOR_RETAINING, budget)
        retainable += (axiom for axiom, _ in retaining)
    return {
        "title": str(wording.title(plan, names)),
        "cost": round(plan.cost, 3),
        "mends": [_fault(analysis, fault) for fault in plan.mended],
        "remains": len(plan.remaining),
        "lost": [*map(show, plan.impact.lost)],
        "lossChecked": plan.impact.is_complete,
        "kept": [*map(show, plan.impact.kept)],
        "retainable": [_statement(analysis, axiom) for axiom in retainable],
        "breaks": [*map(show, plan.broken)],
        "merges": [wording.merger_in_words(merger, names) for merger in plan.mergers],
        "changes": [
            {
                "axiom": canonical(axiom),
                "remove": show(axiom),
                "add": [*map(show, part.added)],
                "rewrite": part.rewrite,
                "slip": wording.change_in_words(change, names) if change.parts else None,
                "location": closure.places(axiom)[0].location,
            }
            for change in plan.changes
            for part in single_changes([change])
            for axiom in part.removed
        ],
        "diff": "\n".join(unified_diff(closure, edits or ())),
        "edit": edits,
    }


def _suspect(analysis: Analysis, suspect: Suspect) -> dict[str, Any]:
    return {
        **_statement(analysis, suspect.axiom),
        "errors": [_fault(analysis, fault) for fault in suspect.errors],
        "impact": round(suspect.impact, 2),
        "usage": suspect.usage,
        "cost": round(suspect.cost, 3),
        "fixed": suspect.is_fixed,
        "location": analysis.closure.places(suspect.axiom)[0].location,
    }


def _statement(analysis: Analysis, axiom: owl.LogicalAxiom) -> dict[str, str]:
    return {"axiom": canonical(axiom), "text": analysis.names.show(axiom)}


def _fault(analysis: Analysis, fault: Fault) -> dict[str, str | None]:
    entity = empty_entity(fault)
    label = wording.fault_in_words(fault, analysis.names)
    return {"label": label, "iri": entity.iri if entity else None}
