"""A restriction on a role that chains imply, which OWL 2 DL does not allow.

It is enforced on edges only. That is enough in a model where no chain leads from it to anything
new that it would have to count, so a chain that may do so ends in a gap.
"""

from collections.abc import Callable

from owl_ls import model as owl
from owl_ls.reasoner import gaps
from owl_ls.reasoner.normal.chains import Chain
from owl_ls.reasoner.normal.kinds import AT_MOST, ATOM, TOP
from owl_ls.reasoner.normal.rulebase import RuleBase
from owl_ls.reasoner.signs import complement


def safeguards(
    rules: RuleBase, role: int, restriction: int, nominal: Callable[[owl.Individual], int]
) -> list[int]:
    """The concepts that must hold wherever the restriction does."""
    concepts, roles = rules.concepts, rules.roles
    gap = concepts.gap(gaps.not_simple(roles.property_of(role)))
    along = rules.paths.along
    if concepts.kind[restriction] != AT_MOST:
        return [along((chain.first, *chain.rest), gap) for chain in roles.chains_implying(role)]
    uncounted = concepts.disjunction([complement(concepts.filler[complement(restriction)]), gap])

    def is_within(link: int, whole: int) -> bool:
        return whole in roles.hierarchy.supers(link)

    def only_itself(link: int) -> int:
        """It has itself and nothing else along the link, as a reflexive `has part` often gives."""
        one_edge = complement(concepts.at_least(2, link, TOP))
        no_path = [
            along(links, gap)
            for links in [(chain.first, *chain.rest) for chain in roles.chains_implying(link)]
            if not all(is_within(each, link) for each in links)
        ]
        return concepts.conjunction([rules.paths.loop(link), one_edge, *no_path])

    def safeguard(chain: Chain) -> int:
        """In s ∘ u ⊑ r, with u ⊑ r, a step of s that stays in place leads to nothing new."""
        if len(chain.rest) > 1:
            return along((chain.first, *chain.rest), uncounted)
        first, (last,) = chain.first, chain.rest
        rest = concepts.only(last, uncounted)
        if is_within(first, role):
            rest = concepts.disjunction([rest, only_itself(last)])
        whole = concepts.only(first, rest)
        return concepts.disjunction([whole, only_itself(first)]) if is_within(last, role) else whole

    found = [safeguard(chain) for chain in roles.chains_implying(role)]
    # Or every path leads to one and the same thing. The atom makes that the last choice tried.
    stand_in = nominal(owl.AnonymousIndividual(f" counted {restriction}"))
    the_one = concepts.disjunction([complement(concepts.filler[restriction]), stand_in])
    only_one = concepts.conjunction([concepts.only(role, the_one), concepts.atom(ATOM, None)])
    return [concepts.disjunction([each, only_one]) for each in found]
