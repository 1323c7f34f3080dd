"""Which removed axiom an added one took the place of."""

from collections.abc import Sequence
from itertools import product

from owl_ls import model as owl

Pair = tuple[owl.Statement, owl.Statement]

_MOST_COMPARED = 10_000
_ABOUT_TWO_NAMES = (owl.AnnotationAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion)


def changed(removed: Sequence[owl.Statement], added: Sequence[owl.Statement]) -> list[Pair]:
    """Axioms of one kind about one name: the most alike, or the only two there are."""
    groups: dict[object, tuple[list[owl.Statement], list[owl.Statement]]] = {}
    for side, statements in enumerate((removed, added)):
        for statement in statements:
            groups.setdefault(_topic(statement.axiom), ([], []))[side].append(statement)
    return [pair for olds, news in groups.values() for pair in _pairs(olds, news)]


def _topic(axiom: owl.Axiom) -> tuple[object, ...]:
    if isinstance(axiom, _ABOUT_TWO_NAMES):
        return type(axiom), *axiom.args[:2]
    if isinstance(axiom, owl.ClassAssertion):
        return type(axiom), axiom.individual
    return type(axiom), *owl.children(axiom)[:1]


def _pairs(olds: list[owl.Statement], news: list[owl.Statement]) -> list[Pair]:
    if len(olds) == len(news) == 1:
        return [(olds[0], news[0])]
    if len(olds) * len(news) > _MOST_COMPARED:
        return []
    likeness = {pair: _likeness(pair[0].axiom, pair[1].axiom) for pair in product(olds, news)}
    pairs, taken = [], set[owl.Statement]()
    for pair in sorted(likeness, key=lambda pair: -likeness[pair]):
        if likeness[pair] and taken.isdisjoint(pair):
            pairs.append(pair)
            taken.update(pair)
    return pairs


def _likeness(old: owl.Axiom, new: owl.Axiom) -> float:
    """The share of names and words that they have in common, beyond what they are about."""
    if old is new:
        return 2
    first, second = _words(old), _words(new)
    return len(first & second) / (len(first | second) or 1)


def _words(axiom: owl.Axiom) -> set[object]:
    terms = list(owl.subterms(axiom))
    words: set[object] = {w for t in terms if isinstance(t, owl.Literal) for w in t.lexical.split()}
    names = {t for t in terms if isinstance(t, owl.Entity) and not isinstance(t, owl.Datatype)}
    return words | names.difference(_topic(axiom))
