"""Which unsatisfiable classes are roots, and which only follow from others (chapter 5.2).

A root has a justification that properly contains no justification of another class. Call such a
set a fault: some class is unsatisfiable under it, and none under any smaller part of it. The roots
are then the classes that are unsatisfiable under a fault alone.

`find_roots` finds enough faults to account for every class. `find_hidden_roots` then looks, for the
other classes, for a fault of their own behind the faults that they inherit. Which of
several faults a class is seen to inherit depends on earlier edits, until `settle_inheritance`.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from itertools import islice
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.explain.dependencies import Dependencies, Dependency
from owl_ls.explain.justifications import Justification
from owl_ls.explain.subsets import Subsets, in_order, shrink_axioms
from owl_ls.reasoner.answers import Trace
from owl_ls.reasoner.budget import Budget, Undecided
from owl_ls.reasoner.reasoner import Reasoner

_MOST_TRACES_COMPARED = 4
_LARGE_MODULE = 3000
_IMPATIENCE = 4
"""There, the search for hidden roots ends once this part of its time has brought no new one."""


class RootFault(NamedTuple):
    axioms: Justification
    roots: tuple[owl.Class, ...]
    """It is a justification for each of them."""


class Derived(NamedTuple):
    fault: RootFault
    """One that it inherits."""
    dependency: Dependency | None
    """The class through which it does so, where one axiom says it."""


class Roots(NamedTuple):
    roots: Mapping[owl.Class, Justification]
    """In order of IRI, each with a justification that shows it to be a root."""
    derived: Mapping[owl.Class, Derived]
    unexplained: tuple[owl.Class, ...] = ()
    """The classes that the budget did not reach."""
    exact: bool = False
    """Whether it is certain that no class in `derived` has a fault of its own as well."""
    inheriting: Mapping[owl.Class, Derived] = {}
    """The roots that were seen to inherit a fault besides their own."""


class KnownFaults:
    """The faults that are known among some axioms."""

    def __init__(self, suspects: Set[owl.Class], known: Iterable[RootFault]) -> None:
        """Every class outside `suspects` must be satisfiable."""
        self.suspects = suspects
        self.all: list[RootFault] = []
        self.roots: dict[owl.Class, Justification] = {}
        self._by_axiom: dict[owl.LogicalAxiom, list[RootFault]] = {}
        self._shrunk: dict[Trace, RootFault] = {}
        for fault in known:
            self.add(fault)

    def afresh(self) -> "KnownFaults":
        """It knows none, but need not shrink a trace again to get the same fault."""
        faults = KnownFaults(self.suspects, ())
        faults._shrunk = self._shrunk | {fault.axioms: fault for fault in self.all}
        return faults

    def add(self, fault: RootFault) -> None:
        if fault in self._by_axiom.get(key := in_order(fault.axioms)[0], ()):
            return
        self.all.append(fault)
        self._by_axiom.setdefault(key, []).append(fault)
        for root in fault.roots:
            if root not in self.roots or len(fault.axioms) < len(self.roots[root]):
                self.roots[root] = fault.axioms

    def within(self, trace: Trace, budget: Budget) -> RootFault:
        """A fault inside the trace of an unsatisfiable class: a known one if there is any."""
        for axiom in in_order(self._by_axiom.keys() & trace):
            for fault in self._by_axiom[axiom]:
                if fault.axioms <= trace:
                    return fault
        if trace not in self._shrunk:
            self._shrunk[trace] = _shrunk_to_fault(trace, self.suspects, budget)
        self.add(fault := self._shrunk[trace])
        return fault


def find_roots(
    reasoner: Reasoner, dependencies: Dependencies, faults: KnownFaults, budget: Budget
) -> Roots:
    """Never raises `Undecided`: what it could not do is left `unexplained`."""
    derived, _ = _inheritances(reasoner, dependencies.classes, dependencies, faults, budget)
    return _summary(dependencies.classes, faults, derived, exact=False)


def find_hidden_roots(
    found: Roots,
    module: Collection[owl.LogicalAxiom],
    dependencies: Dependencies,
    faults: KnownFaults,
    budget: Budget,
) -> Roots:
    """A hitting-set tree whose nodes are labelled with faults, and shared by the classes.

    A class's own fault lacks an axiom of each fault that it inherits. So each axiom of an inherited
    fault is removed in turn, and the search goes on with the classes that stay unsatisfiable.
    `module` must hold the justifications of the derived classes.
    """
    everything, subsets = frozenset(module), Subsets()
    branches = [_children(frozenset(), frozenset(), found.derived.items())]
    is_exact = not found.unexplained
    # In a large module the tree seldom ends, but the roots that it has come early.
    patience = budget.seconds_left / (_IMPATIENCE if len(module) > _LARGE_MODULE else 1)
    share = budget.within(patience)
    while branches and share.seconds_left > 0:
        if (node := next(branches[-1], None)) is None:
            branches.pop()
            continue
        removed, kept, classes = node
        reasoner, count = subsets.over(everything - removed), len(faults.roots)
        heirs, is_decided = _inheritances(reasoner, classes, dependencies, faults, share)
        if len(faults.roots) > count:
            share = budget.within(patience)
        is_exact &= is_decided
        doubtful = [heir for heir in heirs.items() if heir[0] not in faults.roots]
        branches.append(_children(removed, kept, doubtful))
    return _summary(dependencies.classes, faults, found.derived, exact=is_exact and not branches)


def settle_inheritance(
    found: Roots, module: Collection[owl.LogicalAxiom], faults: KnownFaults, budget: Budget
) -> Roots | None:
    """The same roots, with what each class inherits as the axioms alone determine it.

    A new reasoner reads them in a fixed order, so that an editor and CI get the same proofs. None
    if the time runs out.
    """
    axioms, classes = in_order(module), sorted([*found.roots, *found.derived], key=owl.order)
    dependencies = Dependencies(classes, axioms, thorough=True)
    classes = dependencies.classes
    derived, _ = _inheritances(Reasoner(axioms), classes, dependencies, faults.afresh(), budget)
    return _summary(classes, faults, derived, exact=True) if len(derived) == len(classes) else None


def _children(
    removed: Justification, kept: Justification, inherited: Iterable[tuple[owl.Class, Derived]]
) -> Iterator[tuple[Justification, Justification, list[owl.Class]]]:
    heirs: dict[Justification, list[owl.Class]] = {}
    for named, derived in inherited:
        heirs.setdefault(derived.fault.axioms, []).append(named)
    for fault, classes in heirs.items():
        choices = in_order(fault - kept)
        for number, axiom in enumerate(choices):
            yield removed | {axiom}, kept.union(choices[:number]), classes


def _inheritances(
    reasoner: Reasoner,
    classes: Sequence[owl.Class],
    dependencies: Dependencies,
    faults: KnownFaults,
    budget: Budget,
) -> tuple[dict[owl.Class, Derived], bool]:
    """Those of `classes` that are unsatisfiable, each with a fault, and whether all were decided.

    Parents must come first.
    """
    found: dict[owl.Class, Derived] = {}
    is_decided = True
    for named in classes:
        told = (d for d in dependencies.of(named) if d.on in found and d.axiom in reasoner.axioms)
        if (dependency := next(told, None)) is not None:
            found[named] = Derived(found[dependency.on].fault, dependency)
            continue
        # A hard class must leave time for the others.
        share = budget if named is classes[-1] else budget.within(budget.seconds_left / 2)
        try:
            share.check()
            if (trace := reasoner.refute(named, share)) is not None:
                found[named] = Derived(faults.within(trace, share), None)
        except Undecided:
            is_decided = False
    return found, is_decided


def _summary(
    classes: Collection[owl.Class],
    faults: KnownFaults,
    derived: Mapping[owl.Class, Derived],
    *,
    exact: bool,
) -> Roots:
    roots = dict(sorted(faults.roots.items(), key=lambda entry: entry[0].iri))
    others = {named: why for named, why in derived.items() if named not in roots}
    unexplained = tuple([named for named in classes if named not in roots and named not in others])
    inheriting = {c: why for c, why in derived.items() if c in roots and c not in why.fault.roots}
    return Roots(roots, others, unexplained, exact or not (others or unexplained), inheriting)


def _shrunk_to_fault(trace: Trace, suspects: Set[owl.Class], budget: Budget) -> RootFault:
    subsets = Subsets()
    names = {name for axiom in trace for name in owl.signature(axiom)}
    classes = sorted(
        [c for c in names if isinstance(c, owl.Class) and c in suspects], key=owl.order
    )

    def refuted(axioms: Set[owl.LogicalAxiom]) -> Iterator[tuple[owl.Class, Trace]]:
        reasoner = subsets.over(axioms)
        for named in classes:
            budget.check()
            if (found := reasoner.refute(named, budget)) is not None:
                yield named, found

    def prove(axioms: Set[owl.LogicalAxiom]) -> Trace | None:
        traces = [found for _, found in islice(refuted(axioms), _MOST_TRACES_COMPARED)]
        return min(traces, key=len, default=None)

    axioms = shrink_axioms(trace, prove, classes)
    if not (roots := tuple([named for named, _ in refuted(axioms)])):
        raise Undecided("the axioms that the reasoner used do not show the error by themselves")
    return RootFault(axioms, roots)
