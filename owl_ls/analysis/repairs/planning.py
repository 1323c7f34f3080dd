"""The planner of an analysis, and its plans as edits."""

from collections.abc import Callable, Collection, Iterable

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations import errors
from owl_ls.analysis.repairs.recent_axioms import RecentAxioms
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.model.vocabulary import LS_KEEP
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.plan import INCONSISTENCY, Fault, Plan, added_by, emptiness
from owl_ls.repair.planner import Planner
from owl_ls.repair.situation import Situation, Weights
from owl_ls.repair.told import Told
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit
from owl_ls.workspace.marks import marks
from owl_ls.workspace.rewriting import Rewriting, why_read_only
from owl_ls.workspace.settings import REPAIR_WEIGHTS


def planner(analysis: Analysis, budget: Budget, keep: Iterable[owl.Axiom] = ()) -> Planner:
    """It is kept while the axioms, tests and `ls:keep` marks stay. `keep` acts as such marks."""
    kept = frozenset([*kept_axioms(analysis.closure), *keep])
    wishes = tuple([(test.axiom, test.must_follow) for test in tests(analysis) if test.axiom])
    # One at a time: marks and tests may change any number of times within a revision.
    latest: dict[object, Planner] = analysis.remember(planner, dict)
    if (kept, wishes) not in latest:
        situation = _situation(analysis, kept, wishes, budget)
        latest.clear()
        latest[kept, wishes] = Planner(situation)
    return latest[kept, wishes]


def root_faults(analysis: Analysis, budget: Budget) -> list[Fault]:
    """The inconsistency, or else the unsatisfiability of each root."""
    verdict = analysis.verdict(budget)
    if verdict.consistent is False:
        return [INCONSISTENCY]
    return [*map(emptiness, errors.roots(analysis, budget, exact=True).roots)]


def kept_axioms(closure: Closure) -> list[owl.Axiom]:
    return [mark.on for mark in marks(closure, LS_KEEP) if mark.on and indexes.is_true(mark.value)]


def edits_for(closure: Closure, plan: Plan) -> tuple[Edit, ...]:
    """They reach every place where a changed axiom stands. Raises `CannotEdit`."""
    rewriting = Rewriting(closure)
    written: set[owl.LogicalAxiom] = set()
    for change in plan.changes:
        first, *rest = change.removed
        rewriting.replace(first, [axiom for axiom in change.added if axiom not in written])
        written.update(change.added)
        for axiom in rest:
            rewriting.remove(axiom)
    for axiom in plan.retained:
        if axiom not in added_by(plan.changes):
            rewriting.add(axiom)
    return rewriting.edits()


def _situation(
    analysis: Analysis,
    kept: Collection[owl.Axiom],
    wishes: Collection[tuple[owl.LogicalAxiom, bool]],
    budget: Budget,
) -> Situation:
    closure = analysis.closure
    unwanted = [axiom for axiom, must_follow in wishes if not must_follow]
    # Plans for a file in RDF can still be shown. Elsewhere a plan is of use only if it can be made.
    read_only = (
        set() if why_read_only(closure.root) else set(filter(why_read_only, closure.sources))
    )

    def is_fixed(axiom: owl.LogicalAxiom) -> bool:
        return axiom in kept or any(place.source in read_only for place in closure.places(axiom))

    def is_imported(axiom: owl.LogicalAxiom) -> bool:
        return any(place.source is not closure.root for place in closure.places(axiom))

    def suspects() -> list[owl.LogicalAxiom]:
        return analysis.reasoner.module({name for f in faults for name in owl.signature(f)})

    faults = _faults(analysis, unwanted, budget)
    return Situation(
        analysis.reasoner,
        Told(_mentions(closure)),
        faults,
        [axiom for axiom, must_follow in wishes if must_follow],
        unwanted,
        Weights(**{name: analysis.settings[weight] for name, weight in REPAIR_WEIGHTS.items()}),
        is_fixed,
        is_imported,
        analysis.service(RecentAxioms).recency(suspects),
        lambda entity: closure.names.name(entity.iri),
    )


def _faults(
    analysis: Analysis, unwanted: Iterable[owl.LogicalAxiom], budget: Budget
) -> list[Fault]:
    verdict, reasoner = analysis.verdict(budget), analysis.reasoner
    if verdict.consistent is None:
        raise Undecided(f"whether the ontology is consistent is not known: {verdict.reason}")
    if not verdict.consistent:
        return [INCONSISTENCY]
    roots = [*map(emptiness, errors.roots(analysis, budget).roots)]
    properties = [goal.axiom for goal in errors.empty_properties(analysis, budget)]
    failed = [axiom for axiom in unwanted if reasoner.entails(axiom, budget)]
    classes = map(emptiness, verdict.unsatisfiable)
    return list(dict.fromkeys([*roots, *classes, *sorted(properties, key=owl.order), *failed]))


def _mentions(closure: Closure) -> Callable[[owl.Entity], list[owl.LogicalAxiom]]:
    def mentions(entity: owl.Entity) -> list[owl.LogicalAxiom]:
        stated = closure.axioms
        return [
            axiom
            for chunk in closure.index(indexes.names_used).get(entity)
            for axiom in chunk.axioms
            if isinstance(axiom, owl.LogicalAxiom)
            and axiom in stated
            and entity in owl.signature(axiom)
        ]

    return mentions
