"""The trees, one level at a time. Each function may raise `Undecided`."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from owl_ls import model as owl
from owl_ls.analysis.analysis import Analysis
from owl_ls.analysis.browsing.ancestry import ancestry
from owl_ls.analysis.browsing.stated import is_defined, is_stated_link, link_axiom
from owl_ls.analysis.browsing.trees import KINDS_IN, TreeName, children, tree
from owl_ls.analysis.navigation.entries import KINDS_BY_NAME, Entry, entries
from owl_ls.errors import InputError
from owl_ls.model.vocabulary import NOTHING, THING
from owl_ls.reasoner.budget import Budget
from owl_ls.syntax.printing import canonical
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.names import KIND_NAMES
from owl_ls.workspace.settings import DETAIL_TIMEOUT


class Spot(NamedTuple):
    """A name in one of the trees, or its top."""

    iri: str | None = None
    tree: TreeName = "classes"
    is_stated: bool = False


class Branch(NamedTuple):
    entry: Entry
    has_children: bool
    why: str | None = None
    """Where its place beneath this parent follows without being stated: that axiom."""
    is_defined: bool = False
    equivalents: tuple[Entry, ...] = ()
    unsatisfiable: Literal["root", "derived"] | None = None


def level(analysis: Analysis, budget: Budget, spot: Spot) -> list[Branch]:
    """What stands directly beneath it, with deprecated names after the others.

    The roots of unsatisfiability come last at the top, and the other unsatisfiable classes stand
    beneath their roots.
    """
    closure, links = analysis.closure, tree(analysis, spot.tree, spot.is_stated, budget)
    parent: owl.Entity | None = None
    if spot.iri is not None and (spot.iri, spot.tree) != (THING.iri, "classes"):
        kinds = KINDS_IN["properties" if spot.tree == "properties" else "classes"]
        named = [kind(spot.iri) for kind in kinds]
        parent = next((each for each in named if each in links.parents), named[0])
    branches = []
    for entry in entries(closure, links.children(parent)):
        child, why = KINDS_BY_NAME[entry.kind](entry.iri), None
        if parent and parent is not THING and not is_stated_link(closure, child, parent):
            why = canonical(link_axiom(child, parent))
        same = tuple(entries(closure, links.equivalents.get(child, ())))
        branch = Branch(entry, bool(links.children(child)), why, is_defined(closure, child), same)
        is_empty = child in links.unsatisfiable
        branches.append(branch._replace(unsatisfiable="root") if is_empty else branch)
    branches.sort(key=lambda branch: (branch.entry.is_deprecated, _rank_of_kind(branch.entry)))
    if parent not in links.parents and _has_errors(analysis, budget, spot):
        roots = _derived_by_root(analysis, budget)
        if isinstance(parent, owl.Class) and parent is not NOTHING:
            derived = entries(closure, roots.get(parent, ()))
            return [Branch(entry, False, unsatisfiable="derived") for entry in derived]
        for entry in entries(closure, roots):
            branches.append(Branch(entry, bool(roots[owl.Class(entry.iri)]), unsatisfiable="root"))
    return branches


def tree_of(closure: Closure, iri: str, kind: object = None) -> TreeName:
    """The one that holds a name. `kind` chooses where it is punned."""
    found = sorted(closure.names.kinds(iri), key=lambda entity: KIND_NAMES[type(entity)] != kind)
    for entity in found:
        for name, kinds in KINDS_IN.items():
            if isinstance(entity, kinds):
                return name
    raise InputError(f"No tree of this ontology holds {closure.names.name(iri)}.")


def way_to(analysis: Analysis, budget: Budget, spot: Spot) -> list[str]:
    """The IRIs from the top down to it. Nothing for one of OWL's own names."""
    assert spot.iri is not None
    links = tree(analysis, spot.tree, spot.is_stated, budget)
    for kind in KINDS_IN[spot.tree]:
        if way := links.way_to(kind(spot.iri)):
            return [entity.iri for entity in way]
    roots = _derived_by_root(analysis, budget) if _has_errors(analysis, budget, spot) else {}
    if (named := owl.Class(spot.iri)) in roots:
        return [named.iri]
    return next(([root.iri, named.iri] for root in roots if named in roots[root]), [])


def _has_errors(analysis: Analysis, budget: Budget, spot: Spot) -> bool:
    is_inferred_classes = spot.tree == "classes" and not spot.is_stated
    return is_inferred_classes and bool(analysis.verdict(budget).unsatisfiable)


def _rank_of_kind(entry: Entry) -> int:
    return list(KINDS_BY_NAME).index(entry.kind)


def supertypes(analysis: Analysis, budget: Budget, kind: str, iri: str) -> list[Entry]:
    entity = KINDS_BY_NAME[kind](iri)
    found = ancestry(analysis, budget).nearest(entity, budget)
    return _marked(analysis, found.parents if found else (), entity, are_above=True)


def subtypes(analysis: Analysis, budget: Budget, kind: str, iri: str) -> list[Entry]:
    entity = KINDS_BY_NAME[kind](iri)
    return _marked(analysis, children(analysis, entity, budget), entity, are_above=False)


def _marked(
    analysis: Analysis, others: Iterable[owl.Entity], entity: owl.Entity, *, are_above: bool
) -> list[Entry]:
    """Each says in its detail whether its link to `entity` is inferred."""
    marked = []
    for entry in entries(analysis.closure, others):
        other = KINDS_BY_NAME[entry.kind](entry.iri)
        child, parent = (entity, other) if are_above else (other, entity)
        if parent is not THING and not is_stated_link(analysis.closure, child, parent):
            entry = entry._replace(detail=f"{entry.detail} (inferred)".strip())
        marked.append(entry)
    return marked


def _derived_by_root(analysis: Analysis, budget: Budget) -> Mapping[owl.Class, list[owl.Class]]:
    """As the findings have them."""
    from owl_ls.analysis.explanations.errors import descent, roots

    found = roots(analysis, budget.within(analysis.settings[DETAIL_TIMEOUT]), exact=True)
    errors, heirs = descent(analysis, found)
    derived: dict[owl.Class, list[owl.Class]] = {root: [] for root in (*errors, *found.unexplained)}
    for named, heir in heirs.items():
        for root in heir.roots:
            derived[root].append(named)
    return derived
