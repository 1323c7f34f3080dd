"""What the text states of a name and its place in the hierarchy, as opposed to what follows."""

from collections.abc import Collection, Sequence

from owl_ls import model as owl
from owl_ls.analysis.outline.subjects import filed_under
from owl_ls.syntax.chunk import Chunk
from owl_ls.workspace.closure import Closure
from owl_ls.workspace.indexes import strict_axioms


def link_axiom(child: owl.Entity, parent: owl.Entity) -> owl.LogicalAxiom:
    """What it takes to put `child` beneath `parent`."""
    match child, parent:
        case owl.Class(), owl.Class():
            return owl.SubClassOf(child, parent)
        case owl.NamedIndividual(), owl.Class():
            return owl.ClassAssertion(parent, child)
        case owl.ObjectProperty(), owl.ObjectProperty():
            return owl.SubObjectPropertyOf(child, parent)
        case owl.DataProperty(), owl.DataProperty():
            return owl.SubDataPropertyOf(child, parent)
    raise TypeError(f"{child} cannot stand beneath {parent}")


def same_axiom(entity: owl.Entity, other: owl.Entity) -> owl.LogicalAxiom:
    match entity, other:
        case owl.Class(), owl.Class():
            return owl.EquivalentClasses((entity, other))
        case owl.ObjectProperty(), owl.ObjectProperty():
            return owl.EquivalentObjectProperties((entity, other))
        case owl.DataProperty(), owl.DataProperty():
            return owl.EquivalentDataProperties((entity, other))
        case owl.NamedIndividual(), owl.NamedIndividual():
            return owl.SameIndividual((entity, other))
    raise TypeError(f"{entity} cannot be equivalent to {other}")


def is_stated_link(closure: Closure, child: owl.Entity, parent: owl.Entity) -> bool:
    return (child, parent) in stated_links(closure)


def axioms_about(closure: Closure, entity: owl.Entity) -> list[owl.Axiom]:
    """The logical axioms that would stand in its frame, in the order of the text."""
    found = [
        axiom
        for _, chunk in closure.in_order(closure.index(_subjects).get(entity))
        for axiom in strict_axioms(chunk)
        if not isinstance(axiom, owl.Declaration) and entity in filed_under(axiom)
    ]
    return list(dict.fromkeys(found))


def is_defined(closure: Closure, entity: owl.Entity) -> bool:
    return entity in closure.index(_defined)


def stated_parents(closure: Closure, child: owl.Entity) -> list[owl.Entity]:
    """A conjunct of a superclass or of a definition counts, as it does in Protégé."""
    chunks = closure.in_order(closure.index(_children).get(child))
    links = [link for _, chunk in chunks for link in _links(chunk)]
    return list(dict.fromkeys([parent for lower, parent in links if lower is child]))


def stated_links(closure: Closure) -> Collection[tuple[owl.Entity, owl.Entity]]:
    """Each name with each of its stated parents or types."""
    return closure.index(_links).keys()


def _subjects(chunk: Chunk) -> list[owl.Term]:
    axioms = [axiom for axiom in strict_axioms(chunk) if not isinstance(axiom, owl.Declaration)]
    return [subject for axiom in axioms for subject in filed_under(axiom)]


def _defined(chunk: Chunk) -> list[owl.Term]:
    defining = (owl.EquivalentClasses, owl.DisjointUnion)
    axioms = [axiom for axiom in strict_axioms(chunk) if isinstance(axiom, defining)]
    return [subject for axiom in axioms for subject in filed_under(axiom)]


def _children(chunk: Chunk) -> list[owl.Entity]:
    return [child for child, _ in _links(chunk)]


def _links(chunk: Chunk) -> list[tuple[owl.Entity, owl.Entity]]:
    links = []
    of_annotations = [a for a in chunk.axioms if isinstance(a, owl.SubAnnotationPropertyOf)]
    for axiom in strict_axioms(chunk) + of_annotations:
        lower, upper = _sides(axiom)
        pending = list(upper)
        for above in pending:  # It grows on the way.
            if isinstance(above, owl.ObjectIntersectionOf):
                pending += above.operands
            elif isinstance(above, owl.Entity):
                links += [(c, above) for c in lower if isinstance(c, owl.Entity) and c is not above]
    return links


def _sides(axiom: owl.Axiom) -> tuple[Sequence[owl.Term], Sequence[owl.Term]]:
    """The axiom puts each of the first beneath each of the second."""
    match axiom:
        case (
            owl.SubClassOf(sub, sup)
            | owl.SubObjectPropertyOf(sub, sup)
            | owl.SubDataPropertyOf(sub, sup)
            | owl.SubAnnotationPropertyOf(sub, sup)
            | owl.ClassAssertion(sup, sub)
        ):
            return (sub,), (sup,)
        case owl.DisjointUnion(whole, parts):
            return parts, (whole,)
        case (
            owl.EquivalentClasses(operands)
            | owl.EquivalentObjectProperties(operands)
            | owl.EquivalentDataProperties(operands)
        ):
            return operands, operands
    return (), ()
