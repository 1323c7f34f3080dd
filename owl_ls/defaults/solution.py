"""What the extensions of one group have in common, and which rules gave what."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.defaults.admission import Admission
from owl_ls.defaults.extensions import Extension, ExtensionSearch, GroundRule
from owl_ls.defaults.rules import DefaultRule
from owl_ls.explain.goals import Goal
from owl_ls.explain.justifications import Justifier
from owl_ls.model.vocabulary import NOTHING
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner


class Gain(NamedTuple):
    """A class that an individual is in only through rules."""

    expression: owl.ClassExpression
    is_skeptical: bool
    """Whether that is so in every extension, and not only in some."""
    sources: list[tuple[DefaultRule, ...]]
    """Rules that give it together. Different extensions may have it from different rules."""


class Blocked(NamedTuple):
    """A rule whose prerequisite holds of an individual, but one of whose assumptions fails."""

    rule: DefaultRule
    denial: owl.ClassExpression
    """What the individual is instead."""
    by: tuple[DefaultRule, ...]
    """The rules that this rests on: none where axioms alone give it."""
    is_always: bool


class Account(NamedTuple):
    """Why one individual is what it is by default."""

    gains: list[Gain]
    blocked: list[Blocked]


class Obstacle(NamedTuple):
    """Why a group has no extension: this rule must be applied, and its assumption then fails."""

    rule: DefaultRule
    individual: owl.NamedIndividual
    is_priority: bool
    """Whether there would be one if all priorities were equal."""


class Solution:
    """The extensions are counted one by one, and only an example for each conclusion is kept."""

    def __init__(
        self,
        axioms: Sequence[owl.Axiom],
        rules: Sequence[DefaultRule],
        individuals: Sequence[owl.NamedIndividual],
        budget: Budget,
    ) -> None:
        self._axioms = [*axioms, *map(owl.Declaration, individuals)] if rules else []
        self._rules = [GroundRule(rule, member) for member in individuals for rule in rules]
        self._applied: Counter[GroundRule] = Counter()
        self._counts: Counter[tuple[owl.NamedIndividual, owl.Class]] = Counter()
        self._witnesses: dict[owl.NamedIndividual, dict[owl.Class, Extension]] = {}
        self._without: dict[GroundRule, Extension] = {}
        self._accounts: dict[owl.NamedIndividual, Account] = {}
        self._world: Admission | None = None
        self.count = 0 if rules else 1
        self.obstacle: Obstacle | None = None
        if rules:
            self._solve(individuals, budget)

    def conclusions(self, individual: owl.NamedIndividual) -> list[tuple[owl.Class, bool]]:
        """Each named class that it gains, and whether it does so in every extension."""
        gained = self._witnesses.get(individual, ())
        return [(named, self._counts[individual, named] == self.count) for named in gained]

    def account(self, individual: owl.NamedIndividual, budget: Budget) -> Account:
        if individual not in self._accounts:
            own = [ground for ground in self._rules if ground.individual is individual]
            self._accounts[individual] = Account(
                [*self._named_gains(individual, budget), *self._other_gains(own, budget)],
                [found for ground in own if (found := self._blocked(ground, budget))],
            )
            self._world = None
        return self._accounts[individual]

    def _solve(self, individuals: Sequence[owl.NamedIndividual], budget: Budget) -> None:
        world = Admission(self._axioms)
        strict = all_types(world.supposing(()), individuals, budget)
        search = ExtensionSearch(world, self._rules, budget)
        for extension in search.extensions():
            self.count += 1
            self._applied.update(extension)
            for ground in self._rules:
                if ground not in extension:
                    self._without.setdefault(ground, extension)
            reasoner = world.supposing(g.consequent for g in self._rules if g in extension)
            for individual in individuals if extension else ():
                for named in reasoner.types(individual, budget) - strict[individual]:
                    self._counts[individual, named] += 1
                    self._witnesses.setdefault(individual, {}).setdefault(named, extension)
        if not self.count:
            defeated = search.defeated or self._rules[0]
            level = [GroundRule(g.rule._replace(priority=0), g.individual) for g in self._rules]
            is_priority = len({ground.rule.priority for ground in self._rules}) > 1 and any(
                True for _ in ExtensionSearch(world, level, budget).extensions()
            )
            self.obstacle = Obstacle(defeated.rule, defeated.individual, is_priority)

    def _named_gains(self, individual: owl.NamedIndividual, budget: Budget) -> Iterable[Gain]:
        for named, is_skeptical in sorted(self.conclusions(individual), key=lambda c: c[0].iri):
            extension = self._witnesses[individual][named]
            fact = owl.ClassAssertion(named, individual)
            sources = [self._givers(fact, extension, budget)]
            if is_skeptical:
                others = [self._without[g] for g in sources[0] if g in self._without]
                sources += [self._givers(fact, other, budget) for other in others]
            yield Gain(named, is_skeptical, list(dict.fromkeys(map(_rules_of, sources))))

    def _other_gains(self, own: Iterable[GroundRule], budget: Budget) -> Iterable[Gain]:
        """The consequents that are not named classes, such as `not Flier`."""
        for ground in own:
            consequent, count = ground.rule.consequent, self._applied[ground]
            if count and not isinstance(consequent, owl.Class):  # noqa: SIM102
                if not self._holding(frozenset()).entails(ground.consequent, budget):
                    yield Gain(consequent, count == self.count, [(ground.rule,)])

    def _blocked(self, ground: GroundRule, budget: Budget) -> Blocked | None:
        examples = [self._without.get(ground), *self._witnesses.get(ground.individual, {}).values()]
        for extension in dict.fromkeys(examples):
            if extension is not None and ground not in extension:
                reasoner = self._holding(extension)
                if reasoner.entails(ground.prerequisite, budget):
                    denial = ground.denial(reasoner, budget)
                    assert denial is not None, "an extension applies every rule that it can"
                    by = _rules_of(self._givers(denial, extension, budget))
                    return Blocked(ground.rule, denial.expression, by, not self._applied[ground])
        return None

    def _givers(
        self, fact: owl.ClassAssertion, extension: Extension, budget: Budget
    ) -> list[GroundRule]:
        if self._holding(frozenset()).entails(fact, budget):
            return []
        trace = self._holding(extension).prove(fact, budget) or frozenset()
        needed = Justifier(Goal(fact), budget).minimal(trace) or trace
        return [g for g in self._rules if g in extension and g.consequent in needed]

    def _holding(self, extension: Extension) -> Reasoner:
        self._world = self._world or Admission(self._axioms)
        return self._world.supposing(g.consequent for g in self._rules if g in extension)


def _rules_of(grounds: Iterable[GroundRule]) -> tuple[DefaultRule, ...]:
    return tuple(dict.fromkeys(ground.rule for ground in grounds))


def all_types(
    reasoner: Reasoner, individuals: Iterable[owl.NamedIndividual], budget: Budget
) -> dict[owl.NamedIndividual, set[owl.Class]]:
    # This brings in every individual at once. One by one, each would outdate the others' model.
    reasoner.instances(NOTHING, budget)
    return {individual: reasoner.types(individual, budget) for individual in individuals}
