"""What the command and the editors' repair view ask, and the plans that answer it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_axiom, parse_entity
from owl_ls.analysis.repairs.planning import planner, root_faults, told_of
from owl_ls.analysis.testing.ontology_tests import tests
from owl_ls.errors import InputError
from owl_ls.explain.goals import Emptiable
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.plan import INCONSISTENCY, Fault, Plan, emptiness
from owl_ls.repair.planner import Planner
from owl_ls.repair.questions import Statements
from owl_ls.repair.situation import Wishes
from owl_ls.repair.suspects import Suspect
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.settings import DETAIL_TIMEOUT

_FEWEST_SOUGHT = 3
"""So that asking for one plan gives the first of the usual three."""


class Request(NamedTuple):
    """Names and axioms are text, as the user gives them."""

    subject: str | None = None
    """The one class or property to mend."""
    roots: bool = False
    most_plans: int = 3
    keep: Sequence[str] = ()
    """Axioms that are not to be changed, besides those marked `ls:keep`."""
    retain: Sequence[str] = ()
    """Entailments that must outlast the repair, if need be as new axioms."""
    hierarchy: float = 0
    """The share of the inferred hierarchy that must do so."""
    remove: Sequence[str] = ()
    """Axioms that every plan removes."""
    true: Sequence[str] = ()
    """Statements that the author has answered "yes" to."""
    false: Sequence[str] = ()
    substitute: bool = True

    def answered(self, answers: Mapping[owl.LogicalAxiom, bool]) -> "Request":
        true = [canonical(axiom) for axiom, is_true in answers.items() if is_true]
        false = [canonical(axiom) for axiom, is_true in answers.items() if not is_true]
        return self._replace(true=[*self.true, *true], false=[*self.false, *false])


class RepairAnswer(NamedTuple):
    faults: Sequence[Fault]
    """The errors asked about."""
    plans: Sequence[Plan]
    stuck: Sequence[Fault]
    planner: Planner
    rivals: Sequence[Plan] = ()
    """The plans, and some that are worse than those asked for."""

    def question(self, budget: Budget) -> Statements | None:
        """What would best tell the plans apart. None if one is left."""
        return self.planner.question(self.rivals, budget) if self.rivals else None

    @property
    def suspects(self) -> list[Suspect]:
        return self.planner.suspects(self.faults)


def answer(analysis: Analysis, request: Request, budget: Budget) -> RepairAnswer:
    """Raises `InputError` or `Undecided`."""
    wishes = _wishes(analysis, request)
    planning = planner(analysis, budget, wishes)
    retain = [_entailed(analysis, text, budget) for text in request.retain]
    targets = _targets(analysis, planning, request, budget)
    situation = planning.situation
    if not (faults := situation.errors(situation.faults if targets is None else targets)):
        return RepairAnswer((), (), (), planning)
    if targets is not None:
        targets += [fault for fault in situation.faults if fault in wishes.denied]
    # A plan that cannot retain an entailment is dropped, so look further for those that can.
    count = max(request.most_plans, _FEWEST_SOUGHT) * (3 if retain else 1)
    patience, hierarchy = analysis.settings[DETAIL_TIMEOUT], request.hierarchy
    plans, stuck = planning.propose(targets, count, budget, patience=patience, hierarchy=hierarchy)
    share = budget.within(min(patience, budget.seconds_left / 2))
    plans = planning.with_variants(
        plans, count, share, substitute=request.substitute, hierarchy=hierarchy
    )
    assessor = planning.assessor
    agreeing = [plan for plan in plans if assessor.entails(plan, wishes.affirmed, budget)]
    retaining = [assessor.retaining(plan, retain, budget) for plan in agreeing or plans]
    plans = [plan for plan in retaining if plan is not None]
    return RepairAnswer(
        faults, plans[: request.most_plans], situation.errors(stuck), planning, plans
    )


def unmet_tests(analysis: Analysis) -> Iterator[owl.LogicalAxiom]:
    """The failing `ls:entails` tests. Only a new axiom can meet them, which is no repair."""
    budget = Budget(analysis.settings[DETAIL_TIMEOUT])
    with suppress(Undecided):
        for test in tests(analysis):
            if (
                test.axiom
                and test.must_follow
                and not analysis.reasoner.entails(test.axiom, budget)
            ):
                yield test.axiom


def stated_axiom(analysis: Analysis, text: str) -> owl.Axiom:
    axiom = parse_axiom(analysis.closure, text)
    if not analysis.closure.places(axiom):
        raise InputError(f"{analysis.names.show(axiom)} is not an axiom of the ontology")
    return axiom


def _wishes(analysis: Analysis, request: Request) -> Wishes:
    kept = {stated_axiom(analysis, text) for text in request.keep}
    removed = [_logical(analysis, stated_axiom(analysis, text)) for text in request.remove]
    true, false = (
        [_logical(analysis, parse_axiom(analysis.closure, text)) for text in texts]
        for texts in (request.true, request.false)
    )
    kept.update([axiom for axiom in true if axiom in analysis.reasoner.axioms])
    if torn := [axiom for axiom in (*removed, *false) if axiom in kept or axiom in true]:
        raise InputError(f"{analysis.names.show(torn[0])} cannot both stay and go")
    affirmed = tuple([axiom for axiom in true if axiom not in kept])
    told = told_of(analysis.closure)
    return Wishes(
        wanted=tuple(filter(told.has_ancestry, affirmed)),
        denied=tuple(false),
        affirmed=affirmed,
        kept=frozenset(kept),
        removed=tuple(dict.fromkeys(removed)),
    )


def _targets(
    analysis: Analysis, planning: Planner, request: Request, budget: Budget
) -> list[Fault] | None:
    if request.subject is None:
        return root_faults(analysis, budget) if request.roots else None
    kinds = (owl.Class, owl.ObjectProperty, owl.DataProperty)
    entity = parse_entity(analysis.closure, request.subject, *kinds)
    assert isinstance(entity, Emptiable)
    if INCONSISTENCY in planning.situation.faults:
        return [emptiness(entity)]
    return [emptiness(entity)] if analysis.reasoner.entails(emptiness(entity), budget) else []


def _logical(analysis: Analysis, axiom: owl.Axiom) -> owl.LogicalAxiom:
    if not isinstance(axiom, owl.LogicalAxiom):
        raise InputError(f"{analysis.names.show(axiom)} only declares or annotates")
    return axiom


def _entailed(analysis: Analysis, text: str, budget: Budget) -> owl.LogicalAxiom:
    axiom = parse_axiom(analysis.closure, text)
    if not isinstance(axiom, owl.LogicalAxiom) or not analysis.reasoner.entails(axiom, budget):
        raise InputError(f"{analysis.names.show(axiom)} does not follow, so it cannot be retained")
    return axiom
