"""Why an axiom does not follow: a case that nothing rules out, and additions that would."""

from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.abduction import Addition, proposals
from owl_ls.explain.assumptions import unknowns_behind
from owl_ls.explain.inclusions import Inclusion, inclusions
from owl_ls.reasoner.answers import ModelElement, Verdict
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner

_MOST_ELEMENTS = 6
_MOST_ADDITIONS = 4
_MOST_PROPOSALS = 24


class WhyNot(NamedTuple):
    axiom: owl.LogicalAxiom
    failing: Inclusion | None
    """The first element belongs to its left side and not to its right."""
    elements: tuple[ModelElement, ...]
    """A few of a model, with their most specific classes. Empty without `failing`."""
    additions: tuple[Addition, ...]
    """Each makes the axiom follow, and causes no new error."""
    reason: str = ""
    """Why the search for additions was cut short, if it was."""
    unknowns: tuple[owl.Term, ...] = ()
    """Datatypes and values whose meaning is unknown, and might make it follow."""


def why_not(
    axiom: owl.LogicalAxiom,
    reasoner: Reasoner,
    budget: Budget,
    unwanted: Sequence[owl.LogicalAxiom] = (),
) -> WhyNot:
    """For an axiom that does not follow. No addition makes one of `unwanted` follow.

    Additions are tried on `reasoner`, which is left with the axioms that it had.
    """
    failing = next(
        (i for i in inclusions(axiom) if not reasoner.entails(owl.SubClassOf(*i), budget)), None
    )
    shown = () if failing is None else _counter_example(failing, reasoner, budget)
    found = WhyNot(axiom, failing, shown, (), unknowns=unknowns_behind(axiom, reasoner, budget))
    additions: list[Addition] = []
    try:
        for addition in islice(_checked(axiom, reasoner, unwanted, budget), _MOST_ADDITIONS):
            additions.append(addition)
    except Undecided as error:
        return found._replace(additions=tuple(additions), reason=str(error))
    return found._replace(additions=tuple(sorted(additions, key=len)))


def _counter_example(
    failing: Inclusion, reasoner: Reasoner, budget: Budget
) -> tuple[ModelElement, ...]:
    elements = reasoner.counter_example(owl.SubClassOf(*failing), budget) or []
    near = [failing.sup, *reasoner.module(owl.signature(failing.sup))]
    telling = _most_telling(elements, {name for term in near for name in owl.signature(term)})
    return tuple([_brief(element, reasoner, budget) for element in telling])


def _most_telling(elements: list[ModelElement], relevant: Set[owl.Entity]) -> list[ModelElement]:
    """The first and a few that it reaches, preferring those with names that the question needs."""

    def interest(link: tuple[owl.ObjectPropertyExpression, int]) -> tuple[bool, int]:
        is_relevant = not relevant.isdisjoint(owl.signature(link[0]))
        return is_relevant, sum([named in relevant for named in elements[link[1]].classes])

    chosen = [0] if elements else []
    while len(chosen) < _MOST_ELEMENTS:
        ways = [link for at in chosen for link in elements[at].links if link[1] not in chosen]
        if not ways:
            break
        chosen.append(max(ways, key=interest)[1])
    telling = []
    for at in chosen:
        links = [(link, chosen.index(end)) for link, end in elements[at].links if end in chosen]
        in_order = sorted(dict.fromkeys(links), key=lambda link: link[1])
        telling.append(elements[at]._replace(links=tuple(in_order)))
    return telling


def _brief(element: ModelElement, reasoner: Reasoner, budget: Budget) -> ModelElement:
    implied: set[owl.Class] = set()
    for named in element.classes:
        if named not in implied:
            implied |= reasoner.superclasses(named, budget) - {named}
    return element._replace(classes=tuple([c for c in element.classes if c not in implied]))


def _checked(
    axiom: owl.LogicalAxiom,
    reasoner: Reasoner,
    unwanted: Iterable[owl.LogicalAxiom],
    budget: Budget,
) -> Iterator[Addition]:
    before = reasoner.verdict(budget)
    empty = reasoner.unsatisfiable_properties(budget).keys()
    avoided = [other for other in unwanted if not reasoner.entails(other, budget)]
    tried: set[Addition] = set()
    for proposal in proposals(axiom, reasoner, budget):
        addition = tuple([new for new in proposal if new not in reasoner.axioms])
        if addition in tried or (len(tried) >= _MOST_PROPOSALS and proposal != (axiom,)):
            continue
        tried.add(addition)
        works = False
        reasoner.update(added=addition)
        try:
            with suppress(Undecided):  # Such as for a transitive property that is counted.
                works = (
                    reasoner.entails(axiom, budget)
                    and _is_no_worse(reasoner.verdict(budget), before)
                    and reasoner.unsatisfiable_properties(budget).keys() <= empty
                    and not any(reasoner.entails(other, budget) for other in avoided)
                )
        finally:
            reasoner.update(removed=addition)
        if works:
            yield addition
        budget.check()


def _is_no_worse(after: Verdict, before: Verdict) -> bool:
    return (
        bool(after.consistent)
        and not after.undecided
        and set(after.unsatisfiable) <= set(before.unsatisfiable)
    )
