"""What a single axiom tells of the class hierarchy, and of how properties are used."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import Any, Literal, NamedTuple

from owl_ls import model as owl
from owl_ls.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from owl_ls.suggest.ends import KINDS, End, constrained_by, start_of
from owl_ls.syntax.printing import short_name

Relation = Literal[
    "parent",  # A class or an individual, and a class that it is told to be in.
    "child",  # A class, and a class told to be in it.
    "use",  # An end, and a tuple of names that describe one thing there, or of one data term.
    "stated",  # An end, and its domain or range axiom.
    "narrower",  # An end, and an end that has only what this one has: a sub-property's, say.
    "wider",  # The converse.
    "joined",  # An end, and an end that meets it in a chain, or by transitivity.
    "called",  # The `spelling` of a class's name or label, and that class.
    "labelled",  # A property, and the label that counts as its name.
    "declared",  # An end, and its property.
]
Fact = tuple[Relation, object, object]
Key = tuple[Relation, object]
Entry = tuple[Any, Any]
"""A value, and the axiom or label that tells it."""


class Label(NamedTuple):
    """It stands in for a name that is a number."""

    entity: owl.Entity
    text: str


_ONLY = (owl.ObjectAllValuesFrom, owl.DataAllValuesFrom)
_AT_MOST = (
    owl.ObjectMaxCardinality,
    owl.ObjectExactCardinality,
    owl.DataMaxCardinality,
    owl.DataExactCardinality,
)
_SOME = (owl.ObjectSomeValuesFrom, owl.DataSomeValuesFrom)
_WITH_FILLER = (
    *_SOME,
    owl.ObjectMinCardinality,
    owl.DataMinCardinality,
    *_ONLY,
    *_AT_MOST,
)
_RESTRICTIONS = (*_WITH_FILLER, owl.ObjectHasValue, owl.DataHasValue, owl.ObjectHasSelf)


def facts_of(axiom: owl.Axiom | Label) -> Iterator[Fact]:
    if isinstance(axiom, Label):
        entity, text = axiom
        is_class = isinstance(entity, owl.Class)
        yield ("called", spelling(text), entity) if is_class else ("labelled", entity, text)
        return
    match axiom:
        case owl.Declaration(owl.Class() as declared):
            yield "called", spelling(short_name(declared.iri)), declared
        case owl.Declaration(owl.ObjectProperty() | owl.DataProperty() as member):
            yield from (("declared", End(member, kind), member) for kind in KINDS)
        case owl.SubClassOf(sub, sup):
            yield from _inclusion(sub, sup)
            yield from _uses(sup, names_in(sub))
            yield from _uses(sub, ())
        case owl.EquivalentClasses(operands):
            named = tuple([operand for operand in operands if isinstance(operand, owl.Class)])
            for operand in operands:
                for name in named[:2]:
                    yield from _inclusion(name, operand)
                    yield from _inclusion(operand, name)
                # A class that only names a restriction says nothing of who has it.
                yield from _uses(operand, named if names_in(operand) else ())
        case owl.DisjointUnion(whole, operands):
            yield from _inclusion(owl.union_of(operands), whole)
        case owl.ClassAssertion(expression, individual):
            yield from (("parent", individual, name) for name in names_in(expression))
            yield from _uses(expression, (individual,))
        case owl.ObjectPropertyAssertion(link, source, target) | owl.DataPropertyAssertion(
            link, source, target
        ):
            yield "use", start_of(link), (source,)
            yield "use", start_of(link).opposite(), (target,)
        case owl.DLSafeRule(body, head):
            yield from _rule_uses((*body, *head))
        case _:
            yield from _property_facts(axiom)


def _property_facts(axiom: owl.Axiom) -> Iterator[Fact]:
    if (stated := constrained_by(axiom)) and stated[1] is not stated[0].anything():
        yield "stated", stated[0], axiom
    match axiom:
        case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(links), sup):
            starts, whole = [start_of(link) for link in links], start_of(sup)
            yield "joined", whole, starts[0]
            yield "joined", whole.opposite(), starts[-1].opposite()
            for first, second in pairwise(starts):
                yield from _joined(first.opposite(), second)
        case owl.SubObjectPropertyOf(owl.ObjectPropertyExpression() as link, sup):
            yield from _link_inclusion(start_of(link), start_of(sup))
        case owl.SubDataPropertyOf(attribute, wider):
            yield from _link_inclusion(start_of(attribute), start_of(wider))
        case owl.EquivalentObjectProperties() | owl.EquivalentDataProperties():
            for first, second in permutations(map(start_of, axiom.operands), 2):
                yield from _link_inclusion(first, second)
        case owl.InverseObjectProperties((one, other)):
            yield from _link_inclusion(start_of(one), start_of(other).opposite())
            yield from _link_inclusion(start_of(other), start_of(one).opposite())
        case owl.SymmetricObjectProperty(link):
            yield from _link_inclusion(start_of(link), start_of(link).opposite())
        case owl.TransitiveObjectProperty(link):
            yield from _joined(start_of(link), start_of(link).opposite())


def _link_inclusion(sub: End, sup: End) -> Iterator[Fact]:
    yield from _end_inclusion(sub, sup)
    yield from _end_inclusion(sub.opposite(), sup.opposite())


def _end_inclusion(sub: End, sup: End) -> Iterator[Fact]:
    if sub != sup:
        yield "narrower", sup, sub
        yield "wider", sub, sup


def _joined(first: End, second: End) -> Iterator[Fact]:
    yield "joined", first, second
    yield "joined", second, first


def _inclusion(sub: owl.ClassExpression, sup: owl.ClassExpression) -> Iterator[Fact]:
    for child in disjuncts(sub):
        if isinstance(child, owl.Class):
            for parent in names_in(sup):
                if parent is not child:
                    yield "parent", child, parent
                    yield "child", parent, child


def _uses(expression: owl.ClassExpression, holders: tuple[owl.Term, ...]) -> Iterator[Fact]:
    """The restrictions in an expression that describes something which `holders` describe too."""
    if isinstance(expression, owl.ObjectIntersectionOf | owl.ObjectUnionOf):
        for operand in expression.operands:
            yield from _uses(operand, holders or names_in(expression))
    elif isinstance(expression, owl.ObjectComplementOf):
        # What lacks one colour may have another. What has no colour at all is no use.
        if not (isinstance(expression.operand, _SOME) and _is_anything(expression.operand.filler)):
            yield from _uses(expression.operand, holders)
    elif isinstance(expression, _RESTRICTIONS) and not _forbids(expression):
        start = start_of(expression.property)
        if holders:
            yield "use", start, holders
        if isinstance(expression, _WITH_FILLER):
            filler = expression.filler
            if isinstance(filler, owl.ObjectComplementOf) and isinstance(expression, _ONLY):
                filler = filler.operand
            for terms in descriptions(filler):
                yield "use", start.opposite(), terms
            if isinstance(filler, owl.ClassExpression):
                yield from _uses(filler, ())
        elif not isinstance(expression, owl.ObjectHasSelf):
            yield "use", start.opposite(), expression.args[1:]
        elif holders:
            yield "use", start.opposite(), holders


def _forbids(restriction: owl.ClassExpression) -> bool:
    """Whether it rules out the property altogether, as a bare `max 0` does."""
    if isinstance(restriction, _ONLY):
        return restriction.filler is NOTHING
    if isinstance(restriction, _AT_MOST):
        return restriction.cardinality == 0 and _is_anything(restriction.filler)
    return False


def _is_anything(filler: owl.Term | None) -> bool:
    return filler is None or filler is THING or filler is RDFS_LITERAL


def _rule_uses(atoms: Sequence[owl.Atom]) -> Iterator[Fact]:
    classes: dict[owl.Term, tuple[owl.Term, ...]] = {}
    for atom in atoms:
        if isinstance(atom, owl.ClassAtom):
            classes[atom.argument] = classes.get(atom.argument, ()) + names_in(atom.expression)
    for atom in atoms:
        if isinstance(atom, owl.ObjectPropertyAtom | owl.DataPropertyAtom):
            start = start_of(atom.property)
            for end, argument in ((start, atom.source), (start.opposite(), atom.target)):
                if terms := classes.get(argument):
                    yield "use", end, terms


def spelling(name: str) -> str:
    """In lower case, and without what divides its words."""
    return name.lower().replace("_", "").replace("-", "").replace(" ", "")


def descriptions(filler: owl.Term) -> Iterator[tuple[owl.Term, ...]]:
    """For each alternative that a filler allows, the terms that describe it."""
    for alternative in disjuncts(filler):
        if isinstance(alternative, owl.ObjectOneOf | owl.DataOneOf):
            yield from ((member,) for member in alternative.args[0])
        elif isinstance(alternative, owl.ClassExpression):
            yield from filter(None, [names_in(alternative)])
        elif alternative is not RDFS_LITERAL:
            yield (alternative,)


def disjuncts(term: owl.Term) -> list[owl.Term]:
    if isinstance(term, owl.ObjectUnionOf | owl.DataUnionOf):
        return [inner for operand in term.operands for inner in disjuncts(operand)]
    return [term]


def names_in(expression: owl.ClassExpression) -> tuple[owl.Class, ...]:
    """The named classes among its conjuncts."""
    if isinstance(expression, owl.Class):
        return () if expression is THING or expression is NOTHING else (expression,)
    if isinstance(expression, owl.ObjectIntersectionOf):
        return tuple([name for operand in expression.operands for name in names_in(operand)])
    return ()
