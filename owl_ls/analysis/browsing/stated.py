"""The links of the hierarchy that the text states, as opposed to those that only follow."""

from collections.abc import Sequence

from owl_ls import model as owl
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


def is_stated(closure: Closure, child: owl.Entity, parent: owl.Entity) -> bool:
    return parent in stated_parents(closure, child)


def stated_parents(closure: Closure, child: owl.Entity) -> list[owl.Entity]:
    """A conjunct of a superclass or of a definition counts, as it does in Protégé."""
    pending = [
        above
        for _, chunk in closure.in_order(closure.index(_children).get(child))
        for lower, upper in map(_sides, strict_axioms(chunk))
        if child in lower
        for above in upper
    ]
    for above in pending:  # It grows on the way.
        pending += above.operands if isinstance(above, owl.ObjectIntersectionOf) else ()
    return [p for p in dict.fromkeys(pending) if isinstance(p, owl.Entity) and p is not child]


def _children(chunk: Chunk) -> list[owl.Term]:
    lower = [term for axiom in strict_axioms(chunk) for term in _sides(axiom)[0]]
    return [term for term in lower if isinstance(term, owl.Entity)]


def _sides(axiom: owl.Axiom) -> tuple[Sequence[owl.Term], Sequence[owl.Term]]:
    """The axiom puts each of the first beneath each of the second."""
    match axiom:
        case (
            owl.SubClassOf(sub, sup)
            | owl.SubObjectPropertyOf(sub, sup)
            | owl.SubDataPropertyOf(sub, sup)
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
