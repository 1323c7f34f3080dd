"""Every proposal beside what the author stated, as in chapter 6 of Briggs."""

from collections.abc import Iterator
from typing import NamedTuple

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.suggestions.advisor import Advisor, Suggestion
from owl_ls.reasoner.budget import Budget
from owl_ls.suggest import checks
from owl_ls.suggest.ends import Constraint, End, constrained_by


class Row(NamedTuple):
    suggestion: Suggestion
    stated: list[Constraint]
    comparison: checks.Comparison
    follows: bool
    """Whether the ontology entails it already, say through an inverse or a super-property."""
    is_offered: bool
    """Whether the editor offers it. Only then has it been checked for what it would break."""


def survey(analysis: Analysis, budget: Budget) -> Iterator[Row]:
    advisor, reasoner = analysis.service(Advisor), analysis.reasoner
    offered, view = advisor.suggestions(budget), advisor.view(budget)
    others = {p.end: p for p in advisor.proposals(budget, lambda end: end not in offered)}
    for end in sorted([*offered, *others], key=End.sort_key):
        axioms = advisor.stated(end, view)
        stated = [found[1] for axiom in axioms if (found := constrained_by(axiom))]
        if end in offered:
            comparison = checks.compared(offered[end].proposal, stated, reasoner, budget)
            yield Row(offered[end], stated, comparison, follows=False, is_offered=True)
        elif not checks.is_trivial(others[end], reasoner, budget):
            proposal = checks.pruned(others[end], reasoner, budget)
            comparison = checks.compared(proposal, stated, reasoner, budget)
            follows = reasoner.entails(proposal.axiom(), budget)
            yield Row(Suggestion(proposal), stated, comparison, follows, is_offered=False)
