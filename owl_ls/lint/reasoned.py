"""What a lint that asks the reasoner is."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from owl_ls import model as owl
from owl_ls.lint.issues import Issue
from owl_ls.reasoner.budget import Budget
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.workspace.closure import Closure

_MOST_SHRUNK = 20


class ReasonedLint:
    """It keeps its suspects up to date, and asks about them again when the logic has changed.

    It runs only on a coherent ontology: in any other, the errors are what matters.
    """

    code: str
    is_optional = False
    """Whether it runs only where the settings ask for it."""

    def __init__(self, closure: Closure) -> None:
        self.closure, self.names = closure, closure.names

    def update(self, added: list[owl.Axiom], removed: list[owl.Axiom]) -> None:
        """Declarations and logical axioms have come and gone. At first, all have come."""

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        raise NotImplementedError

    def is_own(self, axiom: owl.Axiom) -> bool:
        """Whether the file itself states it."""
        return any(place.source is self.closure.root for place in self.closure.places(axiom))


class SuspectLint(ReasonedLint):
    """A lint whose suspects are parts of axioms that can be told by their shape."""

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._suspects: dict[owl.Axiom, list[owl.Term]] = {}

    def update(self, added: list[owl.Axiom], removed: list[owl.Axiom]) -> None:
        for axiom in removed:
            self._suspects.pop(axiom, None)
        for axiom in added:
            if terms := self.suspects(axiom):
                self._suspects[axiom] = terms

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        for axiom, terms in self._suspects.items():
            for term in dict.fromkeys(terms) if self.is_own(axiom) else ():
                yield from self.check(axiom, term, reasoner, budget)

    def suspects(self, axiom: owl.Axiom) -> list[Any]:
        raise NotImplementedError

    def check(self, axiom: Any, term: Any, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        raise NotImplementedError


def told_groups(equated: Iterable[Sequence[Any]]) -> dict[Any, list[Any]]:
    """Each term with all that a chain of these equations leads to, itself included."""
    groups: dict[Any, list[Any]] = {}
    for first, *others in equated:
        for other in others:
            small, large = sorted([groups.setdefault(t, [t]) for t in (first, other)], key=len)
            if small is not large:
                large += small
                groups |= dict.fromkeys(small, large)
    return groups


def why(axiom: owl.LogicalAxiom, reasoner: Reasoner, budget: Budget) -> tuple[owl.Axiom, ...]:
    """Axioms that it follows from. A minimal set, or none where the proof is long."""
    kept = sorted(reasoner.prove(axiom, budget) or (), key=owl.order)
    if len(kept) > _MOST_SHRUNK:
        return ()
    for suspect in list(kept):
        others = [each for each in kept if each is not suspect]
        kept = others if Reasoner(others).entails(axiom, budget) else kept
    return tuple(kept)
