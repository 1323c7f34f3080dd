"""The search in steps, after each of which the reasoner confirms the best so far."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.learn.examples import Examples
from owl_ls.learn.facts import DEPTH, Facts, bits_of, chosen
from owl_ls.learn.features import Feature, Features, with_intervals
from owl_ls.learn.search import UnionSearch
from owl_ls.reasoner.budget import Budget, OutOfTime, Undecided
from owl_ls.reasoner.reasoner import Reasoner

_MOST_TRIALS = 12
"""Of candidates that the reasoner is asked about in one step, beyond the number that is wanted."""
_MOST_EXTRA_ERROR = 0.25
"""An alternative that fits so much worse than the best is no help."""
_CLOSED_DEPTH = 2
_SHORT = 3
"""An exact definition of so few words leaves a closed world nothing to improve."""
_MOST_VARIATIONS = 4


class Task(NamedTuple):
    positive: Sequence[owl.NamedIndividual]
    negative: Sequence[owl.NamedIndividual]
    defined: owl.Class | None = None
    """Neither it nor a class beneath it may stand in its definition."""


class Definition(NamedTuple):
    expression: owl.ClassExpression
    covered: list[owl.NamedIndividual]
    missed: list[owl.NamedIndividual]
    extra: list[owl.NamedIndividual]
    """The negative examples that it takes in."""


class Learner:
    """For one state of a consistent ontology. A step that is cut short can be taken again."""

    def __init__(
        self,
        reasoner: Reasoner,
        task: Task,
        count: int,
        is_safe: Callable[[owl.ClassExpression, Budget], bool],
    ) -> None:
        self._reasoner, self._task = reasoner, task
        self._count, self._is_safe = count, is_safe
        self._individuals = [*task.positive, *task.negative]
        self._examples = Examples(len(task.positive), len(task.negative))
        self._candidates: dict[owl.ClassExpression, Feature] = {}
        """With the members that the search expects."""
        self._confirmed: dict[owl.ClassExpression, Feature | None] = {}
        """With the members that follow. None is for one that cannot be offered."""
        self._refused: set[owl.ClassExpression] = set()
        """Those that would break the ontology, or are undecided."""
        self._closed_best: Feature | None = None
        self._features: Features
        self._steps: list[Callable[[Budget], None]] = [self._gather]
        for _ in range(DEPTH):
            self._steps += [self._deepen, self._search, partial(self._confirm, 1)]
        self._steps += [self._vary, partial(self._confirm, count), self._close_the_world]
        self.steps_done, self.steps = 0, len(self._steps)

    def advance(self, budget: Budget) -> None:
        self._steps[self.steps_done](budget)
        self.steps_done += 1

    def definitions(self) -> list[Definition]:
        """The best so far, best first."""
        return [self._definition(feature) for feature in self._offered()[: self._count]]

    def closed_world(self) -> Definition | None:
        """One that fits better or is half as long, but only if what is not known is false."""
        closed, offered = self._closed_best, self._offered()
        if closed is None or self._confirmed.get(closed.expression) == closed:
            return None
        for best in offered[:1]:
            fits_better = self._examples.error(closed.members) < self._examples.error(best.members)
            if not fits_better and 2 * closed.length > best.length:
                return None
        return self._definition(closed)

    def _gather(self, budget: Budget) -> None:
        self._facts = Facts(self._reasoner, self._individuals, budget)
        defined = self._task.defined
        self._banned = {
            named
            for named in self._facts.members
            if defined and defined in self._reasoner.superclasses(named, budget)
        }
        self._features = Features(self._facts, self._examples, self._banned, is_closed=False)

    def _deepen(self, budget: Budget) -> None:
        self._features.deepen(budget)

    def _search(self, budget: Budget, without: owl.Entity | None = None) -> None:
        features = self._features.all
        if without:
            features = [f for f in features if without not in owl.signature(f.expression)]
        for found in self._found_in(features, budget):
            self._candidates.setdefault(found.expression, found)

    def _vary(self, budget: Budget) -> None:
        """Looks for other ways to say it: each time without one name of the best candidate."""
        for best in sorted(self._candidates.values(), key=self._cost)[:1]:
            for name in owl.signature(best.expression)[:_MOST_VARIATIONS]:
                self._search(budget, without=name)

    def _found_in(self, features: list[Feature], budget: Budget) -> list[Feature]:
        found = sorted(UnionSearch(features, self._examples, budget).candidates(), key=self._cost)
        return [f._replace(expression=with_intervals(f.expression, self._facts)) for f in found]

    def _close_the_world(self, budget: Budget) -> None:
        """This also finds each `not`, `only` and count that the ontology does make certain."""
        offered = self._offered()
        if any(f.members == self._examples.positive and f.length <= _SHORT for f in offered):
            return
        features = Features(self._facts, self._examples, self._banned, is_closed=True)
        for _ in range(_CLOSED_DEPTH):
            features.deepen(budget)
        found = self._found_in(features.all, budget)
        better = [f for f in found if not offered or self._cost(f) < self._cost(offered[0])]
        better = list(dict.fromkeys(better))[: self._count]
        for candidate in better:
            self._try(candidate, budget)
        allowed = [f for f in better if f.expression not in self._refused]
        self._closed_best = next((f for f in allowed if _needs_closure(f.expression)), None)

    def _confirm(self, count: int, budget: Budget) -> None:
        """Until no candidate promises to be among the best `count`."""
        for _ in range(count + _MOST_TRIALS):
            untried = [f for f in self._candidates.values() if f.expression not in self._confirmed]
            leaders = self._worth_offering([*self._offered(), *untried])[:count]
            if not (doubtful := [f for f in leaders if f.expression not in self._confirmed]):
                return
            self._try(doubtful[0], budget)

    def _try(self, candidate: Feature, budget: Budget) -> None:
        expression, confirmed = candidate.expression, None
        if expression in self._confirmed:
            return
        try:
            found = set(self._reasoner.instances(expression, budget))
            members = bits_of(individual in found for individual in self._individuals)
            if not self._is_safe(expression, budget):
                self._refused.add(expression)
            elif members & self._examples.positive:
                confirmed = candidate._replace(members=members)
        except OutOfTime:
            raise
        except Undecided:
            self._refused.add(expression)
        self._confirmed[expression] = confirmed

    def _offered(self) -> list[Feature]:
        return self._worth_offering([feature for feature in self._confirmed.values() if feature])

    def _worth_offering(self, features: list[Feature]) -> list[Feature]:
        """Best first, without any that only adds words to a better one, or fits far worse."""
        kept: dict[Feature, set[owl.Entity]] = {}
        error = self._examples.error
        for feature in sorted(features, key=self._cost):
            words, own = set(owl.signature(feature.expression)), error(feature.members)
            if not any(
                own > error(better.members) + _MOST_EXTRA_ERROR
                or (own >= error(better.members) and its_words <= words)
                for better, its_words in kept.items()
            ):
                kept[feature] = words
        return list(kept)

    def _cost(self, feature: Feature) -> float:
        return self._examples.final_cost(feature.members, feature.length)

    def _definition(self, feature: Feature) -> Definition:
        members, positive = feature.members, self._examples.positive
        groups = (members & positive, positive & ~members, members & ~positive)
        return Definition(feature.expression, *[list(chosen(self._individuals, g)) for g in groups])


def _needs_closure(expression: owl.ClassExpression) -> bool:
    kinds = (
        owl.ObjectComplementOf,
        owl.ObjectAllValuesFrom,
        owl.ObjectMinCardinality,
        owl.ObjectMaxCardinality,
    )
    return any(isinstance(term, kinds) for term in owl.subterms(expression))
