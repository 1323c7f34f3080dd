"""A case in which an axiom fails, in a few sentences."""

from itertools import pairwise

from owl_ls import model as owl
from owl_ls.analysis.explanations.sentences import Sentences, Words, joined
from owl_ls.analysis.prose import Run
from owl_ls.explain.inclusions import Inclusion, conjuncts
from owl_ls.explain.why_not import WhyNot
from owl_ls.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from owl_ls.reasoner.answers import ModelElement

_LETTERS = "xyzuvw"


def counter_example(why: WhyNot, sentences: Sentences) -> list[Words]:
    if why.failing is None:
        return [[*case, "."]] if (case := _missing_link(why.axiom, sentences)) else []
    names: list[str | Run] = [
        sentences.term(element.individuals[0]) if element.individuals else letter
        for element, letter in zip(why.elements, _LETTERS, strict=False)
    ]
    lines: list[Words] = []
    for number, (element, name) in enumerate(zip(why.elements, names, strict=True)):
        kinds = _kinds(element, None if number else why.failing, sentences)
        clauses = filter(None, [kinds, *_links(element, names, sentences)])
        if words := [word for clause in clauses for word in ("; ", name, " ", *clause)]:
            lines.append([*words[1:], "."])
    return lines


def _missing_link(axiom: owl.LogicalAxiom, sentences: Sentences) -> Words:
    """For an axiom about properties. Empty if it can fail in more than one way."""

    def link(start: str, name: owl.Term, end: str) -> Words:
        return [f"{start} ", sentences.term(name), f" {end}"]

    def unless(path: tuple[owl.Term, ...], implied: owl.Term) -> Words:
        ends = pairwise(_LETTERS)
        steps = [link(start, name, end) for name, (start, end) in zip(path, ends, strict=False)]
        words = [word for step in steps for word in (", ", *step)]
        return [*words[1:], ", but not ", *link("x", implied, _LETTERS[len(path)])]

    match axiom:
        case owl.SubObjectPropertyOf(owl.ObjectPropertyChain(path), implied):
            return unless(path, implied) if len(path) < len(_LETTERS) else []
        case owl.SubObjectPropertyOf() | owl.SubDataPropertyOf():
            return unless((axiom.sub,), axiom.sup)
        case owl.TransitiveObjectProperty(name):
            return unless((name, name), name)
        case owl.SymmetricObjectProperty(name):
            return [*link("x", name, "y"), ", but not ", *link("y", name, "x")]
        case owl.AsymmetricObjectProperty(name):
            return [*link("x", name, "y"), " and ", *link("y", name, "x")]
        case owl.ReflexiveObjectProperty(name):
            return ["There is an x, but not ", *link("x", name, "x")]
        case owl.DisjointObjectProperties((one, other)) | owl.DisjointDataProperties((one, other)):
            return [*link("x", one, "y"), " and ", *link("x", other, "y")]
    return []


def _kinds(element: ModelElement, failing: Inclusion | None, sentences: Sentences) -> Words:
    kinds = list[owl.Term](element.classes)
    denied: Words = []
    if failing is not None:
        kinds[:0] = [kind for kind in conjuncts(failing.sub) if not _is_one_individual(kind)]
        if isinstance(failing.sup, owl.ObjectComplementOf):
            kinds.append(failing.sup.operand)
        elif failing.sup is not NOTHING:
            denied = ["not ", sentences.term(failing.sup)]
    kinds = [kind for kind in dict.fromkeys(kinds) if kind is not THING]
    if not kinds:
        return ["is ", *denied] if denied else []
    return ["is ", *sentences.listed(kinds), *([", but ", *denied] if denied else [])]


def _is_one_individual(kind: owl.ClassExpression) -> bool:
    return isinstance(kind, owl.ObjectOneOf) and len(kind.individuals) == 1


def _links(element: ModelElement, names: list[str | Run], sentences: Sentences) -> list[Words]:
    term = sentences.term
    ends: dict[owl.Term, Words] = {}
    for link, end in element.links:
        ends.setdefault(link, []).append(names[end])
    clauses: list[Words] = [["is the same as ", term(other)] for other in element.individuals[1:]]
    clauses += [[term(link), " ", *joined(things)] for link, things in ends.items()]
    return clauses + [[term(link), " ", *_value(of, sentences)] for link, of in element.values]


def _value(values: owl.DataRange, sentences: Sentences) -> Words:
    for limit in values.operands if isinstance(values, owl.DataIntersectionOf) else (values,):
        if isinstance(limit, owl.DataOneOf) and len(limit.literals) == 1:
            return [sentences.term(limit.literals[0])]
    return ["some value"] if values is RDFS_LITERAL else ["a value in ", sentences.term(values)]
