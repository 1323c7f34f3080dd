"""`owl-ls repair --interactive`: questions on standard error, and answers from standard input."""

import sys
from collections.abc import Callable, Sequence

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.prose import place_of, printable
from owl_ls.analysis.repairs.report import RepairAnswer, Request
from owl_ls.reasoner.budget import Budget

_MOST_SHOWN = 8


class _Quit(Exception):
    pass


def interview(
    analysis: Analysis,
    request: Request,
    found: RepairAnswer,
    budget: Budget,
    think_again: Callable[[Request], tuple[RepairAnswer, Budget]],
) -> tuple[RepairAnswer, bool]:
    """The plans that are left, and whether the author went on until there was only one."""
    try:
        while statements := found.question(budget):
            request = request.answered(_answers(analysis, statements))
            found, budget = think_again(request)
    except _Quit:
        return found, False
    return found._replace(plans=found.plans[:1]), True


def _answers(
    analysis: Analysis, statements: Sequence[owl.LogicalAxiom]
) -> dict[owl.LogicalAxiom, bool]:
    is_one = len(statements) == 1
    _say("Is this true?" if is_one else f"Are these {len(statements)} true?")
    for axiom in statements[:_MOST_SHOWN]:
        where = [f"  ({place_of(place.location)})" for place in analysis.closure.places(axiom)]
        _say("  " + printable(analysis.names.show(axiom)) + "".join(where[:1]))
    if len(statements) > _MOST_SHOWN:
        _say(f"  and {len(statements) - _MOST_SHOWN} more like them")
    choice = _choice(["yes", "no", "quit"] if is_one else ["yes", "no", "some", "quit"])
    if choice == "some":
        return {axiom: _answers(analysis, [axiom])[axiom] for axiom in statements}
    return dict.fromkeys(statements, choice == "yes")


def _choice(words: Sequence[str]) -> str:
    while True:
        _say(", ".join([f"[{word[0]}]{word[1:]}" for word in words]) + ": ", end="")
        line = sys.stdin.readline()
        _say("")
        typed = line.strip().lower()
        chosen = [word for word in words if typed and word.startswith(typed)]
        if not line or chosen == ["quit"]:
            raise _Quit
        if chosen:
            return chosen[0]


def _say(text: str, end: str = "\n") -> None:
    print(text, end=end, file=sys.stderr, flush=True)
