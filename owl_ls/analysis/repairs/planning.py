"""The planner of an analysis, and its plans as edits."""

from collections.abc import Callable, Collection, Iterable

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.explanations import errors
from owl_ls.analysis.repairs.recent_axioms import RecentAxioms
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.explain.recent import Recent
from owl_ls.explain.roots import Roots
from owl_ls.model.vocabulary import LS_KEEP
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.plan import (
    INCONSISTENCY,
    Change,
    Fault,
    Plan,
    added_by,
    emptiness,
    empty_entity,
    single_changes,
)
from owl_ls.repair.planner import Planner
from owl_ls.repair.situation import Provenance, Situation, Weights, Wishes
from owl_ls.repair.told import Told
from owl_ls.syntax.edits import CannotEdit, Edits
from owl_ls.workspace import indexes, ownership
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit
from owl_ls.workspace.marks import marks
from owl_ls.workspace.rewriting import Rewriting, why_read_only
from owl_ls.workspace.settings import REPAIR_WEIGHTS
from owl_ls.workspace.source import Source

_NO_WISHES = Wishes()
_MOST_PLANNERS = 2


def planner(analysis: Analysis, budget: Budget, wishes: Wishes = _NO_WISHES) -> Planner:
    """`wishes` add to the tests and `ls:keep` marks. It is kept while those and the axioms stay."""
    marked = [(test.axiom, test.must_follow) for test in tests(analysis) if test.axiom]
    wishes = wishes._replace(
        wanted=(*(axiom for axiom, must_follow in marked if must_follow), *wishes.wanted),
        unwanted=tuple([axiom for axiom, must_follow in marked if not must_follow]),
        kept=wishes.kept.union(kept_axioms(analysis.closure)).difference(wishes.removed),
    )
    # Only the last few: marks, tests and answers may change any number of times in a revision.
    latest: Recent[object, Planner] = analysis.remember(planner, lambda: Recent(_MOST_PLANNERS))
    # Hidden roots may have come to light since the first fixes.
    key = wishes, tuple(errors.roots(analysis, budget).roots.items())
    return latest.get(key) or latest.put(key, Planner(_situation(analysis, wishes, budget)))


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
    for change in single_changes(plan.changes):
        first, *rest = change.removed
        rewriting.replace(first, [axiom for axiom in change.added if axiom not in written])
        written.update(change.added)
        for axiom in rest:
            rewriting.remove(axiom)
    for axiom in plan.retained:
        if axiom not in added_by(plan.changes):
            rewriting.add(axiom)
    return rewriting.edits()


def _situation(analysis: Analysis, wishes: Wishes, budget: Budget) -> Situation:
    closure, verdict, reasoner = analysis.closure, analysis.verdict(budget), analysis.reasoner
    if verdict.consistent is None:
        raise Undecided(f"whether the ontology is consistent is not known: {verdict.reason}")
    roots = (errors.roots if verdict.consistent else errors.roots_despite_inconsistency)(
        analysis, budget
    )
    faults = _errors(analysis, roots, budget) if verdict.consistent else [INCONSISTENCY]
    empty = {*roots.roots, *roots.derived, *filter(None, map(empty_entity, faults))}
    against = (*wishes.unwanted, *wishes.denied) if verdict.consistent else wishes.denied
    faults += [axiom for axiom in against if reasoner.entails(axiom, budget)]
    return Situation(
        reasoner,
        told_of(closure),
        list(dict.fromkeys(faults)),
        {emptiness(root): reason for root, reason in roots.roots.items()},
        empty,
        verdict.undecided,
        wishes,
        _provenance(analysis, faults),
        Weights(**{name: analysis.settings[weight] for name, weight in REPAIR_WEIGHTS.items()}),
        lambda entity: closure.names.name(entity.iri),
    )


def _errors(analysis: Analysis, roots: Roots, budget: Budget) -> list[Fault]:
    classes = [*roots.roots, *analysis.verdict(budget).unsatisfiable]
    properties = [goal.axiom for goal in errors.empty_properties(analysis, budget)]
    return [*map(emptiness, classes), *sorted(properties, key=owl.order)]


def _provenance(analysis: Analysis, faults: Collection[Fault]) -> Provenance:
    closure, projects = analysis.closure, analysis.service(_own_projects)

    def stands_in(sources: Iterable[Source]) -> Callable[[owl.LogicalAxiom], bool]:
        chosen = set(sources)
        return lambda axiom: any(place.source in chosen for place in closure.places(axiom))

    def suspects() -> list[owl.LogicalAxiom]:
        return analysis.reasoner.module({name for f in faults for name in owl.signature(f)})

    imports = closure.sources[1:]
    # Plans for a file that is only read can still be shown. Elsewhere they must be possible.
    read_only = () if why_read_only(closure.root) else filter(why_read_only, imports)
    return Provenance(
        stands_in(read_only),
        lambda change: _can_write(closure, change),
        stands_in(imports),
        stands_in([source for source in imports if ownership.is_copied(closure, source, projects)]),
        lambda entity: ownership.project_of(entity.iri) not in projects,
        analysis.service(RecentAxioms).recency(suspects),
    )


def _can_write(closure: Closure, change: Change) -> bool:
    try:
        for place in closure.places(change.removed[0]) if change.added else ():
            if not (document := place.source.document).holds_any_axiom:
                Edits(document).replace(place.chunk, place.axiom, change.added)
    except CannotEdit:
        return False
    return True


def _own_projects(analysis: Analysis) -> set[str]:
    return ownership.own_projects(analysis.closure)


def told_of(closure: Closure) -> Told:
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

    return Told(mentions)
