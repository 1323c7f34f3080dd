"""What a class query gains from defaults, and an ontology without those that are retracted."""

from collections.abc import Iterable
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.beliefs import Beliefs, has_defaults
from owl_ls.reasoner.budget import Budget


class ByDefault(NamedTuple):
    """Sorted IRIs of answers that do not hold strictly."""

    superclasses: tuple[str, ...] = ()
    subclasses: tuple[str, ...] = ()
    instances: tuple[str, ...] = ()
    """In every extension."""
    credulous: tuple[str, ...] = ()
    """Instances in some extensions, but not in all."""


def by_default(
    analysis: Analysis, expression: owl.ClassExpression, budget: Budget, *, direct: bool = False
) -> ByDefault:
    """With `direct`, only the nearest of the classes."""
    if not has_defaults(analysis) or analysis.reasoner.refute(expression, budget) is not None:
        return ByDefault()
    beliefs, strict = analysis.service(Beliefs), analysis.reasoner
    above: set[owl.Class] = set()
    below: set[owl.Class] = set()
    members: set[owl.NamedIndividual] = set()
    if (reasoner := beliefs.reasoner(budget)) is not strict:
        if reasoner.refute(expression, budget) is None:
            above = reasoner.superclasses(expression, budget)
            above -= strict.superclasses(expression, budget)
        below = reasoner.subclasses(expression, budget) - strict.subclasses(expression, budget)
        below = {named for named in below if named is not expression}
        if direct:
            taxonomy, every = reasoner.taxonomy(budget), reasoner.subclasses(expression, budget)
            above = set(taxonomy.most_specific(above.intersection(taxonomy.classes)))
            parents = every - {expression}
            below = {named for named in below if parents.isdisjoint(taxonomy.parents(named))}
        if beliefs.outcome(budget).has_extension:
            members.update(reasoner.instances(expression, budget))
            members.difference_update(strict.instances(expression, budget))
    possible: set[owl.NamedIndividual] = set()
    for _, individual, is_skeptical in beliefs.members([expression], budget):
        (members if is_skeptical else possible).add(individual)
    return ByDefault(_iris(above), _iris(below), _iris(members), _iris(possible))


def without_retracted(analysis: Analysis, budget: Budget) -> owl.Ontology:
    """The file's own content, in a form that tools which read defaults as strict can use."""
    ontology = analysis.source.ontology()
    retracted = analysis.service(Beliefs).retracted(budget) if has_defaults(analysis) else {}
    kept = [statement for statement in ontology.statements if statement.axiom not in retracted]
    return ontology._replace(statements=kept)


def _iris(entities: Iterable[owl.Entity]) -> tuple[str, ...]:
    return tuple(sorted(entity.iri for entity in entities))
