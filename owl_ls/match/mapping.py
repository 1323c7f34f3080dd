"""The values that matching answers with."""

from typing import Any, Literal, NamedTuple, cast

from owl_ls import model as owl

Relation = Literal["equivalent", "narrower", "broader"]
"""What the source's name is to the target's."""
Pair = tuple[owl.Entity, owl.Entity]

AXIOMS: dict[type[owl.Entity], tuple[Any, Any]] = {
    owl.Class: (owl.EquivalentClasses, owl.SubClassOf),
    owl.ObjectProperty: (owl.EquivalentObjectProperties, owl.SubObjectPropertyOf),
    owl.DataProperty: (owl.EquivalentDataProperties, owl.SubDataPropertyOf),
}
"""The kinds of name that are matched, with the axioms for equivalence and for inclusion."""


class Mapping(NamedTuple):
    source: owl.Entity
    target: owl.Entity
    confidence: float
    evidence: tuple[str, ...]
    """Clauses, such as "their names have the same words"."""
    relation: Relation = "equivalent"
    is_accepted: bool = False

    @property
    def axiom(self) -> owl.LogicalAxiom:
        equivalence, inclusion = AXIOMS[type(self.source)]
        ends = (self.source, self.target)
        lower, upper = reversed(ends) if self.relation == "broader" else ends
        axiom = equivalence(ends) if self.relation == "equivalent" else inclusion(lower, upper)
        return cast(owl.LogicalAxiom, axiom)


class Dropped(NamedTuple):
    mapping: Mapping
    victim: owl.Entity | None
    """What it would make unsatisfiable. None stands for the merged ontology as a whole."""
    justification: frozenset[owl.LogicalAxiom]
    """Its own axiom is among these."""


def ends_of(axiom: owl.Axiom) -> Pair | None:
    """The two names of an axiom that has the form of a mapping, the narrower first."""
    ends = owl.children(axiom)
    if len(ends) == 2 and isinstance(ends[0], owl.Entity) and isinstance(ends[1], owl.Entity):
        kind = type(ends[0])
        if type(ends[1]) is kind and type(axiom) in AXIOMS.get(kind, ()):
            return ends[0], ends[1]
    return None
