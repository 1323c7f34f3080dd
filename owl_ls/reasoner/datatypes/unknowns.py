"""What holds of unknown datatypes and values whatever they mean, as long as they mean one thing.

The solver takes a value to be inside or outside an unknown as suits it. Where two variables have
the same value, they must agree.
"""

from collections.abc import Sequence

from owl_ls import model as owl
from owl_ls.reasoner.datatypes.solver import value_set
from owl_ls.reasoner.datatypes.values import Value


def disagreeing(variables: Sequence[Sequence[owl.DataRange]]) -> set[int]:
    """The indexes of some variables that have one value, which cannot be in all their ranges."""
    sharing: dict[Value, set[int]] = {}
    for index in range(len(variables)):
        members: set[int] = set()
        joined = {index}
        while joined != members:  # Together they may show that their value has a further name.
            members = joined
            joint = value_set([each for member in members for each in variables[member]])
            if not joint.size(1):
                return members
            joined = members.union(*[sharing.get(value, ()) for value in joint.identities()])
        sharing |= dict.fromkeys(joint.identities(), members)
    return set()
