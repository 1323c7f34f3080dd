"""The values that data ranges have in common, and whether variables can take different ones.

What the known datatypes do not cover is an *unknown*: a datatype, a restriction or the value of a
literal. A value may or may not be in it, so the only clash that it gives is with its own negation.
Anything here may raise `Undecided`.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache, reduce
from itertools import chain, islice

from owl_ls import model as owl
from owl_ls.model.vocabulary import RDFS_LITERAL
from owl_ls.reasoner.budget import Budget, Reason, Undecided
from owl_ls.reasoner.datatypes.intervals import both, either, only_first
from owl_ls.reasoner.datatypes.known import NO_VALUES, KnownSet, listed, value_space
from owl_ls.reasoner.datatypes.names import IllFormed, is_known
from owl_ls.reasoner.datatypes.values import Value, value_of

_MAX_CASES = 10_000

_Guess = tuple[frozenset[owl.Term], frozenset[owl.Term]]
"""The unknowns that a value is taken to be in, and those that it is taken to be outside."""
_Cases = dict[_Guess, KnownSet]
"""A union: under each guess, the values that remain possible. No set is empty."""

_NO_GUESS: _Guess = (frozenset(), frozenset())


class ValueSet:
    """The values that may be in a data range. It is exact if the range holds no unknown."""

    def __init__(self, cases: _Cases) -> None:
        self._cases = cases
        self._known = NO_VALUES
        opaque: set[owl.Literal] = set()
        for (inside, _), values in cases.items():
            literals = [term for term in inside if isinstance(term, owl.Literal)]
            if literals:
                opaque.add(min(literals, key=owl.order))
            elif self._known is NO_VALUES:
                self._known = values
            else:
                self._known = self._known.combine(values, either)
        self._opaque = sorted(opaque, key=owl.order)
        self._last_count = (0, 0)
        self.is_exact = cases.keys() <= {_NO_GUESS}

    def size(self, cap: int) -> int:
        """How many values it can have, or `cap` if that is less."""
        counted_to, count = self._last_count
        if count == counted_to < cap:
            count = self._known.size(cap) + len(self._opaque)
            self._last_count = (cap, min(cap, count))
        return min(cap, count)

    def values(self, cap: int) -> list[Value]:
        """Up to `cap` of them. An infinite set may give fewer."""
        return list(islice(chain(map(value_of, self._opaque), self._known.members()), cap))

    def __contains__(self, value: Value) -> bool:
        """Whether it may be a member. It must be one if it is not in the complement."""
        if value.is_opaque:
            return bool(_intersection(self._cases, _cases(owl.DataOneOf((value.key,)), True)))
        return any(value in values for values in self._cases.values())

    def assumed(self) -> set[owl.Term]:
        """The unknowns on whose meaning it depends whether there is a member."""
        if any(_is_granted(guess, values) for guess, values in self._cases.items()):
            return set()
        return {term for inside, outside in self._cases for term in inside | outside}

    def identities(self) -> set[Value]:
        """The values that every member is: opaque ones, and the known one if only one is left."""
        shared = frozenset.intersection(*[inside for inside, _ in self._cases])
        found = {value_of(term) for term in shared if isinstance(term, owl.Literal)}
        known = self.possible()
        return found.union(known.members()) if known.size(2) == 1 else found

    def to_identify(self, plenty: int) -> Value | None:
        """A value to try, if its members are so few that it may matter which one is taken."""
        known = self.possible()
        if 1 < known.size(plenty) < plenty:
            return next(known.members())
        is_listed = self._known.size(plenty) < plenty and not self.identities()
        return self.values(1)[0] if is_listed else None

    def possible(self) -> KnownSet:
        """Its known values, with those that an opaque value may turn out to be."""
        if self.is_exact:
            return self._known
        return reduce(lambda first, second: first.combine(second, either), self._cases.values())


def _is_granted(guess: _Guess, values: KnownSet) -> bool:
    """Whether it asks only that a datatype has some value, or that a literal denotes one."""
    inside, outside = guess
    if outside or not inside:
        return not outside
    literals = [term for term in inside if isinstance(term, owl.Literal)]
    if literals:
        is_bare = inside <= {literals[0], literals[0].datatype}
    else:
        is_bare = [type(term) for term in inside] == [owl.Datatype]
    return is_bare and not value_space(RDFS_LITERAL.iri).combine(values, only_first)


_EMPTY = ValueSet({})


def value_set(ranges: Iterable[owl.DataRange]) -> ValueSet:
    """The intersection of `ranges`, in which no defined datatype may be left."""
    return _value_set(frozenset(ranges) or frozenset([RDFS_LITERAL]))


@lru_cache(maxsize=4096)
def _value_set(ranges: frozenset[owl.DataRange]) -> ValueSet:
    ordered = sorted(ranges, key=owl.order)
    for single in ordered:
        if isinstance(single, owl.DataOneOf) and len(single.literals) == 1 and len(ranges) > 1:
            value = value_of(single.literals[0])
            others = [_cases(other, True) for other in ordered if other is not single]
            if not value.is_opaque and all(cases.keys() == {_NO_GUESS} for cases in others):
                fits = all(value in cases[_NO_GUESS] for cases in others)
                return value_set([single]) if fits else _EMPTY
    return ValueSet(_intersection(*[_cases(each, True) for each in ordered]))


def assignable(
    sets: Sequence[ValueSet], different: Iterable[tuple[int, int]], budget: Budget
) -> bool:
    """Whether each set can give a value, so that those at each pair of indexes differ."""
    neighbours: dict[int, set[int]] = {}
    for first, second in different:
        if first == second:
            return False
        neighbours.setdefault(first, set()).add(second)
        neighbours.setdefault(second, set()).add(first)
    if not all(values.size(1) for values in sets):
        return False
    # A variable with more values than neighbours can always choose last.
    pending = list(neighbours)
    while pending:
        budget.check()
        variable = pending.pop()
        around = neighbours.get(variable)
        if around is not None and sets[variable].size(len(around) + 1) > len(around):
            del neighbours[variable]
            for other in around:
                neighbours[other].remove(variable)
            pending += around
    if not neighbours:
        return True
    from owl_ls.reasoner.datatypes.colouring import colourable

    choices = {variable: sets[variable].values(len(neighbours)) for variable in neighbours}
    return colourable(choices, neighbours, budget)


@lru_cache(maxsize=4096)
def _cases(data_range: owl.DataRange, positive: bool) -> _Cases:
    """`data_range`, or its complement. Callers must not change the result."""
    match data_range:
        case owl.DataComplementOf(operand):
            return _cases(operand, not positive)
        case owl.DataIntersectionOf(operands) | owl.DataUnionOf(operands):
            is_meet = isinstance(data_range, owl.DataIntersectionOf) == positive
            parts = [_cases(operand, positive) for operand in operands]
            return _intersection(*parts) if is_meet else _union(*parts)
        case owl.DataOneOf(literals):
            known = listed([value for value in map(value_of, literals) if not value.is_opaque])
            opaque = [_unknown(each, positive) for each in literals if value_of(each).is_opaque]
            return (_union if positive else _intersection)(_known(known, positive), *opaque)
        case owl.DatatypeRestriction(datatype, restrictions):
            parts = [_facet(datatype, restriction, positive) for restriction in restrictions]
            return (_intersection if positive else _union)(_cases(datatype, positive), *parts)
        case owl.Datatype(iri) if is_known(data_range):
            return _known(value_space(iri), positive)
    return _unknown(data_range, positive)


def _facet(datatype: owl.Datatype, restriction: owl.FacetRestriction, positive: bool) -> _Cases:
    from owl_ls.reasoner.datatypes.facets import facet_space

    unknown = owl.DatatypeRestriction(datatype, (restriction,))
    if not is_known(datatype):
        return _unknown(unknown, positive)
    try:
        return _known(facet_space(datatype, restriction), positive)
    except IllFormed:
        return _unknown(unknown, positive)


def _known(values: KnownSet, positive: bool) -> _Cases:
    if not positive:
        values = value_space(RDFS_LITERAL.iri).combine(values, only_first)
    return {_NO_GUESS: values} if values else {}


def _unknown(term: owl.Term, positive: bool) -> _Cases:
    terms = {term}
    if positive and isinstance(term, owl.Literal) and not is_known(term.datatype):
        terms.add(term.datatype)
    guess = (frozenset(terms), _NO_GUESS[1]) if positive else (_NO_GUESS[0], frozenset(terms))
    return {guess: value_space(RDFS_LITERAL.iri)}


def _add(cases: _Cases, guess: _Guess, values: KnownSet) -> None:
    cases[guess] = cases[guess].combine(values, either) if guess in cases else values
    if len(cases) > _MAX_CASES:
        clause = "too many values from outside the datatype map are combined"
        raise Undecided(Reason(clause, (guess[0] | guess[1]).__contains__))


def _union(*operands: _Cases) -> _Cases:
    cases: _Cases = {}
    for operand in operands:
        for guess, values in operand.items():
            _add(cases, guess, values)
    return cases


def _intersection(*operands: _Cases) -> _Cases:
    cases = operands[0] if operands else _cases(RDFS_LITERAL, True)
    for operand in operands[1:]:
        earlier, cases = cases, {}
        for (inside, outside), values in earlier.items():
            for (also_inside, also_outside), others in operand.items():
                if inside.isdisjoint(also_outside) and outside.isdisjoint(also_inside):
                    shared = values if values is others else values.combine(others, both)
                    if shared:
                        _add(cases, (inside | also_inside, outside | also_outside), shared)
    return cases
