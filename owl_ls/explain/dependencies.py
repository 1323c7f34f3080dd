"""What the form of the axioms says about which unsatisfiable class needs which (chapter 5.2.4)."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl

_AXIOMS_READ_FOR_A_CLASS = 300
"""With fewer classes than this warrants, asking the reasoner about each is the cheaper way."""


class Dependency(NamedTuple):
    on: owl.Class
    axiom: owl.LogicalAxiom
    """It says that there can be no member of the dependent class without one of `on`."""


class Dependencies:
    def __init__(
        self,
        unsatisfiable: Sequence[owl.Class],
        axioms: Collection[owl.LogicalAxiom],
        *,
        thorough: bool = False,
    ) -> None:
        """Unless `thorough`, it finds none where that is not worth reading the axioms for."""
        self._needs: dict[owl.Term, list[Dependency]] = {named: [] for named in unsatisfiable}
        if thorough or 1 < len(unsatisfiable) >= len(axioms) / _AXIOMS_READ_FOR_A_CLASS:
            for axiom in axioms:
                self._read(axiom)
        self.classes = self._parents_first(unsatisfiable)
        """The likely roots first. Each other class follows one that it depends on."""

    def of(self, named: owl.Class) -> Sequence[Dependency]:
        return self._needs[named]

    def _read(self, axiom: owl.LogicalAxiom) -> None:
        if isinstance(axiom, owl.SubClassOf):
            if axiom.sub in self._needs:
                self._note(axiom.sub, axiom.sup, axiom)
        elif isinstance(axiom, owl.EquivalentClasses):
            for named, *others in [axiom.operands, axiom.operands[::-1]]:
                if named in self._needs:
                    for other in others:
                        self._note(named, other, axiom)

    def _note(self, named: owl.Term, sup: owl.ClassExpression, axiom: owl.LogicalAxiom) -> None:
        self._needs[named] += [
            Dependency(other, axiom)
            for other in _required(sup)
            if other in self._needs and other is not named
        ]

    def _parents_first(self, unsatisfiable: Sequence[owl.Class]) -> list[owl.Class]:
        dependants: dict[owl.Class, list[owl.Class]] = {}
        for named in unsatisfiable:
            for dependency in self._needs[named]:
                dependants.setdefault(dependency.on, []).append(named)
        ordered: dict[owl.Class, None] = {}
        independent = [named for named in unsatisfiable if not self._needs[named]]
        # What is not reached from those lies on a cycle or behind one.
        for starts in (independent, *([named] for named in unsatisfiable)):
            queue = [named for named in starts if named not in ordered]
            ordered.update(dict.fromkeys(queue))
            for named in queue:
                fresh = dict.fromkeys([d for d in dependants.get(named, ()) if d not in ordered])
                ordered.update(fresh)
                queue += fresh
        return list(ordered)


def _required(expression: owl.ClassExpression) -> Iterator[owl.Class]:
    """The classes that must have a member if the expression has one."""
    match expression:
        case owl.Class():
            yield expression
        case owl.ObjectIntersectionOf(operands):
            for operand in operands:
                yield from _required(operand)
        case owl.ObjectSomeValuesFrom(_, filler):
            yield from _required(filler)
        case owl.ObjectMinCardinality() | owl.ObjectExactCardinality() if expression.cardinality:
            yield from _required(expression.filler)
