"""Maps triples to axioms, and leaves on each triple what it states, or why it states nothing."""

from owl_ls import model as owl
from owl_ls.model import Annotation, AnnotationProperty
from owl_ls.model.term import intern
from owl_ls.model.vocabulary import LS, OWL, RDF, XSD
from owl_ls.rdf.axioms import DECLARING_TYPES, Axioms
from owl_ls.rdf.expressions import Expressions
from owl_ls.rdf.kinds import Kinds
from owl_ls.rdf.triples import PastTheLimits, Resource, Triple, Unmappable, new_triple
from owl_ls.rdf.vocabulary import ATOMS, PROPERTY, SOURCE, TARGET

ONTOLOGY, IMPORTS, VERSION = OWL + "Ontology", OWL + "imports", OWL + "versionIRI"

_PART_TYPES = frozenset([*ATOMS, OWL + "Restriction", OWL + "DataRange", RDF + "List"])
_BLANK_PART_TYPES = frozenset(DECLARING_TYPES) - {OWL + "NamedIndividual"}
_HOLDER_TYPES = frozenset([OWL + "Axiom", OWL + "Annotation"])


class Mapper:
    def __init__(self, kinds: Kinds, document: str, with_annotations: bool) -> None:
        """Without annotations, those outside the `ls:` namespace may be left out."""
        self._kinds, self._with_annotations = kinds, with_annotations
        self._read = Expressions(kinds, document)
        self._axioms = Axioms(kinds, self._read, with_annotations)
        self._holders: dict[int, list[Triple]] = {}
        """By the identity of the triples of a node, the annotatedSource triples that name it."""

    def map(self, triples: list[Triple]) -> None:
        """They must be all that share a joint, and joined."""
        self._read.begin(triples)
        anchors = []
        for triple in triples:
            if triple.is_anchor():
                anchors.append(triple)
        if anchors:
            self._map_nodes(anchors)
        for triple in triples:
            if not triple.is_used and not _is_part(triple):
                triple.is_used = True
                try:
                    self._map_triple(triple)
                except Unmappable as reason:
                    self._give_up(triple, reason)
        for triple in triples:
            if not triple.is_used:
                self._give_up(triple, Unmappable("it is part of no axiom"))

    def _map_triple(self, triple: Triple) -> None:
        if triple.verb.is_type:
            may_be_header = triple.value.iri == ONTOLOGY
        else:
            is_named = triple.value.iri is not None
            may_be_header = triple.verb.is_plain or (is_named and triple.predicate == VERSION)
            triple.is_in_header = is_named and triple.predicate == IMPORTS
        if may_be_header and not triple.verb.is_plain and triple.subject.iri is not None:
            self._kinds.given[owl.IRI(triple.subject.iri)] = None  # No axiom would show this need.
        if may_be_header and self._is_ontology(triple.subject):
            triple.is_in_header = True
            if triple.verb.is_plain:
                triple.term = self._annotation(triple, ())
        elif not triple.is_in_header:
            triple.term = self._axioms.of_triple(triple)

    def _is_ontology(self, node: Resource) -> bool:
        return node.has_type(ONTOLOGY) if node.iri is None else node.iri in self._kinds.ontologies

    def _map_nodes(self, anchors: list[Triple]) -> None:
        """Each anchor is the type of a node that stands for an axiom, or an annotatedSource."""
        self._holders = {}
        outermost = []
        for anchor in anchors:
            if anchor.verb.is_type or not _has_annotations(anchor.value):
                outermost.append(anchor)
            else:
                self._holders.setdefault(id(anchor.value.triples), []).append(anchor)
        for anchor in outermost:
            if anchor.is_used:  # It is written twice.
                continue
            try:
                if anchor.verb.is_type:
                    anchor.subject.take_types(frozenset([anchor.value.name()]))
                    axiom = self._axioms.of_node(anchor.subject, anchor.value.name())
                    anchor.term, anchor.annotations = axiom, self._annotations(anchor.subject, 0)
                else:
                    self._map_holder(anchor)
            except Unmappable as reason:
                self._give_up(anchor, reason)

    def _map_holder(self, anchor: Triple) -> None:
        """The node states the axiom that it annotates, even if the triple itself is missing."""
        held = _take_held(anchor.subject)
        annotations = self._annotations(anchor.subject, 0)
        if held.verb.is_plain and self._is_ontology(held.subject):
            anchor.term, anchor.is_in_header = self._annotation(held, annotations), True
        else:
            anchor.term, anchor.annotations = self._axioms.of_triple(held), annotations

    def _annotations(self, node: Resource, depth: int) -> tuple[owl.Annotation, ...]:
        """Uses up all that is left to say about `node`."""
        if depth > owl.MAX_NESTING:
            raise PastTheLimits(f"annotations nest more than {owl.MAX_NESTING} deep")
        found = []
        for triple in node.triples:
            if not triple.is_used and triple.verb.is_plain:
                triple.is_used = True
                inner = self._inner_annotations(triple, depth) if self._holders else ()
                if self._with_annotations or inner or triple.predicate.startswith(LS):
                    triple.term = self._annotation(triple, inner)
                    found.append(triple.term)
        return tuple(found)

    def _inner_annotations(self, triple: Triple, depth: int) -> tuple[owl.Annotation, ...]:
        found: list[owl.Annotation] = []
        for anchor in self._holders.get(id(triple.subject.triples), ()):
            predicate, target = anchor.subject.find(PROPERTY), anchor.subject.find(TARGET)
            if anchor.is_used or predicate is None or target is None:
                continue
            if predicate.value.iri == triple.predicate and target.value.is_same(triple.value):
                _take_held(anchor.subject)
                found += self._annotations(anchor.subject, depth + 1)
        return tuple(found)

    def _annotation(self, triple: Triple, inner: tuple[owl.Annotation, ...]) -> object:
        property = intern(AnnotationProperty, (triple.predicate,))
        return intern(Annotation, (property, self._read.annotation_value(triple.value), inner))

    def _give_up(self, triple: Triple, reason: Unmappable) -> None:
        """Uses what describes the triple's blank nodes, so that one fault is reported once."""
        self._read.recover()
        triple.is_used, triple.term, triple.fault = True, None, reason.with_traceback(None)
        pending, seen = [triple.value, triple.subject], set()
        while pending:
            node = pending.pop()
            if node.iri is None and id(node.triples) not in seen:
                seen.add(id(node.triples))
                for other in node.triples:
                    if node is triple.subject and not triple.verb.is_field and not _is_part(other):
                        continue  # An individual's other triples, or a class's other axioms.
                    other.is_used = True
                    pending.append(other.value)


def _is_part(triple: Triple) -> bool:
    """Whether the triple only describes an expression, and is read with whatever uses that."""
    verb, is_blank = triple.verb, triple.subject.iri is None
    if verb.is_type:
        return triple.value.iri in _PART_TYPES or (
            is_blank and triple.value.iri in _BLANK_PART_TYPES
        )
    if verb.is_part or verb.is_field:
        return True
    if not is_blank:
        return False
    return (
        verb.is_defining
        or triple.predicate.startswith(XSD)
        or triple.predicate == RDF + "langRange"
    )


def _has_annotations(node: Resource) -> bool:
    """Whether the node's plain triples are the annotations of an axiom or of an annotation."""
    for triple in node.triples:  # noqa: SIM110
        if triple.is_anchor():
            return True
    return False


def _take_held(holder: Resource) -> Triple:
    """The triple that an owl:Axiom or an owl:Annotation is about."""
    holder.take_types(_HOLDER_TYPES)
    subject, predicate, value = holder.take(SOURCE), holder.take(PROPERTY), holder.take(TARGET)
    if subject.lexical is not None:
        raise Unmappable("a literal cannot be a subject")
    return new_triple(subject, predicate.name(), value)
