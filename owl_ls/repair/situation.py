"""All that repair is told of an ontology and of its author's wishes."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.pieces import pieces, subjects
from owl_ls.repair.plan import Change, Fault
from owl_ls.repair.told import Told

_MOST_REPLACEMENTS_ASKED_ABOUT = 2


class Weights(NamedTuple):
    """What each criterion counts for, where changing one axiom counts 1. See `ranking.py`."""

    frequency: float
    impact: float
    usage: float
    kinship: float
    distance: float
    tests: float
    recency: float
    imported: float
    copied: float
    borrowed: float


class Wishes(NamedTuple):
    """What the author has said, in the ontology or in answer to a question."""

    wanted: tuple[owl.LogicalAxiom, ...] = ()
    """What must go on following, such as the `ls:entails` tests."""
    unwanted: tuple[owl.LogicalAxiom, ...] = ()
    """The `ls:notEntails` tests."""
    denied: tuple[owl.LogicalAxiom, ...] = ()
    """What must not follow either, though it is no error of the ontology's that it does."""
    affirmed: tuple[owl.LogicalAxiom, ...] = ()
    """What is true, though no axiom states it."""
    kept: frozenset[owl.Axiom] = frozenset()
    removed: tuple[owl.LogicalAxiom, ...] = ()
    """Axioms that every plan removes."""


class Provenance(NamedTuple):
    """Where axioms and names come from."""

    is_read_only: Callable[[owl.LogicalAxiom], bool]
    can_write: Callable[[Change], bool]
    """Whether the formats of the files can say what it adds."""
    is_imported: Callable[[owl.LogicalAxiom], bool]
    is_copied: Callable[[owl.LogicalAxiom], bool]
    """Whether it stands in a file that was generated or copied from another project."""
    is_borrowed: Callable[[owl.Entity], bool]
    """Whether a name is another project's."""
    recency: Mapping[owl.LogicalAxiom, float]
    """1 for the axiom just typed, and less for those before it."""


class Situation(NamedTuple):
    reasoner: Reasoner
    """Over the ontology as it is, and always left so."""
    told: Told
    faults: Sequence[Fault]
    """Roots first, and what is denied last. An inconsistency stands for all other errors."""
    reasons: Mapping[Fault, Set[owl.LogicalAxiom]]
    """A justification for each root."""
    empty: Set[owl.Entity]
    """The unsatisfiable names. Of an inconsistent ontology: those without its individuals."""
    undecided: Collection[owl.Class]
    wishes: Wishes
    provenance: Provenance
    weights: Weights
    name: Callable[[owl.Entity], str]
    """The words that an entity is known by."""

    def is_fixed(self, axiom: owl.LogicalAxiom) -> bool:
        """Whether it is not for the search to change it."""
        is_settled = axiom in self.wishes.kept or axiom in self.wishes.removed
        return is_settled or self.provenance.is_read_only(axiom)

    def is_open_to(self, change: Change) -> bool:
        """Whether a change is still worth putting to the author.

        It is not, once they have taken another replacement for its axiom or turned down a few.
        """
        wishes = self.wishes
        if not change.added or not wishes.denied:
            return True
        about = {name for axiom in change.removed for p in pieces(axiom) for name in subjects(p)}

        def among(statements: Iterable[owl.LogicalAxiom]) -> list[owl.LogicalAxiom]:
            new = [axiom for axiom in statements if axiom not in self.reasoner.axioms]
            return [axiom for axiom in new if not about.isdisjoint(owl.signature(axiom))]

        if (taken := among(wishes.affirmed)) and not set(wishes.denied).isdisjoint(change.removed):
            return not set(taken).isdisjoint(change.added)
        return len(among(wishes.denied)) < _MOST_REPLACEMENTS_ASKED_ABOUT

    def errors(self, faults: Iterable[Fault]) -> tuple[Fault, ...]:
        """Those that the user sees as errors."""
        denied = set(self.wishes.denied).difference(self.wishes.unwanted)
        return tuple([fault for fault in faults if fault not in denied])
