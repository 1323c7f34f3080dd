"""Roles as integers, and the property axioms read into a hierarchy and chains.

Data properties have inverses too, so that a domain is a range.
"""

from collections.abc import Iterable
from itertools import combinations, pairwise

from owl_ls import model as owl
from owl_ls.model.vocabulary import TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from owl_ls.reasoner.normal.chains import Chain, Chains
from owl_ls.reasoner.normal.hierarchy import RoleHierarchy, Support
from owl_ls.reasoner.signs import inverse, pair_of

Property = owl.ObjectPropertyExpression | owl.DataProperty

ROLE_AXIOMS = frozenset(
    {
        owl.SubObjectPropertyOf,
        owl.EquivalentObjectProperties,
        owl.InverseObjectProperties,
        owl.SymmetricObjectProperty,
        owl.AsymmetricObjectProperty,
        owl.TransitiveObjectProperty,
        owl.DisjointObjectProperties,
        owl.SubDataPropertyOf,
        owl.EquivalentDataProperties,
        owl.DisjointDataProperties,
    }
)

TO_HUB = owl.ObjectProperty("urn:owl-ls:internal:toHub")
"""Links everything to one individual, so that owl:topObjectProperty is the chain there and back."""


class Roles:
    def __init__(self, axioms: Iterable[owl.LogicalAxiom]) -> None:
        self.properties: list[owl.ObjectProperty | owl.DataProperty] = [TO_HUB]
        self._ids: dict[Property, int] = {}
        self.universal = self.role(TOP_OBJECT_PROPERTY)
        self.tails: dict[int, int] = {}
        self._asked_if_simple: set[int] = set()
        self._asked_for_chains: set[int] = set()
        self.read(axioms)

    def read(self, axioms: Iterable[owl.LogicalAxiom]) -> None:
        """Replaces the hierarchy and the chains. Each role keeps its number."""
        self.hierarchy = RoleHierarchy()
        self._stated: list[Chain] = []
        for axiom in axioms:
            self._read(axiom)
        top = self.universal
        self.universal_is_used = (
            top in self.hierarchy.parents
            or top in self.hierarchy.disjoint
            or any(top in (chain.first, *chain.rest) for chain in self._stated)
            or any(inverse(top) in (chain.first, *chain.rest) for chain in self._stated)
        )
        self._add_chain([self.role(TO_HUB), inverse(self.role(TO_HUB))], top, ())
        self.chains = Chains(self.hierarchy, self._stated, self._tail_of)

    def role(self, expression: Property) -> int:
        role = self._ids.get(expression)
        if role is None:
            if isinstance(expression, owl.ObjectInverseOf):
                role = inverse(self.role(expression.property))
            else:
                assert isinstance(expression, owl.ObjectProperty | owl.DataProperty)
                role = 2 * len(self.properties)
                self.properties.append(expression)
            self._ids[expression] = role
        return role

    def _tail_of(self, role: int) -> int:
        if role not in self.tails:
            self.tails[role] = self.role(owl.ObjectProperty(f"urn:owl-ls:internal:tail{role}"))
        return self.tails[role]

    def every_role(self) -> range:
        """Inverses too. The first pair of numbers is not in use, since 0 means "none"."""
        return range(2, 2 * len(self.properties))

    def property_of(self, role: int) -> owl.ObjectProperty | owl.DataProperty:
        return self.properties[pair_of(role)]

    def is_data(self, role: int) -> bool:
        return isinstance(self.property_of(role), owl.DataProperty)

    def is_simple(self, role: int) -> bool:
        """Whether no chain implies it. The caller may build rules on the answer."""
        self._asked_if_simple.add(role)
        return not self.chains.implying(role)

    def chains_implying(self, role: int) -> list[Chain]:
        """The caller may build rules on the answer."""
        self._asked_for_chains.add(role)
        return self.chains.without_tails.get(role, [])

    def rules_still_fit(self, hierarchy: RoleHierarchy, chains: Chains) -> bool:
        """Whether the rules that were built on an earlier hierarchy and chains are still right."""
        now, before = self.chains.implying, chains.implying
        return (
            all(bool(now(role)) == bool(before(role)) for role in self._asked_if_simple)
            and all(self._has_same_chains(r, hierarchy, chains) for r in self._asked_for_chains)
            and all(role in self.hierarchy.disjoint for role in hierarchy.disjoint if now(role))
        )

    def _has_same_chains(self, role: int, hierarchy: RoleHierarchy, chains: Chains) -> bool:
        implying = self.chains.without_tails.get(role, [])
        return implying == chains.without_tails.get(role, []) and not any(
            hierarchy.differs_at(link, self.hierarchy)
            for chain in implying
            for link in (chain.first, *chain.rest)
        )

    def _read(self, axiom: owl.LogicalAxiom) -> None:
        role, support = self.role, (axiom,)
        include, separate = self.hierarchy.include, self.hierarchy.separate
        match axiom:
            case owl.SubObjectPropertyOf(sub, sup) if sup is not TOP_OBJECT_PROPERTY:
                links = sub.properties if isinstance(sub, owl.ObjectPropertyChain) else (sub,)
                self._add_chain([role(link) for link in links], role(sup), support)
            case owl.SubDataPropertyOf(sub, sup) if sup is not TOP_DATA_PROPERTY:
                include(role(sub), role(sup), support)
            case owl.EquivalentObjectProperties() | owl.EquivalentDataProperties():
                members = [role(operand) for operand in axiom.operands]
                for first, second in pairwise(members + members[:1]):
                    include(first, second, support)
            case owl.InverseObjectProperties((one, other)):
                include(role(one), inverse(role(other)), support)
                include(role(other), inverse(role(one)), support)
            case owl.SymmetricObjectProperty(subject):
                include(role(subject), inverse(role(subject)), support)
            case owl.TransitiveObjectProperty(subject):
                self._add_chain([role(subject)] * 2, role(subject), support)
            case owl.AsymmetricObjectProperty(subject):
                separate(role(subject), inverse(role(subject)), support)
            case owl.DisjointObjectProperties() | owl.DisjointDataProperties():
                for first, second in combinations(map(role, axiom.operands), 2):
                    separate(first, second, support)

    def _add_chain(self, links: list[int], implied: int, support: Support) -> None:
        if len(links) == 1:
            self.hierarchy.include(links[0], implied, support)
        else:
            first, *rest = [inverse(link) for link in reversed(links)]
            self._stated.append(Chain(links[0], tuple(links[1:]), implied, support))
            self._stated.append(Chain(first, tuple(rest), inverse(implied), support))
