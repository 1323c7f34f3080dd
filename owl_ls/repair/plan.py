"""The values that repair answers with."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain import goals
from owl_ls.model.vocabulary import NOTHING, THING

Fault = owl.LogicalAxiom
"""An axiom that follows and must not, as `Cow SubClassOf Nothing` does if Cow is unsatisfiable."""

INCONSISTENCY = goals.INCONSISTENCY.axiom

Wording = tuple[str | owl.Term, ...]
"""A sentence whose terms are yet to be shown in the user's own names."""


@dataclass(frozen=True, eq=False)
class Change:
    """Takes axioms out, and puts others in. `Conflicts` keeps one object for each effect."""

    removed: tuple[owl.LogicalAxiom, ...]
    added: tuple[owl.LogicalAxiom, ...]
    rewrite: str
    """The name of the rewrite or substitution that made it."""
    severity: float
    """How unlikely it is to be what the author meant. Removing one axiom has 1."""
    wording: Wording
    slip: Wording = ()
    """What it does, but not where. Changes that agree in this mend one slip."""
    parts: tuple["Change", ...] = ()
    """If it mends one slip in many places: the change in each."""
    is_substitution: bool = False
    """If not, it adds only what followed before, and so cannot cause a new fault."""


class Impact(NamedTuple):
    """What becomes of the entailments that rested on the changed axioms."""

    lost: tuple[owl.LogicalAxiom, ...]
    kept: tuple[owl.LogicalAxiom, ...]
    weight: float
    """The size of the loss, with what subclasses inherit counted in."""
    is_decided: bool = True
    """Whether the reasoner answered all that it was asked."""
    is_complete: bool = False
    """Whether what it was asked covers all that the changed axioms bear on."""


class Plan(NamedTuple):
    """Changes that the reasoner has checked together."""

    changes: tuple[Change, ...]
    cost: float
    mended: tuple[Fault, ...]
    remaining: tuple[Fault, ...]
    """Those that it leaves, or that an inconsistency was hiding."""
    impact: Impact
    broken: tuple[owl.LogicalAxiom, ...] = ()
    """Tests that pass only because of a fault, and will fail."""
    mergers: tuple[owl.EquivalentClasses, ...] = ()
    """Classes that it leaves equivalent to another or to owl:Thing, though no axiom says so."""
    retained: tuple[owl.LogicalAxiom, ...] = ()
    """Entailments that it would lose, and therefore adds as axioms."""

    @property
    def rank(self) -> tuple[bool, float]:
        """Least for the best. A plan that leaves a merger has not found the mistake."""
        return bool(self.mergers), self.cost


def emptiness(entity: goals.Emptiable) -> Fault:
    """The fault of an unsatisfiable class or property."""
    return goals.unsatisfiability(entity).axiom


def empty_entity(fault: Fault) -> goals.Emptiable | None:
    """The class or property that a fault finds unsatisfiable, if it is of that kind."""
    if not isinstance(fault, owl.SubClassOf) or fault.sup is not NOTHING or fault.sub is THING:
        return None
    if isinstance(fault.sub, owl.Class):
        return fault.sub
    link = getattr(fault.sub, "property", None)
    is_property = isinstance(link, owl.ObjectProperty | owl.DataProperty)
    return link if is_property and link and emptiness(link) is fault else None


def single_changes(changes: Iterable[Change]) -> list[Change]:
    """With each slip taken apart."""
    return [part for change in changes for part in change.parts or (change,)]


def removed_by(changes: Iterable[Change]) -> dict[owl.LogicalAxiom, None]:
    return {axiom: None for change in changes for axiom in change.removed}


def added_by(changes: Iterable[Change]) -> dict[owl.LogicalAxiom, None]:
    return {axiom: None for change in changes for axiom in change.added}
