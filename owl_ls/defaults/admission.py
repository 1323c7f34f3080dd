"""Admits axioms in order, each unless it breaks the ontology together with those before it.

Default axioms are admitted so, and so are suggestions. Rather than try them one by one, it tries
all at once and turns away the last axiom of each trace. That gives the same result once those
admitted break nothing, and each of the others has a trace of strict and earlier admitted axioms.
So after an edit, only the traces that have lost an axiom are looked at again.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.goals import INCONSISTENCY, Emptiable, Goal, unsatisfiability
from owl_ls.explain.justifications import Justifier
from owl_ls.reasoner.answers import Trace, Verdict
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner

_MOST_TRACES_IN_A_ROUND = 50
_SECONDS_TO_SHRINK = 0.2


class AxiomClash(NamedTuple):
    """Why an axiom is turned away."""

    goal: Goal
    """What would follow: an inconsistency, an empty class or property, or a forbidden axiom."""
    trace: Trace

    def shrunk(self, budget: Budget) -> "AxiomClash":
        """With a minimal trace, if one is found quickly."""
        try:
            minimal = Justifier(self.goal, budget.within(_SECONDS_TO_SHRINK)).minimal(self.trace)
        except Undecided:
            return self
        return self._replace(trace=minimal or self.trace)


class StrictOntology(NamedTuple):
    """The strict axioms of a consistent ontology, and what is already wrong with them."""

    reasoner: Reasoner
    verdict: Verdict
    empty_properties: Collection[Emptiable] | None = None
    """None where it does not matter whether a property becomes empty."""
    forbidden: Collection[owl.LogicalAxiom] = ()
    """Axioms that do not follow, and must not."""


class Admission:
    """It has a reasoner of its own, so that the one which gives the verdict is never disturbed."""

    def __init__(self, strict: Iterable[owl.Axiom]) -> None:
        self._reasoner = Reasoner(strict)
        self._extra: dict[owl.LogicalAxiom, None] = {}
        """What the reasoner holds beyond the strict axioms."""
        self._clashes: dict[owl.LogicalAxiom, AxiomClash] = {}

    def update(self, added: Sequence[owl.Axiom], removed: Sequence[owl.Axiom]) -> None:
        """Follows a change to the strict axioms."""
        self._reasoner.update(added, removed)
        for axiom in self._extra.keys() & added:
            del self._extra[axiom]

    def supposing(self, axioms: Iterable[owl.LogicalAxiom]) -> Reasoner:
        """A reasoner over the strict axioms and these, until the next call of any method."""
        held = self._reasoner.axioms
        wanted = {axiom: None for axiom in axioms if axiom in self._extra or axiom not in held}
        added = [axiom for axiom in wanted if axiom not in self._extra]
        self._reasoner.update(added, [axiom for axiom in self._extra if axiom not in wanted])
        self._extra = wanted
        return self._reasoner

    def settle(
        self, candidates: Iterable[owl.LogicalAxiom], before: StrictOntology, budget: Budget
    ) -> dict[owl.LogicalAxiom, AxiomClash]:
        """Those that are turned away, in order."""
        strict = before.reasoner.axioms
        rank = {a: n for n, a in enumerate(dict.fromkeys(candidates)) if a not in strict}
        has_sifted = False
        while True:
            budget.check()
            self._keep_clashes_that_stand(rank, before)
            reasoner = self.supposing(axiom for axiom in rank if axiom not in self._clashes)
            clashes = list(islice(_clashes(reasoner, before, budget), _MOST_TRACES_IN_A_ROUND))
            if not clashes:
                return dict(self._clashes)
            if clashes[0].goal == INCONSISTENCY and not has_sifted:
                has_sifted = True
                clashes += _contradicted_assertions(self._extra, before.reasoner, budget)
            for clash in sorted(clashes, key=lambda clash: len(clash.trace)):
                last = max(clash.trace & rank.keys(), key=rank.__getitem__, default=None)
                if last is None:
                    raise Undecided("the strict axioms alone are not fully decided")
                self._clashes.setdefault(last, clash)

    def clash_of(
        self, axioms: Iterable[owl.LogicalAxiom], before: StrictOntology, budget: Budget
    ) -> AxiomClash | None:
        """What these would break together, if anything."""
        return next(_clashes(self.supposing(axioms), before, budget), None)

    def _keep_clashes_that_stand(
        self, rank: dict[owl.LogicalAxiom, int], before: StrictOntology
    ) -> None:
        strict = before.reasoner.axioms
        already_empty = {*before.verdict.unsatisfiable, *(before.empty_properties or ())}
        standing: dict[owl.LogicalAxiom, AxiomClash] = {}
        for axiom in sorted(self._clashes.keys() & rank.keys(), key=rank.__getitem__):
            clash, turn = self._clashes[axiom], rank[axiom]
            if clash.goal.is_error:
                is_harm = clash.goal.subject not in already_empty
            else:
                is_harm = clash.goal.axiom in before.forbidden
            if is_harm and all(
                other in strict or (rank.get(other, turn + 1) <= turn and other not in standing)
                for other in clash.trace
            ):
                standing[axiom] = clash
        self._clashes = standing


def _clashes(reasoner: Reasoner, before: StrictOntology, budget: Budget) -> Iterator[AxiomClash]:
    """Raises `Undecided` rather than give none, unless it is sure that there is none."""
    verdict = reasoner.verdict(budget)
    if verdict.consistent is False:
        yield AxiomClash(INCONSISTENCY, reasoner.inconsistency(budget) or frozenset())
        return
    known = {*before.verdict.unsatisfiable, *before.verdict.undecided}
    victims = [named for named in verdict.unsatisfiable if named not in known]
    for victim in victims:
        yield AxiomClash(unsatisfiability(victim), reasoner.refute(victim, budget) or frozenset())
    if victims:
        return
    if verdict.consistent is None:
        raise Undecided(verdict.reason)
    for reason in (*verdict.undecided.values(), *before.verdict.undecided.values()):
        raise Undecided(reason)
    if before.empty_properties is not None:
        for link, trace in reasoner.unsatisfiable_properties(budget).items():
            if link not in before.empty_properties:
                yield AxiomClash(unsatisfiability(link), trace)
    for axiom in before.forbidden:
        if (proof := reasoner.prove(axiom, budget)) is not None:
            yield AxiomClash(Goal(axiom), proof)


def _contradicted_assertions(
    axioms: Iterable[owl.LogicalAxiom], strict: Reasoner, budget: Budget
) -> Iterator[AxiomClash]:
    """An inconsistency shows one culprit, and each round costs as much as all the individuals."""
    for axiom in axioms:
        budget.check()
        if (denial := _denial(axiom)) and (trace := strict.prove(denial, budget)) is not None:
            yield AxiomClash(INCONSISTENCY, trace | {axiom})


def _denial(axiom: owl.LogicalAxiom) -> owl.LogicalAxiom | None:
    match axiom:
        case owl.ClassAssertion(expression, individual):
            return owl.ClassAssertion(owl.ObjectComplementOf(expression), individual)
        case owl.ObjectPropertyAssertion():
            return owl.NegativeObjectPropertyAssertion(*axiom.args)
        case owl.DataPropertyAssertion():
            return owl.NegativeDataPropertyAssertion(*axiom.args)
    return None
