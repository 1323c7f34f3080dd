"""Classes that turn out to be one, though no axiom says so."""

from collections.abc import Iterator, Sequence

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace, listed
from owl_ls.lint.reasoned import ReasonedLint
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner
from owl_ls.syntax.chunk import Chunk
from owl_ls.walks import reachable
from owl_ls.workspace import indexes
from owl_ls.workspace.closure import Closure


class InferredEquivalent(ReasonedLint):
    code = "inferred-equivalent"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._pending: dict[owl.Class, None] = {}
        self._groups: dict[frozenset[owl.Class], None] = {}
        self._universal: set[owl.Class] = set()
        """Equivalent to owl:Thing, which is another lint's to report."""

    def issues(self, reasoner: Reasoner, budget: Budget) -> Iterator[Issue]:
        doubt = None
        try:
            self._find_groups(reasoner, budget)
        except Undecided as error:
            doubt = error
        for group in self._groups:
            yield from self._of_group(sorted(group, key=owl.order))
        if doubt is not None:
            raise doubt

    def _find_groups(self, reasoner: Reasoner, budget: Budget) -> None:
        """A superclass that has as many superclasses as its subclass is equivalent to it."""
        for earlier in (*self._groups, self._universal):
            self._pending |= dict.fromkeys(earlier)
        self._groups = {}
        self._pending |= dict.fromkeys(reasoner.reclassified(self, budget))
        depths: dict[owl.Class, int] = {}

        def depth(named: owl.Class) -> int:
            if named not in depths:
                depths[named] = len(reasoner.superclasses(named, budget))
            return depths[named]

        self._universal = reasoner.superclasses(THING, budget)
        left_out = {THING, NOTHING, *self._universal}
        while self._pending:
            budget.check()
            named = next(reversed(self._pending))
            if named not in left_out:
                above = reasoner.superclasses(named, budget)
                depths[named] = len(above)
                group = frozenset([other for other in above if depth(other) == len(above)])
                if len(group) > 1:
                    self._groups[group] = None
            self._pending.popitem()

    def _of_group(self, group: list[owl.Class]) -> Iterator[Issue]:
        own = [named for named in group if self._is_described_here(named)]
        if not own:
            return
        told = stated_equivalents(self.closure, own[0])
        others = tuple([named for named in group if named not in told])
        if not others:
            return
        name, shown = self.names.show(own[0]), listed([self.names.show(c) for c in others])
        if cycle := self._cycle_of_parents(own[0], others):
            way = " SubClassOf ".join(map(self.names.show, cycle))
            message = f"{name} is equivalent to {shown}, by a cycle of parents: {way}."
        else:
            message = f"{name} is equivalent to {shown}, though no axiom says so."
        stated = tuple([owl.EquivalentClasses((own[0], other)) for other in others])
        fix = Replace("State that they are equivalent", (), stated)
        yield Issue(self.code, message, None, None, own[0], "information", (fix,), others[:5])

    def _cycle_of_parents(self, first: owl.Class, others: Sequence[owl.Class]) -> list[owl.Class]:
        """The shortest that stated parents make, from `first` to itself. Empty if there is none."""
        ways, reached = [[first]], {first}
        for way in ways:
            for other in (first, *others):
                if other is not way[-1] and owl.SubClassOf(way[-1], other) in self.closure.axioms:
                    if other is first:
                        return [*way, first]
                    if other not in reached:
                        reached.add(other)
                        ways.append([*way, other])
        return []

    def _is_described_here(self, named: owl.Class) -> bool:
        chunks = self.closure.index(indexes.names_used).get(named)
        return any(chunk in self.closure.root for chunk in chunks)


def stated_equivalents(closure: Closure, first: owl.Class) -> set[owl.ClassExpression]:
    """Itself, and the classes that axioms make equivalent to it in so many words."""
    index = closure.index(_named_as_equivalent)

    def equated(named: owl.Class) -> Iterator[owl.Class]:
        for axiom in [axiom for chunk in index.get(named) for axiom in chunk.axioms]:
            if isinstance(axiom, owl.EquivalentClasses) and named in axiom.operands:
                yield from [each for each in axiom.operands if isinstance(each, owl.Class)]

    return set(reachable([first], equated))


def _named_as_equivalent(chunk: Chunk) -> list[owl.ClassExpression]:
    axioms = [axiom for axiom in chunk.axioms if type(axiom) is owl.EquivalentClasses]
    return [each for axiom in axioms for each in axiom.operands if type(each) is owl.Class]
