"""The inferred neighbours of one class, property or individual. Each may raise `Undecided`.

Looking upward never classifies the ontology: a hover must not wait for that.
"""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.stated import link_axiom, stated_parents
from owl_ls.model import vocabulary
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Inconsistent, Reasoner

RANKED_KINDS = (owl.Class, owl.ObjectProperty, owl.DataProperty, owl.NamedIndividual)
"""Those that have a place in a hierarchy."""

_TOPS = (vocabulary.THING, vocabulary.TOP_OBJECT_PROPERTY, vocabulary.TOP_DATA_PROPERTY)


class Lineage(NamedTuple):
    parents: tuple[owl.Entity, ...]
    """The direct ones, or an individual's most specific types, without the top one of all."""
    equivalents: tuple[owl.Entity, ...]


def lineage(analysis: Analysis, entity: owl.Entity, budget: Budget) -> Lineage | None:
    """None for one that is unsatisfiable, and so stands beneath everything."""

    def compute() -> Lineage | None:
        if _above(analysis, entity, budget) is None:
            return None
        same, higher = _split(analysis, entity, budget)
        covered = {top for low in higher for top in higher[low] & higher.keys() if top is not low}
        lowest = higher.keys() - covered
        twins = [twin for parent in lowest for twin in _split(analysis, parent, budget)[0]]
        return Lineage(_by_iri(lowest.union(twins)), _by_iri(same))

    return analysis.remember((lineage, entity), compute)


def children(analysis: Analysis, entity: owl.Entity, budget: Budget) -> tuple[owl.Entity, ...]:
    """The direct and satisfiable ones."""
    if isinstance(entity, owl.Class):
        return analysis.reasoner.taxonomy(budget).children(entity)
    if isinstance(entity, owl.NamedIndividual):
        return ()
    return analysis.remember((children, entity), lambda: _subproperties(analysis, entity, budget))


def _split(
    analysis: Analysis, entity: owl.Entity, budget: Budget
) -> tuple[set[owl.Entity], dict[owl.Entity, frozenset[owl.Entity]]]:
    """Its equivalents, and some strict ancestors, no two equivalent, that lead to all the rest.

    Stated parents are tried first: they mostly lead to everything, however deep the hierarchy.
    """
    left = set(_above(analysis, entity, budget) or ()) - {entity}
    same, higher = set(), {}
    for other in (*stated_parents(analysis.closure, entity), *_by_iri(left)):
        if other in left:
            budget.check()
            theirs = _above(analysis, other, budget) or frozenset()
            if entity in theirs:
                same.add(other)
                left.remove(other)
            else:
                higher[other] = theirs
                left -= theirs
    return same, higher


def _subproperties(
    analysis: Analysis, entity: owl.Entity, budget: Budget
) -> tuple[owl.Entity, ...]:
    def is_below(low: owl.Entity, high: owl.Entity) -> bool:
        if isinstance(low, owl.ObjectProperty):
            return analysis.reasoner.entails(link_axiom(low, high), budget)
        return high in _TOPS or high in (_above(analysis, low, budget) or ())

    _above(analysis, entity, budget)  # It refuses an inconsistent ontology.
    others = [e for e in analysis.names.entities() if type(e) is type(entity) and e not in _TOPS]
    below = {other for other in others if is_below(other, entity) and not is_below(entity, other)}
    found = set()
    for low in below:
        # Most have a stated parent in between, which spares the search for all their parents.
        between = below.intersection(stated_parents(analysis.closure, low))
        if all(is_below(middle, low) for middle in between):
            own = lineage(analysis, low, budget)
            if own and (entity in own.parents or (entity in _TOPS and not own.parents)):
                found.add(low)
    return _by_iri(found)


def _above(analysis: Analysis, entity: owl.Entity, budget: Budget) -> frozenset[owl.Entity] | None:
    """All that it stands beneath, but for the top one. A class or property is among its own."""

    def compute() -> frozenset[owl.Entity] | None:
        reasoner = analysis.reasoner
        if analysis.verdict(budget).consistent is False:
            raise Inconsistent
        if isinstance(entity, owl.NamedIndividual):
            return frozenset(reasoner.types(entity, budget))
        if isinstance(entity, owl.Class):
            if reasoner.refute(entity, budget) is not None:
                return None
            return frozenset({entity, *reasoner.superclasses(entity, budget)}.difference(_TOPS))
        assert isinstance(entity, owl.ObjectProperty | owl.DataProperty)
        return _superproperties(reasoner, entity, budget)

    return analysis.remember((_above, entity), compute)


def _superproperties(
    reasoner: Reasoner, entity: owl.ObjectProperty | owl.DataProperty, budget: Budget
) -> frozenset[owl.Entity] | None:
    """They all stand in its module, so only those are tested."""
    module = reasoner.module([entity])
    used: owl.ClassExpression
    if isinstance(entity, owl.DataProperty):
        used = owl.DataSomeValuesFrom(entity, vocabulary.RDFS_LITERAL)
        reasoner = Reasoner(module)  # Each of these tests starts afresh, and costs all its axioms.
    else:
        used = owl.ObjectSomeValuesFrom(entity, vocabulary.THING)
    if reasoner.refute(used, budget) is not None:
        return None
    names = {name for axiom in module for name in owl.signature(axiom)}
    candidates = {name for name in names if type(name) is type(entity)}.difference(_TOPS)
    above = {other for other in candidates if reasoner.entails(link_axiom(entity, other), budget)}
    return frozenset({entity, *above}.difference(_TOPS))


def _by_iri(entities: set[owl.Entity] | frozenset[owl.Entity]) -> tuple[owl.Entity, ...]:
    return tuple(sorted(entities, key=lambda entity: entity.iri))
