"""The plain values that the reasoner answers with."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from owl_ls import model as owl

Trace = frozenset[owl.LogicalAxiom]
"""Axioms that alone give a result. It need not be minimal, and is empty for a tautology."""
Progress = Callable[[int, int], None]
"""Is told how many classes are decided, and how many there are."""


class Verdict(NamedTuple):
    consistent: bool | None
    """None where that is undecided; `reason` then says why."""
    unsatisfiable: tuple[owl.Class, ...]
    """In order of IRI, without owl:Nothing. Empty for an inconsistent ontology."""
    undecided: Mapping[owl.Class, str]
    """The classes that may or may not be satisfiable, each with the reason."""
    reason: str = ""
    is_final: bool = True
    """False after a `Pause`: the search has not finished with what is undecided."""

    @property
    def coherent(self) -> bool:
        """Known to be consistent, and to have satisfiable classes only."""
        return bool(self.consistent) and not self.unsatisfiable and not self.undecided


class Pause(NamedTuple):
    """Asks for an early verdict, if the whole one is slow in coming."""

    seconds: float
    """The search goes on for at least this long."""
    errors: int
    """And until at least this many classes are known to be unsatisfiable."""


class ModelElement(NamedTuple):
    """One thing in an example model."""

    individuals: tuple[owl.Individual, ...]
    classes: tuple[owl.Class, ...]
    """All the named classes that it belongs to."""
    links: tuple[tuple[owl.ObjectPropertyExpression, int], ...]
    """Its neighbours, each by its position in the model."""
    values: tuple[tuple[owl.DataProperty, owl.DataRange], ...]
