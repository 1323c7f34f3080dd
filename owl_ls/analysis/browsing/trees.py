"""The links of each tree, stated or inferred. Each function may raise `Undecided`."""

from collections.abc import Collection, Iterable, Sequence
from typing import Literal

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import EMPTY, ancestry
from owl_ls.analysis.browsing.lineage import lineage
from owl_ls.analysis.browsing.reclassified import Backlog
from owl_ls.analysis.browsing.stated import stated_links
from owl_ls.model.vocabulary import NOTHING, THING, is_reserved
from owl_ls.reasoner.budget import Budget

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

    def lift_circles(self) -> None:
        """Stated links may run in a circle, which nothing at the top would lead to."""
        reached = self.descendants(self.children(None))
        for entity in sorted(self.parents.keys() - reached, key=owl.order):
            if entity not in reached:
                way = [entity]
                while (parent := self.parents[way[-1]][0]) not in way:
                    way.append(parent)
                self._children.setdefault(None, set()).add(parent)
                reached |= self.descendants([parent])


def tree(analysis: Analysis, name: TreeName, is_stated: bool, budget: Budget) -> Tree:
    if is_stated:
        return analysis.remember((_stated, name), lambda: _stated(analysis, name))
    if name == "classes":
        return analysis.service(_InferredClasses).caught_up(budget)
    make = _inferred_properties if name == "properties" else _inferred_individuals
    return analysis.remember(make, lambda: make(analysis, budget))


def _members(analysis: Analysis, name: TreeName) -> list[owl.Entity]:
    kinds = KINDS_IN[name]
    return [e for e in analysis.names.entities() if type(e) in kinds and not is_reserved(e.iri)]


def _stated(analysis: Analysis, name: TreeName) -> Tree:
    links = stated_links(analysis.closure)
    above: dict[owl.Entity, list[owl.Entity]] = {each: [] for each in _members(analysis, name)}
    same: dict[owl.Entity, list[owl.Entity]] = {}
    for child, parent in links:
        if child in above and (parent in above or name == "individuals"):
            is_mutual = (parent, child) in links
            (same.setdefault(child, []) if is_mutual else above[child]).append(parent)
    if name == "individuals":
        return _by_type(above)
    found = Tree()
    for member, parents in above.items():
        found.place(member, parents, same.get(member, ()))
    found.lift_circles()
    return found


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
    found.lift_circles()
    return found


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
