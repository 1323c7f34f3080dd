"""An axiom in the two forms that a "why?" needs."""

from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.closure import Closure


class Claim(NamedTuple):
    axiom: str
    """With full IRIs, ready to be explained."""
    text: str
    """With labels, to be shown."""


def claim(closure: Closure, axiom: owl.Axiom) -> Claim:
    return Claim(canonical(axiom), closure.names.show(axiom))
