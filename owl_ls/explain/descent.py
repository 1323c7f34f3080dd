"""Which roots are shown as errors, and beneath which of them each other class stands.

A root that also inherits a fault stays unsatisfiable whatever is done to its own, and its own is
often the same mistake made again further down. So it waits beneath the other root (chapter 5.2).
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.dependencies import Dependencies, Dependency
from owl_ls.explain.justifications import Justification
from owl_ls.explain.roots import Roots
from owl_ls.walks import reachable


class Heir(NamedTuple):
    roots: tuple[owl.Class, ...]
    """All those shown as errors whose faults it is known to inherit."""
    dependency: Dependency | None = None
    """A class through which it does so, where one axiom says it."""
    is_root: bool = False
    """Whether it has a fault of its own as well."""


class Descent(NamedTuple):
    errors: Mapping[owl.Class, Justification]
    heirs: Mapping[owl.Class, Heir]


def descent_of(found: Roots, axioms: Collection[owl.LogicalAxiom]) -> Descent:
    if len(found.roots) < 2:
        heirs = {c: Heir(why.fault.roots, why.dependency) for c, why in found.derived.items()}
        return Descent(found.roots, heirs)
    classes = [*found.roots, *found.derived]
    dependencies = Dependencies(classes, axioms, thorough=True)
    dependants: dict[owl.Class, list[owl.Class]] = {named: [] for named in classes}
    for named in classes:
        why = found.derived.get(named) or found.inheriting.get(named)
        for upper in [*(d.on for d in dependencies.of(named)), *(why.fault.roots if why else ())]:
            dependants[upper].append(named)
    beneath = {root: set(reachable([root], dependants.__getitem__)) for root in found.roots}
    # Roots that inherit from each other are both errors, or neither would be.
    waiting = {
        lower
        for root, lowers in beneath.items()
        for lower in lowers
        if lower in beneath and root not in beneath[lower]
    }
    errors = {root: reason for root, reason in found.roots.items() if root not in waiting}
    origins: dict[owl.Class, list[owl.Class]] = {c: [] for c in classes if c not in errors}
    for root in errors:
        for lower in beneath[root].difference(errors):
            origins[lower].append(root)

    def heir(named: owl.Class) -> Heir:
        why = found.derived.get(named)
        dependency = why.dependency if why else None
        dependency = dependency or next(iter(dependencies.of(named)), None)
        return Heir(tuple(origins[named]), dependency, named in found.roots)

    return Descent(errors, {named: heir(named) for named in origins})
