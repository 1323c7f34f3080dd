"""What the reasoner has to say of a proposal."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from owl_ls import model as owl
from owl_ls.model.vocabulary import THING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.suggest.ends import Constraint
from owl_ls.suggest.proposals import Proposal

Comparison = Literal["none", "equal", "narrower", "wider", "unrelated"]

_ANY_VALUE = owl.DataProperty(INTERNAL + "suggested")
_MOST_DISJUNCTS_TO_PRUNE = 8


def pruned(proposal: Proposal, reasoner: Reasoner, budget: Budget) -> Proposal:
    """Without the disjuncts that are inferred, though not told, to lie in another."""
    kept = list(proposal.disjuncts)
    if 1 < len(kept) <= _MOST_DISJUNCTS_TO_PRUNE:
        for name in reversed(proposal.disjuncts):
            if any(lies_in(name, other, reasoner, budget) for other in kept if other is not name):
                kept.remove(name)
    return proposal._replace(disjuncts=tuple(kept))


def is_trivial(proposal: Proposal, reasoner: Reasoner, budget: Budget) -> bool:
    """Whether it is equivalent to owl:Thing."""
    constraint = proposal.constraint()
    return not proposal.end.holds_values() and lies_in(THING, constraint, reasoner, budget)


def compared(
    proposal: Proposal, stated: Sequence[Constraint], reasoner: Reasoner, budget: Budget
) -> Comparison:
    """How it stands to all that the author stated of the same end (Briggs, section 6.3)."""
    if not stated:
        return "none"
    ours = _as_class(proposal.constraint())
    theirs = owl.intersection_of(map(_as_class, stated))
    is_wider = lies_in(theirs, ours, reasoner, budget)
    if lies_in(ours, theirs, reasoner, budget):
        return "equal" if is_wider else "narrower"
    return "wider" if is_wider else "unrelated"


def consequences(
    proposal: Proposal,
    subjects: Iterable[owl.Class | owl.NamedIndividual],
    before: Reasoner,
    after: Reasoner,
    budget: Budget,
) -> Iterator[owl.LogicalAxiom]:
    """The most specific new superclasses and types, as one reasoner has them and the other not."""
    union = proposal.constraint()
    for subject in subjects:
        budget.check()
        members = subject if isinstance(subject, owl.Class) else owl.ObjectOneOf((subject,))
        gained: set[owl.ClassExpression] = set()
        if named := after.superclasses(members, budget) - before.superclasses(members, budget):
            above = {each: after.superclasses(each, budget) for each in named}
            implied = {up for each in named for up in above[each] & named if each not in above[up]}
            gained.update(named - implied)
        elif isinstance(union, owl.ObjectUnionOf):
            is_in = [lies_in(members, union, reasoner, budget) for reasoner in (before, after)]
            gained.update([union] if is_in == [False, True] else [])
        for parent in sorted(gained, key=owl.order):
            if isinstance(subject, owl.Class):
                yield owl.SubClassOf(subject, parent)
            else:
                yield owl.ClassAssertion(parent, subject)


def lies_in(inner: Constraint, outer: Constraint, reasoner: Reasoner, budget: Budget) -> bool:
    return reasoner.entails(owl.SubClassOf(_as_class(inner), _as_class(outer)), budget)


def _as_class(constraint: Constraint) -> owl.ClassExpression:
    """Data ranges include one another exactly as these classes do."""
    if isinstance(constraint, owl.DataRange):
        return owl.DataAllValuesFrom(_ANY_VALUE, constraint)
    return constraint
