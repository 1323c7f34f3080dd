"""A stated parent that already follows from another parent, or from the class's definition."""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.lint.affected_classes import AffectedClasses
from owl_ls.lint.issues import Issue, Replace
from owl_ls.lint.reasoned import ReasonedLint
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace.closure import Closure

_MOST_AFFECTED = 1000


class RedundantParent(ReasonedLint):
    code = "redundant-parent"
    is_optional = True

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._affected = AffectedClasses(closure)
        self._added: list[owl.Axiom] = []
        self._above: dict[owl.Class, dict[owl.Axiom, owl.ClassExpression]] = {}
        self._pending: dict[owl.Class, None] = {}
        self._found: dict[owl.Class, dict[owl.Axiom, owl.ClassExpression]] = {}
        """Each redundant axiom, with what it follows from."""

    def update(self, added: list[owl.Axiom], removed: list[owl.Axiom]) -> None:
        self._affected.update(added, removed)
        self._added += added
        if removed:
            self._pending |= dict.fromkeys(self._found)
        for axiom in removed + added:
            if isinstance(axiom, owl.SubClassOf | owl.EquivalentClasses):
                named, *others = owl.children(axiom)
                if isinstance(named, owl.Class) and isinstance(others[-1], owl.ClassExpression):
                    self._above.setdefault(named, {})[axiom] = others[-1]
                    if axiom not in self.closure.axioms:
                        del self._above[named][axiom]

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        is_sweeping = len(self._added) > _MOST_AFFECTED
        affected = None if is_sweeping else self._affected.by(self._added, _MOST_AFFECTED, budget)
        self._pending |= dict.fromkeys(self._above if affected is None else affected)
        self._added = []
        while self._pending:
            named = next(reversed(self._pending))
            self._found.pop(named, None)
            if found := dict(self._redundant(named, reasoner, budget)):
                self._found[named] = found
            self._pending.popitem()
        for found in self._found.values():
            for axiom, other in found.items():
                message = f"This parent already follows from {self.names.show(other)}."
                fix = Replace("Remove it", (axiom,), ())
                yield Issue(
                    self.code, message, None, axiom, None, "hint", (fix,), (), ("unnecessary",)
                )

    def _redundant(
        self, named: owl.Class, reasoner: Reasoner, budget: Budget
    ) -> Iterator[tuple[owl.Axiom, owl.ClassExpression]]:
        above = self._above.get(named, {})
        for axiom, parent in above.items():
            is_named_parent = isinstance(axiom, owl.SubClassOf) and isinstance(parent, owl.Class)
            for other in above.values() if is_named_parent and self.is_own(axiom) else ():
                if other is not parent and _gives(other, parent, named, reasoner, budget):
                    yield axiom, other
                    break


def _gives(
    other: owl.ClassExpression,
    parent: owl.ClassExpression,
    named: owl.Class,
    reasoner: Reasoner,
    budget: Budget,
) -> bool:
    """What is beneath the class itself, as its definition is, may have the parent only from it."""
    for part in other.operands if isinstance(other, owl.ObjectIntersectionOf) else (other,):
        above = reasoner.superclasses(part, budget)
        if parent in above and named not in above:
            return part is parent or part not in reasoner.superclasses(parent, budget)
    return False
