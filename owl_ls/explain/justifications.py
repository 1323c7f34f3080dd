"""Minimal sets of axioms, or of their parts, from which a goal follows (chapter 4)."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence, Set
from typing import Any, Generic, NamedTuple, TypeVar

from owl_ls import model as owl
from owl_ls.explain.goals import Goal
from owl_ls.explain.hitting_tree import HittingTree
from owl_ls.explain.parts import Part, by_axiom, parts, weakened
from owl_ls.explain.subsets import Prover, Subsets, in_order, length, shrink, shrink_axioms
from owl_ls.reasoner.budget import Budget, Undecided

_T = TypeVar("_T")

Justification = frozenset[owl.LogicalAxiom]
Precise = frozenset[Part]

MOST_JUSTIFICATIONS = 500


class Justifications(NamedTuple, Generic[_T]):
    """Justifications, smallest first. A goal that does not follow has none."""

    justifications: tuple[frozenset[_T], ...]
    reason: str = ""
    """Why there may be more, as a clause such as "the time ran out"."""

    @property
    def complete(self) -> bool:
        return not self.reason


class Justifier:
    """Works on the axioms that it is handed, and remembers nothing."""

    def __init__(
        self, goal: Goal, budget: Budget, declarations: Sequence[owl.Declaration] = ()
    ) -> None:
        """`declarations` name the individuals that rules and keys apply to in every subset."""
        self._goal = goal
        self._names = owl.signature(goal.axiom)
        self._budget = budget
        self._declarations = declarations

    def suffices(self, axioms: Set[owl.LogicalAxiom]) -> bool:
        return self._axiom_prover()(axioms) is not None

    def minimal(self, axioms: Set[owl.LogicalAxiom]) -> Justification | None:
        """One justification among some axioms, such as a trace."""
        prove = self._axiom_prover()
        used = prove(axioms)
        return None if used is None else shrink_axioms(used, prove, self._names)

    def needed_parts(self, justification: Justification) -> Precise:
        """The parts that a justification cannot do without."""
        every = [part for axiom in in_order(justification) for part in parts(axiom)]
        prove = self._part_prover(every)
        # A name that stands only once is seldom needed, so all those go in one try (chapter 4.4.5).
        uses = Counter([t for a in (self._goal.axiom, *justification) for t in owl.subterms(a)])
        likely = [p for p in every if not isinstance(p.term, owl.Entity) or uses[p.term] > 1]
        if len(likely) < len(every) and prove(set(likely)) is not None:
            every = likely
        return shrink(every, prove, needed=map(Part, justification))

    def every(
        self, module: Collection[owl.LogicalAxiom], known: Iterable[Justification], most: int
    ) -> Justifications[owl.LogicalAxiom]:
        everything, prove = frozenset(module), self._axiom_prover()
        prove_small = self._axiom_prover()

        def find_without(removed: Set[owl.LogicalAxiom]) -> Justification | None:
            used = prove(everything - removed)
            return None if used is None else shrink_axioms(used, prove_small, self._names)

        return self._searched(HittingTree(in_order(module), find_without, known), most, _by_size)

    def every_precise(
        self, module: Collection[owl.LogicalAxiom], most: int
    ) -> Justifications[Part]:
        """Those that whole axioms mask are among them."""
        every = [part for axiom in in_order(module) for part in parts(axiom)]
        everything, rank = frozenset(every), {part: number for number, part in enumerate(every)}
        prove, prove_small = self._part_prover(every), self._part_prover(every)

        def find_without(removed: Set[Part]) -> Precise | None:
            used = prove(everything - removed)
            return None if used is None else shrink(sorted(used, key=rank.__getitem__), prove_small)

        def size(precise: Precise) -> Any:
            return len(by_axiom(precise)), len(precise), sorted(map(rank.__getitem__, precise))

        return self._searched(HittingTree(every, find_without), most, size)

    def _searched(
        self, tree: HittingTree[_T], most: int, size: Callable[[frozenset[_T]], Any]
    ) -> Justifications[_T]:
        try:
            reason = "" if tree.search(most, self._budget) else f"there are more than {most}"
        except Undecided as error:
            reason = str(error)
        return Justifications(tuple(sorted(tree.found, key=size)[:most]), reason)

    def _axiom_prover(self) -> Prover[owl.LogicalAxiom]:
        subsets = Subsets(self._declarations)

        def prove(axioms: Set[owl.LogicalAxiom]) -> Set[owl.LogicalAxiom] | None:
            self._budget.check()
            return self._goal.prove(subsets.over(axioms), self._budget)

        return prove

    def _part_prover(self, every: Iterable[Part]) -> Prover[Part]:
        prove_axioms, whole = self._axiom_prover(), by_axiom(every)

        def prove(kept: Set[Part]) -> Set[Part] | None:
            sources = {
                piece: own
                for axiom, all_own in whole.items()
                if (own := all_own & kept)
                for piece in ([axiom] if own == all_own else weakened(axiom, own))
            }
            used = prove_axioms(sources.keys())
            return None if used is None else {part for piece in used for part in sources[piece]}

        return prove


def _by_size(justification: Justification) -> Any:
    keys = sorted(map(owl.order, justification))
    return len(justification), sum(map(length, justification)), keys
