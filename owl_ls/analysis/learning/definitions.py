"""Sets the learner a task, and keeps from the author what would break the ontology."""

from collections.abc import Sequence
from functools import partial

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.errors import InputError
from owl_ls.learn.learner import Learner, Task
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.budget import Budget

COUNT = 3


def learner_for(
    analysis: Analysis,
    budget: Budget,
    defined: owl.Class | None,
    positive: Sequence[owl.NamedIndividual] | None = None,
    negative: Sequence[owl.NamedIndividual] | None = None,
    count: int = COUNT,
) -> Learner:
    """Unless they are given, the class's members are positive and all others are negative."""
    reasoner, name = analysis.reasoner, analysis.names.name
    if defined and is_reserved(defined.iri):
        raise InputError(f"{name(defined.iri)} is built in, and cannot be defined")
    if positive is None:
        assert defined is not None
        if not (positive := reasoner.instances(defined, budget)):
            raise InputError(f"{name(defined.iri)} has no members to learn from")
    ours = set(positive)
    others = set(reasoner.individuals()) - ours if negative is None else set(negative)
    if both := ours & others:
        first = min(both, key=owl.order)
        raise InputError(f"{name(first.iri)} is both a positive and a negative example")
    task = Task(sorted(ours, key=owl.order), sorted(others, key=owl.order), defined)
    return Learner(reasoner, task, count, partial(_is_safe, analysis, defined))


def definition_axiom(defined: owl.Class, expression: owl.ClassExpression) -> owl.EquivalentClasses:
    return owl.EquivalentClasses((defined, expression))


def _is_safe(
    analysis: Analysis, defined: owl.Class | None, expression: owl.ClassExpression, budget: Budget
) -> bool:
    """Whether it is certain to bring no new error. A new name's definition never does."""
    if (
        defined is None
        or (axiom := definition_axiom(defined, expression)) in analysis.reasoner.axioms
    ):
        return True
    before = analysis.verdict(budget)
    with analysis.supposing([axiom], [], budget) as after:
        budget.check()  # Lack of time says nothing against it.
        return (
            bool(after.consistent)
            and set(after.unsatisfiable) <= set(before.unsatisfiable)
            and after.undecided.keys() <= before.undecided.keys()
        )
