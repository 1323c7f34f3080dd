"""A locality module that follows edits, and so tells which of them can bear on its names."""

from collections.abc import Callable, Iterable

from owl_ls import model as owl
from owl_ls.reasoner.modules import belongs_to_module
from owl_ls.reasoner.reasoner import Reasoner


class GrowingModule:
    """A name that has once been in it stays, so an edit costs only the axioms that join it.

    It always holds all that bears on individuals, since an assertion is in every module.
    """

    def __init__(self, reasoner: Callable[[], Reasoner]) -> None:
        self._reasoner = reasoner
        self._names: set[owl.Entity] = set()

    def widen(self, entities: Iterable[owl.Entity]) -> list[owl.LogicalAxiom]:
        """Gives the axioms that join it. The first call gives the whole module."""
        return self._reasoner().module_index().widen(self._names, entities)

    def follow(
        self, added: Iterable[owl.Axiom], removed: Iterable[owl.Axiom]
    ) -> tuple[list[owl.LogicalAxiom], list[owl.LogicalAxiom]]:
        """What joins it and what leaves it, by a change that the reasoner already has."""
        joined, left = self._own(added), self._own(removed)
        return joined + self.widen([n for axiom in joined for n in owl.signature(axiom)]), left

    def _own(self, axioms: Iterable[owl.Axiom]) -> list[owl.LogicalAxiom]:
        logical = [axiom for axiom in axioms if isinstance(axiom, owl.LogicalAxiom)]
        return [axiom for axiom in logical if belongs_to_module(axiom, self._names)]
