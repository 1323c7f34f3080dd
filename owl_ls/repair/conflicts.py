"""The justifications of faults that have been met so far, and the changes that break each."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence, Set

from owl_ls import model as owl
from owl_ls.explain.goals import entailment
from owl_ls.explain.justifications import Justifier
from owl_ls.explain.subsets import Subsets, in_order
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.plan import Change, Fault, added_by, removed_by
from owl_ls.repair.rewrites import OMISSIONS, REWRITES
from owl_ls.repair.rewrites.site import RewriteSite, replacement
from owl_ls.repair.situation import Situation
from owl_ls.repair.trial import Trial, named_individuals

_FAULTS_AT_A_TIME = 8
_MOST_ROOTS_AT_FIRST = 200
_LONGEST_WORTH_REWRITING = 100
"""In a longer justification each check is dear, and removals need none."""


class Conflict:
    """A justification of a fault. A plan holds one of its breakers, or lacks a change `given`."""

    def __init__(
        self, fault: Fault, axioms: Sequence[owl.LogicalAxiom], given: Sequence[Change]
    ) -> None:
        self.fault, self.axioms = fault, axioms
        self.given = given
        """The changes that add some of its axioms: weakenings that did not go far enough."""
        self.breakers: list[Change] = []
        self.tried: set[Change] = set()
        self.slips: list[Change] = []
        """Those with a breaker among their parts, in the search at hand."""

    @property
    def options(self) -> list[Change]:
        return self.breakers + self.slips


class Conflicts:
    def __init__(self, situation: Situation, trial: Trial) -> None:
        self._situation, self._trial = situation, trial
        self._known: dict[object, Conflict] = {}
        self.by_axiom: dict[owl.LogicalAxiom, list[Conflict]] = {}
        self._changes: dict[object, Change] = {}
        self._touching: dict[owl.LogicalAxiom, list[Change]] = {}
        self.arity: Counter[Change] = Counter()
        """How many of the known conflicts a change breaks."""
        self._small_reasoner: tuple[Conflict, Subsets] | None = None
        """The conflict in hand, and the reasoner on which changes to it are tried."""

    def of(self, faults: Collection[Fault] | None, budget: Budget) -> list[Conflict]:
        """Those known of these faults, or of any, with all their breakers."""
        found = [c for c in self._known.values() if faults is None or c.fault in faults]
        for conflict in found:
            self._find_breakers(conflict, budget)
        return found

    def start_from_roots(self, faults: Collection[Fault] | None, budget: Budget) -> None:
        """Notes the justifications that explaining has found, so that slips show at once."""
        situation = self._situation
        roots = [fault for fault in situation.reasons if faults is None or fault in faults]
        for fault in roots[:_MOST_ROOTS_AT_FIRST]:
            if (reason := situation.reasons[fault]).isdisjoint(situation.wishes.removed):
                self._note(fault, in_order(reason), (), budget)

    def holding(self, axiom: owl.LogicalAxiom) -> Sequence[Conflict]:
        """Those known among the axioms as they stand."""
        return self.by_axiom.get(axiom, ())

    def alternatives(self, change: Change) -> list[Change]:
        """The other known changes to the same axioms, of those that break a conflict."""
        others = self._touching.get(change.removed[0], ())
        return [
            other
            for other in others
            if other.removed == change.removed and other is not change and self.arity[other]
        ]

    def discover(
        self,
        changes: Collection[Change],
        faults: Sequence[Fault],
        covered: Set[owl.LogicalAxiom],
        budget: Budget,
    ) -> Iterator[Conflict]:
        """Some that are left after `changes`, for the faults that they leave.

        It passes over proofs that use `covered`, which the caller adds to on the way. Roots come
        first among the faults, so it stops once it meets only such proofs.
        """
        after = self._trial.after(changes)
        for start in range(0, len(faults), _FAULTS_AT_A_TIME):
            traces = {f: after.prove(f, budget) for f in faults[start : start + _FAULTS_AT_A_TIME]}
            has_found = False
            for fault, trace in sorted(traces.items(), key=lambda proof: len(proof[1] or ())):
                if trace is not None and covered.isdisjoint(trace):
                    has_found = True
                    yield self._within(fault, trace, changes, budget)
            if not has_found and not start:
                raise Undecided("the reasoner cannot tell whether a repair works")
            if not has_found:
                return

    def _within(
        self, fault: Fault, trace: Trace, changes: Collection[Change], budget: Budget
    ) -> Conflict:
        axioms = justification(self._situation, fault, trace, budget)
        given = [change for change in changes if not set(change.added).isdisjoint(axioms)]
        if given:
            # The axioms as they stand mostly conflict too, which holds for plans of any changes.
            stated = (set(axioms) - added_by(given).keys()) | removed_by(given).keys()
            if Reasoner(in_order(stated)).entails(fault, budget):
                self._note(fault, justification(self._situation, fault, stated, budget), (), budget)
        return self._note(fault, axioms, given, budget)

    def _note(
        self,
        fault: Fault,
        axioms: Sequence[owl.LogicalAxiom],
        given: Sequence[Change],
        budget: Budget,
    ) -> Conflict:
        key = (fault, frozenset(axioms), frozenset(given))
        if key not in self._known:
            conflict = Conflict(fault, axioms, given)
            can_write = self._situation.provenance.can_write
            for change in self._rewritten(conflict):
                budget.check()
                if not any(axiom in change.removed for axiom in added_by(given)):
                    if can_write(change):
                        self.register(change)
                elif (
                    (further := _continued(change, given))
                    and can_write(further)
                    and self.breaks(change, conflict, budget)
                ):
                    conflict.breakers.append(self.register(further))
            self._known[key] = conflict
            for axiom in () if given else axioms:
                self.by_axiom.setdefault(axiom, []).append(conflict)
        self._find_breakers(self._known[key], budget)
        return self._known[key]

    def _rewritten(self, conflict: Conflict) -> Iterator[Change]:
        situation, weakened = self._situation, added_by(conflict.given)
        is_long = len(conflict.axioms) > _LONGEST_WORTH_REWRITING

        def is_free(axiom: owl.LogicalAxiom) -> bool:
            return axiom in weakened or not situation.is_fixed(axiom)

        for axiom in filter(is_free, conflict.axioms):
            site = RewriteSite(axiom, conflict.axioms, situation.told)
            for rewrite in REWRITES[:1] if is_long else REWRITES:
                for change in rewrite(site):
                    is_wanted = rewrite in OMISSIONS or situation.is_open_to(change)
                    if is_wanted and all(map(is_free, change.removed)):
                        yield change

    def register(self, change: Change) -> Change:
        """The one change that has this effect."""
        new = [axiom for axiom in change.added if axiom not in self._situation.reasoner.axioms]
        if len(new) < len(change.added):
            change = replacement(change.removed, new, change.rewrite, change.severity)
        key = (frozenset(change.removed), frozenset(change.added))
        if key not in self._changes:
            self._changes[key] = change
            for axiom in change.removed:
                self._touching.setdefault(axiom, []).append(change)
        return self._changes[key]

    def _find_breakers(self, conflict: Conflict, budget: Budget) -> None:
        """A change that was made up for one conflict may break another too."""
        for axiom in conflict.axioms:
            for change in self._touching.get(axiom, ()):
                if change not in conflict.tried:
                    if self.breaks(change, conflict, budget):
                        conflict.breakers.append(change)
                        self.arity[change] += 1
                    conflict.tried.add(change)

    def breaks(self, change: Change, conflict: Conflict, budget: Budget) -> bool:
        if not change.added:
            return True
        if self._small_reasoner is None or self._small_reasoner[0] is not conflict:
            self._small_reasoner = (
                conflict,
                Subsets(named_individuals(self._situation, conflict.axioms)),
            )
        changed = set(conflict.axioms).difference(change.removed).union(change.added)
        return not self._small_reasoner[1].over(changed).entails(conflict.fault, budget)


def justification(
    situation: Situation, axiom: owl.LogicalAxiom, trace: Set[owl.LogicalAxiom], budget: Budget
) -> list[owl.LogicalAxiom]:
    found = Justifier(entailment(axiom), budget, named_individuals(situation, trace)).minimal(trace)
    if found is None:
        raise Undecided("the axioms that the reasoner used do not show the error by themselves")
    return in_order(found)


def _continued(change: Change, given: Sequence[Change]) -> Change | None:
    """A change to an axiom that another has added, and that other, as one."""
    for first in given:
        if set(change.removed) <= set(first.added):
            added = [*(a for a in first.added if a not in change.removed), *change.added]
            severity = max(first.severity, change.severity, min(1, first.severity + 0.05))
            return replacement(first.removed, added, change.rewrite, severity)
    return None
