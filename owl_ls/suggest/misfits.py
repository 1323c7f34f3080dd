"""Domains and ranges that are stated, but do not fit the way that their property is used."""

from collections.abc import Iterator
from itertools import islice

from owl_ls import model as owl
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.suggest.checks import lies_in
from owl_ls.suggest.datatypes import datatypes_used
from owl_ls.suggest.ends import Constraint, End
from owl_ls.suggest.evidence import common_classes, evidence_for, sightings
from owl_ls.suggest.facts import disjuncts
from owl_ls.suggest.usage import View

User = owl.Class | owl.NamedIndividual

_MOST_USERS_TRIED = 20


def reclassified(
    end: End, stated: owl.Class, view: View, reasoner: Reasoner, budget: Budget
) -> list[User]:
    """Some users that lie in the class `stated` only because the end is said to."""
    if stated in common_classes(sightings(evidence_for(end, view, in_brief=True), view)):
        return []
    moved = [
        user
        for user in islice(_users_outside(end, stated, view), _MOST_USERS_TRIED)
        if reasoner.entails(membership(user, stated), budget)
        and (isinstance(user, owl.Individual) or reasoner.refute(user, budget) is None)
    ]
    if not moved:
        return []
    # An inverse or a parent property often says the same again.
    ends = [*view.reached(end, "narrower"), *view.reached(end, "wider")]
    constraints = {axiom for other in ends for axiom in view.values("stated", other)}
    without = Reasoner([axiom for axiom in reasoner.module(moved) if axiom not in constraints])
    return [user for user in moved if not without.entails(membership(user, stated), budget)]


def membership(user: User, named: owl.Class) -> owl.LogicalAxiom:
    if isinstance(user, owl.Class):
        return owl.SubClassOf(user, named)
    return owl.ClassAssertion(named, user)


def is_outdated(
    end: End, default: Constraint, view: View, reasoner: Reasoner, budget: Budget
) -> bool:
    """Whether a use lies outside a default, or one of its disjuncts has lost its last use."""
    evidence = evidence_for(end, view)
    if isinstance(default, owl.DataRange):
        used = datatypes_used([terms[0] for terms in evidence])
        return not all(lies_in(datatype, default, reasoner, budget) for datatype in used)
    seen, allowed = sightings(evidence, view), set(disjuncts(default))
    outside = [each.expression() for each in seen if allowed.isdisjoint(each.classes)]
    if outside:
        return not all(lies_in(user, default, reasoner, budget) for user in outside)
    return bool(seen) and not allowed <= {named for each in seen for named in each.classes}


def _users_outside(end: End, stated: owl.Class, view: View) -> Iterator[User]:
    """An individual of no told class is left out: it is there to be classified."""
    same = view.equivalents(end)
    ends = [e for e in view.reached(end, "narrower") if e in same or not view.entries("stated", e)]
    for user, *others in {terms: None for other in ends for terms in view.values("use", other)}:
        if not others and isinstance(user, User):
            classes = view.ancestors(user)
            if classes and stated not in classes:
                yield user
