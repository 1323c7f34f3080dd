"""A property that is transitive or implied by a chain, where OWL 2 DL needs a simple one."""

from collections.abc import Iterable, Iterator

from owl_ls import model as owl
from owl_ls.lint.issues import Issue, Replace, listed
from owl_ls.lint.lint import Change, Lint, is_plain, logical_axioms
from owl_ls.lint.property_graph import (
    HIERARCHY_AXIOMS,
    Paths,
    PropertyGraph,
    hierarchy,
    named,
    path_to,
)
from owl_ls.model.vocabulary import BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import ChunkIndex

_NEED_SIMPLE = {
    owl.ObjectMinCardinality: "counted",
    owl.ObjectMaxCardinality: "counted",
    owl.ObjectExactCardinality: "counted",
    owl.ObjectHasSelf: "used with Self",
    owl.FunctionalObjectProperty: "functional",
    owl.InverseFunctionalObjectProperty: "inverse functional",
    owl.IrreflexiveObjectProperty: "irreflexive",
    owl.AsymmetricObjectProperty: "asymmetric",
    owl.DisjointObjectProperties: "disjoint with another",
}


class NonSimpleProperty(Lint):
    """Shown where the property is so used. If only imports do that, then on this file's cause."""

    code = "not-owl2-dl"

    def __init__(self, closure: Closure) -> None:
        super().__init__(closure)
        self._graph = PropertyGraph(())
        self._paths: Paths = dict.fromkeys((TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY))

    def affected(self, change: Change) -> Iterable[owl.Entity]:
        if not change.axioms(*HIERARCHY_AXIOMS):
            return [entity for entity in change.entities if entity in self._paths]
        self._graph = PropertyGraph(hierarchy(self.closure).keys())
        before = self._paths
        self._paths = self._graph.reached_from(self._graph.composite, chains=False)
        self._paths |= dict.fromkeys((TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY))
        return [key for key in before | self._paths if self.names.use_count(key)]

    def check(self, key: owl.ObjectProperty) -> Iterator[Issue]:
        chunks = needing_simple(self.closure).get(key) if key in self._paths else []
        if not chunks:
            return
        path = path_to(key, self._paths)
        composite = self._graph.composite.get(path[0].lower if path else key)
        causes = tuple(filter(None, [composite, *[edge.axiom for edge in path]]))
        why = (
            listed([self.names.show(axiom) for axiom in causes], 6) if causes else "it is built in"
        )
        own = self.own(chunks)
        for chunk in own or chunks[:1]:
            for axiom, term in [use[1:] for use in _uses(chunk) if use[0] is key]:
                message = (
                    f"OWL 2 DL does not allow {self.names.name(key.iri)} to be "
                    f"{_NEED_SIMPLE[type(term)]}, because it is not simple: {why}. "
                    "Reasoning goes on with the rest."
                )
                fixes = tuple(
                    Replace(f"Remove {self.names.show(each)}", (each,), ())
                    for each in ([axiom] if term is axiom else []) + [*causes[:1]]
                )
                if own:
                    yield Issue(self.code, message, chunk, axiom, term, fixes=fixes, related=causes)
                    continue
                index = hierarchy(self.closure)
                here = [(cause, place) for cause in causes for place in self.own(index.get(cause))]
                for cause, place in here[:1]:
                    yield Issue(self.code, message, place, cause, related=(*causes, axiom))


def needing_simple(closure: Closure) -> ChunkIndex:
    """Its keys are the properties that are used where only a simple one may be."""
    return closure.index_of_terms(_needing_simple, *_NEED_SIMPLE)


def _uses(chunk: Chunk) -> list[tuple[owl.ObjectProperty, owl.Axiom, owl.Term]]:
    found = [
        (named(child), axiom, term)
        for axiom in logical_axioms(chunk)
        if not is_plain(axiom)
        for term in owl.subterms(axiom)
        if type(term) in _NEED_SIMPLE
        for child in owl.children(term)
        if isinstance(child, owl.ObjectPropertyExpression)
    ]
    return list(dict.fromkeys(found))


def _needing_simple(chunk: Chunk) -> list[owl.ObjectProperty]:
    return [use[0] for use in _uses(chunk)]
