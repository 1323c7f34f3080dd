"""What crossing an edge does to ∀r.C, given the property hierarchy and chains.

The states of the chains' automaton become concepts, each only when an edge reaches it. So a large
hierarchy costs only what a model uses.

    x : ∀r.C,  e(x, y),  e ⊑ r                  ⟹  y : C
    x : ∀r.C,  e(x, y),  e ⊑ s,  s ∘ u ⊑ t      ⟹  y : ∀u.After(∀r.C, t)

After(∀r.C, t) marks the end of a t-path from x, and has the effects that an edge of t would have.
What these helpers mean does not depend on the property axioms, so they outlast an edit to those.
"""

from collections import Counter
from collections.abc import Callable, Iterable

from owl_ls.reasoner.gaps import caused_by
from owl_ls.reasoner.normal.chains import ARRIVED, RESTART, Move
from owl_ls.reasoner.normal.concepts import Concepts
from owl_ls.reasoner.normal.hierarchy import Support
from owl_ls.reasoner.normal.kinds import ATOM, BOTTOM, TOP
from owl_ls.reasoner.normal.roles import Roles
from owl_ls.reasoner.signs import inverse

_DEEPEST = 24
"""How often a role may stand inside a path of its own. Only irregular chains nest without end."""
_MOST_IRREGULAR = 1_000
"""States of one restriction that are nested so. They can multiply with each level."""
_MOST_REGULAR = 100_000
"""Its other states. The Relation Ontology can need thousands."""

_Definition = tuple[int, int, Support]
"""A rule for a helper: its trigger, its head, and the axioms behind it."""


class Paths:
    def __init__(
        self, concepts: Concepts, roles: Roles, add_rule: Callable[[int, int, Support], int]
    ) -> None:
        """`add_rule` takes a rule that defines a helper, and gives its row."""
        self._concepts, self._roles, self._add_rule = concepts, roles, add_rule
        self._ranges: dict[int, int] = {}
        self._loops: dict[int, int] = {}
        self._states: dict[tuple[int, int], int] = {}
        self._rules_of: dict[int, dict[_Definition, int]] = {}
        """The rules that define each marker or state, with their rows."""
        self._origins: dict[int, tuple[int, tuple[int, ...]]] = {}
        """For a ∀ concept, the restriction that it stems from and the roles that it is inside."""
        self._sizes: Counter[tuple[int, bool]] = Counter()
        self.gaps: dict[str, int] = {}
        self.changed_roles: list[int] = []
        """The roles that have gained a range or a Self concept since this was last emptied."""
        self.already_applied: set[int] = set()
        """The rules of new states. Nothing can have held their triggers without them."""

    def range_marker(self, role: int) -> int:
        """A concept End(r) that is derived at the end of every path that implies a role r."""
        if role not in self._ranges:
            self._define_markers([self._new_marker(role)])
        return self._ranges[role]

    def _new_marker(self, role: int) -> int:
        self._ranges[role] = self._concepts.atom(ATOM, None)
        self.changed_roles.append(role)
        return role

    def _define_markers(self, goals: list[int]) -> list[int]:
        """s ∘ u ⊑ t,  t ⊑ r  ⟹  End(s) ⊑ ∀u.End(t),  End(t) ⊑ End(r)"""
        supers, outdated = self._roles.hierarchy.supers, []
        for goal in goals:
            marker, rules = self._ranges[goal], []
            for chain in self._roles.chains.implying(goal):
                if goal in supers(chain.rest[-1]):
                    continue  # The last link alone marks the end.
                if chain.implied == goal:
                    cause, support = chain.first, chain.support
                    effect = self.along(chain.rest, marker)
                else:
                    cause, support, effect = chain.implied, supers(chain.implied)[goal], marker
                if cause not in self._ranges:
                    goals.append(self._new_marker(cause))
                rules.append((self._ranges[cause], effect, support))
            outdated += self._define(marker, rules)
        return outdated

    def _define(self, helper: int, rules: list[_Definition]) -> list[int]:
        """Adds those of its rules that are new, and gives the rows of those that it has lost."""
        old = self._rules_of.get(helper, {})
        new = self._rules_of[helper] = {}
        for rule in dict.fromkeys(rules):
            new[rule] = old.pop(rule) if rule in old else self._add_rule(*rule)
        return list(old.values())

    def along(self, links: tuple[int, ...], concept: int) -> int:
        for link in reversed(links):
            concept = self._concepts.only(link, concept)
        return concept

    def loop(self, role: int) -> int:
        """The concept ∃role.Self, which is derived wherever an edge implies it."""
        if role not in self._loops:
            named = min(role, inverse(role))
            self._loops[role] = self._loops[inverse(role)] = self._concepts.loop(named)
            self.changed_roles.append(named)
        return self._loops[role]

    def effects(self, cause: int, role: int) -> dict[int, Support]:
        """What an edge gives its far end because of a ∀ concept, TOP (ranges) or BOTTOM (loops)."""
        if cause == TOP or cause == BOTTOM:
            marks = self._ranges if cause == TOP else self._loops
            supers = self._roles.hierarchy.supers(role).items()
            return {marks[sup]: why for sup, why in supers if sup in marks}
        found: dict[int, Support] = {}
        for move in self._roles.chains.moves(role, self._concepts.role[cause]):
            found.setdefault(self._make(move, cause), move.support)
        return found

    def _make(self, move: Move, universal: int) -> int:
        """What must hold after the first edge of a move."""
        if not move.rest:
            return universal if move.then == RESTART else self._concepts.filler[universal]
        goal = self._concepts.role[universal]
        root, outer_goals = self._origins.setdefault(universal, (universal, ()))
        goals = (*outer_goals, goal)
        is_regular = len(set(goals)) == len(goals)
        size = self._sizes[root, is_regular]
        if not is_regular and (size > _MOST_IRREGULAR or outer_goals.count(goal) >= _DEEPEST):
            return self._gap("the property chains are not regular", move.support)
        if size > _MOST_REGULAR:
            return self._gap("the property chains allow too many kinds of path", move.support)
        if move.then == RESTART:
            concept = universal
        elif move.then == ARRIVED:
            concept = self._concepts.filler[universal]
        else:
            concept = self._after(universal, move.then)
        for link in reversed(move.rest):
            concept = self._concepts.only(link, concept)
            if concept not in self._origins:
                self._origins[concept] = root, goals
                self._sizes[root, is_regular] += 1
        return concept

    def _gap(self, reason: str, support: Support) -> int:
        """One for each reason, or no node that has one could be blocked."""
        if reason not in self.gaps:
            self.gaps[reason] = self._concepts.gap(caused_by(reason, support))
        return self.gaps[reason]

    def _after(self, universal: int, role: int) -> int:
        state = self._states.get((universal, role))
        if state is None:
            state = self._states[universal, role] = self._concepts.atom(ATOM, None)
            self._define_state(universal, role)
            self.already_applied.update(self._rules_of[state].values())
        return state

    def _define_state(self, universal: int, role: int) -> list[int]:
        state, effects = self._states[universal, role], self.effects(universal, role).items()
        return self._define(state, [(state, concept, why) for concept, why in effects])

    def redefine(self, goals: set[int], steps: Iterable[tuple[int, int]]) -> list[int]:
        """Follows an edit to the property axioms, and gives the rules that no longer hold.

        The chains of `goals` may have changed, and the effects of `steps`: a universal and a role.
        """
        outdated = self._define_markers([goal for goal in self._ranges if goal in goals])
        for step in steps:
            if step in self._states:
                outdated += self._define_state(*step)
        return outdated
