"""Takes in an edit to the property hierarchy or the chains, at the cost of the edges it concerns.

The property axioms are read again. What an edge does is then compared, old against new, and only
the contexts and models that have such an edge are given up.
"""

from collections.abc import Collection
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.normal.chains import Chains
from owl_ls.reasoner.normal.kinds import ALL
from owl_ls.reasoner.normal.normal_form import NormalForm
from owl_ls.reasoner.signs import complement, inverse


class Outdated(NamedTuple):
    edge_makers: list[int]
    """The ∃ and Self concepts whose role has other parents or other rivals now."""
    steps: list[tuple[int, int]]
    """Each ∀ concept that has other effects across an edge, with the role of that edge."""
    rules: list[int]


def reread_properties(
    form: NormalForm, axioms: Collection[owl.LogicalAxiom], edited: list[owl.LogicalAxiom]
) -> Outdated | None:
    """None if the edit reaches into other rules, so that the normal form must be made anew."""
    rules, roles = form.rules, form.rules.roles
    names = [name for axiom in edited for name in owl.signature(axiom)]
    if rules.paths.gaps or any(is_reserved(name.iri) for name in names):
        return None
    hierarchy, chains = roles.hierarchy, roles.chains
    roles.read(axioms)
    if not roles.rules_still_fit(hierarchy, chains):
        return None
    named = [
        roles.role(name)
        for name in names
        if isinstance(name, owl.ObjectProperty | owl.DataProperty)
    ]
    named += map(inverse, named[:])
    goals = chains.built_on(named) | roles.chains.built_on(named)
    goals.update([tail for role, tail in roles.tails.items() if role in goals])
    makers = rules.concepts.edge_makers()
    steps = [
        (complement(maker), role)
        for role, goal in _changed_moves(chains, roles.chains, goals)
        for maker in makers.get(goal, ())
        if rules.concepts.kind[complement(maker)] == ALL
    ]
    changed = [role for role in roles.every_role() if hierarchy.differs_at(role, roles.hierarchy)]
    rules.forget_role_tables(changed, steps)
    form.guard_disjoint_roles()
    edge_makers = [maker for role in changed for maker in makers.get(role, ())]
    return Outdated(edge_makers, steps, rules.paths.redefine(goals, steps))


def _changed_moves(old: Chains, new: Chains, goals: set[int]) -> list[tuple[int, int]]:
    """The pairs of an edge's role and a goal that were asked for, and have another answer now."""
    new.known_moves |= {
        pair: moves for pair, moves in old.known_moves.items() if pair[1] not in goals
    }
    return [
        (role, goal)
        for role, before in old.reach.items()
        for goal in (before | new.started_by(role)) & goals
        if ((role, goal) in old.known_moves or goal not in before)
        and old.known_moves.get((role, goal), []) != new.moves(role, goal)
    ]
