"""The entailments that go with a change (Kalyanpur 6.3.1).

Those looked at are the pieces of the changed axioms, and the named superclasses and types of the
classes and individuals nearest to them. Everything follows of an unsatisfiable class, so there only
what is told counts. It also counts for less: nobody can have relied on it. A link that only
merges two classes, or one with owl:Thing, is a symptom of the error, and is no loss at all.
"""

from collections.abc import Collection, Iterator, Sequence, Set
from math import prod

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.repair.pieces import PAIRWISE, given_up, subjects
from owl_ls.repair.plan import (
    INCONSISTENCY,
    Change,
    Fault,
    Impact,
    added_by,
    empty_entity,
    removed_by,
)
from owl_ls.repair.situation import Situation
from owl_ls.repair.told import Member, placement, placing
from owl_ls.repair.trial import Trial

_MOST_NEIGHBOURS = 200
_MOST_INHERITED = 4
_WORTH_IF_UNSATISFIABLE = 0.25


class Impacts:
    def __init__(self, situation: Situation, trial: Trial) -> None:
        self._told, self._before, self._trial = situation.told, situation.reasoner, trial
        self._is_consistent = INCONSISTENCY not in situation.faults
        self._empty = set(map(empty_entity, situation.faults))
        self._proofs: dict[owl.LogicalAxiom, Trace] = {}
        self._masses: dict[owl.Term, float] = {}

    def estimate(self, changes: Collection[Change]) -> float:
        """The weight of the loss, as far as what is told shows it."""
        removed, added, weight = removed_by(changes), added_by(changes), 0.0
        moved = set()
        for piece in given_up(changes):
            if member := _placed_under_a_name(piece):
                moved.add(member)
            else:
                weight += self._reach(piece)
        for member in moved:
            before = self._told.ancestors(member)
            after = self._told.ancestors(member, removed, added)
            weight += len(set(before) - set(after)) * self._mass(member)
        return weight

    def joint(
        self, changes: Collection[Change], remaining: Sequence[Fault], budget: Budget
    ) -> Impact:
        """Asks the reasoner. Of a class that stays unsatisfiable, nothing is lost or kept."""
        lost: dict[owl.LogicalAxiom, float] = {}
        kept: dict[owl.LogicalAxiom, None] = {}
        still_empty = set(map(empty_entity, remaining))
        parts = given_up(changes)
        neighbours, are_all = self._neighbours(parts)
        members = [member for member in neighbours if member not in still_empty]
        try:
            for entailment, weight, follows in self._outcomes(
                changes, members, still_empty, budget
            ):
                if follows:
                    kept[entailment] = None
                else:
                    lost[entailment] = weight
        except Undecided:
            weight = max(sum(lost.values()), self.estimate(changes))
            return Impact(tuple(lost), tuple(kept), weight, is_decided=False)
        weight = sum(lost.values())
        if still_empty:
            weight = max(weight, self.estimate(changes))
        # What an axiom about properties, or about all things, entails is not all looked at.
        is_complete = are_all and all(map(placement, parts))
        return Impact(tuple(lost), tuple(kept), weight, is_complete=is_complete)

    def _outcomes(
        self,
        changes: Collection[Change],
        members: Sequence[Member],
        still_empty: Set[object],
        budget: Budget,
    ) -> Iterator[tuple[owl.LogicalAxiom, float, bool]]:
        """Each entailment at stake, its weight, and whether it still follows."""
        removed, added, parts = removed_by(changes), added_by(changes), given_up(changes)
        self._trial.cover([*members, *(name for part in parts for name in owl.signature(part))])
        after = self._trial.after(changes)
        for part in parts:
            if still_empty.isdisjoint(subjects(part)):
                member = _placed_under_a_name(part)
                weight = self._worth(member) if member else self._reach(part)
                yield part, weight, after.entails(part, budget)
                for inherited in self._inherited(part):
                    yield inherited, 0, after.entails(inherited, budget)
        for member in members:
            budget.check()
            if at_stake := self._at_stake(member, removed, budget):
                uppers = set(self._told.ancestors(member, removed, added))
                if not uppers.issuperset(at_stake):
                    uppers = after.superclasses(_as_class(member), budget)
                for upper in at_stake:
                    yield placing(member, upper), self._worth(member), upper in uppers

    def _inherited(self, piece: owl.LogicalAxiom) -> list[owl.LogicalAxiom]:
        """The restrictions that come with a parent. They weigh nothing beside it."""
        match placement(piece):
            case member, owl.Class() as parent:
                bounds = [b for b, _ in self._told.bounds(parent) if not isinstance(b, owl.Class)]
                return [placing(member, bound) for bound in bounds[:_MOST_INHERITED]]
        return []

    def _at_stake(
        self, member: Member, removed: Collection[owl.LogicalAxiom], budget: Budget
    ) -> list[owl.Class]:
        """Its superclasses whose known proof uses a removed axiom."""
        safe = {member, *self._told.ancestors(member, removed)}
        told = [upper for upper in self._told.ancestors(member) if upper not in safe]
        if not self._is_consistent or member in self._empty:
            return told
        inferred = self._before.superclasses(_as_class(member), budget) - safe - set(told)
        at_stake = told + [
            upper
            for upper in sorted(inferred, key=owl.order)
            if not self._proof(placing(member, upper), budget).isdisjoint(removed)
        ]
        return [upper for upper in at_stake if not self._is_symptom(member, upper, budget)]

    def _is_symptom(self, member: Member, upper: owl.Class, budget: Budget) -> bool:
        above = self._before.superclasses
        is_merged = member in above(upper, budget) or upper in above(THING, budget)
        return is_merged and {member, THING}.isdisjoint(self._told.synonyms(upper))

    def _proof(self, entailment: owl.LogicalAxiom, budget: Budget) -> Trace:
        if entailment not in self._proofs:
            self._proofs[entailment] = self._before.prove(entailment, budget) or frozenset()
        return self._proofs[entailment]

    def _neighbours(self, parts: Sequence[owl.LogicalAxiom]) -> tuple[list[Member], bool]:
        """Their subjects, then those described in terms of these, and whether that is all."""
        queue = list({name: None for part in parts for name in subjects(part)})
        seen = set(queue)
        for name in queue:
            if len(queue) >= _MOST_NEIGHBOURS:
                break
            for axiom in self._told.mentions(name):
                for piece in () if isinstance(axiom, PAIRWISE) else self._told.pieces(axiom):
                    is_fact = isinstance(piece, owl.ObjectPropertyAssertion)
                    about = owl.signature(piece)[1:] if is_fact else subjects(piece)
                    fresh = [subject for subject in about if subject not in seen]
                    if fresh and name in owl.signature(piece):
                        seen.update(fresh)
                        queue += fresh
        members = [name for name in queue[:_MOST_NEIGHBOURS] if isinstance(name, Member)]
        return members, len(queue) < _MOST_NEIGHBOURS

    def _reach(self, piece: owl.LogicalAxiom) -> float:
        """For how many entailments a piece stands, as it is inherited or applied."""
        if placed := placement(piece):
            return self._mass(placed[0])
        if isinstance(piece, owl.DisjointClasses):
            return prod(map(self._mass, piece.operands))
        about = subjects(piece)
        if about and all(isinstance(s, owl.ObjectProperty | owl.DataProperty) for s in about):
            return sum([len(self._told.mentions(subject)) for subject in about])
        return 1

    def _mass(self, term: owl.Term) -> float:
        if term not in self._masses:
            below = self._told.descendants(term) if isinstance(term, Member) else ()
            self._masses[term] = sum(map(self._worth, below)) or 1
        return self._masses[term]

    def _worth(self, member: Member) -> float:
        return _WORTH_IF_UNSATISFIABLE if member in self._empty else 1


def _placed_under_a_name(piece: owl.LogicalAxiom) -> Member | None:
    placed = placement(piece)
    return placed[0] if placed and isinstance(placed[1], owl.Class) else None


def _as_class(member: Member) -> owl.ClassExpression:
    return member if isinstance(member, owl.Class) else owl.ObjectOneOf((member,))
