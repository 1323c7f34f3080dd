"""Learning for the editor: a step for each question, so that others are answered in between."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.learning import wording
from owl_ls.analysis.learning.definitions import definition_axiom, learner_for
from owl_ls.learn.learner import Definition
from owl_ls.reasoner.budget import Budget

_MOST_NAMED = 3


class Offer(NamedTuple):
    axiom: owl.Axiom
    expression: str
    fit: str

    @property
    def text(self) -> str:
        return f"{self.expression} ({self.fit})"


class SoFar(NamedTuple):
    steps_done: int = 0
    steps: int = 1
    offers: tuple[Offer, ...] = ()
    closed_world: str = ""


def step(analysis: Analysis, budget: Budget, defined: owl.Class) -> SoFar:
    """The learner is kept until the axioms change, so a search that was cancelled goes on."""
    learner = analysis.remember((step, defined), lambda: learner_for(analysis, budget, defined))
    if learner.steps_done < learner.steps:
        learner.advance(budget)

    def offer(definition: Definition) -> Offer:
        axiom = definition_axiom(defined, definition.expression)
        fit = "; ".join(wording.fit(analysis.names, definition, _MOST_NAMED))
        return Offer(axiom, wording.expression(analysis.names, definition), fit)

    offers = tuple(map(offer, learner.definitions()))
    closed = learner.closed_world()
    remark = f"{wording.CLOSED_WORLD}: {offer(closed).text}" if closed else ""
    return SoFar(learner.steps_done, learner.steps, offers, remark)
