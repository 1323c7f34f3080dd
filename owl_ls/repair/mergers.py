"""Classes that a plan leaves equivalent, or equal to owl:Thing, though no axiom says so.

Two classes that are declared disjoint and defined alike are unsatisfiable. To remove the
disjointness ends the error, but not the mistake: they are then one class.
"""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, THING, is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.repair.told import Told

_MOST_CLASSES = 100


def mergers(
    after: Reasoner,
    told: Told,
    justifications: Iterable[Collection[owl.LogicalAxiom]],
    budget: Budget,
) -> Iterator[owl.EquivalentClasses]:
    """Among the classes of one justification: any other equivalence is not the error's doing."""
    universal = after.superclasses(THING, budget)
    above: dict[owl.Class, set[owl.Class]] = {}
    found: set[owl.EquivalentClasses] = set()
    for axioms in justifications:
        classes = _classes_in(axioms)[:_MOST_CLASSES]
        for named in classes:
            if named not in above and len(above) < _MOST_CLASSES:
                above[named] = after.superclasses(named, budget)
        others = [c for c in classes if c in above and c not in universal]
        satisfiable = [named for named in others if NOTHING not in above[named]]
        pairs = [(named, THING) for named in classes if named in universal]
        pairs += [(a, b) for a, b in combinations(satisfiable, 2) if above[a] == above[b]]
        for first, second in pairs:
            merger = owl.EquivalentClasses((first, second))
            if merger not in found and second not in told.synonyms(first):
                found.add(merger)
                yield merger


def _classes_in(axioms: Collection[owl.LogicalAxiom]) -> list[owl.Class]:
    names = {name: None for axiom in axioms for name in owl.signature(axiom)}
    return [name for name in names if isinstance(name, owl.Class) and not is_reserved(name.iri)]
