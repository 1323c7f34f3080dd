"""What crossing an edge does to ∀r.C, given the property hierarchy and chains.

The chains are a grammar, and these are the states of its automaton by the left-corner transform.
A state is made only when an edge reaches it, so a large hierarchy costs only what a model uses.

    x : ∀r.C,  e(x, y),  e ⊑ r                  ⟹  y : C
    x : ∀r.C,  e(x, y),  e ⊑ s,  s ∘ u ⊑ t      ⟹  y : ∀u.After(∀r.C, t)

After(∀r.C, t) marks the end of a t-path from x, and has the effects that an edge of t would have.
"""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from owl_ls.reasoner.gaps import caused_by
from owl_ls.reasoner.normal.kinds import ATOM, BOTTOM, TOP

if TYPE_CHECKING:
    from owl_ls.reasoner.normal.roles import Chain, Support
    from owl_ls.reasoner.normal.rulebase import RuleBase

_DEEPEST = 24
"""How often a role may stand inside a path of its own. Only irregular chains nest without end."""
_MOST_IRREGULAR = 1_000
"""States of one restriction that are nested so. They can multiply with each level."""
_MOST_REGULAR = 100_000
"""Its other states. The Relation Ontology can need thousands."""


class Paths:
    def __init__(self, rules: RuleBase) -> None:
        self._rules = rules
        self._concepts = rules.concepts
        self._roles = rules.roles
        self._ranges: dict[int, int] = {}
        self._loops: dict[int, int] = {}
        self._states: dict[tuple[int, int], int] = {}
        self._origins: dict[int, tuple[int, tuple[int, ...]]] = {}
        """For a ∀ concept, the restriction that it stems from and the roles that it is inside."""
        self._sizes: Counter[tuple[int, bool]] = Counter()
        self._gaps: dict[str, int] = {}
        self._useful_chains: dict[tuple[int, int], list[Chain]] = {}
        self.changed_roles: list[int] = []
        """The roles that have gained a range or a Self concept since this was last emptied."""

    def range_marker(self, role: int) -> int:
        """A concept End(r) that is derived at the end of every path that implies a role r.

        s ∘ u ⊑ t,  t ⊑ r  ⟹  End(s) ⊑ ∀u.End(t),  End(t) ⊑ End(r)
        """
        if role in self._ranges:
            return self._ranges[role]
        todo = [role]
        self._new_marker(role)
        for goal in todo:
            for chain in self._roles.chains_implying(goal):
                if goal in self._roles.supers(chain.rest[-1]):
                    continue  # The last link alone marks the end.
                if chain.implied == goal:
                    cause, support = chain.first, chain.support
                    effect = self._along(chain.rest, self._ranges[goal])
                else:
                    cause, support = chain.implied, self._roles.supers(chain.implied)[goal]
                    effect = self._ranges[goal]
                if cause not in self._ranges:
                    self._new_marker(cause)
                    todo.append(cause)
                self._rules.add(self._ranges[cause], effect, self._rules.shared_source(support))
        return self._ranges[role]

    def _new_marker(self, role: int) -> None:
        self._ranges[role] = self._concepts.atom(ATOM, None)
        self.changed_roles.append(role)

    def _along(self, links: tuple[int, ...], concept: int) -> int:
        for link in reversed(links):
            concept = self._concepts.only(link, concept)
        return concept

    def loop(self, role: int) -> int:
        """The concept ∃role.Self, which is derived wherever an edge implies it."""
        role &= ~1
        if role not in self._loops:
            self._loops[role] = self._concepts.loop(role)
            self.changed_roles.append(role)
        return self._loops[role]

    def effects(self, cause: int, role: int) -> dict[int, Support]:
        """What an edge gives its far end because of a ∀ concept, TOP (ranges) or BOTTOM (loops)."""
        supers = self._roles.supers(role).items()
        if cause == BOTTOM:
            return {self._loops[sup & ~1]: why for sup, why in supers if sup & ~1 in self._loops}
        if cause == TOP:
            return {self._ranges[sup]: why for sup, why in supers if sup in self._ranges}
        return self._step(cause, role)

    def _step(self, universal: int, role: int) -> dict[int, Support]:
        goal, filler = self._concepts.role[universal], self._concepts.filler[universal]
        found: dict[int, Support] = {}
        if (direct := self._roles.supers(role).get(goal)) is not None:
            found[filler] = direct
        for chain in self._chains(role, goal):
            concept, support = self._rest_of(chain, universal)
            found.setdefault(concept, support)
        return found

    def _chains(self, role: int, goal: int) -> list[Chain]:
        """Those that an edge of `role` can start on the way to `goal`."""
        if (role, goal) not in self._useful_chains:
            self._useful_chains[role, goal] = [
                chain
                for chain in self._roles.chains_from(role)
                if goal in self._roles.started_by(chain.implied)
                and not self._roles.adds_nothing_to(chain, goal)
            ]
        return self._useful_chains[role, goal]

    def _rest_of(self, chain: Chain, universal: int) -> tuple[int, Support]:
        """What must hold after the first link of a chain."""
        supers, goal = self._roles.supers, self._concepts.role[universal]
        links, support = chain.rest, chain.support
        root, outer_goals = self._origins.setdefault(universal, (universal, ()))
        goals = (*outer_goals, goal)
        is_regular = len(set(goals)) == len(goals)
        size = self._sizes[root, is_regular]
        if not is_regular and (size > _MOST_IRREGULAR or outer_goals.count(goal) >= _DEEPEST):
            return self._gap("the property chains are not regular", chain), support
        if size > _MOST_REGULAR:
            return self._gap("the property chains allow too many kinds of path", chain), support
        if self._roles.are_equivalent(goal, links[-1], chain.implied):
            # s ∘ r ⊑ r starts over with the same concept, which keeps the states finite.
            support += supers(goal)[links[-1]] + supers(chain.implied)[goal]
            links, concept = links[:-1], universal
        elif goal in supers(chain.implied) and not self._chains(chain.implied, goal):
            support += supers(chain.implied)[goal]
            concept = self._concepts.filler[universal]
        else:
            concept = self._after(universal, chain.implied)
        for link in reversed(links):
            concept = self._concepts.only(link, concept)
            if concept not in self._origins:
                self._origins[concept] = root, goals
                self._sizes[root, is_regular] += 1
        return concept, support

    def _gap(self, reason: str, chain: Chain) -> int:
        """One for each reason, or no node that has one could be blocked."""
        if reason not in self._gaps:
            self._gaps[reason] = self._concepts.gap(caused_by(reason, chain.support))
        return self._gaps[reason]

    def _after(self, universal: int, role: int) -> int:
        state = self._states.get((universal, role))
        if state is None:
            state = self._states[universal, role] = self._concepts.atom(ATOM, None)
            for concept, support in self._step(universal, role).items():
                self._rules.add(state, concept, self._rules.shared_source(support))
        return state
