"""The living projects, and the edits that the benchmarks make to them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import cycle, islice
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.harness import CORPUS, is_wanted
from owl_ls import model as owl
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.location import Edit
from owl_ls.workspace.rewriting import Rewriting
from owl_ls.workspace.workspace import Workspace

EDITS = 5


class Project(NamedTuple):
    name: str
    main: Path
    listing: Path
    """What the peers read: it names the main file, then each import with its file."""


def projects() -> Iterator[Project]:
    for listing in sorted(CORPUS.glob("projects/*/imports.tsv")):
        if is_wanted(name := listing.parent.name):
            yield Project(name, listing.parent / listing.read_text("utf-8").split("\n")[0], listing)


@lru_cache(maxsize=2)
def closure_of(project: Project) -> Closure:
    return Workspace().load(project.main)


def typing(project: Project, axiom: owl.Axiom) -> list[Edit]:
    """The edits that add an axiom to the main file, in its own format, from last to first."""
    rewriting = Rewriting(closure_of(project))
    rewriting.add(axiom)
    return sorted(rewriting.edits(), key=lambda edit: -edit.start)


def disjoint_siblings(project: Project) -> list[owl.DisjointClasses]:
    families = [family for family in _children(project).values() if len(family) > 1]
    random, stated = Random(project.name), closure_of(project).axioms
    drawn = [tuple(random.sample(random.choice(families), 2)) for _ in range(20 * EDITS)]
    return [axiom for axiom in map(owl.DisjointClasses, drawn) if axiom not in stated][:EDITS]


def property_axioms(project: Project) -> list[owl.Axiom]:
    """By turns, a property that restrictions use becomes transitive, or gets another as parent."""
    stated = closure_of(project).axioms
    used = _in_order(
        name
        for axiom in stated
        if isinstance(axiom, owl.SubClassOf | owl.EquivalentClasses)
        for name in owl.signature(axiom)
        if isinstance(name, owl.ObjectProperty)
    )
    if len(used) < 2:
        return []
    random = Random(project.name)
    makers = cycle([lambda one, _: owl.TransitiveObjectProperty(one), owl.SubObjectPropertyOf])
    drawn = [make(*random.sample(used, 2)) for make in islice(makers, 20 * EDITS)]
    return [axiom for axiom in drawn if axiom not in stated][:EDITS]


def mistakes(project: Project) -> list[owl.SubClassOf]:
    """Each gives one of the project's own leaves a parent that is disjoint from an ancestor."""
    closure, children = closure_of(project), _children(project)
    own = {axiom.args[0] for chunk in closure.root.chunks() for axiom in chunk.axioms}
    found = []
    for axiom in closure.axioms:
        if isinstance(axiom, owl.DisjointClasses):
            one, other = axiom.operands[:2]
            below = [one] if isinstance(other, owl.Class) else []
            for named in below:  # It grows on the way.
                below += set(children.get(named, ())).difference(below)
            found += [owl.SubClassOf(c, other) for c in below if c in own and c not in children]
    return Random(project.name).sample(sorted(found, key=owl.order), EDITS)


def _children(project: Project) -> dict[owl.Term, list[owl.Class]]:
    children: dict[owl.Term, list[owl.Class]] = {}
    for axiom in closure_of(project).axioms:
        match axiom:
            case owl.SubClassOf(owl.Class() as child, owl.Class() as parent):
                children.setdefault(parent, []).append(child)
    return children


def _in_order(names: Iterable[owl.ObjectProperty]) -> list[owl.ObjectProperty]:
    return sorted(set(names), key=owl.order)
