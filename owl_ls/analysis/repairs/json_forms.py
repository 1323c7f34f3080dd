"""Plans and suspects as `owl-ls repair --format json` gives them."""

from typing import Any

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.repairs import wording
from owl_ls.repair.plan import Fault, Plan, empty_entity, single_changes
from owl_ls.repair.suspects import Suspect
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.location import shown_file


def plan_as_json(analysis: Analysis, plan: Plan) -> dict[str, Any]:
    return {
        "title": str(wording.title(plan, analysis.names)),
        "cost": round(plan.cost, 3),
        "changes": [
            {
                "remove": canonical(axiom),
                "add": [*map(canonical, part.added)],
                **_place(analysis, axiom),
                "rewrite": part.rewrite,
                "slip": wording.change_in_words(change, analysis.names) if change.parts else None,
            }
            for change in plan.changes
            for part in single_changes([change])
            for axiom in part.removed
        ],
        "retained": [*map(canonical, plan.retained)],
        "mends": [*map(fault_as_json, plan.mended)],
        "leaves": [*map(fault_as_json, plan.remaining)],
        "merges": [*map(canonical, plan.mergers)],
        "lost": [*map(canonical, plan.impact.lost)],
        "kept": [*map(canonical, plan.impact.kept)],
        "loss_decided": plan.impact.is_decided,
        "loss_checked": plan.impact.is_complete,
        "breaks": [*map(canonical, plan.broken)],
    }


def suspect_as_json(analysis: Analysis, suspect: Suspect) -> dict[str, Any]:
    return {
        "axiom": canonical(suspect.axiom),
        **_place(analysis, suspect.axiom),
        "errors": [*map(fault_as_json, suspect.errors)],
        "impact": round(suspect.impact, 2),
        "usage": suspect.usage,
        "cost": round(suspect.cost, 3),
        "fixed": suspect.is_fixed,
    }


def fault_as_json(fault: Fault) -> str:
    """The IRI of an unsatisfiable class or property, or else the axiom that must not follow."""
    entity = empty_entity(fault)
    return entity.iri if entity else canonical(fault)


def _place(analysis: Analysis, axiom: owl.LogicalAxiom) -> dict[str, str | int | None]:
    place = analysis.closure.places(axiom)[0].location
    return {"path": shown_file(place.file), "line": None if place.is_whole_file else place.line}
