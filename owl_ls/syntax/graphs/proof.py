"""Reads changed chunks back before they are offered, since RDF can be written in so many ways."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from owl_ls import model as owl
from owl_ls.rdf import kinds
from owl_ls.syntax.chunk import Chunk
from owl_ls.syntax.editor import CannotEdit
from owl_ls.syntax.graphs.changes import ChunkChanges
from owl_ls.syntax.graphs.document import GraphDocument

_QUESTIONS: dict[type, int] = {
    owl.ObjectProperty: kinds.OBJECT,
    owl.DataProperty: kinds.DATA,
    owl.AnnotationProperty: kinds.ANNOTATION,
    owl.Datatype: kinds.DATATYPE,
    owl.Variable: kinds.VARIABLE,
}
_ANYONE = owl.AnonymousIndividual("")


class _KnownNames:
    """What the whole document knows, as if the changed chunks imported it."""

    def __init__(self, document: GraphDocument) -> None:
        self._document = document

    def declares(self, entity: owl.Entity) -> bool:
        known = self._document.contents.kinds
        if isinstance(entity, owl.Class):
            return not known.ask(entity.iri, kinds.DATATYPE)
        return known.ask(entity.iri, _QUESTIONS[type(entity)]) != 0

    def labelled(self, label: str) -> Collection[str]:
        return ()


def require_as_planned(
    document: GraphDocument,
    changed: Mapping[Chunk, ChunkChanges],
    trial_text: str,
    gone: Sequence[owl.Axiom] | None,
    come: Sequence[owl.Statement],
) -> None:
    """`trial_text` has the new texts of the chunks. If `gone` is None, it need only parse."""
    options = document.options._replace(outside=_KnownNames(document), keep_last_good=False)
    trial = type(document)(trial_text, options)
    faults = [problem for chunk in trial.chunks() for problem in chunk.problems]
    if len(faults) > sum([len(chunk.problems) for chunk in changed]):
        raise CannotEdit(f"the new text would not be sound: {faults[0].message.rstrip('.')}")
    if gone is None:
        return
    triples = [triple for changes in changed.values() for triple in changes.description.triples]
    old = [owl.Statement(t.term, t.annotations) for t in triples if isinstance(t.term, owl.Axiom)]
    expected = _content([*[s for s in old if s.axiom not in gone], *come])
    optional = _content([owl.Statement(t.term) for c in changed.values() for t in c.dispensable])
    # Away from its type, an annotation of the ontology reads as one of any name.
    headers = {owl.IRI(iri) for iri in document.contents.kinds.ontologies}
    new = [s for chunk in trial.chunks() for s in chunk.statements]
    optional |= _content([s for s in new if not headers.isdisjoint(s.axiom.args[1:2])])
    found = _content(new)
    if (expected ^ found) - optional:
        raise CannotEdit("the way the triples are written there would change other axioms too")


def _content(statements: Iterable[owl.Statement]) -> set[object]:
    """Each axiom, and each pair of an axiom and an annotation. Blank nodes count as alike."""
    found: set[object] = set()
    for axiom, annotations in statements:
        plain = _without_labels(axiom)
        found.update([plain, *[(plain, _without_labels(each)) for each in annotations]])
    return found


def _without_labels(field: Any) -> Any:
    if isinstance(field, owl.AnonymousIndividual):
        return _ANYONE
    if isinstance(field, tuple):
        return tuple(map(_without_labels, field))
    return type(field)(*_without_labels(field.args)) if isinstance(field, owl.Term) else field
