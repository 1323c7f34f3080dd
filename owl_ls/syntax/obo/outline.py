"""Where the terms of a chunk stand, found from what the mapping took each word for."""

from collections.abc import Sequence

from owl_ls import model as owl
from owl_ls.syntax.nodes import Node, Outline, StatementNode
from owl_ls.syntax.obo.clauses import Clause, Word, stanza_at
from owl_ls.syntax.obo.embedded import embedded_in
from owl_ls.syntax.obo.grammar import HEADER, TYPEDEF
from owl_ls.syntax.obo.header import read_header
from owl_ls.syntax.obo.mapping import NAMING_TAGS, Mapping
from owl_ls.syntax.obo.scope import Scope, Typedef
from owl_ls.syntax.obo.vocabulary import LOGICAL_QUALIFIERS


def mapped(text: str, scope: Scope) -> Mapping:
    mapping = Mapping(stanza_at(text, 0), scope, True)
    if mapping.stanza.grammar is HEADER:
        read_header(mapping)
    elif mapping.stanza.grammar is not None:
        mapping.read()
    return mapping


def outline_of(text: str, scope: Scope) -> Outline:
    mapping = mapped(text, scope)
    stanza = mapping.stanza
    subject = mapping.id.values[0] if mapping.id else None
    statements = [
        _statement(axiom, annotations, origin if isinstance(origin, list) else [origin], subject)
        for axiom, annotations, origin in zip(
            mapping.axioms, mapping.annotations, mapping.origins, strict=True
        )
    ]
    typedef = scope.typedefs.get(subject.text) if subject and stanza.grammar is TYPEDEF else None
    names = [name for clause in stanza.clauses for name in _names(clause, scope, typedef)]
    own = [
        Node(clause.term, clause.start, clause.values_end, _parts(clause.term, [clause], None))
        for clause in stanza.clauses
        if isinstance(clause.term, owl.Annotation)
    ]
    for embedded in embedded_in(stanza, text) if stanza.grammar is HEADER else ():
        for inner in embedded.outlines():
            statements += inner.statements
            names += inner.names
    for found in (statements, names):
        found.sort(key=lambda node: node.start)
    subject_node = Node(mapping.subject, subject.start, subject.end) if subject else None
    return Outline(statements, own, names, subject_node, [], stanza.last_token_end)


def words_of(clause: Clause) -> list[Word]:
    return [*clause.values, *clause.xrefs, *[value for _, value in clause.qualifiers]]


def _names(clause: Clause, scope: Scope, typedef: Typedef | None) -> list[Node]:
    word = clause.values[0]
    is_meaning = clause.tag == "xref" and typedef and typedef.meaning == word.text
    if clause.tag in NAMING_TAGS or is_meaning:
        return [Node(owl.IRI(scope.iri(word.text)), *_span(word))]
    return [
        Node(word.term, *_span(word))
        for word in words_of(clause)
        if isinstance(word.term, owl.Entity | owl.IRI)
    ]


def _statement(
    axiom: owl.Axiom,
    annotations: Sequence[owl.Annotation],
    clauses: list[Clause],
    subject: Word | None,
) -> StatementNode:
    """As in a Manchester frame, the subject is a child that lies outside the span."""
    notes = [note for each in annotations if (note := _node(each, clauses, None))]
    children = _parts(axiom, clauses, subject)
    return StatementNode(axiom, clauses[0].start, _end(clauses[-1]), children, notes)


def _parts(term: owl.Term, clauses: list[Clause], subject: Word | None) -> list[Node]:
    nodes = [node for child in owl.children(term) if (node := _node(child, clauses, subject))]
    return sorted(nodes, key=lambda node: node.start)


def _node(term: owl.Term, clauses: list[Clause], subject: Word | None) -> Node | None:
    """None for a term that has no word, such as the property that a tag stands for."""
    # Two lines of a definition may share a word, so each operand keeps to its own.
    clauses = [clause for clause in clauses if clause.term is term][:1] or clauses
    for word in [word for clause in clauses for word in words_of(clause)]:
        if word.term is term:
            return Node(term, *_span(word))
    if subject and isinstance(term, owl.Entity | owl.IRI):
        is_subject = isinstance(subject.term, owl.Entity) and subject.term.iri == term.iri
        return Node(term, subject.start, subject.end) if is_subject else None
    children = _parts(term, clauses, subject)
    inside = [child for child in children if not subject or child.start != subject.start]
    if not inside:
        return None
    end = max(child.end for child in inside)
    if len(clauses) == 1 and "Cardinality" in type(term).__name__:
        end = _end(clauses[0])
    return Node(term, inside[0].start, end, children)


def _span(word: Word) -> tuple[int, int]:
    """A name's leaves out its quotes, so that another can be written in its place."""
    if word.is_quoted and word.text and not isinstance(word.term, owl.Literal):
        return word.start + 1, max(word.end - 1, word.start + 1)
    return word.start, word.end


def _end(clause: Clause) -> int:
    """Qualifiers are a part of the axiom only where they change its meaning."""
    is_logical = any(key.text in LOGICAL_QUALIFIERS for key, _ in clause.qualifiers)
    return clause.end if is_logical else clause.values_end
