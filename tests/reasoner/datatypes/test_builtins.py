import pytest

from owl_ls.model.vocabulary import SWRLB
from owl_ls.reasoner.budget import Undecided
from owl_ls.reasoner.datatypes.builtins import evaluate
from owl_ls.reasoner.datatypes.values import value_of
from tests.support.data import literal


def values(texts):
    return [None if text is None else value_of(literal(text)) for text in texts]


@pytest.mark.parametrize(
    ("name", "arguments", "holds"),
    [
        ("greaterThan", [30, 17], True),
        ("greaterThan", ["17^^double", 17], False),
        ("equal", ["17^^double", 17], True),
        ("equal", ["NaN^^double", "NaN^^double"], False),
        ("notEqual", ["a", 1], True),
        ("lessThan", ["a", "b"], True),
        ("lessThan", ["a", 1], False),
        ("equal", ["2000-01-01T01:00:00+01:00^^dateTime", "2000-01-01T00:00:00Z^^dateTime"], True),
        ("lessThan", ["2020-12-31^^date", "2021-01-01^^date"], True),
        ("lessThan", ["2020^^gYear", "2021-01-01^^date"], False),
        ("add", ["3^^float", 1, 2], True),
        ("matches", ["Catfish", "^cat.+h$", "i"], True),
        ("matches", ["a catfish", "^cat"], False),
        ("matches", ["q", "[^Q]", "i"], False),
        ("matches", ["r", "[^Q]", "i"], True),
        ("matches", ["a", r"\p{Lu}", "i"], False),
        ("matches", ["o", "[A-Z-[IO]]", "i"], False),
        ("matches", ["\N{KELVIN SIGN}é", "^[a-z]É$", "i"], True),
        ("containsIgnoreCase", ["Catfish@en", "CAT"], True),
    ],
)
def test_with_every_argument_bound(name, arguments, holds):
    assert evaluate(SWRLB + name, values(arguments)) == [tuple(values(arguments))] * holds


@pytest.mark.parametrize(
    ("name", "operands", "results"),
    [
        ("add", ["0.1^^decimal", "0.2^^decimal", 1], ["1.3^^decimal"]),
        ("multiply", [2, "1.5^^float"], ["3^^float"]),
        ("divide", [1, 3], ["1/3^^owl:rational"]),
        ("divide", [1, 0], []),
        ("divide", [-1, "0^^double"], ["-INF^^double"]),
        ("integerDivide", [-7, 2], [-3]),
        ("mod", [-7, 2], [-1]),
        ("pow", [2, -2], ["0.25^^decimal"]),
        ("round", ["-2.5^^decimal"], [-2]),
        ("roundHalfToEven", ["0.125^^decimal", 2], ["0.12^^decimal"]),
        ("ceiling", ["-0.5^^double"], ["-0^^double"]),
        ("subtract", ["a", 1], []),
        ("equal", ["a"], ["a"]),
        ("booleanNot", ["true^^boolean"], ["false^^boolean"]),
        ("stringConcat", ["room ", 12], ["room 12"]),
        ("substring", ["catfish", 2, 3], ["atf"]),
        ("stringLength", ["catfish"], [7]),
        ("substring", ["abc", 10**400], [""]),
        ("translate", ["a-b-c", "ab-", "AB"], ["ABc"]),
        ("substringBefore", ["a-b", "+"], [""]),
        ("substringAfter", ["a-b-c", "-"], ["b-c"]),
        ("replace", ["cat fish", "([a-z]+) ([a-z]+)", "$2 $1"], ["fish cat"]),
        ("replace", ["abcdefghij", "(.)" * 10, "$10 $11 $01"], ["j a1 a"]),
        ("replace", ["ab", "(a)(x)?", r"$10$2$3\$\\$0"], [r"a0$\ab"]),
        ("tokenize", ["a, b,c", ",( )?"], ["a", "b", "c"]),
    ],
)
def test_the_first_argument_is_computed(name, operands, results):
    expected = [tuple(values([result, *operands])) for result in results]
    assert evaluate(SWRLB + name, values([None, *operands])) == expected


def test_an_unbound_operand_must_wait():
    assert evaluate(SWRLB + "add", values([3, None, 1])) is None
    assert evaluate(SWRLB + "lessThan", values([None, 1])) is None


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("listConcat", [1]),
        ("lessThan", ["P1D^^duration", "P2D^^duration"]),
        ("pow", [None, 10, 10**9]),
        ("replace", [None, "abc", "x*", "-"]),
        ("replace", [None, "abc", "b", "$"]),
        ("replace", [None, "abc", "b", r"\n"]),
        ("tokenize", [None, "abc", ".?"]),
        ("matches", ["a" * 100 + "!", "^(a|aa)+$"]),
        ("matches", ["a", "((a{1000}){1000}){1000}"]),
    ],
)
def test_what_cannot_be_evaluated_is_undecided(name, arguments):
    with pytest.raises(Undecided):
        evaluate(SWRLB + name, values(arguments))
