"""What the solver cannot decide is blamed on a line, and leaves the other classes decided."""

import pytest

from tests.support.analyses import Draft
from tests.support.commands import iris, manchester


@pytest.mark.parametrize(
    "odd",
    [
        r'Class: A SubClassOf: d some xsd:string[pattern "\\p{IsOgham}"]',
        'Class: A SubClassOf: d some xsd:string[pattern "[ab]*a[ab]{20}"]',
        "Rule: A(?x), d(?x, ?v), <urn:odd>(?v, ?v, ?v) -> B(?x)",
    ],
)
def test_the_line_is_named(odd):
    facts = "Individual: a Types: A Facts: d 1" if odd.startswith("Rule") else ""
    text = f"DataProperty: d\n{odd}\n{facts}\nClass: B\nClass: Empty SubClassOf: B, not B"
    report = Draft(manchester(text)).report()
    (finding,) = [each for each in report.findings if each.code == "undecided"]
    assert finding.message.endswith(":4).")
    assert list(report.unsatisfiable) == iris("Empty")


@pytest.mark.parametrize(
    "odd",
    [
        r'Range: xsd:string[pattern "\\p{IsOgham}|x"]',
        "Rule: d(?x, ?v), <urn:odd>(?v, ?v, ?v) -> B(?x)",
    ],
)
def test_one_that_an_individual_meets_hides_no_error_that_needs_a_search(odd):
    rest = 'Individual: a Facts: d "x"  Class: Empty SubClassOf: r min 3, r only {a, b}'
    draft = Draft(manchester(f"DataProperty: d {odd}\n{rest}"))
    report = draft.report(verdict_only=True)
    assert (report.consistent, list(report.unsatisfiable)) == (None, iris("Empty"))
    draft.replace(odd, "")
    assert draft.report(verdict_only=True).consistent
