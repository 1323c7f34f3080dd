"""Property chains as a grammar, and the moves of its automaton by the left-corner transform.

Each state becomes a concept in every label that it reaches, so the grammar is made small first:
equivalent roles are one role, the loops that may follow a role are one step, and a chain that
others cover is left out. In NBO these leave a third of the facts.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from owl_ls.reasoner.normal.hierarchy import RoleHierarchy, Support

ARRIVED = 0
RESTART = -1


class Chain(NamedTuple):
    """first ∘ rest ⊑ implied"""

    first: int
    rest: tuple[int, ...]
    implied: int
    support: Support


class Move(NamedTuple):
    """What one edge can be on the way to a goal: the start of a path that goes on along `rest`."""

    rest: tuple[int, ...]
    then: int
    """The role that the path implies. ARRIVED if it is at the goal, RESTART if that begins anew."""
    support: Support


class Chains:
    def __init__(
        self, hierarchy: RoleHierarchy, stated: Iterable[Chain], tail_of: Callable[[int], int]
    ) -> None:
        self._hierarchy, self._supers = hierarchy, hierarchy.supers
        self._tails: dict[int, dict[int, Support]] = {}
        """For each role, the tails that include it."""
        self.reach: dict[int, set[int]] = {}
        self.known_moves: dict[tuple[int, int], list[Move]] = {}
        self._useful: dict[tuple[int, int], list[Chain]] = {}
        self._index(map(self._among_representatives, stated))
        self.without_tails = self._implying
        """For each role, the chains that imply it, as they were stated."""
        self._index(list(self._with_tails(tail_of)))

    def _index(self, chains: Iterable[Chain]) -> None:
        self._from: dict[int, list[Chain]] = {}
        self._implying: dict[int, list[Chain]] = {}
        for chain in {chain[:-1]: chain for chain in chains}.values():
            self._from.setdefault(chain.first, []).append(chain)
            for role in self._supers(chain.implied):
                self._implying.setdefault(role, []).append(chain)

    def _among_representatives(self, chain: Chain) -> Chain:
        representative, support, links = self._hierarchy.representative, chain.support, []
        for link in (chain.first, *chain.rest):
            links.append(representative(link))
            support += self._supers(links[-1])[link]
        implied = representative(chain.implied)
        support += self._supers(chain.implied)[implied]
        return Chain(links[0], tuple(links[1:]), implied, tuple(dict.fromkeys(support)))

    def _with_tails(self, tail_of: Callable[[int], int]) -> Iterator[Chain]:
        """r ∘ s ⊑ r,  r ∘ t ⊑ r  ⟹  s ⊑ Tail(r),  t ⊑ Tail(r),  r ∘ Tail(r) ⊑ r

        Only single edges count for a tail. That loses nothing if each chain that implies s is made
        of roles that may follow r themselves.
        """
        for role, chains in self._from.items():
            loops = {c.rest[0] for c in chains if c.implied == role and len(c.rest) == 1}
            for chain in chains:
                link = chain.rest[0]
                is_loop = chain.implied == role and chain.rest == (link,) and link != role
                if is_loop and all(self._is_within(c, loops) for c in self.implying(link)):
                    self._tails.setdefault(link, {})[tail_of(role)] = chain.support
                    yield Chain(role, (tail_of(role),), role, ())
                else:
                    yield chain

    def _is_within(self, chain: Chain, roles: set[int]) -> bool:
        return not any(roles.isdisjoint(self._supers(link)) for link in (chain.first, *chain.rest))

    def implying(self, role: int) -> list[Chain]:
        return self._implying.get(role, [])

    def started_by(self, role: int) -> set[int]:
        """The roles that a path can imply if its first edge is of `role`."""
        found = self.reach.get(role)
        if found is None:
            found = self.reach[role] = set(self._supers(role))
            queue = list(found)
            for current in queue:
                for chain in self._from.get(current, ()):
                    if chain.implied not in found:
                        more = self._supers(chain.implied).keys() - found
                        found |= more
                        queue += more
            found.update(*(self._tails.get(parent, ()) for parent in self._supers(role)))
        return found

    def moves(self, role: int, goal: int) -> list[Move]:
        if (role, goal) not in self.known_moves:
            found = {move[:-1]: move for move in reversed(list(self._moves(role, goal)))}
            self.known_moves[role, goal] = list(reversed(found.values()))
        return self.known_moves[role, goal]

    def _moves(self, role: int, goal: int) -> Iterator[Move]:
        for parent, support in self._supers(role).items():
            if parent == goal:
                yield Move((), ARRIVED, support)
            elif goal in self._tails.get(parent, ()):
                yield Move((), ARRIVED, support + self._tails[parent][goal])
            for chain in self._useful_chains(parent, goal):
                yield self._move(chain, goal, support + chain.support)

    def _move(self, chain: Chain, goal: int, support: Support) -> Move:
        supers = self._supers(chain.implied)
        if self._restarts(chain, goal):
            # s ∘ r ⊑ r starts over with the same concept, which keeps the states finite.
            support += self._supers(goal)[chain.implied] + supers[goal]
            return Move(chain.rest[:-1], RESTART, support)
        if goal in supers and not any(self._useful_chains(parent, goal) for parent in supers):
            return Move(chain.rest, ARRIVED, support + supers[goal])
        return Move(chain.rest, chain.implied, support)

    def _restarts(self, chain: Chain, goal: int) -> bool:
        return chain.rest[-1] == chain.implied == self._hierarchy.representative(goal)

    def _useful_chains(self, first: int, goal: int) -> list[Chain]:
        if first not in self._from:
            return []
        if (first, goal) not in self._useful:
            self._useful[first, goal] = [
                chain
                for chain in self._from[first]
                if self._leads_to(chain, goal) and not self._is_covered(chain, goal)
            ]
        return self._useful[first, goal]

    def _leads_to(self, chain: Chain, goal: int) -> bool:
        return goal in self._implying and goal in self.started_by(chain.implied)

    def _is_covered(self, chain: Chain, goal: int) -> bool:
        """Whether the chains s ∘ goal ⊑ goal do all that this one could do for the goal."""
        own = self._hierarchy.representative(goal)
        prefixes = {c.first for c in self.implying(goal) if c.rest == (own,) and c.implied == own}
        if not prefixes or (chain.rest == (own,) and chain.implied == own):
            return False
        # With s ∘ t ⊑ t, a path may restart after s, and take the last link for the whole chain.
        if chain.implied in self._supers(chain.rest[-1]) and self._is_within(
            chain._replace(rest=chain.rest[:-1]), prefixes
        ):
            return True
        # A transitive goal needs no chain that is made of its own subproperties.
        return (
            own in prefixes
            and self._is_within(chain, {own})
            and all(
                self._is_within(later, {own}) or not self._leads_to(later, goal)
                for start in self.started_by(chain.implied)
                for later in self._from.get(start, ())
            )
        )

    def built_on(self, roles: Iterable[int]) -> set[int]:
        """The roles that some of these help to imply, with these."""
        found = {parent for role in roles for parent in self._supers(role)}
        size = 0
        while size < len(found):
            size = len(found)
            for chains in self._from.values():
                for chain in chains:
                    if chain.first in found or not found.isdisjoint(chain.rest):
                        found.update(self._supers(chain.implied))
            found.update(*[self._tails.get(role, ()) for role in found])
        return found
