"""Which name a chunk is about, so that Functional axioms can be grouped as frames are."""

from owl_ls import model as owl
from owl_ls.syntax.nodes import Node, Outline


def subject_nodes(outline: Outline) -> list[Node]:
    """The names under which a chunk could be filed, in the order of the text."""
    if outline.subject is not None:
        return [outline.subject] if isinstance(outline.subject.term, owl.Entity) else []
    if outline.sections or len(outline.statements) != 1:
        return []
    statement = outline.statements[0]
    subjects = set(filed_under(statement.term))
    return [node for node in statement.children if node.term in subjects]


def filed_under(axiom: owl.Axiom) -> list[owl.Entity | owl.IRI]:
    candidates: tuple[object, ...]
    match axiom:
        case owl.AnnotationAssertion(_, subject, _) | owl.ClassAssertion(_, subject):
            candidates = (subject,)
        case (
            owl.ObjectPropertyAssertion(_, source, _)
            | owl.NegativeObjectPropertyAssertion(_, source, _)
            | owl.DataPropertyAssertion(_, source, _)
            | owl.NegativeDataPropertyAssertion(_, source, _)
        ):
            candidates = (source,)
        case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(), implied):
            candidates = (implied,)
        case _:
            first = axiom.args[0]
            candidates = first if isinstance(first, tuple) else (first,)
    return [name for name in candidates if isinstance(name, owl.Entity | owl.IRI)]
