"""The two ends of a property, which is what a domain or a range constrains."""

from typing import Literal, NamedTuple, cast

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LITERAL, THING

Kind = Literal["domain", "range"]
KINDS: tuple[Kind, Kind] = ("domain", "range")
Property = owl.ObjectProperty | owl.DataProperty
Constraint = owl.ClassExpression | owl.DataRange


class End(NamedTuple):
    property: Property
    kind: Kind

    def opposite(self) -> "End":
        return End(self.property, "range" if self.kind == "domain" else "domain")

    def holds_values(self) -> bool:
        return self.kind == "range" and isinstance(self.property, owl.DataProperty)

    def anything(self) -> Constraint:
        """Stating this is the same as stating nothing."""
        return RDFS_LITERAL if self.holds_values() else THING

    def axiom(self, constraint: Constraint) -> owl.LogicalAxiom:
        if isinstance(constraint, owl.DataRange):
            return owl.DataPropertyRange(cast(owl.DataProperty, self.property), constraint)
        if isinstance(self.property, owl.DataProperty):
            return owl.DataPropertyDomain(self.property, constraint)
        if self.kind == "domain":
            return owl.ObjectPropertyDomain(self.property, constraint)
        return owl.ObjectPropertyRange(self.property, constraint)

    def sort_key(self) -> tuple[str, str, bool]:
        return self.property.iri, self.kind, isinstance(self.property, owl.DataProperty)


def start_of(link: owl.ObjectPropertyExpression | owl.DataProperty) -> End:
    """Where a link starts. For an inverse, that is the range of its property."""
    if isinstance(link, owl.ObjectInverseOf):
        return End(link.property, "range")
    return End(cast(Property, link), "domain")


def constrained_by(axiom: owl.Axiom) -> tuple[End, Constraint] | None:
    """What a domain or range axiom says. None for any other axiom."""
    if isinstance(axiom, owl.ObjectPropertyDomain | owl.DataPropertyDomain):
        return start_of(axiom.property), axiom.domain
    if isinstance(axiom, owl.ObjectPropertyRange | owl.DataPropertyRange):
        return start_of(axiom.property).opposite(), axiom.range
    return None
