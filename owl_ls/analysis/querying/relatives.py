"""A class expression as the user types it, and the answer with labels and places."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.arguments import parse_class_expression, unknown_names
from owl_ls.analysis.defaults.queries import by_default
from owl_ls.analysis.navigation.entries import Entry, entries
from owl_ls.analysis.querying import queries
from owl_ls.errors import InputError
from owl_ls.reasoner.budget import Budget


class Relative(NamedTuple):
    entry: Entry
    is_direct: bool
    """Whether it is among the nearest superclasses or subclasses that hold strictly."""
    by_default: bool


class Relatives(NamedTuple):
    satisfiable: bool
    equivalents: list[Relative]
    superclasses: list[Relative]
    subclasses: list[Relative]
    instances: list[Relative]


def answer(analysis: Analysis, budget: Budget, text: str) -> Relatives:
    """Raises `InputError` or `Undecided`."""
    closure = analysis.closure
    expression = parse_class_expression(closure, text)
    # Empty lists would pass for an answer, and an editor has no place for a warning beside them.
    if unknown := unknown_names(closure, expression):
        raise InputError(f"The ontology has no name {closure.names.name(unknown[0].iri)}.")
    strict = queries.class_query(analysis, expression, budget)
    assumed = by_default(analysis, expression, budget)
    taxonomy = analysis.reasoner.taxonomy(budget)
    below = set(map(owl.Class, strict.subclasses))
    nearest = [named for named in below if below.isdisjoint(taxonomy.parents(named))]
    nearest += taxonomy.most_specific(map(owl.Class, strict.superclasses))

    def matches(
        kind: Callable[[str], owl.Entity], certain: Sequence[str], defeasible: Sequence[str] = ()
    ) -> list[Relative]:
        direct = {entity.iri for entity in nearest if entity is kind(entity.iri)} & {*certain}
        found, doubtful = entries(closure, map(kind, [*certain, *defeasible])), set(defeasible)
        return [Relative(entry, entry.iri in direct, entry.iri in doubtful) for entry in found]

    return Relatives(
        strict.satisfiable,
        matches(owl.Class, strict.equivalents),
        matches(owl.Class, strict.superclasses, assumed.superclasses),
        matches(owl.Class, strict.subclasses, assumed.subclasses),
        matches(owl.NamedIndividual, strict.instances, assumed.instances),
    )
