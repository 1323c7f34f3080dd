"""What a chunk's triples tell the other chunks: the kinds of names, and the nodes that they share.

It is gathered before they are mapped, and so rests on no answer of `Kinds`.
"""

from owl_ls.model.vocabulary import OWL, RDF, RDFS, RDFS_LITERAL, SWRL, THING, XSD
from owl_ls.rdf import kinds as said
from owl_ls.rdf.kinds import Kinds
from owl_ls.rdf.triples import Description, Resource, Triple
from owl_ls.rdf.vocabulary import AXIOM_TYPES, CHARACTERISTICS, CONNECTIVES, FIRST, NIL, REST

_SAID_BY_TYPES = {
    **dict.fromkeys(CHARACTERISTICS, said.OBJECT),
    OWL + "FunctionalProperty": said.LOGICAL,
    OWL + "ObjectProperty": said.OBJECT,
    OWL + "DatatypeProperty": said.DATA,
    OWL + "AnnotationProperty": said.ANNOTATION,
    OWL + "OntologyProperty": said.ANNOTATION,
    OWL + "DataRange": said.DATATYPE,
    RDFS + "Datatype": said.DATATYPE,
    RDF + "Property": said.PROPERTY,
    OWL + "Ontology": said.ONTOLOGY,
    SWRL + "Variable": said.VARIABLE,
}
_LINKS = frozenset(
    [RDFS + "subPropertyOf", OWL + "equivalentProperty", OWL + "propertyDisjointWith"]
)
_FILLERS = frozenset(
    [
        OWL + name
        for name in ("someValuesFrom", "allValuesFrom", "hasValue", "onClass", "onDataRange")
    ]
)
_REFERRING = frozenset(
    [OWL + n for n in ("imports", "priorVersion", "backwardCompatibleWith", "incompatibleWith")]
)
_TO_LISTS = frozenset(
    [
        *CONNECTIVES,
        *[OWL + name for name in ("members", "distinctMembers", "disjointUnionOf", "hasKey")],
        *[OWL + name for name in ("propertyChainAxiom", "withRestrictions")],
        *[SWRL + name for name in ("body", "head", "arguments")],
        REST,
    ]
)
_JOINING_TYPES = frozenset([*AXIOM_TYPES, OWL + "Axiom", OWL + "Annotation", OWL + "Restriction"])
_DATA_TYPES = frozenset([RDFS + "Datatype", OWL + "DataRange"])
_DATA_MARKS = frozenset([OWL + "onDatatype", OWL + "datatypeComplementOf"])
_TO_MEMBERS = frozenset([*CONNECTIVES, FIRST])
_CLASS, _ON_PROPERTY, _RANGE = OWL + "Class", OWL + "onProperty", RDFS + "range"
_INVERSE, _CHAIN, _ONTOLOGY = OWL + "inverseOf", OWL + "propertyChainAxiom", OWL + "Ontology"
_ATOM_LIST = SWRL + "AtomList"
_WITH_LITERALS = said.WITH_LITERALS
_MOST_STEPS = 2000
"""Down the first members of nested lists. More can only go round a circle."""


def note_named_joints(description: Description) -> None:
    """Lists, restrictions, atoms and axioms may have IRIs, and then be described anywhere."""
    is_rule = False
    for triple in description.triples:
        verb, subject, value = triple.verb, triple.subject.iri, triple.value.iri
        if verb.is_plain:
            continue
        if subject is not None and (
            verb.is_part
            or verb.is_field
            or (value in _JOINING_TYPES if verb.is_type else triple.predicate == _ON_PROPERTY)
        ):
            description.joints.append(subject)
        is_rule = is_rule or triple.predicate.startswith(SWRL) or value == _ATOM_LIST
        is_list = triple.predicate in _TO_LISTS
        if value is not None and (
            value != NIL if is_list else is_rule and triple.predicate == FIRST
        ):
            description.joints.append(value)


def facts_of(description: Description, kinds: Kinds) -> dict[object, None]:
    """With its joints. They are more exact once those are joined."""
    facts: dict[object, None] = dict.fromkeys(description.joints) if description.joints else {}
    for triple in description.triples:
        subject, value = triple.subject.iri, triple.value.iri
        if triple.verb.is_type:
            what = _SAID_BY_TYPES.get(value or "", 0)
            if subject is not None and value == _CLASS and subject.startswith(XSD):
                what = said.CLASS
            if what and subject is not None:
                facts[kinds.fact(subject, what, None)] = None
            if value == _ONTOLOGY:
                for other in triple.subject.triples:
                    _note_referred(other, kinds, facts)
        elif triple.value.lexical is not None and triple.verb.is_plain:
            facts[kinds.fact(triple.predicate, _WITH_LITERALS, None)] = None
        elif triple.predicate in _REFERRING:
            _note_referred(triple, kinds, facts)
        elif triple.verb.is_axiom or triple.verb.is_defining:
            _note_property(triple, kinds, facts)
    return facts


def _note_referred(triple: Triple, kinds: Kinds, facts: dict[object, None]) -> None:
    if triple.value.iri is not None and triple.value.iri != triple.subject.iri:
        facts[kinds.fact(triple.value.iri, said.REFERRED_TO, None)] = None


def _note_property(triple: Triple, kinds: Kinds, facts: dict[object, None]) -> None:
    subject, predicate, value = triple.subject.iri, triple.predicate, triple.value.iri
    if predicate == _ON_PROPERTY and value is not None:
        facts[kinds.fact(value, said.LOGICAL, None)] = None
        for other in triple.subject.triples:
            if other.predicate in _FILLERS:
                facts[kinds.fact(value, said.FILLED_BY, telling_name(other.value))] = None
    elif predicate == _RANGE and subject is not None:
        facts[kinds.fact(subject, said.FILLED_BY, telling_name(triple.value))] = None
    elif predicate in _LINKS and subject is not None and value is not None:
        facts[kinds.fact(subject, said.LINKED_TO, value)] = None
        facts[kinds.fact(value, said.LINKED_TO, subject)] = None
    elif predicate in _LINKS or predicate == _INVERSE or predicate == _CHAIN:
        is_literal = triple.value.lexical is not None
        for end in () if is_literal else (subject, None if predicate == _CHAIN else value):
            if end is not None:
                facts[kinds.fact(end, said.RELATES_INDIVIDUALS, None)] = None


def telling_name(node: Resource) -> str:
    """A name that is a datatype exactly if the node is a data range or a literal."""
    for _ in range(_MOST_STEPS):
        if node.iri is not None:
            return node.iri
        if node.lexical is not None:
            return RDFS_LITERAL.iri
        member = None
        for triple in node.triples:
            if (
                triple.value.iri in _DATA_TYPES
                if triple.verb.is_type
                else triple.predicate in _DATA_MARKS
            ):
                return RDFS_LITERAL.iri
            if member is None and triple.predicate in _TO_MEMBERS:
                member = triple.value
        if member is None:
            break
        node = member
    return THING.iri
