"""The extensions of ground default rules over some strict axioms.

Rules are applied one at a time, always one of the highest priority among those that apply, until
none is left. What results is an extension if every assumption made on the way still holds. With
equal priorities, these are exactly Reiter's extensions.

As in Kolovski, Parsia and Katz, all the rules that could apply are tried at once, and the search
branches only on a rule that the trace of a conflict names.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.defaults.admission import Admission
from owl_ls.defaults.rules import DefaultRule
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner


class GroundRule:
    """A rule for one individual."""

    __slots__ = ("consequent", "denials", "individual", "prerequisite", "rule")

    def __init__(self, rule: DefaultRule, individual: owl.NamedIndividual) -> None:
        self.rule, self.individual = rule, individual
        self.prerequisite = owl.ClassAssertion(rule.prerequisite, individual)
        self.consequent = owl.ClassAssertion(rule.consequent, individual)
        self.denials = [
            owl.ClassAssertion(_negation(assumed), individual) for assumed in rule.justifications
        ]
        """Any one of these blocks it."""

    def denial(self, reasoner: Reasoner, budget: Budget) -> owl.ClassAssertion | None:
        """One that follows."""
        budget.check()
        return next((denial for denial in self.denials if reasoner.entails(denial, budget)), None)


Extension = frozenset[GroundRule]
"""The rules that were applied."""


class _State(NamedTuple):
    applied: Extension
    banned: frozenset[GroundRule]
    """Rules that apply, but that this branch has chosen to see blocked."""
    pending: Sequence[GroundRule]
    """Neither applied nor known to be blocked."""


class ExtensionSearch:
    def __init__(self, world: Admission, rules: Sequence[GroundRule], budget: Budget) -> None:
        self._world = world
        self._rules = rules
        self._budget = budget
        self.defeated: GroundRule | None = None
        """A rule that was applied, and whose assumption was then contradicted."""

    def extensions(self) -> Iterator[Extension]:
        states = [_State(frozenset(), frozenset(), self._rules)]
        seen: set[tuple[Extension, frozenset[GroundRule]]] = set()
        found: set[Extension] = set()
        while states:
            state = states.pop()
            if state[:2] in seen:
                continue
            seen.add(state[:2])
            reasoner = self._holding(state.applied)
            if not self._assumptions_hold(state.applied, reasoner):
                continue
            pending = [rule for rule in state.pending if not rule.denial(reasoner, self._budget)]
            if active := [r for r in pending if reasoner.entails(r.prerequisite, self._budget)]:
                states += reversed(self._next(state._replace(pending=pending), active))
            elif state.applied not in found:
                found.add(state.applied)
                yield state.applied

    def _holding(self, rules: Extension | set[GroundRule]) -> Reasoner:
        self._budget.check()
        return self._world.supposing(rule.consequent for rule in self._rules if rule in rules)

    def _assumptions_hold(self, applied: Extension, reasoner: Reasoner) -> bool:
        in_order = [rule for rule in self._rules if rule in applied]
        if (trace := reasoner.inconsistency(self._budget)) is not None:
            defeated = next((rule for rule in in_order if rule.consequent in trace), None)
        else:
            defeated = next(self._contradicted(in_order, reasoner), None)
        self.defeated = self.defeated or defeated
        return trace is None and defeated is None

    def _contradicted(self, held: Iterable[GroundRule], reasoner: Reasoner) -> Iterator[GroundRule]:
        """Of rules whose consequents the reasoner holds, and finds consistent."""
        for ground in held:
            is_normal = ground.rule.justifications == (ground.rule.consequent,)
            if not is_normal and ground.denial(reasoner, self._budget):
                yield ground

    def _next(self, state: _State, active: list[GroundRule]) -> list[_State]:
        level = max(ground.rule.priority for ground in active)
        ready = [g for g in active if g.rule.priority == level and g not in state.banned]
        if not ready:
            return []  # Nothing may come before a banned rule any more, so nothing can block it.
        reachable, culprit = self._reachable(state, ready, level)
        if culprit is None:
            reasoner = self._holding(state.applied | reachable)
            threatened = set(self._contradicted(reachable, reasoner))
            if not threatened:
                return [_applying(state, reachable)]
        rivals = reachable if culprit is None else state.pending
        if any(ground.rule.priority > level for ground in rivals):
            # One of them may come to apply on the way, and jump the queue: the order matters.
            return [_applying(state, {ground}) for ground in ready]
        if culprit is None and (safe := set(ready) - threatened):
            return [_applying(state, safe)]
        pivot = culprit or ready[0]
        return [_applying(state, {pivot}), state._replace(banned=state.banned | {pivot})]

    def _reachable(
        self, state: _State, ready: list[GroundRule], level: int
    ) -> tuple[set[GroundRule], GroundRule | None]:
        """All that could be applied before a lower rule has its turn.

        If they contradict each other, it stops there and names a ready rule that leads to that.
        """
        reached = set(ready)
        origins: dict[owl.LogicalAxiom, GroundRule] = {g.consequent: g for g in ready}
        waiting = [g for g in state.pending if g.rule.priority >= level and g not in state.banned]

        def origin(trace: Iterable[owl.LogicalAxiom]) -> GroundRule:
            used = [axiom for axiom in trace if axiom in origins]
            return origins[min(used, key=owl.order)] if used else ready[0]

        while True:
            reasoner = self._holding(state.applied | reached)
            if (trace := reasoner.inconsistency(self._budget)) is not None:
                return reached, origin(trace)
            waiting = [ground for ground in waiting if ground not in reached]
            fresh = {}
            for ground in waiting:
                self._budget.check()
                if (trace := reasoner.prove(ground.prerequisite, self._budget)) is not None:
                    fresh[ground] = origin(trace)
            if not fresh:
                return reached, None
            reached.update(fresh)
            for ground, source in fresh.items():
                origins.setdefault(ground.consequent, source)


def _applying(state: _State, rules: set[GroundRule]) -> _State:
    pending = [ground for ground in state.pending if ground not in rules]
    return _State(state.applied | rules, state.banned, pending)


def _negation(expression: owl.ClassExpression) -> owl.ClassExpression:
    if isinstance(expression, owl.ObjectComplementOf):
        return expression.operand
    return owl.ObjectComplementOf(expression)
