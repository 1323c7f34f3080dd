"""The links of each tree, stated or inferred. Each function may raise `Undecided`."""

from collections.abc import Collection, Iterable, Sequence
from typing import Literal

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import EMPTY, ancestry
from owl_ls.analysis.browsing.lineage import lineage
from owl_ls.analysis.browsing.reclassified import Backlog
from owl_ls.analysis.browsing.stated import is_stated, stated_parents
from owl_ls.model.vocabulary import NOTHING, THING, is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.workspace.indexes import entities_used

TreeName = Literal["classes", "properties", "individuals"]
KINDS_IN: dict[TreeName, tuple[type[owl.Entity], ...]] = {
    "classes": (owl.Class,),
    "properties": (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty),
    "individuals": (owl.NamedIndividual,),
}
_TOP: Sequence[owl.Entity | None] = (None,)


class Tree:
    """What has no parent stands beneath `None`, at the top."""

    def __init__(self) -> None:
        self.parents: dict[owl.Entity, Sequence[owl.Entity]] = {}
        self.equivalents: dict[owl.Entity, Sequence[owl.Entity]] = {}
        self.unsatisfiable: set[owl.Entity] = set()
        """Properties only: unsatisfiable classes stand apart, beneath their roots."""
        self._lifted: set[owl.Entity] = set()
        self._children: dict[owl.Entity | None, set[owl.Entity]] = {}

    def children(self, parent: owl.Entity | None) -> Collection[owl.Entity]:
        return self._children.get(parent, ())

    def place(
        self, entity: owl.Entity, parents: Sequence[owl.Entity], same: Sequence[owl.Entity] = ()
    ) -> None:
        self.remove(entity)
        self.parents[entity] = parents
        if same:
            self.equivalents[entity] = same
        for parent in parents or _TOP:
            self._children.setdefault(parent, set()).add(entity)

    def remove(self, entity: owl.Entity) -> None:
        self.equivalents.pop(entity, None)
        if entity in self._lifted:
            self._children[None].discard(entity)
        if entity in self.parents:
            for parent in self.parents.pop(entity) or _TOP:
                self._children[parent].discard(entity)

    def descendants(self, starts: Iterable[owl.Entity]) -> set[owl.Entity]:
        """With `starts` themselves."""
        found = set(pending := list(starts))
        while pending:
            below = [child for child in self.children(pending.pop()) if child not in found]
            found.update(below)
            pending += below
        return found

    def way_to(self, entity: owl.Entity) -> list[owl.Entity]:
        """A shortest one from the top, or nothing if the tree lacks the entity."""
        ways, seen = [[entity]], {entity}
        for way in ways if entity in self.parents else ():  # It grows on the way.
            if way[0] in self.children(None):
                return way
            unseen = [parent for parent in self.parents[way[0]] if parent not in seen]
            seen.update(unseen)
            ways += [[parent, *way] for parent in unseen]
        return []

    def lift_circles(self, moved: Iterable[owl.Entity]) -> None:
        """Stated links may run in a circle, which nothing at the top would lead to."""
        top, lifted, self._lifted = self._children.setdefault(None, set()), self._lifted, set()
        top.difference_update([entity for entity in lifted if self.parents.get(entity)])
        for entity in sorted({*moved, *lifted} & self.parents.keys(), key=owl.order):
            if not self.way_to(entity):
                way = [entity]
                while (parent := self.parents[way[-1]][0]) not in way:
                    way.append(parent)
                top.add(parent)
                self._lifted.add(parent)


def tree(analysis: Analysis, name: TreeName, as_stated: bool, budget: Budget) -> Tree:
    if as_stated and name == "individuals":
        return analysis.remember(_stated_individuals, lambda: _stated_individuals(analysis))
    if as_stated:
        return analysis.service(_StatedNames).caught_up()[name]
    if name == "classes":
        return analysis.service(_InferredClasses).caught_up(budget)
    make = _inferred_properties if name == "properties" else _inferred_individuals
    return analysis.remember(make, lambda: make(analysis, budget))


def _stated_individuals(analysis: Analysis) -> Tree:
    individuals = analysis.reasoner.individuals()
    return _by_type({each: stated_parents(analysis.closure, each) for each in individuals})


def _by_type(types: dict[owl.Entity, list[owl.Entity]]) -> Tree:
    found = Tree()
    for individual, classes in types.items():
        found.place(individual, classes or [THING])
        for named in classes or [THING]:
            found.place(named, [])
    return found


def _inferred_individuals(analysis: Analysis, budget: Budget) -> Tree:
    known = ancestry(analysis, budget)
    individuals = analysis.reasoner.individuals()
    return _by_type({each: [*known.nearest(each, budget)[0]] for each in individuals})


def _inferred_properties(analysis: Analysis, budget: Budget) -> Tree:
    found, stated = Tree(), tree(analysis, "properties", True, budget)
    for member, parents in stated.parents.items():
        if isinstance(member, owl.AnnotationProperty):  # Nothing follows about these.
            found.place(member, parents)
        elif (own := lineage(analysis, member, budget)) is None:
            found.place(member, [])
            found.unsatisfiable.add(member)
        else:
            found.place(member, *own)
    found.lift_circles(found.parents)
    return found


class _StatedNames:
    """It places again only the names that an edit has touched."""

    def __init__(self, analysis: Analysis) -> None:
        self._closure = analysis.closure
        self._changes = analysis.closure.watch_chunks()
        self._trees: dict[TreeName, Tree] = {"classes": Tree(), "properties": Tree()}

    def caught_up(self) -> dict[TreeName, Tree]:
        closure, (added, removed) = self._closure, self._changes.take()
        touched = {name for _, chunk in (*added, *removed) for name in entities_used(chunk)}
        for name, found in self._trees.items() if touched else ():
            members = [e for e in touched if type(e) in KINDS_IN[name] and not is_reserved(e.iri)]
            for member in members:
                above = [p for p in stated_parents(closure, member) if not is_reserved(p.iri)]
                same = [parent for parent in above if is_stated(closure, parent, member)]
                if closure.names.declares(member):
                    found.place(member, [parent for parent in above if parent not in same], same)
                else:
                    found.remove(member)
            found.lift_circles(members)
        return self._trees


class _InferredClasses:
    """It places again only the classes that an edit has moved, and those beneath them."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._tree = analysis, Tree()
        self._backlog = Backlog(analysis)
        self._backlog.classes.update(analysis.reasoner.classes())
        self._universal: frozenset[owl.Class] = frozenset()

    def caught_up(self, budget: Budget) -> Tree:
        analysis, found, pending = self._analysis, self._tree, self._backlog.classes
        known = ancestry(analysis, budget)
        self._backlog.catch_up(budget)
        if (universal := known.above(THING, budget)) != self._universal:
            pending.update(analysis.reasoner.classes())
            self._universal = universal
        placed: set[owl.Entity] = set()
        while pending:
            for named in list(pending):
                before = found.parents.get(named), found.equivalents.get(named)
                if not analysis.names.declares(named) or known.above(named, budget) is EMPTY:
                    found.remove(named)
                else:
                    parents, same = known.nearest(named, budget)
                    parents = [parent for parent in parents if parent not in universal]
                    found.place(named, parents, [*same, THING] if named in universal else same)
                placed.add(named)
                pending.discard(named)
                after = found.parents.get(named), found.equivalents.get(named)
                if before[0] is not None and before != after:
                    # Their superclasses may be the same, and yet others be the nearest.
                    near = found.descendants([named, *(before[1] or ())]) - {THING, NOTHING}
                    pending.update([c for c in near - placed if isinstance(c, owl.Class)])
        return found
