"""What is known of the examples and their surroundings, as bit sets."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import compress, pairwise
from typing import TypeVar

from owl_ls import model as owl
from owl_ls.model.vocabulary import is_reserved
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.entailment import INTERNAL
from owl_ls.reasoner.normal.roles import ROLE_AXIOMS, Roles
from owl_ls.reasoner.reasoner import Reasoner

DEPTH = 3
"""How deep restrictions nest, and so how far from an example a fact can matter."""

_T = TypeVar("_T")
_Role = owl.ObjectPropertyExpression
_Thing = owl.Individual | owl.ClassExpression
"""A class expression stands for the unnamed successors that a `some` with that filler asks for."""
_Links = dict[_Thing, dict[_Role, list[_Thing]]]
_SECONDS_FOR_LINKS = 5.0
_AS_FLAGS = bytes.maketrans(b"01", b"\0\1")
_GIVING_NO_LINKS = (owl.ObjectPropertyAssertion, owl.ObjectPropertyDomain, owl.ObjectPropertyRange)


def chosen(items: Iterable[_T], bits: int) -> Iterator[_T]:
    """The items whose positions are set in `bits`."""
    return compress(items, f"{bits:b}".encode()[::-1].translate(_AS_FLAGS))


def bits_of(flags: Iterable[object]) -> int:
    return sum(1 << position for position, flag in enumerate(flags) if flag)


class Facts:
    """Each thing is a bit, and the examples come first.

    The facts only guide the search. They may lack some that follow, such as a value by a rule.
    """

    def __init__(
        self, reasoner: Reasoner, examples: Sequence[owl.NamedIndividual], budget: Budget
    ) -> None:
        self.things: list[_Thing] = list(examples)
        self.members: dict[owl.Class, int] = defaultdict(int)
        self.holders: dict[owl.DataProperty, dict[owl.Literal, int]] = {}
        self.sources: dict[_Role, list[int]] = {}
        """For each thing in turn, those that are linked to it."""
        links = _links(reasoner, budget)
        self._gather(reasoner, links, budget)
        self.everything = (1 << len(self.things)) - 1
        self.individuals = bits_of(isinstance(thing, owl.Individual) for thing in self.things)
        roles = Roles(axiom for axiom in reasoner.axioms if type(axiom) in ROLE_AXIOMS)
        self.countable = {role for role in self.sources if roles.is_simple(roles.role(role))}
        self.openly_countable = self.countable - _may_coincide(reasoner, links)
        """Where those that one individual is linked to are stated to differ."""

    def _gather(self, reasoner: Reasoner, links: _Links, budget: Budget) -> None:
        told = _told(reasoner)
        positions = {thing: position for position, thing in enumerate(self.things)}
        depths = dict.fromkeys(self.things, 0)
        sources: dict[_Role, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        for position, thing in enumerate(self.things):  # The list grows meanwhile.
            budget.check()
            bit = 1 << position
            itself = owl.ObjectOneOf((thing,)) if isinstance(thing, owl.Individual) else thing
            types = sorted(reasoner.superclasses(itself, budget), key=owl.order)
            for named in types:
                self.members[named] |= bit
            neighbours = [(r, end) for r, ends in links.get(thing, {}).items() for end in ends]
            said = [part for subject in (thing, *types) for part in told.get(subject, ())]
            for part in (*said, *conjuncts(itself)):
                match part:
                    case owl.DataHasValue(attribute, literal):
                        holders = self.holders.setdefault(attribute, defaultdict(int))
                        holders[literal] |= bit
                    case owl.ObjectSomeValuesFrom(role, filler):
                        neighbours.append((role, filler))
            for role, target in neighbours if depths[thing] < DEPTH else ():
                if target not in positions:
                    positions[target], depths[target] = len(self.things), depths[thing] + 1
                    self.things.append(target)
                sources[role][positions[target]] |= bit
        for role in sorted(sources, key=owl.order):
            self.sources[role] = [sources[role].get(target, 0) for target in positions.values()]


def _links(reasoner: Reasoner, budget: Budget) -> _Links:
    """Both ways. The reasoner is asked only of properties that may have links beyond the stated."""
    triples: dict[tuple[owl.Individual, _Role, owl.Individual], None] = {}
    inferable: dict[owl.ObjectProperty, None] = {}
    for axiom in reasoner.axioms:
        match axiom:
            case owl.ObjectPropertyAssertion(role, source, target):
                triples[source, role, target] = None
            case _ if not isinstance(axiom, _GIVING_NO_LINKS):
                for name in owl.signature(axiom):
                    if isinstance(name, owl.ObjectProperty) and not is_reserved(name.iri):
                        inferable[name] = None
    share = budget.within(min(_SECONDS_FOR_LINKS, budget.seconds_left / 3))
    with suppress(Undecided):  # The search can do without the rest.
        for source, role in _in_use(reasoner, inferable, share) if inferable else ():
            share.check()
            for target in reasoner.related(source, role, share):
                triples[source, role, target] = None
    links: _Links = defaultdict(lambda: defaultdict(list))
    for start, link, end in triples:
        links[start][link].append(end)
        links[end][owl.inverse_of(link)].append(start)
    return links


def _in_use(
    reasoner: Reasoner, roles: Iterable[owl.ObjectProperty], budget: Budget
) -> Iterator[tuple[owl.Individual, _Role]]:
    """Who has a link of which property. With a new domain for each, one model tells it all."""
    marks = {owl.Class(INTERNAL + role.iri): role for role in roles}
    domains = [owl.ObjectPropertyDomain(role, mark) for mark, role in marks.items()]
    marked = Reasoner([*reasoner.axioms, *domains])
    for individual in marked.individuals():
        for mark in sorted(marked.types(individual, budget) & marks.keys(), key=owl.order):
            yield individual, marks[mark]


def _may_coincide(reasoner: Reasoner, links: _Links) -> set[_Role]:
    groups: dict[_Thing, set[owl.Axiom]] = defaultdict(set)
    for axiom in reasoner.axioms:
        if isinstance(axiom, owl.DifferentIndividuals):
            for individual in axiom.operands:
                groups[individual].add(axiom)
    return {
        role
        for by_role in links.values()
        for role, ends in by_role.items()
        if any(groups[one].isdisjoint(groups[other]) for one, other in pairwise(ends))
    }


def _told(reasoner: Reasoner) -> dict[_Thing, list[owl.ClassExpression]]:
    """The conjuncts that are stated of each individual and class."""
    told: dict[_Thing, list[owl.ClassExpression]] = defaultdict(list)
    for axiom in reasoner.axioms:
        match axiom:
            case owl.DataPropertyAssertion(attribute, individual, literal):
                told[individual].append(owl.DataHasValue(attribute, literal))
            case owl.ClassAssertion(expression, individual):
                told[individual] += conjuncts(expression)
            case owl.SubClassOf(sub, sup):
                told[sub] += conjuncts(sup)
            case owl.EquivalentClasses(operands):
                for operand in operands:
                    told[operand] += [part for other in operands for part in conjuncts(other)]
    return told


def conjuncts(expression: owl.ClassExpression) -> Sequence[owl.ClassExpression]:
    return expression.operands if isinstance(expression, owl.ObjectIntersectionOf) else [expression]
