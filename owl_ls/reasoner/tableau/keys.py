"""Keys over finite ranges: values for all members at once, so that no two have the same key."""

from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.datatypes.assignment import Assignment
from owl_ls.reasoner.tableau.graph import Evidence
from owl_ls.reasoner.tableau.pigeonhole import Differences, Pigeon


class KeyPart(NamedTuple):
    """One value of a member for one property of a key."""

    node: int
    choices: tuple[Hashable, ...]
    evidence: Evidence


class Keyed(NamedTuple):
    """A member, with a part for each property."""

    node: int
    parts: Sequence[KeyPart]
    evidence: Evidence


def open_values(
    members: list[Keyed], differences: Differences, budget: Budget
) -> dict[int, Hashable]:
    """A value to try for each part that has a choice. It fails if there are too few keys."""
    shared: dict[tuple[int, ...], list[tuple[Hashable, ...]]] = {}

    def keys(member: Keyed) -> list[tuple[Hashable, ...]]:
        """As many as there are members are as good as all."""
        choices = [part.choices for part in member.parts]
        if (name := tuple(map(id, choices))) not in shared:
            shared[name] = list(islice(product(*choices), len(members)))
        return shared[name]

    def places(member: Keyed) -> tuple[Iterable[Hashable], Evidence]:
        return keys(member), member.evidence + [why for p in member.parts for why in p.evidence]

    assignment: Assignment[tuple[Hashable, ...]] = Assignment()
    for index, member in enumerate(members):
        budget.check()
        assignment.add(index, keys(member))
    if len(assignment.places) < len(members):
        pigeons = [Pigeon(member.node, partial(places, member)) for member in members]
        if differences.overflow(differences.most_different_first(pigeons), budget):
            return {}
    return {
        part.node: value
        for index, member in enumerate(members)
        for part, value in zip(
            member.parts, assignment.places.get(index, keys(member)[0]), strict=True
        )
        if len(part.choices) > 1
    }
