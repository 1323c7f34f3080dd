"""The ways to change an axiom (Kalyanpur 6.5). To add one, add a file and a line here.

A rewrite yields changes whose new axioms follow from the ontology as it is. It need not know
whether they help: the reasoner tries each.
"""

from collections.abc import Callable, Iterator

from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites import (
    admit_values,
    and_to_or,
    drop_part,
    equivalence_to_subclass,
    generalise_filler,
    generalise_parent,
    generalise_property,
    local_restriction,
    loosen_number,
    remove_axiom,
    take_member,
)
from owl_ls.repair.rewrites.site import RewriteSite

Rewrite = Callable[[RewriteSite], Iterator[Change]]

OMISSIONS: tuple[Rewrite, ...] = (
    remove_axiom.changes,  # It comes first: of two changes with one effect, the first is taken.
    drop_part.changes,
    equivalence_to_subclass.changes,
    take_member.changes,
)
"""These only leave something out, and so make no guess at what was meant."""

REWRITES: tuple[Rewrite, ...] = (
    *OMISSIONS,
    and_to_or.changes,
    local_restriction.changes,
    loosen_number.changes,
    generalise_filler.changes,
    generalise_parent.changes,
    generalise_property.changes,
    admit_values.changes,
)
