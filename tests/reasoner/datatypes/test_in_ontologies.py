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
