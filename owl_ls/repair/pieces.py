"""Axioms cut into the simple statements that a user would miss, one by one."""

from collections.abc import Collection, Iterator
from itertools import islice, pairwise, permutations

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, THING, is_reserved
from owl_ls.repair.plan import Change, added_by, removed_by

PAIRWISE = (
    owl.DisjointClasses,
    owl.DisjointObjectProperties,
    owl.DisjointDataProperties,
    owl.DifferentIndividuals,
)
"""The kinds of axiom that say something of each two of their operands."""

DOMAINS = (owl.ObjectPropertyDomain, owl.DataPropertyDomain)
RANGES = (owl.ObjectPropertyRange, owl.DataPropertyRange)
ENDS = (*DOMAINS, *RANGES)
_MOST_PAIRS = 400
_MOST_TAKEN_IN_ALL_PAIRS = 6


def pieces(axiom: owl.LogicalAxiom) -> list[owl.LogicalAxiom]:
    """Axioms that together say the same. Those in `PAIRWISE` stay whole, as they may be wide."""
    match axiom:
        case owl.SubClassOf(sub, sup):
            return [
                owl.SubClassOf(case, part)
                for case in _flat(sub, owl.ObjectUnionOf)
                for part in conjuncts(sup)
                if case is not part and case is not NOTHING
            ]
        case owl.EquivalentClasses(operands):
            is_few = len(operands) <= _MOST_TAKEN_IN_ALL_PAIRS
            pairs = permutations(operands, 2) if is_few else pairwise(operands + operands[:1])
            return [piece for pair in pairs for piece in pieces(owl.SubClassOf(*pair))]
        case owl.DisjointUnion(whole, operands):
            definition = owl.EquivalentClasses((whole, owl.union_of(operands)))
            return [*pieces(definition), owl.DisjointClasses(operands)]
        case owl.ClassAssertion(expression, individual):
            return [owl.ClassAssertion(part, individual) for part in conjuncts(expression)]
        case owl.ObjectPropertyDomain() | owl.ObjectPropertyRange() | owl.DataPropertyDomain():
            return [type(axiom)(axiom.args[0], part) for part in conjuncts(axiom.args[1])]
    return [axiom]


def given_up(changes: Collection[Change]) -> list[owl.LogicalAxiom]:
    """The pieces that are no longer stated. They may still follow."""
    staying = {piece for axiom in added_by(changes) for piece in pieces(axiom)}
    found: dict[owl.LogicalAxiom, None] = {}
    for axiom in removed_by(changes):
        for piece in pieces(axiom):
            if piece in staying:
                continue
            if isinstance(piece, PAIRWISE):
                found |= dict.fromkeys(islice(_pairs_given_up(piece, staying), _MOST_PAIRS))
            else:
                found[piece] = None
    return list(found)


def subjects(piece: owl.LogicalAxiom) -> list[owl.Entity]:
    """The names that a piece says something of."""
    about: owl.Term = piece
    if isinstance(piece, owl.ClassAssertion):
        about = piece.individual
    elif isinstance(piece, owl.SubClassOf | owl.SubObjectPropertyOf | owl.SubDataPropertyOf):
        about = piece.sub
    elif hasattr(piece, "source"):
        about = piece.args[1]
    elif hasattr(piece, "property"):
        about = piece.args[0]
    return [name for name in owl.signature(about) if not is_reserved(name.iri)]


def conjuncts(expression: owl.ClassExpression) -> list[owl.ClassExpression]:
    return [part for part in _flat(expression, owl.ObjectIntersectionOf) if part is not THING]


def _flat(
    expression: owl.ClassExpression, kind: type[owl.ObjectIntersectionOf | owl.ObjectUnionOf]
) -> list[owl.ClassExpression]:
    if isinstance(expression, kind):
        return [part for operand in expression.operands for part in _flat(operand, kind)]
    return [expression]


def _pairs_given_up(
    axiom: owl.LogicalAxiom, staying: Collection[owl.LogicalAxiom]
) -> Iterator[owl.LogicalAxiom]:
    members = axiom.args[0]
    groups = [set(other.args[0]) for other in staying if type(other) is type(axiom)]
    rest = max([group for group in groups if group < set(members)], key=len, default=set())
    for position, member in enumerate(members):
        if member not in rest:
            for other in members[position + 1 :] + tuple(
                m for m in members[:position] if m in rest
            ):
                yield type(axiom)((member, other))
