"""The words that hints, hovers, actions and the command share."""

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.defaults.wording import harm
from owl_ls.analysis.suggestions.advisor import Suggestion
from owl_ls.suggest.proposals import Proposal

_MOST_DISJUNCTS_NAMED = 5

BASES = {
    "vivify": "the classes that use it, with parents in place of their children",
    "lcns": "the most specific class that holds all its uses",
    "disjunction": "exactly the classes that use it",
    "name": "the class that it is named after",
}


def constraint(analysis: Analysis, proposal: Proposal) -> str:
    """`Cat or Dog`, cut short if it is long."""
    shown = proposal.disjuncts[:_MOST_DISJUNCTS_NAMED]
    more = len(proposal.disjuncts) - len(shown)
    return " or ".join([*map(analysis.names.show, shown), *([f"{more} more"] if more else [])])


def objection(analysis: Analysis, suggestion: Suggestion) -> str:
    """A clause that says why it is not offered as a strict axiom."""
    clash = suggestion.objection
    assert clash is not None
    if isinstance(clash, str):
        return f"whether it is safe is undecided: {clash}"
    unwritten = clash.trace - analysis.closure.axioms - {suggestion.proposal.axiom()}
    return f"{'with other suggestions ' if unwritten else ''}it would {harm(analysis, clash)}"
