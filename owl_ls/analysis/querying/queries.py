"""Questions to the reasoner, answered in full IRIs. Each raises `Undecided` if it must."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.rolling_up import anonymous_in, claims


class ClassQuery(NamedTuple):
    """Each list is sorted, and leaves out owl:Thing, owl:Nothing and unsatisfiable classes."""

    satisfiable: bool
    equivalents: tuple[str, ...]
    superclasses: tuple[str, ...]
    subclasses: tuple[str, ...]
    instances: tuple[str, ...]


class Entailment(NamedTuple):
    axiom: owl.LogicalAxiom
    follows: bool | None
    reason: str = ""
    """Why it is undecided, or on which unknown datatype it turns that it does not follow."""


def class_query(
    analysis: Analysis, expression: owl.ClassExpression, budget: Budget, *, direct: bool = False
) -> ClassQuery:
    """With `direct`, only the nearest superclasses and subclasses."""
    reasoner = analysis.reasoner
    taxonomy = reasoner.taxonomy(budget)
    if reasoner.refute(expression, budget) is not None:
        return ClassQuery(False, (), (), (), ())
    above = reasoner.superclasses(expression, budget).intersection(taxonomy.classes)
    below = reasoner.subclasses(expression, budget).intersection(taxonomy.classes)
    same = above & below
    above, below = above - same, below - same
    if direct:
        above = set(taxonomy.most_specific(above))
        below = {named for named in below if below.isdisjoint(taxonomy.parents(named))}
    members = reasoner.instances(expression, budget)
    return ClassQuery(True, _iris(same - {expression}), _iris(above), _iris(below), _iris(members))


def types(
    analysis: Analysis, individual: str, budget: Budget, *, direct: bool = False
) -> tuple[str, ...]:
    """The named classes that an individual belongs to, but for owl:Thing."""
    found = analysis.reasoner.types(owl.NamedIndividual(individual), budget)
    return _iris(analysis.reasoner.taxonomy(budget).most_specific(found) if direct else found)


def hierarchy(analysis: Analysis, budget: Budget) -> list[tuple[str, str]]:
    """Each satisfiable class with each direct superclass and equivalent, but for owl:Thing."""
    taxonomy = analysis.reasoner.taxonomy(budget)
    return [
        (named.iri, other.iri)
        for named in taxonomy.classes
        for other in taxonomy.parents(named) + taxonomy.equivalents(named)
        if other is not THING
    ]


def entailments(
    analysis: Analysis, axioms: Iterable[owl.Axiom], budget: Budget
) -> Iterator[Entailment]:
    """Of each logical axiom. An anonymous individual in them stands for anything that fits."""
    logical = [axiom for axiom in dict.fromkeys(axioms) if isinstance(axiom, owl.LogicalAxiom)]
    existential = [axiom for axiom in logical if anonymous_in(axiom)]
    names = chain(analysis.names.entities(), *map(owl.signature, logical))
    has_data = any(isinstance(name, owl.DataProperty | owl.Datatype) for name in names)
    for axiom in logical:
        if not anonymous_in(axiom):
            try:
                follows = analysis.reasoner.entails(axiom, budget)
                doubt = "" if follows or not has_data else _doubt(analysis, axiom, budget)
                yield Entailment(axiom, follows, doubt)
            except Undecided as reason:
                yield Entailment(axiom, None, str(reason))
    try:
        answers = [
            (claim, has_member(analysis, claim.shape, budget)) for claim in claims(existential)
        ]
    except Undecided as reason:
        yield from (Entailment(axiom, None, str(reason)) for axiom in existential)
    else:
        yield from (Entailment(axiom, holds) for claim, holds in answers for axiom in claim.axioms)


def _doubt(analysis: Analysis, axiom: owl.LogicalAxiom, budget: Budget) -> str:
    from owl_ls.explain.assumptions import unknowns_behind

    unknown = unknowns_behind(axiom, analysis.reasoner, budget)
    shown = " and ".join(map(analysis.names.show, unknown))
    return shown and f"but that turns on the meaning of {shown}, which owl-ls does not know"


def has_member(analysis: Analysis, expression: owl.ClassExpression, budget: Budget) -> bool:
    from owl_ls.reasoner.reasoner import Reasoner

    empty = owl.SubClassOf(expression, NOTHING)
    return Reasoner([*analysis.closure.axioms, empty]).inconsistency(budget) is not None


def _iris(entities: Iterable[owl.Entity]) -> tuple[str, ...]:
    return tuple(sorted(entity.iri for entity in entities))
