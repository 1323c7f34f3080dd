"""Which object properties the axioms build from which. A property and its inverse are one node."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import TOP_OBJECT_PROPERTY
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import ChunkIndex

HIERARCHY_AXIOMS = (
    owl.SubObjectPropertyOf,
    owl.EquivalentObjectProperties,
    owl.InverseObjectProperties,
    owl.TransitiveObjectProperty,
)


class Edge(NamedTuple):
    lower: owl.ObjectProperty
    upper: owl.ObjectProperty
    axiom: owl.Axiom


Paths = dict[owl.ObjectProperty, Edge | None]
"""Each property that was reached, with the last edge of a shortest path to it."""


class PropertyGraph:
    def __init__(self, axioms: Iterable[owl.Axiom]) -> None:
        self.composite: dict[owl.ObjectProperty, owl.Axiom] = {}
        """Those that are transitive or that a chain implies, with an axiom that says so."""
        self.strict: list[Edge] = []
        """From each link of a chain that must, for regularity, come before what it implies."""
        self._edges: dict[owl.ObjectProperty, list[Edge]] = {}
        for axiom in sorted(axioms, key=owl.order):
            for edge in self._read(axiom):
                self._edges.setdefault(edge.lower, []).append(edge)

    def reached_from(self, starts: Iterable[owl.ObjectProperty], *, chains: bool) -> Paths:
        """Upwards, by inclusions alone or through `chains` too."""
        paths: Paths = dict.fromkeys(starts)
        queue = list(paths)
        for lower in queue:
            for edge in self._edges.get(lower, ()):
                if edge.upper not in paths and (chains or not _is_chain(edge.axiom)):
                    paths[edge.upper] = edge
                    queue.append(edge.upper)
        return paths

    def _read(self, axiom: owl.Axiom) -> Iterator[Edge]:
        match axiom:
            case owl.TransitiveObjectProperty(subject):
                self.composite.setdefault(named(subject), axiom)
            case owl.SubObjectPropertyOf(_, sup) if sup is TOP_OBJECT_PROPERTY:
                pass
            case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup) if len(links) > 1:
                self.composite.setdefault(named(sup), axiom)
                if links != (sup, sup):
                    others = (
                        links[1:] if links[0] is sup else links[:-1] if links[-1] is sup else links
                    )
                    edges = [Edge(named(link), named(sup), axiom) for link in others]
                    self.strict += edges
                    yield from edges
            case owl.SubObjectPropertyOf(sub, sup):
                yield Edge(named(sub), named(sup), axiom)
            case owl.EquivalentObjectProperties(operands) | owl.InverseObjectProperties(operands):
                for first, second in pairwise(map(named, operands)):
                    yield from (Edge(first, second, axiom), Edge(second, first, axiom))


def path_to(end: owl.ObjectProperty, paths: Paths) -> list[Edge]:
    path = []
    while (edge := paths[end]) is not None:
        path.append(edge)
        end = edge.lower
    return path[::-1]


def named(expression: owl.Term) -> owl.ObjectProperty:
    entity = owl.signature(expression)[0]
    assert isinstance(entity, owl.ObjectProperty)
    return entity


def hierarchy(closure: Closure) -> ChunkIndex:
    """Its keys are the axioms that shape the hierarchy."""
    return closure.index_of_terms(_hierarchy_axioms, *HIERARCHY_AXIOMS)


def _hierarchy_axioms(chunk: Chunk) -> list[owl.Axiom]:
    return [axiom for axiom in chunk.axioms if type(axiom) in HIERARCHY_AXIOMS]


def _is_chain(axiom: owl.Axiom) -> bool:
    sub = axiom.args[0]
    return isinstance(sub, owl.ObjectPropertyChain) and len(sub.properties) > 1
