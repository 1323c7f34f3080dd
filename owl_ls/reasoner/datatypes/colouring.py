"""List colouring: a value for each variable from its own choices, with neighbours differing."""

from collections.abc import Iterator

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.datatypes.assignment import Assignment
from owl_ls.reasoner.datatypes.values import Value
from owl_ls.walks import reachable

_Candidates = dict[int, list[Value]]
_Neighbours = dict[int, set[int]]


def colourable(choices: _Candidates, neighbours: _Neighbours, budget: Budget) -> bool:
    """Matching decides cliques, which is what cardinalities make, and search the rest."""
    for component in _components(neighbours):
        cliques = list(_cliques(component, neighbours))
        if not all(_matchable(clique, choices, budget) for clique in cliques):
            return False
        if len(cliques[0]) < len(component) and not _search(component, choices, neighbours, budget):
            return False
    return True


def _components(neighbours: _Neighbours) -> Iterator[list[int]]:
    seen: set[int] = set()
    for first in neighbours:
        if first not in seen:
            component = reachable([first], lambda variable: sorted(neighbours[variable]))
            seen.update(component)
            yield component


def _cliques(component: list[int], neighbours: _Neighbours) -> Iterator[list[int]]:
    """Maximal cliques that together cover the variables, found greedily."""
    covered: set[int] = set()
    for first in component:
        if first not in covered:
            clique, candidates = [first], neighbours[first]
            for variable in sorted(candidates, key=lambda other: -len(neighbours[other])):
                if variable in candidates:
                    clique.append(variable)
                    candidates = candidates & neighbours[variable]
            covered.update(clique)
            yield clique


def _matchable(clique: list[int], choices: _Candidates, budget: Budget) -> bool:
    if len(set().union(*[choices[variable] for variable in clique])) < len(clique):
        return False
    assignment: Assignment[Value] = Assignment()
    for newcomer in clique:
        budget.check()
        if assignment.add(newcomer, choices[newcomer]):
            return False
    return True


def _search(
    component: list[int], choices: _Candidates, neighbours: _Neighbours, budget: Budget
) -> bool:
    chosen: dict[int, Value] = {}

    def left(variable: int) -> list[Value]:
        taken = {chosen.get(other) for other in neighbours[variable]}
        return [value for value in choices[variable] if value not in taken]

    trail: list[tuple[int, list[Value]]] = []
    while len(chosen) < len(component):
        budget.check()
        open_choices = [(each, left(each)) for each in component if each not in chosen]
        trail.append(min(open_choices, key=lambda choice: len(choice[1])))
        while not trail[-1][1]:
            chosen.pop(trail.pop()[0], None)
            if not trail:
                return False
        chosen[trail[-1][0]] = trail[-1][1].pop()
    return True
