import pytest

from tests.support.analyses import Draft
from tests.support.commands import manchester


@pytest.mark.parametrize(
    ("facts", "consistent"),
    [
        ("Types: d min 128 (xsd:byte and xsd:nonNegativeInteger)", True),
        ("Types: d min 129 (xsd:byte and xsd:nonNegativeInteger)", False),
        ("Types: d max 1 Facts: d 1, d 1.0", True),
        ("Types: d max 1 Facts: d 1, d 1f", False),
        ('Types: d max 1 Facts: d "P1D"^^xsd:duration, d "PT24H"^^xsd:duration', True),
        ('Types: d max 1 Facts: d "one"^^xsd:integer, d 1', True),
        ('Types: d only xsd:string Facts: d "2020-01-01"^^xsd:date', False),
        ('Types: d max 1 Facts: d "2020"^^xsd:gYear, d "2021"^^xsd:gYear', False),
        ('Types: d only xsd:string Facts: d "P1D"^^xsd:duration', True),
        ('Types: d only (not xsd:date) Facts: d "2020-01-01"^^xsd:date', False),
        ('Types: d only xsd:string[pattern "[A-Z]{2}"] Facts: d "GBR"', False),
    ],
)
def test_verdict(facts, consistent):
    draft = Draft(manchester(f"DataProperty: d\nIndividual: a {facts}"))
    assert draft.analysis.verdict().consistent is consistent


@pytest.mark.parametrize(
    ("kind", "bound"), [("date", "2012-01-01"), ("gYear", "2012"), ("time", "09:00:00")]
)
def test_a_rule_may_read_a_time_that_is_left_open(kind, bound):
    text = f"""
        DataProperty: at
        Individual: a Types: at some xsd:{kind}[> "{bound}"^^xsd:{kind}]
        Individual: b Types: at some xsd:{kind}
        Rule: at(?x, ?t), greaterThan(?t, "{bound}"^^xsd:{kind}) -> Late(?x)
    """
    assert Draft(manchester(text)).analysis.verdict().consistent is True
