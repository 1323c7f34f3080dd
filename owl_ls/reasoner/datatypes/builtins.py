"""SWRL's built-ins for comparison, arithmetic, booleans and strings."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from owl_ls.model.vocabulary import SWRLB
from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.datatypes import names
from owl_ls.reasoner.datatypes.arithmetic import ARITHMETIC, NUMBERS, calculate, promoted
from owl_ls.reasoner.datatypes.text_functions import TEXT_FUNCTIONS, TEXT_TESTS, apply, passes
from owl_ls.reasoner.datatypes.times import MAX_OFFSET, instant
from owl_ls.reasoner.datatypes.values import Value

_ORDERINGS: dict[str, Callable[[int, int], bool]] = {
    "lessThan": operator.lt,
    "lessThanOrEqual": operator.le,
    "greaterThan": operator.gt,
    "greaterThanOrEqual": operator.ge,
}
_TESTS = {"equal", "notEqual", *_ORDERINGS, *TEXT_TESTS}
_FUNCTIONS = {"booleanNot", *ARITHMETIC, *TEXT_FUNCTIONS}
_SYMMETRIC = ("equal", "booleanNot")


def is_supported(iri: str) -> bool:
    name = iri.removeprefix(SWRLB)
    return iri.startswith(SWRLB) and (name in _TESTS or name in _FUNCTIONS)


def evaluate(iri: str, arguments: Sequence[Value | None]) -> list[tuple[Value, ...]] | None:
    """Every way to fill in the unbound arguments, given as None, so that the built-in holds.

    Gives None if more must be bound first. Raises `Undecided` for what it cannot evaluate.
    """
    if not is_supported(iri):
        raise Undecided(f"a rule uses the built-in <{iri}>, which is not supported")
    name = iri.removeprefix(SWRLB)
    bound = [argument for argument in arguments if argument is not None]
    if any(value.is_opaque for value in bound):
        raise Undecided(f"a rule applies swrlb:{name} to a value outside the datatype map")
    if len(bound) == len(arguments):
        return [tuple(bound)] if bound and _holds(name, bound) else []
    if name in _SYMMETRIC and len(arguments) == 2 and bound:
        pairs = [(result, bound[0]) for result in _results(name, bound)]
        return [pair if arguments[0] is None else pair[::-1] for pair in pairs]
    if name in _FUNCTIONS and None not in arguments[1:]:
        return [(result, *bound) for result in _results(name, bound)]
    return None


def _holds(name: str, arguments: list[Value]) -> bool:
    if name in _FUNCTIONS:
        return any(_equal(arguments[0], result) for result in _results(name, arguments[1:]))
    if name in TEXT_TESTS:
        return passes(name, arguments)
    if len(arguments) != 2:
        return False
    if name not in _ORDERINGS:
        return _equal(*arguments) == (name == "equal")
    sign = _compare(*arguments)
    return sign is not None and _ORDERINGS[name](sign, 0)


def _results(name: str, operands: list[Value]) -> list[Value]:
    if name == "equal":
        return operands if _equal(operands[0], operands[0]) else []
    if name == "booleanNot":
        is_boolean = [operand.family for operand in operands] == [names.BOOLEAN]
        return [Value(names.BOOLEAN, 1 - operands[0].key)] if is_boolean else []
    return calculate(name, operands) if name in ARITHMETIC else apply(name, operands)


def _equal(first: Value, second: Value) -> bool:
    if first.family in NUMBERS or first.family in names.TIME_FAMILIES:
        return _compare(first, second) == 0
    return first == second


def _compare(first: Value, second: Value) -> int | None:
    """-1, 0 or 1 as in XPath, or None if they have no order."""
    left: Any
    right: Any
    if first.family in NUMBERS and second.family in NUMBERS:
        left, right = promoted([first, second])[1]
    elif second.family in names.times_like(first.family):
        left, right = instant(*first)[0], instant(*second)[0]
        if first.family != second.family and abs(left - right) <= 60 * MAX_OFFSET:
            return None
    elif first.family == second.family and first.family in (names.STRING, names.URI, names.BOOLEAN):
        left, right = first.key, second.key
    else:
        return None
    return -1 if left < right else 1 if left > right else 0 if left == right else None
