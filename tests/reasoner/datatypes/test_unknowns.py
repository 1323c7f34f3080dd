import pytest

from tests.support.analyses import Draft
from tests.support.commands import NS, manchester

NAMES = "Datatype: T\nDataProperty: d\nDataProperty: e\nObjectProperty: r\n"
DAY = '"P1D"^^xsd:duration'


@pytest.mark.parametrize(
    ("first", "second", "clash"),
    [
        ("d some ({1} and T)", "e some ({1.0} and not T)", True),
        ("d some ({1} and T)", "e some ({2} and not T)", False),
        ("d some ({1, 2} and T)", "e some ({1} and not T)", False),
        ("d some ({1, 2} and T)", "e value 1 and e value 2 and e only not T", True),
        ("d min 2 (xsd:boolean and T)", "e some (xsd:boolean and not T)", True),
        ("d some (xsd:integer and T)", "e some (xsd:integer and not T)", False),
        (f"d value {DAY} and d only xsd:int", f"e value {DAY} and e only xsd:string", True),
        (f"d value {DAY} and d only xsd:int", f"e value {DAY} and e only xsd:byte", False),
        (f"d some ({{{DAY}}} and {{1}})", "e some ({1} and not xsd:duration)", True),
    ],
)
def test_an_unknown_means_one_thing_throughout(first, second, clash):
    facts = f"Individual: a Types: {first}\nIndividual: b Types: {second}"
    assert Draft(manchester(NAMES + facts)).analysis.verdict().consistent is not clash
    draft = Draft(manchester(f"{NAMES}Class: A SubClassOf: {first}\nClass: B SubClassOf: {second}"))
    assert draft.analysis.verdict().coherent
    # The models of A and B are there by now, and must not be put together unseen.
    draft.replace("Class: B", "Class: C SubClassOf: r some A, r some B\nClass: B")
    found = [each.iri for each in draft.analysis.verdict().unsatisfiable]
    assert found == ([NS + "C"] if clash else [])
    draft.replace("Class: B", "Individual: a Types: A\nClass: B")
    found = [each.iri for each in draft.analysis.verdict().unsatisfiable]
    assert found == ([NS + "B", NS + "C"] if clash else [])
