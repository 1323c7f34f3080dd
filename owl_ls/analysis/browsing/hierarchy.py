"""The inferred hierarchy, one level at a time. Each function may raise `Undecided`."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing import lineage
from owl_ls.analysis.browsing.stated import is_stated
from owl_ls.analysis.navigation.entries import KINDS_BY_NAME, Entry, entries
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.settings import DETAIL_TIMEOUT


class Branch(NamedTuple):
    entry: Entry
    has_children: bool
    is_inferred: bool = False
    """Whether its place beneath this parent follows without being stated."""
    equivalents: tuple[Entry, ...] = ()
    unsatisfiable: Literal["root", "derived"] | None = None


def level(analysis: Analysis, budget: Budget, iri: str | None) -> list[Branch]:
    """The classes directly beneath one, or beneath owl:Thing.

    The roots of unsatisfiability come last at the top, and the other unsatisfiable classes stand
    beneath their roots.
    """
    closure, parent = analysis.closure, THING if iri is None else owl.Class(iri)
    taxonomy = analysis.reasoner.taxonomy(budget)
    if parent in taxonomy.unsatisfiable:
        derived = entries(closure, _derived_by_root(analysis, budget).get(parent, ()))
        return [Branch(entry, False, unsatisfiable="derived") for entry in derived]
    # What is equivalent to owl:Thing is beneath nothing, but must show somewhere.
    universal = taxonomy.equivalents(THING) if parent is THING else ()
    branches = []
    for entry in entries(closure, [*taxonomy.children(parent), *universal]):
        child = owl.Class(entry.iri)
        has_children = child not in universal and bool(taxonomy.children(child))
        is_inferred = parent is not THING and not is_stated(closure, child, parent)
        equivalents = tuple(entries(closure, taxonomy.equivalents(child)))
        branches.append(Branch(entry, has_children, is_inferred, equivalents))
    if parent in (THING, NOTHING) and taxonomy.unsatisfiable:
        roots = _derived_by_root(analysis, budget)
        for entry in entries(closure, roots):
            branches.append(Branch(entry, bool(roots[owl.Class(entry.iri)]), unsatisfiable="root"))
    return branches


def supertypes(analysis: Analysis, budget: Budget, kind: str, iri: str) -> list[Entry]:
    entity = KINDS_BY_NAME[kind](iri)
    found = lineage.lineage(analysis, entity, budget)
    return _marked(analysis, found.parents if found else (), entity, are_above=True)


def subtypes(analysis: Analysis, budget: Budget, kind: str, iri: str) -> list[Entry]:
    entity = KINDS_BY_NAME[kind](iri)
    return _marked(analysis, lineage.children(analysis, entity, budget), entity, are_above=False)


def _marked(
    analysis: Analysis, others: Iterable[owl.Entity], entity: owl.Entity, *, are_above: bool
) -> list[Entry]:
    """Each says in its detail whether its link to `entity` is inferred."""
    marked = []
    for entry in entries(analysis.closure, others):
        other = KINDS_BY_NAME[entry.kind](entry.iri)
        child, parent = (entity, other) if are_above else (other, entity)
        if parent is not THING and not is_stated(analysis.closure, child, parent):
            entry = entry._replace(detail=f"{entry.detail} (inferred)".strip())
        marked.append(entry)
    return marked


def _derived_by_root(analysis: Analysis, budget: Budget) -> Mapping[owl.Class, list[owl.Class]]:
    """As the findings have them."""
    from owl_ls.analysis.explanations.errors import descent, roots

    found = roots(analysis, budget.within(analysis.settings[DETAIL_TIMEOUT]), exact=True)
    errors, heirs = descent(analysis, found)
    derived: dict[owl.Class, list[owl.Class]] = {root: [] for root in (*errors, *found.unexplained)}
    for named, heir in heirs.items():
        for root in heir.roots:
            derived[root].append(named)
    return derived
