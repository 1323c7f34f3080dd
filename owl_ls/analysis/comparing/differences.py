"""What two versions of an ontology state and entail that the other does not."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner

INCONSISTENCY = owl.SubClassOf(THING, NOTHING)
_ANYONE = owl.AnonymousIndividual("")


class Difference(NamedTuple):
    """What one version has and the other lacks."""

    header: list[str]
    """Its IRIs and imports, as lines of text."""
    annotations: list[owl.Annotation]
    """Those of the ontology itself."""
    statements: list[owl.Statement]
    """Those of the file alone. An axiom whose annotations differ is in both directions."""


def stated_only_in(one: Analysis, other: Analysis) -> Difference:
    mine, theirs = one.source.ontology(), other.source.ontology()
    known = set(map(_comparable, theirs.statements))
    return Difference(
        [line for line in _header(mine) if line not in _header(theirs)],
        [each for each in mine.annotations if each not in theirs.annotations],
        [each for each in dict.fromkeys(mine.statements) if _comparable(each) not in known],
    )


def _header(ontology: owl.Ontology) -> list[str]:
    lines = [("Ontology", ontology.iri), ("Version", ontology.version_iri)]
    lines += [("Import", iri) for iri in ontology.imports]
    return [f"{keyword}: <{iri}>" for keyword, iri in lines if iri]


def _comparable(statement: owl.Statement) -> object:
    """Tools number anonymous individuals afresh each time that they save."""

    def unnumbered(term: owl.Term) -> owl.Term:
        return owl.substitute(
            term, lambda t: _ANYONE if type(t) is owl.AnonymousIndividual else None
        )

    return unnumbered(statement.axiom), frozenset(map(unnumbered, statement.annotations))


def follows(analysis: Analysis, axiom: owl.Axiom, budget: Budget) -> bool | None:
    """None for an axiom that is not logical, and where that is undecided or says nothing."""
    with suppress(Undecided):
        if isinstance(axiom, owl.LogicalAxiom) and analysis.reasoner.inconsistency(budget) is None:
            return analysis.reasoner.entails(axiom, budget)
    return None


def entailed_only_by(one: Analysis, other: Analysis, budget: Budget) -> list[owl.LogicalAxiom]:
    """The strongest subclass and type relations between names, with imports. Raises `Undecided`.

    What the file itself states is left out, as it shows among the axioms.
    """
    if other.reasoner.inconsistency(budget) is not None:
        return []
    if one.reasoner.inconsistency(budget) is not None:
        return [INCONSISTENCY]
    stated = {statement.axiom for statement in one.source.ontology().statements}
    found = _beyond(one.reasoner, other.reasoner, budget)
    return [axiom for axiom in found if axiom not in stated]


def _beyond(one: Reasoner, other: Reasoner, budget: Budget) -> Iterator[owl.LogicalAxiom]:
    mine, theirs = one.taxonomy(budget), other.taxonomy(budget)
    empty = set(theirs.unsatisfiable)
    universal = {THING, *theirs.ancestors(THING)}
    yield from (
        owl.SubClassOf(named, NOTHING) for named in mine.unsatisfiable if named not in empty
    )
    for named in (THING, *mine.classes):
        for parent in () if named in empty else mine.parents(named) + mine.equivalents(named):
            if parent not in universal and parent not in theirs.ancestors(named):
                yield owl.SubClassOf(named, parent)
    known = set(other.individuals())
    for individual in sorted(one.individuals(), key=owl.order):
        before = other.types(individual, budget) if individual in known else universal
        for named in mine.most_specific(one.types(individual, budget) - before):
            yield owl.ClassAssertion(named, individual)
