"""Justifications and roots over a reasoner whose axioms change, kept while their axioms stand."""

from collections.abc import Callable, Collection, Iterable, Sequence, Set

from owl_ls import model as owl
from owl_ls.explain.argument import MOST_STEPS_WORKED_OUT, Argument, argue, bare_argument
from owl_ls.explain.dependencies import Dependencies
from owl_ls.explain.goals import Goal, unsatisfiability
from owl_ls.explain.justifications import (
    MOST_JUSTIFICATIONS,
    Justification,
    Justifications,
    Justifier,
    Precise,
)
from owl_ls.explain.parts import Part, parts
from owl_ls.explain.recent import Recent
from owl_ls.explain.roots import (
    KnownFaults,
    RootFault,
    Roots,
    find_hidden_roots,
    find_roots,
    settle_inheritance,
)
from owl_ls.reasoner.budget import UNLIMITED, Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner

_MOST_AXIOMS_CACHED = 200_000
_MOST_KEPT_FOR_A_GOAL = 64

_Module = frozenset[owl.LogicalAxiom]


class Explainer:
    """It never changes the reasoner. The methods that can have no answer raise `Undecided`."""

    def __init__(self, reasoner: Callable[[], Reasoner]) -> None:
        """`reasoner()` is asked afresh for each question, and may have been updated meanwhile."""
        self._reasoner = reasoner
        self._known: Recent[Goal, list[Justification]] = Recent(_MOST_AXIOMS_CACHED)
        self._complete: Recent[tuple[Goal, _Module], Justifications[owl.LogicalAxiom]]
        self._complete = Recent(_MOST_AXIOMS_CACHED)
        self._parts: Recent[tuple[Goal, Justification], Precise] = Recent(_MOST_AXIOMS_CACHED)
        self._arguments: Recent[tuple[Goal, Justification], Argument]
        self._arguments = Recent(_MOST_AXIOMS_CACHED)
        self._faults: Recent[owl.Class, list[RootFault]] = Recent(_MOST_AXIOMS_CACHED)
        self._searched: Recent[tuple[frozenset[owl.Class], _Module], Roots]
        self._searched = Recent(_MOST_AXIOMS_CACHED)

    def known(self, goal: Goal) -> list[Justification]:
        """Those found earlier whose axioms all still stand, smallest first. Costs no reasoning."""
        return [found for found in self._known.get(goal) or () if self._stands(found)]

    def justification(self, goal: Goal, budget: Budget = UNLIMITED) -> Justification | None:
        """One, the quickest way. None if the goal does not follow."""
        if known := self.known(goal):
            return known[0]
        trace = goal.prove(self._reasoner(), budget)
        if trace is None:
            return None
        found = self._justifier(goal, trace, budget).minimal(trace)
        if found is None:
            raise Undecided("the axioms that the reasoner used do not show it by themselves")
        self._keep(goal, [found])
        return found

    def justifications(
        self, goal: Goal, budget: Budget = UNLIMITED, most: int = MOST_JUSTIFICATIONS
    ) -> Justifications[owl.LogicalAxiom]:
        """All, or as many as `budget` and `most` allow. It does not raise `Undecided`."""
        try:
            if self.justification(goal, budget) is None:
                return Justifications(())
            module = self._module(owl.signature(goal.axiom))
            if (found := self._complete.get((goal, module))) is not None:
                if len(found.justifications) > most:
                    return Justifications(
                        found.justifications[:most], f"there are more than {most}"
                    )
                return found
            justifier = self._justifier(goal, module, budget)
        except Undecided as error:
            return Justifications(tuple(self.known(goal)[:most]), str(error))
        found = justifier.every(module, self.known(goal), most)
        self._keep(goal, found.justifications)
        if found.complete:
            self._complete.put((goal, module), found, len(module) + _weight(found.justifications))
        return found

    def needed_parts(
        self, goal: Goal, justification: Justification, budget: Budget = UNLIMITED
    ) -> Precise:
        """The parts of its axioms that a justification cannot do without."""
        if (found := self._parts.get((goal, justification))) is None:
            found = self._justifier(goal, justification, budget).needed_parts(justification)
            self._parts.put((goal, justification), found, len(found) + 1)
        return found

    def argument(
        self, goal: Goal, justification: Justification, budget: Budget = UNLIMITED
    ) -> Argument:
        """A justification made readable. Out of time, it only has the whole axioms in order."""
        if (found := self._arguments.get((goal, justification))) is None:
            try:
                is_long = len(justification) > MOST_STEPS_WORKED_OUT
                kept = (
                    _whole(justification)
                    if is_long
                    else self.needed_parts(goal, justification, budget)
                )
                found = argue(goal, kept, budget)
            except Undecided:
                return bare_argument(goal, _whole(justification))
            self._arguments.put((goal, justification), found, len(justification) + 1)
        return found

    def precise_justifications(
        self, goal: Goal, budget: Budget = UNLIMITED, most: int = MOST_JUSTIFICATIONS
    ) -> Justifications[Part]:
        """All over parts, with those that whole axioms mask. It does not raise `Undecided`."""
        module = self._module(owl.signature(goal.axiom))
        try:
            justifier = self._justifier(goal, module, budget)
        except Undecided as error:
            return Justifications((), str(error))
        return justifier.every_precise(module, most)

    def roots(
        self,
        unsatisfiable: Sequence[owl.Class],
        budget: Budget = UNLIMITED,
        undecided: Iterable[owl.Class] = (),
    ) -> Roots:
        """Enough roots to account for every class of a verdict, the quickest way."""
        return self._roots(unsatisfiable, undecided, budget)[0]

    def exact_roots(
        self,
        unsatisfiable: Sequence[owl.Class],
        budget: Budget = UNLIMITED,
        undecided: Iterable[owl.Class] = (),
    ) -> Roots:
        """Also those that inherit a fault besides their own, as far as `budget` allows.

        If it allows, the answer does not depend on earlier edits.
        """
        found, dependencies, faults = self._roots(unsatisfiable, undecided, budget)
        if found.unexplained or (found.exact and len(found.roots) < 2):
            return found
        module = self._module(unsatisfiable)
        if (known := self._searched.get(key := (frozenset(unsatisfiable), module))) is not None:
            return known
        try:
            if not found.exact:
                found = find_hidden_roots(found, module, dependencies, faults, budget)
        finally:
            self._keep_faults(faults)
        if not found.exact:
            return found
        if len(found.roots) > 1:
            if (settled := settle_inheritance(found, module, faults, budget)) is None:
                return found
            found = settled
        return self._searched.put(key, found, len(module) + len(unsatisfiable))

    def _roots(
        self, unsatisfiable: Sequence[owl.Class], undecided: Iterable[owl.Class], budget: Budget
    ) -> tuple[Roots, Dependencies, KnownFaults]:
        reasoner = self._reasoner()
        kept = (fault for named in unsatisfiable for fault in self._faults.get(named) or ())
        faults = KnownFaults(
            {*unsatisfiable, *undecided}, [f for f in kept if self._stands(f.axioms)]
        )
        dependencies = Dependencies(unsatisfiable, reasoner.axioms)
        try:
            return find_roots(reasoner, dependencies, faults, budget), dependencies, faults
        finally:
            self._keep_faults(faults)

    def _keep_faults(self, faults: KnownFaults) -> None:
        for fault in faults.all:
            for root in fault.roots:
                if fault not in (kept := self._faults.get(root) or []):
                    kept = [fault, *kept][:_MOST_KEPT_FOR_A_GOAL]
                    self._faults.put(root, kept, _weight([f.axioms for f in kept]))
                    self._keep(unsatisfiability(root), [fault.axioms])

    def _keep(self, goal: Goal, found: Iterable[Justification]) -> None:
        """Older ones stay though they may not stand now: an undo brings their axioms back."""
        kept = list(dict.fromkeys([*found, *(self._known.get(goal) or ())]))
        kept = sorted(kept[:_MOST_KEPT_FOR_A_GOAL], key=len)
        self._known.put(goal, kept, _weight(kept))

    def _stands(self, justification: Justification) -> bool:
        return self._reasoner().axioms >= justification

    def _module(self, entities: Iterable[owl.Entity]) -> _Module:
        return frozenset(self._reasoner().module(entities))

    def _justifier(self, goal: Goal, axioms: Set[owl.LogicalAxiom], budget: Budget) -> Justifier:
        justifier = Justifier(goal, budget)
        has_rules = any(isinstance(axiom, owl.DLSafeRule | owl.HasKey) for axiom in axioms)
        if has_rules and not justifier.suffices(axioms):
            # A rule applied to an individual of which none of these axioms speaks.
            named = [owl.Declaration(name) for name in self._reasoner().individuals()]
            return Justifier(goal, budget, named)
        return justifier


def _whole(justification: Justification) -> Precise:
    return frozenset([part for axiom in justification for part in parts(axiom)])


def roots_without_individuals(axioms: Iterable[owl.LogicalAxiom], budget: Budget) -> Roots:
    """The errors in the classes of an inconsistent ontology. None if the classes alone clash."""
    reasoner = Reasoner([axiom for axiom in axioms if not isinstance(axiom, owl.Assertion)])
    verdict = reasoner.verdict(budget.within(budget.seconds_left / 2))
    return Explainer(lambda: reasoner).roots(verdict.unsatisfiable, budget, verdict.undecided)


def _weight(sets: Collection[Justification]) -> int:
    return 1 + sum(map(len, sets))
