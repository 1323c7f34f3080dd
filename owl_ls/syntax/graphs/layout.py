"""How Protégé lays out an ontology in RDF: the header, then each name under a heading."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from owl_ls import model as owl
from owl_ls.rdf.sketches import Sketch, Value, as_cells, has_literals, sketches_of
from owl_ls.rdf.to_triples import TripleWriter
from owl_ls.rdf.vocabulary import DECLARATIONS, SOURCE, TYPE
from owl_ls.syntax.saved_order import iri_order, saved_order

_KINDS = (
    owl.AnnotationProperty,
    owl.Datatype,
    owl.ObjectProperty,
    owl.DataProperty,
    owl.Class,
    owl.NamedIndividual,
)
_RANKS = {iri: _KINDS.index(kind) for iri, kind in DECLARATIONS.items()}
_DEEPEST = 24
"""A node that would be nested deeper gets a label, or the indentation would outgrow the text."""


class Headings(NamedTuple):
    """How Protégé sets off each name's description."""

    gap: str
    comment: str
    """With `{}` for the IRI."""
    inner_gap: str
    """Before each owl:Axiom that follows it."""
    after_comment: str

    def of(self, iri: str) -> str:
        """Empty if no comment in XML could hold the IRI."""
        return "" if "--" in iri else self.comment.format(iri) + self.after_comment

    def as_in(self, before: str, iri: str, newline: str) -> "Headings | None":
        """As a file has them, if at all, judged by the text before the description of a name."""
        head = before.rstrip()
        if not head.endswith(self.comment.format(iri)):
            return None
        gap, inner_gap = [each.replace("\n", newline) for each in (self.gap, self.inner_gap)]
        return Headings(gap, self.comment, inner_gap, before[len(head) :])


class Layout:
    """The descriptions of a whole ontology, for the writer of either syntax."""

    def __init__(self, ontology: owl.Ontology, *, lists_hold_literals: bool) -> None:
        self._lists_hold_literals = lists_hold_literals
        self._labels: dict[owl.AnonymousIndividual, str] = {}
        statements = sorted(ontology.statements, key=lambda each: saved_order(each.axiom))
        writer = TripleWriter()
        writer.write(ontology._replace(statements=statements))
        self.predicates = dict.fromkeys([triple[1] for triple in writer.graph.triples()]).keys()
        header, *others = sketches_of(writer)
        named = sorted([sketch for sketch in others if sketch.iri is not None], key=_order)
        self._runs = [[sketch] for sketch in (header, *named)]
        """Each description, with the owl:Axioms on its triples."""
        homes = {run[0].iri: run for run in self._runs}
        for sketch in others:
            if sketch.iri is None:
                source = dict(sketch.properties).get(SOURCE)
                if isinstance(source, str) and source in homes:
                    homes[source].append(sketch)
                else:
                    self._runs.append([sketch])

    def label(self, node: owl.AnonymousIndividual) -> str:
        return self._labels.setdefault(node, f"genid{len(self._labels) + 1}")

    def text(self, headings: Headings, write: Callable[[Sketch], str]) -> str:
        parts: list[str] = []
        for run in self._runs:
            text = headings.inner_gap.join(map(write, self._shallow(run)))
            iri = run[0].iri if parts else None  # The header has no heading.
            parts.append(headings.of(iri) + text if iri else text)
        return headings.gap.join(parts)

    def _shallow(self, run: Sequence[Sketch]) -> Iterator[Sketch]:
        """Each of them, and then the nodes that lay too deep in them."""
        waiting = list(run)

        def cut(value: Value, depth: int) -> Value:
            if isinstance(value, list):
                if self._lists_hold_literals or not has_literals(value):
                    return [cut(item, depth) for item in value]
                value = as_cells(value)
            if not isinstance(value, Sketch):
                return value
            if depth < _DEEPEST:
                return value._replace(properties=inside(value, depth + 1))
            self.label(label := owl.AnonymousIndividual(f"deep {len(self._labels)}"))
            waiting.append(value._replace(term=label))
            return label

        def inside(sketch: Sketch, depth: int) -> list[tuple[str, Value]]:
            return [(predicate, cut(value, depth)) for predicate, value in sketch.properties]

        for sketch in waiting:  # It grows on the way.
            yield sketch._replace(properties=inside(sketch, 0))


def _order(sketch: Sketch) -> tuple[int, tuple[str, str]]:
    predicate, value = sketch.properties[0]
    sort = value if predicate == TYPE and isinstance(value, str) else ""
    return _RANKS.get(sort, len(_KINDS)), iri_order(sketch.iri or "")
