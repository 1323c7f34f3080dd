"""Individuals that turn out to be one, though no axiom says so."""

from collections.abc import Iterator, Mapping
from typing import Any

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace, listed
from owl_ls.lint.reasoned import ReasonedLint, told_groups, why
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure

_MOST_EXPLAINED = 20


class InferredSame(ReasonedLint):
    code = "inferred-same"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._stated: dict[owl.Axiom, None] = {}

    def update(self, added: list[owl.Axiom], removed: list[owl.Axiom]) -> None:
        for axiom in removed:
            self._stated.pop(axiom, None)
        self._stated |= {axiom: None for axiom in added if type(axiom) is owl.SameIndividual}

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        told = told_groups(map(owl.children, self._stated))
        uses = self.closure.index(indexes.names_used)
        explained = 0
        for group in _same(reasoner, told, budget):
            own = [one for one in group if any(c in self.closure.root for c in uses.get(one))]
            others = [one for one in group if own and one not in told.get(own[-1], own[-1:])]
            if not others:
                continue
            shown = listed([self.names.show(other) for other in others])
            message = f"{self.names.show(own[-1])} is the same as {shown}, though no axiom says so."
            same = owl.SameIndividual((own[-1], *others))
            fix = Replace("State that they are the same", (), (same,))
            explained += 1
            pair = owl.SameIndividual((own[-1], others[0]))
            reasons = why(pair, reasoner, budget) if explained <= _MOST_EXPLAINED else ()
            yield Issue(self.code, message, None, None, own[-1], "information", (fix,), reasons)


def _same(
    reasoner: Reasoner, told: Mapping[Any, list[Any]], budget: Budget
) -> Iterator[list[owl.NamedIndividual]]:
    for left in reasoner.possibly_same(budget):
        while len(left) > 1:
            first, stated = left[0], set(told.get(left[0], ()))
            same = [
                other
                for other in left[1:]
                if other in stated or reasoner.entails(owl.SameIndividual((first, other)), budget)
            ]
            yield [first, *same]
            left = sorted(set(left) - {first, *same}, key=owl.order)
