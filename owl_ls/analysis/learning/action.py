"""The action on a class that has members. The search begins only once the user picks it."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Action
from owl_ls.analysis.prose import Command
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.location import uri_of

LEARN_COMMAND = "owl-ls.suggestDefinition"
_SECONDS = 0.3
"""Editors ask for actions at each move of the cursor."""


def actions(analysis: Analysis, cursor: Cursor, budget: Budget) -> Iterator[Action]:
    named = cursor.entity
    if not isinstance(named, owl.Class) or is_reserved(named.iri):
        return
    if analysis.verdict(budget).consistent and _has_members(analysis, named, budget):
        command = Command(LEARN_COMMAND, (uri_of(cursor.source.file), named.iri))
        yield Action("Suggest a definition", kind="refactor", command=command)


def _has_members(analysis: Analysis, named: owl.Class, budget: Budget) -> bool:
    reasoner, budget = analysis.reasoner, budget.within(_SECONDS)
    individuals = analysis.remember(_has_members, reasoner.individuals)
    return any(owl.ClassAssertion(named, each) in reasoner.axioms for each in individuals) or any(
        named in reasoner.types(each, budget) for each in individuals
    )
