"""Writes what holds by default into the file, as plain facts that any tool can read."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.defaults.beliefs import Beliefs, has_defaults
from owl_ls.analysis.defaults.values import default_values
from owl_ls.analysis.findings import Action
from owl_ls.analysis.prose import counted
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.location import Edit
from owl_ls.workspace.rewriting import Rewriting


def actions(analysis: Analysis, cursor: Cursor, budget: Budget) -> Iterator[Action]:
    individual = cursor.entity if isinstance(cursor.entity, owl.NamedIndividual) else None
    if not ((individual or cursor.is_on_header) and has_defaults(analysis)):
        return
    if facts := skeptical_facts(analysis, budget, individual):
        about = f" about {analysis.names.show(individual)}" if individual else ""
        title = f"Write {counted(len(facts), 'default conclusion')}{about} into the file"
        with suppress(CannotEdit):
            yield Action(title, stating(analysis, facts), "refactor")


def skeptical_facts(
    analysis: Analysis, budget: Budget, about: owl.NamedIndividual | None = None
) -> list[owl.LogicalAxiom]:
    """They hold in every extension, so they break nothing. Superclasses are left out."""
    types: dict[owl.NamedIndividual, set[owl.Class]] = {}
    for individual, named, is_skeptical in analysis.service(Beliefs).conclusions(budget):
        if is_skeptical and about in (None, individual):
            types.setdefault(individual, set()).add(named)
    facts: list[owl.LogicalAxiom] = []
    for individual, classes in types.items():
        for named in sorted(classes, key=owl.order):
            if named in classes:
                classes -= analysis.reasoner.superclasses(named, budget) - {named}
        facts += [owl.ClassAssertion(named, individual) for named in sorted(classes, key=owl.order)]
    values = default_values(analysis, budget)
    return facts + [v.fact() for v in values if v.is_skeptical and about in (None, v.individual)]


def stating(analysis: Analysis, facts: Sequence[owl.LogicalAxiom]) -> tuple[Edit, ...]:
    """A fact that the file marks as a default is stated again, without the mark."""
    rewriting = Rewriting(analysis.closure)
    for fact in dict.fromkeys(facts):
        rewriting.add(fact)
    return rewriting.edits()
