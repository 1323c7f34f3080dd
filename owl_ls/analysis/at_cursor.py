"""Gathers the hovers and actions for a place in the text. Each is imported when it is needed."""

from contextlib import suppress

from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.cursor import Cursor
from owl_ls.analysis.findings import Action
from owl_ls.analysis.prose import Block, Prose
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.workspace.closure import Closure

# The user is waiting, and has the rest of the answer in any case.
_HOVER_SECONDS = 0.3
_ACTION_SECONDS = 2.0


def hover(closure: Closure, cursor: Cursor) -> Prose:
    """This answers at once, and must not reason."""
    from owl_ls.analysis.hovering import name_hover

    return name_hover.hover(closure, cursor)


def stated_hover(closure: Closure, cursor: Cursor) -> Prose:
    """This stands in for `reasoned_hover` when that would keep the user waiting."""
    from owl_ls.analysis.browsing import inferred

    return inferred.stated_hover(closure, cursor)


def reasoned_hover(analysis: Analysis, budget: Budget, offset: int) -> list[Block]:
    from owl_ls.analysis.browsing.inferred import hover as inferred
    from owl_ls.analysis.defaults.hover import hover as defaults
    from owl_ls.analysis.explanations.at_cursor import hover as explanation
    from owl_ls.analysis.hovering.header_hover import hover as header
    from owl_ls.analysis.suggestions.hover import hover as suggestions

    cursor = Cursor(analysis.closure, offset)
    blocks: list[Block] = []
    for provider in (explanation, header, suggestions, inferred, defaults):
        with suppress(Undecided):
            blocks += provider(analysis, cursor, budget.within(_HOVER_SECONDS))
    return blocks


def actions(analysis: Analysis, budget: Budget, start: int, end: int) -> list[Action]:
    """Those beyond the ones that findings carry."""
    from owl_ls.analysis.browsing.inferred import actions as inferred
    from owl_ls.analysis.defaults.actions import actions as defaults
    from owl_ls.analysis.explanations.at_cursor import actions as explanation
    from owl_ls.analysis.learning.action import actions as learning
    from owl_ls.analysis.matching.decisions import actions as mapping
    from owl_ls.analysis.repairs.keep_action import actions as keep
    from owl_ls.analysis.suggestions.actions import actions as suggestions
    from owl_ls.analysis.terms.retiring import actions as retiring

    cursor = Cursor(analysis.closure, start, end)
    found: list[Action] = []
    providers = (mapping, explanation, keep, suggestions, inferred, defaults, retiring, learning)
    for provider in providers:
        with suppress(Undecided):  # What it has yielded by then is kept.
            found += provider(analysis, cursor, budget.within(_ACTION_SECONDS))
    return found
