"""How well a statement fits its surroundings, from 0 for an odd one to 1.

Five signs speak for what is said of a class or an individual. They count alike: each, where it is
fully there, halves the doubt that is left.

| Sign           | Reason                                                                       |
| -------------- | ---------------------------------------------------------------------------- |
| shared words   | A name mostly says what kind of thing it is, and a mistaken parent seldom.   |
| like family    | Classes that belong together are named and described alike.                  |
| precedent      | What satisfiable classes say too is no slip. Only they can vouch for it.     |
| only parent    | Every class needs one, so a second parent is the likelier mistake.           |
| definition     | It is thought through, while a parent beside it is often left from before.   |

A domain or a range is judged by precedent alone: where most uses break it, it is the one at fault.
A disjointness is seldom written by mistake, and always fits.
"""

from collections.abc import Collection, Set
from math import prod

from owl_ls import model as owl
from owl_ls.repair.likeness import Likeness
from owl_ls.repair.pieces import ENDS
from owl_ls.repair.told import Member, Told, placement

_NO_EVIDENCE = 0.5
_MOST_OTHERS = 60


class Kinship:
    def __init__(self, told: Told, likeness: Likeness, empty: Set[owl.Entity]) -> None:
        self._told, self._likeness, self._empty = told, likeness, empty
        self._traits: dict[Member, set[object]] = {}
        self._users: dict[owl.Entity, list[Member]] = {}

    def of(self, piece: owl.LogicalAxiom) -> float:
        if placed := placement(piece):
            return _fit(*self._signs(*placed))
        if isinstance(piece, owl.DisjointClasses):
            return 1
        if isinstance(piece, ENDS):
            return self._share_that_conforms(piece.property)
        return _NO_EVIDENCE

    def _signs(self, member: Member, upper: owl.ClassExpression) -> list[float]:
        if isinstance(upper, owl.Class):
            peers = self._told.children(upper)[:_MOST_OTHERS]
            like_family = self._like_siblings(member, upper, peers)
        else:
            peers = self._users_of(_topic(upper))
            like_family = self._family_says_so(member, upper)
        return [
            self._shared_words(member, upper),
            like_family,
            self._precedent([peer for peer in peers if peer is not member]),
            self._only_parent(member, upper),
            self._definition(member, upper),
        ]

    def _shared_words(self, member: Member, upper: owl.ClassExpression) -> float:
        return max([self._likeness.in_words(member, n) for n in owl.signature(upper)], default=0)

    def _like_siblings(
        self, member: Member, parent: owl.Class, children: Collection[Member]
    ) -> float:
        own = self._traits_of(member) - {parent}

        def likeness(sibling: Member) -> float:
            shared = len(own & self._traits_of(sibling))
            return max(self._likeness.in_words(member, sibling), shared / (shared + 1))

        return max(map(likeness, self._sound(children, member)), default=0)

    def _family_says_so(self, member: Member, restriction: owl.ClassExpression) -> float:
        """Whether a parent or a sibling is described with the same property."""
        parents = self._told.parents(member)
        family = [*parents, *(s for p in parents for s in self._told.children(p)[:_MOST_OTHERS])]
        return any(
            _topic(restriction) in self._traits_of(kin) for kin in self._sound(family, member)
        )

    def _precedent(self, peers: Collection[Member]) -> float:
        return len(self._sound(peers)) / (len(peers) + 1)

    def _share_that_conforms(self, link: owl.Term) -> float:
        """Of its users and those of its subproperties, starting from an even chance."""
        narrower = self._told.narrower_properties(link) if isinstance(link, owl.Entity) else []
        users = {user for each in (link, *narrower) for user in self._users_of(each)}
        return (len(self._sound(users)) + 1) / (len(users) + 2)

    def _only_parent(self, member: Member, upper: owl.ClassExpression) -> float:
        return self._told.parents(member) == [upper] and not self._belongs_on_top(member)

    def _definition(self, member: Member, upper: owl.ClassExpression) -> float:
        bounds = self._told.bounds(member)
        return any(b is upper and isinstance(axiom, owl.EquivalentClasses) for b, axiom in bounds)

    def _belongs_on_top(self, member: Member) -> bool:
        """Whether it is declared disjoint with a class that has no parent, as top classes are."""
        groups = [a for a in self._told.mentions(member) if isinstance(a, owl.DisjointClasses)]
        peers = [peer for group in groups for peer in group.operands[:_MOST_OTHERS]]
        return any(isinstance(p, owl.Class) and not self._told.parents(p) for p in peers)

    def _sound(self, members: Collection[Member], but: Member | None = None) -> list[Member]:
        return [member for member in members if member is not but and member not in self._empty]

    def _users_of(self, link: owl.Term) -> list[Member]:
        """Those that are described with a property."""
        if not isinstance(link, owl.Entity):
            return []
        if link not in self._users:
            axioms = self._told.mentions(link)[:_MOST_OTHERS]
            placed = [placement(piece) for axiom in axioms for piece in self._told.pieces(axiom)]
            self._users[link] = list({found[0]: None for found in placed if found})
        return self._users[link]

    def _traits_of(self, member: Member) -> set[object]:
        """Its parents, its restrictions and their properties, and its disjoint groups."""
        if member not in self._traits:
            traits: set[object] = set()
            for upper, _ in self._told.bounds(member):
                traits |= {upper, _topic(upper)}
            for axiom in self._told.mentions(member):
                if isinstance(axiom, owl.DisjointClasses | owl.DifferentIndividuals):
                    traits.add(axiom)
            self._traits[member] = traits
        return self._traits[member]


def _fit(*signs: float) -> float:
    return 1 - prod([1 - sign / 2 for sign in signs])


def _topic(expression: owl.ClassExpression) -> owl.Term:
    """A restriction's property, or else the expression itself."""
    topic: owl.Term = getattr(expression, "property", expression)
    return topic
