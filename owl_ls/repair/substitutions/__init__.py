"""The ways to put something else where an axiom is wrong. To add one, add a file and a line here.

Unlike a rewrite, a substitution adds what did not follow before, and may cause a new error. It
draws its candidates from how the ontology is written elsewhere, and need not know whether they
work: `Variants` tries each on the whole ontology.
"""

from collections.abc import Callable, Iterator

from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite
from owl_ls.repair.substitutions import (
    nest_filler,
    other_filler,
    other_parent,
    other_property,
    retype_literal,
    swap_ends,
)
from owl_ls.repair.substitutions.precedents import Precedents

SUBSTITUTIONS: tuple[Callable[[RewriteSite, Precedents], Iterator[Change]], ...] = (
    retype_literal.changes,
    swap_ends.changes,
    other_property.changes,
    nest_filler.changes,
    other_filler.changes,
    other_parent.changes,
)
