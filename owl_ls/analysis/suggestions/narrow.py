"""A hint on a stated domain or range that moves its property's users into a class of its own."""

from collections.abc import Iterator
from contextlib import suppress
from typing import cast

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.findings import Action, Finding, Related
from owl_ls.analysis.suggestions.advisor import Advisor, unless_undecided
from owl_ls.reasoner.budget import Budget
from owl_ls.suggest.ends import Constraint, End, constrained_by
from owl_ls.suggest.misfits import User, membership, reclassified
from owl_ls.syntax.edits import CannotEdit
from owl_ls.workspace.rewriting import Rewriting
from owl_ls.workspace.settings import DISABLE

_MOST_NAMED = 3


def findings(analysis: Analysis, budget: Budget) -> Iterator[Finding]:
    if not analysis.verdict(budget).consistent:
        return
    if any(link.target is None for link in analysis.closure.imports):
        return  # What is missing may well say the same of its users.
    advisor, disabled = analysis.service(Advisor), analysis.settings[DISABLE]
    if {"narrow-domain", "narrow-range"}.issubset(disabled):
        return
    view = advisor.view(budget)
    known: dict[owl.Axiom, list[User]] = analysis.remember(reclassified, dict)
    told: set[tuple[owl.Class, frozenset[User]]] = set()  # An inverse often says the same.
    for end in advisor.ends(budget):
        for axiom in view.values("stated", end):
            _, named = cast(tuple[End, Constraint], constrained_by(axiom))
            place = analysis.closure.places(axiom)[0]
            if not isinstance(named, owl.Class) or place.source is not analysis.source:
                continue
            if axiom not in known and advisor.is_in_scope(end.property):
                with unless_undecided():
                    known[axiom] = reclassified(end, named, view, analysis.reasoner, budget)
            if (users := known.get(axiom)) and (named, frozenset(users)) not in told:
                told.add((named, frozenset(users)))
                yield Finding(
                    f"narrow-{end.kind}",
                    "hint",
                    _message(analysis, end, named, users),
                    place.location,
                    end.property.iri,
                    tuple(Related(analysis.locate(u), "It is reclassified.") for u in users),
                    actions=tuple(_actions(analysis, end, axiom, named, users)),
                )


def _message(analysis: Analysis, end: End, stated: owl.Class, users: list[User]) -> str:
    show = analysis.names.show
    named = ", ".join(map(show, users[:_MOST_NAMED]))
    others = " and others" if len(users) > _MOST_NAMED else ""
    return (
        f"The {end.kind} of {show(end.property)} puts {named}{others} under {show(stated)}, "
        f"which nothing else says. A {end.kind} does not check a use: it classifies the user."
    )


def _actions(
    analysis: Analysis, end: End, axiom: owl.Axiom, stated: owl.Class, users: list[User]
) -> Iterator[Action]:
    """Neither can break anything: one weakens an axiom, and the other states what follows."""
    if len(users) > _MOST_NAMED:
        return
    show, classes = analysis.names.show, [user for user in users if isinstance(user, owl.Class)]
    with suppress(CannotEdit):
        if classes == users:
            wider, rewriting = owl.union_of([stated, *classes]), Rewriting(analysis.closure)
            rewriting.replace(axiom, [end.axiom(wider)])
            yield Action(f"Widen the {end.kind} to {show(wider)}", rewriting.edits())
        for fact in [membership(user, stated) for user in users]:
            (rewriting := Rewriting(analysis.closure)).add(fact)
            yield Action(f"Assert {show(fact)}", rewriting.edits())
