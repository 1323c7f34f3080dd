"""The links of each tree, stated or inferred. Each function may raise `Undecided`."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Literal

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import TOPS, Ancestors, ancestry
from owl_ls.analysis.browsing.backlog import Backlog
from owl_ls.analysis.browsing.stated import is_stated_link, stated_parents
from owl_ls.model.vocabulary import NOTHING, THING, is_reserved
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.chunk import Chunk
from owl_ls.walks import reachable
from owl_ls.workspace.changes import Changes
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import entities_used
from owl_ls.workspace.source import Source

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

    def place_individual(self, individual: owl.Entity, types: Sequence[owl.Entity]) -> None:
        """Its types stand at the top, for as long as they have an individual beneath them."""
        self.place(individual, types or [THING])
        for named in types or [THING]:
            self.place(named, [])

    def remove(self, entity: owl.Entity) -> None:
        self.equivalents.pop(entity, None)
        self.unsatisfiable.discard(entity)
        if entity in self._lifted:
            self._children[None].discard(entity)
        if entity in self.parents:
            for parent in self.parents.pop(entity) or _TOP:
                self._children[parent].discard(entity)
                if parent and type(entity) is owl.NamedIndividual and not self._children[parent]:
                    self.remove(parent)

    def descendants(self, starts: Iterable[owl.Entity]) -> set[owl.Entity]:
        """With `starts` themselves."""
        return set(reachable(starts, self.children))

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
    """Each is kept across edits, and places again only the names that an edit has moved."""
    if as_stated:
        return analysis.service(_Stated).caught_up()[name]
    if name == "classes":
        return analysis.service(_InferredClasses).caught_up(budget)
    if name == "properties":
        return analysis.service(_InferredProperties).caught_up(budget)
    return analysis.service(_InferredIndividuals).caught_up(budget)


def children(analysis: Analysis, entity: owl.Entity, budget: Budget) -> list[owl.Entity]:
    """The direct and satisfiable ones that follow, in order of IRI."""
    if isinstance(entity, owl.Class):
        return list(analysis.reasoner.taxonomy(budget).children(entity))
    links = tree(analysis, "properties", False, budget)
    below = links.children(None if entity in TOPS.values() else entity)
    found = [low for low in below if type(low) is type(entity) and low not in links.unsatisfiable]
    return sorted(found, key=owl.order)


class _Stated:
    def __init__(self, analysis: Analysis) -> None:
        self._closure = analysis.closure
        self._changes = analysis.closure.watch_chunks()
        self._trees = {name: Tree() for name in KINDS_IN}

    def caught_up(self) -> dict[TreeName, Tree]:
        touched = _touched(self._changes)
        for name, found in self._trees.items():
            _follow_edits(self._closure, found, touched, *KINDS_IN[name])
        return self._trees


def _touched(changes: Changes[tuple[Source, Chunk]]) -> set[owl.Entity]:
    added, removed = changes.take()
    return {name for _, chunk in (*added, *removed) for name in entities_used(chunk)}


def _follow_edits(
    closure: Closure, found: Tree, touched: set[owl.Entity], *kinds: type[owl.Entity]
) -> None:
    """Places the touched names of some kinds as the text states them."""
    members = [name for name in touched if isinstance(name, kinds) and _is_shown(name)]
    for member in members:
        above = stated_parents(closure, member)
        if not closure.names.declares(member):
            found.remove(member)
        elif isinstance(member, owl.NamedIndividual):
            found.place_individual(member, above)
        else:
            above = [parent for parent in above if _is_shown(parent)]
            same = [parent for parent in above if is_stated_link(closure, parent, member)]
            found.place(member, [parent for parent in above if parent not in same], same)
    if members:
        found.lift_circles(members)


def _is_shown(name: owl.Entity) -> bool:
    """Some projects put classes beneath one of OWL's own, such as owl:DeprecatedClass."""
    return name not in (THING, NOTHING) if type(name) is owl.Class else not is_reserved(name.iri)


class _InferredClasses:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._tree = analysis, Tree()
        self._backlog = Backlog(analysis, owl.Class)
        self._universal: Ancestors = frozenset()

    def caught_up(self, budget: Budget) -> Tree:
        found, known = self._tree, ancestry(self._analysis, budget)
        self._backlog.catch_up(budget)
        if (universal := known.above(THING, budget)) != self._universal:
            self._backlog.add_all()
            self._universal = universal
        for named in _to_place(found, self._backlog.names):
            if self._analysis.names.declares(named) and (own := known.nearest(named, budget)):
                parents = [parent for parent in own.parents if parent not in universal]
                top = [THING] if named in universal else []
                found.place(named, parents, own.equivalents + top)
            else:
                found.remove(named)
        return found


class _InferredProperties:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._tree = analysis, Tree()
        self._backlog = Backlog(analysis, owl.ObjectProperty, owl.DataProperty)
        self._edits = analysis.closure.watch_chunks()

    def caught_up(self, budget: Budget) -> Tree:
        found, known = self._tree, ancestry(self._analysis, budget)
        self._backlog.catch_up(budget)
        # Nothing follows about annotation properties.
        _follow_edits(self._analysis.closure, found, _touched(self._edits), owl.AnnotationProperty)
        for member in _to_place(found, self._backlog.names):
            if not self._analysis.names.declares(member):
                found.remove(member)
            elif own := known.nearest(member, budget):
                found.place(member, *own)
            else:
                found.place(member, [])
                found.unsatisfiable.add(member)
        return found


class _InferredIndividuals:
    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._tree = analysis, Tree()
        self._backlog = Backlog(analysis, owl.Class, owl.NamedIndividual)

    def caught_up(self, budget: Budget) -> Tree:
        found, known = self._tree, ancestry(self._analysis, budget)
        self._backlog.catch_up(budget)
        pending = self._backlog.names
        for named in [name for name in pending if isinstance(name, owl.Class)]:
            # It may have ceased to be a most specific type, or have become the equal of one.
            near = {named, *known.above(named, budget)} if found.parents else ()
            pending.update([member for each in near for member in found.children(each)])
            pending.remove(named)
        for individual in list(pending):
            if self._analysis.names.declares(individual):
                own = known.nearest(individual, budget)
                found.place_individual(individual, own.parents if own else [])
            else:
                found.remove(individual)
            pending.remove(individual)
        return found


def _to_place(found: Tree, pending: set[owl.Entity]) -> Iterator[owl.Entity]:
    """Empties `pending`. Where the caller moves a name, those beneath it follow."""
    placed: set[owl.Entity] = {THING}
    while pending:
        for member in list(pending):
            before = found.parents.get(member), found.equivalents.get(member)
            yield member
            placed.add(member)
            pending.discard(member)
            after = found.parents.get(member), found.equivalents.get(member)
            if before[0] is not None and before != after:
                # Their ancestors may be the same, and yet others be the nearest.
                pending |= found.descendants([member, *(before[1] or ())]) - placed
