"""The classes that may gain a superclass from new axioms, in a consistent ontology.

An axiom matters to a class only if it is in the class's locality module. Modules grow from a class
to the names in its axioms, so this walks the other way: from an axiom to the names that trigger it,
and on to the axioms that bring those in. Facts about individuals matter only through nominals.

Unlike `Reasoner.reclassified`, it also finds a class that gains only a new way to a superclass.
"""

from collections.abc import Iterable

from owl_ls import model as owl
from owl_ls.lint.lint import is_plain
from owl_ls.model.vocabulary import THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure

_Triggers = list[owl.Entity] | None
"""A module needs one of these names to take something in. None if it needs no name at all."""

_FACTS = (
    owl.ClassAssertion,
    owl.ObjectPropertyAssertion,
    owl.DataPropertyAssertion,
    owl.NegativeObjectPropertyAssertion,
    owl.NegativeDataPropertyAssertion,
    owl.SameIndividual,
    owl.DifferentIndividuals,
    owl.HasKey,
    owl.DLSafeRule,
)
_NOMINALS = (owl.ObjectOneOf, owl.ObjectHasValue)
_TOP_PROPERTIES = (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY)


class AffectedClasses:
    def __init__(self, closure: Closure) -> None:
        self._closure = closure
        self._far_reaching: set[owl.Axiom] = set()
        """Through nominals or a top property, these let any other axiom reach their classes."""

    def update(self, added: Iterable[owl.Axiom], removed: Iterable[owl.Axiom]) -> None:
        self._far_reaching.difference_update(removed)
        self._far_reaching.update(filter(_is_far_reaching, added))

    def by(self, added: Iterable[owl.Axiom], most: int, budget: Budget) -> list[owl.Class] | None:
        """None if they may be all, or if more than `most` names lie on the way."""
        uses = self._closure.index(indexes.names_used)
        axioms: list[owl.Axiom] = [each for each in added if isinstance(each, owl.LogicalAxiom)]
        axioms += self._far_reaching if axioms else ()
        seen, reached = set(axioms), dict[owl.Entity, None]()
        by_chunk: dict[Chunk, dict[owl.Entity, list[owl.LogicalAxiom]]] = {}
        for axiom in axioms:  # It grows on the way.
            budget.check()
            triggers = self._of_axiom(axiom)
            if triggers is None or len(reached) > most:
                return None
            for name in [name for name in triggers if name not in reached]:
                reached[name] = None
                if uses.count(name) > most:
                    return None
                for chunk in uses.get(name):
                    if chunk not in by_chunk:
                        by_chunk[chunk] = _bringers(chunk)
                    new = [each for each in by_chunk[chunk].get(name, ()) if each not in seen]
                    seen.update(new)
                    axioms += new
        return [name for name in reached if isinstance(name, owl.Class)]

    def _of_axiom(self, axiom: owl.Axiom) -> _Triggers:
        names = owl.signature(axiom)
        if any(name in _TOP_PROPERTIES for name in names):
            return None
        if isinstance(axiom, _FACTS):
            return []
        match axiom:
            case owl.SubClassOf(sub, _):
                return self._of_expression(sub)
            case owl.EquivalentClasses(operands) | owl.DisjointClasses(operands):
                return self._of_any(operands)
            case owl.DisjointUnion(whole, operands):
                return self._of_any((whole, *operands))
            case owl.ReflexiveObjectProperty() | owl.DatatypeDefinition():
                return None
        return [name for name in names if isinstance(name, owl.ObjectProperty | owl.DataProperty)]

    def _of_expression(self, expression: owl.ClassExpression) -> _Triggers:
        """Without these it is empty."""
        match expression:
            case owl.Class():
                return None if expression is THING else [expression]
            case owl.ObjectOneOf():
                return []
            case owl.ObjectUnionOf(operands):
                return self._of_any(operands)
            case owl.ObjectIntersectionOf(operands):
                return self._rarest(map(self._of_expression, operands))
            case owl.ObjectSomeValuesFrom(link, filler):
                return self._rarest([owl.signature(link), self._of_expression(filler)])
            case owl.ObjectMinCardinality() | owl.ObjectExactCardinality():
                return owl.signature(expression.property) if expression.cardinality else None
            case owl.DataMinCardinality() | owl.DataExactCardinality():
                return [expression.property] if expression.cardinality else None
            case owl.ObjectHasValue() | owl.ObjectHasSelf():
                return owl.signature(expression.property)
            case owl.DataSomeValuesFrom() | owl.DataHasValue():
                return [expression.property]
        return None

    def _of_any(self, operands: Iterable[owl.ClassExpression]) -> _Triggers:
        each = list(map(self._of_expression, operands))
        return None if None in each else [name for names in each for name in names or ()]

    def _rarest(self, choices: Iterable[_Triggers]) -> _Triggers:
        count = self._closure.index(indexes.names_used).count
        possible = [names for names in choices if names is not None]
        return min(possible, key=lambda names: sum(map(count, names))) if possible else None


def _is_far_reaching(axiom: owl.Axiom) -> bool:
    if type(axiom) is owl.Declaration or is_plain(axiom):
        return False
    kinds = () if isinstance(axiom, _FACTS) else _NOMINALS
    return any(isinstance(term, kinds) or term in _TOP_PROPERTIES for term in owl.subterms(axiom))


def _bringers(chunk: Chunk) -> dict[owl.Entity, list[owl.LogicalAxiom]]:
    """For each name, the axioms that can bring it into a module."""
    found: dict[owl.Entity, list[owl.LogicalAxiom]] = {}
    for axiom in chunk.axioms:
        # A class that is only said to be disjoint from others may as well be empty.
        is_idle = isinstance(axiom, owl.DisjointClasses) and all(
            type(operand) is owl.Class for operand in axiom.operands
        )
        if isinstance(axiom, owl.LogicalAxiom) and not is_idle:
            for name in owl.signature(axiom):
                found.setdefault(name, []).append(axiom)
    return found
