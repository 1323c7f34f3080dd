"""Turns `and` into `or`: several parents, domains or ranges all hold, where one was meant to.

eats Domain Cow    eats Domain Sheep    ⟶    eats Domain Cow or Sheep
Pie SubClassOf has some (Egg and Ham)   ⟶    Pie SubClassOf has some (Egg or Ham)
Pie SubClassOf has some Egg, has some Ham    ⟶    Pie SubClassOf has some (Egg or Ham)
"""

from collections.abc import Iterator

from owl_ls import model as owl
from owl_ls.explain.subsets import in_order
from owl_ls.repair.pieces import ENDS
from owl_ls.repair.plan import Change
from owl_ls.repair.rewrites.site import RewriteSite, replacement
from owl_ls.repair.told import placement, placing

_NAME = "and-to-or"
_SEVERITY_FOR_A_PROPERTY = 0.5
_SEVERITY_FOR_PARENTS = 1.8
"""It gives up both parents, and a second parent is more often wrong than an alternative."""
_SEVERITY_FOR_FILLERS = 0.9

_QUANTIFIERS = (
    owl.ObjectSomeValuesFrom,
    owl.ObjectAllValuesFrom,
    owl.DataSomeValuesFrom,
    owl.DataAllValuesFrom,
)


def changes(site: RewriteSite) -> Iterator[Change]:
    yield from _across_axioms(site)
    yield from _across_restrictions(site)
    for spot in site.spots():
        if spot.is_positive and _may_be_a_choice(spot.term, site):
            severity = _SEVERITY_FOR_FILLERS if spot.is_filler else _SEVERITY_FOR_PARENTS
            if isinstance(site.axiom, ENDS):
                severity = _SEVERITY_FOR_A_PROPERTY
            yield site.put(spot, _union(list(spot.term.args[0])), _NAME, severity)


def _across_axioms(site: RewriteSite) -> Iterator[Change]:
    axiom = site.axiom
    if not isinstance(axiom, (*ENDS, owl.SubClassOf)):
        return
    subject, is_parent = axiom.args[0], isinstance(axiom, owl.SubClassOf)

    def are_like_it(axioms: list[owl.LogicalAxiom]) -> list[owl.LogicalAxiom]:
        alike = [a for a in axioms if type(a) is type(axiom) and a.args[0] is subject]
        return [a for a in alike if not is_parent or isinstance(a.args[1], owl.Class)]

    groups = [are_like_it(list(site.justification))]
    if not is_parent and isinstance(subject, owl.Entity):
        groups.append(are_like_it(site.told.mentions(subject)))
    for group in groups:
        if len(group) > 1 and axiom in group:
            merged = type(axiom)(subject, _union([member.args[1] for member in group]))  # type: ignore[arg-type]
            severity = _SEVERITY_FOR_PARENTS if is_parent else _SEVERITY_FOR_A_PROPERTY
            yield replacement(group, [merged], _NAME, severity)


def _across_restrictions(site: RewriteSite) -> Iterator[Change]:
    if not (placed := placement(site.axiom)) or not isinstance(placed[1], _QUANTIFIERS):
        return
    member, kind, link = placed[0], type(placed[1]), placed[1].property
    fillers = {
        axiom: other[1].args[1]
        for axiom in site.justification
        if (other := placement(axiom)) and other[0] is member
        if type(other[1]) is kind and other[1].args[0] is link
    }
    if len(fillers) > 1:
        either = _union(list(fillers.values()))
        merged = placing(member, kind(link, either))  # type: ignore[arg-type]
        wording = ("join the fillers as ", either, " in ", merged)
        yield Change(tuple(in_order(fillers)), (merged,), _NAME, _SEVERITY_FOR_FILLERS, wording)


def _may_be_a_choice(term: owl.Term, site: RewriteSite) -> bool:
    """Names that clash with each other may. `Cow and eats some Grass` describes one thing."""
    if isinstance(term, owl.DataIntersectionOf):
        return all(isinstance(operand, owl.Datatype | owl.DataOneOf) for operand in term.operands)
    if not isinstance(term, owl.ObjectIntersectionOf):
        return False
    elsewhere = site.other_names
    involved = [o for o in term.operands if not elsewhere.isdisjoint(owl.signature(o))]
    are_plain = all(isinstance(operand, owl.Class | owl.ObjectOneOf) for operand in term.operands)
    return are_plain and len(involved) > 1


def _union(operands: list[owl.Term]) -> owl.Term:
    kind: type[owl.Term] = (
        owl.DataUnionOf if isinstance(operands[0], owl.DataRange) else owl.ObjectUnionOf
    )
    flat = [part for o in operands for part in (o.args[0] if isinstance(o, kind) else [o])]
    distinct = tuple(dict.fromkeys(flat))
    return kind(distinct) if len(distinct) > 1 else distinct[0]
