import pytest

from owl_ls.reasoner.datatypes.values import literal_of, literal_problem, value_of
from tests.support.data import literal

IDENTICAL = [
    (1, "1.0^^decimal"),
    (0, "-0^^byte"),
    (5, " +05 ^^int"),
    ("1/2^^owl:rational", ".50^^decimal"),
    ("-2/6^^owl:rational", "-1/3^^owl:rational"),
    ("9" * 5000 + "^^integer", "9" * 5000 + ".0^^decimal"),
    ("0.1^^float", "0.100000001^^float"),
    ("1e40^^float", "INF^^float"),
    ("1.00000005960464477539062500001^^float", "1.0000001^^float"),
    ("1.000000059604644775390625^^float", "1^^float"),
    ("NaN^^double", "NaN^^double"),
    ("1.7976931348623157e308^^double", "17976931348623157e292^^double"),
    ("true^^boolean", "1^^boolean"),
    ("a", "a^^token"),
    ("a", "a@^^rdf:PlainLiteral"),
    ("a@en-GB", "a@en-gb^^rdf:PlainLiteral"),
    ("0aff^^hexBinary", "0AFF^^hexBinary"),
    ("YW Jj^^base64Binary", "YWJj^^base64Binary"),
    ("1999-12-31T24:00:00Z^^dateTime", "2000-01-01T00:00:00.0+00:00^^dateTimeStamp"),
    ("-0044-03-15T01:02:03.50-05:30^^dateTime", "-0044-03-15T01:02:03.5-05:30^^dateTime"),
    ("2020-02-29Z^^date", "2020-02-29+00:00^^date"),
    ("24:00:00-05:00^^time", "00:00:00.0-05:00^^time"),
    ("-0044+14:00^^gYear", " -0044+14:00^^gYear"),
    ("<a y='1' x='2'/>^^rdf:XMLLiteral", '<a x="2" y="1"></a>^^rdf:XMLLiteral'),
]


@pytest.mark.parametrize(("first", "second"), IDENTICAL, ids=lambda text: str(text)[:30])
def test_literals_of_one_value(first, second):
    value = value_of(literal(first))
    assert not value.is_opaque
    assert value == value_of(literal(second)) == value_of(literal_of(value))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (1, "1^^double"),
        (1, "true^^boolean"),
        ("1^^float", "1^^double"),
        ("0^^float", "-0^^float"),
        ("1/3^^owl:rational", "0.3333333333333333^^decimal"),
        ("a", "a@en"),
        ("a", "a^^anyURI"),
        ("61^^hexBinary", "YQ==^^base64Binary"),
        ("2000-01-01T01:00:00+01:00^^dateTime", "2000-01-01T00:00:00Z^^dateTime"),
        ("2000-01-01T00:00:00^^dateTime", "2000-01-01T00:00:00Z^^dateTime"),
        ("2000-01-01T00:00:00.0000000001Z^^dateTime", "2000-01-01T00:00:00Z^^dateTime"),
    ],
)
def test_literals_of_different_values(first, second):
    one, other = value_of(literal(first)), value_of(literal(second))
    assert one != other
    assert not (one.is_opaque or other.is_opaque)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1.5^^integer", "whole number"),
        ("1_0^^integer", "whole number"),
        ("٣^^integer", "whole number"),
        ("128^^byte", "greatest is 127"),
        ("1e3^^decimal", "no exponent"),
        ("1/0^^owl:rational", "fraction"),
        ("1^^owl:real", "no literals"),
        ("inf^^double", "INF"),
        ("True^^boolean", "true or false"),
        ("a  b^^token", "single spaces"),
        ("a:b^^NCName", "a letter"),
        ("abc^^hexBinary", "pairs"),
        ("abc^^base64Binary", "groups of four"),
        ("YW\u00a0Jj^^base64Binary", "groups of four"),
        ("YR==^^base64Binary", "bits left over"),
        ("2023-02-29T00:00:00^^dateTime", "no such day"),
        ("2023-02-28T24:00:01^^dateTime", "no such hour"),
        ("2023-02-28^^dateTime", "date and time"),
        ("2023-02-28T00:00:00^^dateTimeStamp", "time zone"),
        ("2023-02-29^^date", "no such day"),
        ("2023-02-28T00:00:00^^date", "a date such as"),
        ("9:30^^time", "a time such as"),
        ("99^^gYear", "four digits"),
        ("<a>^^rdf:XMLLiteral", "balanced"),
    ],
)
def test_an_ill_formed_literal_is_explained_and_opaque(text, reason):
    assert reason in literal_problem(literal(text))
    assert value_of(literal(text)).is_opaque


def test_literals_of_an_unknown_datatype_may_be_one_value():
    first, second = literal("P1D^^duration"), literal("PT24H^^duration")
    assert literal_problem(first) is None
    assert [value_of(each).is_opaque for each in (first, second)] == [True, True]
